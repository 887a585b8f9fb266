"""Finding and installing the browser, with shell scripts standing in for browsers and installers."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from support import chromium
from support.chromium import NoChromiumError, ensure_chromium

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins are shell scripts")


def script(path: Path, body: str = "") -> Path:
    path.write_text(f"#!/bin/sh\nPATH={os.defpath}\n{body}\n")
    path.chmod(0o755)
    return path


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """A folder that is the whole PATH of an ordinary user with no browser and no internet."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv(chromium.VARIABLE, raising=False)
    monkeypatch.setattr(chromium, "usual_places", list)
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    monkeypatch.setattr(sys, "executable", str(script(tmp_path / "python", "echo no route; exit 1")))
    return tmp_path


def ensure(machine: Path) -> Path:
    return ensure_chromium(machine / "downloaded", machine / "lock")


def test_failure_gives_advice_and_the_installers_complaint(machine):
    with pytest.raises(NoChromiumError) as failure:
        ensure(machine)
    for words in ("apt install chromium", "playwright install", "ROTANET_CHROMIUM", "no route"):
        assert words in str(failure.value)


def test_the_variable_wins_over_path(machine, monkeypatch):
    script(machine / "chromium")
    monkeypatch.setenv("ROTANET_CHROMIUM", str(script(machine / "mine")))
    assert ensure(machine) == machine / "mine"


def test_a_mistaken_variable_is_reported_not_ignored(machine, monkeypatch):
    script(machine / "chromium")
    monkeypatch.setenv("ROTANET_CHROMIUM", "absent")
    with pytest.raises(NoChromiumError, match="ROTANET_CHROMIUM is absent"):
        ensure(machine)


def test_a_browser_that_does_not_run_is_passed_over(machine):
    script(machine / "chromium", "exit 1")
    script(machine / "google-chrome")
    assert ensure(machine) == machine / "google-chrome"


def test_an_ordinary_user_gets_playwrights_download(machine):
    script(machine / "apt-get", f"touch '{machine}/apt-ran'")
    script(machine / "python", f"cp '{script(machine / 'payload')}' '{machine}/downloaded'")
    assert ensure(machine) == machine / "downloaded"
    assert not (machine / "apt-ran").exists()


def test_root_installs_with_apt_once_however_many_workers_ask(machine, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    install = f"cp '{script(machine / 'payload')}' '{machine}/new'; mv '{machine}/new' '{machine}/chromium'"
    script(machine / "apt-get", f"echo $1 >> '{machine}/calls'; if [ $1 = install ]; then {install}; fi")
    with ThreadPoolExecutor(4) as workers:
        assert set(workers.map(ensure, [machine] * 4)) == {machine / "chromium"}
    assert (machine / "calls").read_text().split() == ["update", "install"]
