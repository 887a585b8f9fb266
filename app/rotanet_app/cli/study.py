"""What `rotanet study` does and prints."""

import csv
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from rich.text import Text

from rotanet.errors import InputError
from rotanet.files.folders import RESULTS, VARIANT_RESULTS
from rotanet.files.loading import parse
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.problems.wards.periods.rota import calendar_of
from rotanet.search.outline import Kind
from rotanet.study.comparing import subject_of
from rotanet.study.design import Design
from rotanet.study.journal import open_journal
from rotanet.study.report import check_folder, write_comparison, write_report
from rotanet.study.runner import Study, VariantStudy, Work
from rotanet.study.sets import Sets
from rotanet.study.table import HEADINGS, Means
from rotanet.study.tasks import carried, problem_of
from rotanet.study.variants import (
    Variant,
    by_method,
    check_variants,
    is_compiled,
    on_equal_terms,
    seeds_from,
    usual_methods,
)
from rotanet.study.varying import Axes, Differences, listed_variants, variants_of
from rotanet.study.workers import Workers, cluster_workers, local_workers, process_workers, usable_cores
from rotanet_app.cli.terminal import new_table, progress_bar, quit_on_interrupt, results_console

_MOST_ROWS_PRINTED = 60
_WORTH_PROCESSES = 5_000  # Generations that hold the GIL. Fewer are over before processes have started.


class Computing(NamedTuple):
    out: Path
    workers: int | None = None
    scheduler: str | None = None
    time_limit: float = DEFAULT_TIME_LIMIT


class Varied(NamedTuple):
    """What --vary, --variant and --against say."""

    axes: Axes
    listed: Sequence[Differences]
    against: str


def run_study(sets: Sets, design: Design, computing: Computing) -> None:
    out = computing.out
    with _studying(sets, out, RESULTS):
        first, variants = next(iter(sets)), by_method(design.settings, design.methods)
        check_variants(variants, problem := problem_of(first), first.name)
        is_free = is_compiled(problem, variants)
        with open_journal(out, design.settings) as journal:
            study = Study(sets, journal, computing.time_limit, design)
            _complete(study, computing, is_free)
            with journal.reporting():
                means = write_report(study, out)
                rows = _rows_to_print(out, means)
        _print_table(out, rows, means)


def run_comparison(
    sets: Sets,
    varied: Varied,
    flags: Mapping[str, object],
    methods: Sequence[str],
    seeds: int,
    computing: Computing,
) -> None:
    out = computing.out
    with _studying(sets, out, VARIANT_RESULTS):
        subjects = {each.name: subject_of(each.name, problem_of(each)) for each in sets}
        asked = _variants(varied, flags, methods, [each.kind for each in subjects.values()])
        variants, is_free = _with_files(on_equal_terms(asked), sets), True
        loaded = {
            name: Variant(settings, tuple(carried(carry))) for name, (settings, carry) in variants.items()
        }
        for each in sets:
            check_variants(loaded, problem := problem_of(each), each.name)
            is_free = is_free and is_compiled(problem, loaded)
        numbers = seeds_from(next(iter(variants.values())).settings, seeds)
        with open_journal(out, None) as journal:
            study = VariantStudy(sets, journal, computing.time_limit, subjects, variants, numbers)
            _complete(study, computing, is_free)
            with journal.reporting():
                write_comparison(comparison := study.comparison(varied.against), out)
        closing = f"The table, every run and the curves are in {out}."
        results_console().print(f"{comparison}\n{closing}", soft_wrap=True)


def _variants(
    varied: Varied, flags: Mapping[str, object], methods: Sequence[str], kinds: Sequence[Kind]
) -> dict[str, Variant]:
    """With nothing varied, they are the methods: those given, or else those that apply to every problem."""
    axes, listed, _ = varied
    if listed and (axes or len(methods) > 1):
        raise InputError(
            "--variant gives the variants one by one. Leave out --vary, and name one method at most."
        )
    if methods and "method" in axes:
        raise InputError("method is given both by --methods and by --vary. Leave one out.")
    if len(methods) == 1 and (axes or listed):
        flags = {**flags, "method": methods[0]}
    elif methods or not (axes or listed):
        axes = {"method": list(methods or usual_methods(kinds)), **axes}
    return listed_variants(listed, flags) if listed else variants_of(axes, flags)


def _with_files(variants: Mapping[str, Variant], sets: Sets) -> dict[str, Variant]:
    """Each id or path that is carried from becomes the file itself, which can go to any worker."""
    files = cache(sets.others)
    return {
        name: Variant(settings, tuple(each for word in words for each in files(word)))
        for name, (settings, words) in variants.items()
    }


@contextmanager
def _studying(sets: Sets, out: Path, results: Sequence[str]) -> Iterator[None]:
    check_folder(out, results)
    with quit_on_interrupt(f"Stopped. The finished runs are kept in {out}: the same command carries on."):
        # A bad file stops a study of usual size now, and not after an hour.
        for each in (each for each in islice(sets, _MOST_ROWS_PRINTED) if not each.is_bundled):
            if (parsed := parse([each.file], each.case)).shop:
                parsed.warn()
            elif len(calendar_of(parsed.tell()).weeks) > 1:
                print(f"{each.name} has several weeks, and the first is studied.", file=sys.stderr)
        yield
    for path in sets.changed():
        print(f"{path} changed during the study. The results are for the file as it was.", file=sys.stderr)


def _complete(study: Work, computing: Computing, frees_the_gil: bool) -> None:
    size, left, generations = study.size, 0, 0
    for _, task in study.missing():
        left, generations = left + 1, generations + task.settings.generations
    print(f"{size - left:,} of {size:,} runs are already in {computing.out}.", file=sys.stderr, flush=True)
    if not left:
        return
    with (
        _workers(computing, not frees_the_gil, generations) as workers,
        progress_bar("Preparing the engine", logs=True) as show,
    ):

        def progress(done: int, busy: int) -> None:
            who = f"on {busy} worker{'s' * (busy != 1)}" if busy else "and waiting for workers"
            show(done, left, f"{size - left + done:,} of {size:,} runs, {who}")

        study.complete(workers, progress)


def _workers(computing: Computing, holds_the_gil: bool, generations: int) -> AbstractContextManager[Workers]:
    count = computing.workers or usable_cores()
    if computing.scheduler:
        return cluster_workers(computing.scheduler)
    if not holds_the_gil:
        return local_workers(count)
    return process_workers(count) if count > 1 and generations >= _WORTH_PROCESSES else local_workers(1)


def _rows_to_print(out: Path, means: Means) -> list[list[str]]:
    if means.wards > _MOST_ROWS_PRINTED:
        return []
    return list(csv.reader((out / "table.csv").read_text("utf-8-sig").splitlines()))[1:-1]


def _print_table(out: Path, rows: list[list[str]], means: Means) -> None:
    console, table = results_console(), new_table()
    for heading in HEADINGS:
        table.add_column(heading, justify="left" if heading == HEADINGS[0] else "right")
    for cells in rows:
        table.add_row(*map(Text, cells))
    table.add_row(*means.cells(), style="bold")
    console.print(table)
    for note in (
        "",
        *means.notes(),
        f"The table, every run, the building blocks and the figures are in {out}.",
    ):
        console.print(note)
