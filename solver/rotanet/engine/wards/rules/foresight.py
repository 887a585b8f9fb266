"""The Foresight rule, compiled."""

import numpy as np

from rotanet.engine.compiler import kernel
from rotanet.engine.stream import word
from rotanet.engine.wards.flat import LANE_BITS, LANES, SHORT_BITS, FlatWard
from rotanet.engine.wards.scans import best_contribution
from rotanet.engine.wards.workspace import Builder, Visit
from rotanet.problems.wards.experience import FINE
from rotanet.problems.wards.rules import foresight

ceiling, noise = kernel(foresight.ceiling), kernel(foresight.noise)


@kernel
def pick(problem: FlatWard, builder: Builder, visit: Visit) -> int:
    experience, gain, (grades, words) = builder.extension.experience, builder.gain, visit.shape
    own, dice = problem.grade[visit.nurse], word(visit.key, 2 * visit.nurse + 1)
    bits, most = np.uint64(0), ceiling(experience.gap_price[0], problem.penalty)
    for k in range(problem.slot_count):
        bits = bits >> np.uint64(4) if k & 15 else word(dice, k >> 4)
        gain[k] = noise(int(np.int64(bits)), experience.spread)
    for s in range(own, grades):
        worth = min(experience.urgency[visit.nurse, s], most)
        for w in range(words):
            short = experience.outlooks[visit.individual, s, w] & SHORT_BITS
            for lane in range(LANES if short else 0):
                if short >> np.uint64(LANE_BITS * lane + LANE_BITS - 1) & np.uint64(1):
                    gain[LANES * w + lane] += worth
    return best_contribution(problem, visit.nurse, gain, FINE)
