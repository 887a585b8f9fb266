"""The greedy rules' scan, with and without vector instructions, against plain sums."""

from itertools import product

import numpy as np
import pytest

from rotanet import Nurse, Ward, limits
from rotanet.engine.compiler import entry_point
from rotanet.engine.wards import scans
from rotanet.engine.wards.flat import BIAS, BLOCK, _pack, flatten
from rotanet.engine.wards.scans import best_option
from rotanet.problems.wards.week import slots_of


def scan(problem, nurse, gain, cost_weight):
    return best_option(problem, nurse, gain, cost_weight)


@pytest.fixture(scope="module")
def compiled_scan():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("rotanet.engine.compiler.cache_folder", lambda _: None)
        yield entry_point(scan)


@pytest.mark.parametrize("shifts", ["DN", "ELN"])
@pytest.mark.parametrize("gains", [(-1, 0, 1), (-limits.MAX_NURSES, limits.MAX_DEMAND)])
@pytest.mark.parametrize("costs", [(0, 1, 2), (0, limits.MAX_COST), (limits.MAX_COST - 9, limits.MAX_COST)])
def test_it_finds_the_first_of_the_best(compiled_scan, monkeypatch, shifts, gains, costs):
    chance, weeks = np.random.default_rng(1), ["".join(days) for days in product(shifts + "-", repeat=7)]
    lists = [chance.choice(weeks, size, replace=False).tolist() for size in (1, BLOCK, BLOCK + 1, 150)]
    patterns = [{week: int(chance.choice(costs)) for week in own} for own in [*lists, lists[1]]]
    nurses = tuple(Nurse(f"Nurse {i}", 1, own) for i, own in enumerate(patterns))
    problem, _ = flatten(Ward("Any", tuple(shifts), {shift: [[0] * 7] for shift in shifts}, nurses))
    for cost_weight, (i, own) in product((0, 1, 1_000), enumerate(patterns)):
        gain = chance.choice(gains, problem.slot_count)
        scores = [gain[list(slots_of(week, tuple(shifts)))].sum() - cost_weight * own[week] for week in own]
        expected, question = (
            problem.start[i] + np.argmax(scores),
            (problem, i, _pack(gain[None], BIAS)[0], cost_weight),
        )
        assert compiled_scan(*question) == expected
        with monkeypatch.context() as patch:
            patch.setattr(scans, "_best_key", scans.best_key)
            assert scan(*question) == expected
