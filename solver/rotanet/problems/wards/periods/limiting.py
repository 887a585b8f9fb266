"""F(i) under working limits: a nurse's weeks that follow on from the past and leave the future possible.

Weeks are ranked by their breaches, counting those that they would force later, then by the shifts of the
contract that they lose, and then by those that the next week would lose. Only the best are kept. So there is
always a week to work, and a breach remains only where days are fixed.
"""

from dataclasses import replace
from functools import lru_cache
from heapq import nsmallest
from typing import NamedTuple

from rotanet.limits import MAX_PATTERNS_A_NURSE
from rotanet.problems.wards.contracts import offers
from rotanet.problems.wards.periods.shares import Share
from rotanet.problems.wards.periods.stints import LEAVE, OPEN, Rules, Stint, after_day, after_days
from rotanet.problems.wards.preferences import CAP, OTHER_SHARE, priced_weeks
from rotanet.problems.wards.terms import Contract, ShiftKinds, Terms
from rotanet.problems.wards.week import DAYS, OFF, shifts_worked

_IMPOSSIBLE = 1_000_000


class _Ahead(NamedTuple):
    """What follows a week, as far as that week can bear on it."""

    rules: Rules
    weekday: int
    next_week: str  # Its plan.
    later: str
    owed: tuple[tuple[int, int, tuple[str, ...]], ...]  # The fewest and most shifts, and out of which.


def limited_weeks(
    terms: Terms, kinds: ShiftKinds, rules: Rules, stint: Stint, plan: str, following: Share | None
) -> dict[str, int]:
    """Each week with its cost. `plan` starts with this week."""
    ahead, alike = _ahead(rules, kinds, plan, following), rules.alike()
    leave = [day for day, letter in enumerate(plan[: len(kinds.weekdays)]) if letter == LEAVE]

    def judge(shape: str) -> tuple[int, int]:
        letters = kinds.in_order(shape)
        for day in leave:
            letters = letters[:day] + LEAVE + letters[day + 1 :]
        end, breaches = after_days(stint, letters, kinds.weekdays[0], rules)
        forced, lost = _prospect(end, ahead)
        return breaches + forced, lost

    kept: dict[str, int] = {}
    fewest = _IMPOSSIBLE
    for lost in range(max((count for count, _ in offers(terms.owed, kinds)), default=0) + 1):
        weeks = _fewer(terms, kinds, lost) if lost else priced_weeks(terms, kinds)
        shapes = [week.translate(alike) for week in weeks]
        verdicts = {shape: judge(shape) for shape in set(shapes)}
        best = min(verdicts.values(), default=(_IMPOSSIBLE, 0))
        if best[0] < fewest:
            fewest = best[0]
            kept = {
                week: weeks[week]
                for week, shape in zip(weeks, shapes, strict=True)
                if verdicts[shape] == best
            }
        if not fewest or (kept and OPEN not in plan[: len(kinds.weekdays)]):
            break
    if len(kept) > MAX_PATTERNS_A_NURSE:  # A shorter week can have more patterns than the contract's own.
        return dict(nsmallest(MAX_PATTERNS_A_NURSE, kept.items(), key=lambda pattern: pattern[1]))
    return kept


def _fewer(terms: Terms, kinds: ShiftKinds, lost: int) -> dict[str, int]:
    own = terms.contract
    counts = (count and max(0, count - lost) for count in (own.days, own.nights, own.both))
    weeks = priced_weeks(replace(terms, contract=Contract(*counts), other_share=None), kinds)
    return (
        {week: min(CAP, cost + OTHER_SHARE) for week, cost in weeks.items()} if terms.other_share else weeks
    )


def _ahead(rules: Rules, kinds: ShiftKinds, plan: str, following: Share | None) -> _Ahead:
    if following is None:
        return _Ahead(rules, 0, "", "", ((0, 0, ()),))
    held, alike, length = rules.held, rules.alike(), len(following.kinds.weekdays)
    plan = plan[len(kinds.weekdays) :].translate(alike)
    next_week, reach = plan[:length], max(held.days, held.nights, len(DAYS) * (held.weekends + 1))
    later = plan[length : length + reach].replace(OPEN, OFF)
    # Days off break no limit, so nurses with nothing fixed share one answer.
    later = later[: max(1, len(later.rstrip(OFF + LEAVE)))]
    fixed = next_week.replace(OPEN, OFF).replace(LEAVE, OFF)
    slack = not following.is_whole  # Such a share is not settled until its week comes.
    owed = []
    for count, shifts in offers(following.terms.owed, following.kinds):
        letters = tuple(dict.fromkeys("".join(shifts).translate(alike)))
        if set(fixed) <= {OFF, *letters}:
            owed.append((count - slack, max(count, shifts_worked(fixed)), letters))
    as_fixed = (0, shifts_worked(fixed), ())
    return _Ahead(rules, following.kinds.weekdays[0], next_week, later, tuple(owed or [as_fixed]))


@lru_cache(maxsize=20_000)
def _prospect(stint: Stint, ahead: _Ahead) -> tuple[int, int]:
    """The fewest breaches still to come, and then the fewest shifts that the next week must lose."""
    return min(
        (breaches, max(0, fewest - worked))
        for fewest, most, shifts in ahead.owed
        for worked, breaches in enumerate(
            _breaches_by_shifts(stint, ahead.next_week, ahead.later, ahead.weekday, shifts, ahead.rules)
        )
        if worked <= most
    )


@lru_cache(maxsize=30_000)
def _breaches_by_shifts(
    stint: Stint, plan: str, later: str, weekday: int, shifts: tuple[str, ...], rules: Rules
) -> tuple[int, ...]:
    """The fewest breaches with no shift in the plan's days, with one, with two and so on."""
    if not plan:
        return (after_days(stint, later, weekday, rules)[1],)
    fewest = [_IMPOSSIBLE] * (len(plan) + 1)
    for letter in (OFF, *shifts) if plan[0] == OPEN else plan[0]:
        then, now = after_day(stint, letter, weekday, rules)
        if now and plan[0] == OPEN and not (plan + later).strip(OPEN + OFF + LEAVE):
            continue  # With no shift fixed, a breach gains nothing.
        rest = _breaches_by_shifts(then, plan[1:], later, (weekday + 1) % len(DAYS), shifts, rules)
        for worked, breaches in enumerate(rest, letter not in (OFF, LEAVE)):
            fewest[worked] = min(fewest[worked], now + breaches)
    return tuple(fewest)
