"""The compiled engine against the plain statement of the algorithm, bit for bit."""

from dataclasses import replace
from itertools import cycle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st

from rotanet import Run, Settings, load_ward
from rotanet.eda.loop import Loop
from rotanet.eda.models import MODELS
from rotanet.eda.selections import SELECTIONS
from rotanet.eda.stream import Stream
from rotanet.plain.eda import evolve
from rotanet.problems.wards.building import build
from rotanet.problems.wards.rostering import Rostering
from rotanet.problems.wards.rules import RULES
from rotanet.problems.wards.rules.designed import Sliders
from rotanet.search.outline import outline_of
from support.wards import random_wards, repeatable, write_nsplib


@st.composite
def random_settings(draw):
    any_rule = st.sampled_from(sorted(RULES))
    population = draw(st.integers(2, 12))
    rules = sorted(
        draw(st.just({1, 2, 3, 4}) | st.sets(st.integers(1, 4), min_size=1) | st.sets(any_rule, min_size=1))
    )
    weight = st.sampled_from([1, 0, 2, 8, 1_000])
    return Settings(
        seed=draw(st.integers(0, 2**32 - 1)),
        method=draw(st.sampled_from(["eda", "eda", "cp", "random", "drift"])),
        preset=draw(st.sampled_from(["paper", "paper", "explore", "learner"])),
        generations=draw(st.integers(0, 6)),
        population=population,
        keep=draw(st.integers(1, population - 1)),
        k=draw(st.integers(1, 9)),
        penalty=draw(st.sampled_from([None, 0, 3, 100_000])),
        weights=draw(st.lists(weight, min_size=1, max_size=10)),
        preference=draw(weight),
        rules=rules,
        pins=draw(st.sampled_from(["none", "none", f"1:{rules[-1]}"])),
        # The situation model has a kernel of its own, which one test compiles for the paper's rules alone.
        model=draw(st.sampled_from(["chain", *(name for name in MODELS if name != "situation")])),
        selection=draw(st.sampled_from(["roulette"] * 4 + list(SELECTIONS))),
        rate=draw(st.sampled_from([1] * 6 + [0.3])),
        prior=draw(st.sampled_from([0, 0, 0.07, 1, 1_000])),
    )


def plain_generations(ward, settings):
    plan, best = outline_of(ward, settings).plan, None
    rostering = Rostering(ward.with_penalty(settings.penalty), plan, settings)
    loop = Loop(plan, rank=rostering.rank)
    for number in range(settings.generations + 1):
        loop.tell(rostering.build(loop.ask()))
        counts = np.zeros((len(ward.nurses), len(settings.rows), len(settings.rows)), int)
        for string in loop.selected.strings:
            for nurse, parents in enumerate(loop.network.parents):
                counts[nurse, string[(*parents, nurse - 1)[0]] if nurse else 0, string[nurse]] += 1
        rosters = loop.population.solutions
        leader = min(rosters, key=lambda roster: roster.fitness)
        best = best if settings.patience and best and best.fitness <= leader.fitness else leader
        mean = sum(roster.fitness for roster in rosters) / len(rosters)
        yield number, best.rules, best.weeks, best.fitness, best.cost, best.shortfall, mean, counts.tolist()


def compiled_generations(ward, settings, batches):
    run, sizes = Run(ward, settings), cycle(batches)
    while run.remaining:
        history = run.advance(next(sizes))
        for row in range(len(history)):
            each = history[row]
            figures = (history.fitness[row], history.cost[row], history.shortfall[row], each.mean_fitness)
            yield each.number, each.best.rules, each.best.weeks, *figures, each.counts.tolist()


@repeatable
@given(random_wards(), random_settings(), st.lists(st.integers(1, 8), min_size=1, max_size=3))
def test_on_random_wards(ward, settings, batches):
    assert list(compiled_generations(ward, settings, batches)) == list(plain_generations(ward, settings))


@repeatable
@given(random_wards(most_nurses=14, most_shifts=2, most_grades=3), random_settings())
def test_on_wards_whose_demand_runs_out(ward, settings):
    """Many nurses to few slots, so that Cover moves down the grades and meets overcover."""
    assert list(compiled_generations(ward, settings, [None])) == list(plain_generations(ward, settings))


@examples(repeatable, max_examples=60)
@given(random_wards(most_shifts=2, most_grades=2), random_settings())
def test_the_chances_that_are_shown_are_those_that_are_sampled_from(ward, settings):
    numbers = [rule.number for rule in settings.rows]
    for shown, (_, network) in zip(Run(ward, settings), evolve(ward, settings), strict=True):
        assert shown.probabilities[0, 0].sum() == pytest.approx(1)
        for i, a in np.argwhere(shown.probabilities.any(axis=-1)):
            if shown.parents[i] not in (-1, i - 1):  # The released `probability` knows only the rule before.
                wheel = network.network.wheels[i, a]
                assert shown.probabilities[i, a] == pytest.approx(wheel / wheel.sum())
                continue
            previous, allowed = numbers[a] if i else None, network.rules[i]
            sampled = [float(network.probability(i, previous, b)) if b in allowed else 0 for b in numbers]
            assert shown.probabilities[i, a].tolist() == pytest.approx(sampled)


@examples(repeatable, max_examples=40)
@given(random_wards(most_nurses=10, most_shifts=3, most_grades=3), random_settings())
def test_with_the_situation_model(ward, base):
    paper = {"preset": base.preset.replace("learner", "paper"), "rules": [1, 2, 3, 4][base.seed % 3 :]}
    settings = base.model_copy(
        update={**paper, "model": "situation", "pins": ["1:4"] * len(base.pins)}
    ).checked()
    assert list(compiled_generations(ward, settings, [2])) == list(plain_generations(ward, settings))


@pytest.mark.parametrize("method", ["eda", "drift"])
def test_on_a_bundled_ward(method):
    ward, settings = load_ward("01"), Settings(method=method, generations=4, population=24, keep=6)
    assert list(compiled_generations(ward, settings, [2])) == list(plain_generations(ward, settings))


@examples(repeatable, max_examples=15)
@given(random_wards(4, most_shifts=3, most_grades=3), random_settings(), st.integers(1, 200))
def test_the_learner_through_its_restarts(ward, base, batch):
    changes = {"preset": "learner", "generations": 330, "population": 5, "keep": 2, "pins": ()}
    learner = base.model_copy(update={**changes, "rules": sorted({*base.rules, 5, 6})})
    assert list(compiled_generations(ward, learner, [batch])) == list(plain_generations(ward, learner))


def wary(choice):
    """It reads every grade's need, and its fractions leave some ties."""
    return choice.works @ np.minimum(choice.need, 2).sum(axis=0) / 3 - choice.costs // 4


sliders = st.fixed_dictionaries(
    {name: st.integers(1, 20) if name == "among" else st.integers(-10, 10) for name in Sliders.model_fields}
)


@examples(repeatable, max_examples=80)
@given(random_wards(most_patterns=24), random_settings(), st.lists(sliders, max_size=2), st.booleans())
def test_with_rules_of_ones_own(ward, base, designs, has_function):
    ward = replace(ward, nights=ward.shifts[1:2])
    texts = [f"Rule {n}:{','.join(f'{k}={v}' for k, v in each.items())}" for n, each in enumerate(designs)]
    settings = base.model_copy(update={"rules": base.rules[-3:][:2], "pins": ()})
    settings = settings.with_own([*texts, *[wary] * has_function])
    assert list(compiled_generations(ward, settings, [3])) == list(plain_generations(ward, settings))


def test_the_learner_on_a_bundled_ward():
    ward, settings = load_ward("30"), Settings(preset="learner", generations=14, population=16, keep=6)
    assert list(compiled_generations(ward, settings, [4])) == list(plain_generations(ward, settings))


def test_with_the_papers_population(tmp_path):
    ward, settings = load_ward(*write_nsplib(tmp_path)), Settings(generations=12)
    assert list(compiled_generations(ward, settings, [5])) == list(plain_generations(ward, settings))


def test_late_rosters_can_be_rebuilt_from_their_origin():
    """By then the engine's memory of picks is full, and rows have been overwritten."""
    ward, settings = load_ward("30"), Settings(method="drift", seed=5)
    history = Run(ward, settings).advance(300)
    for row in range(200, 300, 5):
        best, stream = history.best(row), Stream.of(settings.seed, *history.best_origin(row))
        assert tuple(turn.week for turn in build(ward, best.rules, settings, stream)) == best.weeks


@examples(repeatable, max_examples=30)
@given(random_wards(4, most_shifts=2, most_grades=2), random_settings(), st.integers(1, 8))
def test_with_the_local_search(ward, base, batch):
    """Long enough for dear walks, on wards that often cannot be covered."""
    memetic = base.model_copy(update={"preset": "memetic", "generations": 5 * base.generations})
    assert list(compiled_generations(ward, memetic, [batch])) == list(plain_generations(ward, memetic))
