"""The k-cheapest rule, compiled."""

import numpy as np

from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.workspace import Builder, Visit, draw


@kernel
def pick(problem: FlatWard, builder: Builder, visit: Visit) -> int:
    first = problem.start[visit.nurse]
    place = draw(visit, min(builder.k, problem.start[visit.nurse + 1] - first))
    return int(np.int64(problem.by_cost[np.uint32(first + place)]))
