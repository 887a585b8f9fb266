"""Binary tournaments: as many as there are strings, with replacement."""

from collections.abc import Callable

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.selections.entry import SelectionEntry


def select(costs: Array, keep: int, random: Callable[[int], Array]) -> Array:
    rivals = (random(2 * len(costs)) * len(costs)).astype(np.int64).reshape(-1, 2)
    return np.asarray(rivals.min(axis=1))  # The better has the earlier place.


SELECTION = SelectionEntry(
    "Tournament", "Pairs of strings are drawn at random, and the better of each pair is selected.", select
)
