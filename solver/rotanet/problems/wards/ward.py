"""A ward: one week's nurses and demand. The paper calls it an instance (§1.2)."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from datetime import date, timedelta
from numbers import Integral

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.problems import html
from rotanet.problems.wards.terms import ShiftKinds, Terms
from rotanet.problems.wards.week import DAYS, OFF, WHOLE_WEEK, usual_shift_name

PAPER_PENALTY = 200


@dataclass(frozen=True)
class Nurse:
    """`patterns` maps each week in F(i) to its cost p(i,j). Its order settles ties. Grade 1 is highest."""

    name: str
    grade: int
    patterns: Mapping[str, int] = field(repr=False)
    terms: Terms | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Ward:
    """`demand[shift][grade - 1][day]` is R(k,s): the nurses wanted of that grade or higher.

    Weeks and demand always run from Monday to Sunday. `weekdays` gives the order in which the days fall,
    from 0 for Monday, and `start` the date of the first. A part-week has fewer than seven.
    """

    name: str
    shifts: tuple[str, ...]
    demand: Mapping[str, Sequence[Sequence[int]]] = field(repr=False)
    nurses: tuple[Nurse, ...] = field(repr=False)
    penalty: int = PAPER_PENALTY
    nights: tuple[str, ...] = ()
    note: str = ""
    weekdays: tuple[int, ...] = field(default=WHOLE_WEEK, repr=False)
    start: date | None = field(default=None, repr=False, compare=False)
    shift_names: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        check_name("The ward's name", self.name)
        _check_printable("The note", " ".join(self.note.split()))
        check_shifts(self.shifts, self.nights)
        check_range("The penalty", self.penalty, 0, limits.MAX_PENALTY)
        _check_calendar(self)
        _check_demand(self)
        _check_nurses(self)

    @property
    def grades(self) -> int:
        return len(self.demand[self.shifts[0]])

    @property
    def kinds(self) -> ShiftKinds:
        return ShiftKinds(self.shifts, self.nights, self.weekdays)

    @property
    def days(self) -> tuple[str, ...]:
        """In calendar order: dates such as 2026-03-02, or weekday names if the ward has no dates."""
        if self.start is None:
            return tuple(DAYS[day] for day in self.weekdays)
        return tuple((self.start + timedelta(day)).isoformat() for day in range(len(self.weekdays)))

    def shift_name(self, shift: str) -> str:
        return self.shift_names.get(shift) or usual_shift_name(shift, self.shifts)

    def _repr_html_(self) -> str:
        staff = []
        for nurse in self.nurses:
            week, cost = min(nurse.patterns.items(), key=lambda pattern: pattern[1])
            contract = nurse.terms.contract if nurse.terms else ""
            staff.append([nurse.name, nurse.grade, contract, len(nurse.patterns), week, cost])
        size = f"{len(self.nurses)} nurses, and a penalty of {self.penalty} for each gap"
        return html.side_by_side(
            f"{self.name}: {size}. {self.note}",
            html.table(["Nurse", "Grade", "Contract", "Possible weeks", "Cheapest", "Its cost"], staff),
            demand_table(self, "Nurses wanted", lambda shift, grade, day: self.demand[shift][grade][day]),
        )

    def demand_by_slot(self) -> list[list[int]]:
        """A row a grade and a column a slot."""
        return [[n for shift in self.shifts for n in self.demand[shift][s]] for s in range(self.grades)]

    def with_penalty(self, penalty: int | None) -> "Ward":
        if penalty is None or penalty == self.penalty:
            return self
        check_range("The penalty", penalty, 0, limits.MAX_PENALTY)
        changed = copy(self)  # `replace` would check every pattern again.
        object.__setattr__(changed, "penalty", penalty)
        return changed


def demand_table(ward: Ward, heading: str, cell: Callable[[str, int, int], object]) -> str:
    """As HTML, with a row for each shift and grade that is wanted. `cell` takes a shift, grade and day."""

    def who(shift: str, grade: int) -> str:
        grades = "" if ward.grades == 1 else f", grade {grade + 1}{' or higher' * bool(grade)}"
        return ward.shift_name(shift) + grades

    rows = [
        [who(shift, grade), *(cell(shift, grade, day) for day in ward.weekdays)]
        for shift in ward.shifts
        for grade, wanted in enumerate(ward.demand[shift])
        if any(wanted)
    ]
    return html.table([heading, *(DAYS[day] for day in ward.weekdays)], rows)


def check_shifts(shifts: Sequence[str], nights: Sequence[str]) -> None:
    check_range("The number of shifts", len(shifts), 1, limits.MAX_SHIFTS)
    for shift in shifts:
        if len(shift) != 1 or not shift.isalnum():
            raise InputError(f"A shift is named by one letter or digit, not {quoted(shift)}.")
        if shifts.count(shift) > 1:
            raise InputError(f"Shift {shift} is listed twice.")
    for night in nights:
        if night not in shifts:
            raise InputError(f"The night shift {quoted(night)} is not one of the ward's shifts.")


def check_week(owner: str, week: str, shifts: Sequence[str]) -> None:
    letters = "".join(shifts) + OFF
    if len(week) != len(DAYS) or week.strip(letters):
        raise InputError(f"{owner}: {quoted(week)} is not a week. Write 7 letters out of {letters}.")


def check_size(patterns_by_nurse: Sequence[int]) -> None:
    """Readers call this on an estimate, so that a huge ward is refused before it is built."""
    check_range("The number of nurses", len(patterns_by_nurse), 1, limits.MAX_NURSES)
    check_range(
        "The number of patterns for one nurse", max(patterns_by_nurse), 0, limits.MAX_PATTERNS_A_NURSE
    )
    check_range("The number of patterns over all nurses", sum(patterns_by_nurse), 0, limits.MAX_PATTERNS)


def _check_calendar(ward: Ward) -> None:
    first = ward.start.weekday() if ward.start else next(iter(ward.weekdays), 0)
    following = tuple((first + day) % len(DAYS) for day in WHOLE_WEEK)
    if not ward.weekdays or tuple(ward.weekdays) != following[: len(ward.weekdays)]:
        raise InputError(
            "weekdays must be 1 to 7 days that follow one another from the start, not "
            f"{quoted(ward.weekdays)}."
        )
    for name in ward.shift_names.values():
        check_name("A shift's name", name)


def _check_demand(ward: Ward) -> None:
    if set(ward.demand) != set(ward.shifts):
        raise InputError(
            f"Demand is given for {quoted(list(ward.demand))}, but the shifts are {list(ward.shifts)}."
        )
    check_range("The number of grades (rows of demand)", ward.grades, 1, limits.MAX_GRADES)
    for shift, rows in ward.demand.items():
        if len(rows) != ward.grades:
            raise InputError(f"Demand for {shift} has {len(rows)} rows. It needs {ward.grades}, one a grade.")
        for grade, row in enumerate(rows, 1):
            if len(row) != len(DAYS):
                raise InputError(
                    f"Demand for {shift}, grade {grade}, has {len(row)} days. Rotanet rosters one week of 7."
                )
            for day, wanted in zip(DAYS, row, strict=True):
                check_range(f"Demand for {shift}, grade {grade}, on {day}", wanted, 0, limits.MAX_DEMAND)


def _check_nurses(ward: Ward) -> None:
    check_size([len(nurse.patterns) for nurse in ward.nurses])
    checked: set[str] = set()
    for number, nurse in enumerate(ward.nurses, 1):
        check_name(f"The name of nurse {number}", nurse.name)
        check_range(f"{nurse.name}: the grade (demand has a row a grade)", nurse.grade, 1, ward.grades)
        if not nurse.patterns:
            raise InputError(f"{nurse.name} has no pattern to work.")
        for week in sorted(nurse.patterns.keys() - checked):
            check_week(nurse.name, week, ward.shifts)
            checked.add(week)
        for cost in set(nurse.patterns.values()):
            check_range(f"{nurse.name}: a pattern's cost", cost, 0, limits.MAX_COST)
    [(name, uses)] = Counter(nurse.name for nurse in ward.nurses).most_common(1)
    if uses > 1:
        raise InputError(f"{uses} nurses are called {quoted(name)}. Give each a name of their own.")


def check_name(what: str, name: str) -> None:
    if not name.strip() or len(name) > limits.MAX_NAME_LENGTH:
        raise InputError(f"{what} must have 1 to {limits.MAX_NAME_LENGTH} characters.")
    _check_printable(what, name)


def _check_printable(what: str, text: str) -> None:
    if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in text):
        raise InputError(f"{what}, {quoted(text)}, holds a control character.")


def check_range(what: str, value: int, least: int, most: int) -> None:
    if not isinstance(value, Integral) or not least <= value <= most:
        raise InputError(f"{what} must be a whole number from {least} to {most:,}, not {quoted(value)}.")
