"""What the server's SQLite files have in common, and what to say when the disk is full."""

import errno
import hashlib
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from rotanet import InputError

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS)


class StoreError(InputError):
    """The store is full, or cannot be used."""


def migrate(database: sqlite3.Connection, steps: Sequence[Sequence[str]], contents: str) -> None:
    """Step n takes a store from schema version n to n + 1. Released steps never change."""
    if _version(database) == len(steps):
        return
    with database:
        database.execute("BEGIN IMMEDIATE")
        if _version(database) > len(steps):
            raise StoreError(f"The {contents} were stored by a newer Rotanet. Upgrade this one to open them.")
        for step in steps[_version(database) :]:
            for statement in step:
                database.execute(statement)
        database.execute(f"PRAGMA user_version = {len(steps)}")


def unusable(contents: str, error: sqlite3.Error | OSError) -> StoreError:
    return StoreError(
        f"The store of {contents} cannot be used: {getattr(error, 'strerror', None) or error}. "
        "Its host should free some disk space, or choose another folder with --data."
    )


@contextmanager
def explaining_a_full_disk() -> Iterator[None]:
    """Workbooks are read and written by way of temporary files."""
    try:
        yield
    except (OSError, InputError) as error:
        if isinstance(error, StoreError) or not _is_lack_of_room(error):
            raise
        raise StoreError(
            "The server has no room on its disk for a temporary file. Its host should free some disk space, "
            "or set TMPDIR to a folder that has some. Until then, use CSV in place of a workbook."
        ) from None


def digest(owner: str) -> str:
    """A copy of the store does not let anyone pass for an owner."""
    return hashlib.sha256(owner.encode()).hexdigest()


def _version(database: sqlite3.Connection) -> int:
    return int(database.execute("PRAGMA user_version").fetchone()[0])


def _is_lack_of_room(error: BaseException) -> bool:
    # When no folder will take a file, tempfile says so under the number for a missing one.
    if isinstance(error, OSError) and (error.errno in _NO_ROOM or "No usable temporary" in str(error)):
        return True
    # A workbook's reader takes any failure for damage, so the cause may lie further back.
    return error.__context__ is not None and _is_lack_of_room(error.__context__)
