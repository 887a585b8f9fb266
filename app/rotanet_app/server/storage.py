"""What the server's SQLite files have in common."""

import hashlib
import sqlite3
from collections.abc import Sequence

from rotanet import InputError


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


def digest(owner: str) -> str:
    """A copy of the store does not let anyone pass for an owner."""
    return hashlib.sha256(owner.encode()).hexdigest()


def _version(database: sqlite3.Connection) -> int:
    return int(database.execute("PRAGMA user_version").fetchone()[0])
