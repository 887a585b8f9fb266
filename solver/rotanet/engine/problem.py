"""A ward as flat arrays, for the kernels.

Need (demand minus supply) is packed four slots to a 64-bit word, so that assigning a pattern
is a few subtractions. Each 16-bit lane holds need + BIAS: its top bit says "still short".
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rotanet.ward import Ward
from rotanet.week import DAYS, slots_of

Array = NDArray[Any]

LANES, LANE_BITS, LANE_MASK, BIAS = 4, 16, 0xFFFF, 0x7FFF
SHORT_BITS = np.uint64(0x8000_8000_8000_8000)


class Problem(NamedTuple):
    """An option is one pattern of one nurse. Nurse i owns options start[i] up to start[i + 1]."""

    start: Array  # (nurses + 1,)
    grade: Array  # (nurses,)
    cost: Array  # (options,)
    by_cost: Array  # (options,) each nurse's options, cheapest first
    pattern: Array  # (options,) the row of `slots` and `supply`
    slots: Array  # (patterns, 7) the slots worked, padded with the one past the last
    supply: Array  # (patterns, words) packed: 1 in each slot worked
    demand: Array  # (grades, words) packed need before anyone is assigned
    slot_count: int
    penalty: int


def flatten(ward: Ward) -> tuple[Problem, list[str]]:
    """The arrays, and the week that each pattern row stands for."""
    rows: dict[str, int] = {}
    pattern = [rows.setdefault(week, len(rows)) for nurse in ward.nurses for week in nurse.patterns]
    costs = [np.fromiter(nurse.patterns.values(), np.int32) for nurse in ward.nurses]
    start = np.cumsum([0, *map(len, costs)], dtype=np.int64)
    by_cost = [first + np.argsort(own, kind="stable") for first, own in zip(start, costs, strict=False)]

    slot_count = len(DAYS) * len(ward.shifts)
    padding = [slot_count] * len(DAYS)
    slots = np.array([(slots_of(week, ward.shifts) + padding)[: len(DAYS)] for week in rows], np.uint8)
    worked = np.zeros((len(rows), slot_count + 1), np.int64)
    np.put_along_axis(worked, slots, 1, axis=1)

    problem = Problem(
        start=start,
        grade=np.array([nurse.grade - 1 for nurse in ward.nurses], np.int64),
        cost=np.concatenate(costs),
        by_cost=np.concatenate(by_cost).astype(np.int32),
        pattern=np.array(pattern, np.int32),
        slots=slots,
        supply=_pack(worked[:, :-1], 0),
        demand=_pack(np.array(ward.demand_by_slot()), BIAS),
        slot_count=slot_count,
        penalty=int(ward.penalty),
    )
    return problem, list(rows)


def _pack(table: Array, bias: int) -> Array:
    lanes = np.pad(table, ((0, 0), (0, -table.shape[1] % LANES))) + bias
    return np.ascontiguousarray(lanes, "<u2").view("<u8").astype(np.uint64)
