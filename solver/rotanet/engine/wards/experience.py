"""`rotanet.problems.wards.experience`, compiled."""

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.plan import Plan
from rotanet.eda.stream import GUIDE
from rotanet.engine.compiler import copy, kernel
from rotanet.engine.stream import Key, below
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.need import assign
from rotanet.engine.wards.workspace import Experience
from rotanet.problems.wards.experience import first_price, spread_of
from rotanet.problems.wards.rostering import WardSettings
from rotanet.problems.wards.rules.foresight import urgency


def later_nurses(problem: FlatWard) -> Array:
    """(nurses, grades) how many of the nurses after each can cover each grade."""
    can_cover = problem.grade[:, None] <= np.arange(len(problem.demand))
    return np.asarray(can_cover.sum(axis=0) - can_cover.cumsum(axis=0))


def new_experience(problem: FlatWard, plan: Plan, settings: WardSettings) -> Experience:
    (grades, words), nurses = problem.demand.shape, len(problem.grade)
    spread = spread_of([problem.cost[own].tolist() for own in np.split(problem.by_cost, problem.start[1:-1])])
    price = first_price(spread, problem.penalty, settings.prices_gaps)
    later = later_nurses(problem)
    return Experience(
        is_used=any(rule.uses_experience for rule in settings.rows),
        spread=spread,
        first_price=price,
        gap_price=np.array([price], np.int64),
        urgency=np.array([[urgency(count, spread) for count in row] for row in later.tolist()], np.int64),
        guide_count=np.zeros(1, np.int64),
        guide_picks=np.zeros((plan.keep, nurses), np.int32),
        guide_needs=np.zeros((plan.keep, grades, words), np.uint64),
        guides=np.zeros(plan.population, np.int64),
        outlooks=np.zeros((plan.population, grades, words), np.uint64),
    )


@kernel
def draw_guide(problem: FlatWard, experience: Experience, individual: int, key: Key) -> None:
    """The outlook starts as the need that the guide leaves."""
    guide = below(key, GUIDE, experience.guide_count[0]) if experience.guide_count[0] else -1
    experience.guides[individual] = guide
    copy(experience.guide_needs[guide] if guide >= 0 else problem.demand, experience.outlooks[individual])


@kernel
def take_guides(problem: FlatWard, experience: Experience, picks: Array, rows: Array) -> None:
    """The need is worked out afresh, because a local search may have changed the roster."""
    experience.guide_count[0] = len(rows)
    for guide in range(len(rows)):
        copy(picks[rows[guide]], experience.guide_picks[guide])
        need = experience.guide_needs[guide]
        copy(problem.demand, need)
        for i in range(picks.shape[1]):
            assign(problem, need, (need.shape[0], need.shape[1]), i, picks[rows[guide], i], False)
