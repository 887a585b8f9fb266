"""Pins, and a network carried over from another week."""

from dataclasses import replace

import numpy as np
import pytest

from rotanet import InputError, Run, Settings, load_ward
from rotanet.search.carrying import carried_weights, match_nurses
from support.wards import NO_DEMAND, day_ward


def staffed(*nurses):
    ward = day_ward([NO_DEMAND] * 3, *((grade, {"D------": 0}) for _, grade in nurses))
    return replace(
        ward, nurses=tuple(replace(n, name=name) for n, (name, _) in zip(ward.nurses, nurses, strict=True))
    )


@pytest.mark.parametrize("method", ["eda", "cp", "drift"])
def test_a_pinned_nurse_has_one_rule_and_the_rest_are_free(method):
    history = Run(load_ward("01"), Settings(method=method, pins="9:3, 1:1")).advance(20)
    assert {(history.best(row).rules[0], history.best(row).rules[8]) for row in range(20)} == {(1, 3)}
    assert not history.probabilities[:, 8, :, [0, 1, 3]].any()
    assert history.probabilities[0, 9, 2].all()


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"pins": "9"}, "write a pin as nurse:rule"),
        ({"pins": "0:1"}, "write a pin as nurse:rule"),
        ({"pins": "2:1,2:3"}, "nurse 2 is pinned to two rules"),
        ({"pins": "2:1", "rules": "3,4"}, "rule 1, which is not in use"),
        ({"pins": "27:1"}, "Nurse 27 is pinned, but the ward has only 26"),
    ],
)
def test_a_bad_pin_is_named(values, cause):
    with pytest.raises(InputError, match=cause):
        Run(load_ward("01"), Settings.parse(values))


def test_nurses_match_by_name_and_grade_then_by_place_in_the_grade():
    last_week = staffed(("Ann", 1), ("Ben", 2), ("Cy", 2), ("Di", 2))
    this_week = staffed(("Eve", 1), ("Di", 2), ("Ann", 2), ("Flo", 3))
    assert match_nurses(this_week, last_week) == [0, 3, 3, None]


def test_a_carried_chance_is_half_learned_and_half_even():
    ward = staffed(("Ann", 1), ("Ben", 1))
    counts = np.zeros((2, 4, 4), int)
    counts[0, 0, 2] = counts[1, 2, 3] = 140
    weights = carried_weights(ward, ward, counts, np.array([[1, 1, 1, 1], [0, 0, 1, 1]]))
    assert (weights[0, 0] / weights[0, 0].sum()).tolist() == [0.125, 0.125, 0.625, 0.125]
    assert (weights[1] / weights[1].sum(axis=1, keepdims=True)).tolist() == [[0, 0, 0.25, 0.75]] * 4


def test_a_carried_run_starts_on_what_was_learned():
    ward = load_ward("01")
    learned = Run(ward).advance(101)[-1].counts.sum(axis=1).argmax(axis=1)
    first = Run(ward, carry=ward).advance(1)[0].counts.sum(axis=1)
    assert first[range(26), learned].mean() / 140 > 0.55
