"""One generation in full: who was there, who was drawn, and what was sampled next."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.loop import survivors
from rotanet.eda.selections import roulette
from rotanet.eda.stream import AGAIN, SELECTION, Stream, spins_of
from rotanet.engine.record import BORN, FITNESS, INDEX
from rotanet.engine.state import RANKED_AT
from rotanet.problems.wards.experience import FINE, Experience
from rotanet.search.loop_driver import LoopDriver
from rotanet.search.run import Run
from rotanet.search.settings import Settings
from rotanet.search.ward_driver import WardDriver


@dataclass(frozen=True, eq=False)
class Member:
    """One individual. `born` and `index` name its random stream."""

    string: Array  # rows of the network
    built: Array  # Its solution, in the form that the run keeps.
    fitness: float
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
    numbers: tuple[int, ...]  # Of the network's rows.
    to_solution: Callable[[Array, Array], Any]
    gap_price: float = 0  # What a gap in a ward's cover counted for in the ranking.
    experience: Experience | None = None  # What a ward's next generation is built with.

    def solution(self, member: Member) -> Any:
        """A roster, a schedule or a string."""
        return self.to_solution(member.string, member.built)

    def digits(self, member: Member) -> str:
        """The string, as the number of each step's choice."""
        numbers = bytes(ord(str(number)) for number in self.numbers)
        return member.string.astype(np.uint8).tobytes().translate(numbers.ljust(256)).decode()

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


class Replay(Run[Any]):
    """A run that shows its whole population."""

    def population(self) -> Population:
        """The generation last computed."""
        driver = self._driver
        assert driver is not None
        return self._of_loop(driver) if isinstance(driver, LoopDriver) else self._of_ward(driver)

    def _of_loop(self, driver: LoopDriver) -> Population:
        number, everyone = self._next - 1, driver.loop.population
        names, selected, kept = (
            list(zip(each.born.tolist(), each.index.tolist(), strict=True))
            for each in (everyone, driver.loop.selected, survivors(everyone, self.outline.plan, number))
        )
        drawn, living = Counter(selected), set(kept)
        members = [
            Member(
                string=everyone.strings[rank],
                built=everyone.solutions[rank],
                fitness=everyone.costs[rank].item(),
                born=born,
                index=index,
                drawn=drawn[born, index],
                kept=(born, index) in living,
                is_retired=False,
            )
            for rank, (born, index) in enumerate(names)
        ]
        return Population(number, members, self.settings, self.outline.numbers, driver.to_best)

    def _of_ward(self, driver: WardDriver) -> Population:
        state = driver.evolution.state
        kept = set(state.queue[: self.settings.keep].tolist())
        members = [
            Member(
                string=state.strings[row].copy(),
                built=state.picks[row].copy(),
                fitness=int(state.facts[row, FITNESS]),
                born=int(state.facts[row, BORN]),
                index=int(state.facts[row, INDEX]),
                drawn=int(state.drawn[rank]),
                kept=row in kept,
                is_retired=bool(state.is_retired[row]),
            )
            for rank, row in enumerate(state.ranking.tolist())
        ]
        price, numbers = int(state.course[RANKED_AT]) / FINE, self.outline.numbers
        return Population(
            self._next - 1, members, self.settings, numbers, driver.to_roster, price, self._experience(driver)
        )

    def _experience(self, driver: WardDriver) -> Experience | None:
        if not self.settings.uses_experience:
            return None
        own, state = driver.builder.extension.experience, driver.evolution.state
        rows = state.queue[: own.guide_count[0]]
        guides = [driver.to_roster(state.strings[row], state.picks[row]) for row in rows]
        return Experience(guides, int(own.gap_price[0]), own.spread)
