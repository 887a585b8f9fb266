"""The tables on a sheet, and what each of their lines and columns holds."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise

from rotanet.formats.grid import Sheet
from rotanet.sheets.cells import Line, View
from rotanet.sheets.codes import amount_in, is_contract, number_in, tidy
from rotanet.sheets.find import headings
from rotanet.sheets.find.days import A_WORKING_WEEK, Day, Days, days_in, month_of
from rotanet.sheets.find.headings import CONTRACT_FIELDS, LIST_FIELDS, fields_in
from rotanet.sheets.find.roles import Classifier, Table, has_shift_rows, setting_in
from rotanet.sheets.languages import Language, common_languages, every_language
from rotanet.sheets.reading import UNUSED, Reading
from rotanet.sheets.senses import LONE_TIME, is_shift_label

_DAYS_DOWN = ", days down"
_CONTINUES = re.compile(r"(dates?|days?|week\b.*|w/c.*)?")


@dataclass
class Found:
    view: View
    layout: str
    languages: Sequence[Language]
    tables: list[Table] = field(default_factory=list)
    roles: dict[Line, str] = field(default_factory=dict)  # For every line, in a table or not.

    @property
    def has_days(self) -> bool:
        return any(
            each.lines_of("nurse", "demand", "entry") for each in self.tables if each.days or each.is_list
        )

    @property
    def names_its_days(self) -> bool:
        """Whether they are more than bare numbers."""
        days = (day for each in self.tables for day in each.days.values())
        return any(each.is_list for each in self.tables) or any(
            day.weekday is not None or day.month for day in days
        )

    @property
    def may_be_in_another_language(self) -> bool:
        """No weekday or month was found, though there is room for them."""
        if self.has_days:
            bare = [
                each
                for each in self.tables
                if any(day.weekday is day.month is None for day in each.days.values())
            ]
            above = [
                text for each in bare[:1] for line in (*each.titles, *each.headings) for text in line.texts
            ]
            return bool(bare) and not any(
                month_of(text, self.languages) for text in (*above, self.view.sheet.name)
            )
        if self.tables:
            return any(len(each.heading.filled) - len(each.fields) >= A_WORKING_WEEK for each in self.tables)
        return True


def find_tables(sheet: Sheet, reading: Reading) -> Found:
    layout = reading.layouts.get(sheet.name)
    if layout == UNUSED:
        return Found(View(sheet, False), UNUSED, ())
    views = [View(sheet, layout.endswith(_DAYS_DOWN))] if layout else [View(sheet, False), View(sheet, True)]

    def best_in(languages: Sequence[Language]) -> Found:
        across = _Scan(views[0], reading, layout, languages).run()
        turned = (_Scan(view, reading, layout, languages).run() for view in views[1:])
        if across.has_days and not across.names_its_days:
            # Nurse 1, Nurse 2 and so on look like days too.
            return next((each for each in turned if each.has_days and each.names_its_days), across)
        return across if across.has_days else next((each for each in turned if each.has_days), across)

    found = best_in(common_languages())
    return best_in(every_language()) if found.may_be_in_another_language else found


class _Scan:
    """One sheet, from the top. Whatever is above the first heading is a title."""

    def __init__(
        self, view: View, reading: Reading, layout: str | None, languages: Sequence[Language]
    ) -> None:
        self._lines, self._layout, self._languages = view.lines, layout, languages
        self._line_marks, self._field_marks = reading.rows, reading.columns
        if view.is_turned:
            self._line_marks, self._field_marks = reading.columns, reading.rows
        self._found = Found(view, UNUSED, languages)
        self._days = cache(self._days_in)

    def run(self) -> Found:
        found, place = self._found, 0
        classifier = Classifier(None)
        while place < len(self._lines):
            line = self._lines[place]
            mark = line.mark_in(self._line_marks)
            if mark in (None, "heading") and (table := self._table_at(place, classifier, mark == "heading")):
                table.titles = [
                    each
                    for each in self._lines[max(0, place - 6) : place]
                    if found.roles[each] in ("title", "caption", "key", UNUSED)
                ]
                found.tables.append(table)
                found.roles |= dict.fromkeys(table.headings, "heading")
                classifier = Classifier(table)
                place += len(table.headings)
                continue
            found.roles[line] = classifier.take(line, mark)
            place += 1
        self._finish()
        return found

    def _finish(self) -> None:
        found = self._found
        if found.tables and found.tables[0].days:
            first = found.tables[0]
            above = (line for line, role in found.roles.items() if role == "title")
            first.roles |= {
                line: "demand" for line in above if first.has_numbers(line) and is_shift_label(line.label)
            }
        for table in found.tables:
            table.settle(self._line_marks)
            wanted = (self._layout or "").startswith("shifts") if self._layout else has_shift_rows(table)
            if wanted and table.days:
                table.take_as_shifts(self._line_marks)
            found.roles |= table.roles
        if used := [table for table in found.tables if table.roles]:
            kind = "list" if used[0].is_list else "shifts" if used[0].lines_of("entry") else "people"
            found.layout = kind + _DAYS_DOWN * found.view.is_turned
        found.layout = self._layout or found.layout

    def _table_at(self, place: int, classifier: Classifier, is_marked: bool) -> Table | None:
        line, before = self._lines[place], classifier.table
        if not is_marked and (
            classifier.is_plainly_a_nurse(line) or (setting_in(line) and len(line.filled) == 2)
        ):
            return None
        fields = fields_in(line, self._field_marks)
        if not is_marked and self._days(line) and before and self._only_counts(line, before):
            return None
        lines = self._heading_lines(place, fields)
        days: Days = {}
        may_be_few = "name" in fields and not fields.keys() >= {"date", "shift"}
        for each in lines:
            found = self._days(each) or (self._days_in(each, 2) if may_be_few else {})
            days = _joined(days, found or _numbers_under(each, days))
        days = days or self._short_week(line, before)
        named = max(lines, key=lambda each: len(fields_in(each, self._field_marks)))
        fields = fields_in(named, self._field_marks)
        if self._layout != "list" and (
            days or (is_marked and not fields.keys() & {*LIST_FIELDS, *CONTRACT_FIELDS})
        ):
            return self._grid(lines, named, fields, days, before)
        if self._found.view.is_turned:
            return None
        if "date" not in fields and "name" in fields and self._starts_on_a_date(place, fields):
            fields = {"date": fields["start"], **fields}
        if self._heads_a_list(place, fields) or (self._layout == "list" and (is_marked or before is None)):
            return Table([line], line, self._with_marks(line, fields), {}, is_list=True)
        is_staff = "name" in fields and fields.keys() & {"surname", "grade", *CONTRACT_FIELDS, "prefers"}
        if not (is_marked or is_staff) or (not is_marked and before and self._heads_demand(line, fields)):
            return None
        own = {name: at for name, at in self._with_marks(line, fields).items() if name not in LIST_FIELDS}
        # The same headings again, over more of the same table.
        return Table(
            [line],
            line,
            own,
            before.days if before and own.items() <= before.fields.items() else {},
            repeats=before,
        )

    def _heading_lines(self, place: int, fields: Mapping[str, int]) -> list[Line]:
        """Weekdays, dates and the names of the fields may each have a line."""
        lines = [self._lines[place]]
        if not (self._days(lines[0]) or "name" in fields):
            return lines
        for line in self._lines[place + 1 : place + 4]:
            if line.mark_in(self._line_marks) not in (None, "heading") or line.number > lines[-1].number + 2:
                break
            own, days = fields_in(line, self._field_marks), self._days(line)
            if any(is_contract(line.text(fields.get(name))) for name in CONTRACT_FIELDS):
                break
            days = days or _numbers_under(line, self._days(lines[-1]))
            known = [day for each in lines for day in self._days(each).values()]
            is_named = "name" in own and (len(own) > 1 or tidy(line.text(own["name"])).endswith("name"))
            is_count = (
                days
                and all(day.weekday is None for day in days.values())
                and is_shift_label(line.label)
                and tidy(line.label) not in ("day", "days")
                and line.filled[0] < min(days)
            )
            adds = any(day.weekday is not None for day in days.values()) != any(
                day.weekday is not None for day in known
            )
            if is_count or not (
                is_named
                or (days and (adds or not known or line.texts == lines[-1].texts or _more_dated(days, known)))
            ):
                break
            if days and known and not is_named and not _lines_up(days, self._days(lines[-1]) or days):
                break
            lines.append(line)
        return lines

    def _grid(
        self, lines: list[Line], named: Line, fields: dict[str, int], days: Days, before: Table | None
    ) -> Table:
        marks = {
            at: self._field_marks.get(named.field_key(at))
            for at in range(max(len(each.texts) for each in lines))
        }
        fields = {
            name: at
            for name, at in fields.items()
            if at not in days and (name == "shift" or name not in LIST_FIELDS)
        }
        fields = {
            name: at for name, at in fields.items() if marks[at] or self._is_of_the_grid(named, at, days)
        }
        fields = self._with_marks(named, fields)
        days = days or {
            at: Day() for at in named.filled if at > max(fields.values(), default=named.filled[0])
        }
        days = {at: day for at, day in _widened(days).items() if marks.get(at) in (None, "day")}
        days = dict(sorted(({at: Day() for at, mark in marks.items() if mark == "day"} | days).items()))
        labels = [
            at for at in named.filled if at not in days and headings.DEMAND.fullmatch(tidy(named.text(at)))
        ]
        is_demand = bool(labels and "name" not in fields) or bool(
            before and self._heads_demand(named, fields)
        )
        if is_demand:
            grades = (at for at in named.filled if tidy(named.text(at)).startswith(("grade", "level")))
            fields = {name: at for name, at in fields.items() if name == "grade"} | dict(
                zip(["grade"], grades, strict=False)
            )
            fields |= dict(zip(["name"], labels, strict=False))
        elif (
            before
            and before.days
            and not before.is_demand
            and "name" not in fields
            and not days.keys() & before.fields.values()
            and days
        ):
            fields = before.fields | fields
            days = _under_weekdays(days, before.days)
        return Table(
            lines,
            named,
            fields,
            days,
            is_demand=is_demand,
            unused={at for at, mark in marks.items() if mark == UNUSED},
        )

    def _is_of_the_grid(self, heading: Line, place: int, days: Days) -> bool:
        """Names may be beside an id, and a table under days that run down has headings of its own."""
        is_below = self._found.view.is_turned and days and place > max(days) + 1
        return not (is_below or headings.is_an_id(heading.text(place)))

    def _with_marks(self, line: Line, fields: dict[str, int]) -> dict[str, int]:
        """A column with no heading is marked by its letter."""
        blank = (at for at in range(max(len(each.texts) for each in self._lines)) if not line.text(at))
        marked = (
            (self._field_marks.get(line.field_key(at)), at) for at in (blank if self._field_marks else ())
        )
        return fields | {role: at for role, at in marked if role and role not in (UNUSED, "day")}

    def _heads_demand(self, line: Line, fields: Mapping[str, int]) -> bool:
        """Staff or Nurses may head demand as well as names, but then there are no contracts."""
        has_contracts = any(table.fields.keys() & CONTRACT_FIELDS for table in self._found.tables)
        is_vague = "name" in fields and not tidy(line.text(fields["name"])).endswith("name")
        return (
            is_vague and has_contracts and not fields.keys() & CONTRACT_FIELDS and self._next_is_demand(line)
        )

    def _next_is_demand(self, line: Line) -> bool:
        return any(is_shift_label(each.label) for each in self._lines[self._lines.index(line) + 1 :][:1])

    def _starts_on_a_date(self, place: int, fields: Mapping[str, int]) -> bool:
        starts = (
            LONE_TIME.fullmatch(line.text(fields.get("start"))) for line in self._lines[place + 1 : place + 2]
        )
        return any(match and match["date"] for match in starts)

    def _heads_a_list(self, place: int, fields: Mapping[str, int]) -> bool:
        line, following = self._lines[place], self._lines[place + 1 : place + 2]
        if not following or (fields.keys() & {"contract", "fte"} and "date" not in fields):
            return False
        if "date" in fields:
            is_hired = tidy(line.text(fields["date"])) == "start date" and "until" not in fields
            has_what = fields.keys() & {"shift", "start"} or not fields.keys() & {"grade", *CONTRACT_FIELDS}
            return not is_hired and bool(
                ("name" in fields and has_what) or "wanted" in fields or "shift" in fields
            )
        is_labelled = "shift" in fields or headings.DEMAND.fullmatch(tidy(line.label))
        counts = {at for at in following[0].filled[1:] if number_in(following[0].text(at)) is not None}
        counts -= {fields.get("grade")}
        are_headed = len({line.text(at) for at in counts} - {""}) == len(counts)
        is_first = (
            "wanted" in fields
            or fields.get("shift", line.filled[0]) == line.filled[0]
            or not self._found.tables
        )
        return bool(
            is_labelled
            and counts
            and are_headed
            and is_first
            and ("name" not in fields or fields["name"] in counts)
        )

    def _only_counts(self, line: Line, before: Table) -> bool:
        """1, 2, 3 and so on may be demand."""
        is_bare = all(day.weekday is None and day.month is None for day in self._days(line).values())
        return (
            is_bare
            and line.filled[0] not in self._days(line)
            and is_shift_label(line.label)
            and bool(before.days)
        )

    def _short_week(self, line: Line, before: Table | None) -> Days:
        """The last of several weeks may have only a day or two."""
        if not before or not before.days or before.is_demand:
            return {}
        label = " ".join(tidy(line.text(at)) for at in line.filled if at not in before.days)
        if not (_CONTINUES.fullmatch(label) or line.label == before.heading.label):
            return {}
        days = self._days_in(line, 1)
        numbers = [amount_in(line.text(at)) for at in line.filled if at in before.days]
        last = list(before.days.values())[-1].day
        if not days and len(numbers) == 1 and last and numbers[0] == last + 1:
            days = {line.filled[-1]: Day(day=last + 1)}
        if any(0 < (amount or 0) < 100 and (amount or 0) % 1 for amount in numbers):
            return {}  # 12.5 is hours.
        is_bare = all(day.weekday is None and day.month is None for day in days.values())
        numbered = [day.day for day in days.values()]
        is_next = bool(numbered and last and numbered[0] in (last + 1, int(last >= 28)))
        follows = not is_bare or (is_next and len(set(numbered)) == len(numbered))
        return days if follows and set(days) == set(line.filled) & set(before.days) else {}

    def _days_in(self, line: Line, least: int = A_WORKING_WEEK) -> Days:
        return days_in(
            line.texts, self._languages if least == A_WORKING_WEEK else common_languages()[:1], least
        )


def _joined(days: Days, more: Days) -> Days:
    """A line of dates says which columns are days. A line of weekdays may run on past a month's end."""
    dated = [each for each in (days, more) if any(day.day for day in each.values())]
    places = max(dated or (days, more), key=len)
    return {at: days.get(at, Day()).joined(more.get(at, Day())) for at in sorted(places)}


def _numbers_under(line: Line, weekdays: Days) -> Days:
    """The first week of a month may have too few numbers to be known alone."""
    numbers = {at: number_in(line.text(at)) for at in line.filled}
    are_weekdays = weekdays and not any(day.day for day in weekdays.values())
    is_first_week = (
        list(numbers.values()) == list(range(1, len(numbers) + 1)) and numbers.keys() <= weekdays.keys()
    )
    return {at: Day(day=number) for at, number in numbers.items()} if are_weekdays and is_first_week else {}


def _widened(days: Days) -> Days:
    """Where each day takes several columns, a CSV file has its heading over only the first."""
    widths = {b - a for a, b in pairwise(days)}
    width = widths.pop() if len(widths) == 1 else 1
    return {at + step: day for at, day in days.items() for step in range(width)}


def _more_dated(days: Days, known: Sequence[Day]) -> bool:
    return any(day.day for day in days.values()) and not any(day.day for day in known)


def _lines_up(days: Days, others: Days) -> bool:
    return bool(days.keys() & others.keys())


def _under_weekdays(days: Days, above: Days) -> Days:
    """A wall calendar gives its weekdays once, and then a line of dates for each week."""
    is_a_week = len(above) <= 7
    return {
        at: day.joined(Day(above[at].weekday)) if is_a_week and at in above else day
        for at, day in days.items()
    }
