"""A yardstick for speed is fair only if it does the same work."""

import baseline
import numpy as np
from scaling import enlarged
from speed import explicit_form

from rotanet import Roster, Settings, load_ward
from rotanet.eda.stream import Stream
from rotanet.problems.wards.building import build
from rotanet.problems.wards.rules import CONTRIBUTION, COVER


def test_it_builds_the_same_rosters_where_there_is_no_chance():
    ward = load_ward("30")
    arrays = baseline.arrays(explicit_form(ward))
    for string in np.random.default_rng(1).choice([COVER, CONTRIBUTION], (5, len(ward.nurses))):
        turns = build(ward, string.tolist(), Settings(), Stream.of(0, 0, 0))
        assert baseline.build(arrays, string - 1) == Roster(ward, tuple(turn.week for turn in turns)).fitness


def test_an_enlarged_ward_is_as_tight_as_the_original():
    small = load_ward("tiny")
    weeks = [next(iter(nurse.patterns)) for nurse in small.nurses]
    tripled = Roster(enlarged(small, 3), tuple(week for week in weeks for _ in range(3)))
    assert tripled.fitness == 3 * Roster(small, tuple(weeks)).fitness > 0
