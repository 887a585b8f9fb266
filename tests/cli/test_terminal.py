"""The progress bar, Ctrl-C and closed pipes."""

import json
import os
import signal
import subprocess
from contextlib import suppress

import pytest

pty = pytest.importorskip("pty", reason="Windows has no pseudo-terminals", exc_type=ImportError)

HIDE_CURSOR, SHOW_CURSOR = b"\x1b[?25l", b"\x1b[?25h"


@pytest.fixture
def on_terminal(command, environment):
    """Runs with stderr on a terminal. Returns the exit code, stdout and what the terminal was sent."""

    def run(*arguments, interrupt_at=None):
        screen, device = pty.openpty()
        process = subprocess.Popen(
            [*command, *arguments], stdout=subprocess.PIPE, stderr=device, env=environment
        )
        os.close(device)
        shown = b""
        with process, os.fdopen(screen, "rb", buffering=0) as terminal:
            with suppress(OSError):  # How Linux reports the end of a terminal.
                while chunk := terminal.read(4096):
                    shown += chunk
                    if interrupt_at and interrupt_at in shown:
                        process.send_signal(signal.SIGINT)
                        interrupt_at = None
            printed = process.stdout.read()
        return process.returncode, printed, shown

    return run


def test_progress_goes_to_the_terminal_and_results_to_stdout(on_terminal):
    code, printed, shown = on_terminal("solve", "tiny", "--json")
    assert code == 0
    assert f"Best cost {json.loads(printed)['fitness']}".encode() in shown
    assert b"100%" in shown


def test_ctrl_c_ends_quietly_and_restores_the_cursor(on_terminal):
    endless = ("--generations", "100000", "--population", "2000")
    code, printed, shown = on_terminal("solve", "01", *endless, interrupt_at=b"Best cost")
    assert (code, printed) == (130, b"")
    assert b"Traceback" not in shown
    assert shown.rindex(SHOW_CURSOR) > shown.rindex(HIDE_CURSOR)


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_closed_pipe_ends_quietly(rotanet, flags):
    reader, writer = os.pipe()
    os.close(reader)
    done = rotanet("solve", "tiny", "--method", "exact", *flags, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, "")
