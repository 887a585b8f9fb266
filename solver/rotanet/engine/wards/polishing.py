"""The local search, compiled. It is a kernel of its own, so that other presets never compile it."""

from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.stream import POLISHING
from rotanet.engine.compiler import copy, entry_point, kernel
from rotanet.engine.record import BORN, COST, FITNESS, SHORTFALL
from rotanet.engine.stream import Key, below, stream, word
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.need import need_at
from rotanet.engine.wards.scans import best_contribution
from rotanet.problems.wards import polishing as plain
from rotanet.problems.wards.polishing import (
    FIRST_PRICE,
    INTERVAL,
    KIND,
    NOISE,
    PAIR_PERCENT,
    PATIENT_WALKS,
    STEEPEST_AT,
    STEP,
    STEPS_A_NURSE,
    UNIT,
)

_pace = kernel(plain.pace)
ROW, _IS_DEAR, _COST = range(3)  # The places of `Walker.walk`.


class Walker(NamedTuple):
    seed: int
    prices: Array  # (2, grades, slots) those that last, and those of a dear walk
    need: Array  # (grades, slots + 1) unpacked; the last column takes the days off
    gain: Array  # (slots + 1,)
    picks: Array  # (nurses,) where the walk now is
    walk: Array  # (3,) whose roster it began at, its kind, and its cost now


def new_walker(problem: FlatWard, seed: int) -> Walker:
    grades, slots = len(problem.demand), problem.slot_count
    return Walker(
        seed=seed,
        prices=np.full((2, grades, slots), FIRST_PRICE, np.int64),
        need=np.zeros((grades, slots + 1), np.int64),
        gain=np.zeros(slots + 1, np.int64),
        picks=np.zeros(len(problem.grade), np.int32),
        walk=np.zeros(3, np.int64),
    )


@entry_point
def polish(
    problem: FlatWard, walker: Walker, queue: Array, picks: Array, facts: Array, t: int, start: int, end: int
) -> None:
    """Those steps of a walk from generation t's best new roster. That individual gets the best roster met."""
    key = stream(walker.seed, t, POLISHING)
    kind = word(key, KIND)
    if start == 0:
        may_be_dear = t // INTERVAL >= PATIENT_WALKS and below(kind, 0, 2) == 1
        _set_out(problem, walker, queue, picks, facts, may_be_dear, t)
    row, is_dear, cost = walker.walk[ROW], walker.walk[_IS_DEAR] == 1, walker.walk[_COST]
    prices, nurses = walker.prices[walker.walk[_IS_DEAR]], len(walker.picks)
    steps = STEPS_A_NURSE * nurses
    for step in range(start, end):
        cost += _step(problem, walker, prices, word(word(key, STEP), step))
        pace = _pace(nurses, steps - step, steps, below(kind, 1, 2) == 1, is_dear)
        shortfall = _move_prices(walker.need, prices, pace, problem.penalty * UNIT)
        if cost + problem.penalty * shortfall < facts[row, FITNESS]:
            facts[row, FITNESS] = cost + problem.penalty * shortfall
            facts[row, COST], facts[row, SHORTFALL] = cost, shortfall
            copy(walker.picks, picks[row])
    walker.walk[_COST] = cost


@kernel
def _set_out(
    problem: FlatWard, walker: Walker, queue: Array, picks: Array, facts: Array, may_be_dear: bool, t: int
) -> None:
    row, leader = queue[-1], queue[-1]
    for other in queue[::-1]:
        if facts[other, FITNESS] <= facts[leader, FITNESS]:
            leader = other
        if facts[other, BORN] == t and facts[other, FITNESS] <= facts[row, FITNESS]:
            row = other
    is_dear = may_be_dear and facts[leader, SHORTFALL] > 0
    if is_dear:
        walker.prices[1].fill(problem.penalty * UNIT // 2)
    walker.walk[ROW], walker.walk[_IS_DEAR], walker.walk[_COST] = row, is_dear, facts[row, COST]
    _start_at(problem, walker, picks[row])


@kernel
def _start_at(problem: FlatWard, walker: Walker, picks: Array) -> None:
    copy(picks, walker.picks)
    for s in range(len(walker.need)):
        for k in range(problem.slot_count):
            walker.need[s, k] = need_at(problem.demand, s, k)
    for i in range(len(picks)):
        _add_to_need(problem, walker, i, -1)


@kernel
def _add_to_need(problem: FlatWard, walker: Walker, nurse: int, change: int) -> None:
    """1 takes the nurse's week out of the roster, and -1 puts it in."""
    pattern = problem.pattern[walker.picks[nurse]]
    for s in range(problem.grade[nurse], len(walker.need)):
        for day in range(7):
            walker.need[s, problem.slots[pattern, day]] += change


@kernel
def _step(problem: FlatWard, walker: Walker, prices: Array, dice: Key) -> int:
    """Returns the change in cost."""
    picks, nurses = walker.picks, len(walker.picks)
    count = 2 if nurses > 1 and below(dice, 1, 100) < PAIR_PERCENT else 1
    first = below(dice, 0, nurses)
    chosen = first, (first + 1 + below(dice, 2, nurses - 1)) % nurses
    old, before, change = (picks[chosen[0]], picks[chosen[1]]), _gap_value(walker.need, prices), 0
    for place in range(count):
        _add_to_need(problem, walker, chosen[place], 1)
    for place in range(count):
        i = chosen[place]
        picks[i] = _best_option(problem, walker, prices, i, word(dice, 4 + place))
        _add_to_need(problem, walker, i, -1)
        change += problem.cost[picks[i]] - problem.cost[old[place]]
    if count == 1 or _gap_value(walker.need, prices) + UNIT * change <= before + below(dice, 3, UNIT):
        return change
    for place in range(count):
        _add_to_need(problem, walker, chosen[place], 1)
        picks[chosen[place]] = old[place]
        _add_to_need(problem, walker, chosen[place], -1)
    return 0


@kernel
def _best_option(problem: FlatWard, walker: Walker, prices: Array, nurse: int, dice: Key) -> int:
    bits = np.uint64(0)
    for k in range(problem.slot_count):
        bits = bits >> np.uint64(8) if k % 8 else word(dice, k // 8)
        worth = NOISE * (int(np.int64(bits)) & 255)
        for s in range(problem.grade[nurse], len(prices)):
            worth += prices[s, k] * (walker.need[s, k] > 0)
        walker.gain[k] = worth
    return best_contribution(problem, nurse, walker.gain, UNIT)


@kernel
def _gap_value(need: Array, prices: Array) -> int:
    value = 0
    for s in range(prices.shape[0]):
        for k in range(prices.shape[1]):
            value += prices[s, k] * max(0, need[s, k])
    return value


@kernel
def _move_prices(need: Array, prices: Array, pace: tuple[int, int, int, int], cap: int) -> int:
    """Returns the shortfall, since it looks at every slot anyway."""
    (base, rate, sink, spare), shortfall = pace, 0
    for s in range(prices.shape[0]):
        for k in range(prices.shape[1]):
            price, wanted = prices[s, k], need[s, k]
            rise = base + rate * min(price, STEEPEST_AT) // UNIT
            sunk = max(0, price - rise * (spare if wanted else sink) // 1024)
            prices[s, k] = min(price + rise, cap) if wanted > 0 else sunk
            shortfall += max(0, wanted)
    return shortfall
