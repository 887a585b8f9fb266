"""A period: a ward's nurses and demand over any run of days. Days count from 0 for the first."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise
from typing import Literal

from rotanet.problems.wards.terms import Contract, ShiftKinds, Terms
from rotanet.problems.wards.ward import PAPER_PENALTY
from rotanet.problems.wards.week import DAYS, usual_shift_name
from rotanet.problems.wards.working_limits import WorkingLimits

Relaxable = Literal["rest", "contract"]
RELAXABLE: tuple[Relaxable, ...] = ("rest", "contract")

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


@dataclass(frozen=True)
class Calendar:
    """The days of a period, and how they fall into weeks. Weekdays count from 0 for Monday."""

    start: date | int  # A weekday, if the days have no dates.
    length: int
    given_week_start: int | None = None

    def weekday(self, day: int) -> int:
        return ((self.start.weekday() if isinstance(self.start, date) else self.start) + day) % len(DAYS)

    def date_of(self, day: int) -> date | None:
        return self.start + timedelta(day) if isinstance(self.start, date) else None

    @property
    def week_start(self) -> int:
        """Whole weeks show where the ward's week starts. A calendar month does not, so it is Monday."""
        if self.given_week_start is not None:
            return self.given_week_start
        return 0 if self.length > len(DAYS) and self.length % len(DAYS) else self.weekday(0)

    @cached_property
    def weeks(self) -> tuple[range, ...]:
        """Each week's days. The first and the last may be part-weeks."""
        joins = [day for day in range(1, self.length) if self.weekday(day) == self.week_start]
        return tuple(range(first, end) for first, end in pairwise([0, *joins, self.length]))

    def label(self, day: int) -> str:
        """Mon 2 Mar. Without dates: Mon, or Mon of week 2."""
        name = DAYS[self.weekday(day)]
        if found := self.date_of(day):
            return f"{name} {found.day} {_MONTHS[found.month - 1]}"
        week = next(number for number, days in enumerate(self.weeks, 1) if day in days)
        return name if len(self.weeks) == 1 else f"{name} of week {week}"

    def week_label(self, week: int) -> str:
        """2 Mar, or week 2 if there are no dates."""
        return self.label(self.weeks[week][0])[4:] if self.date_of(0) else f"week {week + 1}"


@dataclass(frozen=True)
class PeriodNurse:
    """The days in `terms` are the period's, and its contract is for every `over` days."""

    name: str
    grade: int
    terms: Terms
    over: int = len(DAYS)
    by_week: tuple[Contract, ...] = ()  # A contract for each week, in place of the one in `terms`.
    original: str | None = None  # What the ward's own rota gave the nurse: a letter a day.
    sick: tuple[int, ...] = ()  # Those of the days of leave that are sickness.

    @property
    def planned_leave(self) -> tuple[int, ...]:
        return tuple(day for day in self.terms.leave if day not in self.sick)


@dataclass(frozen=True)
class Period:
    """`demand[shift][grade - 1][day]` is the nurses wanted of that grade or higher. Load one with
    `load_period`, and roster it with `solve_period`."""

    name: str
    calendar: Calendar
    shifts: tuple[str, ...]
    demand: Mapping[str, Sequence[Sequence[int]]] = field(repr=False)
    nurses: tuple[PeriodNurse, ...] = field(repr=False)
    penalty: int = PAPER_PENALTY
    nights: tuple[str, ...] = ()
    note: str = ""
    shift_names: Mapping[str, str] = field(default_factory=dict)
    relaxed: frozenset[Relaxable] = frozenset()  # Rules that give way to fixed days.
    evens_out: bool = True  # Whether nights, weekends and refusals are remembered from week to week.
    limits: WorkingLimits | None = None
    shift_hours: Mapping[str, float] = field(
        default_factory=dict
    )  # The length of each shift, if it is known.
    grade_names: tuple[str, ...] = ()  # What the ward calls its grades, such as Band 6, from the most senior.

    @property
    def grades(self) -> int:
        return len(self.demand[self.shifts[0]])

    def shift_name(self, shift: str) -> str:
        return self.shift_names.get(shift) or usual_shift_name(shift, self.shifts)

    def with_penalty(self, penalty: int | None) -> "Period":
        return self if penalty is None else replace(self, penalty=penalty)

    def kinds_in(self, week: int) -> ShiftKinds:
        weekdays = tuple(map(self.calendar.weekday, self.calendar.weeks[week]))
        return ShiftKinds(self.shifts, self.nights, weekdays)
