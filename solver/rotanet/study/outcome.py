"""What a study keeps of each run."""

from typing import NamedTuple

import numpy as np

from rotanet.eda.stream import TIES, Stream
from rotanet.exact.optimum import Optimum
from rotanet.search.history import Generation
from rotanet.search.settings import Settings


class Outcome(NamedTuple):
    method: str
    seed: int
    fitness: int
    cost: int
    shortfall: int
    path: str = ""  # The last network's likeliest path, a digit a nurse, if the method learns.
    proven: bool = False

    @classmethod
    def of_run(cls, settings: Settings, last: Generation) -> "Outcome":
        best, path = last.best, likeliest_path(last, settings) if settings.learns else ""
        return cls(
            settings.method, settings.seed, best.fitness, best.cost, getattr(best, "shortfall", 0), path
        )

    @classmethod
    def of_optimum(cls, optimum: Optimum) -> "Outcome":
        roster = optimum.roster
        return cls("exact", 0, roster.fitness, roster.cost, roster.shortfall, proven=optimum.proven)


def likeliest_path(generation: Generation, settings: Settings) -> str:
    """The darkest edge at each step. The best string would not do: picking it is selection, even in drift.

    A prior keeps chances level, so ties are common, and always giving them to the first rule would look
    like agreement between seeds. The paper's own network has all but none, and keeps the first.
    """
    dice, path = Stream.of(settings.seed, generation.number, TIES), [0]
    draws = settings.prior or settings.model != "chain" or settings.is_extended
    for nurse, chances in enumerate(generation.probabilities):
        darkest = np.flatnonzero(chances[path[-1]] == chances[path[-1]].max())
        path.append(int(darkest[dice.below(nurse, len(darkest)) if draws else 0]))
    return "".join(str(generation.rules[row]) for row in path[1:])
