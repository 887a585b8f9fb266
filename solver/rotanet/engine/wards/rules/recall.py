"""The Recall rule, compiled."""

from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.rules import cheapest
from rotanet.engine.wards.workspace import Builder, Visit


@kernel
def pick(problem: FlatWard, builder: Builder, visit: Visit) -> int:
    experience = builder.extension.experience
    if visit.guide < 0:
        return cheapest.pick(problem, builder, visit)
    return int(experience.guide_picks[visit.guide, visit.nurse])
