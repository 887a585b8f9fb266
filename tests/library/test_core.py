"""The models, selections and rate of `rotanet.eda`, against their textbook definitions."""

import math
import re
from collections import Counter
from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest

from rotanet import Run, Settings, load_problem, solve
from rotanet.eda.loop import Loop
from rotanet.eda.models import tree
from rotanet.eda.network import Network, Smoothing
from rotanet.eda.stream import Stream, fractions_from, keys_of, spins_of
from rotanet.search.outline import outline_of
from support.wards import ROOT


def textbook(population, **settings):
    keep = population * 2 // 7
    return Settings(
        selection="truncation", prior=1, population=population, keep=keep, generations=60, **settings
    )


def test_the_core_names_no_nurse():
    texts = [path.read_text("utf-8") for path in (ROOT / "solver/rotanet/eda").rglob("*.py")]
    assert len(texts) > 10
    assert not re.findall(r"\b(?:nurse|ward|roster|shift)s?\b", "".join(texts), re.IGNORECASE)


def test_the_streams_in_arrays_are_the_streams():
    streams, keys = [Stream.of(7, 3, index) for index in (0, 139)], keys_of(7, 3, np.array([0, 139]))
    assert spins_of(keys, 3).tolist() == [
        [each.below(2 * i, 2**32) / 2**32 for i in range(3)] for each in streams
    ]
    random = fractions_from(streams[0])
    assert [*random(2), *random(3)] == [streams[0].fraction(n) for n in range(5)]


@pytest.mark.parametrize(("size", "choices"), [(1, 2), (64, 3), (130, 5)])
def test_mutual_information_is_shannons(size, choices):
    strings = np.random.default_rng(size).integers(choices, size=(size, 5))
    found = tree.mutual_information(strings, choices) / size / 2**16
    for i, j in combinations(range(5), 2):
        left, right = Counter(strings[:, i]), Counter(strings[:, j])
        pairs = Counter(zip(strings[:, i], strings[:, j], strict=True)).items()
        nats = sum(n / size * math.log(n * size / (left[a] * right[b])) for (a, b), n in pairs)
        assert found[i, j] == found[j, i] == pytest.approx(nats, abs=1e-5)


def test_no_machines_logarithm_can_round_the_information_differently():
    assert min(abs(2**16 * c * math.log(c) % 1 - 0.5) for c in range(1, 2_001)) > 1e-5


def test_the_tree_has_the_most_information_of_any():
    upper = np.triu(np.random.default_rng(1).integers(10, 99, size=(5, 5)), 1)
    weights, pairs = upper + upper.T, list(combinations(range(5), 2))

    def spans(edges):
        reached = {0}
        for _ in range(4):
            reached |= {end for edge in edges if reached & set(edge) for end in edge}
        return len(reached) == 5

    most = max(sum(weights[edge] for edge in edges) for edges in combinations(pairs, 4) if spans(edges))
    parents = tree.spanning_tree(weights, least=0)
    assert sum(weights[step, parent] for step, own in enumerate(parents) for parent in own) == most


def test_the_trees_edges_find_the_scattered_groups():
    problem = load_problem("shuffled-traps")
    parents = Run(problem, textbook(700, model="tree")).advance(9)[-1].parents
    inside = [parents[step] in group for group in problem.groups for step in group]
    assert sum(inside) == 7 * 3
    assert all(max(group) - min(group) > 3 for group in problem.groups)


def test_a_trees_picture_is_what_it_samples():
    settings, problem = textbook(700, model="tree"), load_problem("shuffled-traps")
    shown, loop = Run(problem, settings).advance(5)[-1], Loop(outline_of(problem, settings).plan)
    for _ in range(5):
        draft = loop.ask()
        loop.tell(draft.with_costs(problem.costs(draft.strings)))
    strings = loop.network.sample(spins_of(keys_of(1, 9, np.arange(20_000)), 28))
    assert any(parent > step for step, parent in enumerate(shown.parents))
    surprise = np.zeros(len(strings))
    for step, parent in enumerate(shown.parents):
        rows = strings[:, parent] * (parent >= 0)
        surprise -= np.log2(shown.probabilities[step, rows, strings[:, step]])
        for row in set(rows):
            ones = strings[rows == row, step].mean()
            assert ones == pytest.approx(shown.probabilities[step, row, 1], abs=0.03)
    assert surprise.mean() / 28 == pytest.approx(shown.uncertainty, abs=0.005)


@pytest.mark.parametrize(
    ("problem", "population", "solvers"),
    [
        ("onemax", 140, {"independent", "chain", "tree"}),
        ("traps", 700, {"chain", "tree"}),
        ("shuffled-traps", 700, {"tree"}),
    ],
)
def test_edges_matter_where_choices_depend_on_each_other(problem, population, solvers):
    for model in ("independent", "chain", "tree"):
        costs = [
            solve(load_problem(problem), textbook(population, model=model, seed=seed)).best.cost
            for seed in (1, 2, 3)
        ]
        assert costs.count(0) == 3 * (model in solvers)


def test_independent_with_a_rate_is_pbil():
    settings = Settings(model="independent", selection="truncation", rate=0.1)
    chances = np.full((28, 2), 0.5)
    history = Run(load_problem("onemax"), settings).advance(15)
    for counts, shown in zip(history.counts, history.probabilities, strict=True):
        chances = 0.9 * chances + 0.1 * counts.sum(axis=1) / 40
        assert shown[:, 0] == pytest.approx(chances, abs=1e-6)


def test_a_rate_keeps_rows_with_no_evidence_and_restarts_a_step_whose_parent_changed():
    even = Network.even(np.ones((3, 2), int), Smoothing(rate=0.5))
    selected = SimpleNamespace(strings=np.array([[0, 1, 1]]))
    first = even.fit(selected, [[], [0], [0]])
    assert (first.wheels / 2**24)[1].tolist() == [[0.25, 0.75], [0.5, 0.5]]
    second = first.fit(selected, [[], [0], [1]])
    assert (second.wheels / 2**24)[1:].tolist() == [
        [[0.125, 0.875], [0.5, 0.5]],
        [[0.25, 0.75], [0.125, 0.875]],
    ]


def selected_ranks(**settings):
    loop = Loop(outline_of(load_problem("onemax"), Settings(population=2_000, keep=500, **settings)).plan)
    loop.tell(loop.ask().with_costs(np.arange(2_000)[::-1]))
    return loop.selected.costs


def test_truncation_takes_the_kept_strings_once_each():
    assert selected_ranks(selection="truncation").tolist() == list(range(500))


def test_three_tournaments_in_four_go_to_the_better_half():
    ranks = selected_ranks(selection="tournament")
    assert (len(ranks), (ranks < 1_000).mean()) == (2_000, pytest.approx(0.75, abs=0.03))


@pytest.mark.parametrize(("selection", "draws"), [("truncation", 500), ("tournament", 2_000)])
def test_the_control_with_no_selection_draws_as_many_whatever_they_cost(selection, draws):
    ranks = selected_ranks(selection=selection, method="drift")
    assert (len(ranks), (ranks < 1_000).mean()) == (draws, pytest.approx(0.5, abs=0.06))
