"""What is known of the optimum of a problem that is not a ward."""

from typing import NamedTuple

import numpy as np

from rotanet import Schedule, Shop
from rotanet.bundled.shops import known_schedule
from rotanet.problems.strings import Bits, Solution


class Bounded(NamedTuple):
    """The best solution known, and a fitness that none can beat."""

    best: Schedule | Solution
    bound: int

    @property
    def proven(self) -> bool:
        return self.best.fitness <= self.bound


def stored_optimum(problem: object) -> Bounded | None:
    """The problems that ship need no solver."""
    if isinstance(problem, Bits):
        ones = (1,) * problem.steps
        return Bounded(Solution(ones, problem.cost(np.array(ones))), problem.optimum)
    if isinstance(problem, Shop) and (schedule := known_schedule(problem)):
        return Bounded(schedule, schedule.fitness)
    return None
