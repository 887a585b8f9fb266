"""A cell that knows its place, and a sheet that can be read with its rows and columns exchanged."""

from collections import Counter
from collections.abc import Container, Mapping, Sized
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress, count
from typing import NamedTuple

from rotanet.errors import quoted
from rotanet.formats.grid import Sheet

_LONGEST_KEY = 80


class Cell(NamedTuple):
    text: str
    sheet: Sheet
    row: int
    column: int

    @property
    def place(self) -> str:
        return _in_sheet(self.sheet, f"row {self.row + 1}, column {column_letters(self.column)}")

    @property
    def spot(self) -> tuple[int, int, int]:
        """What tells it from every other cell of every sheet."""
        return id(self.sheet), self.row, self.column

    @property
    def written(self) -> str:
        """What the sheet has there, which `saying` does not change."""
        row = self.sheet.rows[self.row] if self.row < len(self.sheet.rows) else []
        return row[self.column] if self.column < len(row) else ""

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
        texts: dict[int, dict[int, str]] = {}
        for row, cells in enumerate(self.sheet.rows):
            for column in compress(count(), cells):
                number, place = (column, row) if self.is_turned else (row, column)
                texts.setdefault(number, {})[place] = cells[column]
        return [Line(self, number, texts[number]) for number in sorted(texts)]

    @cached_property
    def labels(self) -> Counter[str]:
        return Counter(line.label for line in self.lines)

    def across(self, place: int) -> str:
        return f"row {place + 1}" if self.is_turned else f"column {column_letters(place)}"


@dataclass(frozen=True, eq=False)
class Line:
    """A row, or a column of a turned sheet. `texts` has its filled cells, by their places in it."""

    view: View = field(repr=False)
    number: int
    texts: dict[int, str]

    @property
    def label(self) -> str:
        return next(iter(self.texts.values()), "")[:_LONGEST_KEY]

    @cached_property
    def is_banner(self) -> bool:
        """Whether it says one thing, in one cell or in several that are merged."""
        return len(set(self.texts.values())) == 1 and max(self.texts) - min(self.texts) < len(self.texts)

    @property
    def key(self) -> str:
        """How a reading names it: by its first cell if that is enough, so that it suits next month too."""
        return self.label if self.view.labels[self.label] == 1 else self.exact_key

    @property
    def exact_key(self) -> str:
        return f"{self.label} @{self.name.split()[1]}"

    @property
    def name(self) -> str:
        return f"column {column_letters(self.number)}" if self.view.is_turned else f"row {self.number + 1}"

    @property
    def place(self) -> str:
        return _in_sheet(self.view.sheet, self.name)

    def text(self, place: int | None) -> str:
        return "" if place is None else self.texts.get(place, "")

    def cell(self, place: int) -> Cell:
        row, column = (place, self.number) if self.view.is_turned else (self.number, place)
        return Cell(self.text(place), self.view.sheet, row, column)

    def within(self, places: Container[int]) -> "Line":
        return Line(self.view, self.number, {at: text for at, text in self.texts.items() if at in places})

    def field_key(self, place: int) -> str:
        """How a reading names a column that this line heads."""
        return self.text(place)[:_LONGEST_KEY] or f"@{self.view.across(place).split()[1]}"

    def mark_in(self, marks: Mapping[str, str]) -> str | None:
        return marks.get(self.exact_key) or marks.get(self.key)


def and_more(things: Sized, word: str = " and") -> str:
    """For a sentence that has named the first of them."""
    return f"{word} {len(things) - 1:,} more" * (len(things) > 1)


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _in_sheet(sheet: Sheet, place: str) -> str:
    return f"Sheet {quoted(sheet.name)}, {place}" if sheet.name else place[0].upper() + place[1:]
