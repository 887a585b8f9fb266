"""The k-cheapest rule (§3.4.2)."""

import numpy as np

from rotanet.engine.compiler import kernel
from rotanet.engine.problem import Problem
from rotanet.engine.workspace import Builder, Visit, draw
from rotanet.rules.rule import Lottery, Rule, Turn, cheapest


def weigh(turn: Turn) -> Lottery:
    return Lottery(list(cheapest(turn.nurse, turn.settings.k)))


@kernel
def pick(problem: Problem, builder: Builder, visit: Visit) -> int:
    first = problem.start[visit.nurse]
    place = draw(visit, min(builder.k, problem.start[visit.nurse + 1] - first))
    return int(np.int64(problem.by_cost[np.uint32(first + place)]))


RULE = Rule(
    number=2,
    name="k-cheapest",
    colour="#009e73",
    does="takes one of the k cheapest weeks",
    explains="k-cheapest picks one of the nurse’s {weighed} cheapest weeks, at random. "
    "It does not look at cover.",
    weigh=weigh,
    pick=pick,
)
