"""Finding a nurse's top pattern. `gain` holds what each slot is worth."""

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import is_tested_numba, kernel
from rotanet.engine.wards.flat import (
    BIAS,
    BLOCK,
    HOPELESS_COST,
    LANE_BITS,
    LANE_MASK,
    LANES,
    PLACES,
    FlatWard,
)


@kernel
def best_option(problem: FlatWard, nurse: int, packed_gain: Array, cost_weight: int) -> int:
    """The first option with the highest sum less weighted cost, for gains that are packed as need is."""
    costs = problem.extra_cost[problem.first_block[nurse] : problem.first_block[nurse + 1]]
    key = _best_key(problem.works[problem.first_works[nurse] :], packed_gain, costs, cost_weight)
    return int(problem.start[nurse] + -key % PLACES)


@kernel
def best_key(works: Array, packed_gain: Array, costs: Array, cost_weight: int) -> int:
    """The highest of PLACES times an option's score, less its place. `vectors.py` does the same, faster."""
    best = -(2**62)
    for place in range(costs.size):
        block, row = divmod(place, BLOCK)
        score = -min(cost_weight * int(np.int64(costs[block, row])), HOPELESS_COST)
        for k in range(2 * works.shape[1]):
            lane = packed_gain[k // LANES] >> np.uint64(k % LANES * LANE_BITS) & np.uint64(LANE_MASK)
            score += int(np.int64(works[block, k // 2, row, k % 2])) * (int(np.int64(lane)) - BIAS)
        best = max(best, PLACES * score - place)
    return best


if is_tested_numba():
    from rotanet.engine.wards.vectors import best_key as _best_key
else:
    _best_key = best_key


@kernel
def best_cover(problem: FlatWard, nurse: int, gain: Array, part_gain: Array) -> int:
    """The first option with the highest sum. Weeks share their parts, so each part is added up once."""
    _add_up_parts(problem, gain, part_gain)
    first = problem.start[nurse]
    parts = problem.parts[first : problem.start[nurse + 1]]
    best = -(2**62)
    for place in range(len(parts)):
        score = part_gain[parts[place, 0]] + part_gain[parts[place, 1]] + part_gain[parts[place, 2]]
        best = max(best, score * 2**16 - place)  # Of equal scores, the earlier place is higher.
    return int(first + (-best & (2**16 - 1)))


@kernel
def ranked_option(
    problem: FlatWard, nurse: int, gain: Array, part_gain: Array, cost_weight: int, leaders: Array
) -> int:
    """The option that comes last of the best `len(leaders)`, by sum less weighted cost."""
    _add_up_parts(problem, gain, part_gain)
    first = problem.start[nurse]
    parts = problem.parts[first : problem.start[nurse + 1]]
    leaders.fill(-(2**62))
    for place in range(len(parts)):
        score = part_gain[parts[place, 0]] + part_gain[parts[place, 1]] + part_gain[parts[place, 2]]
        key, rank = (score - cost_weight * problem.cost[first + place]) * 2**16 - place, len(leaders) - 1
        if key > leaders[rank]:
            while rank and leaders[rank - 1] < key:
                leaders[rank], rank = leaders[rank - 1], rank - 1
            leaders[rank] = key
    return int(first + (-leaders[-1] & (2**16 - 1)))


@kernel
def _add_up_parts(problem: FlatWard, gain: Array, part_gain: Array) -> None:
    slots = problem.part_slots
    for part in range(len(slots)):
        part_gain[part] = gain[slots[part, 0]] + gain[slots[part, 1]] + gain[slots[part, 2]]


@kernel
def best_contribution(problem: FlatWard, nurse: int, gain: Array, cost_weight: int) -> int:
    """The first option with the highest sum less weighted cost. It tries the cheapest first, and stops
    when not even the most that any week could gain would make up for the cost."""
    reach = _most_gain(problem, gain, problem.most_shifts[nurse])
    pick, best = 0, -(2**62)
    for option in problem.by_cost[problem.start[nurse] : problem.start[nurse + 1]]:
        score = -cost_weight * problem.cost[option]
        if score + reach < best:
            break
        for day in range(7):
            score += gain[problem.slots[problem.pattern[option], day]]
        if score > best or (score == best and option < pick):
            pick, best = int(np.int64(option)), score
    return pick


@kernel
def _most_gain(problem: FlatWard, gain: Array, shifts_worked: int) -> int:
    """An upper bound: each day's best slot, with the days not worked taken to be the poorest."""
    total, poorest = 0, 2**62
    for day in range(7):
        richest = 0
        for shift in range(problem.slot_count // 7):
            richest = max(richest, gain[7 * shift + day])
        total, poorest = total + richest, min(poorest, richest)
    return total - (7 - shifts_worked) * poorest
