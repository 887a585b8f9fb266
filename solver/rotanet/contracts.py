"""F(i): the weeks that a contract allows (equation 3)."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, pairwise, product
from math import comb

from rotanet.terms import Contract, ShiftKinds, Terms
from rotanet.week import DAYS, OFF


def legal_weeks(terms: Terms, kinds: ShiftKinds) -> list[str]:
    """Day weeks, then night weeks, then combined ones, less any that break the rest rule on Monday."""
    sunday = terms.last_week[-1] if terms.last_week else OFF
    return [week for week in _contract_weeks(terms.contract, kinds) if _rested(sunday + week[0], kinds)]


def most_weeks(contract: Contract, kinds: ShiftKinds) -> int:
    """An upper bound on the number of legal weeks, found without listing them."""
    return sum(comb(len(DAYS), count) * len(shifts) ** count for count, shifts in _offers(contract, kinds))


@lru_cache(maxsize=64)
def _contract_weeks(contract: Contract, kinds: ShiftKinds) -> tuple[str, ...]:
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
