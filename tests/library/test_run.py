"""Stepping through a run, and solving in one call."""

from dataclasses import replace

import numpy as np
import pytest

import rotanet
from rotanet import History, InputError, Run, Settings, load_ward, solve
from support.wards import SHARED, needs_shared


@pytest.fixture(scope="module")
def ward():
    return load_ward("01")


def test_a_run_yields_generation_0_and_then_each_round():
    run = Run(load_ward("tiny"), Settings(generations=3))
    assert [generation.number for generation in run] == [0, 1, 2, 3]
    assert (run.remaining, list(run), len(run.advance())) == (0, [], 0)


def test_a_run_resumes_where_the_loop_left_it():
    run = Run(load_ward("tiny"))
    run.advance(5)
    assert next(iter(run)).number == 5
    assert run.advance(3)[-1].number == 8


@pytest.mark.parametrize("generations", [0, -1])
def test_a_run_cannot_stand_still_or_go_back(ward, generations):
    with pytest.raises(InputError, match="1 generation or more"):
        Run(ward).advance(generations)


def test_the_exact_method_cannot_be_stepped(ward):
    with pytest.raises(InputError, match="no generations"):
        Run(ward, Settings(method="exact"))


@pytest.mark.parametrize("method", ["eda", "cp", "random", "drift"])
def test_the_best_fitness_rises_only_without_selection(ward, method):
    fitness = Run(ward, Settings(method=method)).advance(60).fitness
    assert (np.diff(fitness) > 0).any() == (method == "drift")


def test_counts_flow_through_the_network(ward):
    history = Run(ward).advance(30)
    assert (history.counts.sum(axis=(2, 3)) == 140).all()
    assert (history.counts[:, :-1].sum(axis=2) == history.counts[:, 1:].sum(axis=3)).all()
    assert history.probabilities.sum(axis=3) == pytest.approx(1.0 * history.counts.any(axis=3))


def test_uncertainty_is_the_entropy_of_a_sampled_string():
    generation = Run(load_ward("tiny")).advance(3)[-1]
    paths = generation.probabilities[0, 0]
    for layer in generation.probabilities[1:]:
        paths = paths[..., None] * layer
    paths = paths[paths > 0]
    assert generation.uncertainty == pytest.approx(-(paths * np.log2(paths)).sum() / 5)


@pytest.mark.parametrize(
    ("settings", "first_nurse", "bits"),
    [
        ({"method": "cp"}, [0.25] * 4, 2),
        ({"method": "cp", "rules": [2, 4]}, [0, 0.5, 0, 0.5], 1),
        ({"method": "random"}, [1, 0, 0, 0], 0),
    ],
)
def test_baselines_keep_a_fixed_network(ward, settings, first_nurse, bits):
    last = Run(ward, Settings(**settings)).advance(20)[-1]
    assert last.probabilities[0].tolist() == [first_nurse, [0] * 4, [0] * 4, [0] * 4]
    assert last.probabilities[5].tolist() == [first_nurse if used else [0] * 4 for used in first_nurse]
    assert last.uncertainty == bits
    assert all(first_nurse[rule - 1] for rule in last.best.rules)


def test_learning_beats_fixed_chances_which_beat_random_search():
    def total(method):
        settings = Settings(method=method, generations=150)
        return sum(solve(load_ward(ward_id), settings).roster.fitness for ward_id in ("01", "02", "30", "45"))

    assert total("eda") < total("cp") < total("random")


@pytest.mark.parametrize("method", ["eda", "drift"])
def test_the_network_settles_with_or_without_selection(ward, method):
    uncertainty = Run(ward, Settings(method=method)).advance(201).uncertainty
    assert uncertainty[0] > 1.7
    assert uncertainty[200] < 0.4


def test_solve_gives_the_last_generations_best_and_reports_progress(ward):
    settings, calls = Settings(generations=300), []
    result = solve(ward, settings, progress=lambda *call: calls.append(call))
    history = Run(ward, settings).advance(301)
    assert result.roster == history.best(-1)
    assert result.generation == history.fitness.argmin()
    assert len(calls) > 1
    assert calls == [(done, history.fitness[done]) for done, _ in calls]
    assert calls[-1][0] == 300


@pytest.mark.parametrize("method", ["eda", "exact"])
def test_the_penalty_setting_overrides_the_wards(method):
    roster = solve(load_ward("tiny"), Settings(method=method, penalty=0, generations=20)).roster
    assert roster.shortfall > 0
    assert roster.fitness == 0


def test_every_public_name_resolves():
    assert [getattr(rotanet, name).__name__ for name in dir(rotanet)] == rotanet.__all__
    assert not hasattr(rotanet, "nothing")


@needs_shared
def test_a_ward_of_300_nurses():
    history = Run(load_ward(SHARED / "wards" / "ward-115.json")).advance(10)
    assert history.fitness[-1] == history.best(-1).fitness < history.fitness[0]


def test_a_ward_edited_in_place_is_read_afresh():
    ward, settings = load_ward("tiny"), Settings(generations=20)
    before = solve(ward, settings).roster.weeks
    for nurse, week in zip(ward.nurses, before, strict=True):
        nurse.patterns[week] = 900
    assert solve(ward, settings).roster.weeks == solve(replace(ward), settings).roster.weeks != before


@pytest.mark.parametrize("start", [Run, solve])
@pytest.mark.parametrize("update", [{"population": 20}, {"rules": (1, 99)}, {"sead": 7}])
def test_settings_that_were_copied_unchecked_are_refused(start, update):
    with pytest.raises(InputError):
        start(load_ward("tiny"), Settings().model_copy(update=update))


def test_a_history_can_be_sliced():
    history = Run(load_ward("01")).advance(10)
    part = history[3:9:2]
    assert isinstance(part, History)
    assert [each.number for each in part] == list(part.numbers) == [3, 5, 7]
    assert part[1].best == history[5].best
    assert (part.probabilities == history.probabilities[3:9:2]).all()
    assert (history[::-1][0].number, len(history[4:4]), history[4:4].uncertainty.size) == (9, 0, 0)
