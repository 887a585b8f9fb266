"""A population as arrays, and the orders that it follows."""

from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.plan import Plan
from rotanet.engine.network import Wheels, new_wheels
from rotanet.engine.record import FACTS

NO_FITNESS = 2**62
# The places of `State.course`: how many are not retired, the best fitness since the last restart, the
# generation of that, and the price of a gap in the last ranking.
LIVE, RECORD, RECORD_SET, RANKED_AT = range(4)


class Orders(NamedTuple):
    """What the kernel takes from the plan and the settings."""

    seed: int
    keep: int
    samples: bool  # If not, the new strings are already in their rows.
    learns: bool
    selects: bool
    patience: int
    prices_gaps: bool


class State(NamedTuple):
    """One generation. Individuals stay in their rows; `ranking` and `queue` put the rows in order.

    The row past the last holds the best individual of the whole run, where a restart could lose it.
    """

    strings: Array  # (size + 1, nurses)
    streams: Array  # (size,)
    picks: Array  # (size + 1, nurses)
    facts: Array  # (size + 1, FACTS) BORN and INDEX name the individual's random stream
    needs: Array  # (size, grades, words) packed: what the roster left when it was built
    is_retired: Array  # (size,) 1 for an individual that can be neither drawn nor a guide
    course: Array  # (4,)
    keys: Array  # (size,) what the ranking goes by, in the order that settles ties
    ranking: Array  # (size,) best first, and the retired last
    queue: Array  # (size,) those who live on, then those to be replaced
    wheel: Array  # (size,) by rank
    spins: Array  # (size,) by draw
    stops: Array  # (size,) by draw: the rank at which the wheel stopped
    drawn: Array  # (size,) times drawn, by rank
    counts: Array  # (nurses, rules, rules)
    wheels: Wheels


def new_state(plan: Plan, need_shape: tuple[int, ...]) -> State:
    size, (nurses, rules) = plan.population, plan.allowed.shape
    return State(
        strings=np.zeros((size + 1, nurses), np.uint8),
        streams=np.zeros(size, np.uint64),
        picks=np.zeros((size + 1, nurses), np.int32),
        facts=np.full((size + 1, len(FACTS)), NO_FITNESS, np.int64),
        needs=np.zeros((size, *need_shape), np.uint64),
        is_retired=np.zeros(size, np.uint8),
        course=np.array([size, NO_FITNESS, 0, 0], np.int64),
        keys=np.zeros(size, np.int64),
        ranking=np.arange(size, dtype=np.int64),
        queue=np.arange(size, dtype=np.int64),
        wheel=np.zeros(size),
        spins=np.zeros(size),
        stops=np.zeros(size, np.uint32),
        drawn=np.zeros(size, np.int64),
        counts=np.zeros((nurses, rules, rules), np.int32),
        wheels=new_wheels(plan),
    )
