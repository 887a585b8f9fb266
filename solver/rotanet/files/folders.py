"""Finding wards and job shops in a folder."""

from collections.abc import Iterator
from pathlib import Path

SHEET_SUFFIXES = (".xlsx", ".xls", ".ods", ".csv")
WARD_SUFFIXES = (".json", *SHEET_SUFFIXES, ".nsp")
SHOP_SUFFIXES = (".txt", ".jss", ".jsp", ".dat", "")
JOURNAL = "journal.sqlite"  # It marks a folder of a study's results.
LOCK = ".journal.lock"
RESULTS = (
    *(f"{name}.csv" for name in ("table", "runs", "optima", "patterns", "pins")),
    *(f"figure-{number}.png" for number in (4, 5, 6, 10)),
    "notes.txt",
)
VARIANT_RESULTS = ("table.csv", "runs.csv", "curves.csv", "curves.png", "notes.txt")


def files_in(folder: Path, *suffixes: str) -> Iterator[Path]:
    """At any depth, in natural order (2 before 10), and without hidden files or a study's results."""
    paths = (path for path in folder.rglob("*") if path.suffix.lower() in suffixes and path.is_file())
    for path in sorted(paths, key=lambda path: [_natural(part) for part in path.with_suffix("").parts]):
        is_result = path.name in (*RESULTS, *VARIANT_RESULTS) and path.with_name(JOURNAL).exists()
        if not (is_result or any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)):
            yield path


def is_nsplib_problem(path: Path) -> bool:
    return path.suffix.lower() == ".nsp"


def _natural(name: str) -> tuple[str, int, str]:
    stem = name.rstrip("0123456789")
    return stem.casefold(), len(name), name
