"""What a nurse's terms allow when a finished rota is changed."""

import math

from rotanet.problems.wards.periods.leave import shifts_taken
from rotanet.problems.wards.periods.period import Period, PeriodNurse
from rotanet.problems.wards.terms import Contract
from rotanet.problems.wards.week import DAYS, OFF, shifts_worked


def set_days(nurse: PeriodNurse, row: str, is_a_repair: bool) -> set[int]:
    """The days that may not change. To a repair, a row that is mostly fixed is just the rota as written."""
    fixed = "".join(shift for _, shift in nurse.terms.fixed)
    is_written_out = nurse.original is not None or 2 * shifts_worked(fixed) > shifts_worked(row)
    return {
        *nurse.terms.leave,
        *(day for day, _ in nurse.terms.fixed if not (is_a_repair and is_written_out)),
    }


def may_work(period: Period, place: int, row: str, day: int, shift: str) -> bool:
    """Whether the contract has that kind of shift. A week of days or of nights stays what it is."""
    week = next(number for number, days in enumerate(period.calendar.weeks) if day in days)
    contract, days, is_night = (
        _contract(period.nurses[place], week),
        period.calendar.weeks[week],
        shift in period.nights,
    )
    if contract.both is not None:
        return True
    others = (row[each] for each in days if row[each] != OFF)
    is_offered = (contract.nights if is_night else contract.days) is not None
    return is_offered and all((each in period.nights) == is_night for each in others)


def allowances(period: Period, place: int) -> list[tuple[range, int]]:
    """Each stretch over which the contract is counted, with the most shifts that it asks for there."""
    nurse, calendar = period.nurses[place], period.calendar
    is_weekly = nurse.by_week or nurse.over == len(DAYS)
    found, taken = [], shifts_taken(nurse, calendar)
    for week, days in enumerate(calendar.weeks if is_weekly else [range(calendar.length)]):
        counts = [count for count in _contract(nurse, week).counts if count is not None]
        # Of five days or four nights, only the fewer can be counted on.
        # A range can be asked for up to its most.
        owed = min(counts) if nurse.by_week else math.floor(min(counts) * len(days) / nurse.over)
        found.append((days, max(0, owed - (taken[week] if is_weekly else sum(taken)))))
    return found


def _contract(nurse: PeriodNurse, week: int) -> Contract:
    return nurse.by_week[week] if nurse.by_week else nurse.terms.contract
