"""The Contribution rule (§3.4.4)."""

from rotanet.problems.wards.rules.rule import Rule, Scoring, Turn


def weigh(turn: Turn) -> Scoring:
    """Equation 12."""
    need, weights = turn.need, turn.settings.grade_weights(len(turn.need))
    grades = range(turn.nurse.grade, len(need) + 1)
    return Scoring(
        bases={week: turn.settings.preference * (100 - cost) for week, cost in turn.costs.items()},
        gains=[sum(weights[s - 1] for s in grades if need[s - 1][k] > 0) for k in range(len(need[0]))],
        grades=list(grades),
    )


RULE = Rule(
    number=4,
    name="Contribution",
    colour="#cc79a7",
    does="weighs gaps against preferences",
    explains="Contribution scores all {weighed} possible weeks: a base that is higher for a cheaper week, "
    "plus a reward for each shift that is still short (equation 12).",
    weigh=weigh,
)
