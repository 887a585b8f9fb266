"""The Bayesian network: learning by counting, and sampling a new rule string (§3.2)."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from rotanet.eda.stream import Stream
from rotanet.models import MODELS, Model

RuleString = tuple[int, ...]


@dataclass(frozen=True)
class Network:
    """`counts[nurse, previous rule, rule]`. Nurses count from 0, and the first has None before it."""

    counts: Counter[tuple[int, int | None, int]]
    rules: Sequence[Sequence[int]]  # those that each nurse may use: one, if the nurse is pinned
    floor: Fraction = Fraction(0)  # The paper has no floor and no prior, and its model is the chain.
    prior: Fraction = Fraction(0)
    model: Model = MODELS["chain"]

    @classmethod
    def learn(cls, strings: Iterable[RuleString], rules: Sequence[Sequence[int]]) -> "Network":
        """Count how often each edge is used. With no strings, every rule stays equally likely."""
        edges = (
            (i, string[i - 1] if i else None, rule) for string in strings for i, rule in enumerate(string)
        )
        return cls(Counter(edges), rules)

    def probability(self, nurse: int, previous: int | None, rule: int) -> Fraction:
        weights = {each: self.evidence(nurse, previous, each) + self.prior for each in self.rules[nurse]}
        if not any(weights.values()):
            return Fraction(1, len(weights))
        counted = weights[rule] / sum(weights.values())  # equations 8 and 9
        return self.floor + (1 - len(weights) * self.floor) * counted

    def evidence(self, nurse: int, previous: int | None, rule: int) -> int:
        """A simpler model adds up the counts that it cannot tell apart. It learns nothing from a pin."""
        if self.model.by_previous:
            return self.counts[nurse, previous, rule]
        free = [i for i, own in enumerate(self.rules) if len(own) > 1]
        nurses = [nurse] if self.model.by_nurse else free
        return sum(times for (i, _, used), times in self.counts.items() if used == rule and i in nurses)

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
