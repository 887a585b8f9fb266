"""The EDA's main loop, numbered as in §3.3."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from rotanet.plain.building import build
from rotanet.plain.chance import SELECTION, SURVIVAL, Stream
from rotanet.plain.network import Network, RuleString
from rotanet.roster import Roster
from rotanet.settings import Settings
from rotanet.ward import Ward


@dataclass(frozen=True)
class Individual:
    """Two rules are random, so a string does not fix a roster: a kept string keeps the one it built."""

    string: RuleString
    roster: Roster


def evolve(ward: Ward, settings: Settings) -> Iterator[tuple[list[Individual], Network]]:
    """Each generation's population, best first, and the network learned from it."""
    ward = ward.with_penalty(settings.penalty)
    rules = settings.rules_by_nurse(len(ward.nurses))
    network = Network.learn([], rules)  # 1. The first population is random.
    kept: list[Individual] = []
    for t in range(settings.generations + 1):  # 6.
        new = [  # 4.
            create(ward, settings, network, Stream.of(settings.seed, t, index))
            for index in range(len(kept), settings.population)
        ]
        population = sorted(kept + new, key=lambda individual: individual.roster.fitness)  # 5.
        if settings.learns:
            promising = select(population, settings, Stream.of(settings.seed, t, SELECTION))  # 2.
            network = Network.learn([each.string for each in promising], rules)  # 3.
        yield population, network
        kept = survivors(population, settings, Stream.of(settings.seed, t, SURVIVAL))


def create(ward: Ward, settings: Settings, network: Network, stream: Stream) -> Individual:
    string = network.sample(len(ward.nurses), stream)
    weeks = tuple(assignment.week for assignment in build(ward, string, settings, stream))
    return Individual(string, Roster(ward, weeks, string))


def select(population: list[Individual], settings: Settings, stream: Stream) -> list[Individual]:
    """Roulette-wheel selection: as many draws as there are strings, with replacement."""
    wheel = list(accumulate(wheel_weight(each.roster.fitness, settings) for each in population))
    spins = (stream.fraction(draw) * wheel[-1] for draw in range(len(population)))
    return [population[bisect_right(wheel, spin, hi=len(wheel) - 1)] for spin in spins]


def wheel_weight(fitness: int, settings: Settings) -> float:
    return 1 / (1 + fitness) if settings.selects else 1.0


def survivors(population: list[Individual], settings: Settings, stream: Stream) -> list[Individual]:
    """The best live on. The no-selection control keeps as many, at random."""
    queue = list(population)
    if not settings.selects:
        for place in range(settings.keep):
            other = place + stream.below(place, len(queue) - place)
            queue[place], queue[other] = queue[other], queue[place]
    return queue[: settings.keep]
