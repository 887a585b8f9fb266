"""The Cover rule, compiled."""

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import SHORT_BITS, FlatWard
from rotanet.engine.wards.rules.greedy import best_for_seen
from rotanet.engine.wards.workspace import Builder, Shape, Visit


@kernel
def pick(problem: FlatWard, builder: Builder, visit: Visit) -> int:
    need, words = visit.need, visit.shape[1]
    grade = _grade_to_cover(need, problem.grade[visit.nurse], visit.shape)
    for w in range(words):
        builder.seen[w] = need[np.uint32(grade), w]
    return best_for_seen(problem, builder, visit, 0)


@kernel
def _grade_to_cover(need: Array, own_grade: int, shape: Shape) -> int:
    grades, words = shape
    for s in range(grades - 1):
        short = np.uint64(0)
        for w in range(words):
            short |= need[s, w]
        if s >= own_grade and short & SHORT_BITS:
            return s
    return grades - 1
