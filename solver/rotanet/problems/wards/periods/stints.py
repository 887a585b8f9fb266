"""Working limits followed a day at a time, so that a week can be judged before the rota is finished.

A plan has a letter a day for one nurse: a shift or `-` where the day is set, `LEAVE`, or `OPEN`.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from rotanet.problems.wards.periods.period import Period, PeriodNurse
from rotanet.problems.wards.terms import ShiftKinds
from rotanet.problems.wards.week import DAYS, OFF, SATURDAY, SUNDAY
from rotanet.problems.wards.working_limits import WorkingLimits, is_a_quick_return

LEAVE, OPEN = "*", "?"


class Stint(NamedTuple):
    """All that the limits need to know of a nurse's past. No count goes beyond its limit."""

    last: str = OFF  # Yesterday's shift.
    days: int = 0  # Running, as are the nights and the weekends.
    nights: int = 0
    weekends: int = 0
    days_off_owed: int = 0
    has_worked_this_weekend: bool = False


@dataclass(frozen=True, eq=False)
class Rules:
    """Wards that have the same rules share one object, which is quick to look up in a cache."""

    held: WorkingLimits
    kinds: ShiftKinds

    @classmethod
    def of(cls, period: Period) -> "Rules":
        assert period.limits
        return _shared(period.limits, ShiftKinds(period.shifts, period.nights))

    def alike(self) -> dict[int, str]:
        """For `str.translate`: one letter for the shifts that no limit tells apart, which saves much work."""
        groups = [self.kinds.nights, *([] if self.held.no_quick_returns else [self.kinds.days])]
        return {ord(shift): group[0] for group in groups for shift in group}


_shared = lru_cache(maxsize=64)(Rules)


def plan_of(nurse: PeriodNurse, length: int) -> str:
    letters = dict(nurse.terms.fixed) | dict.fromkeys(nurse.terms.leave, OFF)
    letters |= dict.fromkeys(nurse.planned_leave, LEAVE)
    return "".join(letters.get(day, OPEN) for day in range(length))


@lru_cache(maxsize=30_000)
def after_days(stint: Stint, letters: str, weekday: int, rules: Rules) -> tuple[Stint, int]:
    """The stint after those days, which start on `weekday`, and the breaches in them. An open day is off."""
    breaches = 0
    for day, letter in enumerate(letters, weekday):
        stint, more = after_day(stint, letter, day % len(DAYS), rules)
        breaches += more
    return stint, breaches


@lru_cache(maxsize=20_000)
def after_day(stint: Stint, letter: str, weekday: int, rules: Rules) -> tuple[Stint, int]:
    """Each day or weekend past a limit is a breach, so making a breach longer counts too."""
    held, kinds = rules.held, rules.kinds
    was_night, is_night = stint.last in kinds.nights, letter in kinds.nights
    if letter not in kinds.shifts:
        is_weekend_off = weekday == SUNDAY and not stint.has_worked_this_weekend
        owed = held.rest if was_night else stint.days_off_owed
        if held.days_off_together and stint.last != OFF:
            owed = max(owed, 2)
        rested = Stint(weekends=0 if is_weekend_off else stint.weekends, days_off_owed=max(0, owed - 1))
        return rested, int(held.rest_before_leave and was_night and letter == LEAVE)
    days, nights = stint.days + 1, (stint.nights + 1) * is_night
    starts_a_weekend = weekday >= SATURDAY and not stint.has_worked_this_weekend
    weekends = stint.weekends + starts_a_weekend
    breaches = (
        0 < held.days < days,
        0 < held.nights < nights,
        0 < held.weekends < weekends,
        stint.days_off_owed > 0,
        was_night and not is_night,
        held.no_quick_returns and is_a_quick_return(stint.last, letter, kinds),
    )
    counts = min(days, held.days), min(nights, held.nights), min(weekends, held.weekends)
    return Stint(letter, *counts, 0, weekday == SATURDAY), sum(breaches)
