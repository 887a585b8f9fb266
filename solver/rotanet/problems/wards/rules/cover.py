"""The Cover rule (§3.4.3). As in the paper's example, overcover subtracts."""

from rotanet.problems.wards.rules.rule import Rule, Scoring, Turn


def weigh(turn: Turn) -> Scoring:
    """It serves the nurse's own grade while any of its shifts is short, then the next one down."""
    lowest = len(turn.need)
    grade = next((s for s in range(turn.nurse.grade, lowest) if max(turn.need[s - 1]) > 0), lowest)
    return Scoring(dict.fromkeys(turn.costs, 0), turn.need[grade - 1], [grade])


RULE = Rule(
    number=3,
    name="Cover",
    colour="#0072b2",
    does="takes the week that fills the most gaps",
    explains="Cover scores all {weighed} possible weeks by adding up how many are still needed on each shift "
    "worked. It ignores the preference cost.",
    weigh=weigh,
)
