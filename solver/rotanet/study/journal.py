"""A study's finished runs, in SQLite. Each is committed as it arrives, so a kill loses none."""

import json
import sqlite3
from array import array
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from filelock import FileLock

from rotanet.errors import InputError
from rotanet.files.folders import JOURNAL, LOCK
from rotanet.search.settings import ENGINE_VERSION, Settings
from rotanet.study.outcome import Outcome

FORMAT = 1
VARIANTS_FORMAT = 2
"""It has curves, and in place of a method each run has all its settings, so the folder need fix none."""

_SCHEMA = """
PRAGMA journal_mode = WAL;
PRAGMA synchronous = NORMAL;
CREATE TABLE IF NOT EXISTS study (only INTEGER PRIMARY KEY CHECK (only = 1), terms TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS runs (
  ward TEXT, penalty INTEGER, method TEXT, seed INTEGER,
  fitness INTEGER, cost INTEGER, shortfall INTEGER, path TEXT, proven INTEGER, time_limit REAL,
  PRIMARY KEY (ward, method, seed)
) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS curves (
  ward TEXT, method TEXT, seed INTEGER, costs TEXT, PRIMARY KEY (ward, method, seed)
);
"""


class Journal:
    """Several studies may share one, if they have the same terms."""

    def __init__(self, database: sqlite3.Connection, folder: Path, terms: dict[str, str]) -> None:
        self._database, self._folder, self._terms = database, folder, terms
        self._lock = FileLock(folder / LOCK)
        with self._lock:  # SQLite does not wait its turn to change the journal mode.
            database.executescript(_SCHEMA)
        self._check_terms()

    def add(
        self, ward: str, outcome: Outcome, penalty: int, time_limit: float, curve: Sequence[float] = ()
    ) -> None:
        row = (ward, penalty, *outcome, time_limit)
        with self._on_our_terms():
            self._database.execute("INSERT OR REPLACE INTO runs VALUES (?,?,?,?,?,?,?,?,?,?)", row)
            if curve:
                costs = (ward, outcome.method, outcome.seed, json.dumps(curve))
                self._database.execute("INSERT OR REPLACE INTO curves VALUES (?,?,?,?)", costs)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Studies take turns at the folder's other files, while the rest go on adding runs."""
        with self._lock:
            self._check_terms()
            yield

    def settled(self, ward: str, time_limit: float) -> set[tuple[str, int]]:
        """Methods and seeds. An unproven optimum is worth another try if there is more time for it."""
        is_settled = "method != 'exact' OR proven OR time_limit >= ?"
        query = f"SELECT method, seed FROM runs WHERE ward = ? AND ({is_settled})"
        return set(self._database.execute(query, (ward, time_limit)))

    def outcomes(self, ward: str) -> dict[tuple[str, int], Outcome]:
        """By method and seed."""
        query = "SELECT method, seed, fitness, cost, shortfall, path, proven FROM runs WHERE ward = ?"
        return {(row[0], row[1]): Outcome(*row) for row in self._database.execute(query, (ward,))}

    def curves(self, ward: str) -> dict[tuple[str, int], Sequence[float]]:
        rows = self._database.execute("SELECT method, seed, costs FROM curves WHERE ward = ?", (ward,))
        return {(method, seed): array("d", json.loads(costs)) for method, seed, costs in rows}

    def penalty(self, ward: str) -> int:
        return int(self._database.execute("SELECT penalty FROM runs WHERE ward = ?", (ward,)).fetchone()[0])

    def _check_terms(self) -> None:
        with self._on_our_terms():
            pass

    @contextmanager
    def _on_our_terms(self) -> Iterator[None]:
        """A transaction. The first run to be stored settles the terms, and it may be another study's."""
        database, terms = self._database, self._terms
        with database:
            database.execute("BEGIN IMMEDIATE")
            if not database.execute("SELECT 1 FROM runs LIMIT 1").fetchone():
                database.execute("INSERT OR REPLACE INTO study VALUES (1, ?)", (json.dumps(terms),))
            stored = json.loads(database.execute("SELECT terms FROM study").fetchone()[0])
            if {stored["format"], terms["format"]} == {str(FORMAT), str(VARIANTS_FORMAT)}:
                kind = "the paper's table" if stored["format"] == str(FORMAT) else "a comparison of variants"
                raise InputError(f"{self._folder} holds another kind of study: {kind}. Use another --out.")
            if differences := sorted(name for name in stored | terms if stored.get(name) != terms.get(name)):
                was = ", ".join(f"{name} {stored.get(name, 'at its default')}" for name in differences)
                raise InputError(
                    f"{self._folder} holds a study with {was}. Use those again, or another --out."
                )
            yield


@contextmanager
def open_journal(folder: Path, settings: Settings | None) -> Iterator[Journal]:
    """A folder holds runs of one set of settings, or with None, of any variants. More may be added later."""
    terms = {"format": str(FORMAT if settings else VARIANTS_FORMAT), "engine": str(ENGINE_VERSION)}
    terms |= settings.changes() if settings else {}
    terms.pop("seed", None)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(folder / JOURNAL, timeout=60, isolation_level=None)) as database:
            yield Journal(database, folder, terms)
    except (sqlite3.Error, OSError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(
            f"The study cannot be kept in {folder}: {cause}. Finished runs are not lost."
        ) from None
