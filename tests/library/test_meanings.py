"""What a sheet's codes mean: each rule's example, and the kinds of code that are easily misread."""

from datetime import date, timedelta

import pytest

from rotanet.sheets.propose.meanings import CODE_RULES
from support.rotas import accepted, parsed
from support.sheets import as_csv

DAYS = [date(2026, 3, 2) + timedelta(day) for day in range(21)]


def sheet(example):
    """A nurse's codes, then labels of demand and entries of the key, with semicolons between."""
    days, *below = example.split("; ")
    demand = [[label, "", *[1] * len(DAYS)] for label in below if "=" not in label]
    key = [entry.split(" = ") for entry in below if "=" in entry]
    nurses = [["Nurse A", 4, *days.split(",")], ["Nurse B", 4]]
    return as_csv([["Name", "Contract", *DAYS], *nurses, *demand, *[["Key"]] * bool(key), *key])


def questions(example, **answers):
    return [each for each in parsed(sheet(example), **answers).proposal.questions if each.topic == "codes"]


@pytest.mark.parametrize("rule", CODE_RULES, ids=lambda rule: rule.name)
def test_each_rule_decides_its_example(rule):
    example, meaning = rule.example.split(" -> ")
    first = questions(example)[0]
    assert (first.answer, first.is_open) == (meaning, not rule.is_sure)
    assert first.text.endswith(rule.sentence)


@pytest.mark.parametrize(
    ("codes", "meaning"),
    [
        ("S/D,C/L,s.d.,U/L,B/H,P.H.,LWP,LSL,FMLA,E/L,RTT,Mat/L,Study day,Holiday,Lieu day", "AL"),
        ("Sick day,sick,Off sick,Sickness,Sick leave,Krank", "SICK"),
        (
            "R/D,W/O,R.D.O.,ADO,N/A,Non-working day,Not working,Rest day,Day off,Day-off,Off day,Zero day",
            "OFF",
        ),
    ],
)
def test_time_away_is_no_shift(codes, meaning):
    for below in ("", "; Day; Night"):
        *away, day = questions(f"{codes},D{below}")
        assert ({each.answer for each in away}, day.answer) == ({meaning}, "D")


@pytest.mark.parametrize(
    ("codes", "meanings"),
    [
        ("F,S,N", "F S N"),
        ("M,T,N,D", "M T N OFF"),
        ("M,A,N,L", "M A N AL"),
        ("E,L,E/L", "E L E"),
        ("R,R,R,V,R,W,W", "D AL OFF"),
    ],
)
def test_a_letter_is_read_by_its_company(codes, meanings):
    assert " ".join(each.answer for each in questions(codes)) == meanings


@pytest.mark.parametrize(
    "codes",
    [
        "Short day,Extended day",
        "Night,Long night",
        "Day,Long day",
        "07:00-15:00,07:00-13:00",
        "07:00-15:00,07:30-15:30",
        "A,B; A = Early 7-15; B = Early 6-14",
    ],
)
def test_different_shifts_stay_apart_or_are_asked_about(codes):
    period = accepted(sheet(codes))
    assert len(set(map(period.shift_name, period.shifts))) == 2
    first, second = questions(f"{codes}; Early 07:00-15:00; Day; Night")
    assert first.answer != second.answer or first.is_open or second.is_open


@pytest.mark.parametrize(
    "codes", ["Late,Afternoon", "D,Day ICU", "Early night,Late night", "Q,Z; Q = Day; Z = Day"]
)
def test_two_codes_never_silently_become_one_shift(codes):
    first, second = questions(codes)
    assert first.answer == second.answer
    assert second.is_open
    assert "Another code is read as the same shift" in second.text


@pytest.mark.parametrize(
    ("example", "meaning"),
    [
        ("N; N = Days off", "N"),
        ("D; D = Nights", "D"),
        ("AL; AL = Day", "AL"),
        ("Night; Night = Off", "N"),
        ("L; L = Leave", "AL"),
        ("OFF; OFF = Office 9-5", "D"),
        ("Q; Q = Night, with a rest", "OFF"),
    ],
)
def test_a_key_at_odds_with_its_code_is_a_question(example, meaning):
    [question] = questions(example)
    assert (question.answer, question.is_open) == (meaning, True)


def test_too_many_kinds_of_shift_are_folded_by_time_of_day():
    times = [
        f"{start:02}:00-{(start + 8) % 24:02}:{end}" for start in (6, 7, 13, 14, 21, 22) for end in (15, 30)
    ]
    assert [(each.answer, each.is_open) for each in questions(",".join(times))] == [
        (letter, True) for letter in "EEEELLLLNNNN"
    ]
    assert len({each.answer for each in questions(",".join([*"BCFGIJQTYZ", "Night"]))}) == 10


def test_shifts_are_folded_if_a_nurse_would_have_too_many_weeks():
    assert accepted(sheet("6-14,7-15,7-14,13-21,14-22,15-23,21-7")).shifts == ("E", "L", "N")


@pytest.mark.parametrize("codes", ["A,A,A,M,N", "P,P,A,N", "TW,LD,LN", "S,S,F,N", "Short day,Day,7-19,Q"])
def test_a_proposal_given_back_makes_the_same_ward(codes):
    answers = {each.subject: each.answer for each in questions(codes)}
    assert accepted(sheet(codes), codes=answers) == accepted(sheet(codes))


@pytest.mark.parametrize("codes", ["AL,AL", "AL,N"])
def test_next_months_sheet_keeps_the_wards_shifts(codes):
    saved = parsed(sheet("A,A,M,N")).proposal.reading.model_dump()
    period = accepted(sheet(codes), **saved)
    assert (period.shifts, period.nights, period.shift_name("M")) == (("M", "A", "N"), ("N",), "Early")
    assert accepted(sheet(f"{codes}; Night"), **saved).shifts == ("N",)


def test_a_new_code_does_not_take_a_saved_shifts_letter():
    saved = parsed(sheet("Early,Day")).proposal.reading.model_dump()
    period = accepted(sheet("Extended day,Day"), **saved)
    assert sorted(map(period.shift_name, period.shifts)) == ["Day", "Early", "Extended day"]
