"""All that the algorithm needs to know of a run."""

from dataclasses import dataclass

from rotanet.eda.arrays import Array
from rotanet.eda.network import Network, Smoothing
from rotanet.eda.protocols import Model, Selection


@dataclass(frozen=True, eq=False)
class Plan:
    allowed: Array  # (steps, choices) 1 or 0
    situations: int  # How many the problem has, if the model sees them. Otherwise 0.
    seed: int
    population: int
    keep: int
    model: Model
    selection: Selection
    smoothing: Smoothing
    learns: bool  # One control keeps the first chances for good.
    selects: bool  # The other ignores cost, when it selects and when it keeps.

    def even_network(self) -> Network:
        return Network.even(self.allowed, self.smoothing, self.situations)
