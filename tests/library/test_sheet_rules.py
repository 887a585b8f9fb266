"""Each rule of the sheet reader decides its own example, and each doubt is asked."""

from datetime import date, timedelta

import pytest

from rotanet import InputError
from rotanet.sheets.account import summary
from rotanet.sheets.find.columns import COLUMN_RULES, LAYOUT_RULES
from rotanet.sheets.find.lines import ENTRY_RULES, LINE_RULES
from rotanet.sheets.find.sides import SIDE_RULES
from rotanet.sheets.rules import first_fit
from support.rotas import APRIL, accepted, grid, parsed, turned, worked
from support.sheets import WEEK, as_csv, as_xlsx

DAYS = ",".join(str(date(2027, 3, 1) + timedelta(day)) for day in range(7))
ROTA = "Ann Lee,D,D,OFF,OFF,N,N,OFF/Bo Chen,OFF,OFF,D,D,D,OFF,N"
ROTA += "/Cy Diaz,N,N,OFF,OFF,OFF,D,D/Di Rao,D,OFF,N,N,OFF,OFF,OFF"
FINISHED = f"Name,DAYS/{ROTA}"
LIST = "Name,Date,Shift/Ann Lee,2027-03-01,D/Bo Chen,2027-03-01,N"


def rows(text):
    text = text.replace("ROTA", ROTA).replace("WEEKDAYS", ",".join(WEEK)).replace("DAYS", DAYS)
    return [line.split(",") for line in text.split("/")]


def read(*sheets, **answers):
    return parsed(as_xlsx(*map(rows, sheets)), **answers)


def tables(*sheets):
    return [table for found in read(*sheets).proposal.sheets for table in found.tables]


def beside(column):
    return "/".join(map(",".join, zip(FINISHED.split("/"), column.split(","), strict=True)))


def examples(rules):
    return pytest.mark.parametrize("rule", rules, ids=lambda rule: rule.name)


@examples(LINE_RULES)
def test_a_line(rule):
    stands_alone = rule.example.startswith(("Name,", "Nurse,", "Shift,"))
    [table] = tables(rule.example if stands_alone else f"{FINISHED}/{rule.example}")
    assert rule in list(table.rules.values())[0 if stands_alone else 4 :]


@examples(ENTRY_RULES)
def test_a_line_of_a_list(rule):
    assert list(tables(f"{LIST}/{rule.example}")[0].rules.values())[-1] is rule


@examples(COLUMN_RULES)
def test_a_column(rule):
    sheet = beside(rule.example)
    if "Ann Lee" in rule.example:
        assert tables(FINISHED.replace("Name", rule.example.split(",")[0]))[0].columns[0] is rule
        return
    if "unread" in rule.name:
        sheet = sheet.replace("DAYS", "qa,qb,qc,qd,qe,qf,qg")
    pointed = {"Part 1": {"names": "A2", "days": "B1", "shifts": "B2"}} if "qa" in sheet else {}
    assert read(sheet, pointed=pointed).proposal.sheets[0].tables[0].columns[8] is rule


@examples(LAYOUT_RULES)
def test_a_layout(rule):
    assert first_fit(LAYOUT_RULES, tables(rule.example)[0]) is rule


@examples(SIDE_RULES)
def test_a_second_table(rule):
    both = read(
        FINISHED.replace("DAYS", "WEEKDAYS") if "WEEKDAYS" in rule.example else FINISHED, rule.example
    )
    period = both.result(accept=True)
    assert (len(period.nurses), period.calendar.length) == (4 + (rule.verdict == "kept"), 7)
    assert any(rule.sentence in each for each in both.notices) == (rule.verdict != "kept")
    assert any(rule.sentence in each.text for each in both.open_questions) == (rule.verdict == "doubtful")


def doubts(*sheets, **answers):
    return [each.text for each in read(*sheets, **answers).open_questions if each.topic == "doubts"]


@pytest.mark.parametrize(
    "sheet",
    [
        FINISHED,
        f"{FINISHED}/Total,3,2,2,2,2,2,2",
        f"{FINISHED}/Bank,,D/Total,3,3,2,2,2,2,2",
        beside("Nights,2,1,2,2"),
        beside("Days off,3,3,3,4"),
        beside("Total,48,48,48,36"),
    ],
)
def test_a_sound_rota_raises_no_doubt(sheet):
    assert doubts(sheet) == []


@pytest.mark.parametrize(
    ("sheet", "doubt"),
    [
        (f"{FINISHED}/Total,3,2,2,3,2,2,2", "column E, has 3 where we count 2."),
        (beside("Nights,2,1,3,2"), "total 'Nights' disagrees"),
        (f"{FINISHED}/Flo Orr,D,D,D,D,D,D,D", "'Flo Orr' works every day"),
        (f"{FINISHED}/Flo Orr,OFF,OFF,OFF,OFF,OFF,OFF,OFF", "'Flo Orr' never works"),
        (f"{FINISHED}/Friday,D,D,OFF", "'Friday' looks like a day"),
        (f"{FINISHED}/Night staff,D,D,OFF", "'Night staff' looks like a heading"),
        (f"{FINISHED}/20:00-21:30,D,D,OFF", "'20:00-21:30' looks like a shift"),
        (f"{FINISHED}/[Flo Orr],D,D,OFF", "looks like part of a formula or a list"),
        (f"{FINISHED}/These are the swaps,D,D,OFF", "looks like a sentence"),
        (f"{FINISHED}//,D,D,N,N", "It holds shifts, but has no name"),
        (f"{FINISHED}/Ann Lee,N,N,OFF", "An earlier nurse is also called Ann Lee"),
        (beside(",,N,,"), "holds 'N', but lies outside what was read"),
        (beside("2027-03-07,D,OFF,OFF,OFF"), "repeats an earlier day"),
        (f"Name,{DAYS.replace('03-03', '03-30')}/ROTA", "nothing is headed Wed 3 Mar"),
        (f"Name,DAYS/,{','.join(WEEK[1:] + WEEK[:1])}/ROTA", "the weekday does not fit the date"),
        (f"{LIST}/Cy Diaz,soon,D", "row 4 was left out"),
    ],
)
def test_a_doubt_is_asked(sheet, doubt):
    assert doubt in " ".join(doubts(sheet))


def test_shifts_past_the_months_end_are_a_doubt():
    content = as_csv([["April 2026"], ["Name", *range(1, 32)], *([*row, "D"] for row in grid(APRIL)[1:])])
    assert any("lies outside what was read" in each.text for each in parsed(content).open_questions)


def test_a_doubt_can_be_answered_either_way():
    sheet = f"{FINISHED}//Blue wing/Friday,D,D,OFF/Total,9,9,9"
    answers = {"nurse Blue wing": True, "nurse Friday": False}
    assert [each.name for each in read(sheet, doubts=answers).result(accept=True).nurses][4:] == ["Blue wing"]
    [text] = doubts(sheet := beside(",,N,,"))
    with pytest.raises(InputError, match="lies outside what was read"):
        read(sheet, doubts={text: False}).result(accept=True)


def test_a_reading_of_format_1_gets_its_doubts_as_notices():
    old = read(beside(",,N,,"), format=1, finished="keep")
    assert len(old.result().nurses) == 4
    assert any("lies outside what was read" in each for each in old.notices)


def test_a_sheet_that_cannot_be_read_with_the_rota_is_left_out():
    later = FINISHED.replace("DAYS", DAYS.replace("-03-", "-09-"))
    assert "could be read only without 'Part 2'" in doubts(FINISHED, later)[0]


def test_an_empty_column_of_names_is_passed_over():
    sheet = "/".join(
        f"{'' if place else 'Name'},{line.replace('Name', '')}"
        for place, line in enumerate(FINISHED.split("/"))
    )
    assert read(sheet).proposal.nurses == ["Ann Lee", "Bo Chen", "Cy Diaz", "Di Rao"]
    nameless = "/".join(["Name,DAYS", *(line[line.index(",") :] for line in ROTA.split("/"))])
    assert read(nameless).proposal.nurses == ["Row 2", "Row 3", "Row 4", "Row 5"]
    assert "looks like a line with no name" in doubts(nameless)[0]


def test_every_filled_cell_is_accounted_for():
    account = read(
        f"March/{beside('Room,Oak,Elm,Oak,Ash')}/Flo Orr,AL,D,D/Night,1,1,1,1,1,1,1"
    ).proposal.account
    assert summary(account) == (
        "Of its 58 filled cells: 5 names, 7 days, 17 shifts, 1 day of leave, 13 days off, 8 cells of demand, "
        "3 headings and parts of the key, 4 left out."
    )


def in_no_language(days):
    lines = grid(days, lambda day: f"q{'abcdefg'[day.weekday()]}z", {"D": "ᚠ", "N": "ᚢ", "-": ""}, "ᚦ")
    return [["ᚨᚨ", *[""] * (len(days) + 1)], *(["ᚱ", *line] for line in lines)]


@pytest.mark.parametrize(
    ("write", "pointed"),
    [
        (list, {"names": "B3", "days": "C2", "shifts": "C3"}),
        (list, {"names": "B3:B7", "days": "C2:AF2", "shifts": "C3:AF7"}),
        (turned, {"names": "C2", "days": "B3", "shifts": "C3"}),
        (turned, {"names": "C2:G2", "days": "B3:B32", "shifts": "C3:G32"}),
    ],
)
def test_pointing_rescues_a_grid_and_suits_next_month(write, pointed):
    first = parsed(as_csv(write(in_no_language(APRIL))), pointed={"": pointed}, codes={"ᚠ": "D", "ᚢ": "N"})
    assert {each.name: each.original for each in first.result(accept=True).nurses} == worked(APRIL)
    may = [APRIL[-1] + timedelta(day) for day in range(1, 32)]
    again = accepted(as_xlsx(write(in_no_language(may))), **first.proposal.reading.model_dump())
    assert {each.name: each.original for each in again.nurses} == worked(may)


def test_pointing_at_names_in_the_cells():
    sheet = ",qa,qb,qc,qd,qe,qf,qg/ᚠ,Ann,Ann,Bo,Bo,Bo,Ann,Cy/ᚢ,Cy,Cy,,Ann,Cy,Bo,Bo"
    period = read(
        sheet, pointed={"Part 1": {"names": "B2", "days": "B1", "shifts": "A2"}}, codes={"ᚠ": "D", "ᚢ": "N"}
    )
    assert [each.original for each in period.result(accept=True).nurses] == ["DD-N-D-", "--DDDNN", "NN--N-D"]


def test_pointing_at_a_list():
    sheet = "qa,qb,qc,qd/Oak,Ann,2027-03-01,D/Elm,Bo,2027-03-01,N/Oak,Ann,2027-03-02,N"
    listed = read(sheet, pointed={"Part 1": {"names": "B2", "days": "C2", "shifts": "D2"}})
    assert {each.name: each.original for each in listed.result(accept=True).nurses} == {
        "Ann": "DN",
        "Bo": "N-",
    }


def test_a_guess_between_two_columns_of_names_is_a_doubt():
    days = [date(2027, 3, 1) + timedelta(day) for day in range(4)]
    entries = [f"{room},{name},{day},Night" for day in days for room, name in (("Oak", "Ann"), ("Elm", "Bo"))]
    assert "so the names were taken from" in doubts("/".join(["qa,qb,Date,Shift", *entries]))[0]


def test_a_range_leaves_out_what_lies_beyond_it():
    some = read(FINISHED, pointed={"Part 1": {"names": "A2:A4", "days": "B1", "shifts": "B2"}})
    assert (len(some.proposal.nurses), some.proposal.reading.pointed["Part 1"].names) == (3, "A2:A4")


def test_pointing_that_makes_no_grid_says_so():
    with pytest.raises(InputError, match="make no grid"):
        read(FINISHED, pointed={"Part 1": {"names": "A1", "days": "A1", "shifts": "A1"}}).result()


def shifts_by_name(sheet, **answers):
    return {each.name: each.original for each in read(sheet, **answers).result(accept=True).nurses}


SUNDAYS = [str(date(2027, 3, 7) + timedelta(7 * week)) for week in range(5)]


def test_duties_that_come_once_a_week():
    pairs = ["Ann,Bo", "Bo,Cy", "Cy,Ann", "Ann,Cy", "Bo,Ann"]
    sheet = "/".join(["Date,Early,Night", *map(",".join, zip(SUNDAYS, pairs, strict=True))])
    assert shifts_by_name(sheet)["Ann"] == "------".join("E-NEN")


def test_hours_by_the_week_are_no_more_of_the_rota():
    both = read(FINISHED, f"Name,{','.join(SUNDAYS)}/Ann Lee,48,36,48,36,36/Bo Chen,36,48,36,48,48")
    assert both.result(accept=True).calendar.length == 7


def test_many_names_are_names_though_one_holds_two_posts():
    names = ["Alba", "Bert", "Cleo", "Dirk", "Edna", "Finn", "Gita", "Hugo"]
    sheet = f",DAYS/Triage,{','.join(names[:7])}/Resus,{','.join(names[:6])},Hugo"
    assert read(sheet).proposal.nurses == names


def test_two_full_names_in_a_cell_are_two_nurses():
    sheet = [
        ["", *WEEK],
        ["Early", "Ann Lee, Bo Chen", "Cy Diaz, Di Rao"],
        ["Night", "Flo Orr, Jo Ito", "Mo Ng, Vi Ek"],
    ]
    assert len(parsed(as_csv(sheet)).proposal.nurses) == 8


def test_a_date_in_each_corner_of_weeks_side_by_side():
    first, second = ([date(2027, 3, start + day) for day in (0, *range(7))] for start in (1, 8))
    lines = [",".join(map(str, first + second)), *(f"{line},{line}" for line in ROTA.split("/"))]
    assert shifts_by_name("/".join(lines))["Ann Lee"] == "DD--NN-" * 2
