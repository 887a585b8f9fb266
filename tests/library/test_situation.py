"""The model that sees the state of the roster, and its table carried from other wards."""

import numpy as np
import pytest

from rotanet import InputError, Roster, Run, Settings, bundled, load_problem
from rotanet.eda.stream import Stream
from rotanet.problems.wards.experience import Experience
from rotanet.problems.wards.rules import PAPER_RULES
from rotanet.problems.wards.rules.rule import Turn
from rotanet.problems.wards.situations import SITUATIONS, situation_at
from rotanet.search.advice import Advice
from support.wards import day_ward

SITUATION = Settings(model="situation", prior=1)


@pytest.mark.parametrize(
    ("cost", "wanted", "words"),
    [
        (1, 7, "at most 1 more than Contribution’s, which would leave no day needing over 70%"),
        (2, 7, "at most 1 more"),  # Contribution then takes Monday too, for its reward of 8.
        (9, 8, "over 6 more than Contribution’s, which would leave a day needing 70% to 90%"),
        (9, 10, "over 6 more than Contribution’s, which would leave a day needing over 90%"),
    ],
)
def test_a_situation_is_what_its_words_say(cost, wanted, words):
    ward = day_ward([[wanted, 0, 0, 0, 0, 0, 0]], *[(1, {"-D-----": 0, "D------": cost})] * 11)
    turn = Turn(ward, 0, ward.demand_by_slot(), Settings(), Stream(0), Experience.none(ward))
    assert words in SITUATIONS[situation_at(turn)]


def test_the_table_counts_every_free_choice_of_the_selected_strings(wards):
    last = Run(wards["01"], SITUATION.model_copy(update={"pins": ("1:1",)})).advance(6)[-1]
    assert last.advice.counts.sum(axis=0).tolist() == last.counts[1:].sum(axis=(0, 1)).tolist()
    counts = last.advice.counts + 1
    assert last.advice.chances == pytest.approx(counts / counts.sum(axis=1, keepdims=True))
    assert last.probabilities[0, 0].tolist() == [1, 0, 0, 0]


def test_advice_says_how_sure_it_is():
    counts = np.array(
        [[0, 0, 97, 3], [0, 20, 20, 60], [0, 0, 0, 2], [26, 24, 25, 25], [0, 0, 0, 0], [0, 0, 44, 56]]
    )
    chances = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
    assert Advice(tuple("abcdef"), PAPER_RULES, counts, chances, np.ones(4, bool)).sentences == [
        "When a, use Cover (97%).",
        "When b, prefer Contribution (60%), and then k-cheapest (20%) or Cover (20%).",
        "When c, use Contribution (100%). This rests on only 2 choices.",
        "When d, no rule stands out.",
        "When e, there is no advice: none of the selected strings met this situation.",
        "When f, prefer Contribution (56%), and then Cover (44%).",
    ]


def test_a_table_from_four_wards_halves_the_papers_gap_at_generation_10(wards):
    learned = [Run(wards[each], SITUATION).advance(101)[-1] for each in ("02", "14", "26", "38")]
    others, gaps = ("05", "11", "23", "31", "44", "50"), []
    for settings, carry in ((Settings(), None), (SITUATION, learned)):
        costs = [Run(wards[each], settings, carry=carry).advance(11).fitness[10] for each in others]
        gaps.append(
            sum(costs) - sum(Roster(wards[w], tuple(bundled.optimal_weeks()[w])).fitness for w in others)
        )
    assert gaps[1] <= gaps[0] / 2


@pytest.mark.parametrize(
    ("model", "names"),
    [
        *((model, ("tiny", "01", "27")) for model in ("shared", "chain", "tree", "situation")),
        ("situation", ("shop-01", "shop-02", "shop-03")),
    ],
)
def test_carrying_from_several_is_carrying_their_hundredth_generations(model, names):
    settings, (problem, *others) = Settings(model=model, population=12, keep=4), map(load_problem, names)
    learned = [Run(each, settings).advance(101)[-1] for each in others]
    both, in_turn, one = (
        Run(problem, settings, carry=c).advance(1) for c in (others, learned[::-1], others[0])
    )
    assert both.mean_fitness == in_turn.mean_fitness != one.mean_fitness


@pytest.mark.parametrize(
    ("name", "model", "carry", "cause"),
    [
        ("tiny", "chain", lambda: [load_problem("shop-01")], "only from other wards, not 'shop-01'"),
        ("tiny", "chain", lambda: "02", "only from other wards, not '02'"),
        ("shop-01", "chain", lambda: load_problem("shop-02"), "only the shared and situation models"),
        ("traps", "chain", lambda: load_problem("tiny"), "only between wards"),
        ("tiny", "situation", lambda: Run(load_problem("tiny")).advance(1)[0], "from a run of the situation"),
    ],
)
def test_what_cannot_be_carried_is_named(name, model, carry, cause):
    with pytest.raises(InputError, match=cause):
        Run(load_problem(name), Settings(model=model), carry=carry())
