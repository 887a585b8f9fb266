"""The Cover rule (§3.4.3). As in the paper's example, overcover subtracts."""

import numpy as np

from rotanet.engine.compiler import kernel
from rotanet.engine.problem import SHORT_BITS, Array, Problem
from rotanet.engine.scans import most_needed
from rotanet.engine.workspace import Builder, Shape, Visit, look_up, remember, remembered
from rotanet.rules.rule import Rule, Scoring, Turn


def weigh(turn: Turn) -> Scoring:
    """It serves the nurse's own grade while any of its shifts is short, then the next one down."""
    lowest = len(turn.need)
    grade = next((s for s in range(turn.nurse.grade, lowest) if max(turn.need[s - 1]) > 0), lowest)
    return Scoring(dict.fromkeys(turn.costs, 0), turn.need[grade - 1], [grade])


@kernel
def pick(problem: Problem, builder: Builder, visit: Visit) -> int:
    need, words = visit.need, visit.shape[1]
    grade = _grade_to_cover(need, problem.grade[visit.nurse], visit.shape)
    for w in range(words):
        builder.seen[w] = need[np.uint32(grade), w]
    place, is_known = look_up(builder, visit, words)
    if not is_known:
        remember(builder, visit, words, place, most_needed(problem, visit.nurse, need[np.uint32(grade)]))
    return remembered(builder, place)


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


RULE = Rule(
    number=3,
    name="Cover",
    colour="#0072b2",
    does="takes the week that fills the most gaps",
    explains="Cover scores all {weighed} possible weeks by adding up how many are still needed on each shift "
    "worked. Cost is no part of the score.",
    weigh=weigh,
    pick=pick,
)
