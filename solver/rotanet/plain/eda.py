"""The EDA's main loop, numbered as in §3.3."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate

from rotanet.eda.stream import POLISHING, SELECTION, SURVIVAL, Stream
from rotanet.models import MODELS, PRIOR_UNIT
from rotanet.plain.individual import Individual
from rotanet.plain.network import Network
from rotanet.problems.wards.building import build
from rotanet.problems.wards.experience import Experience
from rotanet.problems.wards.polishing import INTERVAL, Polisher
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.variety import Variety
from rotanet.problems.wards.ward import Ward
from rotanet.search.presets import PER_MILLE
from rotanet.search.settings import Settings


def evolve(ward: Ward, settings: Settings) -> Iterator[tuple[list[Individual], Network]]:
    """Each generation's population, best first, and the network learned from it.

    The paper's steps are numbered. The polisher, variety and experience are not in the paper.
    The thorough preset's branch and bound has no plain version.
    """
    if settings.variant.bounds:
        raise ValueError("The thorough preset runs only on the engine.")
    ward = ward.with_penalty(settings.penalty)
    rules = settings.rules_by_nurse(len(ward.nurses))
    polisher, variety = Polisher(ward, settings), Variety(ward, settings)
    experience = Experience.none(ward, settings.prices_gaps)
    network = Network.learn([], rules)  # 1. The first population is random.
    kept: list[Individual] = []
    for t in range(settings.generations + 1):  # 6.
        new = [  # 4.
            create(ward, settings, network, Stream.of(settings.seed, t, index), experience)
            for index in range(len(kept), settings.population)
        ]
        if settings.variant.polishes and t % INTERVAL == 0:
            polish_the_best(new, kept, polisher, Stream.of(settings.seed, t, POLISHING))
        population = (
            variety.rank(new, kept, t) if settings.patience else sorted(kept + new, key=fitness)
        )  # 5.
        if settings.learns:
            promising = select(population, settings, Stream.of(settings.seed, t, SELECTION))  # 2.
            network = as_set(Network.learn([each.string for each in promising], rules), settings)  # 3.
        yield population, network
        kept = survivors(population, settings, Stream.of(settings.seed, t, SURVIVAL))
        guides = [each.roster for each in kept if not each.is_retired]
        experience = replace(experience, guides=guides, gap_price=variety.gap_price)


def fitness(individual: Individual) -> int:
    return individual.roster.fitness


def as_set(network: Network, settings: Settings) -> Network:
    """Not in the paper: a floor, a prior or a simpler model, where the settings ask for one."""
    floor = Fraction(settings.variant.floor, PER_MILLE)
    prior = Fraction(round(settings.prior * PRIOR_UNIT), PRIOR_UNIT)
    return replace(network, floor=floor, prior=prior, model=MODELS[settings.model])


def create(
    ward: Ward, settings: Settings, network: Network, stream: Stream, experience: Experience
) -> Individual:
    string = network.sample(len(ward.nurses), stream)
    weeks = tuple(assignment.week for assignment in build(ward, string, settings, stream, experience))
    return Individual(string, Roster(ward, weeks, string))


def polish_the_best(
    new: list[Individual], kept: list[Individual], polisher: Polisher, stream: Stream
) -> None:
    """The string keeps the improved roster, and is selected on its fitness."""
    place = min(range(len(new)), key=lambda each: new[each].roster.fitness)
    leader = min((each.roster for each in kept + new), key=lambda roster: roster.fitness)
    new[place] = Individual(new[place].string, polisher.polish(new[place].roster, leader, stream))


def select(population: list[Individual], settings: Settings, stream: Stream) -> list[Individual]:
    """Roulette-wheel selection: as many draws as there are strings, with replacement."""
    live = [each for each in population if not each.is_retired]
    wheel = list(accumulate(wheel_weight(each.roster.fitness, settings) for each in live))
    spins = (stream.fraction(draw) * wheel[-1] for draw in range(len(population) if live else 0))
    return [live[bisect_right(wheel, spin, hi=len(wheel) - 1)] for spin in spins]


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
