"""What did it learn? No learning, then each model in turn, on the same seeds."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.models import MODELS
from rotanet.search.pictures import path_shares
from rotanet.search.settings import Settings
from rotanet.study.comparison import Comparison
from rotanet.study.intervals import Estimate, in_words
from rotanet.study.variants import Variant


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

VARIANTS = ("method=cp", *(f"model={name}" for name in list(RUNGS)[1:]))
"""The rungs, as `--variant` writes them."""

BASES = {upper: lower for lower, upper in pairwise(RUNGS)}


def variants_of(settings: Settings) -> dict[str, Variant]:
    return {name: Variant(settings.model_copy(update=rung.changes)) for name, rung in RUNGS.items()}


SEEDS_FOR_DEPENDENCE = 20
"""Among fewer, seeds that drifted to different paths look like a dependence between neighbours."""


def dependent_nurses(chances: Array) -> list[int]:
    """Those for whom the rule before moves some chance by more than half. A parent that under 2% of
    the paths use rests on too few strings to count."""
    is_used = path_shares(chances[None], np.arange(len(chances))[None] - 1)[0].sum(axis=-1) >= 0.02
    return [i for i, rows in enumerate(chances) if np.ptp(rows[is_used[i]], axis=0).max() > 0.5]


def verdict(comparison: Comparison) -> str:
    """Of a comparison of the rungs, each with the one below."""
    seeds, changes = len(comparison.seeds), comparison.changes()
    adds = {name: rung.adds for name, rung in zip(comparison.variants, RUNGS.values(), strict=True)}
    if len(same := {cost for rung in adds for cost in comparison.costs(rung)}) == 1:
        return f"{seeds} seeds cannot tell the models apart: every run ended at a cost of {same.pop():,}."
    if not any(step.side_of(0) for step in changes.values()):
        intervals = "; ".join(f"{adds[rung]}, {in_words(step)[1]}" for rung, step in changes.items())
        return f"{seeds} seeds cannot tell any model from the one before it (change in cost: {intervals})."
    *first, last = (_clause(adds[rung], step) for rung, step in changes.items())
    return f"Over {seeds} seeds, {', '.join(first)}, and {last}."


def _clause(addition: str, step: Estimate) -> str:
    size, interval = in_words(step)
    if not step.side_of(0):
        return f"{addition} makes no clear difference ({interval})"
    return f"{addition} {'lowers' if step.mean < 0 else 'raises'} the cost by {size} ({interval})"
