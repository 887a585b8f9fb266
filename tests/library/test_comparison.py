"""Variants side by side: fair terms, honest intervals, and words that follow the figures."""

from types import SimpleNamespace

import numpy as np
import pandas
import pytest

from rotanet import InputError, Run, Settings, compare, load_problem, load_ward, solve
from rotanet.study.comparison import Comparison
from rotanet.study.intervals import change
from rotanet.study.outcome import Outcome, likeliest_path
from rotanet.study.varying import listed_variants, read_axes, read_differences, variants_of
from rotanet.study.verdict import contest_verdict
from support.comparisons import comparison_of

NOISE = np.array([0, 1, -1, 2, -2] * 2)


def test_a_larger_population_gets_fewer_generations_on_the_same_seeds():
    small, large = Settings(generations=20, seed=4), Settings(population=400, keep=100, seed=4)
    found = compare("traps", {"small": small, "large": large}, seeds=5)
    assert [(row.generations, row.evaluations) for row in found.rows] == [(20, 2_140), (5, 1_900)]
    fitted = large.model_copy(update={"generations": 5})
    assert found.costs("large") == [
        solve(load_problem("traps"), fitted.model_copy(update={"seed": seed})).best.cost
        for seed in range(4, 9)
    ]
    curve = pandas.DataFrame(found.curves).query("variant == 'large'")
    assert curve.evaluations.tolist() == list(range(400, 1_901, 300))
    assert curve["mean"].iloc[-1] == found.rows[1].mean
    assert "from 1,900 to 2,140 evaluations" in str(found)


def test_a_problem_and_a_selection_of_ones_own_with_costs_that_are_not_whole():
    problem = SimpleNamespace(name="<b>", steps=8, choices=12, cost=lambda string: np.sin(string).sum() / 1e3)

    def worst(costs, keep, random):
        return np.argsort(costs)[-keep:]

    best, perverse = (Settings(selection=each, generations=8) for each in ("truncation", worst))
    found = compare(problem, {"best": best, "worst": perverse}, seeds=5)
    assert found.sentence.startswith("Over 5 seeds on <b>, against best, the mean cost was higher by 0.00")
    assert found.rows[0].optimal is None
    assert "best known" in str(found)
    assert "<b>" not in found._repr_html_()


def test_different_penalties_are_scored_at_the_wards_own_and_a_carried_network_is_owned_up_to():
    ward, other, lax = load_ward("01"), load_ward("02"), Settings(generations=3, penalty=1)
    found = compare(ward, {"lax": lax, "carried": (Settings(generations=3), [other, ward])}, seeds=1)
    roster = solve(ward, lax).roster
    assert roster.shortfall
    assert found.costs("lax") == [roster.cost + 200 * roster.shortfall]
    assert found.costs("carried") == [
        solve(ward, Settings(generations=3), carry=[other, ward]).roster.fitness
    ]
    assert (found.runs[0].optimum, found.runs[0].proven) == (29, True)
    assert all(words in str(found) for words in ("different penalties", "not counted", "flatters carrying"))


@pytest.mark.parametrize(
    ("variants", "cause"),
    [
        ({}, "a dict from names to Settings"),
        ({"a": {"prior": 1}}, "must be a Settings"),
        ({"a": Settings(), "b": Settings(generations=5)}, "differ only in their generations"),
        ({"a": Settings(), "b": Settings(seed=2)}, "the same first seed"),
        (
            {"a": Settings(generations=1), "b": Settings(population=900)},
            "less than the first population of b",
        ),
        ({"a": Settings(method="exact")}, "makes no evaluations"),
        ({"a": Settings(), "b": Settings(k=2)}, "b cannot run on OneMax. The setting k"),
    ],
)
def test_unfair_variants_are_refused(variants, cause):
    with pytest.raises(InputError, match=cause):
        compare("onemax", variants)


def test_intervals_are_paired_and_widened_for_the_number_of_comparisons():
    base = 100 + 30 * NOISE[::-1]
    costs = {"a": base.tolist(), "b": (base - 5 + NOISE).tolist(), "c": (base + NOISE).tolist()}
    found = comparison_of({"ward": costs})
    assert found.change("b") == change(costs["a"], costs["b"], comparisons=2)
    assert found.sentence == (
        "Over 10 seeds on ward, against a, the mean cost was lower by 5.0 (3.7 to 6.3) with b, "
        "and not clearly different (−1.3 to +1.3) with c."
    )


def test_nothing_is_judged_until_the_last_run_is_in():
    whole = comparison_of({"ward": {"a": (50 + NOISE).tolist(), "b": [40] * 10}})
    growing = Comparison(list(whole.problems.values()), whole.variants, whole.seeds)
    for run in reversed(whole.runs):
        assert all(row.change is None for row in growing.rows)
        assert "not all in" in str(growing)
        growing.add(
            run.problem, run.variant, Outcome("eda", run.seed, run.fitness, run.cost, 0), [run.fitness]
        )
    assert (str(growing), growing.curves) == (str(whole), whole.curves)


def test_runs_that_never_differ_are_said_to_and_get_no_interval():
    same = comparison_of({"ward": {"a": [7] * 5, "b": [7] * 5}}, optimum=7)
    assert same.sentence == "Over 5 seeds on ward, every run ended at the same cost: 7."
    apart = comparison_of({"ward": {"a": [0.1 + 0.2] * 5, "b": [0.3] * 5, "c": [0.7] * 5}})
    assert apart.sentence.endswith(
        "the same on every seed with b, and higher by 0.4 (that much on every seed) with c."
    )
    assert not any(" to " in cell for each in (same, apart) for cells in each.table() for cell in cells)
    assert "that much on every seed" in contest_verdict(comparison_of({"ward": {"A": [1] * 5, "B": [3] * 5}}))


def test_few_seeds_give_no_interval_unless_there_are_enough_problems():
    problems = {str(place): {"a": [9, 9], "b": [5, 5 + place % 2]} for place in range(6)}
    assert "takes 5 seeds or more" in comparison_of({"0": problems["0"]}).sentence
    together = comparison_of(problems, optimum=5)
    assert together.change("b") == change([4] * 6, [0, 0.5] * 3)
    assert together.change("b", "0") is None
    assert "over problems" in str(together)


@pytest.mark.parametrize(("kind", "measure"), [("shop", "percent"), ("string", "rank")])
def test_no_problem_outweighs_the_others_by_its_scale(kind, measure):
    small = {"a": (20 + NOISE).tolist(), "b": [10] * 10}
    large = {"a": [10_000] * 10, "b": (10_500 + NOISE).tolist()}
    found = comparison_of({"one": small, "two": small, "large": large}, kind)
    assert (found.measure, found.change("b").side_of(0)) == (measure, -1)


def test_an_optimum_that_a_run_beats_is_not_called_proven():
    assert comparison_of({"own": {"a": [3, 5]}}, "string", optimum=5).rows[0].optimal is None


def test_vary_gives_every_combination_and_reads_lists():
    variants = variants_of(read_axes(["rules=5+6,6", "carry=none,02-03+14"]), {"prior": "1"})
    assert {name: (each.settings.rules, each.carry) for name, each in variants.items()} == {
        "rules=5+6 carry=none": ((5, 6), ()),
        "rules=5+6 carry=02-03+14": ((5, 6), ("02", "03", "14")),
        "rules=6 carry=none": ((6,), ()),
        "rules=6 carry=02-03+14": ((6,), ("02", "03", "14")),
    }


@pytest.mark.parametrize("between", ["+", ","])
def test_a_single_variant_writes_its_lists_in_either_way(between):
    text = "rules=3+4 weights=4+2+1 pins=1:3+2:4 carry=02+14".replace("+", between)
    [variant] = listed_variants([read_differences(text)], {}).values()
    assert variant == (Settings(rules=(3, 4), weights=(4, 2, 1), pins="1:3,2:4"), ("02", "14"))


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        (["modle=shared,chain"], "Did you mean model"),
        (["model"], "SETTING=A,B"),
        (["model=shared,"], "SETTING=A,B"),
        (["model=shared"], "two values or more"),
        (["prior=1,1.0"], "prior lists the same value twice"),
        (["k=1,2", "model=tree,tree"], "model lists the same value twice"),
        (["rules=5+6,6+5"], "rules lists the same value twice"),
        (["k=1,2", "k=3,4"], "varied twice"),
        (["seed=1,2"], "same seeds"),
        (["generations=10,20"], "same number of evaluations"),
        (["rate=1,2"], "With rate=2: rate should be"),
        (["keep=3,4"], "both by --keep and by --vary"),
    ],
)
def test_a_bad_vary_is_named(texts, cause):
    with pytest.raises(InputError, match=cause):
        variants_of(read_axes(texts), {"keep": "9"})


def test_a_trees_likeliest_path_follows_its_own_edges():
    """The two cheap strings alternate, so a step that ignored its parent would mix them."""
    alternate, scattered = np.arange(12) % 2, np.arange(12) * 5 % 12

    def cost(string):
        return np.abs(np.diff((string ^ alternate)[scattered])).sum()

    problem = SimpleNamespace(steps=12, choices=2, cost=cost)
    for seed in range(1, 6):
        settings = Settings(
            model="tree", selection="truncation", population=600, keep=100, prior=1, seed=seed
        )
        last = Run(problem, settings).advance(5)[-1]
        assert any(parent not in (-1, step - 1) for step, parent in enumerate(last.parents))
        assert likeliest_path(last, settings) in ("01" * 6, "10" * 6)
