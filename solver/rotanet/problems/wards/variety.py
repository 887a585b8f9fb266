"""How `learner` keeps its population varied. The paper does none of this."""

from dataclasses import replace

import numpy as np

from rotanet.eda.population import Population
from rotanet.problems.wards.experience import FINE, Experience
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.ward import Ward


def moved_price(price: int, rises: bool, spread: int, penalty: int) -> int:
    step = (price + spread // 16) // 16
    return min(price + step, FINE * penalty) if rises else max(price - step, 0)


class Variety:
    """It ranks with a gap at a learned price, so that cheap rosters with a gap or two can be guides. It
    retires twins, and after `patience` generations with no gain it retires everyone."""

    def __init__(self, ward: Ward, keep: int, patience: int, prices_gaps: bool) -> None:
        self._keep, self._patience, self._prices_gaps = keep, patience, prices_gaps
        self._fresh = Experience.none(ward, prices_gaps)
        self.gap_price = self._fresh.gap_price
        self.best: Roster | None = None  # Of the whole run, by the paper's fitness.
        self._record: int | None = None  # Since the last restart.
        self._record_set = 0

    def rank(self, kept: Population | None, new: Population) -> Population:
        """Of equals the newer leads, so that the search can cross level ground."""
        everyone, t = new + kept if kept else new, int(new.born[0])
        prices = [FINE * roster.cost + self.gap_price * roster.shortfall for roster in everyone.solutions]
        population = retire_twins(everyone[np.argsort(prices, kind="stable")])
        live = list(population.solutions[~population.is_retired])
        leader = min(live, key=lambda roster: roster.fitness)
        if self.best is None or leader.fitness < self.best.fitness:
            self.best = leader
        if self._prices_gaps:
            self._move_the_price(live[: self._keep], leader, self.best)
        if self._record is None or leader.fitness < self._record:
            self._record, self._record_set = leader.fitness, t
        if t - self._record_set < self._patience:
            return population
        self._record, self.gap_price = None, self._fresh.gap_price
        return replace(population, is_retired=np.ones(len(population), bool))

    def _move_the_price(self, guides: list[Roster], leader: Roster, best: Roster) -> None:
        """It settles where half the guides leave more gaps than the leader does."""
        gappy = sum(guide.shortfall > leader.shortfall for guide in guides)
        rises = 2 * gappy > len(guides) or leader.shortfall > best.shortfall
        self.gap_price = moved_price(self.gap_price, rises, self._fresh.spread, leader.ward.penalty)


def retire_twins(ranked: Population) -> Population:
    """Of rosters with the same cover only the first stays in play, and the others go to the back."""
    covers, is_retired = [], ranked.is_retired.copy()
    for place, roster in enumerate(ranked.solutions):
        is_retired[place] |= roster.cover in covers
        if not is_retired[place]:
            covers.append(roster.cover)
    return replace(ranked, is_retired=is_retired)[is_retired.argsort(kind="stable")]
