"""Demand: from the sheet's own lines, counted from a finished rota, or asked for."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from operator import add

from rotanet.errors import InputError, quoted
from rotanet.problems.wards.periods.period import Calendar
from rotanet.problems.wards.week import DAYS
from rotanet.sheets import codes
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import tidy
from rotanet.sheets.find.contents import Contents
from rotanet.sheets.find.dating import is_dated
from rotanet.sheets.find.lists import Wanted
from rotanet.sheets.propose.shifts import Kind, ShiftList
from rotanet.sheets.reading import UNUSED, Interview, Shift
from rotanet.sheets.senses import Sense, sense_of

UNCOMPUTED = "This formula was never computed. Open the file in a spreadsheet program, and save it again."
_COUNTS_THE_GRID = re.compile(r"\b(countifs?|counta|sumproduct) ?\(", re.I)
_SAYS_IT_COUNTS = re.compile(r"\b(actual|count|rostered|scheduled|on duty|at work|working)\b")
_IS_NO_DEMAND = re.compile(r"\b(hours|hrs|variance|diff\w*|short\w*|beds?|patients?|census|off|leave|sick)\b")
_NOT_WANTED = "Its figures are not the nurses that a shift wants."

Table = dict[str, list[list[int]]]


@dataclass
class Need:
    """A line of demand, with its shift and its grade as written. No grade is any."""

    wanted: Wanted
    kind: Kind | None  # None if the line names no shift.
    grade: str


def read_labels(
    contents: Contents,
    key: Mapping[str, Cell],
    used: Collection[str],
    roles: Collection[str],
    shifts: ShiftList,
    interview: Interview,
) -> list[Need]:
    """Adds the shifts that the lines of demand name. `used` are the codes in the grid."""
    needs = []
    for wanted in contents.demand:
        text, grade = tidy(wanted.label.text), wanted.grade
        if contents.is_exported:
            name, _, what = wanted.label.text.rpartition(": ")
            if what == "at work":
                interview.left_out[wanted.line] = "It only counts the shifts in the grid."
                continue
            # Earlier exports give a shift's own name here, and its letter only in the key.
            text = next((code for code, words in key.items() if words.text == name), tidy(name))
            text = text.removeprefix("shift ")
            wanted = replace(wanted, label=wanted.label.saying(text.upper() if len(text) == 1 else name))
        named = [each for each in roles if each[1:] and not each.isdigit() and _word(each).search(text)]
        if role := max(named, key=len, default=None):
            text, grade = _word(role).sub(" ", text), role
        sense = sense_of(text)
        words = sense.rest.split()
        code = ""
        if words and (not sense.shifts or (len(words[0]) == 1 and words[0].isalpha())):
            is_a_name = not sense.times and len(words[0]) > 1 and not words[-1].isdigit()
            is_whole = text in key or text in used or is_a_name
            code, words = (wanted.label.text, []) if is_whole and not role else (words[0], words[1:])
        if tidy(code) in key:
            sense = sense_of(key[tidy(code)].text)
        grade = grade if sense_of(grade).rest else " ".join(words)
        is_readable = wanted.is_headed or _is_readable(wanted, grade, roles)
        is_in_use = tidy(code) in used or tidy(code) in key
        if sense.absence or _IS_NO_DEMAND.search(sense_of(text).rest) or not is_readable:
            interview.left_out[wanted.line] = _NOT_WANTED
        elif not code and not sense.is_known:
            needs.append(Need(wanted, None, grade))
        elif kind := _kind_of(wanted, code, sense, is_in_use, shifts, interview):
            needs.append(Need(wanted, kind, grade))
    return needs


def _word(role: str) -> re.Pattern[str]:
    return re.compile(rf"\b{re.escape(tidy(role))}s?\b")


def _kind_of(
    wanted: Wanted, code: str, sense: Sense, is_in_use: bool, shifts: ShiftList, interview: Interview
) -> Kind | None:
    same = (kind for kind in shifts.kinds if code and tidy(kind.label) == tidy(code))
    named = (kind for kind in shifts.kinds if sense.is_known and kind.fits(sense))
    if kind := next(same, None) or (shifts.lettered(code) if len(code) == 1 else next(named, None)):
        return kind
    if len(code) > 1 and not (sense.is_known or is_in_use):
        across = "columns" if wanted.line.view.is_turned else "rows"
        options = {"demand": "The nurses wanted on a shift", UNUSED: "Something else"}
        text = f"{wanted.line.place}, {quoted(code)}, has a figure for each day. What are they?"
        proposed = "demand" if wanted.is_headed or not shifts.kinds else UNUSED
        subject = wanted.line.key
        if interview.ask(across, subject, text, proposed, options=options, cells=[wanted.label]) != "demand":
            interview.left_out[wanted.line] = _NOT_WANTED
            return None
    kind = shifts.keep(shifts.draft(code or wanted.label.text, sense, is_wanted=True))
    kind.times = kind.times or sense_of(wanted.label.text).times
    return kind


def _is_readable(wanted: Wanted, grade: str, roles: Collection[str]) -> bool:
    is_a_role = any(tidy(role) in (tidy(grade), tidy(grade)[:-1]) for role in roles)
    figures = (each.text or "0" for each in wanted.figures.values() if not each.is_uncomputed)
    is_a_grade = is_a_role or bool(re.fullmatch(r"(\w+ ?)?\d+\w?|", tidy(grade)))
    return is_a_grade and None not in map(codes.number_in, figures)


class Demand:
    """`worked` has each nurse's grade, and a letter for each day that has a shift."""

    def __init__(
        self,
        contents: Contents,
        calendar: Calendar,
        shifts: Sequence[Shift],
        worked: Sequence[tuple[int, str]],
        interview: Interview,
    ) -> None:
        self._contents, self._calendar, self._interview = contents, calendar, interview
        self._shifts, self._worked = shifts, worked
        self._rows: dict[tuple[str, int | None], dict[int, tuple[int, Wanted]]] = {}

    def take(self, needs: Sequence[Need], grade_of: Mapping[str, int], is_finished: bool) -> None:
        read = []
        for need in needs:
            wanted = need.wanted
            if need.kind is None and (len(self._shifts) > 1 or any(each.kind for each in needs)):
                if need.grade.isdigit():
                    remedy = "This row has a grade but no shift. Write one, such as Day or Night."
                    self._interview.faults.append(f"{wanted.label.place}: {remedy}")
                else:
                    self._interview.left_out[wanted.line] = "It has figures, but names no shift."
                continue
            try:
                role = tidy(need.grade)
                named = grade_of.get(role) or grade_of.get(role.removesuffix("s"))
                grade = (named or codes.read_grade(need.grade)) if role else None
            except InputError as error:
                self._interview.faults.append(f"{wanted.label.place}: {error}")
                continue
            read.append((need.kind.letter if need.kind else self._shifts[0].letter, grade, wanted))
        if self._contents.is_exported:  # There "any" is the lowest grade, which no nurse need have.
            lowest = max([*(own for own, _ in self._worked), *(grade + 1 for _, grade, _ in read if grade)])
            are_named = any(wanted.grade.endswith("or higher") for *_, wanted in read)
            read = [(shift, grade or (lowest if are_named else None), own) for shift, grade, own in read]
        tallies = [wanted for shift, grade, wanted in read if self._counts_the_grid(shift, grade, wanted)]
        is_all = len(tallies) == len(read) and not is_finished and not all(each.is_headed for each in tallies)
        for shift, grade, wanted in read:
            others = [other for a, b, other in read if (shift, grade) == (a, b) and other is not wanted]
            is_formula = any(_COUNTS_THE_GRID.search(cell.formula) for cell in wanted.figures.values())
            is_said = is_formula or _SAYS_IT_COUNTS.search(tidy(wanted.label.text))
            has_another = any(other not in tallies or is_said for other in others)
            if wanted in tallies and (has_another or is_all or (is_said and (is_formula or not is_finished))):
                self._interview.left_out[wanted.line] = "It only counts the shifts in the grid."
            else:
                self._take_line(shift, grade, wanted)

    @property
    def is_given(self) -> bool:
        return bool(self._rows)

    @property
    def grades(self) -> set[int]:
        return {grade for _, grade in self._rows if grade}

    def table(self, grades: int, is_finished: bool, supply: float, are_roles: bool) -> Table:
        """`supply` is the shifts that the contracts give in all."""
        table = {shift.letter: [[0] * self._calendar.length for _ in range(grades)] for shift in self._shifts}
        for (shift, grade), figures in self._rows.items():
            if grade is None and (shift, grades) in self._rows and not are_roles:
                line = next(iter(figures.values()))[1].line
                self._interview.faults.append(
                    f"{line.place}: grade {grades} or higher is any grade, so this is there twice."
                )
            row = table[shift][(grade or grades) - 1]
            row[:] = map(max, row, self._every_day(figures))
        self._add_up(table, are_roles)
        missing = [shift for shift in self._shifts if not any(shift.letter == each for each, _ in self._rows)]
        if is_finished and missing:
            self._count(table, missing)
        elif not self._rows:
            self._ask(table, supply)
        if self._rows and not any(any(row) for rows in table.values() for row in rows):
            self._interview.notices.append("No one is wanted on any shift: every figure of demand is 0.")
        return table

    def _counts_the_grid(self, shift: str, grade: int | None, wanted: Wanted) -> bool:
        if any(_COUNTS_THE_GRID.search(cell.formula) for cell in wanted.figures.values()):
            return True
        counts, cells = self._at_work(shift, grade), self._by_day(wanted)
        return any(cell.text for cell in cells.values()) and all(
            codes.number_in(cell.text or "0") == counts[day] for day, cell in cells.items()
        )

    def _at_work(self, shift: str, grade: int | None) -> list[int]:
        rows = [row for own, row in self._worked if grade is None or own <= grade]
        return [sum(row[day] == shift for row in rows) for day in range(self._calendar.length)]

    def _by_day(self, wanted: Wanted) -> dict[int, Cell]:
        """Weekdays that were given with no dates hold for every week."""
        figures, days = wanted.figures, self._contents.days
        dates = [day for day in figures if isinstance(day, date)]
        if dates and is_dated(dates[0]) != is_dated(days[0]):
            figures = {day.weekday() if isinstance(day, date) else day: cell for day, cell in figures.items()}
        cells = (figures.get(day) or figures.get(day.weekday()) for day in days)
        closed = self._contents.closed
        return {place: cell for place, cell in enumerate(cells) if cell and days[place] not in closed}

    def _take_line(self, shift: str, grade: int | None, wanted: Wanted) -> None:
        faults, cells, place = self._interview.faults, self._by_day(wanted), wanted.line.place
        figures = self._rows.setdefault((shift, grade), {})
        if not any(cell.text for cell in cells.values()):
            remedy = "Write the nurses wanted under each day, with 0 for none."
            is_elsewhere = wanted.figures and not cells
            faults.append(f"{place}: {'None of these days is in the rota.' if is_elsewhere else remedy}")
        elif blank := [self._calendar.label(day) for day, cell in cells.items() if not cell.text]:
            days = ", ".join(blank[: len(DAYS)]) + " and more" * (len(blank) > len(DAYS))
            self._interview.notices.append(f"{place} is blank on {days}, so no one is wanted then.")
        if twice := figures.keys() & cells.keys():
            other = figures[min(twice)][1].line.place
            faults.append(f"{place}: {other[0].lower()}{other[1:]} has that shift and grade too. Keep one.")
        for day, cell in cells.items():
            try:
                figures[day] = codes.read_demand(cell.text), wanted
            except InputError as error:
                cause = UNCOMPUTED if cell.is_uncomputed else error
                faults.append(cell.fault(self._calendar.label(day), cause))
                figures[day] = 0, wanted
        if not figures:
            del self._rows[shift, grade]

    def _every_day(self, figures: Mapping[int, tuple[int, Wanted]]) -> list[int]:
        """A week of demand under a longer rota holds for each of its weeks."""
        row, length = [], self._calendar.length
        for day in range(length):
            same = [each for each in range(day % len(DAYS), length, len(DAYS)) if each in figures]
            row.append(figures[min(same, key=lambda each: abs(each - day))][0] if same else 0)
        wanted, open_days = next(iter(figures.values()))[1], length - len(self._contents.closed)
        if len(figures) < open_days and len(figures) != len(DAYS):
            self._interview.notices.append(
                f"{wanted.line.place} has figures for {len(figures)} of the {open_days} days. The others "
                "take the figure of the same weekday, or 0 if there is none."
            )
        return row

    def _add_up(self, table: Table, are_roles: bool) -> None:
        """Our rows count a grade or higher. A sheet's row for each role more likely counts it alone."""
        lines = Counter(shift for shift, _ in self._rows)
        several = [shift for shift in table if lines[shift] > 1 and (shift, None) not in self._rows]
        options = {True: "Each counts its own role alone", False: "Each counts that role or any more senior"}
        text = "There is a line of demand for each role. What does each count?"
        if are_roles and several and self._interview.ask("grades_add_up", None, text, True, options=options):
            for shift in several:
                above = [0] * self._calendar.length
                for grade, row in enumerate(table[shift], 1):
                    if figures := self._rows.get((shift, grade)):
                        above = list(map(add, above, self._every_day(figures)))
                    row[:] = map(max, row, above)
            return
        for (shift, lowest), figures in self._rows.items():
            *seniors, own = table[shift][:lowest]
            if any(0 < mine < theirs for row in seniors for mine, theirs in zip(own, row, strict=True)):
                self._interview.notices.append(
                    f"{next(iter(figures.values()))[1].line.place} wants fewer than a more senior "
                    "row. Each row counts that grade or higher: for one senior nurse and two others, "
                    "write 1 and 3."
                )

    def keep_the_mix(self, table: Table) -> None:
        """Demand that names no grades would let a new rota leave a shift with no senior nurse."""
        if self._rows and not self.grades and sum(self._count_seniors(table, shift) for shift in table):
            self._interview.notices.append(
                "The demand has no grades, so each shift keeps as many of each grade as on its thinnest day."
            )

    def _count_seniors(self, table: Table, shift: str) -> bool:
        """Whether any are wanted."""
        *seniors, wanted = table[shift]
        everyone = self._at_work(shift, None)
        for grade, row in enumerate(seniors, 1):
            counts = zip(self._at_work(shift, grade), everyone, strict=True)
            fewest = min((own for own, total in counts if total), default=0)
            row[:] = [min(fewest, total) for total in wanted]
        return any(map(any, seniors))

    def _count(self, table: Table, shifts: Sequence[Shift]) -> None:
        has_seniors = False
        for shift in shifts:
            table[shift.letter][-1][:] = self._at_work(shift.letter, None)
            has_seniors |= self._count_seniors(table, shift.letter)
        self._interview.notices.append(
            "The sheet gives no "
            f"demand{' for ' + ' or '.join(each.name for each in shifts) if self._rows else ''}, so it "
            "was counted from the grid: each shift wants as many nurses as work it"
            f"{', and as many of each grade as it has on its thinnest day' * has_seniors}."
        )

    def _ask(self, table: Table, supply: float) -> None:
        open_days = [day not in self._contents.closed for day in self._contents.days]
        even = max(1, int(supply / sum(open_days) / len(self._shifts)))
        for shift in self._shifts:
            text = f"The sheet gives no demand. How many nurses does the {shift.name} shift want each day?"
            count = self._interview.ask("demand", shift.letter, text, even)
            table[shift.letter][-1] = [count * is_open for is_open in open_days]
