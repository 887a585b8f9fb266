"""A table that stands upright, with its days across, and what is measured of it as a whole."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, takewhile
from typing import Any

from rotanet.sheets.cells import Cell, Line
from rotanet.sheets.codes import absence_in, number_in
from rotanet.sheets.find.days import Days
from rotanet.sheets.find.looks import CONTRACT_FIELDS, RANGE_FIELDS, SETTINGS, look
from rotanet.sheets.rules import Rule, most

FEW = 3
"""The fewest of anything that show a habit."""
NEARLY_ALL = 0.75
_BUSY = 0.2  # Of the days. A line with fewer filled holds leave or wishes, and no finished rota.
_MOST_WEEKS = 54
_BETWEEN_NAMES = re.compile(r"[;|&+、，]| and |(?<!\b[Nn])/(?!\d)")  # noqa: RUF001


@dataclass(eq=False)
class Table:
    """With days it is a grid. Without, it is a list of entries or of staff."""

    headings: list[Line]
    heading: Line  # The one that names the fields.
    fields: dict[str, int]
    days: Days
    is_list: bool = False
    body: list[Line] = field(default_factory=list)
    above: list[Line] = field(default_factory=list)  # Lines over the first table of a sheet.
    pointed: range | None = None  # The lines that the user pointed at.
    # The rest are settled by the rules.
    is_demand: bool = False
    has_names_in_cells: bool = False
    is_name_a_guess: bool = False
    mended: Days = field(default_factory=dict)
    titles: list[Line] = field(default_factory=list)
    parts: Line | None = None  # A line that divides each day, as into AM and PM.
    columns: dict[int, Rule[Any]] = field(default_factory=dict)
    rules: dict[Line, Rule[Any]] = field(default_factory=dict)
    roles: dict[Line, str] = field(default_factory=dict)

    @property
    def is_exported(self) -> bool:
        """Whether Rotanet wrote it, as a finished rota."""
        return "Refused requests" in self.heading.texts.values()

    def lines_of(self, *roles: str) -> list[Line]:
        return [line for line, role in self.roles.items() if role in roles]

    def text(self, line: Line, name: str) -> str:
        return line.text(self.fields.get(name))

    def day_texts(self, line: Line) -> list[str]:
        return [text for place, text in line.texts.items() if place in self.days]

    def days_at_work(self, line: Line) -> set[int]:
        return {place for place, text in line.texts.items() if place in self.days and not absence_in(text)}

    def side(self, line: Line) -> list[str]:
        """What stands before the days."""
        first = next(iter(self.days), None)
        return [text for place, text in line.texts.items() if first is None or place < first]

    def contract_text(self, line: Line) -> str:
        return next((text for name in CONTRACT_FIELDS if (text := self.text(line, name))), "")

    def has_figures(self, line: Line) -> bool:
        return most(
            look(text).amount is not None or (text[0] == "=" and line.cell(place).is_uncomputed)
            for place, text in line.texts.items()
            if place in self.days
        )

    @cached_property
    def _own_texts(self) -> dict[Line, list[str]]:
        """What the days hold, on each line that is more than one merged cell."""
        return {line: self.day_texts(line) for line in self.body if not line.is_banner}

    @cached_property
    def vocabulary(self) -> set[str]:
        """The codes that are usual, or that several lines share."""
        lines = Counter(word for texts in self._own_texts.values() for word in {look(t).words for t in texts})
        return {
            word
            for word, count in lines.items()
            if look(word).amount is None and (count > 1 or look(word).is_code)
        }

    @cached_property
    def worded(self) -> list[Line]:
        lines = takewhile(
            lambda line: look(line.label).label != "key" or len(self.day_texts(line)) > FEW, self.body
        )
        return [line for line in lines if self._own_texts.get(line) and not self.has_figures(line)]

    def _is_busy(self, line: Line) -> bool:
        return len(self._own_texts.get(line, ())) >= max(min(2, len(self.days)), _BUSY * len(self.days))

    @cached_property
    def coded(self) -> list[Line]:
        """The lines that hold repeating codes on many days."""
        texts = {line: self._own_texts[line] for line in self.worded if self._is_busy(line)}
        known = {
            line: most(look(text).words in self.vocabulary for text in own) for line, own in texts.items()
        }
        return [line for line, own in texts.items() if known[line] or len(set(own)) < len(own)]

    @cached_property
    def numbered(self) -> list[Line]:
        """Where a 1 or some hours mean at work, these lines stand in place of the coded ones."""
        figures = (line for line in self.body if self._is_busy(line) and self.has_figures(line))
        sides = {line: [look(text) for text in self.side(line)] for line in figures}
        lines = [
            line
            for line, side in sides.items()
            if side
            and not any(each.is_shift or each.label in ("total", "demand", "remark") for each in side)
            and (self.contract_text(line) or not self.fields.keys() & CONTRACT_FIELDS)
            and side[0].words not in self.vocabulary
        ]
        # Hours may stand under each nurse's marks, on just the same days.
        days = {line.number: self.days_at_work(line) for line in self.body if lines}
        marks = {text for line in lines[:1] for text in self.day_texts(line)}
        under = {line for line in lines if days.get(line.number - 1) == days[line.number]}
        lines = [line for line in lines if line not in under or marks & {*self.day_texts(line)}]
        if len(lines) <= len(self.coded):
            return []
        idle = [line.label for line in self.body if not self.day_texts(line) and not look(line.label).label]
        at_work = [
            line for line in self.coded if 2 * len(self.days_at_work(line)) > len(self.day_texts(line))
        ]
        return lines if len(at_work) < FEW and len(lines) > len(self.coded) + len(set(idle)) / 2 else []

    @cached_property
    def staff(self) -> list[Line]:
        """The lines that are plainly at work, before any rule is tried."""
        return self.numbered or self.coded

    @cached_property
    def is_filled(self) -> bool:
        """Whether the grid is a finished rota, where an empty line is the odd one out."""
        idle = [line for line in self.body if len(line.texts) == 1 and look(line.label).is_name]
        return len(self.staff) > 1 and (bool(self.rhythm) or len(self.staff) >= len(idle) / 2)

    @cached_property
    def rhythm(self) -> int:
        """How many lines each nurse has, if all have several and only one of them holds codes."""
        steps = Counter(b.number - a.number for a, b in pairwise(self.staff))
        usual, count = steps.most_common(1)[0] if steps else (1, 0)
        is_regular = 1 not in steps and count >= max(FEW - 1, steps.total() / 2)
        return usual if is_regular and usual <= FEW + 1 else 0

    @cached_property
    def is_divided(self) -> bool:
        """Whether a day has several columns."""
        return len(set(self.days.values())) < len(self.days)

    @cached_property
    def name_places(self) -> list[int]:
        """A list may have Nurse 1, Nurse 2 and so on."""
        stems = {at: re.sub(r"[\W\d_]+$", "", look(text).words) for at, text in self.heading.texts.items()}
        first = self.fields.get("name", -1)
        further = [at for at, stem in stems.items() if at > first and stem == stems.get(first)]
        return [first, *further] if self.is_list else [first]

    @cached_property
    def _has_commas_in_names(self) -> bool:
        """As in "LEE, Ann", where the two parts are single words that always come together."""
        cells = (line.cell(at) for line in self.worded for at in line.texts if at in self.days)
        pieces = [
            each.strip() for cell in cells for text in cell.lines for each in _BETWEEN_NAMES.split(text)
        ]
        parts = [part.strip() for each in set(pieces) for part in each.split(",")]
        are_pairs = most(each.count(",") == 1 for each in pieces) and not most(" " in each for each in parts)
        return are_pairs and len(set(parts)) > NEARLY_ALL * len(parts)

    def names_in(self, cell: Cell) -> list[str]:
        """A cell may hold several."""
        pieces = [each for text in cell.lines for each in _BETWEEN_NAMES.split(text)]
        parts = pieces if self._has_commas_in_names else (part for each in pieces for part in each.split(","))
        return [name for part in parts if (name := part.strip(" []'\""))]

    def names_on(self, line: Line) -> list[str]:
        return [name for at in line.texts if at in self.days for name in self.names_in(line.cell(at))]

    def column(self, place: int, lines: Iterable[Line] | None = None) -> list[str]:
        lines = (self.staff if self.is_filled else self.body) if lines is None else lines
        return [text for line in lines if (text := line.text(place))]

    def holds_names(self, place: int) -> bool:
        """Whether nearly every line at work has a word of its own there."""
        lines = self.staff if self.is_filled else self.body
        names = {each.words for each in map(look, self.column(place, lines)) if each.is_name}
        return len(names - self.vocabulary) > max(1, len(lines) * (NEARLY_ALL if self.is_filled else 0.5))

    def week_numbers(self, lines: Iterable[Line]) -> dict[Line, int]:
        """From 0, for each line whose week is numbered in a column. A blank is the week above."""
        weeks, week = {}, None
        for line in lines:
            if text := self.text(line, "week"):
                week = number_in(re.sub(r"^w(ee)?k? ?", "", look(text).words))
            if week is not None and week <= _MOST_WEEKS:
                weeks[line] = week
        first = min(weeks.values(), default=0)
        return {line: week - first for line, week in weeks.items()}


def fields_in(line: Line, marks: Mapping[str, str]) -> dict[str, int]:
    """The place of each field that the line heads. Marks come before what the words suggest."""
    marked = {at: marks[key] for at in line.texts if marks and (key := line.field_key(at)) in marks}
    guesses = sorted(
        (*each, at) for at, text in line.texts.items() if at not in marked for each in look(text).fields
    )
    headed = {*marked.values(), *(name for _, name, _ in guesses)}
    if "date" in headed or ("name" not in headed and "shift" in headed):  # There Min and Max are of demand.
        guesses = [each for each in guesses if each[1] not in RANGE_FIELDS]
    fields: dict[str, int] = {}
    for name, place in (*((role, at) for at, role in marked.items()), *(each[1:] for each in guesses)):
        if name not in ("day", "unused") and place not in fields.values():
            fields.setdefault(name, place)
    has_weekend = any(look(text).words.startswith("weekend") for text in line.texts.values())
    if has_weekend and "date" not in marked.values():
        fields.pop("date", None)  # Beside Weekend, Weekday heads figures.
    if "surname" in fields and "name" not in fields:
        fields["name"] = fields.pop("surname")
    return fields


def setting_in(line: Line) -> tuple[str, int] | None:
    """A setting's name, and the place of its value."""
    for key, value in pairwise(list(line.texts)[:FEW]):
        if (name := look(line.text(key)).words.rstrip(": ")) in SETTINGS and not line.cell(value).is_merged:
            return name, value
    return None
