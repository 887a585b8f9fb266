"""F(i): the weeks that a contract allows (equation 3), around leave, fixed days and last week."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, pairwise, product

from rotanet.terms import Contract, ShiftKinds, Terms
from rotanet.week import DAYS, OFF


def legal_weeks(terms: Terms, kinds: ShiftKinds) -> list[str]:
    """Day weeks, then night weeks, then combined ones."""
    allowed = [(OFF, *kinds.shifts)] * len(DAYS)
    if terms.last_week and terms.last_week[-1] in kinds.nights:
        allowed[0] = (OFF, *kinds.nights)
    for day, shift in (*terms.fixed, *((day, OFF) for day in terms.leave)):
        allowed[day] = (shift,) if shift in allowed[day] else ()
    if not all(allowed):
        return []
    fits = re.compile("".join(f"[{re.escape(''.join(letters))}]" for letters in allowed)).match
    return list(filter(fits, contract_weeks(terms.owed, kinds)))


def clash(terms: Terms, kinds: ShiftKinds) -> str:
    """Why there is no legal week: entries that cannot all hold, with none to spare."""
    if not legal_weeks(simpler := replace(terms, last_week=None), kinds):
        terms = simpler
    if not legal_weeks(simpler := replace(terms, leave=()), kinds):
        terms = simpler
    for entry in terms.fixed:
        if not legal_weeks(
            simpler := replace(terms, fixed=tuple(f for f in terms.fixed if f != entry)), kinds
        ):
            terms = simpler
    entries = [f"{'off' if shift == OFF else shift} fixed on {DAYS[day]}" for day, shift in terms.fixed]
    entries += [f"leave on {', '.join(DAYS[day] for day in terms.leave)}"] if terms.leave else []
    entries += ["the night worked last Sunday"] if terms.last_week else []
    if not entries:
        return f"the ward's shifts cannot make up the contract ({terms.contract})"
    set_days = dict(terms.fixed)
    week = (terms.last_week or OFF)[-1] + "".join(set_days.get(day, OFF) for day in range(len(DAYS)))
    if not _rested(week, kinds):
        return f"{' and '.join(entries)} clash, since no day shift may come straight after a night"
    return f"the contract ({terms.contract}) cannot be worked with {' and '.join(entries)}"


@lru_cache(maxsize=256)
def most_weeks(contract: Contract, kinds: ShiftKinds) -> int:
    """An upper bound on the number of legal weeks, found without listing them."""
    return sum(_count_weeks(count, shifts, kinds) for count, shifts in _offers(contract, kinds))


def _count_weeks(count: int, shifts: tuple[str, ...], kinds: ShiftKinds) -> int:
    nights = sum(shift in kinds.nights for shift in shifts)
    # By shifts worked so far: the ways that end on a night, and the rest.
    on_night, rested = [0] * (len(DAYS) + 1), [1] + [0] * len(DAYS)
    for _ in DAYS:
        either = [a + b for a, b in zip(on_night, rested, strict=True)]
        rested = [off + (len(shifts) - nights) * day for off, day in zip(either, [0, *rested], strict=False)]
        on_night = [0, *(nights * ways for ways in either[:-1])]
    return on_night[count] + rested[count]


@lru_cache(maxsize=64)
def contract_weeks(contract: Contract, kinds: ShiftKinds) -> tuple[str, ...]:
    weeks = (week for count, shifts in _offers(contract, kinds) for week in _weeks_of(count, shifts))
    return tuple(week for week in dict.fromkeys(weeks) if _rested(week, kinds))


def _offers(contract: Contract, kinds: ShiftKinds) -> list[tuple[int, tuple[str, ...]]]:
    offers = [(contract.days, kinds.days), (contract.nights, kinds.nights), (contract.both, kinds.shifts)]
    return [(count, shifts) for count, shifts in offers if count is not None]


def _weeks_of(count: int, shifts: tuple[str, ...]) -> Iterator[str]:
    for days in combinations(range(len(DAYS)), count):
        for letters in product(shifts, repeat=count):
            worked = dict(zip(days, letters, strict=True))
            yield "".join(worked.get(day, OFF) for day in range(len(DAYS)))


def _rested(days: str, kinds: ShiftKinds) -> bool:
    """The rest rule: no day shift straight after a night."""
    return not any(a in kinds.nights and b != OFF and b not in kinds.nights for a, b in pairwise(days))
