"""A link must show the same run next year. If a run's digest has to change, so does ENGINE_VERSION."""

import hashlib
import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from rotanet import Run, Settings, load_ward
from rotanet.bundled import GENERATED_IDS
from rotanet.search.presets import PRESETS
from rotanet.search.settings import ENGINE_VERSION

RUNS = {
    1: {
        "eda": "468eceaaa48bbdd4",
        "cp": "efb3f63b8bc693b3",
        "random": "607b3965eb93a2f4",
        "ga": "2b4d6f9008c5cc74",
        "explore": "0b3742313fa1c515",
        "memetic": "1783da7bb2c8b322",
        "learner": "45326cbefb4db69f",
        "drift": "e476c4a412ae29d9",
    }
}
BUNDLED_WARDS = {(*GENERATED_IDS, "tiny"): "a2254c7d02e2dbc8", ("pairs",): "c6a473902fc45750"}


def digest(value):
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def run_digest(method):
    chosen = {"preset" if method in PRESETS else "method": method}
    history = Run(load_ward("01"), Settings(**chosen, seed=7)).advance(2_001)
    tables = (history.counts, history.fitness, history.cost, history.shortfall, history.mean_fitness)
    best = history.best(-1)
    return digest([*(table.tolist() for table in tables), best.weeks, best.rules])


def wards_digest(wards):
    def content(ward):
        nurses = [(nurse.name, nurse.grade, list(nurse.patterns.items())) for nurse in ward.nurses]
        return ward.shifts, ward.demand_by_slot(), ward.penalty, nurses

    return digest([content(ward) for ward in wards.values()])


@pytest.mark.parametrize("method", RUNS[ENGINE_VERSION])
def test_whole_runs(method):
    assert run_digest(method) == RUNS[ENGINE_VERSION][method]


def test_runs_on_other_threads_do_not_disturb_each_other():
    with ThreadPoolExecutor(2) as pool:
        assert set(pool.map(run_digest, ["eda"] * 2)) == {RUNS[ENGINE_VERSION]["eda"]}


@pytest.mark.parametrize("ids", BUNDLED_WARDS)
def test_bundled_patterns_and_costs(wards, ids):
    """Most files hold contracts, so a change to the weights or the order of weeks would change the wards."""
    assert wards_digest({each: wards[each] for each in ids}) == BUNDLED_WARDS[ids]
