"""The exact method: what it finds, and what it claims."""

import csv
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest
from hypothesis import given

from rotanet import InputError, Roster, Settings, load_ward, solve
from rotanet.exact import highs
from rotanet.exact import optimum as exact
from rotanet.exact.optimum import find_optimum
from support.wards import SHARED, day_ward, needs_shared, random_wards, repeatable

MONDAY_ONLY = [[1, 0, 0, 0, 0, 0, 0]]
OPTIMUM_OF_29 = 52


@repeatable
@given(random_wards(most_nurses=4, most_patterns=4, most_shifts=3, most_grades=3))
def test_against_brute_force(ward):
    rosters = [Roster(ward, weeks) for weeks in product(*(nurse.patterns for nurse in ward.nurses))]
    optimum = find_optimum(ward)
    assert optimum.proven
    assert optimum.roster in rosters
    assert optimum.bound == optimum.roster.fitness == min(roster.fitness for roster in rosters)
    assert optimum.coverable is any(roster.shortfall == 0 for roster in rosters)


@pytest.mark.parametrize(
    ("patterns", "fitness", "shortfall", "coverable"),
    [
        ({"-D-----": 0, "D------": 9}, 9, 0, True),
        ({"-D-----": 0, "D------": 11}, 10, 1, True),
        ({"-D-----": 3, "--D----": 2}, 12, 1, False),
    ],
)
def test_it_says_whether_a_shortfall_is_forced(patterns, fitness, shortfall, coverable):
    optimum = find_optimum(day_ward(MONDAY_ONLY, (1, patterns), penalty=10))
    assert (optimum.roster.fitness, optimum.roster.shortfall) == (fitness, shortfall)
    assert optimum.coverable is coverable


def test_with_no_time_it_claims_nothing():
    optimum = find_optimum(load_ward("29"), time_limit=0)
    assert not optimum.proven
    assert optimum.bound < OPTIMUM_OF_29 < optimum.roster.fitness
    assert optimum.coverable is None


@pytest.mark.parametrize("seconds", [0.01, 0.03, 0.1, 0.2])
def test_whenever_time_runs_out_its_claims_are_true(seconds):
    optimum = find_optimum(load_ward("29"), seconds)
    assert optimum.bound <= OPTIMUM_OF_29 <= optimum.roster.fitness
    assert optimum.proven == (optimum.bound == optimum.roster.fitness)
    assert optimum.coverable is not False


def test_another_thread_can_be_stopped():
    stop = threading.Event()
    stop.set()
    with ThreadPoolExecutor(1) as pool:
        optimum = pool.submit(find_optimum, load_ward("29"), stop=stop).result()
    assert not optimum.proven
    assert optimum.bound <= OPTIMUM_OF_29


def test_a_process_of_its_own_gives_the_same_proof():
    optimum = find_optimum(load_ward("29"), most_bytes=2**30)
    assert (optimum.roster.fitness, optimum.bound, optimum.obstacle) == (OPTIMUM_OF_29, OPTIMUM_OF_29, None)


@pytest.mark.parametrize("most_bytes", [2**10, 2**23], ids=["foreseen", "met on the way"])
def test_a_ward_too_large_to_prove_says_so(most_bytes):
    optimum = find_optimum(load_ward("29"), most_bytes=most_bytes)
    assert (optimum.proven, optimum.obstacle) == (False, "size")
    assert optimum.bound <= OPTIMUM_OF_29


def test_a_failure_of_highs_is_not_taken_for_a_lack_of_time(monkeypatch):
    programme = exact.integer_programme(load_ward("tiny"))
    impossible = programme._replace(demand=programme.demand - 10**6)  # No shortage fits its bounds.
    monkeypatch.setattr(exact, "integer_programme", lambda _: impossible)
    with pytest.raises(InputError, match=r"HiGHS, failed: .*Infeasible"):
        find_optimum(load_ward("tiny"))


def test_ctrl_c_is_not_swallowed():
    class PressesCtrlC(threading.Event):
        """The solver polls this, so the signal comes while it is at work."""

        def is_set(self):
            if not super().is_set():
                self.set()
                signal.raise_signal(signal.SIGINT)
            return False

    with pytest.raises(KeyboardInterrupt):
        find_optimum(load_ward("29"), stop=PressesCtrlC())


@pytest.mark.parametrize("seconds", [0, -1, float("nan")])
def test_solve_refuses_a_senseless_time_limit(seconds):
    with pytest.raises(InputError, match="more than 0 seconds"):
        solve(load_ward("tiny"), Settings(method="exact"), time_limit=seconds)


def published(folder, file, case=None):
    rows = csv.DictReader((SHARED / folder / "optima.csv").read_text().splitlines())
    [row] = [row for row in rows if (row["file"], row.get("case")) == (file, case)]
    return int(row["cost"]), int(row["shortfall"]), int(row["fitness"])


@needs_shared
@pytest.mark.parametrize(
    ("folder", "file", "case"),
    [
        *[("wards", f"ward-{number}.json", None) for number in range(101, 115)],
        *[("nsplib", "N25/1.nsp", f"Cases/{number}.gen") for number in (3, 5, 7, 8)],
        ("nsplib", "N25/7170.nsp", "Cases/8.gen"),
        ("nsplib", "N75/5043.nsp", "Cases/7.gen"),
    ],
)
def test_a_sample_of_outside_optima(folder, file, case):
    """benchmarks/optima.py checks every row."""
    optimum = find_optimum(load_ward(SHARED / folder / file, case and SHARED / folder / case), float("inf"))
    roster = optimum.roster
    assert optimum.proven
    assert (roster.cost, roster.shortfall, roster.fitness) == published(folder, file, case)
    assert optimum.coverable is (roster.shortfall == 0)


def test_highs_knows_every_option_that_it_is_given():
    """It would pass over a misspelt or renamed one in silence."""
    solver = highs.new_solver()
    for option, value in (highs._OPTIONS | dict.fromkeys(highs._HEURISTICS_FOR_COVER, False)).items():
        assert solver.getOptionValue(option)[1] == value
        assert solver.setOptionValue(option, value).name == "kOk"
