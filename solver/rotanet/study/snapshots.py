"""Ward files as a study first read them, so that an edit cannot change a ward between its runs."""

import os
import weakref
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import NamedTuple

from rotanet.errors import InputError
from rotanet.files.loading import File

_BYTES_IN_MEMORY = 16 * 2**20


class _Kept(NamedTuple):
    name: PurePosixPath
    offset: int
    size: int
    stamp: tuple[int, int] | None


class Snapshots:
    """A study may have more wards than memory holds, so they spill into a file that even a kill removes."""

    def __init__(self, read: Callable[[Path], File]) -> None:
        self._read = read
        self._kept: dict[Path, _Kept] = {}
        self._spool = SpooledTemporaryFile(_BYTES_IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self._spool.close)

    def of(self, path: Path) -> File:
        if kept := self._kept.get(path):
            self._spool.seek(kept.offset)
            return File(kept.name, self._spool.read(kept.size))
        stamp, file = _stamp(path), self._read(path)
        try:
            offset = self._spool.seek(0, os.SEEK_END)
            self._spool.write(file.content)
            self._spool.flush()
        except OSError as error:
            raise InputError(
                f"The study cannot keep a copy of its wards: {error.strerror}. "
                "Free some space, or set TMPDIR to another folder."
            ) from None
        self._kept[path] = _Kept(file.path, offset, len(file.content), stamp)
        return file

    def changed(self) -> list[Path]:
        return [path for path, kept in self._kept.items() if _stamp(path) != kept.stamp]


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
