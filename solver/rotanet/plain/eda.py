"""A ward's run in plain Python, in the terms that `evolve` was released with: nurses, and rules' numbers."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from rotanet.eda.loop import Loop
from rotanet.eda.network import Network
from rotanet.eda.protocols import Sampler
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.rostering import Rostering
from rotanet.problems.wards.ward import Ward
from rotanet.search.outline import outline_of
from rotanet.search.settings import Settings


class Individual(NamedTuple):
    string: tuple[int, ...]
    roster: Roster
    is_retired: bool


@dataclass(frozen=True)
class Counted:
    """`counts[nurse, previous rule, rule]`. Nurses count from 0, and the first has None before it."""

    counts: Counter[tuple[int, int | None, int]]
    rules: Sequence[Sequence[int]]  # Those that each nurse may use.
    numbers: list[int]  # Of the rule that each choice stands for.
    network: Sampler

    def probability(self, nurse: int, previous: int | None, rule: int) -> Fraction:
        network = self.network
        is_table = isinstance(network, Network) and not network.sees_situation
        if not (isinstance(network, Network) and is_table and set(network.parents[nurse]) <= {nurse - 1}):
            raise ValueError("In this model, the chance depends on more than the rule before.")
        row = self.numbers.index(previous) if previous and network.parents[nurse] else 0
        wheel = network.wheels[nurse, row].tolist()
        return Fraction(wheel[self.numbers.index(rule)], sum(wheel))


def evolve(ward: Ward, settings: Settings) -> Iterator[tuple[list[Individual], Counted]]:
    """Each generation's population, best first, and the network learned from it."""
    if settings.variant.bounds:
        raise ValueError("The thorough preset runs only on the engine.")
    outline = outline_of(ward, settings)
    rostering = Rostering(ward.with_penalty(settings.penalty), outline.plan, settings)
    loop, rules = Loop(outline.plan, rank=rostering.rank), settings.rules_by_nurse(len(ward.nurses))
    for _ in range(settings.generations + 1):
        loop.tell(rostering.build(loop.ask()))
        members = zip(loop.population.solutions, loop.population.is_retired.tolist(), strict=True)
        edges = Counter(
            (nurse, roster.rules[nurse - 1] if nurse else None, rule)
            for roster in loop.selected.solutions
            for nurse, rule in enumerate(roster.rules)
        )
        yield (
            [Individual(roster.rules, roster, is_retired) for roster, is_retired in members],
            Counted(edges, rules, list(outline.numbers), loop.network),
        )
