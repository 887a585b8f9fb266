"""CSV files and workbooks as sheets of text cells."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime, time
from itertools import islice

from rotanet import limits
from rotanet.errors import InputError
from rotanet.formats.text import decode

_STARTS_A_FORMULA = ("=", "+", "-", "@")
_DELIMITERS = ",;\t|"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b"))

Place = tuple[int, int]
"""A row and a column, from 0."""


@dataclass(eq=False, repr=False)
class Sheet:
    name: str  # Empty for a CSV file.
    rows: list[list[str]] = field(default_factory=list)
    fills: dict[int, list[int]] = field(default_factory=dict)  # By row. 0 is no colour.
    lines: dict[Place, list[str]] = field(default_factory=dict)  # For each cell that has several.
    formulas: dict[Place, str] = field(default_factory=dict)
    merged: set[Place] = field(default_factory=set)  # Cells that repeat the one that they are merged with.

    def append(self, values: Iterable[object]) -> None:
        number, row = len(self.rows), []
        for column, value in enumerate(values):
            row.append(text := as_text(value))
            if text and isinstance(value, str) and "\n" in value:
                self.lines[number, column] = [as_text(line) for line in value.splitlines() if line.strip()]
        while row and not row[-1]:
            row.pop()
        if row and (number >= limits.MAX_ROWS or len(row) > limits.MAX_COLUMNS):
            raise InputError(
                f"Row {number + 1:,} is past the limit of {limits.MAX_ROWS:,} rows and {limits.MAX_COLUMNS} "
                "columns. Put a long rota on several sheets."
            )
        self.rows.append(row)

    def merge(self, ranges: Iterable[tuple[Place, Place]]) -> None:
        """Each range, given by its corners, takes the text of its first cell."""
        budget = limits.MAX_ROWS * limits.MAX_COLUMNS
        for (top, left), (bottom, right) in ranges:
            text = self.rows[top][left] if top < len(self.rows) and left < len(self.rows[top]) else ""
            columns = range(left, min(right + 1, limits.MAX_COLUMNS))
            for number, row in enumerate(self.rows[top : bottom + 1] if text and budget > 0 else [], top):
                if row:
                    row += [""] * (columns.stop - len(row))
                    row[left : columns.stop] = [text] * len(columns)
                    self.merged |= {(number, column) for column in columns} - {(top, left)}
                budget -= len(columns) + 1

    def is_uncomputed(self, place: Place) -> bool:
        """Such a formula shows as itself, so that it cannot pass for a blank or a 0."""
        return place in self.formulas and self.rows[place[0]][place[1] : place[1] + 1] == [
            self.formulas[place]
        ]


def as_text(value: object) -> str:
    if isinstance(value, datetime) and value.time() != time():
        return value.isoformat(" ", "minutes")
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, time):
        return value.isoformat("minutes")
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else re.sub(r"[\r\n\t\xa0]+", " ", str(value).translate(_INVISIBLE)).strip()


def as_csv_text(value: object) -> object:
    """An apostrophe stops a spreadsheet from running the cell. Reading takes it off again."""
    return f"'{value}" if isinstance(value, str) and _could_run(value) else value


def from_csv_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _could_run(cell) else cell


def _could_run(text: str) -> bool:
    return text.lstrip("'").startswith(_STARTS_A_FORMULA) and text != "-"


def read_csv(content: bytes, notices: list[str]) -> Sheet:
    text = decode(content, notices)

    def rows(delimiter: str, most: int) -> list[list[str]]:
        # An unclosed quote swallows all that follows, so it shows in the blank line added at the end.
        reader = csv.reader(
            io.StringIO(f"{text}\r\n\r\n", newline=""), delimiter=delimiter, skipinitialspace=True
        )
        try:
            return list(islice(reader, most))
        except csv.Error:
            raise InputError(
                f"Line {reader.line_num} cannot be read as CSV. Look for an unclosed quote."
            ) from None

    def fit(delimiter: str) -> tuple[int, ...]:
        """A grid has a column for each day, and a list has only two or three."""
        widths = [len(row) for row in rows(delimiter, 200)]
        return sum(width > 1 for width in widths) + sum(width > 7 for width in widths), sum(widths)

    sheet, typed = Sheet(""), rows(max(_DELIMITERS, key=fit), limits.ROWS_SCANNED)
    if typed[-1] and len(typed) < limits.ROWS_SCANNED:
        raise InputError(f"Row {len(typed)} opens a quote that is never closed. Remove it, or close it.")
    for row in typed:
        sheet.append(from_csv_text(cell.strip()) for cell in row)
    return sheet
