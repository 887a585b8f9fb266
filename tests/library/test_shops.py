"""The job shop: its rules, its two builders, its bundled shops and its proofs."""

import threading
from random import Random

import numpy as np
import pytest

from rotanet import InputError, Settings, solve
from rotanet.bundled.shop_generator import draw_shop, generate_shop
from rotanet.bundled.shops import SHOP_IDS, optimal_starts, shop_path
from rotanet.eda.population import Draft
from rotanet.eda.stream import Stream, keys_of
from rotanet.engine import shops as engine
from rotanet.exact.shops import find_shop_optimum
from rotanet.files.loading import load_shop
from rotanet.formats.jobshop import format_shop
from rotanet.problems.shops import dispatching
from rotanet.problems.shops.rules import RULES
from rotanet.problems.shops.schedule import Schedule, check_schedule
from rotanet.problems.shops.shop import Shop
from rotanet.problems.shops.situations import SITUATIONS
from support.shops import least_makespan, makespan_of, odd_jobs

PAIR = Shop("pair", [[(0, 3), (1, 2)], [(1, 4), (0, 1)]])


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


@pytest.mark.parametrize(("rule", "winner"), [("Earliest", 1), ("Most work", 2), ("First come", 0)])
def test_each_rule_picks_what_it_says(rule, winner):
    """Three jobs compete for the first turn on machine 0. The last one reaches it late."""
    shop = Shop("three", [[(0, 9)], [(0, 8)], [(1, 1), (0, 2), (1, 5)]])
    choice = [each.name for each in RULES].index(rule)
    schedule = dispatching.dispatch(shop, [choice] * shop.steps, Stream(1))
    assert schedule.bookings[0][0].job == winner
    assert schedule.rules == (choice + 1,) * shop.steps


def test_a_step_is_a_turn_on_a_machine():
    """Machine 1 is filled first, and yet its turns are the last two steps."""
    shop = Shop("two queues", [[(0, 9)], [(0, 8)], [(1, 2)], [(1, 1)]])
    earliest, first_come = 1, 3
    string = [first_come, first_come, earliest, earliest]
    assert dispatching.dispatch(shop, string, Stream(1)).starts == ((0,), (9,), (1,), (0,))


def test_every_situation_arises():
    shop = load_shop("shop-02")
    met = engine.builder(shop)(draft_for(shop, 1, sees_situation=True)).situations
    assert set(met.ravel()) == set(range(len(SITUATIONS)))


@pytest.mark.parametrize(
    ("jobs", "message"),
    [
        ([], "at least one job"),
        ("0 1", "must be a list"),
        ([[]], "Job 1 has no operations"),
        ([[0, 1]], "Operation 1 of job 1 must be a machine and a time"),
        ([[(0, 1), (-1, 1)]], "The machine of operation 2 of job 1"),
        ([[(0, 1.5)]], "The time of operation 1 of job 1"),
        ([[(0, float("nan"))]], "The time of operation 1 of job 1"),
        ([[(0, 1)] * 1_001] * 2, "limit of 2,000"),
    ],
)
def test_a_bad_shop_is_refused(jobs, message):
    with pytest.raises(InputError, match=message):
        Shop("bad", jobs)


def test_a_shop_from_arrays_is_the_same_shop():
    assert {Shop("pair", np.array(PAIR.jobs))} == {PAIR}


def test_a_name_stays_text_in_a_notebook():
    shop = Shop("<b>", PAIR.jobs)
    for shown in (shop, check_schedule(shop, [[0, 4], [0, 4]])):
        assert "&lt;b&gt;" in shown._repr_html_()


@pytest.mark.parametrize(
    ("starts", "message"),
    [
        ([[0, 4]], "2 jobs, and the schedule has 1"),
        ([[0, 4], [0]], "Job 2 needs 2 start times"),
        ([[0, 4], [-1, 4]], "A start of job 2"),
        ([[0, 4], [0, 3]], "Operation 2 of job 2 starts at 3, before operation 1 ends at 4"),
        ([[0, 3], [0, 4]], "Machine 1 .* operation 1 of job 2, from 0 to 4, and operation 2 of job 1"),
    ],
)
def test_a_clash_is_named(starts, message):
    with pytest.raises(InputError, match=message):
        check_schedule(PAIR, starts)


def test_own_start_times_pass_exactly_when_the_independent_checker_passes_them():
    verdicts = set()
    for seed in range(400):
        jobs = odd_jobs(random := Random(seed), 3, 2)
        starts = [sorted(random.randrange(8) for _ in job) for job in jobs]
        try:
            makespan = makespan_of(jobs, starts)
        except AssertionError:
            with pytest.raises(InputError):
                check_schedule(Shop("odd", jobs), starts)
            verdicts.add("refused")
        else:
            assert check_schedule(Shop("odd", jobs), starts).fitness == makespan
            verdicts.add("passed")
    assert len(verdicts) == 2


def test_the_proven_optimum_is_the_least_of_all_schedules(monkeypatch):
    monkeypatch.setattr("rotanet.exact.shops._MOST_STRINGS", 1)  # So that HiGHS has the work to do.
    proofs = 0
    for seed in range(80):
        odd = Shop("odd", odd_jobs(Random(seed), 4, 3))
        shop = odd if seed % 4 else draw_shop("even", 3, 3, 9, Stream(seed))
        schedule, bound = find_shop_optimum(shop)
        least = least_makespan(shop.jobs)
        assert bound <= least <= makespan_of(shop.jobs, schedule.starts)
        if least < 1_000:
            assert bound == schedule.fitness
            proofs += bound > shop.lower_bound
    assert proofs


@pytest.mark.parametrize("obstacle", ["time", "stop", "size"])
def test_an_unfinished_proof_still_gives_a_schedule_and_a_bound(obstacle):
    shop, stop = draw_shop("large", 40 if obstacle == "size" else 15, 15, 99, Stream(1)), threading.Event()
    if obstacle == "stop":
        stop.set()
    schedule, bound = find_shop_optimum(shop, 0.05 if obstacle == "time" else float("inf"), stop)
    assert shop.lower_bound <= bound < makespan_of(shop.jobs, schedule.starts)


@pytest.mark.parametrize(("shop_id", "optimum"), list(zip(SHOP_IDS, [43, 597, 742, 760, 939], strict=True)))
def test_a_bundled_shop_is_what_the_generator_draws(shop_id, optimum):
    shop = load_shop(shop_id)
    assert format_shop(generate_shop(shop_id)) == shop_path(shop_id).read_text(encoding="utf-8")
    assert "generated" in shop.note
    assert makespan_of(shop.jobs, optimal_starts(shop_id)) == optimum


def test_learning_leaves_less_of_the_gap_than_no_learning():
    shop = load_shop("shop-04")
    optimum = makespan_of(shop.jobs, optimal_starts("shop-04"))

    def gap(method):
        runs = (solve(shop, Settings(method=method, generations=200, seed=seed)) for seed in (1, 2, 3))
        return sum(makespan_of(shop.jobs, run.best.starts) - optimum for run in runs)

    assert gap("eda") <= 0.8 * gap("cp")
