"""The EDA's main loop, numbered as in §3.3. Its caller builds the solutions, and decides when to stop (6)."""

from collections.abc import Callable

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.checks import checked_places, checked_strings
from rotanet.eda.network import Network
from rotanet.eda.plan import Plan
from rotanet.eda.population import Draft, Population
from rotanet.eda.protocols import Sampler
from rotanet.eda.stream import SELECTION, SURVIVAL, Stream, fractions_from, keys_of, spins_of
from rotanet.errors import InputError, quoted

Ranking = Callable[[Population | None, Population], Population]


def by_cost(kept: Population | None, new: Population) -> Population:
    """Best first. Of equals, the older leads."""
    everyone = kept + new if kept else new
    return everyone[everyone.costs.argsort(kind="stable")]


class Loop:
    """Each generation is one `ask` and one `tell`. A `tell` that fails changes nothing."""

    population: Population  # The latest generation, best first.
    selected: Population  # Those of it that the network was learned from.

    def __init__(self, plan: Plan, start: Network | None = None, rank: Ranking = by_cost) -> None:
        self.network: Sampler = start or plan.even_network()  # 1. The first population is random.
        self.generation = 0  # The one that is asked for next.
        self._plan, self._rank = plan, rank
        self._kept: Population | None = None

    def ask(self) -> Draft:
        return breed(self.network, self._plan, self.generation, self._kept)  # 4.

    def tell(self, new: Population) -> None:
        plan, t = self._plan, self.generation
        population = self._rank(self._kept, new)  # 5.
        selected = population[select(population, plan, t)]  # 2.
        self.network = learn(selected, self.network, plan)  # 3.
        self.population, self.selected = population, selected
        self._kept, self.generation = survivors(population, plan, t), t + 1


def select(population: Population, plan: Plan, t: int) -> Array:
    """The places of the promising strings. The control with no selection draws as many, by chance alone."""
    size, stream = len(population), Stream.of(plan.seed, t, SELECTION)
    if not plan.learns or population.is_retired.all():
        return np.zeros(0, np.int64)
    costs = np.where(population.is_retired, np.inf, population.costs) if plan.selects else np.zeros(size)
    places = checked_places(plan.selection(costs, plan.keep, fractions_from(stream)), size)
    if not plan.selects:
        places = (fractions_from(stream)(len(places)) * size).astype(np.int64)
    return np.asarray(places[~population.is_retired[places]])


def learn(selected: Population, last: Sampler, plan: Plan) -> Sampler:
    """With nobody selected, as at a restart, every choice is equally likely."""
    if not len(selected):
        return plan.even_network()
    learned = plan.model(selected, last)
    if not callable(getattr(learned, "sample", None)):
        raise InputError(f"A model must return something with a `sample` method, not {quoted(learned)}.")
    return learned


def breed(network: Sampler, plan: Plan, t: int, kept: Population | None = None) -> Draft:
    """New strings, for every place in the generation that no kept string takes."""
    index = np.arange(plan.keep if t else 0, plan.population)
    keys = keys_of(plan.seed, t, index)
    return Draft(t, index, keys, sample(network, plan, keys), kept)


def sample(network: Sampler, plan: Plan, keys: Array) -> Array:
    strings = network.sample(spins_of(keys, len(plan.allowed)))
    return strings if type(network) is Network else checked_strings(strings, len(keys), plan.allowed)


def survivors(population: Population, plan: Plan, t: int) -> Population:
    """The best live on. The control with no selection keeps as many, at random."""
    if plan.selects:
        return population[: plan.keep]
    queue, stream = list(range(len(population))), Stream.of(plan.seed, t, SURVIVAL)
    for place in range(plan.keep):
        other = place + stream.below(place, len(queue) - place)
        queue[place], queue[other] = queue[other], queue[place]
    return population[np.array(queue[: plan.keep])]
