import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from rotanet import Run, Settings, load_ward, solve
from rotanet.engine.record import new_record
from rotanet.engine.slicing import whole
from rotanet.engine.wards.flat import flatten
from rotanet.engine.wards.genetic import FIRST_PENALTY, GeneticAlgorithm
from support.wards import random_wards, repeatable


@repeatable
@given(random_wards(), st.integers(2, 30), st.integers(0, 99))
def test_its_figures_are_its_rosters_whatever_the_batch_size(ward, population, seed):
    settings = Settings(method="ga", seed=seed, population=population, keep=1, generations=12)
    whole, stepped = Run(ward, settings).advance(13), list(Run(ward, settings))
    assert [each.best.fitness for each in stepped] == whole.fitness.tolist()
    assert [each.best.shortfall for each in stepped] == whole.shortfall.tolist()
    assert sorted(whole.fitness, reverse=True) == whole.fitness.tolist()
    assert stepped[-1].best.rules is None
    assert not whole.probabilities.any()
    assert np.isnan(whole.uncertainty).all()


def test_it_has_an_island_a_grade_and_the_edas_evaluations():
    problem, _ = flatten(load_ward("01"))
    search = GeneticAlgorithm(problem, Settings(method="ga"))
    islands = search.islands
    assert (islands.level.tolist(), islands.start.tolist()) == ([0, 1, 2], [0, 35, 70, 140])
    assert islands.children == 100

    penalties = []
    for generation in range(300):
        whole(search.advance(generation, new_record(1, 26, 4)))
        penalties.append(islands.penalty[-1])
    assert penalties[0] > FIRST_PENALTY
    assert (np.diff(penalties) < 0).any()


def test_it_clearly_beats_no_learning():
    """None of these wards was used to tune it."""
    for ward in map(load_ward, ["05", "30", "50"]):
        ga, cp = (solve(ward, Settings(method=method, generations=500)).roster for method in ("ga", "cp"))
        assert ga.fitness < cp.fitness - 10
