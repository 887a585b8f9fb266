"""CSV files and workbooks as sheets of text cells."""

import csv
import io
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, time
from functools import lru_cache
from itertools import compress, count, islice

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.formats.text import decode

_STARTS_A_FORMULA = ("=", "+", "-", "@")
_DELIMITERS = ",;\t|"
_SAMPLE_ROWS, _SAMPLE_CHARACTERS = 200, 500_000  # Enough to tell the delimiter.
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
    _size: int = field(default=0, init=False)

    def put(self, number: int, values: Iterable[tuple[int, object]]) -> None:
        """Fills a row's cells, each given with its column. What is empty costs nothing, wherever it is."""
        for column, value in values:
            if not (text := as_text(value)):
                continue
            if not (0 <= number < limits.MAX_ROWS and 0 <= column < limits.MAX_COLUMNS):
                raise InputError(
                    f"Row {number + 1:,}{self._where} is past the limit of {limits.MAX_ROWS:,} rows and "
                    f"{limits.MAX_COLUMNS:,} columns, with {quoted(text)} in column {column + 1:,}. "
                    "Clear that cell if it is a stray, or put a long rota on several sheets."
                )
            self._count(1)
            if number >= len(self.rows):
                self.rows += ([] for _ in range(number + 1 - len(self.rows)))
            row = self.rows[number]
            row += [""] * (column + 1 - len(row))
            row[column] = text
            if isinstance(value, str) and "\n" in value:
                self.lines[number, column] = [as_text(line) for line in value.splitlines() if line.strip()]

    def merge(self, ranges: Iterable[tuple[Place, Place]]) -> None:
        """Each range, given by its corners, takes the text of its first cell."""
        widest = max(map(len, self.rows), default=0)
        for (top, left), (bottom, right) in ranges:
            if not (top < len(self.rows) and left < len(self.rows[top]) and (text := self.rows[top][left])):
                continue
            # A banner may be merged across a whole row, far past anything that it could stand over.
            columns = range(left, right + 1 if right < limits.MAX_COLUMNS else widest)
            for number, row in enumerate(self.rows[top : bottom + 1], top):
                self._count(len(columns) if row else 1)
                if row:
                    row += [""] * (columns.stop - len(row))
                    row[left : columns.stop] = [text] * len(columns)
                    self.merged |= {(number, column) for column in columns} - {(top, left)}

    @property
    def _where(self) -> str:
        return f" of sheet {quoted(self.name)}" if self.name else ""

    def _count(self, cells: int) -> None:
        self._size += cells
        if self._size > limits.MAX_CELLS:
            raise InputError(
                f"The filled and merged cells{self._where} are past the limit of {limits.MAX_CELLS:,}. "
                "Put a long rota on several sheets."
            )

    def is_uncomputed(self, place: Place) -> bool:
        """Such a formula shows as itself, so that it cannot pass for a blank or a 0."""
        return place in self.formulas and self.rows[place[0]][place[1] : place[1] + 1] == [
            self.formulas[place]
        ]


def as_text(value: object) -> str:
    if isinstance(value, str):
        return _tidied(value)
    if isinstance(value, datetime) and value.time() != time():
        return value.isoformat(" ", "minutes")
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, time):
        return value.isoformat("minutes")
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)


@lru_cache(maxsize=1_024)
def _tidied(text: str) -> str:
    return re.sub(r"[\r\n\t\xa0]+", " ", text.translate(_INVISIBLE)).strip()


def as_csv_text(value: object) -> object:
    """An apostrophe stops a spreadsheet from running the cell. Reading takes it off again."""
    return f"'{value}" if isinstance(value, str) and _could_run(value) else value


def from_csv_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _could_run(cell) else cell


def _could_run(text: str) -> bool:
    return text.lstrip("'").startswith(_STARTS_A_FORMULA) and text != "-"


def read_csv(content: bytes, notices: list[str]) -> Sheet:
    text = decode(content, notices)
    delimiter = max(_DELIMITERS, key=lambda each: _fit(text[:_SAMPLE_CHARACTERS], each))
    # An unclosed quote swallows all that follows, so it shows in the blank line added at the end.
    lines = io.StringIO(text.rstrip(f"{delimiter} \r\n") + "\r\n\r\n", newline="")
    sheet, reader = Sheet(""), csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    number, row = 0, list[str]()
    try:
        for number, row in enumerate(reader):
            if any(row):
                sheet.put(number, ((at, from_csv_text(row[at].strip())) for at in compress(count(), row)))
    except csv.Error:
        raise InputError(
            f"Line {reader.line_num} cannot be read as CSV. Look for an unclosed quote."
        ) from None
    if row:
        raise InputError(f"Row {number + 1} opens a quote that is never closed. Remove it, or close it.")
    return sheet


def _fit(text: str, delimiter: str) -> tuple[bool, int, int]:
    """Programs give every row the same width. A grid has a column a day, and a list only two or three."""
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    widths: list[int] = []
    with suppress(csv.Error):  # Under the wrong delimiter, a whole line may be one cell that is too long.
        widths += map(len, islice(rows, _SAMPLE_ROWS))
    is_even = len(own := set(widths[:-1]) - {0}) == 1 and min(own) > 2  # The sample may cut the last row.
    return is_even, sum(width > 1 for width in widths) + sum(width > 7 for width in widths), sum(widths)
