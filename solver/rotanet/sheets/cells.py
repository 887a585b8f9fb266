"""A cell that knows its place, and a sheet that can be read with its rows and columns exchanged."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest

from rotanet.errors import quoted
from rotanet.formats.grid import Sheet

_LONGEST_KEY = 80


@dataclass(frozen=True)
class Cell:
    text: str
    sheet: Sheet = field(repr=False, compare=False)
    row: int
    column: int

    @property
    def place(self) -> str:
        return _in_sheet(self.sheet, f"row {self.row + 1}, column {column_letters(self.column)}")

    @property
    def formula(self) -> str:
        return self.sheet.formulas.get((self.row, self.column), "")

    @property
    def is_uncomputed(self) -> bool:
        return self.sheet.is_uncomputed((self.row, self.column))

    @property
    def is_merged(self) -> bool:
        return (self.row, self.column) in self.sheet.merged

    @property
    def lines(self) -> list[str]:
        return self.sheet.lines.get((self.row, self.column), [self.text])

    @property
    def fill(self) -> int:
        fills = self.sheet.fills.get(self.row, ())
        return fills[self.column] if self.column < len(fills) else 0

    def saying(self, text: str) -> "Cell":
        return Cell(text, self.sheet, self.row, self.column)

    def fault(self, what: str, cause: object) -> str:
        return f"{self.place} ({what.replace('_', ' ')}): {cause}"


@dataclass(frozen=True, eq=False)
class View:
    """Turned, a sheet with its days down the side reads like one with its days across."""

    sheet: Sheet
    is_turned: bool

    @cached_property
    def lines(self) -> list["Line"]:
        """Those that hold anything."""
        rows = self.sheet.rows
        texts = [list(each) for each in zip_longest(*rows, fillvalue="")] if self.is_turned else rows
        return [Line(self, number, each) for number, each in enumerate(texts) if any(each)]

    @cached_property
    def _labels(self) -> Counter[str]:
        return Counter(line.label for line in self.lines)

    def key_of(self, line: "Line") -> str:
        """How a reading names a line: by its first cell if that is enough, so that it suits next month
        too."""
        return line.label if self._labels[line.label] == 1 else line.exact_key

    def across(self, position: int) -> str:
        return str(position + 1) if self.is_turned else column_letters(position)


@dataclass(frozen=True, eq=False)
class Line:
    """A row, or a column of a turned sheet."""

    view: View = field(repr=False)
    number: int
    texts: list[str]

    @cached_property
    def filled(self) -> list[int]:
        return [position for position, text in enumerate(self.texts) if text]

    @property
    def label(self) -> str:
        return self.texts[self.filled[0]][:_LONGEST_KEY]

    @property
    def exact_key(self) -> str:
        return f"{self.label} @{self._name}"

    @property
    def place(self) -> str:
        return _in_sheet(self.view.sheet, f"{'column' if self.view.is_turned else 'row'} {self._name}")

    @property
    def _name(self) -> str:
        return column_letters(self.number) if self.view.is_turned else str(self.number + 1)

    def text(self, position: int | None) -> str:
        return self.texts[position] if position is not None and position < len(self.texts) else ""

    def cell(self, position: int) -> Cell:
        row, column = (position, self.number) if self.view.is_turned else (self.number, position)
        return Cell(self.text(position), self.view.sheet, row, column)

    def cells(self) -> Iterator[Cell]:
        return map(self.cell, self.filled)

    def field_key(self, position: int) -> str:
        """How a reading names a column that this line heads."""
        return self.text(position)[:_LONGEST_KEY] or f"@{self.view.across(position)}"

    def mark_in(self, marks: Mapping[str, str]) -> str | None:
        return marks.get(self.exact_key) or marks.get(self.view.key_of(self))


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _in_sheet(sheet: Sheet, place: str) -> str:
    return f"Sheet {quoted(sheet.name)}, {place}" if sheet.name else place[0].upper() + place[1:]
