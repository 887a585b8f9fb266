"""A problem and a model of your own, compared with UMDA over 20 seeds."""

import numpy as np
from numpy.typing import NDArray

from rotanet import Network, Population, Settings, compare


class Palindrome:
    """A word from an alphabet of 4 that reads the same both ways. Each pair that differs costs 1."""

    steps, choices = 60, 4

    def cost(self, string: NDArray[np.int64]) -> int:
        return int((string != string[::-1]).sum()) // 2


def mirror(selected: Population, last: Network) -> Network:
    """Each letter of the second half depends on its partner in the first."""
    steps = selected.strings.shape[1]
    parents = [[] if step < steps // 2 else [steps - 1 - step] for step in range(steps)]
    return last.fit(selected, parents)


umda = Settings(model="independent", selection="truncation", prior=1, generations=20)
variants = {"UMDA": umda, "Mirror": umda.model_copy(update={"model": mirror})}
print(compare(Palindrome(), variants, seeds=20))
