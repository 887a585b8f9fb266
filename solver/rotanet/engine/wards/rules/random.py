"""The Random rule, compiled."""

from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.workspace import Builder, Visit, draw


@kernel
def pick(problem: FlatWard, builder: Builder, visit: Visit) -> int:
    first = problem.start[visit.nurse]
    return int(first + draw(visit, problem.start[visit.nurse + 1] - first))
