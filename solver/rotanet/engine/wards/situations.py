"""`rotanet.problems.wards.situations`, compiled."""

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.need import need_at
from rotanet.engine.wards.rules import contribution, cover
from rotanet.engine.wards.workspace import Builder, Visit
from rotanet.problems.wards import situations
from rotanet.problems.wards.rules import CONTRIBUTION, COVER

_pressure_of, _situation_number = kernel(situations.pressure_of), kernel(situations.situation_number)


@kernel
def situation_at(problem: FlatWard, builder: Builder, visit: Visit, later: Array) -> int:
    """Each of the two picks is remembered under the visit's row plus the number of its rule."""
    nurse, first_row, need, shape = visit.nurse, visit.row, visit.need, visit.shape
    as_cover = Visit(nurse, first_row + COVER, visit.individual, need, visit.key, -1, shape)
    as_contribution = Visit(nurse, first_row + CONTRIBUTION, visit.individual, need, visit.key, -1, shape)
    covering = np.uint32(cover.pick(problem, builder, as_cover))
    balanced = np.uint32(contribution.pick(problem, builder, as_contribution))
    slots, pressure = problem.slots[problem.pattern[balanced]], 0
    for s in range(problem.grade[nurse], shape[0]):
        for day in range(7):
            gaps = 0
            for shift in range(problem.slot_count // 7):
                gaps += max(need_at(need, s, 7 * shift + day) - (slots[day] == 7 * shift + day), 0)
            pressure = max(pressure, _pressure_of(gaps, later[s]))
    return _situation_number(problem.cost[covering] - problem.cost[balanced], pressure)
