"""What a sheet is taken to mean: the evidence, the questions and their answers."""

import io
import re
import zipfile
from datetime import date, timedelta

import pytest

from rotanet import (
    InputError,
    QuestionsError,
    Reading,
    Settings,
    load_period,
    load_ward,
    read_study,
    solve,
    solve_period,
)
from rotanet.problems.wards.periods.rota import original_rota
from rotanet.sheets.codes import Agreement, write_agreement
from support.rotas import APRIL, FORTNIGHT, NAMES, accepted, grid, parsed, worked
from support.sheets import WEEK, as_csv, as_xlsx
from support.wards import SHARED, needs_shared

EXACT = Settings(method="exact")


def sheet(nurses, *below, heading="Contract", days=WEEK):
    """`nurses` has each one's contract and then codes, with commas between."""
    rows = [[f"Nurse {place}", *text.split(",")] for place, text in enumerate(nurses)]
    return [["Name", heading, *days], *rows, *below]


def wanted(*labels, figure=1):
    return [[label, "", *[figure] * 7] for label in labels]


def fixed(period, nurse=0):
    return "".join(
        dict(period.nurses[nurse].terms.fixed).get(day, ".") for day in range(period.calendar.length)
    )


def contracts(period):
    return [
        write_agreement(Agreement(each.terms.contract, each.over, each.by_week)) for each in period.nurses
    ]


def asked(rows, **answers):
    return [str(question) for question in parsed(as_csv(rows), **answers).open_questions]


@pytest.mark.parametrize(
    ("below", "order", "names", "is_noticed"),
    [
        (
            [*wanted("E", "D", "N"), ["Key"], ["D", "0700-1500"], ["E", "1500-2300"]],
            "DEN",
            "Day Evening Night",
            False,
        ),
        (wanted("D", "E", "N"), "DEN", "Day Evening Night", True),
        (wanted("Night", "Evening", "Day"), "DEN", "Day Evening Night", False),
        (wanted("N", "L", "D", "E"), "EDLN", "Early Day Late Night", False),
        (wanted("E", "M", "L"), "EML", "Early Shift M Late", True),
        (wanted("B 14:00-22:00", "C 22:00-06:00", "A 06:00-14:00"), "ABC", "Early Late Night", False),
        ([*wanted("D", "E", "N"), ["Shifts", "E D N"]], "EDN", "Early Day Night", False),
    ],
)
def test_shifts_are_in_the_order_in_which_they_start(below, order, names, is_noticed):
    read = parsed(as_csv(sheet(["4", "4"], *below)))
    ward = accepted(as_csv(sheet(["4", "4"], *below)))
    assert ("".join(ward.shifts), " ".join(map(ward.shift_name, ward.shifts))) == (order, names)
    assert (read.open_questions, len(ward.nurses)) == ([], 2)
    assert any("in the order" in notice for notice in read.notices) == is_noticed


@pytest.mark.parametrize(
    ("code", "words", "letters"),
    [
        ("R", "Regular day shift", "D"),
        ("X", "Extra night", "N"),
        ("D", "Day off", "-"),
        ("SL", "Sleep-in night", "N"),
    ],
)
def test_the_key_comes_before_our_own_codes(code, words, letters):
    content = as_csv(sheet([f"4,{code}", "4"], *wanted("Day", "Night"), ["Legend"], [code, words]))
    period = accepted(content)
    assert (fixed(period)[0], period.nurses[0].terms.requests, period.nurses[0].terms.leave) == (
        letters,
        (),
        (),
    )
    assert f"The key says {words!r}. The key is followed" in parsed(content).open_questions[0].text


def test_a_key_that_is_not_understood_is_a_question():
    [question] = asked(sheet(["4,R,R", "4"], *wanted("Day"), ["Key"], ["R", "Regular"]))
    assert question.startswith("What does 'R' mean? It is in 2 cells. The key says 'Regular'.")


def test_each_code_is_asked_about_once_and_its_answer_holds_for_every_cell():
    rows = sheet(["4,D7,d7,WO,VAC", "4,,,N9,N9?3,WO"], *wanted("Day", "Night"))
    assert [re.search("'.*'", each)[0] for each in asked(rows)] == ["'D7'", "'WO'", "'VAC'", "'N9'"]
    assert [fixed(accepted(as_csv(rows)), nurse) for nurse in (0, 1)] == ["DD-....", "..N.-.."]
    period = accepted(as_csv(rows), codes={"d7": "T", "WO": "off?3", "VAC": ""})
    assert (period.shifts, fixed(period), period.nurses[0].terms.requests[0].strength) == (
        ("D", "T", "N"),
        "TT.....",
        3,
    )


def test_crosses_that_add_up_to_the_contracts_may_mean_work():
    rows = sheet(["2,X,X", "3,,,X,X,X"], *wanted("Day"))
    assert asked(rows)[0].endswith("Proposed: Day (D).")
    assert asked(sheet(["4,X,X", "3,,,X"], *wanted("Day"))) == []


@pytest.mark.parametrize(
    "tallies",
    [[["Day", "", 1, 0, 0, 0, 0, 0, 0]], [["Day", "", *['=COUNTIF(C2:C3,"D")'] * 7]]],
    ids=["typed", "formulas"],
)
def test_a_tally_is_not_demand(tallies):
    rows = sheet(["4,D", "4"], *tallies)
    [question] = parsed(as_xlsx(rows)).open_questions
    assert question.text.startswith("The sheet gives no demand.")
    assert accepted(as_xlsx(rows), demand={"D": 3}).demand == {"D": ((3,) * 7,)}
    assert accepted(as_xlsx([*rows, *wanted("Day required", figure=2)])).demand == {"D": ((2,) * 7,)}


def test_a_formula_stored_as_0_by_a_program_that_computes_nothing():
    def saved(is_stale):
        book = zipfile.ZipFile(io.BytesIO(as_xlsx(sheet(["4"], ["Day", "", 2, "=C3-2", 1, 1, 1, 1, 1]))))
        with zipfile.ZipFile(file := io.BytesIO(), "w") as copy:
            for name in book.namelist():
                part = re.sub(rb"</f><v ?(/>|></v>)", b"</f><v>0</v>", book.read(name))
                copy.writestr(name, part if is_stale else part.replace(b'fullCalcOnLoad="1"', b""))
        return file.getvalue()

    with pytest.raises(InputError, match=r"column D \(Tue\): This formula was never computed"):
        accepted(saved(is_stale=True))
    assert accepted(saved(is_stale=False)).demand["D"] == ((2, 0, 1, 1, 1, 1, 1),)


@pytest.mark.parametrize("first", range(1, 7))
def test_days_keep_their_calendar_order(first, tmp_path):
    """The only day that is wanted follows the only night, and the last day's night has no morning here."""
    days = [date(2026, 3, 2) + timedelta(first + day) for day in range(7)]
    rows = sheet(["2,N", "2,D,OFF,,,,,N"], ["Day", "", 0, 1, *[0] * 5], ["Night", "", 1, *[0] * 6], days=days)
    (tmp_path / "w.csv").write_bytes(as_csv(rows))
    roster = solve(load_ward(tmp_path / "w.csv"), EXACT).roster
    assert [(each.shift, each.day) for each in roster.shortages] == [("D", days[1].weekday())]
    assert roster.weeks[0][first] == "N"  # A week still runs from Monday.
    rota = solve_period(load_period(tmp_path / "w.csv"), EXACT)
    assert (rota.days[0], rota.rows[1]) == (days[0].isoformat(), "D-----N")


@pytest.mark.parametrize(
    ("heading", "cells", "label", "answers", "expected"),
    [
        ("Weekly hours", ["36", "24"], "Day 08:00-20:00", {}, ["3", "2"]),
        ("Contracted hours", ["37.5", "23"], "Day", {"shift_hours": 11.5}, ["13 in 4 weeks", "2"]),
        ("WTE", ["1.0", "0.6"], "Day", {"full_time": 5}, ["5", "3"]),
        ("Contract %", ["100", "80"], "Day", {"full_time": 5}, ["5", "4"]),
        ("Contract", ["Full time", "3"], "Day", {"contracts": {"full time": "5D/4N"}}, ["5D/4N", "3"]),
        ("max_shifts_per_week", ["4", "3.5"], "Day", {}, ["4", "14 in 4 weeks"]),
        ("Contract", ["13 in 4 weeks", "7 per fortnight"], "Day", {}, ["13 in 4 weeks", "7 in 2 weeks"]),
    ],
)
def test_hours_and_shares_become_shifts(heading, cells, label, answers, expected):
    rows = sheet(cells, *wanted(label), heading=heading)
    assert (len(asked(rows)), asked(rows, **answers)) == (len(answers), [])
    assert contracts(accepted(as_csv(rows), **answers)) == expected


@pytest.mark.parametrize(
    ("heading", "roles", "senior"),
    [("Band", ["5", "7", "6"], "Band 6"), ("Role", ["HCA", "Charge nurse", "Staff nurse"], "Staff nurse")],
)
def test_roles_and_bands_become_grades(heading, roles, senior):
    rows = [["Name", heading, "Contract", *WEEK], *([f"Nurse {role}", role, 4] for role in roles)]
    rows += [["Day", senior, "", *[1] * 7], ["Day", "any", "", *[2] * 7]]
    period = accepted(as_csv(rows))
    assert (len(asked(rows)), [nurse.grade for nurse in period.nurses]) == (1, [3, 1, 2])
    assert [row[0] for row in period.demand["D"]] == [0, 1, 2]
    assert [nurse.grade for nurse in accepted(as_csv(rows), grades=[roles[1:], roles[:1]]).nurses] == [
        2,
        1,
        1,
    ]


def test_a_finished_rota_is_kept_or_rostered_afresh_with_what_was_counted():
    rows = grid(APRIL)
    rows[1][rows[1].index("")] = "AL"
    read = parsed(content := as_csv(rows))
    assert [question.topic for question in read.open_questions] == ["finished"]
    assert ["counted from the grid" in notice for notice in read.notices] == [True, True]
    theirs = tuple(worked(APRIL).values())
    assert solve_period(accepted(content), EXACT).rows == theirs
    afresh = accepted(content, finished="afresh")
    ours = solve_period(afresh, EXACT)
    assert original_rota(afresh).rows == theirs != ours.rows
    assert (ours.shortfall, ours.totals[0].leave) == (0, (theirs[0].index("-"),))
    assert [row.count("-") for row in ours.rows] == [row.count("-") for row in theirs]
    assert ours.cost < original_rota(afresh).cost


def test_a_rota_that_breaks_our_rules_is_told_where_and_not_refused():
    rows = sheet(["3,,,,,D,D,N,D,D,,,,,", "3,D,D,D,D,,,,,,D,D,D,,"], days=FORTNIGHT)
    _, rest, contract = asked(rows)
    assert "Nurse 0 has D fixed on Mon 9 Mar, straight after a night." in rest
    assert "Nurse 1 in the week of 2 Mar: 4 shifts, on a contract of 3 of any shift." in contract
    assert solve_period(accepted(as_csv(rows), finished="keep"), EXACT).rows == (
        "----DDNDD-----",
        "DDDD-----DDD--",
    )
    with pytest.raises(InputError, match="straight after a night"):
        accepted(as_csv(rows), relax={"rest": False})


def test_marks_put_a_wrong_finding_right_and_suit_next_months_sheet():
    def month(days):
        rows = [
            ["Post", "Who is in", *days],
            *([f"Post {name}", name[:2], *row] for name, row in worked(days).items()),
        ]
        return as_csv([*rows, ["Ring", "me", *"D" * len(days)]])

    assert [nurse.name for nurse in accepted(month(APRIL)).nurses][::5] == [f"Post {NAMES[0]}", "Ring"]
    reading = parsed(month(APRIL), columns={"Who is in": "name"}, rows={"Ring": "unused"}).proposal.reading
    period = parsed(month(FORTNIGHT), **reading.model_dump()).result()
    assert [nurse.name for nurse in period.nurses] == [name[:2] for name in NAMES]


def test_a_saved_reading_leaves_next_month_its_own_weeks():
    february = [date(2026, 2, 1) + timedelta(day) for day in range(28)]  # Four weeks from a Sunday.
    for before, days in ((february, APRIL), (APRIL, february)):
        saved = parsed(as_csv(grid(before))).proposal.reading.model_dump()
        assert parsed(as_csv(grid(days)), **saved).result() == accepted(as_csv(grid(days)))
    saved = parsed(as_csv(grid(february)), week_starts="Sun").proposal.reading.model_dump()
    assert accepted(as_csv(grid(APRIL)), **saved).calendar.week_start == 6


def test_a_saved_first_day_does_not_pass_for_another_months():
    def month(number, has_weekdays):
        days = [date(2026, number, day) for day in range(1, 32)]
        heading, *rows = grid(days, lambda day: day.day)
        return as_csv([heading, *[["", *(f"{day:%a}" for day in days)]] * has_weekdays, *rows])

    saved = parsed(month(1, True)).proposal.reading.model_dump()
    assert accepted(month(3, True), **saved).calendar.start == 6
    saved = parsed(month(1, False), name="first").proposal.reading.model_dump()
    assert [each.topic for each in parsed(month(3, False), name="third", **saved).open_questions] == [
        "first_days"
    ]
    assert "is Mon, as the reading says" in parsed(month(3, False), name="first", **saved).notices[0]


@pytest.mark.parametrize(
    ("code", "letter"),
    [
        ("Post night", "-"),
        ("No lates", "."),
        ("Day (cancelled)", "."),
        ("Half day", "D"),
        ("Day/Night", "N"),
    ],
)
def test_words_that_put_a_shift_in_doubt_are_asked_about(code, letter):
    rows = sheet([f"4,{code}", "4"], *wanted("Day", "Night"))
    assert (len(asked(rows)), fixed(accepted(as_csv(rows)))[0]) == (1, letter)


@pytest.mark.parametrize(
    ("cells", "order"), [("E,E,E,M,N", "MEN"), ("M,M,M,E,L", "EML"), ("C,C,B,B,A,Ap", "ABC")]
)
def test_bare_letters_stay_apart_and_in_their_usual_order(cells, order):
    assert "".join(accepted(as_csv(sheet([f"6,{cells}"]))).shifts) == order


def test_a_mark_beside_a_nurses_own_shift_is_asked_about():
    rows = sheet(["Day,x,x,x,x", "Night,,,x,x,x"], heading="Shift")
    assert [nurse.original for nurse in accepted(as_csv(rows)).nurses] == ["DDDD---", "--NNN--"]
    assert len(asked(rows)) == 3


def test_a_sheet_of_free_text_is_refused():
    rows = [[f"Nurse {row}", *(f"see {row}.{day}.{day}.{row}" for day in range(30))] for row in range(70)]
    with pytest.raises(InputError, match="2,100 different codes"):
        accepted(as_csv([["Name", *APRIL], *rows]))


def test_a_study_with_no_runs_is_refused(tmp_path):
    (tmp_path / "optima.csv").write_text("ward,fitness,cost,shortfall,proven\ntiny,11,11,0,yes\n")
    (tmp_path / "runs.csv").touch()
    with pytest.raises(InputError, match="not as the study wrote them"):
        read_study(tmp_path)


def test_days_that_no_one_could_name_can_be_pointed_at():
    content = as_csv(grid(FORTNIGHT, lambda day: "xq" + "abcdefghijklmn"[day.day - 2]))
    assert "found by its codes alone" in parsed(content).open_questions[-1].text
    [first, *_] = parsed(content, rows={"Name": "heading"}).open_questions
    period = accepted(content, rows={"Name": "heading"}, first_days={first.subject: "2026-03-02"})
    assert (period.calendar.start, period.nurses[0].original) == (FORTNIGHT[0], worked(FORTNIGHT)[NAMES[0]])


def test_python_is_asked_accepts_and_gives_a_reading_again(tmp_path, caplog):
    (path := tmp_path / "april.csv").write_bytes(as_csv(grid(APRIL, codes={"D": "D7", "N": "N9", "-": ""})))
    with pytest.raises(QuestionsError) as refusal:
        load_period(path)
    assert sorted(question.topic for question in refusal.value.questions) == ["codes", "codes", "finished"]
    (saved := tmp_path / "reading.json").write_text(refusal.value.reading.as_json(), "utf-8")
    assert load_period(path, reading=saved) == load_period(path, accept=True)
    assert re.search(r"What does 'N9' mean\? It is in 30 cells\. .* Accepted: Night \(N\)", caplog.text)
    with pytest.raises(InputError, match="It has 5 weeks"):
        load_ward(path, accept=True)
    with pytest.raises(InputError, match="The reading of 'D7'"):
        load_period(path, reading=Reading(codes={"D7": "days off?9"}), accept=True)


@pytest.mark.parametrize(
    "answer",
    ['"shift_hours": true', '"full_time": true', '"demand": {"D": true}', '"relax": {"rest": 0}'],
)
def test_a_reading_never_takes_true_for_a_number_or_the_reverse(tmp_path, answer):
    (sheet := tmp_path / "rota.csv").write_bytes(as_csv(grid(APRIL)))
    (saved := tmp_path / "reading.json").write_text(f"{{{answer}}}")
    with pytest.raises(InputError, match=answer.split('"')[1]):
        load_period(sheet, reading=saved, accept=True)


def test_an_unknown_role_is_answered_with_the_known_ones(tmp_path):
    (sheet := tmp_path / "rota.csv").write_bytes(as_csv(grid(APRIL)))
    (saved := tmp_path / "reading.json").write_text('{"rows": {"Ann": "Nurse"}}')
    with pytest.raises(InputError, match=r"Ann should be one of 'heading', 'nurse', .*, not 'Nurse'"):
        load_period(sheet, reading=saved)


OUTSIDE = {
    "01": ("DEN", "2 2 5 5 5 5", "1111111", "DE....."),
    "02": ("EML", "2 2 5 5 5 5", "1111111", "ML....."),
    "03": ("DN", "3 4 4 4", "1111111", "DDD...."),
    "05": ("DN", "2 1 1 1", "0100000", "N......"),
    "06": ("DN", "4 4 4 4 4", "2" * 28, "......N..-" + "." * 18),
    "07": ("DN", "5 5 4 4", "1111111", "DDDDD--"),
    "08": ("DN", "5 5 4 3", "1122211", "DDDDD--"),
    "09": ("DN", "4 4 4 4 4", "1111111", "DD-...."),
    **dict.fromkeys(["10", "11", "16"], ("DN", "4 4 4 4", "1111111", ".......")),
    **dict.fromkeys(["12", "24"], ("DEN", "4 4 4 4 4 4", "1111111", ".......")),
    "13": ("D", "3 3 2 1", "1111111", "......."),
    "14": ("DN", "3 4 4 3", "1111111", "----NNN"),
    "15": ("DN", "4 3 3 4", "1111111", "DDDD---"),
    "17": ("D", "3 3 2 2", "1111111", "DDD...."),
    "18": ("DN", "4 4 4 4", "1111111", "D......"),
    "19": ("D", "3 3 2 2", "1111111", "......."),
    "20": ("DN", "4 4 4 4 4 4", "2222222", "......."),
    "21": ("D", "4 4 4 4 4", "2222222", "......."),
    "22": ("D", "3 3 3 3", "1111111", "DDD...."),
    "23": ("D", "4 4 4 4", "2222222", "......."),
}


@needs_shared
@pytest.mark.parametrize("number", OUTSIDE)
def test_the_outside_sheets(number):
    period = load_period(next((SHARED / "sheets").glob(f"{number}-*")), accept=True)
    demand = "".join(map(str, period.demand[period.shifts[0]][-1]))
    assert ("".join(period.shifts), " ".join(contracts(period)), demand, fixed(period)) == OUTSIDE[number]
