"""`rotanet.problems.wards.situations`, compiled."""

import numpy as np

from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.need import need_at
from rotanet.engine.wards.rules import contribution, cover
from rotanet.engine.wards.workspace import Builder, Visit
from rotanet.problems.wards import situations
from rotanet.problems.wards.rules import CONTRIBUTION, COVER

_situation_number = kernel(situations.situation_number)


@kernel
def situation_at(problem: FlatWard, builder: Builder, visit: Visit) -> int:
    """Each of the two picks is remembered under the visit's row plus the number of its rule."""
    nurse, first_row, need, shape = visit.nurse, visit.row, visit.need, visit.shape
    as_cover = Visit(nurse, first_row + COVER, visit.individual, need, visit.key, -1, shape)
    as_contribution = Visit(nurse, first_row + CONTRIBUTION, visit.individual, need, visit.key, -1, shape)
    covering = np.uint32(cover.pick(problem, builder, as_cover))
    balanced = np.uint32(contribution.pick(problem, builder, as_contribution))
    grade, extra_cover = cover.grade_to_cover(need, problem.grade[nurse], shape), 0
    for day in range(7):
        gained, lost = (
            problem.slots[problem.pattern[covering], day],
            problem.slots[problem.pattern[balanced], day],
        )
        extra_cover += need_at(need, grade, gained) if gained < problem.slot_count else 0
        extra_cover -= need_at(need, grade, lost) if lost < problem.slot_count else 0
    return _situation_number(problem.cost[covering] - problem.cost[balanced], extra_cover)
