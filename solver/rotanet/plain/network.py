"""The Bayesian network: learning by counting, and sampling a new rule string (§3.2)."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from rotanet.plain.chance import Stream

RuleString = tuple[int, ...]


@dataclass(frozen=True)
class Network:
    """`counts[nurse, previous rule, rule]`. Nurses count from 0, and the first has None before it."""

    counts: Counter[tuple[int, int | None, int]]
    rules: Sequence[Sequence[int]]  # those that each nurse may use: one, if the nurse is pinned
    floor: Fraction = Fraction(0)  # The paper has none.

    @classmethod
    def learn(
        cls, strings: Iterable[RuleString], rules: Sequence[Sequence[int]], floor: Fraction = Fraction(0)
    ) -> "Network":
        """Count how often each edge is used. With no strings, every rule stays equally likely."""
        edges = (
            (i, string[i - 1] if i else None, rule) for string in strings for i, rule in enumerate(string)
        )
        return cls(Counter(edges), rules, floor)

    def probability(self, nurse: int, previous: int | None, rule: int) -> Fraction:
        through_parent = sum(self.counts[nurse, previous, other] for other in self.rules[nurse])
        if through_parent == 0:
            return Fraction(1, len(self.rules[nurse]))
        counted = Fraction(self.counts[nurse, previous, rule], through_parent)  # equations 8 and 9
        return self.floor + (1 - len(self.rules[nurse]) * self.floor) * counted

    def sample(self, nurses: int, stream: Stream) -> RuleString:
        """Walk from the first nurse to the last, spinning a roulette wheel at each."""
        string: list[int] = []
        for nurse in range(nurses):
            previous = string[-1] if string else None
            spin = sampling_spin(stream, nurse)
            for rule in self.rules[nurse]:
                spin -= self.probability(nurse, previous, rule)
                if spin < 0:
                    string.append(rule)
                    break
        return tuple(string)


def sampling_spin(stream: Stream, nurse: int) -> Fraction:
    """Where the wheel stops for a nurse. Even numbers of a stream pick rules; odd ones pick patterns."""
    return Fraction(stream.below(2 * nurse, 2**32), 2**32)
