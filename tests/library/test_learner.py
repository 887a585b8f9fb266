"""The learner preset and its two rules."""

import numpy as np
import pytest

from rotanet import Roster, Run, Settings, compare, load_ward
from rotanet.eda.stream import Stream
from rotanet.problems.wards.building import build
from rotanet.problems.wards.experience import FINE, Experience
from rotanet.search.explain.population import Replay
from rotanet.search.explain.turns import explain_building
from rotanet.study.outcome import likeliest_path
from rotanet.study.patterns import find_patterns
from support.wards import day_ward

RECALL, FORESIGHT = 5, 6
MONDAY, TUESDAY = "D------", "-D-----"
LEARNER = Settings(preset="learner")


def first_week(rule, guide_weeks, gap_price=200):
    """Monday and Tuesday each need one of two nurses, and the first would rather work Monday."""
    ward = day_ward([[1, 1, 0, 0, 0, 0, 0]], (1, {MONDAY: 0, TUESDAY: 3}), (1, {MONDAY: 0, TUESDAY: 9}))
    experience = Experience([Roster(ward, guide_weeks)], FINE * gap_price, FINE * 6)
    return next(build(ward, [rule, rule], LEARNER, Stream(1), experience)).week


@pytest.mark.parametrize("weeks", [(MONDAY, TUESDAY), (TUESDAY, MONDAY)])
def test_recall_copies_the_guide(weeks):
    assert first_week(RECALL, weeks) == weeks[0]


def test_foresight_fills_what_the_later_nurses_would_leave_if_the_price_is_worth_it():
    assert first_week(FORESIGHT, (MONDAY, MONDAY)) == TUESDAY
    assert first_week(FORESIGHT, (TUESDAY, TUESDAY)) == MONDAY
    assert first_week(FORESIGHT, (MONDAY, MONDAY), gap_price=1) == MONDAY


def test_the_preset_supplies_defaults_that_settings_override():
    assert (LEARNER.rules, LEARNER.prior, LEARNER.changes()) == (
        (1, 2, 3, 4, 5, 6),
        0.25,
        {"preset": "learner"},
    )
    assert Settings().model_copy(update={"preset": "learner"}) == LEARNER
    assert LEARNER.checked().model_copy(update={"preset": "paper"}) == Settings()
    bare = Settings(preset="learner", rules=[1, 2, 3, 4], prior=0).checked()
    assert bare.changes() == {"preset": "learner", "rules": "1,2,3,4", "prior": "0"}
    assert Settings(preset="learner", pins="3:6").pinned == {2: 6}


def test_it_reaches_the_optimum_and_so_do_its_two_rules_with_no_network():
    changes = {"learner": {}, "two rules": {"method": "cp", "rules": (5, 6)}, "six rules": {"method": "cp"}}
    variants = {name: LEARNER.model_copy(update={"generations": 700, **own}) for name, own in changes.items()}
    found = compare(["03", "15", "29", "41"], variants, seeds=1)
    learned, two_rules, six_rules = map(found.gaps, variants)
    assert min(learned.count(0), two_rules.count(0)) >= 3
    assert 3 * max(sum(learned), sum(two_rules)) < sum(six_rules)


@pytest.mark.parametrize("changes", [{}, {"prior": 0}, {"model": "independent"}])
def test_a_restart_evens_the_chances_and_keeps_the_best_roster(changes):
    history = Run(load_ward("tiny"), LEARNER.model_copy(update=changes)).advance(400)
    restarts = np.flatnonzero(~history.counts.any(axis=(1, 2, 3)))
    assert len(restarts) == 2
    assert history.probabilities[restarts[0], 1:] == pytest.approx(1 / 6)
    assert history.uncertainty[restarts[0]] == pytest.approx(np.log2(6))
    assert (np.diff(history.fitness) <= 0).all()


def test_every_new_roster_is_what_its_rules_built_from_the_generation_before():
    """So nothing improves a roster afterwards, and the explanation has the real numbers."""
    run = Replay(load_ward("01"), LEARNER)
    run.advance(30)
    experience = run.population().experience
    run.advance(1)
    population = run.population()
    assert len(population.newcomers()) == 100
    for member in population.newcomers()[::10]:
        roster = population.solution(member)
        turns = list(
            explain_building(roster.ward, roster.rules, LEARNER, population.stream(member), experience)
        )
        assert tuple(turn.week for turn in turns) == roster.weeks
        for best in (turn.candidates[0] for turn in turns if turn.rule == FORESIGHT):
            assert best.score == sum(best.gains) - best.cost


def test_pattern_finding_stays_quiet_without_selection():
    ward, drift = load_ward("tiny"), LEARNER.model_copy(update={"method": "drift"})
    runs = (Run(ward, drift.model_copy(update={"seed": seed})) for seed in range(1, 101))
    assert find_patterns([likeliest_path(run.advance(61)[-1], run.settings) for run in runs], drift) == []
