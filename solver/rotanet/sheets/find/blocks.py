"""Cuts a sheet into upright tables, wherever they are stacked or stand side by side. No rule sees that."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from rotanet import limits
from rotanet.problems.wards.week import DAYS
from rotanet.sheets.cells import Line
from rotanet.sheets.find.days import Day, Days, step
from rotanet.sheets.find.headings import Headings, list_fields
from rotanet.sheets.find.looks import CONTRACT_FIELDS, LIST_FIELDS, look
from rotanet.sheets.find.pointing import Aim
from rotanet.sheets.find.table import FEW, Table, setting_in
from rotanet.sheets.rules import most

_SAMPLE = 200  # Lines under a heading that show what its columns hold.
_MOST_TITLES = 10
_NO_END = limits.MAX_ROWS + limits.MAX_COLUMNS


@dataclass
class Cutter:
    headings: Headings
    layout: str | None
    aim: Aim | None

    def tables(self, lines: Sequence[Line]) -> list[Table]:
        stacked, above, at = list[Table](), list[Line](), 0
        while at < len(lines):
            before = stacked[-1] if stacked else None
            if table := self._table_at(lines[at : at + _SAMPLE], before, len(above) < _MOST_TITLES):
                table.above = [] if stacked else above
                stacked.append(table)
            else:
                (before.body if before else above).append(lines[at])
            at += len(table.headings) if table else 1
        # A list of staff at the side may start higher up than the grid does.
        staff_lists = (each for each in stacked if each.fields and not (each.days or each.is_list))
        for start in (min(each.fields.values()) for each in staff_lists):
            is_beside = any(each.days and max(each.days) < start for each in stacked)
            if is_beside and not any(line.text(start - 1) for line in lines):
                left, right = _within(lines, range(start)), _within(lines, range(start, _NO_END))
                return self.tables(left) + self.tables(right)
        return [each for table in stacked for each in self._side_by_side(table)]

    def _table_at(self, lines: Sequence[Line], before: Table | None, is_near_the_top: bool) -> Table | None:
        line, aim = lines[0], self.aim
        mark, fields = line.mark_in(self.headings.marks), self.headings.fields(line)
        if aim and aim.fields:
            is_heading = line.number == aim.heading
            return Table([line], line, dict(aim.fields), {}, is_list=True) if is_heading else None
        if aim and aim.is_heading(line, before):
            headings, days = self.headings.of_a_grid(lines, None)
            headings = [each for each in headings if before or each is line or each.number < aim.lines.start]
            return self._grid(headings, aim.days(line, days), before)
        has_a_contract = before and before.text(line, "name") and look(before.contract_text(line)).is_contract
        is_exported = before and before.is_exported and before.text(line, "grade").isdigit()
        is_our_cover = line.label.endswith((": at work", ": wanted"))
        is_data = (
            has_a_contract or is_exported or is_our_cover or (setting_in(line) and len(line.texts) < FEW)
        )
        if mark not in (None, "heading") or (aim and not before) or (is_data and not mark):
            return None
        headings, days = self.headings.of_a_grid(lines, before)
        is_marked_as_a_grid = mark and fields.keys().isdisjoint({*LIST_FIELDS, *CONTRACT_FIELDS})
        if self.layout != "list" and (days or is_marked_as_a_grid):
            return self._grid(headings, days, before)
        is_of_the_grid = before and most(look(text).is_code for text in before.day_texts(line))
        if line.view.is_turned or (is_of_the_grid and "name" not in fields and not mark):
            return None
        listed = list_fields(lines, fields, may_guess=is_near_the_top and not before)
        if listed or (self.layout == "list" and (mark or not before)):
            return Table([line], line, listed or dict(fields), {}, is_list=True)
        own = {name: at for name, at in fields.items() if name not in LIST_FIELDS}
        is_staff = mark or ("name" in own and own.keys() & {"surname", "grade", *CONTRACT_FIELDS, "prefers"})
        # The same headings may stand again over more of the same grid.
        is_repeated = before and before.days and own.items() <= before.fields.items()
        return Table([line], line, own, {}) if is_staff and not is_repeated else None

    def _grid(self, headings: list[Line], days: Days, before: Table | None) -> Table:
        named = max(headings, key=lambda line: len(self.headings.fields(line)))
        fields = {name: at for name, at in self.headings.fields(named).items() if at not in days}
        fields = {name: at for name, at in fields.items() if name == "shift" or name not in LIST_FIELDS}
        last = max(fields.values(), default=min(named.texts, default=0))
        days = days or {at: Day(turn=at) for at in named.texts if at > last}
        repeats = [step(*each) == 0 for each in pairwise(list(days.values())[: FEW + 1])]
        if repeats == [True, False, False]:
            days = dict(list(days.items())[1:])  # The first date stands in the corner too.
        # Where each day takes several columns, a CSV file has its heading over only the first.
        widths = {b - a for a, b in pairwise(days)}
        width = widths.pop() if len(widths) == 1 else 1
        days = {at + part: day for at, day in days.items() for part in range(width)}
        is_under_a_week = before and 0 < len(before.days) <= len(DAYS) and not named.view.is_turned
        if before and is_under_a_week and "name" not in fields:
            # A wall calendar gives its weekdays once, and then a line of numbers for each week.
            days = {
                at: day if day.month else day.joined(Day(before.days.get(at, day).weekday))
                for at, day in days.items()
            }
        return Table(headings, named, fields, days)

    def _side_by_side(self, table: Table) -> Iterator[Table]:
        if not (cuts := list(_cuts(table)) if table.days else []):
            yield table
        for places in (range(*ends) for ends in pairwise([0, *cuts, _NO_END]) if cuts):
            above, headings, body = (
                _within(each, places) for each in (table.above, table.headings, table.body)
            )
            if days := {at: day for at, day in table.days.items() if at in places}:
                yield replace(self._grid(headings or table.headings, days, None), body=body, above=above)
            else:
                yield from replace(self, aim=None).tables([*above, *headings, *body])


def _within(lines: Sequence[Line], places: range) -> list[Line]:
    return [own for line in lines if (own := line.within(places)).texts]


def _cuts(table: Table) -> Iterator[int]:
    """A further column of names or shifts starts another table."""
    filled = {at for line in (*table.headings, *table.staff) for at in line.texts}
    labels = {text for line in table.body for text in table.side(line) if look(text).is_name}
    names = [at for at in sorted(filled) if _is_a_side(table, at, labels)]
    for first, second in pairwise(names):
        days = [at for at in range(first, second) if at in table.days]
        blanks = [at for at in range(max(days, default=first) + 1, second) if at not in filled]
        is_before_the_days = second < min(table.days) and table.heading.view.is_turned
        if blanks and (days or is_before_the_days):
            yield blanks[-1]
        elif days and second < max(table.days):
            yield second


def _is_a_side(table: Table, place: int, labels: set[str]) -> bool:
    """Whether the column is headed as names, holds names, or repeats what stands before the days."""
    heading = look(table.heading.text(place))
    fields = {name for _, name in heading.fields}
    is_plain = fields <= {"date", "shift"} and heading.label != "remark"
    repeats = most(text in labels for text in table.column(place, table.body))
    if place in table.days:  # The first date may stand in the corner too.
        is_twice = step(table.days[place], table.days.get(place + 1, Day())) == 0
        return repeats and is_twice and table.holds_names(place)
    return "name" in fields or (is_plain and (repeats or table.holds_names(place)))
