"""The rooms' SQLite file, which several processes may share."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rotanet_app.server.storage import migrate, unusable

FILE_NAME = "rooms.sqlite"
_PATIENCE_SECONDS = 20

_IN_A_ROOM = "code TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE"
_MIGRATIONS = (
    (
        """CREATE TABLE rooms (
          code TEXT PRIMARY KEY, owner TEXT NOT NULL, problem TEXT NOT NULL, seed INTEGER NOT NULL,
          expires INTEGER NOT NULL, ended INTEGER NOT NULL DEFAULT 0, is_finished INTEGER NOT NULL DEFAULT 0,
          poll INTEGER NOT NULL DEFAULT 0, step INTEGER, is_tallied INTEGER NOT NULL DEFAULT 0,
          revision INTEGER NOT NULL DEFAULT 0, tries INTEGER NOT NULL DEFAULT 0
        )""",
        f"""CREATE TABLE seats (
          {_IN_A_ROOM}, phone TEXT NOT NULL, seat INTEGER NOT NULL, vote INTEGER, PRIMARY KEY (code, phone)
        ) WITHOUT ROWID""",
        f"""CREATE TABLE entries (
          {_IN_A_ROOM}, round INTEGER NOT NULL, seat INTEGER NOT NULL, path TEXT NOT NULL,
          cost INTEGER NOT NULL, twin TEXT NOT NULL, twin_cost INTEGER NOT NULL,
          PRIMARY KEY (code, round, seat)
        ) WITHOUT ROWID""",
        f"""CREATE TABLE rounds (
          {_IN_A_ROOM}, round INTEGER NOT NULL, tries INTEGER NOT NULL, PRIMARY KEY (code, round)
        ) WITHOUT ROWID""",
    ),
)
SCHEMA_VERSION = len(_MIGRATIONS)


class Database:
    """One connection, for one thread. Its write-ahead log makes each of a class's many writes cheap."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / FILE_NAME
        self._connection: sqlite3.Connection | None = None

    @property
    def exists(self) -> bool:
        return self._connection is not None or self._path.exists()

    @contextmanager
    def transaction(self, writes: bool = False, is_durable: bool = True) -> Iterator[sqlite3.Connection]:
        """A durable write is on the disk when this ends. Any other could be lost in a power cut."""
        try:
            connection = self._connection = self._connection or self._connect()
            connection.execute(f"PRAGMA synchronous = {'FULL' if is_durable else 'NORMAL'}")
            with connection:
                connection.execute("BEGIN IMMEDIATE" if writes else "BEGIN")
                yield connection
        except (sqlite3.Error, OSError) as error:
            raise unusable("rooms", error) from None

    def close(self) -> None:
        if self._connection:
            self._connection.close()
        self._connection = None

    def _connect(self) -> sqlite3.Connection:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        connection = sqlite3.connect(self._path, timeout=_PATIENCE_SECONDS, isolation_level=None)
        try:
            connection.executescript("PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON;")
            migrate(connection, _MIGRATIONS, "rooms")
            _start_the_log(connection)
        except BaseException:
            connection.close()
            raise
        return connection


def _start_the_log(connection: sqlite3.Connection) -> None:
    """SQLite does not wait for another process here, as it does elsewhere."""
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
        else:
            return
