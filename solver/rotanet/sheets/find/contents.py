"""What the tables hold, whatever their layout: nurses, what is written for each day, and demand."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from rotanet import limits
from rotanet.errors import FaultsError, InputError
from rotanet.problems.wards.week import DAYS, SATURDAY, WHOLE_WEEK
from rotanet.sheets.cells import Cell, Line
from rotanet.sheets.codes import LEAVE, absence_in, amount_in, tidy
from rotanet.sheets.find.dating import (
    A_WEEK,
    UNDATED,
    Dates,
    Dating,
    check_no_gaps,
    check_span,
    is_dated,
)
from rotanet.sheets.find.days import day_and_shift
from rotanet.sheets.find.headings import LIST_FIELDS
from rotanet.sheets.find.lists import ListDay, list_days, weekdays_named
from rotanet.sheets.find.roles import Table, check_weeks, setting_in
from rotanet.sheets.find.tables import Found
from rotanet.sheets.reading import Interview
from rotanet.sheets.senses import LONE_TIME, sense_of

AT_WORK = "at work"
"""The code for a list's entry that names no shift."""

MARKS = ("x", "1", "✓", "✔", "√", "y")
_WITHDRAWN = re.compile(r"cancell?ed|rejected|declined|denied|refused|withdrawn|deleted")
_NO_ONE = re.compile(r"[\W_]*|none|n/?a|tb[acd]|vacant|open|unassigned|unfilled|nan|null")


@dataclass(eq=False)
class Person:
    name: Cell
    fields: dict[str, Cell] = field(default_factory=dict)
    days: dict[date, list[Cell]] = field(default_factory=dict)  # A cell that is blank is left out.
    further: set[Cell] = field(default_factory=set)  # Those of them that are on a nurse's further lines.
    is_listed: bool = False  # Whether a line is the nurse's own, and not just a name in a cell.


@dataclass(eq=False)
class Wanted:
    """A line of demand. Its figures are by date, or by weekday where they hold for every week."""

    label: Cell
    line: Line
    figures: dict[date | int, Cell]
    is_headed: bool  # Whether a heading says that it is demand.
    grade: str = ""


@dataclass
class Contents:
    days: list[date] = field(default_factory=list)  # Every day from the first to the last.
    closed: set[date] = field(default_factory=set)  # Weekend days that the sheet leaves out.
    people: list[Person] = field(default_factory=list)
    demand: list[Wanted] = field(default_factory=list)
    settings: dict[str, Cell] = field(default_factory=dict)
    headings: dict[str, Cell] = field(default_factory=dict)  # Of each field that the nurses have.
    is_a_plain_grid: bool = True

    def setting(self, name: str) -> str:
        return self.settings[name].text if name in self.settings else ""


def gather(sheets: Sequence[Found], interview: Interview, file_name: str) -> Contents:
    return _Gathering(interview, file_name).run(sheets)


class _Gathering:
    def __init__(self, interview: Interview, file_name: str) -> None:
        self._interview, self._dating = interview, Dating(interview, file_name)
        self._contents, self._file_name = Contents(), file_name
        self._people: dict[str, Person] = {}
        self._gridded: dict[date, Table] = {}
        self._in_a_grid: set[Person] = set()
        self._listed: list[tuple[Person, ListDay, Cell]] = []

    def run(self, sheets: Sequence[Found]) -> Contents:
        contents = self._contents
        tables = [(table, found) for found in sheets for table in found.tables]
        dates: dict[Table, Dates] = {}
        # Staff lists set the nurses' order, and demand needs the days of the nurses' tables.
        has_nurses = {id(found) for table, found in tables if table.days and table.lines_of("nurse", "entry")}
        is_a_staff_list = {table for table, _ in tables if not (table.days or table.is_list)}
        for table, found in sorted(
            tables, key=lambda each: (each[0] not in is_a_staff_list, id(each[1]) not in has_nurses)
        ):
            if table.is_list:
                self._take_list(table, found)
                continue
            if table.repeats and table.repeats.days is table.days:
                dates[table] = dates.get(table.repeats, {})
            elif table.days and table.lines_of("nurse", "entry", "demand"):
                seen = (
                    self._people.get(tidy(self._name(table, line).text)) for line in table.lines_of("nurse")
                )
                dates[table] = self._dating.dates_of(
                    table, found.languages, any(each in self._in_a_grid for each in seen)
                )
            self._take_weeks(table, dates.get(table, {}))
        for found in sheets:
            for line in (line for line, role in found.roles.items() if role == "setting"):
                if setting := setting_in(line):
                    contents.settings[setting[0]] = line.cell(setting[1])
        people = list(self._people.values())
        contents.people = sorted(
            people, key=lambda each: "" if each.is_listed else _in_natural_order(each.name.text)
        )
        if len(people) > limits.MAX_NURSES:
            raise InputError(f"There are {len(people):,} nurses, and the limit is {limits.MAX_NURSES:,}.")
        self._settle_the_days()
        return contents

    def _settle_the_days(self) -> None:
        contents = self._contents
        wanted = {day for each in contents.demand for day in each.figures if isinstance(day, date)}
        listed = {day for _, day, _ in self._listed if isinstance(day, date)}
        given = sorted(self._gridded or listed | {day for day in wanted if is_dated(day) or not listed}) or [
            UNDATED + timedelta(day) for day in WHOLE_WEEK
        ]
        check_span(given)
        first, last = given[0], given[-1]
        if self._gridded:
            check_no_gaps(given, self._gridded[first])
            # A week that stops on Friday is closed at the weekend, and is no part-week.
            weekdays = {day.weekday() for day in given}
            while (
                len(given) >= SATURDAY
                and (after := last + timedelta(1)).weekday() >= SATURDAY
                and after.weekday() not in weekdays
            ):
                last = after
        contents.days = [first + timedelta(day) for day in range((last - first).days + 1)]
        contents.closed = set(contents.days) - set(given) if self._gridded else set()
        if contents.closed:
            names = " or ".join(DAYS[day] for day in sorted({each.weekday() for each in contents.closed}))
            self._interview.notices.append(f"The sheet has no {names}, so no one works then.")
        outside: list[Cell] = []
        for person, when, cell in self._listed:
            days = (
                [day for day in contents.days if day.weekday() == when] if isinstance(when, int) else [when]
            )
            for day in days if cell.text else ():
                (person.days.setdefault(day, []) if first <= day <= last else outside).append(cell)
        if outside and not is_dated(first):
            raise FaultsError(
                [f"{outside[0].place}: the list has dates, and the rota has only weekdays. Give both dates."]
            )
        if outside:
            self._interview.notices.append(
                f"{outside[0].place}, and {len(outside) - 1:,} more, are for days outside the rota."
            )

    def _take_weeks(self, table: Table, dates: Dates) -> None:
        """One heading of weekdays may serve several weeks, which a column numbers."""
        weeks = table.week_numbers(table.lines_of("nurse", "more", "entry"))
        if not any(weeks.values()) or len(set(dates.values())) > len(DAYS):
            self._take_grid(table, dates)
            return
        check_weeks(table.lines_of("nurse", "more", "entry"), weeks)
        for week in sorted(set(weeks.values())):
            roles = {line: role for line, role in table.roles.items() if weeks.get(line, 0) == week}
            self._take_grid(
                replace(table, roles=roles), {at: day + week * A_WEEK for at, day in dates.items()}
            )
            table.roles |= roles

    def _take_grid(self, table: Table, dates: Dates) -> None:
        contents = self._contents
        if table.lines_of("nurse", "entry"):
            self._gridded |= dict.fromkeys(dates.values(), table)
            contents.is_a_plain_grid &= not (table.heading.view.is_turned or table.lines_of("entry"))
        names = Counter(tidy(self._name(table, line).text) for line in table.lines_of("nurse"))
        has_several_lines = len(names) > 1 and 2 * sum(count > 1 for count in names.values()) > len(names)
        groups: list[list[Line]] = []
        for line in table.lines_of("nurse", "more"):
            is_same = groups and tidy(self._name(table, line).text) == tidy(
                self._name(table, groups[-1][0]).text
            )
            if groups and (table.roles[line] == "more" or (has_several_lines and is_same)):
                groups[-1].append(line)
            else:
                groups.append([line])
        seen: set[str] = set()
        tidied: set[str] = set()
        for lines in groups:
            name = self._name(table, lines[0])
            if name.text in seen:
                self._interview.faults.append(
                    name.fault(
                        "name",
                        f"An earlier nurse is also called {name.text}. Add an initial to tell them apart.",
                    )
                )
            # Two spellings on one table are two people, and on two tables one.
            is_namesake = tidy(name.text) in tidied
            seen.add(name.text)
            tidied.add(tidy(name.text))
            self._take_days(self._person(table, lines[0], name, is_namesake), table, lines, dates)
        self._take_shift_lines(table, dates)
        above = ""
        for line in table.lines_of("demand"):
            above = self._take_demand(table, line, dates, above)

    def _name(self, table: Table, line: Line) -> Cell:
        cell = line.cell(table.fields.get("name", line.filled[0]))
        return cell.saying(" ".join(dict.fromkeys([cell.text, table.text(line, "surname")])).strip())

    def _person(self, table: Table, line: Line, name: Cell, is_namesake: bool = False) -> Person:
        key = f"{name.text} {name.place}" if is_namesake else tidy(name.text)
        person = self._people.setdefault(key, Person(name))
        person.is_listed |= not table.is_list
        for each, place in table.fields.items():
            is_per_shift = (
                table.is_list
                and each == "hours"
                and not re.search("week|contract", tidy(table.heading.text(place)))
            )
            if each not in (*LIST_FIELDS, "name", "surname") and not is_per_shift:
                self._contents.headings.setdefault(each, table.heading.cell(place))
                if each not in person.fields or not person.fields[each].text:
                    person.fields[each] = line.cell(place)
        return person

    def _take_days(self, person: Person, table: Table, lines: Sequence[Line], dates: Dates) -> None:
        found: dict[date, list[Cell]] = {}
        self._in_a_grid |= {person} if dates else set()
        for line in lines:
            if line is not lines[0] and table.has_numbers(line) and not table.has_numbers(lines[0]):
                table.roles[line] = "hours"
                continue
            for place, day in dates.items():
                if line.text(place) and not (
                    line.cell(place).is_merged
                    and any(each.text == line.text(place) for each in found.get(day, []))
                ):
                    found.setdefault(day, []).append(_with_its_part(table, line, place, len(lines) > 1))
                    person.further |= {found[day][-1]} if line is not lines[0] else set()
        for day, cells in found.items():
            person.days.setdefault(day, []).extend(_joined(cells))

    def _take_shift_lines(self, table: Table, dates: Dates) -> None:
        label = None
        for line in table.lines_of("entry"):
            words = [line.cell(place) for place in line.filled if place < min(table.days)]
            own = line.cell(table.fields["name"]) if table.text(line, "name") else next(iter(words), None)
            label = own if own is not None else label
            for place, day in dates.items() if label else ():
                for name in _names_in(line.cell(place), self._people):
                    person = self._people.setdefault(tidy(name.text), Person(name))
                    person.days.setdefault(day, []).append(name.saying(label.text if label else ""))

    def _take_demand(self, table: Table, line: Line, dates: Dates, above: str) -> str:
        """A shift that is merged down its grades is left in only the first row of a CSV file."""
        name, grade = table.text(line, "name"), table.text(line, "grade")
        first_day = min(table.days, default=len(line.texts))
        shift = name or (above if "name" in table.fields and grade else "")
        others = [
            text for text in (*line.texts[:first_day], table.contract_text(line)) if text and text != grade
        ]
        figures: dict[date | int, Cell] = {day: line.cell(place) for place, day in dates.items()}
        counts = [
            at
            for at in line.filled[1:]
            if at != table.fields.get("grade") and amount_in(line.text(at)) is not None
        ]
        if not table.day_texts(line) and len(counts) == 1:
            figures, others = dict.fromkeys(WHOLE_WEEK, line.cell(counts[0])), [line.label]
        words = (
            [shift, table.contract_text(line) * bool(table.day_texts(line))]
            if shift and "grade" in table.fields
            else others
        )
        label = line.cell(line.filled[0]).saying(" ".join(dict.fromkeys(filter(None, words))))
        self._contents.demand.append(Wanted(label, line, figures, table.is_demand, grade))
        return shift

    def _take_list(self, table: Table, found: Found) -> None:
        self._contents.is_a_plain_grid &= "name" not in table.fields or "date" not in table.fields
        lines = table.lines_of("entry", "demand")
        days = list_days(table, lines, found.languages, self._interview, self._file_name)
        is_demand = "wanted" in table.fields or "name" not in table.fields or "date" not in table.fields
        # In a list of one name a row, a comma comes between a surname and a first name.
        names = {table.text(line, "name") for line in lines}
        parts = [part.strip() for name in names for part in re.split("[,;]", name)]
        may_be_several = "surname" not in table.fields and 2 * len(set(parts)) <= len(parts)
        more_names = [] if is_demand else table.name_places()[1:]
        names_shifts = 2 * sum(bool(table.text(line, "shift")) for line in lines) > len(lines)
        withdrawn: list[Line] = []
        merged: dict[tuple[str, str], Wanted] = {}
        for line in lines:
            if not is_demand:
                code = _code_in_list(table, line)
                # Where the other rows name a shift, a row that names none is not worked.
                if _is_withdrawn(table, line) or (code.text == AT_WORK and names_shifts):
                    code = code.saying("")
                    withdrawn.append(line)
                for cell in (self._name(table, line), *map(line.cell, more_names)):
                    for name in _names_in(cell, self._people, may_be_several):
                        person = self._person(table, line, name)
                        self._listed += [(person, day, code) for day in days[line]]
                continue
            table.roles[line] = "demand"
            for wanted in _wanted_in_list(table, line, days[line]):
                same = merged.setdefault((tidy(wanted.label.text), tidy(wanted.grade)), wanted)
                if same is not wanted and same.figures.keys().isdisjoint(wanted.figures):
                    same.figures |= wanted.figures
                else:
                    self._contents.demand.append(wanted)
        if withdrawn:
            others = f", like {len(withdrawn) - 1:,} more" * (len(withdrawn) > 1)
            self._interview.notices.append(
                f"{withdrawn[0].place} is cancelled, refused or names no shift, and was left out{others}."
            )


def _is_withdrawn(table: Table, line: Line) -> bool:
    return any(_WITHDRAWN.fullmatch(tidy(line.text(at))) for at in line.filled if at != table.fields["name"])


def _wanted_in_list(table: Table, line: Line, days: Sequence[ListDay]) -> Iterator[Wanted]:
    """With no column headed as the number wanted, each heading says whom or when its numbers are for."""
    fields = table.fields
    label = line.cell(fields.get("shift", line.filled[0]))
    label = label.saying(
        f"{label.text * ('shift' in fields or 'date' not in fields)} {_times_in_list(table, line)}".strip()
    )
    taken = {
        at
        for name, at in fields.items()
        if name in ("date", "until", "shift", "start", "end", "grade", "hours")
    }
    counts = (
        at
        for at in line.filled
        if at not in taken and amount_in(line.text(at)) is not None and table.heading.text(at)
    )
    for place in [fields["wanted"]] if "wanted" in fields else counts:
        heading = table.heading.text(place) * ("wanted" not in fields)
        weekdays = weekdays_named(heading)
        grade = table.text(line, "grade") or ("" if weekdays else heading)
        yield Wanted(label, line, dict.fromkeys(weekdays or days, line.cell(place)), True, grade)


def _code_in_list(table: Table, line: Line) -> Cell:
    cell = line.cell(table.fields.get("shift", table.fields.get("start", table.fields["name"])))
    shift, times = table.text(line, "shift"), _times_in_list(table, line)
    is_leave = ("until" in table.fields and not times) or sense_of(line.view.sheet.name).absence == LEAVE
    worded = f"{shift} {times}" if sense_of(shift).shifts and not sense_of(shift).absence else shift
    return cell.saying(worded.strip() or times or ("away" if is_leave else AT_WORK))


def _times_in_list(table: Table, line: Line) -> str:
    matches = [LONE_TIME.fullmatch(table.text(line, name)) for name in ("start", "end")]
    return "-".join(match["time"] for match in matches if match) if all(matches) else ""


def _with_its_part(table: Table, line: Line, place: int, has_several_lines: bool) -> Cell:
    """Where a day is divided into shifts, a mark stands for the shift that it is under or beside."""
    cell = line.cell(place)
    beside = [
        line.text(at)
        for at in line.filled
        if has_several_lines
        and at < min(table.days)
        and table.fields.get("shift", at) == at
        and at not in (table.fields.get("name"), table.fields.get("prefers"))
    ]
    above = [
        each.text(place)
        for each in (table.parts, *table.headings)
        if each and len(set(table.days.values())) < len(table.days)
    ]
    parts = [text for text in (*above, *beside) if sense_of(text).shifts and not sense_of(text).rest]
    is_mark = (len(cell.text) == 1 or amount_in(cell.text) is not None) and cell.text not in ("-", "0")
    if not is_mark:
        return cell
    parts += [shift for text in above if (shift := day_and_shift(text)[1])]
    own = table.text(line, "shift")
    if (
        not parts
        and tidy(cell.text) in MARKS
        and sense_of(own).usual
        and len(set(table.day_texts(line))) == 1
    ):
        return cell.saying(f"{cell.text} for {own}")  # It may as well be a day off, so it is asked about.
    return cell.saying(parts[0]) if parts else cell


def _joined(cells: list[Cell]) -> list[Cell]:
    """A start and an end make one code. Times and hours beside a code add nothing to it."""
    if len(cells) == 1:
        return cells
    times = [match["time"] for cell in cells if (match := LONE_TIME.fullmatch(cell.text))]
    worded = [cell for cell in cells if not LONE_TIME.fullmatch(cell.text) and amount_in(cell.text) is None]
    named = [cell for cell in worded if sense_of(cell.text).shifts or not sense_of(cell.text).times]
    if len(times) >= 2 and not any(absence_in(cell.text) for cell in worded):
        return named or [cells[0].saying("-".join(times[:2]))]
    return named or worded or cells[:1]


def _names_in(cell: Cell, known: dict[str, Person], may_be_several: bool = True) -> Iterator[Cell]:
    for line in cell.lines if may_be_several else [cell.text]:
        is_one = tidy(line) in known or not may_be_several
        for name in [line] if is_one else re.split(r"[,;/|&+、，]| and ", line):  # noqa: RUF001
            if not _NO_ONE.fullmatch(tidy(name)):
                yield cell.saying(name.strip(" []'\"") if not is_one else name)


def _in_natural_order(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), tidy(name))
