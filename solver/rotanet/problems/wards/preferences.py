"""p(i,j): the preference cost of a week, from the factors of §1.1.

The paper gives only the least request (3) and the cap (100). The other weights are ours.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotanet import limits
from rotanet.problems.wards.contracts import contract_weeks, has_fixed_shifts, legal_weeks, most_weeks, offers
from rotanet.problems.wards.terms import Memory, ShiftKinds, Terms
from rotanet.problems.wards.week import DAY_NAMES, DAYS, OFF, SATURDAY, SUNDAY, WEEKEND, shifts_worked

LONE_DAY = 1
SPLIT_WEEKEND = 1
QUICK_RETURN = 2
DAYS_AND_NIGHTS = 2
AGAINST_PREFERENCE = 3
REQUEST = {1: 3, 2: 8, 3: 18, 4: 40, 5: 90}
SHORT_TURNAROUND = 2
LONGEST_FREE_RUN = 5
LONG_RUN = 6
NIGHTS_AGAIN = 4
WEEKEND_AGAIN = 2
OTHER_SHARE = 6
ABOVE_MINIMUM = 2  # Each further shift costs one more than the last, so that nurses share them.
CAP = 100

_FEW_WEEKS = 100


class Charge(NamedTuple):
    cause: str
    cost: int


Factor = Callable[[str, Terms, ShiftKinds], Iterator[Charge]]


def priced_weeks(terms: Terms, kinds: ShiftKinds) -> dict[str, int]:
    """Each legal week with its cost."""
    if terms.other_share is None:
        return _priced(terms, kinds)
    own, other = _priced(terms, kinds), _priced(replace(terms, contract=terms.other_share), kinds)
    return own | {week: min(CAP, cost + OTHER_SHARE) for week, cost in other.items() if week not in own}


def _priced(terms: Terms, kinds: ShiftKinds) -> dict[str, int]:
    """A factor looks at only a little of a nurse's terms, so nurses who share that little share its costs.
    That keeps a ward of hundreds quick to read."""
    weeks, memory = legal_weeks(terms, kinds), terms.memory
    if has_fixed_shifts(terms) and (
        terms.waives_rest
        or len(weeks) <= _FEW_WEEKS
        or most_weeks(terms.owed, kinds) > limits.MAX_PATTERNS_A_NURSE
    ):
        return {week: cost_of(week, replace(terms, other_share=None), kinds) for week in weeks}
    plain, last = Terms(terms.owed), terms.last_week
    parts: list[tuple[Factor, Terms]] = [
        (_own_cost, plain),
        (_day_or_night, replace(plain, prefers=terms.prefers)),
        (_evening_out, replace(plain, memory=Memory(night=memory.night))),
        (_evening_out, replace(plain, memory=Memory(weekend=memory.weekend))),
    ]
    parts += [(_looking_ahead, replace(plain, memory=Memory(cautions=(each,)))) for each in memory.cautions]
    insistent = replace(plain, memory=Memory(refused=memory.refused))
    parts += [(_requests, replace(insistent, requests=(request,))) for request in terms.requests]
    run = kinds.shifts[0] * len((last or "").rpartition(OFF)[2])
    parts.append((_successive_days, replace(plain, last_week=run)))
    if last:
        night = kinds.nights[0] if kinds.has_nights(last) else OFF
        weekend = _weekend_places(kinds)
        outline = "".join(shift if day in weekend else night for day, shift in enumerate(last))
        parts.append((_continuity, replace(plain, last_week=last[-2:])))
        parts.append((_rotation, replace(plain, prefers=terms.prefers, last_week=outline)))
    totals = np.minimum(sum(_factor_costs(factor, seen, kinds) for factor, seen in parts), CAP)
    costs = dict(zip(contract_weeks(terms.owed, kinds), totals.tolist(), strict=True))
    return {week: costs[week] for week in weeks}


def cost_of(week: str, terms: Terms, kinds: ShiftKinds) -> int:
    """Any week has a cost, legal or not."""
    return sum(charge.cost for charge in charges(week, terms, kinds))


@lru_cache(maxsize=2_048)
def _factor_costs(factor: Factor, terms: Terms, kinds: ShiftKinds) -> NDArray[np.int16]:
    weeks = contract_weeks(terms.contract, kinds)
    return np.array([sum(charge.cost for charge in factor(week, terms, kinds)) for week in weeks], np.int16)


def charges(week: str, terms: Terms, kinds: ShiftKinds) -> list[Charge]:
    """Every part of the week's cost, with its cause."""
    factors = (_own_cost, _day_or_night, _requests, _continuity, _successive_days, _rotation)
    found = [
        charge
        for factor in (*factors, _evening_out, _looking_ahead, _share)
        for charge in factor(week, terms, kinds)
        if charge.cost
    ]
    excess = sum(charge.cost for charge in found) - CAP
    return [*found, Charge(f"capped at {CAP}", -excess)] if excess > 0 else found


def _own_cost(week: str, terms: Terms, kinds: ShiftKinds) -> Iterator[Charge]:
    days = kinds.in_order(week)
    has_weekend = SATURDAY in kinds.weekdays[:-1]
    if terms.contract.least is not None:
        above = shifts_worked(week) - terms.owed.fewest
        yield Charge("shifts above the contract's minimum", sum(range(ABOVE_MINIMUM, ABOVE_MINIMUM + above)))
    yield Charge("lone shifts or lone days off", LONE_DAY * _lone_days(days))
    yield Charge("split weekend", SPLIT_WEEKEND * (has_weekend and week[SATURDAY:].count(OFF) == 1))
    yield Charge("an earlier shift straight after a later one", QUICK_RETURN * _quick_returns(days, kinds))
    yield Charge(
        "days and nights in one week", DAYS_AND_NIGHTS * (kinds.has_days(week) and kinds.has_nights(week))
    )


def _day_or_night(week: str, terms: Terms, kinds: ShiftKinds) -> Iterator[Charge]:
    if terms.prefers:
        disliked = kinds.nights if terms.prefers == "days" else kinds.days
        yield Charge(f"prefers {terms.prefers}", AGAINST_PREFERENCE * sum(map(week.count, disliked)))


def _requests(week: str, terms: Terms, _: ShiftKinds) -> Iterator[Charge]:
    for request in terms.requests:
        if request.is_refused(week[request.day]):
            side = "against" if request.against else "for"
            wish = "to be off" if request.shift == OFF else f"{side} shift {request.shift}"
            cause = f"refused request {wish} on {DAYS[request.day]} (strength {request.strength})"
            yield Charge(cause, REQUEST[request.strength])
            yield Charge(
                "requests were refused in earlier weeks too", REQUEST[request.strength] * terms.memory.refused
            )


def _continuity(week: str, terms: Terms, kinds: ShiftKinds) -> Iterator[Charge]:
    if terms.last_week:
        join = terms.last_week[-2:] + kinds.in_order(week)[:2]
        eve = DAY_NAMES[kinds.weekdays[0] - 1]
        yield Charge("a lone day where last week joins this one", LONE_DAY * _lone_days(join))
        yield Charge(f"an earlier shift than last {eve}'s", QUICK_RETURN * _quick_returns(join[1:3], kinds))
        turnarounds = (a in kinds.nights and b in kinds.days for a, b in zip(join, join[2:], strict=False))
        yield Charge("only one day off after last week's nights", SHORT_TURNAROUND * any(turnarounds))
        yield Charge(
            "split weekend", SPLIT_WEEKEND * (kinds.weekdays[0] == SUNDAY and join[1:3].count(OFF) == 1)
        )


def _successive_days(week: str, terms: Terms, kinds: ShiftKinds) -> Iterator[Charge]:
    last_week = terms.last_week or ""
    # Days past the limit that fell in last week were paid for then.
    extra = _days_past_limit(last_week + kinds.in_order(week)) - _days_past_limit(last_week)
    yield Charge(f"more than {LONGEST_FREE_RUN} working days in a row", LONG_RUN * extra)


def _rotation(week: str, terms: Terms, kinds: ShiftKinds) -> Iterator[Charge]:
    if terms.last_week:
        nights_again = kinds.has_nights(terms.last_week) and kinds.has_nights(week)
        yield Charge("nights two weeks running", NIGHTS_AGAIN * (nights_again and terms.prefers != "nights"))
        weekend_again = OFF not in [
            *(terms.last_week[day] for day in _weekend_places(kinds)),
            *week[SATURDAY:],
        ]
        yield Charge("a whole weekend two weeks running", WEEKEND_AGAIN * weekend_again)


def _evening_out(week: str, terms: Terms, kinds: ShiftKinds) -> Iterator[Charge]:
    memory = terms.memory
    yield Charge("more nights than others so far", memory.night * sum(map(week.count, kinds.nights)))
    yield Charge("more weekends than others so far", memory.weekend * shifts_worked(week[SATURDAY:]))


def _looking_ahead(week: str, terms: Terms, kinds: ShiftKinds) -> Iterator[Charge]:
    for caution in terms.memory.cautions:
        yield Charge(caution.cause, caution.cost * bool(re.search(caution.pattern, kinds.in_order(week))))


def _share(week: str, terms: Terms, kinds: ShiftKinds) -> Iterator[Charge]:
    if terms.other_share and not any(
        count == shifts_worked(week) == sum(map(week.count, shifts))
        for count, shifts in offers(terms.owed, kinds)
    ):
        yield Charge("a shift more or fewer than planned for this week", OTHER_SHARE)


def _weekend_places(kinds: ShiftKinds) -> list[int]:
    """Where Saturday and Sunday are in `last_week`."""
    return [(day - kinds.weekdays[0]) % len(DAYS) for day in WEEKEND]


def _lone_days(days: str) -> int:
    off = [day == OFF for day in days]
    return sum(before == after != day for before, day, after in zip(off, off[1:], off[2:], strict=False))


def _quick_returns(days: str, kinds: ShiftKinds) -> int:
    order = kinds.shifts.index
    return sum(OFF not in (a, b) and order(b) < order(a) for a, b in pairwise(days))


def _days_past_limit(days: str) -> int:
    return sum(max(0, len(run) - LONGEST_FREE_RUN) for run in days.split(OFF))
