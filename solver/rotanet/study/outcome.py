"""What a study keeps of each run."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.stream import TIES, Stream
from rotanet.engine.slicing import Sliced
from rotanet.exact.optimum import Optimum
from rotanet.search.history import Generation
from rotanet.search.pictures import in_order
from rotanet.search.run import Run, advance_in_slices
from rotanet.search.settings import Settings

EARLY_GENERATIONS = 30
_FIRST_CHECKPOINTS = 10
_LATER_CHECKPOINTS = 40


class Outcome(NamedTuple):
    method: str
    seed: int
    fitness: int  # This and the cost are floats if a user's own problem gives floats.
    cost: int
    shortfall: int
    path: str = ""  # The last network's likeliest path, a digit a nurse, if the method learns.
    proven: bool = False

    @classmethod
    def of_optimum(cls, optimum: Optimum) -> "Outcome":
        roster = optimum.roster
        return cls("exact", 0, roster.fitness, roster.cost, roster.shortfall, proven=optimum.proven)


class Finished(NamedTuple):
    outcome: Outcome
    curve: list[float]  # The fitness at each of the run's `checkpoints`.
    counts: Array  # Added up over every generation.
    early_counts: Array  # Over the first EARLY_GENERATIONS, before the network has settled on one path.


@cache
def checkpoints(generations: int) -> tuple[int, ...]:
    """The generations that a curve keeps: the first few, and then a geometric series up to the last."""
    first = min(generations, _FIRST_CHECKPOINTS)
    later = np.geomspace(first, generations, _LATER_CHECKPOINTS).round() if generations else np.zeros(0)
    return tuple(sorted({*range(first + 1), *map(int, later)}))


def finish(run: Run[Any], penalty: int | None = None) -> Sliced[Finished]:
    """With a penalty, a ward's rosters are scored at that one, whichever the search used."""
    settings, batches = run.settings, []
    counts = early = np.zeros(1, np.int64)
    while run.remaining:
        history = yield from advance_in_slices(run, run.batch_size)
        batches.append(history.fitness if penalty is None else history.cost + penalty * history.shortfall)
        counts = counts + history.counts.sum(axis=0)
        early = early + history.counts[: max(0, EARLY_GENERATIONS - history.first)].sum(axis=0)
        yield
    # A run that proves its roster optimal ends early, and stays at that cost.
    curve = np.concatenate(batches).take(checkpoints(settings.generations), mode="clip").tolist()
    has_path = settings.learns and max(run.outline.numbers) < 10
    path = likeliest_path(history[-1:][0], settings) if has_path else ""
    fitness, cost = (int(each) if each % 1 == 0 else each for each in (curve[-1], history.cost[-1].item()))
    outcome = Outcome(settings.method, settings.seed, fitness, cost, int(history.shortfall[-1]), path)
    return Finished(outcome, curve, counts, early)


def likeliest_path(generation: Generation[Any], settings: Settings) -> str:
    """The darkest edge into each step from the choice at its parent. The best string would not do: picking it
    is selection, even in drift.

    A prior keeps chances level, so ties are common, and always giving them to the first rule would look
    like agreement between seeds. The paper's own network has all but none, and keeps the first.
    """
    dice, parents = Stream.of(settings.seed, generation.number, TIES), generation.parents
    draws = (
        settings.prior
        or settings.is_extended
        or (settings.model, settings.selection) != ("chain", "roulette")
    )
    path = [0] * len(parents)
    for step in in_order(np.array([parents]))[0].tolist():
        table = generation.probabilities[step]  # With no parent, its rows are alike or empty.
        chances = table[path[parents[step]]] if parents[step] >= 0 else table.max(axis=0)
        darkest = np.flatnonzero(chances == chances.max())
        path[step] = int(darkest[dice.below(step, len(darkest)) if draws else 0])
    return "".join(str(generation.rules[row]) for row in path)
