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
        for start in (
            min(each.fields.values()) for each in stacked if each.fields and not (each.days or each.is_list)
        ):
            is_beside = any(each.days and max(each.days) < start for each in stacked)
            if is_beside and not any(line.text(start - 1) for line in lines):
                return [
                    each
                    for places in (range(start), range(start, _NO_END))
                    for each in self.tables(_within(lines, places))
                ]
        return [each for table in stacked for each in self._side_by_side(table)]

    def _table_at(self, lines: Sequence[Line], before: Table | None, is_near_the_top: bool) -> Table | None:
        line, aim = lines[0], self.aim
        mark, fields = line.mark_in(self.headings.marks), self.headings.fields(line)
        if aim and aim.fields:
            return (
                Table([line], line, dict(aim.fields), {}, is_list=True)
                if line.number == aim.heading
                else None
            )
        if aim and aim.is_heading(line, before):
            headings, days = self.headings.of_a_grid(lines, None)
            headings = [each for each in headings if before or each is line or each.number < aim.lines.start]
            return self._grid(headings, aim.days(line, days), before)
        has_a_contract = before and before.text(line, "name") and look(before.contract_text(line)).is_contract
        is_exported = before and before.is_exported and before.text(line, "grade").isdigit()
        is_data = (
            has_a_contract
            or is_exported
            or line.label.endswith((": at work", ": wanted"))
            or (setting_in(line) and len(line.texts) < FEW)
        )
        if mark not in (None, "heading") or (aim and not before) or (is_data and not mark):
            return None
        headings, days = self.headings.of_a_grid(lines, before)
        if self.layout != "list" and (
            days or (mark and not fields.keys() & {*LIST_FIELDS, *CONTRACT_FIELDS})
        ):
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
        is_repeated = (
            before
            and before.days
            and own.items() <= before.fields.items()
            and before.days.keys().isdisjoint(line.texts)
        )
        return Table([line], line, own, {}) if is_staff and not is_repeated else None

    def _grid(self, headings: list[Line], days: Days, before: Table | None) -> Table:
        named = max(headings, key=lambda line: len(self.headings.fields(line)))
        fields = {name: at for name, at in self.headings.fields(named).items() if at not in days}
        fields = {name: at for name, at in fields.items() if name == "shift" or name not in LIST_FIELDS}
        last = max(fields.values(), default=min(named.texts, default=0))
        days = days or {at: Day(turn=at) for at in named.texts if at > last}
        if len(dates := list(days.values())) > FEW and [
            step(*each) == 0 for each in pairwise(dates[: FEW + 1])
        ] == [True, False, False]:
            days = dict(list(days.items())[1:])  # The first date stands in the corner too.
        # Where each day takes several columns, a CSV file has its heading over only the first.
        widths = {b - a for a, b in pairwise(days)}
        width = widths.pop() if len(widths) == 1 else 1
        days = {at + part: day for at, day in days.items() for part in range(width)}
        if (
            before
            and 0 < len(before.days) <= len(DAYS)
            and "name" not in fields
            and not before.heading.view.is_turned
        ):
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
    heads = {
        at: {name for _, name in look(table.heading.text(at)).fields}
        for at in sorted(filled - table.days.keys())
    }
    repeat = {at for at in heads if most(text in labels for text in table.column(at, table.body))}
    are_plain = [
        at
        for at in heads
        if heads[at] <= {"date", "shift"} and look(table.heading.text(at)).label != "remark"
    ]
    names = [
        at
        for at in heads
        if "name" in heads[at] or (at in are_plain and (at in repeat or table.holds_names(at)))
    ]
    for first, second in pairwise(names):
        days = [at for at in range(first, second) if at in table.days]
        blanks = [
            at for at in range(max(days, default=first), second) if at not in filled and at not in table.days
        ]
        if days and (blanks or second < max(table.days) or (second in repeat and second < max(filled))):
            yield blanks[-1] if blanks else second
        elif (
            blanks
            and second < min(table.days)
            and (table.heading.view.is_turned or "name" in heads[first] & heads[second])
        ):
            yield blanks[-1]
