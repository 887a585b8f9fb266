"""Any ward reads back the same, and any damage gives a ward or a clear error."""

import csv
import io
import zipfile
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePosixPath

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from rotanet import InputError, Roster, Ward, load_ward
from rotanet.files.loading import File, parse_ward
from rotanet.formats.roster_table import roster_table
from rotanet.formats.tables import write_table
from rotanet.formats.ward_document import format_document, ward_document
from rotanet.formats.ward_json import ward_from_document
from rotanet.problems.wards.contracts import contract_weeks, most_weeks
from rotanet.problems.wards.preferences import charges
from rotanet.sheets.writer import ward_table
from support.sheets import WEEK, as_csv, as_xlsx, clean_rows
from support.wards import nsplib_case, nsplib_problem, random_wards, repeatable

AWKWARD = [
    "=1+1",
    "'=1",
    "-",
    "@x",
    "<b>x</b>",
    "Total",
    "Day",
    "Legend",
    "Ward",
    "Name",
    "#1",
    "7",
    'a;"b",c',
    "Mon",
]
names = st.sampled_from(AWKWARD) | st.text(st.characters(categories=["L", "N", "P"]), min_size=1, max_size=9)
quick = settings(repeatable, max_examples=40)


@st.composite
def contract_wards(draw):
    shifts = draw(st.sampled_from([["D", "N"], ["E", "L", "N"], ["N", "X"], ["D"], ["A", "R"]]))
    grades, day, shift = draw(st.integers(1, 5)), st.sampled_from(WEEK), st.sampled_from([*shifts, "-"])
    terms = st.fixed_dictionaries(
        {
            "grade": st.integers(1, grades),
            "contract": st.sampled_from(
                [{"days": 5, "nights": 4}, {"both": 2}, {"days": 0}, {"days": 3, "both": 1}]
            ),
        },
        optional={
            "prefers": st.sampled_from(["days", "nights"]),
            "requests": st.lists(
                st.fixed_dictionaries({"day": day, "shift": shift, "strength": st.integers(1, 5)}), max_size=4
            ),
            "last_week": st.lists(shift, min_size=7, max_size=7).map("".join),
            "leave": st.lists(day, max_size=2),
            "fixed": st.lists(st.fixed_dictionaries({"day": day, "shift": shift}), max_size=1),
        },
    )
    dice = draw(st.randoms(use_true_random=True))
    document = {
        "format": 1,
        "name": draw(names),
        "note": draw(st.just("") | names),
        "shifts": shifts,
        "penalty": draw(st.sampled_from([200, 0, 7])),
        "demand": {each: [dice.choices(range(4), k=7) for _ in range(grades)] for each in shifts},
        "nurses": [
            {"name": name, **draw(terms)}
            for name in draw(st.lists(names, min_size=1, max_size=4, unique=True))
        ],
    }
    try:
        return ward_from_document(document)
    except InputError:
        assume(False)


def read(name, content, case=None):
    return parse_ward(File(PurePosixPath(name), content), case)


def in_order(ward):
    return ward, [list(nurse.patterns) for nurse in ward.nurses]


@quick
@given(contract_wards() | random_wards())
def test_json(ward):
    again = read("ward.json", format_document(ward_document(ward)).encode())
    assert ward_document(again)["nurses"] == ward_document(ward)["nurses"]
    assert (in_order(again)[1], again.demand_by_slot()) == (in_order(ward)[1], ward.demand_by_slot())


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@quick
@given(contract_wards())
def test_sheets(kind, ward):
    assert in_order(read(f"ward.{kind}", write_table(ward_table(ward), kind))) == in_order(ward)


def test_a_bundled_ward_through_a_workbook():
    ward = load_ward("01")
    assert in_order(read("ward.xlsx", write_table(ward_table(ward), "xlsx"))) == in_order(ward)


@quick
@given(contract_wards())
def test_shared_costs_and_counts_are_those_worked_out_one_by_one(ward):
    for nurse in ward.nurses:
        assert nurse.patterns == {
            week: sum(charge.cost for charge in charges(week, nurse.terms, ward.kinds))
            for week in nurse.patterns
        }
        weeks, most = contract_weeks(nurse.terms.owed, ward.kinds), most_weeks(nurse.terms.owed, ward.kinds)
        assert len(weeks) <= most <= len(weeks) + 7 * len(ward.shifts)


def test_a_roster_keeps_names_as_text_and_shows_refusals_and_gaps():
    ward = read("w.csv", as_csv(clean_rows(names=("=1+1", "<b>x</b>", "+1"))))
    table = roster_table(Roster(ward, ("DDDDD--", "---N-D-", "-DDDD--")), "A test")
    rows = list(csv.reader(write_table(table, "csv").decode("utf-8-sig").splitlines()))
    assert [row[0] for row in rows[5:8]] == ["'=1+1", "<b>x</b>", "'+1"]
    assert (rows[5][10], rows[6][3]) == ("Wed off (strength 3)", "leave")
    sheet = load_workbook(io.BytesIO(write_table(table, "xlsx"))).active
    assert (sheet["A6"].value, sheet["A6"].data_type) == ("=1+1", "s")
    assert sheet["C6"].fill.fgColor.rgb != sheet["F7"].fill.fgColor.rgb
    [nights] = [row for row in sheet.iter_rows() if row[0].value == "Night: at work"]
    assert (nights[6].value, nights[6].font.bold, nights[9].value) == (0, True, 1)


@st.composite
def damaged(draw, content):
    content = bytearray(content)
    for _ in range(draw(st.integers(1, 4))):
        place = draw(st.integers(0, len(content)))
        junk = st.binary(max_size=3) | st.sampled_from(
            [b",", b'"', b"\n", b"9" * 12, b"Mon", b"Name", b"1e999", b"\\ud800"]
        )
        content[place : place + draw(st.integers(0, 30))] = draw(junk)
    return bytes(content)


def ends_well(name, content, case=None):
    with suppress(InputError):
        assert isinstance(read(name, content, case), Ward)


CLEAN = read("ward.csv", as_csv(clean_rows()))
WORKBOOK = zipfile.ZipFile(io.BytesIO(as_xlsx(clean_rows(), merged=["A5:B5"])))
SHEET = "xl/worksheets/sheet1.xml"


@repeatable
@given(
    damaged(as_csv(clean_rows())),
    damaged(format_document(ward_document(CLEAN)).encode()),
    damaged(nsplib_problem().encode()),
)
def test_damaged_text(sheet, document, problem):
    ends_well("ward.csv", sheet)
    ends_well("ward.json", document)
    ends_well(
        "1.nsp", problem, File(PurePosixPath("1.gen"), nsplib_case((7, 7), runs=((7, 7),) * 4).encode())
    )


@repeatable
@given(
    st.lists(
        st.tuples(
            st.integers(0, 7), st.integers(0, 11), names | st.sampled_from([*WEEK, "", "N", "0", "1/2/2026"])
        )
    )
)
def test_any_words_in_any_cells(changes):
    rows = [row for row in clean_rows() if row]
    for row, column, text in changes:
        rows[row][column] = text
    ends_well("ward.csv", as_csv(rows))


@quick
@given(damaged(WORKBOOK.read(SHEET)), damaged(as_xlsx(clean_rows())))
def test_damaged_workbooks(sheet, whole):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in WORKBOOK.namelist():
            archive.writestr(name, sheet if name == SHEET else WORKBOOK.read(name))
    ends_well("ward.xlsx", file.getvalue())
    ends_well("ward.xlsx", whole)


def test_a_note_with_a_word_processors_line_break_fits_a_workbook():
    ward = replace(load_ward("01"), note="first\x0bsecond")
    sheet = load_workbook(io.BytesIO(write_table(ward_table(ward), "xlsx"))).active
    assert any("first second" in str(value) for row in sheet.values for value in row)
