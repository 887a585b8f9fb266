"""p(i,j): each factor of §1.1 alone."""

import pytest

from rotanet.problems.wards.preferences import charges
from rotanet.problems.wards.terms import Contract, Request, ShiftKinds, Terms

KINDS = ShiftKinds(("E", "D", "N"), ("N",))


def costs(week, **terms):
    return dict(charges(week, Terms(Contract(), **terms), KINDS))


@pytest.mark.parametrize(
    ("week", "expected"),
    [
        ("DDDDD--", {}),
        ("DD-DD--", {"lone shifts or lone days off": 1}),
        ("D-D-D--", {"lone shifts or lone days off": 4}),
        ("--DDDD-", {"split weekend": 1}),
        ("EEDDD--", {}),
        ("DDEEE--", {"an earlier shift straight after a later one": 2}),
        ("DDNN---", {"days and nights in one week": 2}),
        ("-DDDDDD", {"more than 5 working days in a row": 6}),
        ("DDDDDDD", {"more than 5 working days in a row": 12}),
    ],
)
def test_a_patterns_own_cost(week, expected):
    assert costs(week) == expected


@pytest.mark.parametrize(
    ("prefers", "week", "expected"),
    [
        ("days", "NNNN---", {"prefers days": 12}),
        ("days", "DDDDD--", {}),
        ("nights", "EEDDD--", {"prefers nights": 15}),
        ("nights", "NNNN---", {}),
    ],
)
def test_day_or_night_preference(prefers, week, expected):
    assert costs(week, prefers=prefers) == expected


@pytest.mark.parametrize(("strength", "cost"), [(1, 3), (2, 8), (3, 18), (4, 40), (5, 90)])
def test_a_request_costs_its_strength_only_when_refused(strength, cost):
    requests = (Request(0, "-", strength),)
    assert costs("DDDDD--", requests=requests) == {
        f"refused request to be off on Mon (strength {strength})": cost
    }
    assert costs("--DDDDD", requests=requests) == {}


def test_a_request_for_a_shift_is_refused_by_any_other():
    requests = (Request(1, "E", 1),)
    found = [sum(costs(week, requests=requests).values()) for week in ("EEE----", "DDD----", "--EEE--")]
    assert found == [0, 3, 3]


@pytest.mark.parametrize(
    ("last_week", "week", "expected"),
    [
        ("DDDDD--", "DDDDD--", {}),
        ("--DDDD-", "DDD----", {"a lone day where last week joins this one": 1}),
        ("DDDDD--", "D--DD--", {"a lone day where last week joins this one": 1}),
        ("-----DD", "EEE----", {"an earlier shift than last Sunday's": 2}),
        (
            "---NNNN",
            "-DDD---",
            {"a lone day where last week joins this one": 1, "only one day off after last week's nights": 2},
        ),
        (
            "--NNNN-",
            "DDD----",
            {"a lone day where last week joins this one": 1, "only one day off after last week's nights": 2},
        ),
        ("---NNNN", "--DDD--", {}),
        ("----DDD", "DD-----", {}),
        ("----DDD", "DDDD---", {"more than 5 working days in a row": 12}),
        ("DDDDDDD", "DD-----", {"more than 5 working days in a row": 12}),
        ("NNNN---", "NNNN---", {"nights two weeks running": 4}),
        ("--DDDDD", "--DDDDD", {"a whole weekend two weeks running": 2}),
    ],
)
def test_continuity_successive_days_and_rotation(last_week, week, expected):
    assert costs(week, last_week=last_week) == expected


def test_a_night_nurse_need_not_rotate():
    assert costs("NNNN---", last_week="NNNN---", prefers="nights") == {}


def test_factors_add_up_to_the_cap():
    def cost(*days_off):
        terms = Terms(Contract(), "nights", tuple(Request(day, "-", 4) for day in days_off))
        return sum(charge.cost for charge in charges("DD-DD--", terms, KINDS))

    assert [cost(0), cost(0, 1), cost(0, 1, 3)] == [1 + 12 + 40, 1 + 12 + 80, 100]
