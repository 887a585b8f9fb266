"""How `learner` keeps its population varied. The paper does none of this."""

from dataclasses import replace

from rotanet.plain.individual import Individual
from rotanet.problems.wards.experience import FINE, Experience
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.ward import Ward
from rotanet.search.settings import Settings


def moved_price(price: int, rises: bool, spread: int, penalty: int) -> int:
    step = (price + spread // 16) // 16
    return min(price + step, FINE * penalty) if rises else max(price - step, 0)


class Variety:
    """It ranks with a gap at a learned price, so that cheap rosters with a gap or two can be guides. It
    retires twins, and after `patience` generations with no gain it retires everyone."""

    def __init__(self, ward: Ward, settings: Settings) -> None:
        self._settings, self._fresh = settings, Experience.none(ward, settings.prices_gaps)
        self.gap_price = self._fresh.gap_price
        self.best: Roster | None = None  # Of the whole run, by the paper's fitness.
        self._record: int | None = None  # Since the last restart.
        self._record_set = 0

    def rank(self, new: list[Individual], kept: list[Individual], t: int) -> list[Individual]:
        """Of equals the newer leads, so that the search can cross level ground."""
        population = retire_twins(sorted(new + kept, key=self._priced))
        live = [each.roster for each in population if not each.is_retired]
        leader = min(live, key=lambda roster: roster.fitness)
        if self.best is None or leader.fitness < self.best.fitness:
            self.best = leader
        if self._settings.prices_gaps:
            self._move_the_price(live[: self._settings.keep], leader, self.best)
        if self._record is None or leader.fitness < self._record:
            self._record, self._record_set = leader.fitness, t
        if t - self._record_set < self._settings.patience:
            return population
        self._record, self.gap_price = None, self._fresh.gap_price
        return [replace(each, is_retired=True) for each in population]

    def _priced(self, individual: Individual) -> int:
        return FINE * individual.roster.cost + self.gap_price * individual.roster.shortfall

    def _move_the_price(self, guides: list[Roster], leader: Roster, best: Roster) -> None:
        """It settles where half the guides leave more gaps than the leader does."""
        gappy = sum(guide.shortfall > leader.shortfall for guide in guides)
        rises = 2 * gappy > len(guides) or leader.shortfall > best.shortfall
        self.gap_price = moved_price(self.gap_price, rises, self._fresh.spread, leader.ward.penalty)


def retire_twins(ranked: list[Individual]) -> list[Individual]:
    """Of rosters with the same cover only the first stays in play, and the others go to the back."""
    live: list[Individual] = []
    retired = []
    for each in ranked:
        if each.is_retired or any(each.roster.cover == other.roster.cover for other in live):
            retired.append(replace(each, is_retired=True))
        else:
            live.append(each)
    return live + retired
