"""Cover's scan in vector instructions, against the kernel that it stands in for and against plain sums."""

from itertools import product

import numpy as np
import pytest

from rotanet import Nurse, Ward, limits
from rotanet.engine.compiler import entry_point
from rotanet.engine.wards.flat import BIAS, BLOCK, _pack, flatten
from rotanet.engine.wards.scans import most_needed
from rotanet.problems.wards.week import slots_of


def scan(problem, nurse, need):
    return most_needed(problem, nurse, need)


@pytest.fixture(scope="module")
def compiled_scan():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("rotanet.engine.compiler.cache_folder", lambda _: None)
        yield entry_point(scan)


@pytest.mark.parametrize("shifts", ["DN", "ELN"])
@pytest.mark.parametrize("needs", [(-1, 0, 1), (-limits.MAX_NURSES, limits.MAX_DEMAND)])
def test_it_finds_the_first_of_the_best(compiled_scan, shifts, needs):
    chance, weeks = np.random.default_rng(1), ["".join(days) for days in product(shifts + "-", repeat=7)]
    lists = [chance.choice(weeks, size, replace=False).tolist() for size in (1, BLOCK, BLOCK + 1, 150)]
    nurses = [Nurse(f"Nurse {i}", 1, dict.fromkeys(own, 0)) for i, own in enumerate([*lists, lists[1]])]
    ward = Ward("Any", tuple(shifts), {shift: [[0] * 7] for shift in shifts}, tuple(nurses))
    problem, _ = flatten(ward)
    for need, (i, nurse) in product(chance.choice(needs, (5, problem.slot_count)), enumerate(nurses)):
        sums = [need[slots_of(week, ward.shifts)].sum() for week in nurse.patterns]
        expected, packed = problem.start[i] + np.argmax(sums), _pack(need[None], BIAS)[0]
        assert compiled_scan(problem, i, packed) == scan(problem, i, packed) == expected
