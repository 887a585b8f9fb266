"""What did it learn? No learning, then each model in turn, on the same seeds."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.models import MODELS
from rotanet.search.pictures import path_shares
from rotanet.search.settings import Settings
from rotanet.study.intervals import Estimate, change, in_words


class Rung(NamedTuple):
    title: str
    learns: str
    adds: str  # What it has that the rung below lacks.
    changes: dict[str, str]


RUNGS = {
    "none": Rung("No learning", "no chances: they stay even", "", {"method": "cp"}),
    **{
        name: Rung(MODELS[name].title, learns, adds, {"method": "eda", "model": name})
        for name, learns, adds in (
            ("shared", "one mix of rules for all nurses", "learning one mix of rules"),
            ("independent", "a mix of rules for each nurse", "knowing the nurse"),
            ("chain", "a mix for each nurse, given the rule before", "adding the edges"),
        )
    },
}


def settings_for(rung: str, settings: Settings, seed: int) -> Settings:
    return settings.model_copy(update={**RUNGS[rung].changes, "seed": seed})


SEEDS_FOR_DEPENDENCE = 20
"""Among fewer, seeds that drifted to different paths look like a dependence between neighbours."""


def dependent_nurses(chances: Array) -> list[int]:
    """Those for whom the rule before moves some chance by more than half. A parent that under 2% of
    the paths use rests on too few strings to count."""
    is_used = path_shares(chances[None], np.arange(len(chances))[None] - 1)[0].sum(axis=-1) >= 0.02
    return [i for i, rows in enumerate(chances) if np.ptp(rows[is_used[i]], axis=0).max() > 0.5]


def steps(costs: Mapping[str, Sequence[int]]) -> dict[str, Estimate]:
    """Each rung's change in cost from the rung below. `costs` has each rung's final costs, by seed."""
    return {upper: change(costs[lower], costs[upper], len(RUNGS) - 1) for lower, upper in pairwise(RUNGS)}


def verdict(costs: Mapping[str, Sequence[int]]) -> str:
    seeds, changes = len(costs["none"]), steps(costs)
    if len(same := {cost for own in costs.values() for cost in own}) == 1:
        return f"{seeds} seeds cannot tell the models apart: every run ended at a cost of {same.pop():,}."
    if not any(step.side_of(0) for step in changes.values()):
        intervals = "; ".join(f"{RUNGS[rung].adds}, {in_words(step)[1]}" for rung, step in changes.items())
        return f"{seeds} seeds cannot tell any model from the one before it (change in cost: {intervals})."
    *first, last = (_clause(RUNGS[rung].adds, step) for rung, step in changes.items())
    return f"Over {seeds} seeds, {', '.join(first)}, and {last}."


def _clause(addition: str, step: Estimate) -> str:
    size, interval = in_words(step)
    if not step.side_of(0):
        return f"{addition} makes no clear difference ({interval})"
    return f"{addition} {'lowers' if step.mean < 0 else 'raises'} the cost by {size} ({interval})"
