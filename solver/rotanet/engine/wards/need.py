"""Reading and changing the packed need of `flat.py`."""

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import BIAS, LANE_BITS, LANE_MASK, LANES, ONES, SHORT_BITS, FlatWard


@kernel
def need_at(need: Array, grade: int, slot: int) -> int:
    lane = need[np.uint32(grade), np.uint32(slot) // LANES] >> np.uint64(slot % LANES * LANE_BITS)
    return int(np.int64(lane) & LANE_MASK) - BIAS


@kernel
def shortfall_at(need: Array, grade: int) -> int:
    """A short lane's low bits hold one less than its need. The product adds a word's lanes in its top one."""
    total = np.uint64(0)
    for w in range(need.shape[1]):
        short = need[grade, w] & SHORT_BITS
        ones = short >> np.uint64(LANE_BITS - 1)
        total += ((need[grade, w] & (short - ones)) + ones) * ONES >> np.uint64(64 - LANE_BITS)
    return int(np.int64(total))


@kernel
def assign(
    problem: FlatWard, need: Array, shape: tuple[int, int], nurse: int, option: int, undoes: bool
) -> None:
    """It indexes by `shape`, since the compiler may know that, but never knows an array's own strides."""
    pattern, grade = problem.pattern[np.uint32(option)], problem.grade[nurse]
    for w in range(shape[1]):
        supply = problem.supply.flat[pattern * shape[1] + w]
        for s in range(shape[0]):
            if s >= grade:
                need.flat[s * shape[1] + w] += supply if undoes else -supply
