"""Results go to stdout and progress to stderr."""

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeRemainingColumn


def results_console() -> Console:
    """Names are users' text: never markup, and never a reason to crash on a narrow code page."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    width = None if sys.stdout.isatty() else 400
    return Console(markup=False, highlight=False, emoji=False, width=width)


@contextmanager
def quit_on_interrupt() -> Iterator[None]:
    """An orderly exit would wait for HiGHS, which can take many seconds to notice that it should stop."""
    try:
        yield
    except KeyboardInterrupt:
        sys.stderr.flush()
        os._exit(130)


@contextmanager
def progress_bar(waiting: str) -> Iterator[Callable[[int, int, str], None]]:
    """Yields a function of (done, total, label). Nothing is drawn unless stderr is a terminal."""
    console = Console(stderr=True)
    label = TextColumn("{task.description}", markup=False)
    columns = (label, BarColumn(), TaskProgressColumn(), TimeRemainingColumn())
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(waiting, total=None)
        yield lambda done, total, text: bar.update(task, completed=done, total=total, description=text)
