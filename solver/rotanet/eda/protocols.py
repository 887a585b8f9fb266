"""The three things that vary: the problem, the model and the selection. Any of them can be a user's own."""

from collections.abc import Callable
from typing import Any, Protocol

from rotanet.eda.arrays import Array
from rotanet.eda.population import Draft, Population


class Problem(Protocol):
    """A cost over strings that make one of `choices` choices, numbered from 0, at each of `steps` steps."""

    @property
    def steps(self) -> int: ...

    @property
    def choices(self) -> int: ...

    def cost(self, string: Array, /) -> float:
        """Lower is better."""


class Sampler(Protocol):
    """A distribution over strings. `Network` is one."""

    def sample(self, spins: Array, /) -> Array:
        """A string for each row of `spins`, which holds a random fraction for each step."""


class Model(Protocol):
    def __call__(self, selected: Population, last: Any, /) -> Sampler:
        """Learn from the selected individuals. `last` is what the model gave in the generation before, and
        at first it is a `Network` of even chances."""


class Selection(Protocol):
    def __call__(self, costs: Array, keep: int, random: Callable[[int], Array], /) -> Array:
        """The places in `costs` of those to learn from. A place may be given more than once.

        `costs` are the population's, best first. `random(n)` gives n new random fractions.
        """


Build = Callable[[Draft], Population]
"""How a problem turns a generation's new strings into solutions and costs, all at once."""
