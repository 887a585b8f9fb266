"""The Contribution rule (§3.4.4)."""

import numpy as np

from rotanet.engine.compiler import kernel
from rotanet.engine.need import need_at
from rotanet.engine.problem import LANES, SHORT_BITS, Array, Problem
from rotanet.engine.scans import best_contribution
from rotanet.engine.workspace import Builder, Visit, look_up, remember, remembered
from rotanet.rules.rule import Rule, Scoring, Turn


def weigh(turn: Turn) -> Scoring:
    """Equation 12."""
    need, weights = turn.need, turn.settings.grade_weights(len(turn.need))
    grades = range(turn.nurse.grade, len(need) + 1)
    return Scoring(
        bases={week: turn.settings.preference * (100 - cost) for week, cost in turn.costs.items()},
        gains=[sum(weights[s - 1] for s in grades if need[s - 1][k] > 0) for k in range(len(need[0]))],
        grades=list(grades),
    )


@kernel
def pick(problem: Problem, builder: Builder, visit: Visit) -> int:
    (grades, words), own_grade = visit.shape, problem.grade[visit.nurse]
    for w in range(words):
        flags = np.uint64(0)  # d(k,s) for one word's slots: a bit for each grade that the nurse can cover.
        for s in range(grades):
            if s >= own_grade:
                flags |= (visit.need[s, w] & SHORT_BITS) >> np.uint64(s)
        builder.seen[w] = flags
    place, is_known = look_up(builder, visit, words)
    if not is_known:
        remember(builder, visit, words, place, _scan(problem, builder, visit.need, visit.nurse))
    return remembered(builder, place)


@kernel
def _scan(problem: Problem, builder: Builder, need: Array, nurse: int) -> int:
    gain = builder.gain
    for k in range(problem.slot_count):
        gain[k] = 0
    for s in range(problem.grade[nurse], len(need)):
        for w in range(need.shape[1]):
            if need[s, w] & SHORT_BITS:
                for k in range(LANES * w, min(LANES * (w + 1), problem.slot_count)):
                    gain[k] += builder.weights[s] * (need_at(need, s, k) > 0)  # equation 12
    return best_contribution(problem, nurse, gain, builder.preference)


RULE = Rule(
    number=4,
    name="Contribution",
    colour="#cc79a7",
    does="weighs gaps against cost",
    explains="Contribution scores all {weighed} possible weeks: a base that is higher for a cheaper week, "
    "plus a reward for each shift that is still short (equation 12).",
    weigh=weigh,
    pick=pick,
)
