"""What a manager must be told of a rota: who is missing, and who works past a limit."""

from collections.abc import Sequence
from typing import NamedTuple

from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.roster import Shortage
from rotanet.problems.wards.working_limits import LimitBreach, WorkingLimits, breaches_of


class Gap(NamedTuple):
    """A shift that is short of people. `grade` is the least that one of them must have, if it matters."""

    day: int
    shift: str
    people: int
    grade: int | None


def gaps_in(shortages: Sequence[Shortage], grades: int) -> list[Gap]:
    """Demand counts a grade or higher, so one missing senior nurse is a shortage at every grade below."""
    by_shift: dict[tuple[int, str], list[Shortage]] = {}
    for each in shortages:
        by_shift.setdefault((each.day, each.shift), []).append(each)
    return [
        Gap(
            day,
            shift,
            max(each.missing for each in own),
            next((each.grade for each in sorted(own) if each.grade < grades), None),
        )
        for (day, shift), own in by_shift.items()
    ]


def gap_words(period: Period, gap: Gap) -> str:
    senior = f", and needs grade {gap.grade} or higher" if gap.grade else ""
    people = f"{gap.people} nurse{'s' * (gap.people > 1)}"
    return f"{period.shift_name(gap.shift)} on {period.calendar.label(gap.day)} is {people} short{senior}."


def limit_breaches(period: Period, rows: Sequence[str]) -> list[LimitBreach]:
    """Of the ward's own limits, or of the usual ones if it has none. Sickness is not planned, so a night
    may come before it."""
    held, kinds, weekday = period.limits or WorkingLimits(), period.kinds_in(0), period.calendar.weekday(0)
    found = (
        breach
        for place, (nurse, row) in enumerate(zip(period.nurses, rows, strict=True))
        for breach in breaches_of(
            place, row, nurse.terms.last_week or "", nurse.planned_leave, weekday, kinds, held
        )
    )
    return sorted(found, key=lambda breach: (breach.nurse, breach.days.start))


def breach_words(period: Period, breach: LimitBreach) -> str:
    calendar = period.calendar
    first = calendar.label(breach.days.start) if breach.days.start >= 0 else "the week before"
    return f"{period.nurses[breach.nurse].name} {breach.words}, from {first} to {calendar.label(breach.days[-1])}."
