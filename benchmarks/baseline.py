"""The paper's EDA, lean and compiled: the yardstick for speed.

It allocates nothing for a roster, and scores a nurse's weeks in loops that the compiler vectorises. It
remembers no picks. It shares no code with Rotanet and has numba's generator, so a seed gives another run.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

POPULATION, KEEP, GENERATIONS, K = 140, 40, 2_000, 5
GRADE_WEIGHTS = (8, 2, 1)
RANDOM, K_CHEAPEST, COVER, CONTRIBUTION, RULES = range(5)
_PADDING = 32  # Rows of weeks are a multiple of this long, so that vector loops leave no remainder.

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Without reference counts, which would cost more than a pick. So nothing in here may allocate."""
    return cast(Function, numba.njit(function, error_model="numpy", forceinline=True, _nrt=False))


class Arrays(NamedTuple):
    """A ward, and the space in which one roster is built. Grades count from 0."""

    grade: Array  # (nurses,)
    size: Array  # (nurses,) how many weeks each has. Copies of the last pad the rest.
    cost: Array  # (nurses, weeks)
    cheapest: Array  # (nurses, K)
    by_week: Array  # (nurses, weeks, slots) 1 where the week works the slot
    by_slot: Array  # (nurses, slots, weeks) the same
    demand: Array  # (grades, slots)
    penalty: int
    need: Array  # (grades, slots)
    gain: Array  # (slots,)
    score: Array  # (weeks,)


def arrays(ward: Mapping[str, Any]) -> Arrays:
    """From a ward file's explicit form."""
    shifts, lists = ward["shifts"], [list(nurse["patterns"].items()) for nurse in ward["nurses"]]
    size = np.array([len(own) for own in lists])
    width = size.max() + -size.max() % _PADDING
    padded = [own + own[-1:] * (width - len(own)) for own in lists]
    cost = np.array([[cost for _, cost in own] for own in padded], np.int32)
    works = np.array(
        [[[on == s for s in shifts for on in week] for week, _ in own] for own in padded], np.int8
    )
    demand = np.hstack([ward["demand"][shift] for shift in shifts]).astype(np.int16)
    return Arrays(
        grade=np.array([nurse["grade"] - 1 for nurse in ward["nurses"]]),
        size=size,
        cost=cost,
        cheapest=np.array(
            [np.resize(own[:n].argsort(kind="stable"), K) for own, n in zip(cost, size, strict=True)]
        ),
        by_week=works,
        by_slot=works.swapaxes(1, 2).copy(),
        demand=demand,
        penalty=ward["penalty"],
        need=demand.copy(),
        gain=demand[0].copy(),
        score=cost[0].copy(),
    )


@numba.njit  # type: ignore[untyped-decorator]
def run(ward: Arrays, seed: int, generations: int = GENERATIONS) -> int:
    """The best fitness found."""
    np.random.seed(seed)
    strings = np.zeros((POPULATION, len(ward.grade)), np.uint8)
    fitness, ranking = np.zeros(POPULATION, np.int64), np.arange(POPULATION)
    counts = np.ones((len(ward.grade), RULES, RULES), np.int64)
    for t in range(generations + 1):
        for row in ranking[KEEP if t else 0 :]:
            _sample(counts, strings[row])
            fitness[row] = build(ward, strings[row])
        ranking = ranking[np.argsort(fitness[ranking], kind="mergesort")]
        _learn(counts, strings, np.cumsum(1 / (1 + fitness)))
    return int(fitness[ranking[0]])


@compiled
def _below(limit: int) -> int:
    return int(limit * np.random.random()) if limit > 1 else 0


@compiled
def _sample(counts: Array, string: Array) -> None:
    previous = 0
    for i in range(len(string)):
        row = counts[i, previous]
        spin = _below(row[0] + row[1] + row[2] + row[3])
        previous = (spin >= row[0]) + (spin >= row[0] + row[1]) + (spin >= row[0] + row[1] + row[2])
        string[i] = previous


@compiled
def _learn(counts: Array, strings: Array, wheel: Array) -> None:
    """Count the edges of strings drawn by roulette wheel."""
    counts.fill(0)
    for _ in range(POPULATION):
        string, previous = strings[np.searchsorted(wheel, np.random.random() * wheel[-1])], 0
        for i in range(len(string)):
            counts[i, previous, string[i]] += 1
            previous = string[i]


@compiled
def build(ward: Arrays, string: Array) -> int:
    """The fitness of the roster that a string of rules builds (equation 13)."""
    need, (grades, slots), fitness = ward.need, ward.need.shape, 0
    for s in range(grades):
        for k in range(slots):
            need[s, k] = ward.demand[s, k]
    for i in range(len(string)):
        if string[i] == RANDOM:
            week = _below(ward.size[i])
        elif string[i] == K_CHEAPEST:
            week = ward.cheapest[i, _below(min(K, ward.size[i]))]
        elif string[i] == COVER:
            week = _best(ward, i, need[_grade_to_cover(ward, i)], 0)
        else:
            _weigh_shortages(ward, i)
            week = _best(ward, i, ward.gain, 1)
        fitness += ward.cost[i, week]
        works = ward.by_week[i, week]
        for s in range(ward.grade[i], grades):
            left = need[s]
            for k in range(slots):
                left[k] -= works[k]
    for left in need.flat:
        fitness += ward.penalty * max(left, 0)
    return fitness


@compiled
def _grade_to_cover(ward: Arrays, nurse: int) -> int:
    for s in range(ward.grade[nurse], len(ward.need) - 1):
        for left in ward.need[s]:
            if left > 0:
                return s
    return len(ward.need) - 1


@compiled
def _weigh_shortages(ward: Arrays, nurse: int) -> None:
    ward.gain.fill(0)
    for s in range(ward.grade[nurse], len(ward.need)):
        weight, need = GRADE_WEIGHTS[min(s, len(GRADE_WEIGHTS) - 1)], ward.need[s]
        for k in range(len(need)):
            ward.gain[k] += weight * (need[k] > 0)


@compiled
def _best(ward: Arrays, nurse: int, gain: Array, cost_weight: int) -> int:
    """The first week with the highest gain less weighted cost."""
    score, cost, weeks = ward.score, ward.cost[nurse], ward.size[nurse] + -ward.size[nurse] % _PADDING
    for j in range(weeks):
        score[j] = -cost_weight * cost[j]
    for monday in range(0, len(gain), 7):
        works, worth = ward.by_slot[nurse, monday:], gain[monday:]
        days = worth[0], worth[1], worth[2], worth[3], worth[4], worth[5], worth[6]
        for j in range(weeks):
            total = 0
            for day in range(7):
                total += days[day] * works[day, j]
            score[j] += total
    best = -(2**62)
    for j in range(weeks):
        best = max(best, score[j] * 2**16 - j)
    return int(-best % 2**16)
