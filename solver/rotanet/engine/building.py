"""The four rules and the roster builder, compiled (§3.4, §3.5).

Cover and Contribution depend only on the nurse and on what is short, and a settled population
meets the same shortages again and again. So their picks are remembered, under an exact key.
"""

from typing import NamedTuple

import numpy as np

from rotanet import rules
from rotanet.engine.chance import Key, below, word
from rotanet.engine.compiler import kernel
from rotanet.engine.problem import BIAS, LANE_BITS, LANE_MASK, LANES, SHORT_BITS, Array, Problem
from rotanet.settings import Settings

RANDOM, K_CHEAPEST, COVER = rules.RANDOM - 1, rules.K_CHEAPEST - 1, rules.COVER - 1
_MEMORY_ROWS = 2**14  # A power of two.
_ASKER, _PICK, _SEEN = range(3)  # The columns of a row of memory.


class Builder(NamedTuple):
    """The rules' settings and working space."""

    k: int
    preference: int
    weights: Array  # (grades,)
    need: Array  # (grades, words) packed
    seen: Array  # (words,) the part of `need` that the rule depends on
    gain: Array  # (slots + 1,) what working each slot is worth; the padding slot is worth 0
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
        memory=np.zeros((_MEMORY_ROWS, _SEEN + words), np.uint64),
    )


@kernel
def build(problem: Problem, builder: Builder, string: Array, key: Key, picks: Array) -> tuple[int, int]:
    """Fill picks (nurses,) with options by following string (nurses,). Returns cost and shortfall."""
    need = builder.need
    grades, words = need.shape
    for s in range(grades):
        for w in range(words):
            need[s, w] = problem.demand[s, w]
    cost = 0
    for i in range(len(string)):
        first, options = problem.start[i], problem.start[i + 1] - problem.start[i]
        if string[i] == RANDOM:
            pick = first + below(key, 2 * i + 1, options)
        elif string[i] == K_CHEAPEST:
            pick = problem.by_cost[first + below(key, 2 * i + 1, min(builder.k, options))]
        else:
            pick = _scored_pick(problem, builder, i, string[i])
        picks[i] = pick
        cost += problem.cost[pick]
        pattern = problem.pattern[pick]
        for s in range(problem.grade[i], grades):
            for w in range(words):
                need[s, w] -= problem.supply[pattern, w]
    return cost, _shortfall(need)


@kernel
def _shortfall(need: Array) -> int:
    total = 0
    for s in range(need.shape[0]):
        for w in range(need.shape[1]):
            if need[s, w] & SHORT_BITS:
                for k in range(LANES * w, LANES * (w + 1)):
                    total += max(0, _need_at(need, s, k))
    return total


@kernel
def _need_at(need: Array, grade: int, slot: int) -> int:
    lane = need[grade, slot // LANES] >> np.uint64(slot % LANES * LANE_BITS)
    return int(np.int64(lane) & LANE_MASK) - BIAS


@kernel
def _scored_pick(problem: Problem, builder: Builder, nurse: int, rule: int) -> int:
    """The pick of Cover or Contribution: from memory if it is there."""
    need, seen, memory = builder.need, builder.seen, builder.memory
    grade = _grade_to_cover(need, problem.grade[nurse]) if rule == COVER else problem.grade[nurse]
    for w in range(len(seen)):
        seen[w] = need[grade, w] if rule == COVER else _short_flags(need, grade, w)

    asker = np.uint64(1 + 2 * nurse + (rule == COVER))
    row = _memory_row(asker, seen)
    known = memory[row, _ASKER] == asker
    for w in range(len(seen)):
        known &= memory[row, _SEEN + w] == seen[w]
    if not known:
        memory[row, _ASKER] = asker
        memory[row, _PICK] = _scan(problem, builder, nurse, rule, grade)
        for w in range(len(seen)):
            memory[row, _SEEN + w] = seen[w]
    return int(np.int64(memory[row, _PICK]))


@kernel
def _grade_to_cover(need: Array, own_grade: int) -> int:
    for s in range(own_grade, len(need) - 1):
        for w in range(need.shape[1]):
            if need[s, w] & SHORT_BITS:
                return s
    return len(need) - 1


@kernel
def _short_flags(need: Array, grade: int, w: int) -> Key:
    """d(k,s) of equation 12 for one word's slots: a bit for each grade that the nurse can cover."""
    flags = np.uint64(0)
    for s in range(grade, len(need)):
        flags |= (need[s, w] & SHORT_BITS) >> np.uint64(s)
    return flags


@kernel
def _memory_row(asker: Key, seen: Array) -> int:
    mixed = asker
    for w in range(len(seen)):
        mixed = mixed * np.uint64(1_000_003) + seen[w]
    return int(np.int64(word(mixed, 0)) & (_MEMORY_ROWS - 1))


@kernel
def _scan(problem: Problem, builder: Builder, nurse: int, rule: int, grade: int) -> int:
    """The first option with the top score. Both rules score a sum over slots, less a weighted cost."""
    need, gain = builder.need, builder.gain
    for k in range(problem.slot_count):
        if rule == COVER:
            gain[k] = _need_at(need, grade, k)
        else:
            gain[k] = 0
            for s in range(grade, len(need)):
                gain[k] += builder.weights[s] * (_need_at(need, s, k) > 0)  # equation 12
    cost_weight = 0 if rule == COVER else builder.preference

    pick, best = 0, -(2**62)
    for option in range(problem.start[nurse], problem.start[nurse + 1]):
        pattern = np.uint32(problem.pattern[option])
        score = -cost_weight * problem.cost[option]
        for day in range(7):
            score += gain[problem.slots[pattern, day]]
        if score > best:
            pick, best = option, score
    return pick
