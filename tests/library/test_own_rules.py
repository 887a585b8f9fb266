"""Rules of the user's own: designed, written in Python, and put on trial."""

import pickle
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rotanet import InputError, Nurse, Run, Settings, Ward, load_ward, solve, try_rule
from rotanet.problems.wards.rules.designed import BAD_ON_PURPOSE, STARTING_POINTS, Sliders
from rotanet.problems.wards.rules.own import OwnRule
from support.wards import NO_DEMAND, day_ward, repeatable

SHORT = Settings(generations=3)
WEEKS = {"D------": 2, "-D-----": 3, "--D----": 0, "---N---": 4, "-----D-": 5, "----D--": 9}


@pytest.mark.parametrize(
    ("sliders", "week"),
    [
        ("cost=1", "--D----"),
        ("cost=-1", "----D--"),
        ("cost=1,shortages=4", "D------"),
        ("cost=1,overcover=3", "D------"),
        ("cost=1,senior=4", "-D-----"),
        ("nights=1", "---N---"),
        ("weekends=1", "-----D-"),
        ("late=1,weekends=-5", "----D--"),
        ("late=-1", "D------"),
    ],
)
def test_each_slider_does_what_it_says(sliders, week):
    demand = {"D": [[0, 1, 0, 0, 0, 0, 0], [1, 1, 0, 0, 0, 0, 0]], "N": [NO_DEMAND] * 2}
    ward = Ward("Ward", ("D", "N"), demand, (Nurse("Ann", 1, WEEKS),), nights=("N",))
    assert solve(ward, Settings(own=f"Mine:{sliders}", pins="1:5", generations=0)).roster.weeks == (week,)


def test_it_draws_from_as_many_best_weeks_as_it_is_told():
    ward = day_ward([NO_DEMAND], (1, {week.replace("N", "D"): cost for week, cost in WEEKS.items()}))
    settings = Settings(own="Mine:cost=-1,among=3", pins="1:5", generations=0)
    assert solve(ward, settings).roster.cost == 4


def test_own_rules_take_the_free_numbers():
    assert [rule.name for rule in Settings(own="A:;B:").rows[4:]] == ["A", "B"]
    assert Settings(preset="learner", own=["A:", "B:"]).in_use == (1, 2, 3, 4, 5, 6, 7, 8)
    assert Run(load_ward("tiny"), Settings(preset="learner", own="A:;B:;C:")).advance(2).counts.shape == (
        2,
        5,
        9,
        9,
    )


@repeatable
@given(
    st.text(st.sampled_from([*"\\;:,=ab <>&\"'{}%é"]), min_size=1, max_size=30).filter(
        lambda n: n == n.strip()
    )
)
def test_any_name_survives_a_link_and_a_cluster(name):
    settings = Settings(own=[OwnRule(name, Sliders(cost=-2)), "Other:among=3"])
    assert Settings.parse(settings.changes()) == settings == pickle.loads(pickle.dumps(settings))


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"own": "cost=1"}, "a name, a colon and its sliders"),
        ({"own": " :cost=1"}, "1 to 30 characters"),
        ({"own": "A\n1:"}, "control character"),
        ({"own": "A:speed=1"}, "'A' has no slider 'speed'"),
        ({"own": "A:cost=11"}, "in 'A', cost should be less than or equal to 10"),
        ({"own": "A:cost=0.5"}, "cost should be a whole number"),
        ({"own": "A:cost=__import__('os')"}, "cost should be a whole number"),
        ({"own": "A:cost=1,cost=2"}, "sets cost twice"),
        ({"own": "cover:"}, "already a rule called 'cover'"),
        ({"own": "A:;a:"}, "already a rule called 'a'"),
        ({"own": "A:;B:;C:;D:"}, "at most 3 rules of your own, not 4"),
        ({"own": "A:;B:", "rules": "5,6,7,8"}, "room for 1 of your own, not 2"),
        ({"own": 5}, "a function, or a design"),
    ],
)
def test_a_bad_design_is_refused_with_its_cause(given, cause):
    with pytest.raises(InputError, match=cause):
        Settings.parse(given)


def test_a_function_that_scores_as_contribution_does_gives_its_run():
    def copycat(choice):
        short = choice.need[choice.nurse.grade - 1 :] > 0
        return choice.works @ (np.array([8, 2, 1])[choice.nurse.grade - 1 :] @ short) - choice.costs

    ward, settings = load_ward("01"), Settings(generations=20)
    ours = Run(ward, settings.model_copy(update={"rules": (1, 2, 3)}), own=copycat).advance(21)
    assert np.array_equal(ours.counts, Run(ward, settings).advance(21).counts)


def changes_its_argument(choice):
    choice.costs[0] = 0


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda choice: 1 / 0, "raised ZeroDivisionError: division by zero"),
        (lambda choice: choice.shortages, r"returned the shape \(14,\). It must be \(6,\)"),
        (lambda choice: 3, r"returned the shape \(\)"),
        (lambda choice: None, "returned None"),
        (lambda choice: choice.weeks, "must return a number for each week"),
        (lambda choice: [[1], [1, 2]], "must return a number for each week"),
        (lambda choice: np.where(choice.costs > 2, np.nan, 0), "returned NaN for the week"),
        (lambda choice: [random.random() for _ in choice.weeks], "two answers to the same choice"),
        (changes_its_argument, "read-only"),
    ],
)
def test_a_faulty_function_is_named(function, cause):
    run = Run(load_ward("tiny"), SHORT, own=function)
    for _ in range(2):  # It stays failed, and never goes on with made-up picks.
        with pytest.raises(InputError, match=f"The rule {function.__name__}.*{cause}"):
            run.advance(1)


def test_ctrl_c_inside_a_function_stops_the_run():
    def interrupted(choice):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(load_ward("tiny"), SHORT, own=interrupted)


def test_a_planted_good_rule_is_found():
    """Only the planted rule knows the optimal weeks, which the two blind rules seldom hit together."""
    ward = load_ward("01")
    optimal = dict(
        zip((n.name for n in ward.nurses), solve(ward, Settings(method="exact")).roster.weeks, strict=True)
    )

    def oracle(choice):
        return np.array(choice.weeks) == optimal[choice.nurse.name]

    trial = try_rule(ward, oracle, Settings(generations=25, rules=[1, 2], population=60, keep=15), seeds=6)
    assert trial.verdict.startswith("oracle helped: over 6 seeds the cost fell by")
    assert trial.verdict.endswith("more than the 33% that drift alone would give.")


def test_the_starting_points_get_their_verdicts():
    def verdict(name):
        return try_rule(
            load_ward("01"), str(OwnRule(name, STARTING_POINTS[name])), Settings(generations=100)
        ).verdict

    assert verdict("Team player").startswith("Team player helped")
    assert verdict(BAD_ON_PURPOSE).startswith("Contrary was worse than useless")


def test_a_useless_rule_is_called_useless_and_a_copy_is_not_called_helpful():
    tiny, settings = load_ward("tiny"), Settings(generations=30, prior=1)
    assert try_rule(tiny, "Dear:cost=-5,shortages=-5", settings).verdict.startswith("Dear was useless here")
    copy = try_rule(tiny, "Copy:cost=1,shortages=8", settings.model_copy(update={"rules": (4,)}))
    assert copy.verdict.startswith("Copy made no clear difference")
    assert copy.use.side_of(0.5) == 0


def test_drift_alone_gives_a_rule_its_equal_share():
    ward, design = load_ward("tiny"), "Dear:cost=-5"
    runs = (Run(ward, Settings(method="drift", seed=seed), own=design).advance(40) for seed in range(100))
    assert np.mean([run.counts[..., 4].sum() / run.counts.sum() for run in runs]) == pytest.approx(
        0.2, abs=0.02
    )


def test_a_trial_needs_enough_seeds():
    with pytest.raises(InputError, match="5 seeds or more"):
        try_rule(load_ward("tiny"), "A:", SHORT, seeds=2)
