"""One generation in full: who was there, who was drawn, and what was sampled next."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.selections import roulette
from rotanet.eda.stream import AGAIN, SELECTION, Stream, spins_of
from rotanet.engine.record import BORN, FITNESS, INDEX
from rotanet.engine.state import RANKED_AT
from rotanet.problems.wards.experience import FINE, Experience
from rotanet.problems.wards.roster import Roster
from rotanet.search.run import Run
from rotanet.search.settings import Settings
from rotanet.search.ward_driver import WardDriver


@dataclass(frozen=True, eq=False)
class Member:
    """One individual. `born` and `index` name its random stream."""

    string: Array  # rows of the network
    picks: Array
    fitness: int
    born: int
    index: int
    drawn: int
    kept: bool
    is_retired: bool


@dataclass(frozen=True)
class Population:
    number: int
    members: list[Member]  # best first
    settings: Settings
    to_roster: Callable[[Array, Array], Roster]
    gap_price: float  # What a gap counted for in the ranking.
    experience: Experience | None  # What the next generation is built with.

    def roster(self, member: Member) -> Roster:
        return self.to_roster(member.string, member.picks)

    def digits(self, member: Member) -> str:
        """The string, as the number of each nurse's rule."""
        numbers = bytes(ord(str(rule.number)) for rule in self.settings.rows)
        return member.string.tobytes().translate(numbers.ljust(256)).decode()

    def stream(self, member: Member, again: int = 0) -> Stream:
        """With `again`, other random draws for the same string."""
        own = Stream.of(self.settings.seed, member.born, member.index)
        return own.branch(AGAIN + again) if again else own

    @property
    def spins_a_wheel(self) -> bool:
        return self.settings.selection_entry.select is roulette.select

    @cached_property
    def wheel_shares(self) -> Sequence[float | None]:
        """Each member's slice of the roulette wheel. Any other selection has none."""
        if not self.spins_a_wheel:
            return [None] * len(self.members)
        costs = np.array([member.fitness * self.settings.selects for member in self.members])
        weights = roulette.wheel_weights(costs) * [not member.is_retired for member in self.members]
        return list((weights / (weights.sum() or 1)).tolist())

    def selection_spins(self) -> list[float]:
        """Where each spin of the roulette wheel stopped, as a fraction of a turn."""
        if not self.spins_a_wheel:
            return []
        stream = Stream.of(self.settings.seed, self.number, SELECTION)
        return [stream.fraction(draw) for draw in range(sum(member.drawn for member in self.members))]

    def sampling_spins(self, member: Member) -> list[float]:
        """The fraction that picked each of the member's rules."""
        return list(spins_of(np.array([self.stream(member).key], np.uint64), len(member.string))[0].tolist())

    def newcomers(self) -> list[Member]:
        """Those sampled for this generation, in the order they were made."""
        return sorted(
            (each for each in self.members if each.born == self.number), key=lambda each: each.index
        )


class Replay(Run):
    """A run that shows its whole population."""

    def population(self) -> Population:
        """The generation last computed."""
        driver = self._driver
        assert isinstance(driver, WardDriver)
        state = driver.evolution.state
        kept = set(state.queue[: self.settings.keep].tolist())
        members = [
            Member(
                string=state.strings[row].copy(),
                picks=state.picks[row].copy(),
                fitness=int(state.facts[row, FITNESS]),
                born=int(state.facts[row, BORN]),
                index=int(state.facts[row, INDEX]),
                drawn=int(state.drawn[rank]),
                kept=row in kept,
                is_retired=bool(state.is_retired[row]),
            )
            for rank, row in enumerate(state.ranking.tolist())
        ]
        price = int(state.course[RANKED_AT]) / FINE
        return Population(
            self._next - 1, members, self.settings, driver.to_roster, price, self._experience(driver)
        )

    def _experience(self, driver: WardDriver) -> Experience | None:
        if not self.settings.uses_experience:
            return None
        own, state = driver.builder.extension.experience, driver.evolution.state
        rows = state.queue[: own.guide_count[0]]
        guides = [driver.to_roster(state.strings[row], state.picks[row]) for row in rows]
        return Experience(guides, int(own.gap_price[0]), own.spread)
