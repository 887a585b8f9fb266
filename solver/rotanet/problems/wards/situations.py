"""The state of a half-built roster, as the situation model sees it (§3.1).

It compares the weeks that the two greedy rules would give the nurse in hand: how much more Cover's week
costs than Contribution's, and how much more cover it brings, by Cover's own score.
"""

from rotanet.problems.wards.building import assign
from rotanet.problems.wards.rules import CONTRIBUTION, COVER
from rotanet.problems.wards.rules.rule import Scoring, Turn
from rotanet.problems.wards.week import slots_of

LITTLE_COST, SOME_COST, SOME_COVER = 1, 6, 3

SITUATIONS = tuple(
    f"Cover’s week costs {cost} more than Contribution’s, and scores {cover} for cover"
    for cost in (f"at most {LITTLE_COST}", f"{LITTLE_COST + 1} to {SOME_COST}", f"over {SOME_COST}")
    for cover in ("the same", f"1 to {SOME_COVER} more", f"over {SOME_COVER} more")
)
"""Each completes "When ..."."""


def situation_number(extra_cost: int, extra_cover: int) -> int:
    by_cost = int(extra_cost > LITTLE_COST) + int(extra_cost > SOME_COST)
    return 3 * by_cost + int(extra_cover > 0) + int(extra_cover > SOME_COVER)


def situation_at(turn: Turn) -> int:
    covering, balanced = assign(COVER, turn), assign(CONTRIBUTION, turn)
    assert isinstance(covering.weighing, Scoring)
    need, costs = covering.weighing.gains, turn.nurse.patterns
    most, less = (
        sum(need[k] for k in slots_of(each.week, turn.ward.shifts)) for each in (covering, balanced)
    )
    return situation_number(costs[covering.week] - costs[balanced.week], most - less)
