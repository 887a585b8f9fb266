"""The paper's EDA as one would first write it for numba: compiled, but not tuned. A yardstick for speed.

It shares no code with Rotanet and draws from numba's generator, so a seed gives a different run.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

POPULATION, KEEP, GENERATIONS, K = 140, 40, 2_000, 5
GRADE_WEIGHTS, PREFERENCE_WEIGHT = (8, 2, 1), 1
RANDOM, K_CHEAPEST, COVER, CONTRIBUTION, RULES = range(5)

Whole = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    return cast(Function, numba.njit(function))


class Arrays(NamedTuple):
    """Nurse i owns the patterns from start[i] up to start[i + 1]. Grades count from 0."""

    start: Whole  # (nurses + 1,)
    grade: Whole  # (nurses,)
    cost: Whole  # (patterns,)
    by_cost: Whole  # (patterns,) each nurse's, cheapest first
    slots: Whole  # (patterns, 7) those worked, and then padding
    worked: Whole  # (patterns,) how many
    demand: Whole  # (grades, slots)
    weights: Whole  # (grades,)
    penalty: int


def arrays(ward: Mapping[str, Any]) -> Arrays:
    """From a ward file's explicit form."""
    shifts, nurses = ward["shifts"], ward["nurses"]
    weeks = [week for nurse in nurses for week in nurse["patterns"]]
    slots = [[7 * shifts.index(on) + day for day, on in enumerate(week) if on != "-"] for week in weeks]
    cost = np.array([cost for nurse in nurses for cost in nurse["patterns"].values()])
    sizes = [len(nurse["patterns"]) for nurse in nurses]
    demand = np.hstack([ward["demand"][shift] for shift in shifts])
    return Arrays(
        start=np.cumsum([0, *sizes]),
        grade=np.array([nurse["grade"] - 1 for nurse in nurses]),
        cost=cost,
        by_cost=np.lexsort((cost, np.repeat(np.arange(len(nurses)), sizes))),
        slots=np.array([own + [0] * (7 - len(own)) for own in slots]),
        worked=np.array([len(own) for own in slots]),
        demand=demand,
        weights=np.array([GRADE_WEIGHTS[min(s, len(GRADE_WEIGHTS) - 1)] for s in range(len(demand))]),
        penalty=ward["penalty"],
    )


@compiled
def run(ward: Arrays, seed: int, generations: int = GENERATIONS) -> int:
    """The best fitness found."""
    np.random.seed(seed)
    strings = np.zeros((POPULATION, len(ward.grade)), np.int64)
    fitness = np.zeros(POPULATION, np.int64)
    counts = np.ones((len(ward.grade), RULES, RULES), np.int64)
    for t in range(generations + 1):
        for row in range(KEEP if t else 0, POPULATION):
            _sample(counts, strings[row])
            fitness[row] = build(ward, strings[row])
        order = np.argsort(fitness, kind="mergesort")
        strings, fitness = strings[order], fitness[order]
        counts = _learn(strings, fitness)
    return int(fitness[0])


@compiled
def _sample(counts: Whole, string: Whole) -> None:
    previous = 0
    for i in range(len(string)):
        spin, rule = np.random.randint(counts[i, previous].sum()), 0
        while spin >= counts[i, previous, rule]:
            spin -= counts[i, previous, rule]
            rule += 1
        string[i] = previous = rule


@compiled
def _learn(strings: Whole, fitness: Whole) -> Whole:
    """Count the edges of strings drawn by roulette wheel."""
    wheel = np.cumsum(1 / (1 + fitness))
    counts = np.zeros((strings.shape[1], RULES, RULES), np.int64)
    for _ in range(POPULATION):
        string, previous = strings[np.searchsorted(wheel, np.random.random() * wheel[-1])], 0
        for i in range(len(string)):
            counts[i, previous, string[i]] += 1
            previous = string[i]
    return counts


@compiled
def build(ward: Arrays, string: Whole) -> int:
    """The fitness of the roster that a string of rules builds (equation 13)."""
    need, cost = ward.demand.copy(), 0
    for i in range(len(string)):
        first, end = ward.start[i], ward.start[i + 1]
        if string[i] == RANDOM:
            pick = np.random.randint(first, end)
        elif string[i] == K_CHEAPEST:
            pick = ward.by_cost[np.random.randint(first, min(first + K, end))]
        elif string[i] == COVER:
            pick = _best(ward, i, _cover_gains(ward, i, need), 0)
        else:
            pick = _best(ward, i, _contribution_gains(ward, i, need), PREFERENCE_WEIGHT)
        cost += ward.cost[pick]
        for s in range(ward.grade[i], len(need)):
            for n in range(ward.worked[pick]):
                need[s, ward.slots[pick, n]] -= 1
    return int(cost + ward.penalty * np.maximum(need, 0).sum())


@compiled
def _cover_gains(ward: Arrays, nurse: int, need: Whole) -> Whole:
    grade = ward.grade[nurse]
    while grade < len(need) - 1 and need[grade].max() <= 0:
        grade += 1
    gains: Whole = need[grade]
    return gains


@compiled
def _contribution_gains(ward: Arrays, nurse: int, need: Whole) -> Whole:
    gains = np.zeros(need.shape[1], np.int64)
    for s in range(ward.grade[nurse], len(need)):
        for k in range(need.shape[1]):
            if need[s, k] > 0:
                gains[k] += ward.weights[s]
    return gains


@compiled
def _best(ward: Arrays, nurse: int, gains: Whole, cost_weight: int) -> int:
    pick, best = -1, 0
    for pattern in range(ward.start[nurse], ward.start[nurse + 1]):
        score = -cost_weight * ward.cost[pattern]
        for n in range(ward.worked[pattern]):
            score += gains[ward.slots[pattern, n]]
        if pick < 0 or score > best:
            pick, best = pattern, score
    return pick
