"""A finished study as files. Wards pass through one at a time."""

import codecs
import csv
import os
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rotanet.errors import InputError
from rotanet.files.folders import JOURNAL, RESULTS
from rotanet.formats.grid import as_csv_text
from rotanet.search.run import Run
from rotanet.search.settings import ENGINE_VERSION, Settings
from rotanet.study import figures
from rotanet.study.cells import as_cell
from rotanet.study.comparison import Comparison
from rotanet.study.outcome import Outcome
from rotanet.study.patterns import find_patterns, pins_for, summary_counts
from rotanet.study.runner import Study
from rotanet.study.sets import WardFiles
from rotanet.study.table import HEADINGS, Means, Row
from rotanet.study.tasks import problem_of

_BAR_FIGURES = {"eda": "figure-4", "ga": "figure-5"}


def check_folder(folder: Path, results: Iterable[str]) -> None:
    """A report replaces its files, so they must not be someone else's."""
    taken = [name for name in results if os.path.lexists(folder / name)]
    if taken and not (folder / JOURNAL).exists():
        raise InputError(f"{folder} has its own {taken[0]}, which a study would replace. Use another --out.")


def write_report(study: Study, folder: Path) -> Means:
    design, means = study.design, Means()
    bars = {
        method: np.zeros((len(study.sets), 3), int) for method in _BAR_FIGURES if method in design.methods
    }
    names = []
    with (
        _csv_file(folder / "table.csv", HEADINGS) as table,
        _csv_file(folder / "runs.csv", ("ward", *Outcome._fields[:-1])) as runs_file,
        _csv_file(folder / "optima.csv", ("ward", "fitness", "cost", "shortfall", "proven")) as optima_file,
        _csv_file(folder / "patterns.csv", ("ward", "first_nurse", "rules", "seeds", "p")) as patterns_file,
        _csv_file(folder / "pins.csv", ("ward", "pins")) as pins_file,
    ):
        for place, (ward, row, runs) in enumerate(_wards(study)):
            means.add(row)
            names.append(ward.name)
            table(row.cells())
            best = row.optimum
            optima_file([ward.name, best.fitness, best.cost, best.shortfall, "yes" if best.proven else "no"])
            for run in runs:
                runs_file([ward.name, *run[:-1]])
            patterns = find_patterns(_paths(runs), design.settings)
            for pattern in patterns:
                patterns_file(
                    [ward.name, pattern.nurse, " ".join(pattern.rules), pattern.seeds, f"{pattern.p:.2g}"]
                )
            pins_file([ward.name, pins_for(patterns, design.settings)])
            for method, counts in bars.items():
                counts[place] = row.tallies[method][1:]
        table(means.cells())

    for stale in (name for name in RESULTS if name.endswith(".png")):
        (folder / stale).unlink(missing_ok=True)
    for method, counts in bars.items():
        figures.bars(names, counts, design.seeds, _title(design.settings, method)).savefig(
            folder / f"{_BAR_FIGURES[method]}.png"
        )
    if "eda" in design.methods:
        _draw_first_ward(study, folder)
    (folder / "notes.txt").write_text("\n".join([*_conditions(study), *means.notes()]) + "\n", "utf-8")
    return means


def write_comparison(comparison: Comparison, folder: Path) -> None:
    tables: dict[str, Sequence[NamedTuple]] = {
        "table": comparison.rows,
        "runs": comparison.runs,
        "curves": comparison.curves,
    }
    for name, rows in tables.items():
        with _csv_file(folder / f"{name}.csv", rows[0]._fields) as write:
            for row in rows:
                write(map(as_cell, row))
    figures.curves(comparison).savefig(folder / "curves.png")
    first, seeds = next(iter(comparison.variants.values())).settings, comparison.seeds
    shared = set.intersection(
        *(set(each.settings.changes().items()) for each in comparison.variants.values())
    )
    flags = " ".join(f"--{name} {text}" for name, text in first.changes().items() if (name, text) in shared)
    conditions = (
        f"Seeds {seeds[0]} to {seeds[-1]}, Rotanet engine {ENGINE_VERSION}.",
        f"Settings that all the variants share: {flags or 'the defaults'}.",
    )
    (folder / "notes.txt").write_text("\n".join([str(comparison), *conditions, ""]), "utf-8")


def _wards(study: Study) -> Iterator[tuple[WardFiles, Row, list[Outcome]]]:
    for ward in study.sets:
        done = study.journal.outcomes(ward.digest)
        runs = [done[settings.method, settings.seed] for settings in study.design.runs()]
        yield ward, Row.of(ward.name, study.journal.penalty(ward.digest), done["exact", 0], runs), runs


def _paths(runs: list[Outcome]) -> list[str]:
    return [run.path for run in runs if run.method == "eda"]


def _title(settings: Settings, method: str) -> str:
    return settings.model_copy(update={"method": method}).name


def _draw_first_ward(study: Study, folder: Path) -> None:
    settings = study.design.settings
    files, row, runs = next(_wards(study))
    run, curve = Run(problem_of(files), settings), []
    while run.remaining:
        curve += run.advance().fitness.tolist()
    title = f"{settings.name} on {run.outline.name}"
    figures.curve(curve, row.optimum, f"{title}, seed {settings.seed}").savefig(folder / "figure-6.png")
    counts = summary_counts(_paths(runs), settings)
    figures.network(counts, settings.rows, title).savefig(folder / "figure-10.png")


def _conditions(study: Study) -> Iterator[str]:
    design, first = study.design, study.design.settings.seed
    changes = ", ".join(
        f"{name} {text}" for name, text in design.settings.changes().items() if name != "seed"
    )
    yield f"Seeds {first} to {first + design.seeds - 1}, Rotanet engine {ENGINE_VERSION}."
    yield f"Settings: the paper's{f', but {changes}' if changes else ''}."
    yield "IP is the exact method's cost. optima.csv says where it is proven optimal."
    yield "GA, Rd, CP and Op are the best feasible run of the GA, random search, no learning and the EDA."
    yield "Inf, # and <3 count the EDA's runs that were infeasible, equal to IP, and within 3 of IP."


@contextmanager
def _csv_file(path: Path, headings: Iterable[str]) -> Iterator[Callable[[Iterable[object]], object]]:
    """Yields a function that writes a row. The file appears whole or not at all."""
    partial = path.with_suffix(".partial")
    with partial.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(headings)
        yield lambda cells: writer.writerow(map(as_csv_text, cells))
    _mark_unless_ascii(partial)
    partial.replace(path)


def _mark_unless_ascii(path: Path) -> None:
    """Excel garbles other letters without a byte-order mark. Plain files stay as scripts have known them."""
    marked = path.with_suffix(".marked")
    with path.open("rb") as plain:
        if all(line.isascii() for line in plain):
            return
        plain.seek(0)
        with marked.open("wb") as file:
            file.write(codecs.BOM_UTF8)
            shutil.copyfileobj(plain, file)
    marked.replace(path)
