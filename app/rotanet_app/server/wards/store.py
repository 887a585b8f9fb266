"""Saved wards, in SQLite. A ward never changes, though its kept rota may. Its owner's delete removes both."""

import base64
import re
import secrets
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from rotanet import InputError, Period, Ward
from rotanet.formats.period_json import document_of, parse_json
from rotanet.formats.ward_document import format_document
from rotanet_app.server.storage import StoreError, digest, migrate, unusable
from rotanet_app.server.wards.kept import Kept

FILE_NAME = "wards.sqlite"
_ID = re.compile(r"w[a-z2-7]{26}")
_LEAST_CHARGE = 4_096  # bytes, so that tiny wards cannot fill the disk with rows
_ROTA_OF = "SELECT document FROM rotas WHERE ward = ?"

_MIGRATIONS = (
    (
        """CREATE TABLE wards (
          id TEXT PRIMARY KEY, owner TEXT NOT NULL, name TEXT NOT NULL, nurses INTEGER NOT NULL,
          saved TEXT NOT NULL, size INTEGER NOT NULL, document BLOB NOT NULL
        )""",
        "CREATE INDEX wards_by_owner ON wards (owner, size)",
    ),
    ("CREATE TABLE rotas (ward TEXT PRIMARY KEY, document BLOB NOT NULL)",),
)
SCHEMA_VERSION = len(_MIGRATIONS)


@dataclass(frozen=True)
class Saved:
    id: str
    name: str
    nurses: int
    saved: str  # the date
    has_rota: bool


def is_saved_id(text: str) -> bool:
    return _ID.fullmatch(text) is not None


@dataclass(frozen=True)
class Store:
    """Each call has its own connection, so threads and processes can share the file."""

    folder: Path
    most_bytes: int

    def save(self, ward: Ward | Period, owner: str) -> str:
        """The id is given out only once the ward is on the disk."""
        ward_id = "w" + base64.b32encode(secrets.token_bytes(16)).decode().rstrip("=").lower()
        document = zlib.compress(format_document(document_of(ward)).encode())
        size = max(len(document), _LEAST_CHARGE)
        with self._open() as database, database:
            database.execute("BEGIN IMMEDIATE")
            self._check_room(database, size, "another ward")
            row = (ward_id, digest(owner), ward.name, len(ward.nurses), size, document)
            database.execute("INSERT INTO wards VALUES (?, ?, ?, ?, date('now'), ?, ?)", row)
        return ward_id

    def __contains__(self, ward_id: str) -> bool:
        return bool(self._query("SELECT 1 FROM wards WHERE id = ?", ward_id))

    def load(self, ward_id: str) -> Ward | Period:
        for (document,) in self._query("SELECT document FROM wards WHERE id = ?", ward_id):
            return parse_json(zlib.decompress(document).decode())
        raise InputError("That ward has just been deleted.")

    def owned_by(self, owner: str) -> list[Saved]:
        """The newest first."""
        query = """SELECT id, name, nurses, saved, id IN (SELECT ward FROM rotas)
          FROM wards WHERE owner = ? ORDER BY rowid DESC"""
        return [Saved(*row) for row in self._query(query, digest(owner))] if owner else []

    def delete(self, ward_id: str, owner: str) -> bool:
        if not self.is_owned(ward_id, owner):
            return False
        with self._open() as database, database:
            database.execute("BEGIN IMMEDIATE")
            database.execute("DELETE FROM rotas WHERE ward = ?", (ward_id,))
            return database.execute("DELETE FROM wards WHERE id = ?", (ward_id,)).rowcount > 0

    def is_owned(self, ward_id: str, owner: str) -> bool:
        return bool(self._query("SELECT 1 FROM wards WHERE id = ? AND owner = ?", ward_id, digest(owner)))

    def kept(self, ward_id: str) -> Kept | None:
        return _kept_in(self._query(_ROTA_OF, ward_id))

    def keep(self, ward_id: str, kept: Kept, earlier: Kept | None) -> None:
        """`earlier` is what it replaces, so that of two changes at once neither is lost in silence."""
        document = zlib.compress(kept.model_dump_json().encode())
        with self._open() as database, database:
            database.execute("BEGIN IMMEDIATE")
            if not database.execute("SELECT 1 FROM wards WHERE id = ?", (ward_id,)).fetchall():
                raise InputError("That ward has just been deleted.")
            if _kept_in(database.execute(_ROTA_OF, (ward_id,)).fetchall()) != earlier:
                raise InputError("This rota has just been changed in another window. Reload, and try again.")
            database.execute("DELETE FROM rotas WHERE ward = ?", (ward_id,))
            self._check_room(database, len(document), "this rota")
            database.execute("INSERT INTO rotas VALUES (?, ?)", (ward_id, document))

    def _check_room(self, database: sqlite3.Connection, size: int, what: str) -> None:
        query = "SELECT (SELECT total(size) FROM wards) + (SELECT total(length(document)) FROM rotas)"
        if database.execute(query).fetchone()[0] + size > self.most_bytes:
            raise StoreError(
                f"This server has no room for {what}. Delete one of your wards, or ask its host to raise "
                "--store-limit."
            )

    def _query(self, query: str, *values: str) -> list[sqlite3.Row]:
        if not (self.folder / FILE_NAME).exists():
            return []  # A server that is only watched writes nothing.
        with self._open() as database:
            return database.execute(query, values).fetchall()

    @contextmanager
    def _open(self) -> Iterator[sqlite3.Connection]:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with closing(
                sqlite3.connect(self.folder / FILE_NAME, timeout=20, isolation_level=None)
            ) as database:
                database.executescript("PRAGMA synchronous = EXTRA; PRAGMA secure_delete = ON;")
                migrate(database, _MIGRATIONS, "saved wards")
                yield database
        except (sqlite3.Error, OSError) as error:
            raise unusable("saved wards", error) from None


def _kept_in(found: list[sqlite3.Row]) -> Kept | None:
    return Kept.model_validate_json(zlib.decompress(found[0][0])) if found else None
