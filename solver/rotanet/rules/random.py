"""The Random rule (§3.4.1)."""

from rotanet.engine.compiler import kernel
from rotanet.engine.problem import Problem
from rotanet.engine.workspace import Builder, Visit, draw
from rotanet.rules.rule import Lottery, Rule, Turn


def weigh(turn: Turn) -> Lottery:
    return Lottery(list(turn.costs))


@kernel
def pick(problem: Problem, builder: Builder, visit: Visit) -> int:
    first = problem.start[visit.nurse]
    return int(first + draw(visit, problem.start[visit.nurse + 1] - first))


RULE = Rule(
    number=1,
    name="Random",
    colour="#e69f00",
    does="takes any week",
    explains="Random picks any of the nurse’s {weighed} possible weeks. It looks at neither cost nor cover.",
    weigh=weigh,
    pick=pick,
)
