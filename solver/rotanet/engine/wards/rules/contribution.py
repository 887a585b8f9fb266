"""The Contribution rule, compiled."""

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import LANES, SHORT_BITS, FlatWard
from rotanet.engine.wards.need import need_at
from rotanet.engine.wards.scans import best_contribution
from rotanet.engine.wards.workspace import Builder, Visit, look_up, remember, remembered


@kernel
def pick(problem: FlatWard, builder: Builder, visit: Visit) -> int:
    (grades, words), own_grade = visit.shape, problem.grade[visit.nurse]
    for w in range(words):
        flags = np.uint64(0)  # d(k,s) for one word's slots: a bit for each grade that the nurse can cover.
        for s in range(grades):
            if s >= own_grade:
                flags |= (visit.need[s, w] & SHORT_BITS) >> np.uint64(s)
        builder.seen[w] = flags
    place, is_known = look_up(builder, visit, words)
    if not is_known:
        remember(builder, visit, words, place, _scan(problem, builder, visit.need, visit.nurse))
    return remembered(builder, place)


@kernel
def _scan(problem: FlatWard, builder: Builder, need: Array, nurse: int) -> int:
    gain = builder.gain
    for k in range(problem.slot_count):
        gain[k] = 0
    for s in range(problem.grade[nurse], len(need)):
        for w in range(need.shape[1]):
            if need[s, w] & SHORT_BITS:
                for k in range(LANES * w, min(LANES * (w + 1), problem.slot_count)):
                    gain[k] += builder.weights[s] * (need_at(need, s, k) > 0)  # equation 12
    return best_contribution(problem, nurse, gain, builder.preference)
