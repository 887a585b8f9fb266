"""Random numbers that are the same on every machine and in every year (SplitMix64).

A stream is a key, and its nth number is a function of the key and n. So any one choice
can be replayed without replaying those before it.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rotanet.eda.arrays import Array

GOLDEN, MIX_1, MIX_2 = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB
_WORD = 2**64

# Indices that no individual has, for a generation's own choices.
SELECTION, SURVIVAL, POLISHING, TIES = range(2**32, 2**32 + 4)
GUIDE = 2**32  # The number in an individual's own stream that draws its guide. No step's is so high.
AGAIN = 2**33  # From here on, an individual's stream branches into builds that its run never made.


@dataclass(frozen=True)
class Stream:
    key: int

    @classmethod
    def of(cls, seed: int, generation: int, index: int) -> "Stream":
        return cls(0).branch(seed).branch(generation).branch(index)

    def branch(self, n: int) -> "Stream":
        return Stream(self.word(n))

    def word(self, n: int) -> int:
        x = (self.key + (n + 1) * GOLDEN) % _WORD
        x = (x ^ x >> 30) * MIX_1 % _WORD
        x = (x ^ x >> 27) * MIX_2 % _WORD
        return x ^ x >> 31

    def below(self, n: int, limit: int) -> int:
        """The nth number, as a whole number from 0 to limit - 1."""
        return (self.word(n) >> 32) * limit >> 32

    def fraction(self, n: int) -> float:
        """The nth number, as a fraction from 0 up to 1."""
        return (self.word(n) >> 11) / 2**53


def words(keys: Array, numbers: Array) -> Array:
    """`Stream.word`, for arrays that broadcast against each other."""
    x = keys + (numbers.astype(np.uint64) + np.uint64(1)) * np.uint64(GOLDEN)
    for bits, factor in ((30, MIX_1), (27, MIX_2)):
        x ^= x >> np.uint64(bits)
        x *= np.uint64(factor)
    return np.asarray(x ^ x >> np.uint64(31))


def keys_of(seed: int, generation: int, indices: Array) -> Array:
    """The keys of those individuals' streams."""
    return words(np.array([Stream(0).branch(seed).word(generation)], np.uint64), indices)


def spins_of(keys: Array, steps: int) -> Array:
    """(strings, steps) fractions, each of which makes one choice.

    They are a stream's even numbers. The odd ones are left for the problem, whose rules may be random.
    """
    return np.asarray((words(keys, 2 * np.arange(steps)[:, None]) >> np.uint64(32)) / 2**32).T


def exact_fractions(parts: Array, wholes: Array) -> Array:
    """Each part over its whole, rounded up to a spin's 32 bits. A spin then passes it just when it would pass
    the true fraction. The division is done in two halves, so that nothing overflows."""
    high, rest = np.divmod(parts << 16, wholes)
    return np.asarray(((high << 16) - (-rest << 16) // wholes) / 2**32)


def fractions_from(stream: Stream) -> Callable[[int], Array]:
    """A function that gives the stream's next so many fractions."""
    key, used = np.array([stream.key], np.uint64), 0

    def random(shape: int | tuple[int, ...]) -> Array:
        nonlocal used
        count = int(np.prod(shape))
        used += count
        return np.reshape((words(key, np.arange(used - count, used)) >> np.uint64(11)) / 2**53, shape)

    return random
