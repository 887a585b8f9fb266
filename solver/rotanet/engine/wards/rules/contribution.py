"""The Contribution rule, compiled."""

import numpy as np

from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import BIAS, LANE_BITS, ONES, FlatWard
from rotanet.engine.wards.rules.greedy import best_for_seen
from rotanet.engine.wards.workspace import Builder, Visit


@kernel
def pick(problem: FlatWard, builder: Builder, visit: Visit) -> int:
    (grades, words), own_grade = visit.shape, problem.grade[visit.nurse]
    for w in range(words):
        gains = ONES * np.uint64(BIAS)
        for s in range(grades):
            if s >= own_grade:
                is_short = visit.need[s, w] >> np.uint64(LANE_BITS - 1) & ONES  # d(k,s), for four slots
                gains += np.uint64(builder.weights[s]) * is_short  # equation 12
        builder.seen[w] = gains
    return best_for_seen(problem, builder, visit, builder.preference)
