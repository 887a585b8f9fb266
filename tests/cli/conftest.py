import os
import subprocess
import sys

import pytest


@pytest.fixture
def command():
    return [sys.executable, "-m", "rotanet_app"]


@pytest.fixture
def environment():
    """Without the variables that force colour, a width or unbuffered output."""
    forcing = ("FORCE_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE", "COLUMNS", "PYTHONUNBUFFERED")
    kept = {name: value for name, value in os.environ.items() if name not in forcing}
    return {**kept, "TERM": "xterm", "PYTHONIOENCODING": "utf-8"}


@pytest.fixture
def rotanet(command, environment, tmp_path):
    """Runs the command to its end, in the test's own folder."""

    def run(*arguments, stdout=subprocess.PIPE, **variables):
        return subprocess.run(
            [*command, *map(str, arguments)],
            stdout=stdout,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            env=environment | variables,
            cwd=tmp_path,
            timeout=300,
        )

    return run
