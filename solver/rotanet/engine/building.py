"""The four rules and the roster builder, compiled (§3.4, §3.5).

Cover and Contribution depend only on the nurse and on what is short, and a settled population
meets the same shortages again and again. So their picks are remembered, under an exact key.
"""

from typing import NamedTuple

import numpy as np

from rotanet import rules
from rotanet.engine.chance import Key, below
from rotanet.engine.compiler import kernel
from rotanet.engine.need import need_at, shortfall_at
from rotanet.engine.problem import LANES, SHORT_BITS, Array, Problem
from rotanet.engine.scans import best_contribution, best_cover
from rotanet.plain.chance import GOLDEN
from rotanet.settings import Settings

RANDOM, K_CHEAPEST, COVER = rules.RANDOM - 1, rules.K_CHEAPEST - 1, rules.COVER - 1
_MEMORY_BITS = 14
_PAPER_SHAPE = (3, 4)
Shape = tuple[int, int]  # of `need`: grades and words
_ASKER, _PICK, _SEEN = range(3)  # The columns of a row of memory.


class Builder(NamedTuple):
    """The rules' settings and working space."""

    k: int
    preference: int
    weights: Array  # (grades,)
    need: Array  # (grades, words) packed
    seen: Array  # (words,) the part of `need` that the rule depends on
    gain: Array  # (slots + 1,) what working each slot is worth; the padding slot is worth 0
    part_gain: Array  # (parts,)
    memory: Array  # (rows, 2 + words)


def new_builder(problem: Problem, settings: Settings) -> Builder:
    grades, words = problem.demand.shape
    return Builder(
        k=settings.k,
        preference=settings.preference,
        weights=np.array(settings.grade_weights(grades), np.int64),
        need=problem.demand.copy(),
        seen=np.zeros(words, np.uint64),
        gain=np.zeros(problem.slot_count + 1, np.int64),
        part_gain=np.zeros(len(problem.part_slots), np.int64),
        memory=np.zeros((2**_MEMORY_BITS, _SEEN + words), np.uint64),
    )


@kernel
def build(problem: Problem, builder: Builder, string: Array, key: Key, picks: Array) -> tuple[int, int]:
    """Fill picks (nurses,) with options by following string (nurses,). Returns cost and shortfall."""
    if builder.need.shape == _PAPER_SHAPE:  # Told the shape, the compiler unrolls every small loop.
        return _build(problem, builder, string, key, picks, _PAPER_SHAPE)
    return _build(problem, builder, string, key, picks, (builder.need.shape[0], builder.need.shape[1]))


@kernel
def _build(
    problem: Problem, builder: Builder, string: Array, key: Key, picks: Array, shape: Shape
) -> tuple[int, int]:
    need, (grades, words), cost = builder.need, shape, 0
    for s in range(grades):
        for w in range(words):
            need[s, w] = problem.demand[s, w]
    for i in range(len(string)):
        first, options = problem.start[i], problem.start[i + 1] - problem.start[i]
        if string[i] == RANDOM:
            pick = np.uint32(first + below(key, 2 * i + 1, options))
        elif string[i] == K_CHEAPEST:
            pick = problem.by_cost[np.uint32(first + below(key, 2 * i + 1, min(builder.k, options)))]
        else:
            pick = np.uint32(_scored_pick(problem, builder, i, string[i], shape))
        picks[i] = pick
        cost += problem.cost[pick]
        pattern, grade = problem.pattern[pick], problem.grade[i]
        for s in range(grades):
            if s >= grade:
                for w in range(words):
                    need[s, w] -= problem.supply[pattern, w]
    shortfall = 0
    for s in range(grades):
        shortfall += shortfall_at(need, s)
    return cost, shortfall


@kernel
def _scored_pick(problem: Problem, builder: Builder, nurse: int, rule: int, shape: Shape) -> int:
    """The pick of Cover or Contribution: from memory if it is there."""
    need, seen, memory, words = builder.need, builder.seen, builder.memory, shape[1]
    grade = _grade_to_cover(need, problem.grade[nurse], shape) if rule == COVER else problem.grade[nurse]
    asker = mixed = np.uint64(1 + 2 * nurse + (rule == COVER))
    for w in range(words):
        seen[w] = need[np.uint32(grade), w] if rule == COVER else _short_flags(need, grade, w, shape)
        mixed = mixed * np.uint64(1_000_003) + seen[w]

    row = (mixed ^ mixed >> np.uint64(29)) * np.uint64(GOLDEN) >> np.uint64(64 - _MEMORY_BITS)
    known = memory[row, _ASKER] == asker
    for w in range(words):
        known &= memory[row, _SEEN + w] == seen[w]
    if not known:
        memory[row, _ASKER] = asker
        memory[row, _PICK] = _scan(problem, builder, nurse, rule, grade)
        for w in range(words):
            memory[row, _SEEN + w] = seen[w]
    return int(np.int64(memory[row, _PICK]))


@kernel
def _grade_to_cover(need: Array, own_grade: int, shape: Shape) -> int:
    grades, words = shape
    for s in range(grades - 1):
        short = np.uint64(0)
        for w in range(words):
            short |= need[s, w]
        if s >= own_grade and short & SHORT_BITS:
            return s
    return grades - 1


@kernel
def _short_flags(need: Array, grade: int, w: int, shape: Shape) -> Key:
    """d(k,s) of equation 12 for one word's slots: a bit for each grade that the nurse can cover."""
    flags = np.uint64(0)
    for s in range(shape[0]):
        if s >= grade:
            flags |= (need[s, w] & SHORT_BITS) >> np.uint64(s)
    return flags


@kernel
def _scan(problem: Problem, builder: Builder, nurse: int, rule: int, grade: int) -> int:
    need, gain = builder.need, builder.gain
    if rule == COVER:
        for k in range(problem.slot_count):
            gain[k] = need_at(need, grade, k)
        return best_cover(problem, nurse, gain, builder.part_gain)
    for k in range(problem.slot_count):
        gain[k] = 0
    for s in range(grade, len(need)):
        for w in range(need.shape[1]):
            if need[s, w] & SHORT_BITS:
                for k in range(LANES * w, min(LANES * (w + 1), problem.slot_count)):
                    gain[k] += builder.weights[s] * (need_at(need, s, k) > 0)  # equation 12
    return best_contribution(problem, nurse, gain, builder.preference)
