"""A run of a job shop or of a string of choices, on the loop of `rotanet.eda`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any
from zlib import crc32

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.loop import Loop
from rotanet.eda.network import Network
from rotanet.eda.population import Draft, Population
from rotanet.eda.protocols import Build, Problem
from rotanet.engine import shops
from rotanet.engine.record import BORN, COST, FACTS, FITNESS, INDEX
from rotanet.engine.slicing import Sliced
from rotanet.errors import InputError
from rotanet.problems import strings
from rotanet.problems.shops.schedule import Schedule
from rotanet.problems.shops.shop import Shop
from rotanet.problems.strings import Solution
from rotanet.search.history import History, Leaders
from rotanet.search.outline import Outline
from rotanet.search.pictures import Pictures, picture


@dataclass(frozen=True, eq=False)
class Told:
    """The problem of a `Search`, of which only the costs that it was told are known."""

    steps: int
    choices: int
    costs: list[Array]  # For each generation so far.
    checksums: list[int]  # Of the strings that those were the costs of.
    name: str = "Search"

    def cost(self, string: Array) -> float:
        raise TypeError("A search does not know the cost of a string that it has not been told.")

    def note(self, new: Population) -> None:
        self.costs.append(new.costs)
        self.checksums.append(crc32(new.strings.tobytes()))

    def build(self, draft: Draft) -> Population:
        if crc32(draft.strings.tobytes()) != self.checksums[draft.generation]:
            raise InputError(
                "The search cannot be drawn, because its model or selection does not repeat itself. "
                "Take all chance from `spins` or `random`, and keep nothing in global variables."
            )
        return draft.with_costs(self.costs[draft.generation])


class LoopDriver:
    bound, is_finished = None, False  # It proves nothing.
    _latest: History[Any]

    def __init__(self, problem: Shop | Problem, outline: Outline, start: Network) -> None:
        self.loop, self._outline = Loop(outline.plan, start), outline
        self.to_best: Callable[[Array, Array], Any]
        self._build: Build
        if isinstance(problem, Shop):
            numbers = np.array(outline.numbers)
            self._build = shops.builder(problem)
            self.to_best = lambda string, row: Schedule.from_row(
                problem, row, tuple(numbers[string].tolist())
            )
        else:
            build = problem.build if isinstance(problem, Told) else strings.builder(problem)
            self._build = lambda draft: _with_costs_for_solutions(build(draft))
            self.to_best = lambda string, cost: Solution.of(string, cost.item())

    def advance(self, first: int, count: int) -> Sliced[History[Any]]:
        if not count:
            return self._latest[:0]
        loop, rows, seen = self.loop, [], []
        for _ in range(count):
            loop.tell(self._build(loop.ask()))
            everyone = loop.population
            facts = np.zeros(len(FACTS), everyone.costs.dtype)
            facts[[FITNESS, COST]] = everyone.costs[0]
            facts[[BORN, INDEX]] = everyone.born[0], everyone.index[0]
            # Copies, so that each whole population is let go.
            rows.append(
                (everyone.strings[0].copy(), everyone.solutions[0].copy(), facts, everyone.costs.mean())
            )
            seen.append(picture(loop.network, loop.selected, self._outline.plan))
            yield
        leaders = Leaders(*map(np.stack, zip(*rows, strict=True)))
        self._latest = History(
            range(first, first + count), leaders, Pictures.joined(seen), self._outline, self.to_best
        )
        return self._latest


def _with_costs_for_solutions(population: Population) -> Population:
    """A string builds nothing, so its cost is all that is needed to make a `Solution` of it."""
    return replace(population, solutions=population.costs)
