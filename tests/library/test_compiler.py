"""The cache of compiled kernels, on a kernel small enough to compile again and again."""

import sys
from pathlib import Path

import numpy as np
import pytest
from numba.core.event import install_recorder

from rotanet.engine import compiler


@compiler.kernel
def doubled(number):
    return 2 * number


def twice_the_first(numbers):
    return doubled(numbers[0])


def is_compiled_by_a_new_start():
    with install_recorder("numba:compile") as compilations:
        assert compiler.entry_point(twice_the_first)(np.array([21])) == 42
    return bool(compilations.buffer)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(compiler, "cache_folder", lambda _: tmp_path)
    return tmp_path


DAMAGE = {
    "emptied": lambda data: b"",
    "truncated": lambda data: data[: len(data) // 2],
    "garbled": lambda data: data[:200] + bytes(byte ^ 0xFF for byte in data[200:300]) + data[300:],
}


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_file_is_rebuilt(folder, suffix, damage):
    assert is_compiled_by_a_new_start()
    [file] = folder.rglob(f"*.{suffix}")
    file.write_bytes(DAMAGE[damage](file.read_bytes()))
    assert is_compiled_by_a_new_start()
    assert not is_compiled_by_a_new_start()


def test_a_damaged_file_that_cannot_be_removed_is_passed_over(folder, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    assert is_compiled_by_a_new_start()
    next(folder.rglob("*.nbc")).write_bytes(b"")
    monkeypatch.setattr(Path, "unlink", refuse)
    assert is_compiled_by_a_new_start()


def test_an_index_damaged_under_a_running_program_is_passed_over(folder):
    running = compiler.entry_point(twice_the_first)
    assert running(np.array([1])) == 2
    next(folder.rglob("*.nbi")).write_bytes(b"")
    assert running(np.array([1.5])) == 3


def test_the_shortcuts_were_written_for_the_installed_numba():
    assert compiler.is_tested_numba()


@pytest.mark.usefixtures("folder")
def test_another_numba_needs_no_shortcuts(monkeypatch):
    assert is_compiled_by_a_new_start()  # The engine's own kernels are then registered, with shortcuts.
    monkeypatch.setattr(compiler, "TESTED_NUMBA", "0.0")
    monkeypatch.setitem(sys.modules, "rotanet.engine.shortcuts", None)
    monkeypatch.delattr("rotanet.engine.shortcuts")
    halved = compiler.kernel(lambda number: number // 2)
    assert compiler.entry_point(lambda number: halved(number))(84) == 42
