"""Truncation: the strings that are kept, each once."""

from collections.abc import Callable

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.selections.entry import SelectionEntry


def select(costs: Array, keep: int, random: Callable[[int], Array]) -> Array:
    return np.arange(keep)


SELECTION = SelectionEntry("Truncation", "The best strings, which are kept, are each selected once.", select)
