"""What a manager must be told of a rota: who is missing, and who works past a limit."""

from collections.abc import Sequence
from typing import NamedTuple

from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.periods.rota import Rota, calendar_of
from rotanet.problems.wards.roster import Shortage
from rotanet.problems.wards.terms import Contract, ShiftKinds, Terms
from rotanet.problems.wards.ward import Ward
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


def gap_words(period: Ward | Period, gap: Gap) -> str:
    senior = f", and needs grade {gap.grade} or higher" if gap.grade else ""
    people = f"{gap.people} nurse{'s' * (gap.people > 1)}"
    return (
        f"{period.shift_name(gap.shift)} on {calendar_of(period).label(gap.day)} is {people} short{senior}."
    )


def cover_words(rota: Rota) -> str:
    gaps = gaps_in(rota.shortages, rota.rosters[0].ward.grades)
    people, shifts = sum(gap.people for gap in gaps), f"{len(gaps):,} shift{'s' * (len(gaps) > 1)}"
    missing = f"{people:,} nurses are" if people > 1 else "1 nurse is"
    return f"{missing} missing, over {shifts}." if gaps else "All shifts are covered."


def limit_breaches(period: Ward | Period, rows: Sequence[str]) -> list[LimitBreach]:
    """Of the ward's own limits, or of the usual ones if it has none. Sickness is not planned, so a night
    may come before it."""
    found: list[LimitBreach] = []
    held = (period.limits if isinstance(period, Period) else None) or WorkingLimits()
    kinds, weekday = ShiftKinds(period.shifts, period.nights), calendar_of(period).weekday(0)
    for place, row in enumerate(rows):
        terms = period.nurses[place].terms or Terms(Contract())
        leave = period.nurses[place].planned_leave if isinstance(period, Period) else terms.leave
        found += breaches_of(place, row, terms.last_week or "", leave, weekday, kinds, held)
    return sorted(found, key=lambda breach: (breach.nurse, breach.days.start))


def breach_words(period: Ward | Period, breach: LimitBreach) -> str:
    label = calendar_of(period).label
    first = label(breach.days.start) if breach.days.start >= 0 else "the week before"
    return f"{period.nurses[breach.nurse].name} {breach.words}, from {first} to {label(breach.days[-1])}."
