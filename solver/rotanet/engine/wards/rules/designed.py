"""A rule designed with sliders, compiled."""

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.need import need_at
from rotanet.engine.wards.scans import ranked_option
from rotanet.engine.wards.workspace import Builder, Visit, draw, look_up, remember, remembered, see_need
from rotanet.problems.wards.rules.designed import Sliders
from rotanet.problems.wards.ward import Ward

COST, SHORTAGES, OVERCOVER, SENIOR, AMONG, CALENDAR = range(6)  # The columns of a design's row.


def as_row(sliders: Sliders, ward: Ward) -> list[int]:
    calendar = map(sum, zip(*dict(sliders.calendar_points(ward)).values(), strict=True))
    return [sliders.cost, sliders.shortages, sliders.overcover, sliders.senior, sliders.among, *calendar]


@kernel
def pick(problem: FlatWard, builder: Builder, visit: Visit) -> int:
    design, nurse = builder.extension.designs[visit.row], visit.nurse
    rank = draw(visit, min(design[AMONG], problem.start[nurse + 1] - problem.start[nurse]))
    words = see_need(builder, visit)
    builder.seen[words] = np.uint64(rank)
    place, is_known = look_up(builder, visit, words + 1)
    if not is_known:
        _lay_gains(problem, builder, visit.need, design, problem.grade[nurse])
        leaders = builder.extension.leaders[: rank + 1]
        option = ranked_option(problem, nurse, builder.gain, builder.part_gain, design[COST], leaders)
        remember(builder, visit, words + 1, place, option)
    return remembered(builder, place)


@kernel
def _lay_gains(problem: FlatWard, builder: Builder, need: Array, design: Array, own_grade: int) -> None:
    lowest = len(need) - 1
    for k in range(problem.slot_count):
        left = need_at(need, lowest, k)
        gain = design[CALENDAR + k] + (design[SHORTAGES] if left > 0 else -design[OVERCOVER] * (1 - left))
        for s in range(own_grade, lowest):
            gain += design[SENIOR] * (need_at(need, s, k) > 0)
        builder.gain[k] = gain
