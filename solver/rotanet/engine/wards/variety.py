"""`rotanet.problems.wards.variety`, compiled."""

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import copy, kernel
from rotanet.engine.record import FITNESS, SHORTFALL
from rotanet.engine.state import LIVE, NO_FITNESS, RECORD, RECORD_SET, Orders, State
from rotanet.engine.wards.workspace import Experience
from rotanet.problems.wards import variety

moved_price = kernel(variety.moved_price)


@kernel
def keep_variety(orders: Orders, state: State, experience: Experience, penalty: int, t: int) -> None:
    _retire_twins(state)
    facts, course, leader = state.facts, state.course, state.ranking[0]
    for row in state.ranking[: course[LIVE]]:
        if facts[row, FITNESS] < facts[leader, FITNESS]:
            leader = row
    if facts[leader, FITNESS] < facts[-1, FITNESS]:
        copy(state.strings[leader], state.strings[-1])
        copy(state.picks[leader], state.picks[-1])
        copy(facts[leader], facts[-1])
    if orders.prices_gaps:
        guides, gappy = min(orders.keep, course[LIVE]), 0
        for row in state.ranking[:guides]:
            gappy += facts[row, SHORTFALL] > facts[leader, SHORTFALL]
        rises = 2 * gappy > guides or facts[leader, SHORTFALL] > facts[-1, SHORTFALL]
        experience.gap_price[0] = moved_price(experience.gap_price[0], rises, experience.spread, penalty)
    if facts[leader, FITNESS] < course[RECORD]:
        course[RECORD], course[RECORD_SET] = facts[leader, FITNESS], t
    if t - course[RECORD_SET] >= orders.patience:
        course[LIVE], course[RECORD], experience.gap_price[0] = 0, NO_FITNESS, experience.first_price
        state.is_retired.fill(1)


@kernel
def _retire_twins(state: State) -> None:
    """Reorders the ranking, and uses the queue as working space."""
    ranking, live, retired = state.ranking, 0, 0
    for rank in range(len(ranking)):
        row = ranking[rank]
        for other in range(0 if state.is_retired[row] else live):
            if _are_equal(state.needs, row, ranking[other]):
                state.is_retired[row] = 1
                break
        if state.is_retired[row]:
            state.queue[retired], retired = row, retired + 1
        else:
            ranking[live], live = row, live + 1
    for place in range(retired):
        ranking[live + place] = state.queue[place]
    state.course[LIVE] = live


@kernel
def _are_equal(needs: Array, one: int, other: int) -> bool:
    """The lowest grade first, because rosters differ most there."""
    for s in range(needs.shape[1] - 1, -1, -1):
        for w in range(needs.shape[2]):
            if needs[one, s, w] != needs[other, s, w]:
                return False
    return True
