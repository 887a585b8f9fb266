"""The thorough preset: what it finds, and what it claims."""

import csv
from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given

from rotanet import Roster, Run, Settings, load_ward, solve
from rotanet.bundled import GENERATED_IDS, optimal_weeks
from rotanet.engine import slicing
from rotanet.engine.wards import improving
from rotanet.exact import bounding
from rotanet.exact.optimum import find_optimum
from support.wards import SHARED, needs_shared, random_wards, repeatable

THOROUGH = Settings(preset="thorough")


def with_more_day_shifts(ward, extra):
    *seniors, everyone = ward.demand["D"]
    raised = tuple(wanted + (extra + 6 - day) // 7 for day, wanted in enumerate(everyone))
    return replace(ward, demand={**ward.demand, "D": (*seniors, raised)})


def test_it_proves_every_bundled_ward_and_stops():
    for name in GENERATED_IDS:
        ward = load_ward(name)
        result = solve(ward, THOROUGH)
        assert result.bound == result.roster.fitness == Roster(ward, tuple(optimal_weeks()[name])).fitness
        assert result.last.number < 100


@repeatable
@given(random_wards(most_nurses=5, most_patterns=4, most_shifts=3, most_grades=3))
def test_against_brute_force(ward):
    best = min(Roster(ward, weeks).fitness for weeks in product(*(nurse.patterns for nurse in ward.nurses)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(improving, "STEPS_A_NURSE", 0)  # Otherwise the walk would leave nothing to find.
        result = solve(
            ward, Settings(preset="thorough", method="random", population=2, keep=1, generations=50)
        )
    assert result.roster.fitness == best
    assert best - 1 <= result.bound <= best  # At the largest demand and penalty it allows for rounding.


@pytest.mark.parametrize("extra", range(2, 8))
def test_it_agrees_with_highs_as_the_spare_shifts_run_out(extra):
    ward = with_more_day_shifts(load_ward("38"), extra)
    run, optimum = Run(ward, THOROUGH), find_optimum(ward).roster.fitness
    for generation in run:
        assert run.bound <= optimum <= generation.best.fitness
    assert generation.best.fitness == optimum


@needs_shared
@pytest.mark.parametrize("folder", ["wards", "nsplib"])
def test_outside_optima(folder):
    for row in list(csv.DictReader((SHARED / folder / "optima.csv").read_text().splitlines()))[-8:]:
        ward = load_ward(SHARED / folder / row["file"], row.get("case") and SHARED / folder / row["case"])
        result = solve(ward, THOROUGH)
        assert result.bound == result.roster.fitness == int(row["fitness"])


def test_a_run_that_is_cut_short_claims_only_its_bound(monkeypatch):
    monkeypatch.setattr(bounding, "BRANCHING_STEPS", 3)
    result = solve(load_ward("29"), Settings(preset="thorough", generations=7))
    assert result.last.number == 7
    assert result.bound < result.roster.fitness


@pytest.mark.parametrize("method", ["eda", "drift"])
def test_it_ends_at_the_same_roster_however_it_is_stepped(method, monkeypatch):
    monkeypatch.setattr(bounding, "BRANCHING_STEPS", 20)
    ward, settings = load_ward("29"), Settings(preset="thorough", method=method, population=12, keep=4)
    whole = Run(ward, settings).advance(2_001)
    monkeypatch.setattr(slicing, "SLICE_SECONDS", 0)
    stepped = list(run := Run(ward, settings))
    assert 5 < len(stepped) < 2_001
    assert [each.best.fitness for each in stepped] == whole.fitness.tolist()
    assert stepped[-1].best == whole[-1].best
    assert (run.remaining, run.bound) == (0, stepped[-1].best.fitness)


def test_no_other_preset_claims_a_bound():
    assert solve(load_ward("tiny"), Settings(preset="memetic", generations=5)).bound is None
    assert solve(load_ward("tiny"), Settings(preset="thorough", method="ga", generations=5)).bound is None
