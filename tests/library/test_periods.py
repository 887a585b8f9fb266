"""Any run of days, rostered week by week."""

import csv
import json
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from statistics import pstdev

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from rotanet import InputError, Run, Settings, load_period, solve_period
from rotanet.bundled import path_of
from rotanet.bundled.generator import generate_quarter
from rotanet.formats.period_json import document_of, parse_json
from rotanet.formats.rota_table import rota_table
from rotanet.formats.tables import write_table
from rotanet.formats.ward_document import format_document
from rotanet.problems.wards.contracts import count_weeks
from rotanet.problems.wards.periods.comparison import compare
from rotanet.problems.wards.periods.rota import rota_of
from rotanet.problems.wards.periods.weeks import PeriodWeek
from rotanet.problems.wards.preferences import cost_of
from rotanet.sheets.writer import ward_table
from support.rotas import accepted
from support.wards import repeatable

EXACT = Settings(method="exact")


def period(nurses, days=14, start="Mon", wanted=(0, 0), **more):
    demand = {
        shift: [each if isinstance(each, list) else [each] * days]
        for shift, each in zip("DN", wanted, strict=True)
    }
    staff = [{"name": f"Nurse {place}", "grade": 1, **nurse} for place, nurse in enumerate(nurses)]
    document = {
        "format": 2,
        "name": "P",
        "start": start,
        "shifts": ["D", "N"],
        "demand": demand,
        "nurses": staff,
    }
    return parse_json(json.dumps(document | more))


def on(days, *wanted):
    return [int(day in wanted) for day in range(1, days + 1)]


@st.composite
def periods(draw, relaxed=True):
    days = draw(st.integers(1, 31))
    day, shift = st.integers(1, days), st.sampled_from("DN-")
    contracts = [
        {"both": 3},
        {"both": 5},
        {"days": 5, "nights": 4},
        {"days": 4},
        {"both": 13, "over": 28},
        {"days": 0},
    ]
    nurses = []
    for _ in range(draw(st.integers(1, 2))):
        marks = draw(st.dictionaries(day, st.sampled_from([*"DN-", "leave"]), max_size=8))
        nurses.append(
            {
                "contract": draw(st.sampled_from(contracts)),
                "last_week": draw(st.sampled_from([None, "---NNNN", "--DDDDD"])),
                "requests": draw(st.lists(st.fixed_dictionaries({"day": day, "shift": shift}), max_size=3)),
                "leave": [each for each, mark in marks.items() if mark == "leave"],
                "fixed": [{"day": each, "shift": mark} for each, mark in marks.items() if mark != "leave"],
            }
        )
    start = draw(st.sampled_from(["Mon", "Sun", "2026-04-01", "2026-08-01"]))
    try:
        return period(nurses, days, start, (1, 1), relax=["rest", "contract"] * relaxed)
    except InputError:
        assume(False)


def any_rota(data, whole):
    """Whatever weeks a search might choose."""
    week, rows = PeriodWeek.first(whole), [""] * len(whole.nurses)
    while not week.is_past_the_end:
        ward = week.ward()
        chosen = [data.draw(st.sampled_from(list(nurse.patterns))) for nurse in ward.nurses]
        for nurse, own in zip(ward.nurses, chosen, strict=True):
            assert nurse.patterns[own] == cost_of(own, nurse.terms, ward.kinds)
            assert nurse.terms.other_share or len(nurse.patterns) <= count_weeks(nurse.terms, ward.kinds)
        rows = [row + ward.kinds.in_order(own) for row, own in zip(rows, chosen, strict=True)]
        week = week.after(chosen)
    return rows


@settings(repeatable, max_examples=150)
@given(periods(), st.data())
def test_whatever_is_chosen_fixed_days_and_rest_hold_across_every_join(whole, data):
    for nurse, row in zip(whole.nurses, any_rota(data, whole), strict=True):
        fixed = {-1: (nurse.terms.last_week or "-")[-1], **dict(nurse.terms.fixed)}
        assert all(
            row[day] == shift
            for day, shift in (*nurse.terms.fixed, *((day, "-") for day in nurse.terms.leave))
        )
        for day, pair in enumerate(pairwise(fixed[-1] + row)):
            assert pair != ("N", "D") or {day - 1, day} <= fixed.keys()


@settings(repeatable, max_examples=150)
@given(periods(relaxed=False), st.data())
def test_with_no_rule_relaxed_every_whole_week_meets_a_weekly_contract(whole, data):
    for nurse, row in zip(whole.nurses, any_rota(data, whole), strict=True):
        for days in (week for week in whole.calendar.weeks if len(week) == nurse.over == 7):
            worked, contract = row[days.start : days.stop].replace("-", ""), nurse.terms.contract
            leave = sum(day in days for day in nurse.terms.leave)
            kinds = {"both": "DN", "days": "D", "nights": "N"}
            counts = [getattr(contract, kind) for kind, letters in kinds.items() if not worked.strip(letters)]
            assert len(worked) in [max(0, count - leave) for count in counts if count is not None]


@repeatable
@given(
    st.integers(1, 62),
    st.sampled_from(["Mon", "Wed", "Sun"]),
    st.sampled_from([(3, 7), (5, 7), (13, 28), (7, 14)]),
    st.data(),
)
def test_part_weeks_and_long_contracts_come_out_right_over_the_period(days, start, contract, data):
    shifts, over = contract
    whole = period([{"contract": {"both": shifts, "over": over}}] * 2, days, start)
    for row in any_rota(data, whole):
        assert abs(days - row.count("-") - Fraction(shifts * days, over)) < 1


def test_a_long_contract_makes_room_for_a_week_that_is_fixed():
    away = [{"day": day} for day in range(22, 29)]
    rota = solve_period(period([{"contract": {"both": 13, "over": 28}, "fixed": away}], 28), EXACT)
    assert (rota.totals[0].shifts, rota.rows[0][21:]) == (13, "-------")


def test_the_odd_shifts_do_not_all_fall_in_one_week():
    rota = solve_period(period([{"contract": {"days": 13, "over": 28}}] * 12, 28), EXACT)
    assert all(38 <= sum(map(sum, roster.cover["D"])) <= 40 for roster in rota.rosters)


def test_a_night_is_not_given_before_a_day_that_is_fixed_in_the_next_week():
    nurse = {"contract": {"both": 1}, "fixed": [{"day": 8, "shift": "D"}]}
    rota = solve_period(period([nurse], wanted=(0, on(14, 7))), EXACT)
    assert [(each.shift, each.day) for each in rota.shortages] == [("N", 6)]


def test_nor_a_day_after_the_night_that_the_last_week_ended_on():
    rota = solve_period(period([{"contract": {"both": 1}}], wanted=(on(14, 8), on(14, 7))), EXACT)
    assert (rota.rows[0][6], [(each.shift, each.day) for each in rota.shortages]) == ("N", [("D", 7)])


# Several rosters of these weeks tie. Which one HiGHS gives is not defined, but a seed's is.
SEEDED = Settings(generations=20)


def test_nights_are_evened_out():
    """Both dislike nights, but the second dislikes them more, and without a memory never gets one."""
    wishes = [{"day": day, "strength": 1} for day in range(3, 141, 14)]
    nurses = [{"contract": {"both": 1}}, {"contract": {"both": 1}, "requests": wishes}]
    whole = period(nurses, 140, wanted=(0, on(140, *range(3, 141, 14))))
    assert [own.nights for own in solve_period(replace(whole, evens_out=False), SEEDED).totals][1] == 0
    assert min(own.nights for own in solve_period(whole, SEEDED).totals) > 0


def test_weekends_are_evened_out():
    whole = period([{"contract": {"days": 1}}] * 3, 42, wanted=(on(42, *range(6, 43, 7)), 0))
    assert [own.weekends for own in solve_period(whole, SEEDED).totals] == [2, 2, 2]


def test_refusals_are_evened_out():
    def wishing(strength):
        return {
            "contract": {"days": 1},
            "requests": [{"day": day, "strength": strength} for day in range(3, 43, 7)],
        }

    whole = period([wishing(1), wishing(2)], 42, wanted=(on(42, *range(3, 43, 7)), 0))
    assert [len(own.refused) for own in solve_period(replace(whole, evens_out=False), EXACT).totals] == [6, 0]
    assert [len(own.refused) for own in solve_period(whole, EXACT).totals] == [5, 1]


@pytest.fixture(scope="module")
def quarter():
    return load_period("quarter")


def test_the_quarter_is_what_the_generator_writes_and_its_memory_spreads_the_nights(quarter):
    assert path_of("quarter").read_text("utf-8") == format_document(generate_quarter())
    quick = Settings(generations=40)
    spreads = [
        pstdev(own.nights for own in solve_period(replace(quarter, evens_out=each), quick).totals)
        for each in (True, False)
    ]
    assert spreads[0] < spreads[1]


def test_a_carried_network_is_the_one_that_the_week_before_ended_with(quarter):
    quick, first = Settings(generations=5), PeriodWeek.first(quarter)
    *_, last = Run(first.ward(), quick)
    *_, second = Run(first.after(last.best.weeks).ward(), quick, carry=last)
    carried = solve_period(quarter, quick, carry="previous")
    assert carried.rosters[1].weeks == second.best.weeks != solve_period(quarter, quick).rosters[1].weeks
    assert carried.rosters[1].fitness == second.best.fitness
    with pytest.raises(InputError, match="same rules"):
        Run(first.ward(), Settings(preset="learner"), carry=last)


@settings(repeatable, max_examples=40)
@given(periods())
def test_a_period_reads_back_the_same(whole):
    assert parse_json(format_document(document_of(whole))) == whole
    assume(whole.calendar.length >= 7)
    again = accepted(write_table(ward_table(whole), "csv"), finished="fill")
    assert (again.calendar, again.demand) == (whole.calendar, whole.demand)
    assert [replace(nurse, original=None) for nurse in again.nurses] == list(whole.nurses)


@pytest.mark.parametrize(
    ("nurse", "more", "cause"),
    [
        ({"leave": [15]}, {}, "a day must be a whole number from 1 to 14"),
        ({"leave": [2], "fixed": [{"day": 2, "shift": "D"}]}, {}, "two things fixed on Tue of week 1"),
        ({"fixed": [{"day": 7, "shift": "N"}, {"day": 8, "shift": "D"}]}, {}, "or relax the rule 'rest'"),
        (
            {"fixed": [{"day": day, "shift": "D"} for day in (8, 9, 10)]},
            {},
            "Nurse 0 in week 2: 3 shifts, on a contract of 2",
        ),
        ({"contract": [{"both": 2}] * 3}, {}, "contracts for 3 weeks, and there are 2"),
        ({"contract": {"both": 8}}, {}, "over 7 days has 0 to 7 shifts"),
        ({"original": "DD"}, {}, "original needs 14 letters"),
        ({"grade": 2}, {}, "the grade"),
        ({}, {"start": "1 March"}, "is not a first day"),
        ({}, {"demand": {"D": [[1] * 14], "N": [[1] * 7]}}, "same number of days"),
        ({}, {"days": 372}, "from 1 to 371"),
    ],
)
def test_a_bad_period_is_refused_with_its_cause(nurse, more, cause):
    with pytest.raises(InputError, match=cause):
        period([{"contract": {"both": 2}, **nurse}], **more)


def test_the_table_and_the_comparison():
    nurses = [
        {"name": "=Ann", "contract": {"both": 1}, "leave": [9], "requests": [{"day": 2, "strength": 2}]}
    ]
    whole = period([*nurses, {"contract": {"both": 1}}], 9, "2026-03-02", wanted=(on(9, 2, 8), 0))
    rota = rota_of(whole, ["-D-------", "-----N---"])
    rows = list(
        csv.reader(write_table(rota_table(whole, rota, "A test"), "csv").decode("utf-8-sig").splitlines())
    )
    assert rows[1][0] == "2026-03-02 to 2026-03-10"
    [ann] = [row for row in rows if row[0] == "'=Ann"]
    assert (ann[3], ann[10:14], ann[15]) == ("D", ["AL", "1", "0", "0"], "Tue 3 Mar off (strength 2)")
    other = rota_of(whole, ["-D-------", "-------D-"])
    assert compare(rota, other).sentence("before", "after") == (
        f"The preference cost is {rota.cost} before and {other.cost} after. Nurses missing: 1 before "
        "and 0 after. "
        "Nurse 1 moved, on 2 days in all."
    )
