"""A study's values as the cells of a CSV file."""

import csv
import io
from collections.abc import Iterable

from rotanet.formats.grid import as_csv_text


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """As the files have them, for a caller that has no folder."""
    text = io.StringIO()
    csv.writer(text).writerows((as_csv_text(as_cell(value)) for value in row) for row in rows)
    return text.getvalue()


def as_cell(value: object) -> object:
    return ("no", "yes")[value] if isinstance(value, bool) else "" if value is None else value
