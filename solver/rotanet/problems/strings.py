"""Problems whose solution is the string itself: the textbook's three, and any of a user's own."""

from dataclasses import dataclass, field

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.checks import checked_costs
from rotanet.eda.population import Draft, Population
from rotanet.eda.protocols import Build, Problem
from rotanet.eda.stream import Stream

BITS, TRAP_BITS = 28, 4


@dataclass(frozen=True)
class Solution:
    """A string of choices, which count from 0, and its cost."""

    string: tuple[int, ...]
    cost: float

    @classmethod
    def of(cls, string: Array, cost: float) -> "Solution":
        return cls(tuple(string.tolist()), int(cost) if cost == int(cost) else float(cost))

    @property
    def fitness(self) -> float:
        """The cost again, under the name that a roster and a schedule have for what is minimised."""
        return self.cost


@dataclass(frozen=True)
class Bits:
    """A sum over groups of bits. A group costs `by_ones[n]` if n of its bits are 1."""

    name: str
    note: str = field(repr=False)
    groups: tuple[tuple[int, ...], ...] = field(repr=False)
    by_ones: tuple[int, ...] = field(repr=False)
    steps: int = BITS
    choices: int = 2
    optimum: int = 0

    def cost(self, string: Array) -> int:
        return int(self.costs(np.asarray(string)[None])[0])

    def costs(self, strings: Array) -> Array:
        return np.asarray(np.array(self.by_ones)[strings[:, self.groups].sum(axis=2)].sum(axis=1))


def builder(problem: Problem) -> Build:
    def build(draft: Draft) -> Population:
        if isinstance(problem, Bits):
            return draft.with_costs(problem.costs(draft.strings))
        costs = [problem.cost(string) for string in draft.strings.copy()]  # A cost may change its argument.
        return draft.with_costs(checked_costs(costs, len(costs)))

    return build


def _groups(bits: list[int], size: int) -> tuple[tuple[int, ...], ...]:
    return tuple(sorted(tuple(sorted(bits[first : first + size])) for first in range(0, len(bits), size)))


_IN_ORDER = list(range(BITS))
_SHUFFLED = sorted(_IN_ORDER, key=Stream(0).word)
_TRAP = (*range(1, TRAP_BITS + 1), 0)  # Every small step leads away from the optimum.
_TRAP_WORDS = "A group costs 0 if all its bits are 1, and otherwise 1 more than its number of ones."

STRINGS = {
    "onemax": Bits("OneMax", "Each of 28 bits costs 1 unless it is 1.", _groups(_IN_ORDER, 1), (1, 0)),
    "traps": Bits(
        "Traps", f"28 bits, in groups of 4 neighbours. {_TRAP_WORDS}", _groups(_IN_ORDER, TRAP_BITS), _TRAP
    ),
    "shuffled-traps": Bits(
        "Shuffled traps",
        f"28 bits, in scattered groups of 4. {_TRAP_WORDS}",
        _groups(_SHUFFLED, TRAP_BITS),
        _TRAP,
    ),
}
