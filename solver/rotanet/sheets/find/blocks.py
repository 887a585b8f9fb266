"""Cuts a sheet into upright tables, wherever they are stacked or stand side by side. No rule sees that."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

from rotanet.problems.wards.week import DAYS
from rotanet.sheets.cells import Line
from rotanet.sheets.find.days import A_WORKING_WEEK, ORDERS, Day, Days, days_in, month_of, read_date, step
from rotanet.sheets.find.looks import CONTRACT_FIELDS, LIST_FIELDS, look
from rotanet.sheets.find.pointing import Aim
from rotanet.sheets.find.table import FEW, NEARLY_ALL, Table, fields_in, setting_in
from rotanet.sheets.languages import Language, common_languages
from rotanet.sheets.rules import most
from rotanet.sheets.senses import LONE_TIME

_MOST_HEADING_LINES = 4
_SAMPLE = 200  # Lines under a heading that show what its columns hold.
_MOST_TITLES = 10


class Cutter:
    """`line_marks` and `field_marks` are the reading's rows and columns, exchanged if the sheet is turned."""

    def __init__(
        self,
        languages: Sequence[Language],
        line_marks: Mapping[str, str],
        field_marks: Mapping[str, str],
        layout: str | None,
        aim: Aim | None = None,
    ) -> None:
        self._languages, self._line_marks, self._layout, self._aim = languages, line_marks, layout, aim
        self._days = cache(lambda line: days_in(line.texts, languages))
        self._fields = cache(lambda line: fields_in(line, field_marks))

    def tables(self, lines: Sequence[Line]) -> list[Table]:
        stacked: list[Table] = []
        above: list[Line] = []
        at = 0
        while at < len(lines):
            before = stacked[-1] if stacked else None
            if table := self._table_at(lines[at : at + _SAMPLE], before, len(above)):
                table.above = [] if stacked else above
                stacked.append(table)
            else:
                (before.body if before else above).append(lines[at])
            at += len(table.headings) if table else 1
        return [each for table in stacked for each in self._side_by_side(table)]

    def _table_at(self, lines: Sequence[Line], before: Table | None, titles: int) -> Table | None:
        line, aim = lines[0], self._aim
        mark = line.mark_in(self._line_marks)
        if aim and aim.is_heading(line, before):
            known = _joined(self._days(line), self._days(lines[1]) if lines[1:] else {})
            return self._grid([line], aim.days(line, known), before)
        if mark not in (None, "heading") or (aim and not before):
            return None
        if not mark and (_has_a_contract(line, before) or (setting_in(line) and len(line.texts) == 2)):
            return None
        headings, days = self._headings(lines, before, is_marked=bool(mark))
        fields = self._fields(line)
        if self._layout != "list" and (
            days or (mark and not fields.keys() & {*LIST_FIELDS, *CONTRACT_FIELDS})
        ):
            return self._grid(headings, days, before)
        if line.view.is_turned:
            return None
        may_guess = not before and titles < _MOST_TITLES
        listed = _list_fields(lines, fields, may_guess)
        if listed or (self._layout == "list" and (mark or not before)):
            return Table([line], line, listed or dict(fields), {}, is_list=True)
        if not (
            mark or ("name" in fields and fields.keys() & {"surname", "grade", *CONTRACT_FIELDS, "prefers"})
        ):
            return None
        own = {name: at for name, at in fields.items() if name not in LIST_FIELDS}
        is_repeated = (
            before
            and own.items() <= before.fields.items()
            and not most(at in before.days for at in line.texts)
        )
        # The same headings again stand over more of the same grid.
        return None if before and before.days and is_repeated else Table([line], line, own, {})

    def _headings(
        self, lines: Sequence[Line], before: Table | None, is_marked: bool
    ) -> tuple[list[Line], Days]:
        """Weekdays, dates and the names of the fields may each have a line."""
        headings, fields = [lines[0]], self._fields(lines[0])
        days = self._days(lines[0]) or self._short_week(lines[0], before)
        if before and before.days and not is_marked and _only_counts(lines[0], days, before):
            return headings, {}
        if (
            not days
            and "name" in fields
            and not lines[0].view.is_turned
            and not fields.keys() >= {"date", "shift"}
        ):
            days = days_in(lines[0].texts, common_languages()[:1], least=2)
            days = days or {at: day for at, day in self._any_days(lines[0]).items() if day.date}
        for line in lines[1:_MOST_HEADING_LINES] if days or "name" in fields else ():
            more = self._days(line) or _numbers_under(line, days) or (self._any_days(line) if days else {})
            is_whole = most(at in more for at in line.texts if at in days) and not _only_counts(line, more)
            adds = _parts(more) - _parts(days) or line.texts == headings[-1].texts
            adds_days = more and (not days or (is_whole and adds))
            others = [look(text) for at, text in line.texts.items() if at not in more]
            is_data = any(each.amount is not None or each.is_contract for each in others)
            names_fields = "name" in self._fields(line) and not (
                is_data or any(each.is_code for each in others)
            )
            is_near = line.number <= headings[-1].number + 2
            if not (is_near and (adds_days or names_fields)) or line.mark_in(self._line_marks) not in (
                None,
                "heading",
            ):
                break
            headings.append(line)
            days = _joined(days, more)
        return headings, days

    def _any_days(self, line: Line) -> Days:
        """However few there are. Bare numbers are left out, since so few could be anything."""
        return {
            at: day for at, day in days_in(line.texts, common_languages()[:1], 1).items() if not day.is_bare
        }

    def _short_week(self, line: Line, before: Table | None) -> Days:
        """The last of several weeks may have only a day or two, which follow on from the week before."""
        inside = [at for at in line.texts if at in before.days] if before else []
        if not before or not 0 < len(inside) < len(DAYS) or len(before.days) > len(DAYS):
            return {}
        label = look(line.within(range(inside[0])).label)
        days = self._any_days(line) or _numbers(line, inside)
        is_same = (
            label.words in ("", look(before.heading.label).words) or label.fields or label.label == "caption"
        )
        last = before.days[max(before.days)]
        follows = set(days) == set(inside) and all(step(a, b) == 1 for a, b in pairwise(days.values()))
        return (
            days
            if is_same and follows and (not days[inside[0]].is_bare or step(last, days[inside[0]]) == 1)
            else {}
        )

    def _grid(self, headings: list[Line], days: Days, before: Table | None) -> Table:
        named = max(headings, key=lambda line: len(self._fields(line)))
        fields = {
            name: at
            for name, at in self._fields(named).items()
            if at not in days and (name == "shift" or name not in LIST_FIELDS)
        }
        last = max(fields.values(), default=next(iter(named.texts), 0))
        days = days or {at: Day(turn=at) for at in named.texts if at > last}
        # Where each day takes several columns, a CSV file has its heading over only the first.
        widths = {b - a for a, b in pairwise(days)}
        width = widths.pop() if len(widths) == 1 else 1
        days = {at + part: day for at, day in days.items() for part in range(width)}
        if before and 0 < len(before.days) <= len(DAYS) and "name" not in fields:
            # A wall calendar gives its weekdays once, and then a line of dates for each week.
            days = {at: day.joined(Day(before.days.get(at, Day()).weekday)) for at, day in days.items()}
        return Table(headings, named, fields, days)

    def _side_by_side(self, table: Table) -> Iterator[Table]:
        """A further column of names starts another table."""
        cuts = list(_cuts(table))
        if not cuts or self._aim:
            yield table
            return
        for places in (range(*ends) for ends in pairwise([0, *cuts, 2**31])):
            above, headings, body = (
                [own for line in lines if (own := line.within(places)).texts]
                for lines in (table.above, table.headings, table.body)
            )
            if days := {at: day for at, day in table.days.items() if at in places}:
                yield replace(self._grid(headings, days, None), body=body, above=above)
            else:
                yield from self.tables([*above, *headings, *body])


def _cuts(table: Table) -> Iterator[int]:
    if not table.days:
        return
    filled = {at for line in (*table.headings, *table.staff) for at in line.texts}
    headings = {at: look(table.heading.text(at)) for at in sorted(filled - table.days.keys())}
    heads = {at: {name for _, name in each.fields} for at, each in headings.items()}
    names = [
        at
        for at, each in headings.items()
        if "name" in heads[at] or (table.holds_names(at) and not (each.fields or each.label == "remark"))
    ]
    for first, second in pairwise(names):
        between = range(first + 1, second)
        days = [at for at in between if at in table.days]
        blanks = [at for at in between if at not in filled and at > max(days, default=0)]
        is_same = most(name in table.column(first, table.body) for name in table.column(second, table.body))
        if days and (blanks or is_same or second < max(table.days)):
            yield blanks[0] if blanks else second
        elif blanks and second < min(table.days) and "name" in heads[first] & heads[second]:
            yield blanks[-1]


def _list_fields(lines: Sequence[Line], headed: Mapping[str, int], may_guess: bool) -> dict[str, int]:
    """The fields of the list that the first line heads, by its words and by what stands under them."""
    line, fields = lines[0], dict(headed)
    is_labelled = "shift" in fields or look(line.label).label == "demand"
    if (
        len(line.texts) < 2
        or len(lines) < 2
        or not (may_guess or is_labelled or fields.keys() & {"date", "start"})
    ):
        return {}
    under = {at: [text for each in lines[1:] if (text := each.text(at))] for at in line.texts}
    if "name" in fields and days_in(dict(enumerate(under[fields["name"]])), common_languages(), FEW).values():
        if not most(look(text).shape == "numbered" for text in under[fields["name"]]):
            return {}  # The days run down the side, under the corner of a grid.
    start = LONE_TIME.fullmatch(lines[1].text(fields.get("start")))
    if start and start["date"] and "name" in fields:
        fields = {"date": fields["start"], **fields}
    for at, texts in under.items() if may_guess and "date" not in fields else ():
        if (
            2 * len(set(texts)) <= len(texts)
            and not _is_a_date(line.text(at))
            and most(map(_is_a_date, texts))
        ):
            fields.setdefault("date", at)
    free = [at for at in under if at not in fields.values() and not look(line.text(at)).label]
    figures = [at for at in under if most(look(text).amount is not None for text in under[at][:FEW])]
    if "date" not in fields:
        counts = [at for at in figures if at not in (next(iter(under)), fields.get("grade"))]
        is_first = "wanted" in fields or may_guess or fields.get("shift") in (None, next(iter(under)))
        is_staff = fields.keys() & {"contract", "fte"} or fields.get("name") not in (None, *counts)
        return (
            fields | {"shift": fields.get("shift", next(iter(under)))}
            if is_labelled and counts and is_first and not is_staff
            else {}
        )
    codes = [at for at in free if most((look(text).is_code for text in under[at]), NEARLY_ALL)]
    repeats = 2 * len(set(under[fields["date"]])) <= len(under[fields["date"]])
    if len(codes) == 1 and repeats and not fields.keys() & {"shift", "start"}:
        fields["shift"] = codes[0]
    if "name" in fields:
        is_hired = look(line.text(fields["date"])).words == "start date" and "until" not in fields
        is_staff = fields.keys() & {"grade", *CONTRACT_FIELDS} and not fields.keys() & {"shift", "start"}
        return {} if is_hired or is_staff else fields
    return fields if fields.keys() & {"shift", "wanted"} and len(codes) <= 1 else {}


def _is_a_date(text: str) -> bool:
    days = (read_date(text, order, month_of(text, common_languages())) for order in ORDERS)
    return any(day and day.date for day in days)


def _has_a_contract(line: Line, table: Table | None) -> bool:
    return bool(table and table.text(line, "name") and look(table.contract_text(line)).is_contract)


def _only_counts(line: Line, days: Days, before: Table | None = None) -> bool:
    """A short run such as 1, 2, 3 may be demand, if the line has a label of its own."""
    label = look(line.within(range(min(days, default=0))).label)
    is_heading = label.fields or label.words in (
        "",
        "days",
        look(before.heading.label).words if before else "",
    )
    is_bare = all(day.is_bare for day in days.values())
    return (
        bool(days)
        and is_bare
        and len(days) <= A_WORKING_WEEK * 2
        and label.is_shift
        and not (is_heading and (not before or label.words == look(before.heading.label).words))
    )


def _parts(days: Days) -> set[int]:
    return {part for day in days.values() for part, value in enumerate(day[:4]) if value is not None}


def _joined(days: Days, more: Days) -> Days:
    """A line of dates says which columns are days. A line of weekdays may run on past a month's end."""
    dated = [each for each in (days, more) if any(day.day for day in each.values())]
    places = max(dated or (days, more), key=len)
    return {at: days.get(at, Day()).joined(more.get(at, Day())) for at in sorted(places)}


def _numbers(line: Line, places: Sequence[int]) -> Days:
    amounts = {at: look(line.text(at)).amount for at in places}
    return {at: Day(day=int(amount)) for at, amount in amounts.items() if amount and amount.is_integer()}


def _numbers_under(line: Line, weekdays: Days) -> Days:
    """The first week of a month may have too few numbers to be known alone."""
    days = _numbers(line, [at for at in line.texts if at in weekdays]) if _parts(weekdays) == {0} else {}
    is_first_week = [day.day for day in days.values()] == list(range(1, len(line.texts) + 1))
    return days if is_first_week else {}
