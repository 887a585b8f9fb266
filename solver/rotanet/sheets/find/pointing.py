"""Where the names, the days and the shifts are: as the user pointed, or as the codes alone suggest."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from itertools import accumulate, product, takewhile

from rotanet import limits
from rotanet.errors import InputError
from rotanet.formats.grid import Sheet
from rotanet.problems.wards.week import DAYS
from rotanet.sheets.cells import Line, View
from rotanet.sheets.find.days import A_WORKING_WEEK, Day, Days
from rotanet.sheets.find.looks import look
from rotanet.sheets.find.table import FEW, Table
from rotanet.sheets.reading import Pointed
from rotanet.sheets.rules import most

_NO_END = 2**31


@dataclass(frozen=True)
class Aim:
    """Lines and places are those of the sheet once it stands upright."""

    is_turned: bool
    heading: int
    places: range  # Of the days.
    side: int | None  # The place of the names, or of the shifts if the names are in the cells.
    lines: range
    has_names_in_cells: bool = False
    fields: Mapping[str, int] | None = None  # Of a list, where all three stand side by side.

    @property
    def has_last_line(self) -> bool:
        return self.lines.stop < _NO_END

    def in_order(self, view: View) -> list[Line]:
        """The view's lines, with that of the days put over the others even if it is blank or below them."""
        heading = next(
            (line for line in view.lines if line.number == self.heading), Line(view, self.heading, {})
        )
        others = [line for line in view.lines if line is not heading]
        over = sum(line.number < min(self.heading, self.lines.start) for line in others)
        return [*others[:over], heading, *others[over:]]

    def is_heading(self, line: Line, before: Table | None) -> bool:
        """Further weeks may stand under the same words again."""
        if not before:
            return line.number == self.heading
        own, theirs = line.within(self.places).texts, before.heading.within(self.places).texts
        corner = before.heading.text(self.side)
        return bool(own) and (own == theirs or (bool(corner) and corner == line.text(self.side)))

    def days(self, line: Line, known: Days) -> Days:
        """Headings that cannot be read are days all the same, one after another."""
        places = [at for at in line.texts if at in self.places and at != self.side]
        if self.places.stop == _NO_END:
            places = list(takewhile(lambda at: _may_be_a_day(line, at, at == places[0]), places))
        known = {at: day for at, day in known.items() if at in self.places}
        is_enough = self.places.stop == _NO_END and FEW * len(known) > len(places)
        if known and (is_enough or all(at in known or look(line.text(at)).label for at in places)):
            return known
        places = places or [at for at in self.places[: limits.MAX_COLUMNS] if self.places.stop < _NO_END]
        turns = accumulate(not line.cell(at).is_merged for at in places)
        return {at: Day(turn=turn) for at, turn in zip(places, turns, strict=True)}


def aim_of(pointed: Pointed) -> Aim:
    """The cells under the days hold either the shifts or the names, and the others stand beside them."""
    names, days, shifts = (_area(each) for each in (pointed.names, pointed.days, pointed.shifts))
    if names[0][0] == days[0][0] == shifts[0][0] and days[1][0] not in (names[1][0], shifts[1][0]):
        fields = {"name": names[1][0], "date": days[1][0]}
        fields |= {} if shifts == names else {"shift": shifts[1][0]}
        return Aim(False, names[0][0] - 1, range(0), None, _span(names[0], days[0]), fields=fields)
    aims = []
    for is_turned, has_names_in_cells in product((False, True), repeat=2):
        areas = (days, names, shifts) if has_names_in_cells else (days, shifts, names)
        (heading, places), (lines, inner), (beside, side) = (
            each[::-1] if is_turned else each for each in areas
        )
        is_apart = heading[0] not in (lines[0], beside[0]) and side[0] not in (*places, inner[0])
        if is_apart and len(heading) <= len(places) and (side[0] < places[0]) == (side[0] < inner[0]):
            misses = abs(inner[0] - places[0]) + abs(lines[0] - beside[0])
            spans = _span(places, inner), side[0], _span(beside, lines)
            aims.append((misses, Aim(is_turned, heading[-1], *spans, has_names_in_cells)))
    if not aims:
        raise InputError(
            f"The names at {pointed.names}, the days at {pointed.days} and the shifts at {pointed.shifts} "
            "make no grid. Point at the first name, the first day, and the cell where they meet."
        )
    return min(aims, key=lambda each: each[0])[1]


def aim_by_codes(sheet: Sheet) -> Aim | None:
    """With no days to be found, a rota is still a block of few, repeating codes beside distinct names."""
    counts = Counter(text for row in sheet.rows for text in row if text)
    codes = {text for text, count in counts.items() if count >= FEW and not look(text).is_sentence}
    if most(look(each).amount for each in codes):
        return None
    known = {text for text in codes if look(text).is_code} or (codes if len(codes) <= len(DAYS) else set())
    aims = []
    for view in (View(sheet, False), View(sheet, True)):
        lines = [line for line in view.lines if most(text in codes for text in list(line.texts.values())[1:])]
        places = sorted({at for line in lines for at, text in line.texts.items() if text in known})
        if len(lines) >= FEW and len(places) >= A_WORKING_WEEK:
            texts = {at: {line.text(at) for line in lines} - codes - {""} for at in range(places[0])}
            side = max(texts, key=lambda at: sum(look(text).is_name for text in texts[at]), default=None)
            full_names = 0 if side is None else sum(look(text).shape == "words" for text in texts[side])
            first, days = lines[0].number, range(places[0], places[-1] + 1)
            aim = Aim(view.is_turned, first - 1, days, side, range(first, _NO_END))
            aims.append((full_names / len(lines), aim))
    return max(aims, key=lambda each: each[0])[1] if aims else None


def _may_be_a_day(line: Line, place: int, is_first: bool) -> bool:
    """The days end at a heading that we know, or at a gap with less than a week after it."""
    heading, following = look(line.text(place)), range(place, place + A_WORKING_WEEK)
    is_joined = is_first or line.text(place - 1) or sum(at in line.texts for at in following) >= FEW
    return bool(is_joined) and (is_first or not (heading.label or heading.fields))


def _area(text: str) -> tuple[range, range]:
    """Its rows and its columns, from 0."""
    corners = re.findall(r"([A-Z]+)(\d+)", text.upper())
    rows = sorted(int(row) - 1 for _, row in corners)
    columns = sorted(
        reduce(lambda so, each: 26 * so + ord(each) - 64, letters, 0) - 1 for letters, _ in corners
    )
    return range(rows[0], rows[-1] + 1), range(columns[0], columns[-1] + 1)


def _span(own: range, inner: range) -> range:
    """Two single cells say only where it starts."""
    ends = [each.stop for each in (own, inner) if len(each) > 1]
    return range(min(own.start, inner.start), max(ends, default=_NO_END))
