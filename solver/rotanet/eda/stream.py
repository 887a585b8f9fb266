"""Random numbers that are the same on every machine and in every year (SplitMix64).

A stream is a key, and its nth number is a function of the key and n. So any one choice
can be replayed without replaying those before it.
"""

from dataclasses import dataclass

GOLDEN, MIX_1, MIX_2 = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB
_WORD = 2**64

# Indices that no individual has, for a generation's own choices.
SELECTION, SURVIVAL, POLISHING, TIES = range(2**32, 2**32 + 4)
GUIDE = 2**32  # The number in an individual's own stream that draws its guide. No nurse's is so high.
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
