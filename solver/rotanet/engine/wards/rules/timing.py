"""The Early week and Late week rules, compiled."""

from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.scans import best_cover
from rotanet.engine.wards.workspace import Builder, Pick, Visit
from rotanet.problems.wards.rules.timing import MIDWEEK


def leaning(slope: int) -> Pick:
    @kernel
    def pick(problem: FlatWard, builder: Builder, visit: Visit) -> int:
        for k in range(problem.slot_count):
            builder.gain[k] = slope * (k % 7 - MIDWEEK)
        return best_cover(problem, visit.nurse, builder.gain, builder.part_gain)

    return pick
