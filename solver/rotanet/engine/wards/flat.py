"""A ward as flat arrays, for the kernels.

Need (demand minus supply) is packed four slots to a 64-bit word, so that assigning a pattern
is a few subtractions. Each 16-bit lane holds need + BIAS: its top bit says "still short".
"""

import weakref
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.limits import MAX_PATTERNS_A_NURSE
from rotanet.problems.wards.ward import Ward
from rotanet.problems.wards.week import DAYS

LANES, LANE_BITS, LANE_MASK, BIAS = 4, 16, 0xFFFF, 0x7FFF
SHORT_BITS, ONES = np.uint64(0x8000_8000_8000_8000), np.uint64(0x0001_0001_0001_0001)
BLOCK = 32  # Options that are scored at once.
# An option's key is PLACES times its score, less its place. No week gains more than 70,000, so a weighted
# cost can stop just above that, and the key fits in 32 bits.
PLACES, HOPELESS_COST = MAX_PATTERNS_A_NURSE, 70_001
_PARTS = [[0, 1, 2], [3, 4, 7], [5, 6, 7]]  # Days of the week; 7 is padding.


class FlatWard(NamedTuple):
    """An option is one pattern of one nurse. Nurse i owns options start[i] up to start[i + 1]."""

    start: Array  # (nurses + 1,)
    grade: Array  # (nurses,)
    cost: Array  # (options,)
    by_cost: Array  # (options,) each nurse's options, cheapest first
    pattern: Array  # (options,) the row of `slots` and `supply`
    slots: Array  # (patterns, 7) each day's slot; a day off has the one past the last
    parts: Array  # (options, 3) the rows of `part_slots` for Mon-Wed, Thu-Fri and Sat-Sun
    part_slots: Array  # (parts, 3) padded as `slots` is
    works: Array  # (blocks, pairs of slots, BLOCK, 2) 1 where the block's option works the slot
    first_works: Array  # (nurses,) nurses with the same weeks share their blocks of `works`
    extra_cost: Array  # (all nurses' blocks, BLOCK) an option's cost above the nurse's cheapest
    first_block: Array  # (nurses + 1,) in `extra_cost`
    most_shifts: Array  # (nurses,) in any of the nurse's patterns
    supply: Array  # (patterns, words) packed: 1 in each slot worked
    demand: Array  # (grades, words) packed need before anyone is assigned
    slot_count: int
    penalty: int


_shared: dict[int, dict[bool, tuple[FlatWard, list[str]]]] = {}


def share_arrays(ward: Ward) -> Ward:
    """Let this ward's runs share their arrays while it lives. Nobody may change its tables afterwards."""
    _shared[id(ward)] = {}
    weakref.finalize(ward, _shared.pop, id(ward), None)
    return ward


def flatten(ward: Ward, cheapest_first: bool = False) -> tuple[FlatWard, list[str]]:
    """The arrays, and the week that each pattern row stands for."""
    known = _shared.get(id(ward), {})
    if cheapest_first not in known:
        problem, weeks = known.get(False) or _flatten(ward)
        known[cheapest_first] = _in_cost_order(problem) if cheapest_first else problem, weeks
    return known[cheapest_first]


def _in_cost_order(problem: FlatWard) -> FlatWard:
    """The same problem, with each nurse's options in order of cost."""
    order = problem.by_cost
    options = {name: getattr(problem, name).take(order, axis=0) for name in ("cost", "pattern", "parts")}
    worked = slots_worked(problem.slots, problem.slot_count)
    options |= _in_blocks(options["pattern"], options["cost"], problem.start, worked)
    return problem._replace(by_cost=np.arange(len(order), dtype=np.uint32), **options)


def _flatten(ward: Ward) -> tuple[FlatWard, list[str]]:
    rows: dict[str, int] = {}
    lists: dict[tuple[str, ...], Array] = {}  # Nurses often have the same weeks.
    own_rows = []
    for weeks in (tuple(nurse.patterns) for nurse in ward.nurses):
        if (known := lists.get(weeks)) is None:
            known = lists[weeks] = np.array([rows.setdefault(week, len(rows)) for week in weeks], np.uint32)
        own_rows.append(known)
    pattern = np.concatenate(own_rows)
    costs = [np.fromiter(nurse.patterns.values(), np.int32, len(nurse.patterns)) for nurse in ward.nurses]
    start = np.cumsum([0, *map(len, costs)], dtype=np.int64)
    by_cost = [first + np.argsort(own, kind="stable") for first, own in zip(start, costs, strict=False)]

    slot_count = len(DAYS) * len(ward.shifts)
    slots = _slots_by_day(list(rows), ward.shifts)
    padded = np.pad(slots, ((0, 0), (0, 1)), constant_values=slot_count)
    all_parts = padded[:, _PARTS].reshape(-1, 3)
    _, firsts, parts = np.unique(all_parts @ [2**16, 2**8, 1], return_index=True, return_inverse=True)
    worked, cost = slots_worked(slots, slot_count), np.concatenate(costs)

    problem = FlatWard(
        start=start,
        grade=np.array([nurse.grade - 1 for nurse in ward.nurses], np.int64),
        cost=cost,
        by_cost=np.concatenate(by_cost).astype(np.uint32),
        pattern=pattern,
        slots=slots,
        parts=parts.reshape(-1, 3).astype(np.uint16).take(pattern, axis=0),
        part_slots=all_parts[firsts],
        **_in_blocks(pattern, cost, start, worked),
        most_shifts=np.maximum.reduceat(worked.sum(axis=1, dtype=np.int64)[pattern], start[:-1]),
        supply=_pack(worked.astype(np.int64), 0),
        demand=_pack(np.array(ward.demand_by_slot()), BIAS),
        slot_count=slot_count,
        penalty=int(ward.penalty),
    )
    return problem, list(rows)


def _slots_by_day(weeks: list[str], shifts: tuple[str, ...]) -> Array:
    letters = np.array(weeks).view("U1").reshape(-1, len(DAYS))
    slots = np.full(letters.shape, len(DAYS) * len(shifts))
    for place, shift in enumerate(shifts):
        slots = np.where(letters == shift, len(DAYS) * place + np.arange(len(DAYS)), slots)
    return slots.astype(np.uint8)


def slots_worked(slots: Array, slot_count: int) -> Array:
    """(patterns, slots), 1 or 0."""
    worked = np.zeros((len(slots), slot_count + 1), np.int8)
    np.put_along_axis(worked, slots, 1, axis=1)
    return worked[:, :-1]


def _in_blocks(pattern: Array, cost: Array, start: Array, worked: Array) -> dict[str, Array]:
    """A nurse's last block is filled up with copies of the last option, which lose every tie."""
    lists, firsts, first_works, extra_costs, count = [], dict[bytes, int](), [], [], 0
    for first, end in pairwise(start.tolist()):
        options = np.arange(first, end + (first - end) % BLOCK).clip(max=end - 1)
        extra_costs.append(cost[options] - cost[first:end].min())
        first_works.append(firsts.setdefault(pattern[first:end].tobytes(), count))
        if first_works[-1] == count:
            lists.append(pattern[options])
            count += len(options) // BLOCK
    # A pair of slots moves as one 16-bit number, which is quicker.
    pairs = np.pad(worked, ((0, 0), (0, worked.shape[1] % 2))).view(np.int16)
    works = pairs.take(np.concatenate(lists), axis=0).reshape(count, BLOCK, -1).swapaxes(1, 2).copy()
    return {
        "works": works[..., None].view(np.int8),
        "first_works": np.array(first_works, np.int64),
        "extra_cost": np.concatenate(extra_costs).reshape(-1, BLOCK),
        "first_block": np.cumsum([0, *map(len, extra_costs)], dtype=np.int64) // BLOCK,
    }


def _pack(table: Array, bias: int) -> Array:
    lanes = np.pad(table, ((0, 0), (0, -table.shape[1] % LANES))) + bias
    return np.ascontiguousarray(lanes, "<u2").view("<u8").astype(np.uint64)
