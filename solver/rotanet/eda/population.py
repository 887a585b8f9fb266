"""Strings of choices with their costs, as arrays that have a row for each individual."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array


@dataclass(frozen=True, eq=False)
class Population:
    """A string need not fix a solution, since a rule may be random. So each keeps the one that it built."""

    strings: Array  # (individuals, steps) choices, from 0
    costs: Array  # Lower is better.
    solutions: Array  # In whatever form the problem likes.
    situations: Array  # (individuals, steps) in which each choice was made, if the model looks at them
    born: Array  # The generation. With `index`, it names the individual's random stream.
    index: Array
    is_retired: Array  # Not in the paper. A retired individual is never selected.

    def __len__(self) -> int:
        return len(self.costs)

    def __getitem__(self, rows: Array | slice) -> "Population":
        return Population(*(table[rows] for table in vars(self).values()))

    def __add__(self, other: "Population") -> "Population":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Population(*map(np.concatenate, pairs))


class Draft(NamedTuple):
    """A generation's new strings, before anything has been built from them.

    If the model sees the situation, `strings` has the shape (individuals, steps, situations). It then holds
    the choice to make in each situation, and only building shows which of them apply.
    """

    generation: int
    places: Array  # Each one's index in the generation.
    keys: Array  # Each one's random stream.
    strings: Array  # (individuals, steps)
    kept: Population | None  # Those who live on from the generation before.

    def with_costs(
        self, costs: Array, solutions: Array | None = None, situations: Array | None = None
    ) -> Population:
        count, strings = len(costs), self.strings
        nothing = np.zeros((count, 0), np.int64)
        if situations is not None:
            strings = np.take_along_axis(strings, situations[..., None], axis=2)[..., 0]
        return Population(
            strings,
            costs,
            nothing if solutions is None else solutions,
            nothing if situations is None else situations,
            np.full(count, self.generation),
            self.places,
            np.zeros(count, bool),
        )
