"""Our reading of the paper's GA: sub-populations by grade, migration and an adaptive penalty.

An individual is a pattern for each nurse. Island s is judged on the nurses and demand of grade s or
higher, so the last island is judged on the whole roster. docs/method.md gives the reasons.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.plan import Plan
from rotanet.eda.stream import SELECTION
from rotanet.engine.compiler import copy, entry_point, kernel
from rotanet.engine.record import BORN, COST, FACTS, FITNESS, INDEX, SHORTFALL, Record
from rotanet.engine.slicing import Sliced, Slicer
from rotanet.engine.stream import Key, below, fraction, stream, word
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.need import shortfall_at

SMALLEST_ISLAND = 4
SENIOR_CROSSOVER = 0.1
ANOTHER_MUTATION = 0.4
MIGRATION_INTERVAL = 10
FIRST_PENALTY, LEAST_PENALTY, PENALTY_STEP = 4.0, 0.5, 1.1

# The branches of a child's random stream.
_ISLAND, _MOTHER, _FATHER, _CROSSOVER, _MUTATION = range(5)


class Islands(NamedTuple):
    """The last row of `picks`, `costs` and `shortfalls` is the child being made."""

    seed: int
    children: int  # a generation
    start: Array  # (islands + 1,) island k owns rows start[k] up to start[k + 1]
    level: Array  # (islands,) the lowest grade that the island is judged on
    penalty: Array  # (islands,)
    picks: Array  # (size + 1, nurses)
    costs: Array  # (size + 1, grades) each over that grade or higher
    shortfalls: Array  # (size + 1, grades) likewise
    need: Array  # (grades, words)
    best_picks: Array  # (nurses,) the best roster ever built, by equation 13
    best_facts: Array  # (FACTS,)


def new_islands(problem: FlatWard, plan: Plan) -> Islands:
    """Half the population is on the last island. A ward of one grade still has two."""
    size, nurses, grades = plan.population, len(problem.grade), len(problem.demand)
    senior = sorted(set(problem.grade.tolist()) - {grades - 1}) or [grades - 1]
    senior = senior[: size // 2 // SMALLEST_ISLAND]
    each = size // 2 // max(len(senior), 1)
    return Islands(
        seed=plan.seed,
        children=size - plan.keep,
        start=np.array([*(each * k for k in range(len(senior) + 1)), size], np.int64),
        level=np.array([*senior, grades - 1], np.int64),
        penalty=np.full(len(senior) + 1, min(FIRST_PENALTY, float(problem.penalty))),
        picks=np.zeros((size + 1, nurses), np.int32),
        costs=np.zeros((size + 1, grades), np.int64),
        shortfalls=np.zeros((size + 1, grades), np.int64),
        need=problem.demand.copy(),
        best_picks=np.zeros(nurses, np.int32),
        best_facts=np.full(len(FACTS), 2**62, np.int64),
    )


class GeneticAlgorithm:
    """A generation is a tick for each child, as many as the EDA builds, and one more to adapt."""

    def __init__(self, problem: FlatWard, plan: Plan) -> None:
        self.islands, self._problem = new_islands(problem, plan), problem
        self._slicer, self._ticks = Slicer(plan.population), plan.population + 1

    def advance(self, first: int, record: Record) -> Sliced[int]:
        do_ticks, count = partial(_do_ticks, self._problem, self.islands, first, record), len(record.facts)
        yield from self._slicer.cut(do_ticks, first * self._ticks, (first + count) * self._ticks)
        return count


@entry_point
def _do_ticks(problem: FlatWard, islands: Islands, first: int, record: Record, start: int, end: int) -> None:
    size = islands.start[-1]
    for t in range(start // (size + 1), (end + size) // (size + 1)):
        low, high, step = start - t * (size + 1), end - t * (size + 1), t - first
        for index in range(max(low, 0), min(high, islands.children if t else size)):
            key = stream(islands.seed, t, index)
            island = _conceive(problem, islands, key) if t else _invent(problem, islands, key)
            _evaluate(problem, islands, t, index)
            _move(islands, size, _rival(islands, island) if t else index)
        if high <= size:
            return
        for island in range(len(islands.level)):
            _adapt_and_migrate(problem, islands, island, t)
        copy(islands.best_picks, record.picks[step])
        copy(islands.best_facts, record.facts[step])
        total = 0
        for row in range(size):
            total += islands.costs[row, -1] + problem.penalty * islands.shortfalls[row, -1]
        record.mean_fitness[step] = total / size


@kernel
def _invent(problem: FlatWard, islands: Islands, key: Key) -> int:
    for i in range(len(problem.grade)):
        islands.picks[-1, i] = _cheapish(problem, i, fraction(key, i))
    return 0


@kernel
def _conceive(problem: FlatWard, islands: Islands, key: Key) -> int:
    """Make a child by crossover and mutation. Returns its island."""
    picks, nurses, choice = islands.picks, len(problem.grade), word(key, _ISLAND)
    row, island = below(choice, 0, islands.start[-1]), 0
    while islands.start[island + 1] <= row:
        island += 1
    source = below(choice, 1, island) if fraction(choice, 2) < SENIOR_CROSSOVER and island else island
    mother = _tournament(islands, island, word(key, _MOTHER))
    father = _tournament(islands, source, word(key, _FATHER))

    by_grade, coins = islands.level[source] < islands.level[island], word(key, _CROSSOVER)
    for i in range(nurses):
        from_father = problem.grade[i] <= islands.level[source] if by_grade else below(coins, i, 2) == 1
        picks[-1, i] = picks[father if from_father else mother, i]

    dice, throw = word(key, _MUTATION), 0
    while throw == 0 or fraction(dice, throw) < ANOTHER_MUTATION:
        i = below(dice, throw + 1, nurses)
        for _ in range(nurses):  # to the next nurse whom the island is judged on
            if problem.grade[i] <= islands.level[island]:
                break
            throw += 1
            i = below(dice, throw + 1, nurses)
        picks[-1, i] = _cheapish(problem, i, fraction(dice, throw + 2))
        throw += 3
    return island


@kernel
def _cheapish(problem: FlatWard, nurse: int, chance: float) -> int:
    """Any pattern, but half the time one of the cheapest sixteenth."""
    first, square = problem.start[nurse], chance * chance
    return int(problem.by_cost[first + int(square * square * (problem.start[nurse + 1] - first))])


@kernel
def _tournament(islands: Islands, island: int, key: Key) -> int:
    first, size = islands.start[island], islands.start[island + 1] - islands.start[island]
    one, other = first + below(key, 0, size), first + below(key, 1, size)
    return int(other if _score(islands, island, other) < _score(islands, island, one) else one)


@kernel
def _score(islands: Islands, island: int, row: int) -> float:
    level = islands.level[island]
    return float(islands.costs[row, level] + islands.penalty[island] * islands.shortfalls[row, level])


@kernel
def _evaluate(problem: FlatWard, islands: Islands, t: int, index: int) -> None:
    need, child, costs = islands.need, islands.picks[-1], islands.costs[-1]
    copy(problem.demand, need)
    costs.fill(0)
    for i in range(len(child)):
        for s in range(problem.grade[i], len(need)):
            costs[s] += problem.cost[child[i]]
            for w in range(need.shape[1]):
                need[s, w] -= problem.supply[problem.pattern[child[i]], w]
    shortfall = 0
    for s in range(len(need)):
        shortfall += shortfall_at(need, s)
        islands.shortfalls[-1, s] = shortfall
    best, fitness = islands.best_facts, costs[-1] + problem.penalty * shortfall  # equation 13
    if fitness < best[FITNESS]:
        best[FITNESS], best[COST], best[SHORTFALL] = fitness, costs[-1], shortfall
        best[BORN], best[INDEX] = t, index
        copy(child, islands.best_picks)


@kernel
def _rival(islands: Islands, island: int) -> int:
    """The row that the child takes: one with its very figures, else the worst, else its own."""
    costs, shortfalls, level, child = (
        islands.costs,
        islands.shortfalls,
        islands.level[island],
        islands.start[-1],
    )
    worst, highest = child, -1.0
    for row in range(islands.start[island], islands.start[island + 1]):
        if costs[row, level] == costs[child, level] and shortfalls[row, level] == shortfalls[child, level]:
            return row
        if _score(islands, island, row) > highest:
            worst, highest = row, _score(islands, island, row)
    return int(worst if _score(islands, island, child) <= highest else child)


@kernel
def _adapt_and_migrate(problem: FlatWard, islands: Islands, island: int, t: int) -> None:
    """The penalty rises while the island's leader leaves a gap, and falls while it leaves none."""
    leader = islands.start[island]
    for row in range(islands.start[island], islands.start[island + 1]):
        if _score(islands, island, row) < _score(islands, island, leader):
            leader = row
    penalty = islands.penalty[island]
    is_short = islands.shortfalls[leader, islands.level[island]] > 0
    penalty = penalty * PENALTY_STEP if is_short else max(penalty / PENALTY_STEP, LEAST_PENALTY)
    islands.penalty[island] = min(penalty, float(problem.penalty))
    if t % MIGRATION_INTERVAL == MIGRATION_INTERVAL - 1:
        host = (island + 1) % len(islands.level)
        first, size = islands.start[host], islands.start[host + 1] - islands.start[host]
        _move(islands, leader, first + below(stream(islands.seed, t, SELECTION), island, size))


@kernel
def _move(islands: Islands, source: int, target: int) -> None:
    copy(islands.picks[source], islands.picks[target])
    copy(islands.costs[source], islands.costs[target])
    copy(islands.shortfalls[source], islands.shortfalls[target])
