"""F(i) under working limits: a nurse's weeks that follow on from the past and leave the future possible.

Weeks are ranked by their breaches, counting those that they would force later, then by the shifts of the
contract that they lose, and then by those that the next weeks would lose. Only the best are kept. So there is
always a week to work, and a breach remains only where days are fixed.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from heapq import nsmallest
from typing import NamedTuple

from rotanet.limits import MAX_PATTERNS_A_NURSE
from rotanet.problems.wards.contracts import offers
from rotanet.problems.wards.periods.shares import Share
from rotanet.problems.wards.periods.stints import LEAVE, OPEN, Rules, Stint, after_day, after_days
from rotanet.problems.wards.preferences import CAP, OTHER_SHARE, priced_weeks
from rotanet.problems.wards.terms import ShiftKinds, Terms
from rotanet.problems.wards.week import DAYS, OFF, shifts_worked

WEEKS_AHEAD = 2  # A full-time week with the weekend off needs two weeks to lead up to it.
_A_BREACH = 100  # Harm is counted in shifts lost from a contract, and any breach is worse.
_IMPOSSIBLE = 1_000_000


class _Ahead(NamedTuple):
    """A later week, and what follows it."""

    rules: Rules
    weekday: int
    plan: str
    owed: tuple[tuple[int, int, tuple[str, ...]], ...]  # The fewest and most shifts, and out of which.
    then: "_Ahead | None"  # With none, contracts are out of sight, and only the days that are set count.


def limited_weeks(
    terms: Terms, kinds: ShiftKinds, rules: Rules, stint: Stint, plan: str, shares: Sequence[Share]
) -> dict[str, int]:
    """Each week with its cost. `plan` and `shares` start with this week."""
    alike, weekday = rules.alike(), (kinds.weekdays[-1] + 1) % len(DAYS)
    ahead = _ahead(rules, plan[len(kinds.weekdays) :].translate(alike), weekday, shares[1 : 1 + WEEKS_AHEAD])
    leave = [day for day, letter in enumerate(plan[: len(kinds.weekdays)]) if letter == LEAVE]

    def judge(shape: str) -> tuple[int, int]:
        letters = kinds.in_order(shape)
        for day in leave:
            letters = letters[:day] + LEAVE + letters[day + 1 :]
        end, breaches = after_days(stint, letters, kinds.weekdays[0], rules)
        forced, lost = divmod(_harm_ahead(end, ahead), _A_BREACH)
        return breaches + forced, lost

    kept: dict[str, int] = {}
    fewest = _IMPOSSIBLE
    # Earlier weeks counted on this one's share rounded up, so it may go that far to avoid a breach.
    spare = shares[0].terms.contract.most - terms.contract.most
    for lost in (*range(terms.owed.most + 1), *range(-1, -spare - 1, -1)):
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
    contract = terms.contract.changed(lambda count: max(0, count - lost))
    weeks = priced_weeks(replace(terms, contract=contract, other_share=None), kinds)
    return (
        {week: min(CAP, cost + OTHER_SHARE) for week, cost in weeks.items()} if terms.other_share else weeks
    )


def _ahead(rules: Rules, plan: str, weekday: int, following: Sequence[Share]) -> _Ahead:
    held = rules.held
    if not following:
        later = plan[: max(held.days, held.nights, len(DAYS) * (held.weekends + 1))].replace(OPEN, OFF)
        # Days off break no limit, so nurses with nothing fixed share one answer.
        return _Ahead(rules, weekday, later[: max(1, len(later.rstrip(OFF + LEAVE)))], (), None)
    share, length = following[0], len(following[0].kinds.weekdays)
    fixed = plan[:length].replace(OPEN, OFF).replace(LEAVE, OFF)
    slack = not share.is_whole  # Such a share is not settled until its week comes.
    owed = []
    for count, shifts in offers(share.terms.owed, share.kinds):
        letters = tuple(dict.fromkeys("".join(shifts).translate(rules.alike())))
        if set(fixed) <= {OFF, *letters}:
            owed.append((count - slack, max(count, shifts_worked(fixed)), letters))
    then = _ahead(rules, plan[length:], (weekday + length) % len(DAYS), following[1:])
    return _Ahead(rules, weekday, plan[:length], tuple(owed or [(0, shifts_worked(fixed), ())]), then)


@lru_cache(maxsize=20_000)
def _harm_ahead(stint: Stint, ahead: _Ahead) -> int:
    """The least harm that is still to come."""
    if ahead.then is None:
        return _A_BREACH * after_days(stint, ahead.plan, ahead.weekday, ahead.rules)[1]
    return min(
        harm + max(0, fewest - worked)
        for fewest, most, shifts in ahead.owed
        for worked, harm in enumerate(_harm_by_shifts(stint, ahead.plan, ahead.weekday, shifts, ahead.then))
        if worked <= most
    )


@lru_cache(maxsize=30_000)
def _harm_by_shifts(
    stint: Stint, plan: str, weekday: int, shifts: tuple[str, ...], then: _Ahead
) -> tuple[int, ...]:
    """The least harm with no shift in the plan's days, with one, with two and so on."""
    if not plan:
        return (_harm_ahead(stint, then),)
    least = [_IMPOSSIBLE] * (len(plan) + 1)
    for letter in (OFF, *shifts) if plan[0] == OPEN else plan[0]:
        after, breaches = after_day(stint, letter, weekday, then.rules)
        rest = _harm_by_shifts(after, plan[1:], (weekday + 1) % len(DAYS), shifts, then)
        for worked, harm in enumerate(rest, letter not in (OFF, LEAVE)):
            least[worked] = min(least[worked], _A_BREACH * breaches + harm)
    return tuple(least)
