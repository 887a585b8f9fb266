"""What a run leaves behind: each generation's network and best roster."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from rotanet.engine.network import allowed_rules
from rotanet.engine.problem import Array
from rotanet.engine.record import BORN, COST, FITNESS, INDEX, SHORTFALL, Record
from rotanet.presets import PER_MILLE
from rotanet.roster import Roster
from rotanet.settings import Settings


@dataclass(frozen=True, eq=False)
class Generation:
    """A population's best roster, and the network learned from that population.

    `counts` and `probabilities` have the shape (nurses, 4, 4). [i, a, b] is the edge from rule
    a + 1 for nurse i - 1 to rule b + 1 for nurse i. The first nurse has no parent and uses row 0.
    A node that no selected string used has a row of zeros. The GA has no network: only zeros.
    """

    number: int
    best: Roster
    mean_fitness: float
    uncertainty: float  # Bits a nurse: 2 for four even chances, 0 for a single path. NaN for the GA.
    counts: Array = field(repr=False)
    probabilities: Array = field(repr=False)


class History:
    """Consecutive generations, as arrays with a row each."""

    def __init__(
        self, first: int, record: Record, settings: Settings, to_roster: Callable[[Array, Array], Roster]
    ) -> None:
        self.first = first
        self.counts = record.counts
        self.fitness, self.cost = record.facts[:, FITNESS], record.facts[:, COST]
        self.shortfall = record.facts[:, SHORTFALL]
        self.mean_fitness = record.mean_fitness
        self._record, self._settings, self._to_roster = record, settings, to_roster

    def __len__(self) -> int:
        return len(self.counts)

    def __getitem__(self, row: int) -> Generation:
        return Generation(
            number=self.first + range(len(self))[row],
            best=self.best(row),
            mean_fitness=float(self.mean_fitness[row]),
            uncertainty=float(self.uncertainty[row]),
            counts=self.counts[row],
            probabilities=self.probabilities[row],
        )

    def best(self, row: int) -> Roster:
        return self._to_roster(self._record.strings[row], self._record.picks[row])

    def best_origin(self, row: int) -> tuple[int, int]:
        """The generation in which the best individual was made, and its index there."""
        facts = self._record.facts[row]
        return int(facts[BORN]), int(facts[INDEX])

    @cached_property
    def probabilities(self) -> Array:
        floor, counted = self._settings.variant.floor / PER_MILLE, conditional_probabilities(self.counts)
        if not self._settings.uses_rules or (self._settings.learns and not floor):
            return counted
        allowed = self._allowed
        if self._settings.learns:
            floors = floor * allowed[:, None, :] * self.counts.any(axis=-1, keepdims=True)
            return np.asarray(floors + (1 - floors.sum(axis=-1, keepdims=True)) * counted)
        parents = np.vstack([np.arange(allowed.shape[1]) == 0, allowed[:-1]])
        even = conditional_probabilities(parents[:, :, None] * allowed[:, None, :])
        return np.repeat(even[None], len(self), axis=0)

    @property
    def _allowed(self) -> Array:
        return allowed_rules(self._settings, self.counts.shape[1])

    @cached_property
    def uncertainty(self) -> Array:
        """The entropy of a sampled rule string, divided by its length. A floor is left out."""
        if not self._settings.uses_rules:
            return np.full(len(self), np.nan)
        if not self._settings.learns:
            return np.full(len(self), np.log2(self._allowed.sum(axis=1)).mean())
        surprise = np.log2(1 / np.where(self.counts > 0, conditional_probabilities(self.counts), 1))
        edges = (1, 2, 3)
        return np.asarray((self.counts * surprise).sum(edges) / self.counts.sum(edges))


def conditional_probabilities(counts: Array) -> Array:
    """Equations 8 and 9: each count over the total of its row."""
    return np.asarray(counts / np.maximum(counts.sum(axis=-1, keepdims=True), 1))
