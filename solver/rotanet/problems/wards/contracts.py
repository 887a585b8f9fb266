"""F(i): the weeks that a contract allows (equation 3), around leave, fixed days and the weeks either side."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, pairwise, product

from rotanet.problems.wards.terms import Contract, ShiftKinds, Terms
from rotanet.problems.wards.week import DAY_NAMES, DAYS, OFF

Allowed = Sequence[tuple[str, ...]]
"""For each weekday, the letters that it may have."""


def legal_weeks(terms: Terms, kinds: ShiftKinds) -> list[str]:
    """Day weeks, then night weeks, then combined ones."""
    allowed = _allowed(terms, kinds)
    if not all(allowed):
        return []
    if has_fixed_shifts(terms):
        return list(_list_weeks(terms.owed, kinds, allowed, _waived(terms)))
    fits = re.compile("".join(f"[{re.escape(''.join(letters))}]" for letters in allowed)).match
    return list(filter(fits, contract_weeks(terms.owed, kinds)))


def has_fixed_shifts(terms: Terms) -> bool:
    """Such a nurse has few weeks, which are quicker to list afresh than to pick from the contract's."""
    return any(shift != OFF for _, shift in terms.fixed)


def _allowed(terms: Terms, kinds: ShiftKinds) -> Allowed:
    allowed = list(_any_letter(kinds))
    first, last = kinds.weekdays[0], kinds.weekdays[-1]
    limits: list[tuple[int, tuple[str, ...]]] = [
        (day, (shift,)) for day, shift in (*terms.fixed, *((day, OFF) for day in terms.leave))
    ]
    if terms.last_week and terms.last_week[-1] in kinds.nights and first not in _waived(terms):
        limits.append((first, (OFF, *kinds.nights)))
    if terms.ends_rested:
        limits.append((last, (OFF, *kinds.days)))
    for day, letters in limits:
        allowed[day] = tuple(letter for letter in allowed[day] if letter in letters)
    return allowed


def _any_letter(kinds: ShiftKinds) -> Allowed:
    return [(OFF, *kinds.shifts) if day in kinds.weekdays else (OFF,) for day in range(len(DAYS))]


def _waived(terms: Terms) -> frozenset[int]:
    """The days that need no rest between them."""
    return frozenset(day for day, _ in terms.fixed if terms.waives_rest)


def clash(terms: Terms, kinds: ShiftKinds) -> str:
    """Why there is no legal week: entries that cannot all hold, with none to spare."""
    if not count_weeks(simpler := replace(terms, last_week=None), kinds):
        terms = simpler
    if not count_weeks(simpler := replace(terms, ends_rested=False), kinds):
        terms = simpler
    if not count_weeks(simpler := replace(terms, leave=()), kinds):
        terms = simpler
    for entry in terms.fixed:
        if not count_weeks(
            simpler := replace(terms, fixed=tuple(f for f in terms.fixed if f != entry)), kinds
        ):
            terms = simpler
    eve = DAY_NAMES[kinds.weekdays[0] - 1]
    entries = [f"{'off' if shift == OFF else shift} fixed on {DAYS[day]}" for day, shift in terms.fixed]
    entries += [f"leave on {', '.join(DAYS[day] for day in terms.leave)}"] if terms.leave else []
    entries += [f"the night worked last {eve}"] if terms.last_week else []
    entries += ["the rest that next week needs"] if terms.ends_rested else []
    if not entries:
        return f"the ward's shifts cannot make up the contract ({terms.contract})"
    set_days = dict(terms.fixed)
    week = (terms.last_week or OFF)[-1] + "".join(set_days.get(day, OFF) for day in kinds.weekdays)
    if any(breaks_rest(a, b, kinds) for a, b in pairwise(week)):
        return f"{' and '.join(entries)} clash, since no day shift may come straight after a night"
    return f"the contract ({terms.contract}) cannot be worked with {' and '.join(entries)}"


@lru_cache(maxsize=256)
def most_weeks(contract: Contract, kinds: ShiftKinds) -> int:
    """An upper bound on the number of weeks that a contract allows, found without listing them."""
    return count_weeks(Terms(contract), kinds)


def count_weeks(terms: Terms, kinds: ShiftKinds) -> int:
    """An upper bound on the number of legal weeks. It is 0 only if there are none."""
    ways = (
        count_by_shifts(terms, shifts, kinds)[count : count + 1]
        for count, shifts in offers(terms.owed, kinds)
    )
    return sum(map(sum, ways))


def count_by_shifts(terms: Terms, shifts: tuple[str, ...], kinds: ShiftKinds) -> tuple[int, ...]:
    """Whatever the contract, how many weeks of those shifts have none, one, two and so on."""
    return _count_weeks(shifts, kinds, tuple(_allowed(terms, kinds)), _waived(terms))


@lru_cache(maxsize=4_096)
def _count_weeks(
    shifts: tuple[str, ...], kinds: ShiftKinds, allowed: Allowed, waived: frozenset[int]
) -> tuple[int, ...]:
    # By shifts worked so far: the ways that end on a night, and the rest.
    on_night, rested = [0] * (len(DAYS) + 1), [1] + [0] * len(DAYS)
    for day in kinds.weekdays:
        usable = [shift for shift in shifts if shift in allowed[day]]
        nights = sum(shift in kinds.nights for shift in usable)
        either = [a + b for a, b in zip(on_night, rested, strict=True)]
        before = either if {day, (day - 1) % len(DAYS)} <= waived else rested
        rested = [
            (OFF in allowed[day]) * off + (len(usable) - nights) * worked
            for off, worked in zip(either, [0, *before], strict=False)
        ]
        on_night = [0, *(nights * ways for ways in either[:-1])]
    return tuple(a + b for a, b in zip(on_night, rested, strict=True))


@lru_cache(maxsize=64)
def contract_weeks(contract: Contract, kinds: ShiftKinds) -> tuple[str, ...]:
    return _list_weeks(contract, kinds, _any_letter(kinds), frozenset())


def offers(contract: Contract, kinds: ShiftKinds) -> list[tuple[int, tuple[str, ...]]]:
    """Each kind of week in a contract: how many shifts, and out of which."""
    every = [(contract.days, kinds.days), (contract.nights, kinds.nights), (contract.both, kinds.shifts)]
    return [
        (count, shifts)
        for most, shifts in every
        if most is not None
        for count in range(most if contract.least is None else min(contract.least, most), most + 1)
    ]


def breaks_rest(shift: str, next_day: str, kinds: ShiftKinds) -> bool:
    """The rest rule: no day shift straight after a night."""
    return shift in kinds.nights and next_day != OFF and next_day not in kinds.nights


def _list_weeks(
    contract: Contract, kinds: ShiftKinds, allowed: Allowed, waived: frozenset[int]
) -> tuple[str, ...]:
    weeks = (week for count, shifts in offers(contract, kinds) for week in _weeks_of(count, shifts, allowed))
    joins = [(a, b) for a, b in pairwise(kinds.weekdays) if not {a, b} <= waived]
    return tuple(
        week
        for week in dict.fromkeys(weeks)
        if not any(breaks_rest(week[a], week[b], kinds) for a, b in joins)
    )


def _weeks_of(count: int, shifts: tuple[str, ...], allowed: Allowed) -> Iterator[str]:
    for worked in combinations(range(len(DAYS)), count):
        wanted = [shifts if day in worked else (OFF,) for day in range(len(DAYS))]
        usable = [[each for each in letters if each in allowed[day]] for day, letters in enumerate(wanted)]
        yield from map("".join, product(*usable))
