"""A nurse's terms from the sheet to the rota: ranges, wishes against a shift, leave, sickness and habits."""

import json
import random
from dataclasses import replace
from datetime import date, timedelta
from pathlib import PurePosixPath

import pytest

import rotanet
from rotanet.files.loading import File, parse
from rotanet.formats.period_json import as_period, check_period, document_of, parse_json
from rotanet.formats.rota_table import rota_table
from rotanet.formats.tables import write_table
from rotanet.problems.wards.periods.allowances import allowances
from rotanet.problems.wards.periods.period import Calendar, Period, PeriodNurse
from rotanet.problems.wards.periods.rota import original_rota, rota_of
from rotanet.problems.wards.periods.weeks import PeriodWeek
from rotanet.problems.wards.terms import Contract, Request, Terms
from rotanet.problems.wards.working_limits import WorkingLimits
from rotanet.sheets.codes import is_contract, read_agreement, write_agreement
from rotanet.sheets.writer import ward_table
from rotanet_app.server.wards.drafts import apply_draft, draft_of
from support.rotas import accepted, parsed
from support.sheets import as_csv

MONDAY = date(2026, 3, 2)
QUICK = rotanet.Settings(generations=3, population=20, keep=5)


def dates(count):
    return [MONDAY + timedelta(day) for day in range(count)]


def ward(*nurses, days=28, wanted=1, shifts=("D",), start=MONDAY):
    staff = tuple(replace(each, name=f"Nurse {place}") for place, each in enumerate(nurses, 1))
    demand = dict.fromkeys(shifts, ((wanted,) * days,))
    period = Period("Elm", Calendar(start, days), shifts, demand, staff, nights=("N",) * ("N" in shifts))
    check_period(period)
    return period


def nurse(contract, over=7, **terms):
    return PeriodNurse("", 1, Terms(contract, **terms), over)


def worked(period):
    return [len(row.replace("-", "")) for row in rotanet.solve_period(period, QUICK).rows]


@pytest.mark.parametrize(
    ("texts", "contract", "over"),
    [
        ("at least 1;Min 1;min. 1;1+;1 or more;>= 1;minimum of 1 shift a week", Contract(both=7, least=1), 7),
        ("2-4;2 – 4;2 to 4 shifts;between 2 and 4;min 2, max 4;2-4 per week", Contract(both=4, least=2), 7),
        ("up to 3;max 3;at most 3;0-3;3 max;≤3", Contract(both=3, least=0), 7),
        ("2-3N;2 to 3 nights", Contract(nights=3, least=2), 7),
        ("2 to 5D/4N", Contract(5, 4, least=2), 7),
        ("8-12 in 4 weeks", Contract(both=12, least=8), 28),
        ("3-3;3", Contract(both=3), 7),
    ],
)
def test_the_ways_to_write_a_range(texts, contract, over):
    for text in texts.split(";"):
        agreement = read_agreement(text, Calendar(0, 28))
        assert agreement == (contract, over, ()), text
        assert read_agreement(write_agreement(agreement), Calendar(0, 28)) == agreement


@pytest.mark.parametrize("text", ["4-2", "2-9", "at least 8", "at least", "7-15", "up to lunch"])
def test_what_is_no_range(text):
    assert not is_contract(text)


@pytest.mark.parametrize("headings", [("Min", "Max"), ("min_shifts", "max_shifts"), ("Minimum", "Maximum")])
def test_min_and_max_columns(headings):
    rows = [["Name", *headings, *dates(14)], ["Ann", "2E+00", 4], ["Bo", 1, "n/a"], ["Cy", "", 3]]
    period = accepted(as_csv([*rows, [], ["Demand", "", "", *dates(14)], ["Day", "", "", *[1] * 14]]))
    assert [each.terms.contract for each in period.nurses] == [
        Contract(both=4, least=2),
        Contract(both=7, least=1),
        Contract(both=3, least=0),
    ]


def test_a_range_is_worked_as_far_as_cover_needs():
    flexible = nurse(Contract(both=4, least=2))
    assert worked(ward(flexible, wanted=0)) == [8]
    assert worked(ward(flexible, wanted=1)) == [16]
    assert [most for _, most in allowances(ward(flexible), 0)] == [4] * 4


@pytest.mark.parametrize("seed", range(12))
def test_no_rota_leaves_a_range(seed):
    """Any of the patterns will do, around fixed days and with part-weeks."""
    dice = random.Random(seed)
    over, least = dice.choice([(7, dice.randint(0, 3)), (28, dice.randint(0, 12))])
    most = max(least + dice.randint(1, 3), 2)
    fixed = tuple((day, "D") for day in sorted(dice.sample(range(28), 2)))
    period = ward(
        nurse(Contract(both=most, least=least), over, fixed=fixed),
        days=28 if over == 28 else 30,
        shifts=("D", "N"),
        start=MONDAY + timedelta(dice.randrange(7)),
    )
    for extreme in (min, max):
        week, counts = PeriodWeek.first(period), []
        while not week.is_past_the_end:
            pattern = extreme(week.ward().nurses[0].patterns, key=lambda each: each.count("-"))
            counts.append((len(period.calendar.weeks[week.index]), 7 - pattern.count("-")))
            week = week.after([pattern])
        spans = counts if over == 7 else [(28, sum(count for _, count in counts))]
        assert all(least * (days == over) <= count <= most for days, count in spans)


def test_an_open_range_keeps_within_the_limit_on_patterns():
    period = ward(nurse(Contract(both=7, least=1)), days=7, shifts=("E", "D", "L", "T", "N"))
    assert 1_000 < len(PeriodWeek.first(period).ward().nurses[0].patterns) <= 20_000


@pytest.mark.parametrize(
    ("cell", "unwanted", "strength"),
    [
        ("not N", "N", 1),
        ("No nights", "N", 1),
        ("avoid early", "E", 1),
        ("not L?4", "L", 4),
        ("no lates (3)", "L", 3),
        ("no days?2", "EL", 2),
        ("can't do nights", "N", 5),
    ],
)
def test_a_wish_against_a_shift(cell, unwanted, strength):
    demand = [[shift, "", *[1] * 14] for shift in ("Early", "Late", "Night")]
    content = as_csv([["Name", "Contract", *dates(14)], ["Ann", 4, "", cell], ["Bo", 4], *demand])
    period, wishes = accepted(content), tuple(Request(1, shift, strength, True) for shift in unwanted)
    assert (period.nurses[0].terms.requests, period.nurses[0].terms.leave) == (wishes, ())
    assert not parsed(content).proposal.open_questions
    draft = draft_of(period)
    draft.nurses[0].cells["2"] = cell
    assert apply_draft(period, draft).nurses[0].terms.requests == wishes


def test_only_the_unwanted_shift_refuses_the_wish_and_costs():
    wish = Request(8, "N", 3, against=True)
    wishing, plain = (
        ward(nurse(Contract(both=1), requests=own), days=14, shifts=("D", "N")) for own in ((wish,), ())
    )
    for shift, refused, cost in (("N", (wish,), 18), ("D", (), 0), ("-", (), 0)):
        rows = [f"--------{shift}-----"]
        rota = rota_of(wishing, rows)
        assert (rota.totals[0].refused, rota.cost - rota_of(plain, rows).cost) == (refused, cost)


@pytest.mark.parametrize("first", range(7, 14))
@pytest.mark.parametrize(("shifts", "over"), [(3, 7), (5, 7), (2, 7), (8, 28), (12, 28)])
def test_a_week_of_holiday_takes_one_weeks_shifts_wherever_it_starts(first, shifts, over):
    period = ward(nurse(Contract(both=shifts), over, leave=tuple(range(first, first + 7))), wanted=0)
    due = 3 * shifts * 7 // over
    assert worked(period) == [due] == [sum(most for _, most in allowances(period, 0))]


def test_a_finished_rota_that_gave_a_shift_for_every_day_of_leave_still_opens():
    days = tuple((day, "-") for day in (0, 1, 2, 10, 11, 12, 13))
    assert worked(ward(nurse(Contract(both=3), leave=tuple(range(3, 10)), fixed=days), days=14)) == [0]


ROTA = {
    "Ann": (6, "DD.DD..DD.DD.."),
    "Bo": (5, "NNN....NNN...."),
    "Cy": (6, "..D..DD...NNNN"),
    "Di": (5, "...NNNN..D..DD"),
}


def finished(days=14):
    rows = [[name, band, *(each.strip(".") for each in row)] for name, (band, row) in ROTA.items()]
    demand = [["Demand", "", *dates(days)], ["Day", "", *[1] * days], ["Night", "", *[1] * days]]
    key = [["Key"], ["D", "Day 08:00-16:00"], ["N", "Night 20:00-08:00"]]
    return as_csv([["Name", "Band", *dates(days)], *rows, [], *demand, [], *key])


def test_rostering_afresh_keeps_days_only_nights_only_bands_and_hours():
    period = accepted(finished(), finished="afresh")
    rota = rotanet.solve_period(period, QUICK)
    assert [set(row) - {"-"} for row in rota.rows[:2]] == [{"D"}, {"N"}]
    assert period.nurses[2].by_week[0].both
    assert [period.grade_names[each.grade - 1] for each in period.nurses] == ["Band 6", "Band 5"] * 2
    assert period.demand["D"][0] == (0,) * 14  # A Band 5 has some days alone.
    assert period.shift_hours == {"D": 8, "N": 12}
    free = accepted(finished(), finished="afresh", doubts={"only days or nights": False})
    assert free.nurses[0].terms.contract == Contract(both=4)


def test_rostering_afresh_gives_each_nurse_the_hours_of_the_original():
    period = accepted(finished(), finished="afresh")

    def hours(rota):
        return [sum(period.shift_hours.get(shift, 0) for shift in row) for row in rota.rows]

    assert hours(rotanet.solve_period(period, QUICK)) == hours(original_rota(period))


def test_filling_keeps_days_only_and_nights_only():
    period = accepted(finished(), finished="fill")
    assert [each.terms.contract for each in period.nurses[:2]] == [Contract(days=4), Contract(nights=3)]


def test_a_rotas_export_shows_the_bands_and_reads_back():
    period = replace(accepted(finished()), limits=WorkingLimits(days=5))
    content = write_table(rota_table(period, original_rota(period), "A test"), "csv")
    assert b"Ann,Band 6," in content
    back = accepted(content)
    for name in ("limits", "shift_hours", "grade_names", "demand"):
        assert getattr(back, name) == getattr(period, name)
    assert [each.grade for each in back.nurses] == [1, 2, 1, 2]


def with_everything():
    wishes = (Request(1, "N", 3, True), Request(1, "D", 1))
    nurses = (
        replace(nurse(Contract(both=4, least=2), requests=wishes, leave=(3, 4)), sick=(4,)),
        nurse(Contract(nights=6, least=0), 14),
        replace(nurse(Contract()), by_week=(Contract(both=7, least=1), Contract(both=3))),
    )
    period = ward(*nurses, days=14, shifts=("D", "N"))
    return replace(period, limits=WorkingLimits(nights=3), shift_hours={"D": 7.5, "N": 10})


def test_files_sheets_and_the_editor_keep_it_all():
    period = with_everything()
    document = document_of(period)
    assert (document["format"], parse_json(json.dumps(document))) == (3, period)
    for form in ("csv", "xlsx"):
        file = File(PurePosixPath(f"elm.{form}"), write_table(ward_table(period), form))
        assert parse([file], None).result(accept=False) == period
    assert draft_of(period).nurses[0].cells["5"] == "SICK"
    assert replace(apply_draft(period, draft_of(period)), demand=period.demand) == period


def test_one_week_can_be_edited_to_have_them():
    week = rotanet.load_ward("01")
    draft = draft_of(week)
    draft.nurses[0].cells |= {"contract": "1-3", "Mon": "not N?2", "Tue": "sick"}
    edited = as_period(apply_draft(week, draft)).nurses[0]
    assert (edited.terms.contract, edited.sick) == (Contract(both=3, least=1), (1,))
    assert Request(0, "N", 2, True) in edited.terms.requests


def test_sickness_is_told_from_leave_unless_the_reading_says_otherwise():
    rows = [["Name", "Contract", *dates(14)], ["Ann", 4, "AL", "Off sick", "S"], ["Bo", 4]]
    content = as_csv([*rows, ["Day", "", *[1] * 14], [], ["Key"], ["S", "Sickness"]])
    assert (accepted(content).nurses[0].terms.leave, accepted(content).nurses[0].sick) == ((0, 1, 2), (1, 2))
    assert accepted(content, codes={"S": "AL"}).nurses[0].sick == (1,)


def test_a_slip_in_the_limits_row_is_a_fault():
    rows = [
        ["Limits", "usual,dayz=5"],
        [],
        ["Name", "Contract", *dates(14)],
        ["Ann", 4],
        ["Day", "", *[1] * 14],
    ]
    with pytest.raises(rotanet.InputError, match=r"Row 1.*'dayz' is not a working limit"):
        accepted(as_csv(rows))
