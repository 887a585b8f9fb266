import numpy as np
import pytest

from rotanet import Roster, Run, Settings, load_ward, solve
from rotanet.bundled import optimal_weeks
from support.wards import NO_DEMAND, day_ward


def gap(ward_id, **settings):
    ward = load_ward(ward_id)
    optimum = Roster(ward, tuple(optimal_weeks()[ward_id]))
    return solve(ward, Settings(**settings)).roster.fitness - optimum.fitness


def test_the_floor_keeps_every_rule_in_reach_but_respects_pins():
    last = Run(load_ward("01"), Settings(preset="explore", pins="2:3")).advance(200)[-1]
    used = last.counts.any(axis=-1)
    assert np.allclose(last.probabilities[used].sum(axis=-1), 1)
    assert last.probabilities[2:][used[2:]].min() == pytest.approx(0.01)
    assert not last.probabilities[1][:, [0, 1, 3]].any()


def test_ties_go_to_the_first_in_the_paper_and_to_the_cheapest_in_explore():
    ward = day_ward([NO_DEMAND], (1, {"D------": 9, "-D-----": 2}))
    costs = [
        solve(ward, Settings(rules=[3], preset=each, generations=0)).roster.cost
        for each in ("paper", "explore")
    ]
    assert costs == [9, 2]


def test_explore_at_least_halves_the_gap():
    paper, explore = (sum(gap(w, preset=each) for w in ("10", "20", "40")) for each in ("paper", "explore"))
    assert explore <= paper / 2


def test_memetic_reaches_the_optimum():
    assert [gap(ward, preset="memetic", generations=100) for ward in ("03", "14", "25", "38", "52")] == [
        0
    ] * 5


def test_a_preset_leaves_the_ga_alone():
    assert Settings(method="ga", preset="memetic").name == "Genetic algorithm"
    assert gap("01", method="ga", preset="memetic", generations=9) == gap("01", method="ga", generations=9)
