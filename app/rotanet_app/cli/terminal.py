"""Results go to stdout and progress to stderr."""

import io
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from rich import box
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeRemainingColumn
from rich.table import Table

_LOG_SECONDS = 10


def results_console() -> Console:
    """Names are users' text: never markup, and never a reason to crash on a narrow code page."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    width = None if sys.stdout.isatty() else 400
    return Console(markup=False, highlight=False, emoji=False, width=width)


def new_table() -> Table:
    return Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)


@contextmanager
def quit_on_interrupt(farewell: str = "") -> Iterator[None]:
    """An orderly exit would wait for HiGHS, which can take many seconds to notice that it should stop."""
    try:
        yield
    except KeyboardInterrupt:
        print(farewell, end="\n" * bool(farewell), file=sys.stderr, flush=True)
        os._exit(130)


@contextmanager
def progress_bar(waiting: str, logs: bool = False) -> Iterator[Callable[[int, int, str], None]]:
    """Yields a function of (done, total, label). Off a terminal it prints only if it `logs`."""
    console, logged = Console(stderr=True), time.monotonic()
    label = TextColumn("{task.description}", markup=False)
    columns = (label, BarColumn(), TaskProgressColumn(), TimeRemainingColumn())
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal, speed_estimate_period=300
    ) as bar:
        task = bar.add_task(waiting, total=None)

        def show(done: int, total: int, text: str) -> None:
            nonlocal logged
            bar.update(task, completed=done, total=total, description=text)
            if (
                logs
                and not console.is_terminal
                and (done == total or time.monotonic() - logged > _LOG_SECONDS)
            ):
                logged, left = time.monotonic(), bar.tasks[0].time_remaining
                print(
                    text + (f"; {timedelta(seconds=left)} left" if left else ""), file=sys.stderr, flush=True
                )

        yield show
