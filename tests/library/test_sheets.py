"""Spreadsheets as people save them."""

import io
import zipfile
from datetime import datetime, timedelta
from pathlib import PurePosixPath

import pytest
from openpyxl import load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill

from rotanet import InputError, QuestionsError
from rotanet.errors import FaultsError
from rotanet.files.loading import File, parse_ward
from support.sheets import WEEK, as_csv, as_xlsx, clean_rows, demand_rows, staff_rows

DATES = [datetime(2026, 1, 5) + timedelta(day) for day in range(7)]


def read(content, notices=None):
    return parse_ward(File(PurePosixPath("ward.csv"), content), None, notices)


def faults_of(content):
    with pytest.raises(FaultsError) as refusal:
        read(content)
    return refusal.value.faults[1:]


def headed(days):
    return [[*row[:5], *days] if row[5:] == WEEK else row for row in clean_rows()]


def edited(*changes):
    rows = clean_rows()
    for row, column, text in changes:
        rows[row][column] = text
    return rows


def test_every_code_does_what_the_legend_says():
    ward = read(as_csv(clean_rows()))
    zoe, jose, oneil = (nurse.patterns for nurse in ward.nurses)
    assert (ward.shifts, ward.demand["N"]) == (("D", "N"), ((0,) * 7, (0, 0, 0, 1, 1, 0, 0)))
    assert (len(zoe), zoe["DDDDD--"]) == (21 + 35, 18)
    # Leave takes one of three shifts, Thursday night is fixed, and both nights call for rest.
    assert set(jose) == {
        "N--N---",
        "--DN---",
        "--NN---",
        "---NN--",
        "---N-D-",
        "---N-N-",
        "---N--D",
        "---N--N",
    }
    assert all(week[0] == "-" and week.count("D") == 4 for week in oneil)
    assert oneil["-DDDD--"] == 8


FORMS = {
    "a mark": as_csv(clean_rows(), encoding="utf-8-sig"),
    "UTF-16 and tabs": as_csv(clean_rows(), "\t", "utf-16"),
    "a code page and semicolons": as_csv([["sep=", ""], *clean_rows()], ";", "cp1252"),
    "case and spaces": as_csv(
        [[row[0], *(f" {cell.swapcase()} " for cell in row[1:])] for row in clean_rows() if row]
    ),
    "decimals": as_csv([[f"{cell}.0" if cell.isdigit() else cell for cell in row] for row in clean_rows()]),
    "totals": as_csv(
        [[*row, "Total" if row[5] == "Mon" else "5"] for row in staff_rows()]
        + [["Total", "", "12"]]
        + demand_rows()
    ),
    "demand with no heading": as_csv(staff_rows() + demand_rows()[1:]),
    "merged titles and a margin": as_xlsx(
        [["", "Ward 7 rota"], [], *(["", *row] for row in clean_rows())], merged=["B1:M1"]
    ),
    "columns reversed": as_csv([row[::-1] for row in clean_rows()]),
    "a column at the left": as_csv([["checked", *row] for row in clean_rows()]),
    "a second sheet": as_xlsx(staff_rows(), [row[:2] + row[5:] for row in demand_rows()]),
    "real dates": as_xlsx(headed(DATES)),
    "dates under weekdays": as_xlsx([clean_rows()[0], [""] * 5 + DATES, *clean_rows()[1:]]),
    "weekdays over dates": as_xlsx(
        [[""] * 5 + WEEK, *headed([f"{d.day} Jan" for d in DATES])[:4], *demand_rows()]
    ),
    "a key before the demand": as_csv([*staff_rows(), ["Key: AL is leave"], *demand_rows()[1:]]),
    "notes among the rows": as_csv([row for each in clean_rows() for row in (each, ["Notes"])]),
    "demand on top": as_csv(demand_rows()[1:] + staff_rows()),
    "a shift given once": as_csv(edited((7, 0, ""))),
    "shift times": as_csv(edited((6, 0, "Day (07:00-19:30)"), (7, 0, "On days"), (8, 0, "Night duty"))),
    "long days": as_csv(edited((3, 10, "LD?2"), (6, 0, "Long day"), (7, 0, "LD"))),
    "captions": as_csv(
        [
            *staff_rows()[:2],
            ["Bank staff"],
            *staff_rows()[2:],
            ["Min. staffing"],
            *demand_rows()[1:],
            ["Approved by:", "Matron"],
        ]
    ),
    "demand headed Staff": as_xlsx(
        staff_rows(), [["Staff", "Level", *demand_rows()[0][2:]], *demand_rows()[1:]]
    ),
    "no heading over the names": as_csv(edited((0, 0, ""))),
    "days per week": as_csv(edited((0, 2, "Days per week"))),
    "other codes": as_csv(edited((1, 7, "Req off 3"), (2, 6, "A.L."), (3, 5, "D/O"))),
    "surnames": as_csv(
        [
            [*row, last]
            for row, last in zip(
                staff_rows(("Zoë", "José", "")), ("Surname", "Müller", "", "O’Neil"), strict=True
            )
        ]
        + demand_rows()
    ),
    "lookalike columns": as_csv(
        [["Staff #", "Shifts", "Band", *staff_rows()[0]]]
        + [["7", "2", "5", *row] for row in staff_rows()[1:]]
        + [["", "", "", *row] for row in demand_rows()]
    ),
    "a labelled row of dates": as_xlsx([clean_rows()[0], ["Date", *[""] * 4, *DATES], *clean_rows()[1:]]),
    "March": as_csv(headed([f"0{day}-Mar-26" for day in range(2, 9)])),
    "dates into February": as_csv(headed([f"{day + timedelta(21):%d/%m/%y}" for day in DATES])),
    "dates from the 12th": as_csv(headed([f"{day}/01/2026" for day in range(12, 19)])),
    "mixed initials": as_csv(headed(["M", "Tu", "W", "Th", "F", "Sa", "Su"])),
    "initials": as_csv(headed("MTWTFSS")),
    "short names": as_csv(headed(["Mo", "Tues", "Weds", "Thur.", "FRIDAY", "Sa", "Su"])),
    "German": as_csv(headed(["Mo", "Di", "Mi", "Do", "Fr", "Sa", "So"])),
    **{
        form: as_csv(headed([day.strftime(form) for day in DATES]))
        for form in ("%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y", "%d-%b-%y", "%B %d, %Y", "%a %d/%m")
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_files_ward(form):
    assert read(FORMS[form]) == read(as_csv(clean_rows()))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("utf-8", ("王芳", "فاطمة", "Ἀθηνᾶ")),
        ("cp1251", ("Анна Иванова", "Мария Петрова", "Ольга Смирнова")),
        ("cp1250", ("Łukasz Wiśniewski", "Małgorzata", "Dąbrowski")),
    ],
)
def test_names_in_any_script(encoding, names):
    notices = []
    ward = read(as_csv(clean_rows(names=names), encoding=encoding), notices)
    assert tuple(nurse.name for nurse in ward.nurses) == names
    assert any("code page" in notice for notice in notices) == (encoding != "utf-8")


def test_a_merged_code_holds_for_all_its_days():
    ward = read(as_xlsx(edited((3, 6, "leave")), merged=["G4:I4"]))
    assert ward.nurses[2].terms.leave == (1, 2, 3)


def test_all_faults_come_at_once_with_their_places():
    rows = edited((1, 3, "Q"), (2, 4, "DD"), (3, 0, "José"), (3, 1, ""), (7, 8, "two"), (3, 9, "=A1"))
    places = [fault.partition(":")[0] for fault in faults_of(as_xlsx(rows))]
    assert sorted(places) == [
        f"Sheet 'Part 1', row {place}"
        for place in (
            *("2, column D (prefers)", "3, column E (last week)", "4, column A (name)"),
            *("4, column B (grade)", "4, column J (Fri)", "8, column I (Thu)"),
        )
    ]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([*clean_rows(), ["Cover late", "", "", "", "", *["two"] * 7]], "not a number of nurses"),
        ([*clean_rows(), ["Late", "2"]], "Write the nurses wanted under each day"),
        (edited((6, 0, "")), "has a grade but no shift"),
        (edited((0, 7, "")), "nothing is headed Wed"),
        (clean_rows() + demand_rows()[-1:], "has that shift and grade too"),
    ],
)
def test_what_is_wrong_is_named(rows, cause):
    assert cause in faults_of(as_csv(rows))[0]


@pytest.mark.parametrize(
    ("rows", "question"),
    [
        (edited((2, 5, "D")), "José has D fixed on Mon, straight after a night"),
        (edited((2, 9, "D")), "José has D fixed on Fri, straight after a night"),
        (
            edited((1, 5, "D"), (1, 9, "N"), (1, 11, "OFF")),
            "4 nights) cannot be worked with D fixed on Mon and N fixed on Fri.",
        ),
        (edited((1, 5, "-")), "What does '-' mean? It is in 1 cell. Many wards write this for leave"),
        (edited((1, 5, "7"), (1, 6, "7")), "What does '7' mean? It is in 2 cells."),
        (edited((1, 5, "D + N")), "Zoë Müller has two things on Mon."),
        (
            edited((1, 1, "6"), (2, 1, "5"), (3, 1, "5"), (6, 1, "6")),
            "most senior? A nurse can stand in for any role below. Proposed: 6, then 5.",
        ),
        (headed([f"{day}/1" for day in range(5, 12)]), "does not give the year"),
        (headed(range(1, 8)), "does not say which day is Monday"),
        (edited((3, 0, "Ward"), (3, 2, "")), "There is no contract for Ward."),
        (
            [*staff_rows(), ["Notes"], ["Nurse 4", "2", "37.5"], *demand_rows()],
            "How many paid hours is a shift?",
        ),
        (edited((1, 2, "3D 2N")), "What contract is '3D 2N'"),
        (edited((0, 2, "Contract (hours)")), "How many paid hours is a shift?"),
        (staff_rows(), "The sheet gives no demand."),
    ],
)
def test_what_is_ambiguous_is_asked(rows, question):
    with pytest.raises(QuestionsError) as asked:
        read(as_csv(rows))
    assert question in str(asked.value)


@pytest.mark.parametrize(
    ("rows", "notice"),
    [
        (
            [[*row, "AL" * (row[:1] == ["José"])] for row in clean_rows()],
            "column M ('AL'). It has no heading",
        ),
        (edited((8, 6, "")), "Row 9 is blank on Tue"),
        ([row[:10] for row in clean_rows()], "The sheet has no Sat or Sun, so no one works then."),
        (edited((1, 1, "6"), (2, 1, "5"), (6, 1, "5")), "Grade 2 is taken as the most senior"),
    ],
)
def test_what_may_be_misread_has_a_notice(rows, notice):
    read(as_csv(rows), notices := [])
    assert notice in " ".join(notices)


def test_what_a_workbook_hides_has_a_notice():
    book = load_workbook(io.BytesIO(as_xlsx(clean_rows(), demand_rows())))
    book["Part 1"].row_dimensions[3].hidden = True
    book["Part 1"]["F2"].comment = Comment("AL", "")
    book["Part 2"].sheet_state = "hidden"
    book.save(file := io.BytesIO())
    read(file.getvalue(), notices := [])
    for words in ("Comments on cells", "hidden sheets were not read: 'Part 2'", "were read too: 3"):
        assert words in " ".join(notices)


@pytest.mark.parametrize(
    ("coloured", "notice"),
    [
        ("G4:H4", "row 4, column G has a colour but no code, like 1 more."),
        ("G3:G3", None),  # It has a code.
        ("A3:L3", None),
        ("K1:L4", None),
    ],
)
def test_a_colour_that_may_stand_for_a_code_has_a_notice(coloured, notice):
    book = load_workbook(io.BytesIO(as_xlsx(clean_rows())))
    for row in book["Part 1"][coloured]:
        for cell in row:
            cell.fill = PatternFill("solid", fgColor="FFFF00")
    book.save(file := io.BytesIO())
    assert read(file.getvalue(), notices := []) == read(as_csv(clean_rows()))
    assert [notice in each for each in notices] == [True] * bool(notice)


@pytest.mark.parametrize(("early", "late"), [("Morning", "Afternoons"), ("AM", "pm")])
def test_other_names_for_earlies_and_lates(early, late):
    def ward(early, late):
        return read(as_csv(edited((1, 4, late), (3, 10, f"{early}?2"), (6, 0, early), (7, 0, late))))

    assert ward(early, late) == ward("E", "L")


def test_an_unclosed_quote_does_not_swallow_the_rows_after_it():
    with pytest.raises(InputError, match="Row 10 opens a quote"):
        read(as_csv(clean_rows()) + b'Notes,"see below\nLate,any,,,,1,1,1,1,1,1,1')


def crowd(nurses, contract="5D/4N"):
    staff = [[f"Nurse {i}", "1", contract, "", "", *[""] * 5, "off?2" * (i % 2), ""] for i in range(nurses)]
    return as_csv([staff_rows()[0], *staff, *([shift, "any", "", "", "", *"1111111"] for shift in "ELN")])


def test_500_nurses_on_any_five_of_three_shifts_are_within_the_limits():
    assert len(read(crowd(500, "5")).nurses) == 500


def zipped(size):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(size))
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: crowd(1_001), "the limit is 1,000"),
        (lambda: crowd(1_000, "5"), "patterns over all nurses"),
        (lambda: crowd(4_000), "past the limit of 3,000 rows"),
        (lambda: zipped(33 * 2**20), "unpacks to more than"),
        (lambda: zipped(9), "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0", "damaged, or has a password"),
        (lambda: b'{"a":' + b"[" * 99, "nested too deeply"),
    ],
)
def test_past_the_limits(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content())
