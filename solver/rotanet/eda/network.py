"""The Bayesian network: learning by counting, and sampling new strings (§3.2)."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from graphlib import CycleError, TopologicalSorter
from numbers import Integral
from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.population import Population
from rotanet.eda.stream import exact_fractions
from rotanet.errors import InputError, quoted
from rotanet.limits import MAX_CHANCES

PRIOR_UNIT = 100  # A prior is a whole number of hundredths, and a floor of thousandths, so sampling is exact.
PER_MILLE = 1_000
_WEIGHT_UNIT = 2**24

Parents = tuple[tuple[int, ...], ...]


class Smoothing(NamedTuple):
    """What stands between counts and chances. The paper has none of it."""

    prior: int = 0  # Added to every count, in PRIOR_UNITs.
    floor: int = 0  # The least chance of any choice, per mille.
    rate: float = 1.0  # How far the chances move towards what was counted.

    def weights(self, evidence: Array, allowed: Array) -> Array:
        """With no prior, a row's weights are in proportion to its counts (equations 8 and 9)."""
        return np.asarray((PRIOR_UNIT * evidence.astype(np.int64) + self.prior) * allowed[:, None, :])

    def with_floor(self, weights: Array, allowed: Array) -> Array:
        allowed = allowed[:, None, :]
        counted = PER_MILLE - self.floor * allowed.sum(axis=-1, keepdims=True)
        return np.asarray((counted * weights + self.floor * weights.sum(axis=-1, keepdims=True)) * allowed)


@dataclass(frozen=True, eq=False)
class Network:
    """Tables have the shape (steps, rows, choices). A step has a row for each combination of its parents'
    choices, or else for each situation."""

    allowed: Array  # (steps, choices) 1 or 0
    smoothing: Smoothing
    parents: Parents  # For each step, the steps that its chances depend on.
    evidence: Array  # The count behind each chance.
    weights: Array  # Whole numbers, in proportion to the chances. A row of zeros is sampled evenly.
    sees_situation: bool = False

    def __post_init__(self) -> None:
        if self.weights.dtype.kind not in "iu":
            raise InputError(
                "A network's weights are whole numbers. For chances of your own, return a sampler."
            )
        self.weights.flags.writeable = False  # The wheels are laid only once.

    @classmethod
    def even(cls, allowed: Array, smoothing: Smoothing, situations: int = 0) -> "Network":
        weights = np.repeat(allowed[:, None, :], situations or 1, axis=1)
        return cls(allowed, smoothing, ((),) * len(allowed), 0 * weights, weights, situations > 0)

    def fit(
        self, selected: Population, parents: Iterable[Iterable[int]] | None = None, *, shared: bool = False
    ) -> "Network":
        """The next network, counted from those strings.

        `parents` lists, for each step, the steps that it depends on. Left out, no step depends on another.
        With `shared`, the steps' counts are added up, so that all steps get the same chances.
        """
        if isinstance(selected, np.ndarray) or not len(selected.strings):
            raise InputError(
                "Give `fit` the selected individuals, or one or more of them, and not their strings."
            )
        steps, choices = self.allowed.shape
        structure = ((),) * steps if parents is None else _checked(parents, steps, choices)
        if self.sees_situation:
            rows, height = selected.situations, self.weights.shape[1]
        else:
            rows, height = rows_of(selected.strings, structure, choices), choices ** max(map(len, structure))
        return self.from_counts(count(selected.strings, rows, height, choices), structure, shared)

    def from_counts(self, counts: Array, parents: Parents, shared: bool = False) -> "Network":
        if shared:  # A step that has only one choice is no evidence for it.
            is_free = (self.allowed.sum(axis=1) > 1)[:, None, None]
            counts = np.where(is_free, (counts * is_free).sum(axis=0), counts)
        weights = self.smoothing.weights(counts, self.allowed)
        if self.smoothing.rate < 1:
            weights = self._moved_towards(weights, parents)
        return replace(self, parents=parents, evidence=counts, weights=weights)

    def starting_from(self, counts: Array, parents: Parents, shared: bool = False) -> "Network":
        """As `from_counts`, but all the way, whatever the rate."""
        at_once = replace(self, smoothing=self.smoothing._replace(rate=1))
        return replace(at_once.from_counts(counts, parents, shared), smoothing=self.smoothing)

    def sample(self, spins: Array) -> Array:
        """Spin a roulette wheel at each step, once its parents have their choices.

        A network that sees the situation cannot know which will arise. It gives a choice for each,
        on a third axis.
        """
        stops, choices = self._stops, self.allowed.shape[1]
        if self.sees_situation:
            return np.asarray((spins[:, :, None, None] >= stops).sum(axis=2))
        by_step = np.zeros(spins.T.shape, np.int64)  # With a row for each step, which is quicker to fill.
        for step in _in_order(self.parents):
            row = np.zeros(1, np.int64)
            for parent in self.parents[step]:
                row = row * choices + by_step[parent]
            by_step[step] = (spins[:, step] >= stops[step].take(row, axis=1)).sum(axis=0)
        return np.ascontiguousarray(by_step.T)

    @cached_property
    def wheels(self) -> Array:
        """The weights that are sampled from: with the floor, and even where nothing is known."""
        weights = np.where(self.weights.any(axis=-1, keepdims=True), self.weights, self.allowed[:, None, :])
        return self.smoothing.with_floor(weights, self.allowed) if self.smoothing.floor else weights

    @cached_property
    def _stops(self) -> Array:
        """(steps, choices - 1, rows) the fraction of the wheel at which each choice's part ends."""
        totals = self.wheels.cumsum(axis=-1)
        return np.ascontiguousarray(exact_fractions(totals[..., :-1], totals[..., -1:]).swapaxes(1, 2))

    def _moved_towards(self, weights: Array, parents: Parents) -> Array:
        """A row with no evidence stays as it is. A step with new parents starts from its overall chances."""
        before = np.zeros(weights.shape)
        is_same = np.array([old == new for old, new in zip(self.parents, parents, strict=True)])
        if not is_same.all():
            before[:] = self._overall_chances()[:, None, :]
        rows = min(weights.shape[1], self.weights.shape[1])
        before[is_same, :rows] = chances_of(self.weights[is_same, :rows])
        rate = np.where(weights.any(axis=-1, keepdims=True), self.smoothing.rate, 0)
        return as_weights((1 - rate) * before + rate * chances_of(weights))

    def _overall_chances(self) -> Array:
        """(steps, choices) the rows' weights, each as often as the selected strings used that row."""
        uses = self.evidence.sum(axis=-1, keepdims=True) if self.evidence.any() else 1
        return chances_of((self.weights * uses).sum(axis=1))


def chances_of(weights: Array) -> Array:
    """Equations 8 and 9: each count over the total of its row. A row of zeros stays as it is."""
    totals = weights.sum(axis=-1, keepdims=True)
    return np.asarray(weights / np.where(totals > 0, totals, 1))


def as_weights(chances: Array) -> Array:
    return np.asarray(np.rint(_WEIGHT_UNIT * chances), np.int64)


def rows_of(strings: Array, parents: Parents, choices: int) -> Array:
    """The row of its step's table that each choice belongs to: its parents' choices, read as one number."""
    rows = np.zeros_like(strings)
    for place in range(max(map(len, parents))):
        steps = [step for step, own in enumerate(parents) if place < len(own)]
        rows[:, steps] = rows[:, steps] * choices + strings[:, [parents[step][place] for step in steps]]
    return rows


def count(strings: Array, rows: Array, height: int, choices: int) -> Array:
    """(steps, height, choices) how often each choice was made in each row."""
    steps = strings.shape[1]
    cells = (np.arange(steps) * height + rows) * choices + strings
    return np.bincount(cells.ravel(), minlength=steps * height * choices).reshape(steps, height, choices)


def _checked(parents: Iterable[Iterable[int]], steps: int, choices: int) -> Parents:
    try:
        structure = tuple(map(tuple, parents))
    except TypeError:
        raise InputError("A model gives a list of parents for each step, such as [[], [0], [1]].") from None
    if len(structure) != steps:
        raise InputError(f"The model gave parents for {len(structure):,} steps, and there are {steps:,}.")
    for parent in {parent for own in structure for parent in own}:
        if not isinstance(parent, Integral) or not 0 <= parent < steps:
            raise InputError(f"A parent must be a step from 0 to {steps - 1:,}, not {quoted(parent)}.")
    if steps * choices ** (1 + (most := max(map(len, structure)))) > MAX_CHANCES:
        raise InputError(
            f"With {most} parents for a step, the network would pass the limit of {MAX_CHANCES:,} chances."
        )
    _in_order(structure)  # A circle is refused now, and not when the network is first sampled.
    return structure


@lru_cache(maxsize=8)
def _in_order(parents: Parents) -> list[int]:
    """The steps, each after its parents."""
    try:
        return list(TopologicalSorter(dict(enumerate(parents))).static_order())
    except CycleError as error:
        raise InputError(f"The model's steps depend on each other in a circle: {error.args[1]}.") from None
