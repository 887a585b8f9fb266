import random

import pytest

from rotanet import Run, Settings, load_ward
from rotanet.eda.models import MODELS
from rotanet.study.outcome import likeliest_path
from rotanet.study.patterns import Pattern, find_patterns, pins_for, summary_counts


def paths_of(ward, method, seeds, generations=60, **settings):
    loaded = load_ward(ward)
    runs = (Run(loaded, Settings(method=method, seed=seed, **settings)) for seed in seeds)
    return [likeliest_path(run.advance(generations + 1)[-1], run.settings) for run in runs]


def by_chance(seed, seeds=20):
    dice = random.Random(seed)
    return ["".join(dice.choices("1234", k=26)) for _ in range(seeds)]


def test_it_is_quiet_on_no_selection_and_not_on_the_eda():
    assert find_patterns(paths_of("01", "drift", range(1, 31)), Settings()) == []
    assert find_patterns(paths_of("tiny", "drift", range(1, 101)), Settings()) == []
    assert len(find_patterns(paths_of("01", "eda", range(1, 21)), Settings())) > 3


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("prior", [0, 1, 50])
def test_it_is_quiet_on_no_selection_with_any_model_and_prior(model, prior):
    """A tiny population makes ties, which must not all go to the first rule.

    The power to see that comes from the seeds. A model with no compiled twin gets short runs.
    """
    generations = 12 if model in ("tree", "situation") else 60
    settings = {"model": model, "prior": prior, "population": 140 if prior == 0 else 6, "keep": 2}
    paths = paths_of("tiny", "drift", range(1, 301), generations, **settings)
    assert find_patterns(paths, Settings(**settings)) == []


@pytest.mark.parametrize("model", MODELS)
def test_it_still_finds_patterns_with_a_prior(model):
    settings = {"model": model, "prior": 1}
    assert len(find_patterns(paths_of("01", "eda", range(1, 21), **settings), Settings(**settings))) > 3


def test_false_alarms_stay_under_one_study_in_twenty():
    assert sum(bool(find_patterns(by_chance(seed), Settings())) for seed in range(300)) <= 15


def test_it_finds_a_planted_chain_and_nothing_beside_it():
    paths = by_chance(1, 30)
    paths[:26] = [path[:8] + "343" + path[11:] for path in paths[:26]]
    found = find_patterns(paths, Settings())
    assert {(each.nurse, each.rules) for each in found} == {
        *[(9, "3"), (10, "4"), (11, "3")],
        *[(9, "34"), (10, "43"), (9, "343")],
    }
    assert pins_for(found, Settings()) == "9:3,10:4,11:3"


def test_it_finds_a_chain_that_no_single_nurse_shows():
    paths = [path[:5] + path[4] + path[6:] for path in by_chance(2, 100)]
    found = {(each.nurse, each.rules) for each in find_patterns(paths, Settings())}
    assert found == {(5, rule * 2) for rule in "1234"}


def test_the_chance_is_the_binomial_tail_times_the_comparisons():
    [found] = find_patterns(["3"] * 5, Settings())
    assert found == Pattern(1, "3", 5, pytest.approx(3 * 4 * 0.25**5))
    assert find_patterns(["3"] * 5, Settings(rules=[3, 4])) == []


def test_a_pin_is_no_discovery():
    paths = ["3" + path[1:] for path in by_chance(3)]
    assert find_patterns(paths, Settings(pins="1:3")) == []


def test_the_summary_counts_each_seed_once():
    counts = summary_counts(["12", "13", "12"], Settings())
    assert (counts[0, 0, 0], counts[1, 0, 1], counts[1, 0, 2], counts.sum()) == (3, 2, 1, 6)
