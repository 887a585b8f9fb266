"""A finished study's runs, read back for analysis."""

import csv
from os import PathLike
from pathlib import Path

from rotanet.errors import InputError
from rotanet.formats.grid import from_csv_text
from rotanet.search.methods import SEARCHES

Cell = str | int | bool


def read_study(folder: str | PathLike[str]) -> list[dict[str, Cell]]:
    """A dict for each run in a folder that `rotanet study` wrote. `pandas.DataFrame` takes the list as it is.

    Reading runs.csv directly would turn the ward 01 into the number 1, and a path into a rounded number.
    """
    try:
        runs = _rows(Path(folder, "runs.csv"))
        if "variant" in runs[0]:
            return list(map(_run_of_a_variant, runs))
        optima = {row["ward"]: row for row in _rows(Path(folder, "optima.csv"))}
        return [_run(row, optima[row["ward"]]) for row in runs]
    except OSError as error:
        raise InputError(f"{folder} holds no finished study: {error.filename}: {error.strerror}.") from None
    except (KeyError, TypeError, ValueError, csv.Error):
        raise InputError(
            f"The tables in {folder} are not as the study wrote them. Run its command again."
        ) from None


def _rows(path: Path) -> list[dict[str, str]]:
    """The file must be as it was written. A spreadsheet that saves it again rounds every path."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file, strict=True))
    if not rows:
        raise ValueError(path)
    return rows


def _run_of_a_variant(row: dict[str, str]) -> dict[str, Cell]:
    return {
        **{name: from_csv_text(row[name]) for name in ("problem", "variant")},
        **{name: int(row[name]) for name in ("seed", "fitness", "cost", "shortfall", "optimum")},
        "proven": {"yes": True, "no": False}[row["proven"]],
        "gap": int(row["gap"]),
    }


def _run(row: dict[str, str], optimum: dict[str, str]) -> dict[str, Cell]:
    if (
        row["method"] not in SEARCHES
        or row["path"].strip("123456789")
        or optimum["proven"] not in ("yes", "no")
    ):
        raise ValueError(row)
    return {
        "ward": from_csv_text(row["ward"]),
        "method": row["method"],
        **{name: int(row[name]) for name in ("seed", "fitness", "cost", "shortfall")},
        "optimum": int(optimum["fitness"]),
        "proven": optimum["proven"] == "yes",
        "gap": int(row["fitness"]) - int(optimum["fitness"]),
        "path": row["path"],
    }
