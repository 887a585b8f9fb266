"""The building rules (§3.4) and fitness (§3.5), on cases worked by hand."""

from collections import Counter

import numpy as np
import pytest

from rotanet import Roster, Run, Settings
from rotanet.eda.loop import Loop
from rotanet.eda.stream import Stream
from rotanet.problems.strings import STRINGS
from rotanet.problems.wards.building import build, scores_of
from rotanet.problems.wards.experience import Experience
from rotanet.problems.wards.rules import CONTRIBUTION, COVER, K_CHEAPEST, RANDOM, RULES
from rotanet.problems.wards.rules.rule import Turn
from rotanet.search.outline import outline_of
from support.wards import NO_DEMAND, day_ward

MONDAY, TUESDAY, WEDNESDAY = "D------", "-D-----", "--D----"


def plain_weeks(ward, rule, index=0, **settings):
    turns = build(ward, [rule] * len(ward.nurses), Settings(**settings), Stream.of(1, 0, index))
    return tuple(turn.week for turn in turns)


def compiled_weeks(ward, rule, **settings):
    return Run(ward, Settings(rules=[rule], **settings)).advance(1).best(0).weeks


def scores(rule, grade, patterns, need, **settings):
    ward = day_ward([NO_DEMAND] * len(need), (grade, patterns))
    return scores_of(
        RULES[rule].weigh(Turn(ward, 0, need, Settings(**settings), Stream(1), Experience.none(ward))), ward
    )


either_engine = pytest.mark.parametrize("weeks", [plain_weeks, compiled_weeks])


def test_cover_values_are_5_and_4():
    need = [-balance for balance in (-3, 0, +1, -2, -1, -2, 0)]
    assert scores(COVER, 1, {"DDDDD--": 0, "-DDDDD-": 0}, [need]) == {"DDDDD--": 5, "-DDDDD-": 4}


@either_engine
def test_cover_counts_overcover_against_a_pattern(weeks):
    ward = day_ward([[1, 0, 0, 0, 0, 0, 0]], (1, {TUESDAY: 0}), (1, {"DD-----": 0, "D-D----": 50}))
    assert weeks(ward, COVER)[1] == "D-D----"


@either_engine
def test_cover_serves_the_own_grade_before_the_next(weeks):
    senior = (1, {TUESDAY: 0, MONDAY: 0})
    ward = day_ward([[1, 0, 0, 0, 0, 0, 0], [1, 5, 0, 0, 0, 0, 0]], senior, senior)
    assert weeks(ward, COVER) == (MONDAY, TUESDAY)


@either_engine
@pytest.mark.parametrize("rule", [COVER, CONTRIBUTION])
def test_ties_go_to_the_first_pattern(weeks, rule):
    ward = day_ward([[1] * 7], (1, {WEDNESDAY: 0, MONDAY: 0, TUESDAY: 0}))
    assert weeks(ward, rule) == (WEDNESDAY,)


@pytest.mark.parametrize(("grade", "cover"), [(1, 8 * 1 + 2 * 2 + 1 * 3), (2, 2 * 2 + 1 * 3), (3, 1 * 3)])
def test_equation_12(grade, cover):
    need = [[1, 0, -1, 1, 0, 0, 0], [3, 1, 0, 1, 0, 0, 0], [5, 2, 1, 1, 0, 0, 0]]
    assert scores(CONTRIBUTION, grade, {"DDD----": 12}, need) == {"DDD----": (100 - 12) + cover}
    assert scores(CONTRIBUTION, grade, {"DDD----": 12}, need, preference=3) == {
        "DDD----": 3 * (100 - 12) + cover
    }


@either_engine
@pytest.mark.parametrize(("cost", "chosen"), [(10, MONDAY), (11, TUESDAY)])
def test_contribution_pays_up_to_its_weights_for_cover(weeks, cost, chosen):
    ward = day_ward([[1, 0, 0, 0, 0, 0, 0]] * 3, (1, {TUESDAY: 0, MONDAY: cost}))
    assert weeks(ward, CONTRIBUTION) == (chosen,)


@pytest.mark.parametrize(("rule", "reach"), [(RANDOM, {0, 1, 2, 3, 4, 5, 6}), (K_CHEAPEST, {0, 1, 2, 3, 4})])
def test_what_the_random_rules_can_pick(rule, reach):
    patterns = {"-" * day + "D" + "-" * (6 - day): 6 - day for day in range(7)}
    ward = day_ward([NO_DEMAND], (1, patterns))
    assert {patterns[plain_weeks(ward, rule, index)[0]] for index in range(100)} == reach


def test_equation_13():
    ward = day_ward([[1, 1, 0, 0, 0, 0, 0], [2, 3, 0, 0, 0, 0, 0]], (1, {"D-D----": 4}), (2, {"DDD----": 7}))
    roster = Roster(ward, ("D-D----", "DDD----"))
    assert roster.shortages == (("D", 1, 1, 1), ("D", 2, 1, 2))
    assert (roster.cost, roster.shortfall, roster.fitness) == (11, 3, 11 + 200 * 3)
    assert Run(ward).advance(1).fitness.tolist() == [611]


@pytest.mark.parametrize(("grade", "shortfall"), [(1, 0), (2, 0), (3, 1)])
def test_a_higher_grade_stands_in_for_a_lower_but_not_the_reverse(grade, shortfall):
    ward = day_ward([NO_DEMAND, [1, 0, 0, 0, 0, 0, 0], [1, 0, 0, 0, 0, 0, 0]], (grade, {MONDAY: 0}))
    assert Roster(ward, (MONDAY,)).shortfall == shortfall
    assert Run(ward).advance(1).shortfall.tolist() == [shortfall]


@pytest.mark.parametrize(("method", "share"), [("eda", 0.8), ("drift", 0.5)])
def test_the_wheel_weighs_one_over_one_plus_fitness(method, share):
    drawn = Counter()
    for seed in (1, 2):
        loop = Loop(outline_of(STRINGS["onemax"], Settings(method=method, population=2_000, seed=seed)).plan)
        loop.tell(loop.ask().with_costs(np.array([0, 3] * 1_000)))
        drawn.update(loop.selected.costs.tolist())
    assert drawn.total() == 4_000
    assert drawn[0] / 4_000 == pytest.approx(share, abs=0.025)
