"""A contract that is a range, as a range for each week of a period."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from rotanet import limits
from rotanet.problems.wards.contracts import count_weeks, has_fixed_shifts, most_weeks
from rotanet.problems.wards.periods.leave import shifts_taken
from rotanet.problems.wards.periods.period import Calendar, PeriodNurse
from rotanet.problems.wards.terms import Contract, ShiftKinds, Terms
from rotanet.problems.wards.week import OFF


def weekly_ranges(nurse: PeriodNurse, calendar: Calendar, phase: Fraction) -> tuple[list[Contract], int]:
    """What is left to work in each week once its leave is taken, and by how many shifts the fixed days then
    put a longer contract over its most, or under its least if that is negative."""
    contract, fixed, leave = nurse.terms.contract, dict(nurse.terms.fixed), set(nurse.terms.leave)
    set_shifts = [sum(fixed.get(day, OFF) != OFF for day in days) for days in calendar.weeks]
    room = [sum(fixed.get(day) != OFF and day not in leave for day in days) for days in calendar.weeks]
    taken = shifts_taken(nurse, calendar)

    def due(count: int) -> list[int]:
        def by(day: int) -> int:
            return math.floor(Fraction(count * day, nurse.over) + phase)

        return [
            max(0, by(days.stop) - by(days.start) - off)
            for days, off in zip(calendar.weeks, taken, strict=True)
        ]

    least = _within(due(contract.fewest), set_shifts, room)
    most = [None if count is None else _within(due(count), least, room) for count in contract.counts]
    weeks = [
        Contract(*(None if counts is None else counts[week] for counts in (*most, least)))
        for week in range(len(least))
    ]
    return weeks, max(0, sum(least) - sum(due(contract.most))) or min(
        0, sum(room) - sum(due(contract.fewest))
    )


def _within(counts: Sequence[int], lowest: Sequence[int], highest: Sequence[int]) -> list[int]:
    """The same total, as far as each week's bounds allow."""
    found = [min(max(count, low), high) for count, low, high in zip(counts, lowest, highest, strict=True)]
    while left := sum(counts) - sum(found):
        step, bounds = (1, highest) if left > 0 else (-1, lowest)
        if not (roomy := [week for week, count in enumerate(found) if count != bounds[week]]):
            break
        found[min(roomy, key=lambda week: step * (found[week] - counts[week]))] += step
    return found


def within_the_limit(terms: Terms, kinds: ShiftKinds, nurses: int) -> Terms:
    """A range gives up its fullest weeks, where it would have more patterns than the limits allow."""
    limit = min(limits.MAX_PATTERNS_A_NURSE, limits.MAX_PATTERNS // nurses)
    while terms.contract.least is not None and terms.contract.most > terms.contract.least:
        count = count_weeks(terms, kinds) if has_fixed_shifts(terms) else most_weeks(terms.owed, kinds)
        if count <= limit:
            break
        most = terms.contract.most - 1
        fewer = replace(terms, contract=terms.contract.changed(partial(min, most)))
        if not count_weeks(fewer, kinds):
            break
        terms = fewer
    return terms
