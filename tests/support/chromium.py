"""Find a Chromium for the browser tests, or install one."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from filelock import FileLock

VARIABLE = "ROTANET_CHROMIUM"
# The headless shell opens a page with less than half the work.
COMMANDS = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "microsoft-edge",
)
INSTALL_SECONDS = 300
# Without a GPU, Chromium emulates one in a process of its own, which doubles the work of opening a page.
FLAGS = [
    "--disable-quic",
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--in-process-gpu",
    "--process-per-site",
    "--disable-site-isolation-trials",
]

ADVICE = f"""The browser tests need Chromium. None was found, and none could be installed.
Do one of these, then run the tests again:
  - install Chrome, Edge or Chromium (on Debian: sudo apt install chromium)
  - run: {sys.executable} -m playwright install --with-deps chromium
  - set {VARIABLE} to the browser's executable"""


class NoChromiumError(Exception):
    """The message says what to do about it."""


def ensure_chromium(playwrights_own: Path, lock: Path) -> Path:
    """Parallel workers share `lock`, so that one installs while the others wait."""
    if found := find_chromium(playwrights_own):
        return found
    with FileLock(lock):
        failures = []
        installers = _installers()
        while not (found := find_chromium(playwrights_own)):
            if not installers:
                raise NoChromiumError("\n\n".join([ADVICE, *failures]))
            failures.append(_attempt(installers.pop(0)))
        return found


def find_chromium(playwrights_own: Path) -> Path | None:
    if chosen := os.environ.get(VARIABLE):
        if found := _working(chosen):
            return found
        raise NoChromiumError(f"{VARIABLE} is {chosen}, which does not run. Correct it or unset it.")
    return next(filter(None, map(_working, [*COMMANDS, *usual_places(), playwrights_own])), None)


def usual_places() -> Iterator[Path]:
    """Where installers put a browser without adding it to PATH."""
    if sys.platform == "darwin":
        for folder in (Path("/Applications"), Path.home() / "Applications"):
            for name in ("Chromium", "Google Chrome", "Microsoft Edge"):
                yield folder / f"{name}.app/Contents/MacOS/{name}"
    elif sys.platform == "win32":
        for folder in filter(
            None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"))
        ):
            yield Path(folder, "Chromium/Application/chrome.exe")
            yield Path(folder, "Google/Chrome/Application/chrome.exe")
            yield Path(folder, "Microsoft/Edge/Application/msedge.exe")


def _working(candidate: str | Path) -> Path | None:
    """Being there is not enough: Ubuntu has a stub for a snap, and a download may lack libraries."""
    path = shutil.which(candidate)
    if path is None:
        return None
    # On Windows, --version opens a window.
    if sys.platform == "win32" or _failure([path, "--version"]) is None:
        return Path(path)
    return None


def _installers() -> list[list[list[str]]]:
    """Each is a list of commands. apt comes first: it brings the libraries, and works behind a mirror."""
    playwright = [[sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"]]
    if hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get"):
        apt = [["apt-get", "update"], ["apt-get", "install", "--yes", "--no-install-recommends", COMMANDS[0]]]
        return [apt, playwright]
    return [playwright]


def _attempt(commands: list[list[str]]) -> str:
    """Goes on after a failure, because `apt-get update` fails if any one source is unreachable."""
    failures = [failure for command in commands if (failure := _failure(command))]
    return "\n".join(failures) or f"`{' '.join(commands[-1])}` gave no browser that runs."


def _failure(command: list[str]) -> str | None:
    try:
        done = subprocess.run(
            command,
            env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            timeout=INSTALL_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return f"`{' '.join(command)}` failed: {error}"
    return f"`{' '.join(command)}` failed:\n{done.stdout.strip()[-600:]}" if done.returncode else None
