"""F(i), equation 3."""

from itertools import product

import pytest

from rotanet.problems.wards.contracts import legal_weeks, most_weeks
from rotanet.problems.wards.terms import Contract, ShiftKinds, Terms

KINDS = ShiftKinds(("D", "N"), ("N",))


def weeks(last_week=None, kinds=KINDS, **contract):
    return legal_weeks(Terms(Contract(**contract), last_week=last_week), kinds)


def test_a_full_timer_works_five_days_or_four_nights():
    found = weeks(days=5, nights=4)
    assert len(set(found)) == len(found)
    assert [week.replace("-", "") for week in found] == ["DDDDD"] * 21 + ["NNNN"] * 35


def test_a_kind_of_week_left_out_is_not_offered():
    assert {week.replace("-", "") for week in weeks(nights=2)} == {"NN"}
    assert weeks() == []


def test_no_shifts_is_a_week_of_leave():
    assert weeks(days=0, nights=0) == ["-------"]


@pytest.mark.parametrize("shifts", range(8))
def test_a_combined_contract_has_every_mix_but_a_day_straight_after_a_night(shifts):
    every_week = map("".join, product("DN-", repeat=7))
    expected = [week for week in every_week if week.count("-") == 7 - shifts and "ND" not in week]
    assert sorted(weeks(both=shifts)) == sorted(expected)
    assert most_weeks(Contract(both=shifts), KINDS) >= len(expected)


def test_the_rest_rule_reaches_back_to_last_sunday():
    lost = set(weeks(days=1, nights=1)) - set(weeks("---NNNN", days=1, nights=1))
    assert lost == {"D------"}
    assert weeks("--NNNN-", days=1) == weeks(days=1)


def test_day_shifts_mix_freely():
    found = weeks(kinds=ShiftKinds(("E", "L", "N"), ("N",)), days=2)
    assert len(found) == 21 * 4
    assert {"EL-----", "LE-----"} < set(found)
