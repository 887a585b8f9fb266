"""Rostering under working limits, held to a checker that shares no code with the solver."""

import json
import random
from datetime import date, timedelta

import pytest

from rotanet import InputError, Rota, Settings, load_period, load_ward, solve, solve_period
from rotanet.formats.limited import with_limits
from rotanet.formats.period_json import parse_json
from rotanet.problems.wards.periods.faults import limit_breaches
from rotanet.problems.wards.periods.weeks import PeriodWeek
from rotanet.problems.wards.preferences import cost_of
from rotanet.search.periods import solve_weeks
from support.rota_checker import broken_limits, missing_people

MONDAY = date(2027, 3, 1)
QUICK = Settings(generations=2, population=8, keep=3)


def period_of(nurses, wanted, days, start=MONDAY, limits="usual"):
    document = {
        "format": 3,
        "name": "Ward",
        "start": start.isoformat(),
        "shifts": list(wanted),
        "limits": limits,
        "relax": ["contract", "rest"],
        "demand": {shift: [[count] * days] for shift, count in wanted.items()},
        "nurses": [{"name": f"Nurse {at}", "grade": 1, **each} for at, each in enumerate(nurses)],
    }
    return parse_json(json.dumps(document))


def fixed(letters, first=1):
    return [{"day": day, "shift": each} for day, each in enumerate(letters, first) if each != " "]


def broken(nurse, row, start=MONDAY, **changes):
    leave = [start + timedelta(day - 1) for day in nurse.get("leave", [])]
    return broken_limits(row, start, before=nurse.get("last_week", ""), leave=leave, **changes)


def week_by_week(period, settings=QUICK):
    """With no exact pass at the end."""
    return Rota(tuple(result.roster for result in solve_weeks(period, settings, None, 10)))


def at_random(period, draw):
    """Any method chooses among the patterns, so any choice of them must hold the limits."""
    week, rosters = PeriodWeek.first(period), []
    while not week.is_past_the_end:
        ward = week.ward()
        weeks = [draw.choice(list(nurse.patterns)) for nurse in ward.nurses]
        rosters.append(week.worked(weeks))
        assert rosters[-1].costs == tuple(n.patterns[w] for n, w in zip(ward.nurses, weeks, strict=True))
        week = week.after(weeks)
    return Rota(tuple(rosters))


def random_nurse(draw, days, shifts):
    count, away = draw.randint(2, 6), draw.randint(1, days)
    contracts = [{"both": count}, {"days": count, "nights": count - 1}, {"nights": count}]
    leave = list(range(away, min(away + draw.choice([0, 1, 3, 9]), days + 1)))
    # Fixed shifts lie apart, so that they force no breach.
    days_set = [day for day in range(draw.randint(9, 20), days, 15) if {day, day + 1}.isdisjoint(leave)]
    return {
        "contract": draw.choice([*contracts, {"both": 4 * count - 3, "over": 28}]),
        "last_week": draw.choice(["-------", "--DDDDD", "---NNNN", "--NNN--", "-DD--N-"]),
        "leave": [day for day in leave if day > 1],
        "fixed": [{"day": day, "shift": draw.choice(shifts)} for day in days_set[: draw.randint(0, 2)]],
    }


@pytest.mark.parametrize(
    ("row", "changes", "limit"),
    [
        ("DDDDDDD", {}, "days"),
        ("N------", {"before": "---NNNN"}, "nights"),
        ("N-D----", {}, "rest"),
        ("-----D-------D" * 2, {}, "weekends"),
        ("N------", {"leave": [MONDAY + timedelta(1)]}, "rest_before_leave"),
        ("D-D----", {"days_off_together": True}, "days_off_together"),
        ("LE-----", {"no_quick_returns": True}, "no_quick_returns"),
    ],
)
def test_the_checker_finds_each_kind_of_breach(row, changes, limit):
    assert [name for name, _ in broken_limits(row, MONDAY, **changes)] == [limit]


@pytest.mark.parametrize("seed", [*range(10), 114])
def test_random_wards_hold_random_limits(seed):
    draw = random.Random(seed)
    start, days = MONDAY + timedelta(seed), draw.choice([28, 30, 35])
    changes = {
        "days": draw.choice([0, 3, 5, 6, 9]),
        "nights": draw.choice([0, 1, 3, 4]),
        "rest": draw.choice([0, 1, 2, 3]),
        "weekends": draw.choice([0, 2, 2, 3]),
        **{
            name: draw.random() < 0.6
            for name in ("rest_before_leave", "days_off_together", "no_quick_returns")
        },
    }
    text = ",".join(f"{k}={v}" for k, v in changes.items()).replace("True", "yes").replace("False", "no")
    shifts = "DLN" if seed % 4 == 0 else "DN"
    nurses = [random_nurse(draw, days, shifts) for _ in range(3)]
    period = period_of(nurses, dict.fromkeys(shifts, 1), days, start, text)
    for nurse, row in zip(nurses, at_random(period, draw).rows, strict=True):
        assert broken(nurse, row, start, **changes) == [], (nurse, row)
        assert all(row[each["day"] - 1] == each["shift"] for each in nurse["fixed"])
        assert all(row[day - 1] == "-" for day in nurse["leave"])


@pytest.mark.parametrize("seed", range(4))
def test_a_full_time_nurse_loses_no_shift_that_the_limits_allow(seed):
    nurses = [{"contract": {"both": 5}}] * 4
    for row in at_random(period_of(nurses, {"D": 1, "N": 1}, 56), random.Random(seed)).rows:
        assert (row.count("-"), broken({}, row)) == (16, [])


def test_a_range_holds_the_limits_and_its_minimum():
    nurses = [{"contract": {"both": 6, "least": 3}}] * 2
    for row in at_random(period_of(nurses, {"D": 1, "N": 1}, 35), random.Random(0)).rows:
        assert broken({}, row) == []
        assert max(row[first : first + 7].count("-") for first in range(0, 35, 7)) <= 4


def test_limits_come_before_a_contract_and_before_cover():
    rota = solve_period(period_of([{"contract": {"days": 7}}], {"D": 1}, 14), QUICK)
    assert (rota.rows[0].count("D"), rota.shortfall, broken({}, rota.rows[0])) == (12, 2, [])


def test_weekends_that_are_fixed_later_keep_this_one_free():
    nurse = {"contract": {"days": 4}, "fixed": [{"day": day, "shift": "D"} for day in (13, 20, 27)]}
    patterns = PeriodWeek.first(period_of([nurse], {"D": 1}, 28)).ward().nurses[0].patterns
    assert {week[5:] for week in patterns} == {"--"}


def test_fixed_days_stay_and_are_listed_and_their_breach_grows_no_longer():
    period = period_of([{"contract": {"nights": 5}, "fixed": fixed("NNNNN", 6)}], {"D": 0, "N": 1}, 14)
    rows = solve_period(period, QUICK).rows
    assert rows[0][3:12] == "--NNNNN--"
    assert [(each.limit, each.days) for each in limit_breaches(period, rows)] == [("nights", range(5, 10))]


@pytest.mark.parametrize("preset", ["paper", "thorough"])
@pytest.mark.parametrize("start", [MONDAY, MONDAY - timedelta(1)])
def test_one_week_does_not_strand_the_next(preset, start):
    away = [list(range(3 * at + 1, 3 * at + 1 + at % 3 * 3)) for at in range(16)]
    nurses = [{"contract": {"days": 4, "nights": 4}, "leave": leave} for leave in away]
    rows = week_by_week(
        period_of(nurses, {"D": 4, "N": 3}, 56, start), Settings(preset=preset, generations=100)
    ).rows
    assert missing_people(rows, {"D": [4] * 56, "N": [3] * 56}) == 0
    assert not any(broken(nurse, row, start) for nurse, row in zip(nurses, rows, strict=True))


def test_each_cost_of_looking_ahead_has_its_cause():
    ward = PeriodWeek.first(with_limits(load_period("quarter"), "usual")).ward()
    for nurse in ward.nurses[:8]:
        assert all(cost == cost_of(week, nurse.terms, ward.kinds) for week, cost in nurse.patterns.items())


def test_an_argument_sets_keeps_or_removes_the_limits():
    held, free = (
        period_of([{"contract": {"days": 7}}], {"D": 1}, 7, limits=each) for each in ("usual", "none")
    )

    def shifts(period, limits):
        return solve_period(period, QUICK, limits=limits).rows[0].count("D")

    assert [shifts(held, each) for each in (None, "none", "days=2")] == [6, 7, 5]
    assert [shifts(free, each) for each in (None, held.limits)] == [7, 6]
    with pytest.raises(InputError, match="not a working limit"):
        shifts(free, "weeks=2")


def test_a_week_with_contracts_takes_limits():
    ward = load_ward("01")
    for nurse, row in zip(ward.nurses, solve_period(with_limits(ward, "usual"), QUICK).rows, strict=True):
        assert broken_limits(row, MONDAY, before=nurse.terms.last_week or "") == []


def test_listed_patterns_are_filtered_or_the_nurse_is_named():
    def listing(patterns):
        nurses = [{"name": "Nurse A", "grade": 1, "patterns": patterns}]
        return parse_json(
            json.dumps(
                {"format": 1, "name": "W", "shifts": ["N"], "demand": {"N": [[1] * 7]}, "nurses": nurses}
            )
        )

    assert solve(with_limits(listing({"NNNNN--": 0, "NNNN---": 9}), "usual"), QUICK).roster.weeks == (
        "NNNN---",
    )
    with pytest.raises(InputError, match=r"Nurse A has no pattern .* 5 nights running"):
        with_limits(listing({"NNNNN--": 0}), "usual")
