"""The paper's roulette wheel: as many draws as there are strings, with replacement (§3.3)."""

from collections.abc import Callable

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.selections.entry import SelectionEntry
from rotanet.errors import InputError


def select(costs: Array, keep: int, random: Callable[[int], Array]) -> Array:
    wheel = wheel_weights(costs[np.isfinite(costs)]).cumsum()  # The retired cost infinity, and come last.
    return np.asarray(wheel[:-1].searchsorted(random(len(costs)) * wheel[-1], side="right"))


def wheel_weights(costs: Array) -> Array:
    """The paper gives none, though it minimises its fitness."""
    if costs.min() < 0:
        raise InputError(
            f"The roulette wheel cannot weigh a negative cost, and one is {costs.min():g}. "
            "Add a constant to every cost, or use truncation or tournament selection."
        )
    return np.asarray(1 / (1 + costs))


SELECTION = SelectionEntry(
    "Roulette wheel", "A wheel is spun once for each string. A cheaper string has a wider slice.", select
)
