"""How many shifts a nurse's leave takes off the contract, week by week."""

import math
from collections import Counter

from rotanet.problems.wards.periods.period import Calendar, PeriodNurse
from rotanet.problems.wards.week import DAYS


def shifts_taken(nurse: PeriodNurse, calendar: Calendar) -> list[int]:
    """A day of leave takes a shift, but seven days running take no more than a week's shifts, even where they
    cross a join. A contract for each week is taken to allow for its own leave."""
    on_leave = set(nurse.terms.leave)
    leave = [len(on_leave.intersection(days)) for days in calendar.weeks]
    if nurse.by_week or not on_leave:
        return leave
    a_week, counted = shifts_a_week(nurse), list[int]()
    for day in sorted(on_leave):
        if sum(day - each < len(DAYS) for each in counted[-len(DAYS) :]) < a_week:
            counted.append(day)
    by_week = Counter(week for week, days in enumerate(calendar.weeks) for day in counted if day in days)
    taken = [by_week[week] for week in range(len(leave))]
    # The earliest days were counted, so two weeks now share them in proportion to their leave.
    for week, before in enumerate(calendar.weeks[:-1], 1):
        while (
            taken[week] < min(leave[week], a_week)
            and taken[week - 1] > max(0, a_week - (len(before) - leave[week - 1]))
            and (taken[week - 1] - 0.5) * leave[week] > (taken[week] + 0.5) * leave[week - 1]
        ):
            taken[week - 1] -= 1
            taken[week] += 1
    return taken


def shifts_a_week(nurse: PeriodNurse) -> int:
    """The most, rounded up."""
    return math.ceil(nurse.terms.contract.most * len(DAYS) / nurse.over)
