"""What `rotanet study` does and prints."""

import csv
import sys
from itertools import islice
from pathlib import Path

from rich.text import Text

from rotanet.files.loading import parse
from rotanet.problems.wards.periods.rota import calendar_of
from rotanet.study.design import Design
from rotanet.study.journal import open_journal
from rotanet.study.report import check_folder, write_report
from rotanet.study.runner import Study
from rotanet.study.sets import Sets
from rotanet.study.table import HEADINGS, Means
from rotanet.study.workers import cluster_workers, local_workers
from rotanet_app.cli.terminal import new_table, progress_bar, quit_on_interrupt, results_console

_MOST_ROWS_PRINTED = 60


def run_study(
    sets: Sets, design: Design, out: Path, workers: int | None, scheduler: str | None, time_limit: float
) -> None:
    check_folder(out)
    farewell = f"Stopped. The finished runs are kept in {out}: the same command carries on."
    with quit_on_interrupt(farewell):
        # A bad file stops a study of usual size now, and not after an hour.
        for ward in islice(sets, _MOST_ROWS_PRINTED):
            if not ward.is_bundled:
                whole = parse([ward.file], ward.case).tell()
                if len(calendar_of(whole).weeks) > 1:
                    print(f"{ward.name} has several weeks, and the first is studied.", file=sys.stderr)
        with open_journal(out, design.settings) as journal:
            study = Study(sets, design, journal, time_limit)
            left = sum(1 for _ in study.missing())
            print(
                f"{study.size - left:,} of {study.size:,} runs are already in {out}.",
                file=sys.stderr,
                flush=True,
            )
            if left:
                _complete(study, left, workers, scheduler)
            with journal.reporting():
                means = write_report(study, out)
                rows = _rows_to_print(out, means)
    _print_table(out, rows, means)
    for path in sets.changed():
        print(f"{path} changed during the study. The results are for the file as it was.", file=sys.stderr)


def _complete(study: Study, left: int, count: int | None, scheduler: str | None) -> None:
    with (
        cluster_workers(scheduler) if scheduler else local_workers(count) as workers,
        progress_bar("Preparing the engine", logs=True) as show,
    ):

        def progress(done: int, busy: int) -> None:
            who = f"on {busy} worker{'s' * (busy != 1)}" if busy else "and waiting for workers"
            show(done, left, f"{study.size - left + done:,} of {study.size:,} runs, {who}")

        study.complete(workers, progress)


def _rows_to_print(out: Path, means: Means) -> list[list[str]]:
    if means.wards > _MOST_ROWS_PRINTED:
        return []
    return list(csv.reader((out / "table.csv").read_text("utf-8").splitlines()))[1:-1]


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
