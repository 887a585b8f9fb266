"""What a study keeps of each run."""

from typing import NamedTuple

from rotanet.exact import Optimum
from rotanet.history import Generation
from rotanet.settings import Settings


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
        best, path = last.best, likeliest_path(last) if settings.learns else ""
        return cls(settings.method, settings.seed, best.fitness, best.cost, best.shortfall, path)

    @classmethod
    def of_optimum(cls, optimum: Optimum) -> "Outcome":
        roster = optimum.roster
        return cls("exact", 0, roster.fitness, roster.cost, roster.shortfall, proven=optimum.proven)


def likeliest_path(generation: Generation) -> str:
    """The darkest edge at each step. The best string would not do: picking it is selection, even in drift."""
    path = [0]
    for counts in generation.counts:
        path.append(int(counts[path[-1]].argmax()))
    return "".join(str(rule + 1) for rule in path[1:])
