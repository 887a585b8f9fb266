"""Two rules that never look at shortages, so only the network can make neighbours fit together."""

from rotanet.problems.wards.rules.rule import Rule, Scoring, Turn

MIDWEEK = 3


def _leaning(number: int, name: str, colour: str, end: str, slope: int) -> Rule:
    def weigh(turn: Turn) -> Scoring:
        gains = [slope * (k % 7 - MIDWEEK) for k in range(len(turn.need[0]))]
        return Scoring(dict.fromkeys(turn.costs, 0), gains)

    explains = (
        f"{name} scores all {{weighed}} possible weeks by how near their shifts are to {end}. "
        "It ignores preferences and gaps."
    )
    return Rule(number, name, colour, f"takes the week whose shifts are nearest to {end}", explains, weigh)


EARLY_WEEK = _leaning(7, "Early week", "#44aa99", "Monday", -1)
LATE_WEEK = _leaning(8, "Late week", "#882255", "Sunday", 1)
