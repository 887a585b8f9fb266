"""The state of a half-built roster, as the situation model sees it (§3.1).

It asks two things about the nurse in hand. What would Cover's week cost, beyond Contribution's? And after
Contribution's week, how hard would it be for the later nurses to fill the gaps of the worst day?
"""

from rotanet.problems.wards.building import after_working, assign
from rotanet.problems.wards.rules import CONTRIBUTION, COVER
from rotanet.problems.wards.rules.rule import Turn
from rotanet.problems.wards.week import DAYS, slots_of

LITTLE_COST, SOME_COST = 1, 6
MOST, NEARLY_ALL = 70, 90  # Per cent of the later nurses.

SITUATIONS = tuple(
    f"Cover’s week costs {cost} more than Contribution’s, which would leave {gaps} of the later nurses"
    for cost in (f"at most {LITTLE_COST}", f"{LITTLE_COST + 1} to {SOME_COST}", f"over {SOME_COST}")
    for gaps in (
        f"no day needing over {MOST}%",
        f"a day needing {MOST}% to {NEARLY_ALL}%",
        f"a day needing over {NEARLY_ALL}%",
    )
)
"""Each completes "When ..."."""


def pressure_of(gaps: int, later_nurses: int) -> int:
    return int(100 * gaps > MOST * later_nurses) + int(100 * gaps > NEARLY_ALL * later_nurses)


def situation_number(extra_cost: int, pressure: int) -> int:
    return 3 * (int(extra_cost > LITTLE_COST) + int(extra_cost > SOME_COST)) + pressure


def situation_at(turn: Turn) -> int:
    """Each grade that the nurse can cover is looked at, with the later nurses who can cover it too."""
    ward, nurse = turn.ward, turn.nurse
    covering, balanced = assign(COVER, turn).week, assign(CONTRIBUTION, turn).week
    need = after_working(turn.need, nurse, slots_of(balanced, ward.shifts))
    pressure = max(
        pressure_of(
            sum(max(wanted, 0) for wanted in need[grade - 1][day :: len(DAYS)]),
            sum(later.grade <= grade for later in ward.nurses[turn.place + 1 :]),
        )
        for grade in range(nurse.grade, ward.grades + 1)
        for day in range(len(DAYS))
    )
    return situation_number(nurse.patterns[covering] - nurse.patterns[balanced], pressure)
