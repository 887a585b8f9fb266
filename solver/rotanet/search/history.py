"""What a run leaves behind: each generation's network and best solution."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, NamedTuple, overload

import numpy as np
from typing_extensions import TypeVar

from rotanet.eda.arrays import Array
from rotanet.engine.record import BORN, COST, FITNESS, INDEX, SHORTFALL
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.rules import PAPER_NUMBERS
from rotanet.search import pictures
from rotanet.search.advice import Advice
from rotanet.search.outline import Outline
from rotanet.search.pictures import Pictures

Best = TypeVar("Best", default=Roster)
"""A `Roster`, a job shop's `Schedule`, or a `Solution` that is only a string."""


@dataclass(frozen=True, eq=False)
class Generation(Generic[Best]):
    """A population's best solution, and the network learned from that population.

    `counts` and `probabilities` have the shape (steps, rules, rules), and a ward's steps are its nurses.
    [i, a, b] is the edge from `rules[a]` at step `parents[i]` to `rules[b]` at step i. Where `parents[i]` is
    -1, step i depends on no other, and its edges are drawn from step i - 1. The first step then uses row 0.
    A node with no edges leaving it has a row of zeros. The GA has no network: only zeros.
    """

    number: int
    best: Best
    mean_fitness: float
    uncertainty: float  # In bits a step: 2 for four even chances, 0 for one path. The GA has NaN.
    counts: Array = field(repr=False)
    probabilities: Array = field(repr=False)
    rules: tuple[int, ...] = PAPER_NUMBERS  # The number of the rule in each row.
    parents: tuple[int, ...] = field(default=(), repr=False)
    advice: Advice | None = field(default=None, repr=False)  # The situation model's table.


class Leaders(NamedTuple):
    """Each generation's best individual, and its mean fitness."""

    strings: Array  # (generations, steps)
    solutions: Array
    facts: Array  # (generations, FACTS)
    mean_fitness: Array


class History(Generic[Best]):
    """Generations, as arrays with a row each. Index it for a `Generation`, or slice it for a shorter one."""

    def __init__(
        self,
        numbers: range,
        leaders: Leaders,
        networks: Pictures,
        outline: Outline,
        to_best: Callable[[Array, Array], Best],
        has_network: bool = True,
    ) -> None:
        self.numbers, self.first = numbers, numbers.start
        self.counts, self.parents = networks.counts, networks.parents
        self.fitness, self.cost = leaders.facts[:, FITNESS], leaders.facts[:, COST]
        self.shortfall = leaders.facts[:, SHORTFALL]
        self.mean_fitness = leaders.mean_fitness
        self.networks, self.outline = networks, outline
        self._leaders, self._to_best, self._has_network = leaders, to_best, has_network

    def __len__(self) -> int:
        return len(self.counts)

    def __repr__(self) -> str:
        return f"<History of {len(self)} generations from {self.first}>"

    @overload
    def __getitem__(self, row: int) -> Generation[Best]: ...

    @overload
    def __getitem__(self, row: slice) -> "History[Best]": ...

    def __getitem__(self, row: int | slice) -> "Generation[Best] | History[Best]":
        if isinstance(row, slice):
            parts = Leaders(*(table[row] for table in self._leaders)), self.networks.cut(row)
            return History(self.numbers[row], *parts, self.outline, self._to_best, self._has_network)
        outline, networks = self.outline, self.networks
        table = (
            networks.situation_counts[row],
            networks.situation_chances[row],
            outline.plan.allowed.max(axis=0) > 0,
        )
        return Generation(
            number=self.numbers[row],
            best=self.best(row),
            mean_fitness=float(self.mean_fitness[row]),
            uncertainty=float(self.uncertainty[row]),
            counts=self.counts[row],
            probabilities=self.probabilities[row],
            rules=outline.numbers,
            parents=tuple(self.parents[row].tolist()),
            advice=Advice(outline.situations, outline.labels, *table) if outline.situations else None,
        )

    def best(self, row: int) -> Best:
        return self._to_best(self._leaders.strings[row], self._leaders.solutions[row])

    def best_origin(self, row: int) -> tuple[int, int]:
        """The generation in which the best individual was made, and its index there."""
        facts = self._leaders.facts[row]
        return int(facts[BORN]), int(facts[INDEX])

    @cached_property
    def probabilities(self) -> Array:
        if not self._has_network:
            return np.zeros(self.counts.shape)
        return pictures.probabilities(self.networks, self.outline.plan)

    @cached_property
    def uncertainty(self) -> Array:
        if not self._has_network:
            return np.full(len(self), np.nan)
        return pictures.uncertainty(self.networks, self.outline.plan)
