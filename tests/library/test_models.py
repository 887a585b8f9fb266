"""The ladder of models, the prior, and what many seeds can say about them."""

import numpy as np
import pytest

from rotanet import InputError, Run, Settings, load_ward, solve
from rotanet.study import ladder
from rotanet.study.intervals import Estimate, change, critical_t, estimate, in_words
from support.comparisons import comparison_of
from support.wards import generation_of


def test_independent_forgets_the_rule_before_and_not_the_nurse():
    shown = generation_of("01", 5, model="independent")
    shares = shown.counts.sum(axis=1) / 140
    for nurse, before in np.argwhere(shown.probabilities.any(axis=-1)):
        assert shown.probabilities[nurse, before] == pytest.approx(shares[nurse])
    assert len({tuple(row) for row in shares}) == 26


def test_shared_has_one_mix_and_learns_nothing_from_a_pin():
    shown = generation_of("01", 5, model="shared", pins="2:1")
    mix = np.delete(shown.counts, 1, axis=0).sum(axis=(0, 1)) / (25 * 140)
    assert shown.probabilities[[0, 2, 25], 0] == pytest.approx(np.array([mix] * 3))
    assert shown.probabilities[1, 0].tolist() == [1, 0, 0, 0]


def test_the_prior_is_added_to_every_count_of_a_rule_in_use():
    shown = generation_of("01", 80, prior=0.5, rules=[2, 3, 4])
    counts = shown.counts[1:, 1:, 1:]
    assert (counts == 0).any()
    assert shown.probabilities[1:, 1:, 1:] == pytest.approx(
        (counts + 0.5) / (counts.sum(-1, keepdims=True) + 1.5)
    )
    assert not shown.probabilities[1:, 0].any()
    assert not shown.probabilities[:, :, 0].any()


def test_a_prior_that_swamps_the_counts_leaves_two_bits():
    assert generation_of("01", 50, prior=1_000).uncertainty == pytest.approx(2, abs=0.01)


def test_the_largest_wheel_does_not_overflow():
    settings = Settings(model="shared", prior=1_000, population=2_000, preset="explore", generations=1)
    assert Run(load_ward("08"), settings).advance(2)[-1].counts.sum(axis=(0, 1)).min() > 5_000


@pytest.mark.parametrize(
    ("prior", "cause"),
    [("-1", "greater than or equal to 0"), ("0.001", "two decimal"), ("nan", "prior"), ("x", "a number")],
)
def test_a_bad_prior_is_refused(prior, cause):
    with pytest.raises(InputError, match=cause):
        Settings.parse({"prior": prior})


def test_tables_are_sized_by_the_run():
    assert generation_of("tiny", 0, rules=[1, 2]).counts.shape == (5, 4, 4)
    shown = generation_of("tiny", 0, rules=["cover", "late week"])
    assert (shown.counts.shape, shown.rules) == ((5, 2, 2), (3, 8))
    assert set(shown.best.rules) <= {3, 8}


def test_on_job_shares_the_chain_beats_independent_and_its_edges_cross_within_each_pair():
    ward, base = load_ward("pairs"), Settings(rules=[7, 8], generations=100)
    chain, independent = (
        np.array(
            [solve(ward, ladder.variants_of(base)[model].at(seed)).roster.fitness for seed in range(1, 41)]
        )
        for model in ("chain", "independent")
    )
    assert (chain < independent).mean() >= 0.8
    counts = Run(ward, base).advance(30).counts[10:].sum(axis=0)
    crossing = (counts[:, 0, 1] + counts[:, 1, 0]) / counts.sum(axis=(1, 2))
    assert crossing[1::2].min() > 0.8
    assert "onstructed" in ward.name


@pytest.mark.parametrize(
    ("confidence", "freedom", "listed"),
    [(0.95, 1, 12.706), (0.95, 4, 2.776), (0.95, 19, 2.093), (0.99, 10, 3.169), (0.95, 199, 1.972)],
)
def test_students_t_matches_the_tables(confidence, freedom, listed):
    assert critical_t(confidence, freedom) == pytest.approx(listed, abs=0.001)


def test_an_interval_worked_by_hand():
    assert estimate([1, 2, 3, 4, 5]) == pytest.approx((3, 1.037, 4.963), abs=0.001)
    assert change([10, 20, 30, 40, 50], [11, 22, 33, 44, 55], comparisons=5).low == pytest.approx(
        -0.256, abs=0.001
    )


def test_a_clear_change_is_never_written_as_reaching_0():
    assert in_words(Estimate(-1, -1.996, -0.004)) == ("1.0000", "0.0040 to 1.9960")
    assert in_words(Estimate(1, -2, 4)) == ("+1.0", "−2.0 to +4.0")


def verdict_on(costs):
    return ladder.verdict(comparison_of({"ward": costs}, bases=ladder.BASES))


def test_the_verdict_follows_the_results():
    noise = np.array([0, 1, -1, 2, -2] * 4)
    costs = {
        "none": [100] * 20,
        "shared": (50 + noise).tolist(),
        "independent": [50] * 20,
        "chain": (70 + noise).tolist(),
    }
    assert verdict_on(costs) == (
        "Over 20 seeds, learning one mix of rules lowers the cost by 50 (49 to 51), knowing the nurse makes "
        "no clear difference (−0.9 to +0.9), and adding the edges raises the cost by 20 (19 to 21)."
    )
    assert verdict_on(dict.fromkeys(costs, [7] * 5)).endswith("every run ended at a cost of 7.")
    assert verdict_on(dict.fromkeys(costs, noise.tolist())).startswith("20 seeds cannot tell any model")
