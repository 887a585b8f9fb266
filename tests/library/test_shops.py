"""The job shop: its rules, its two builders, its bundled shops and its proofs."""

from random import Random

import numpy as np
import pytest

from rotanet.eda.population import Draft
from rotanet.eda.stream import keys_of
from rotanet.engine import shops as engine
from rotanet.problems.shops import dispatching
from rotanet.problems.shops.rules import RULES
from rotanet.problems.shops.schedule import Schedule
from rotanet.problems.shops.shop import Shop
from rotanet.problems.shops.situations import SITUATIONS
from support.shops import makespan_of, odd_jobs


def draft_for(shop, seed, sees_situation=False, count=6):
    shape = (count, shop.steps, *[len(SITUATIONS)] * sees_situation)
    strings, index = np.random.default_rng(seed).integers(len(RULES), size=shape), np.arange(count)
    return Draft(0, index, keys_of(seed, 0, index), strings, None)


@pytest.mark.parametrize("sees_situation", [False, True])
def test_the_engine_builds_the_same_sound_schedules_as_plain_python(sees_situation):
    for seed in range(150):
        shop = Shop("odd", odd_jobs(Random(seed)))
        draft = draft_for(shop, seed, sees_situation)
        plain, compiled = dispatching.builder(shop)(draft), engine.builder(shop)(draft)
        for name, table in vars(plain).items():
            np.testing.assert_array_equal(getattr(compiled, name), table, strict=True)
        for cost, row in zip(compiled.costs, compiled.solutions, strict=True):
            assert makespan_of(shop.jobs, Schedule.from_row(shop, row).starts) == cost >= shop.lower_bound
