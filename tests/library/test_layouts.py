"""However a finished rota is laid out, it gives the same days and the same shifts."""

from contextlib import suppress
from datetime import date, time, timedelta

import pytest
from babel.dates import format_date
from hypothesis import given, settings
from hypothesis import strategies as st

from rotanet import InputError
from support.rotas import (
    APRIL,
    FORTNIGHT,
    NAMES,
    WORDS,
    accepted,
    by_shift,
    entries,
    grid,
    in_weeks,
    parsed,
    turned,
    worked,
)
from support.sheets import as_csv, as_ods, as_xls, as_xlsx
from support.wards import repeatable

MAY = [date(2026, 5, 1) + timedelta(day) for day in range(31)]
OWN = {"D": "LD1", "N": "NS", "-": "RD"}
KEY = {"LD1": "Long day 07:00-19:30", "NS": "Night shift 19:00 - 07:30", "RD": "Rest day"}
TIMES = {"D": (time(7), time(19)), "N": (time(19), time(7)), "-": ("", "")}


def number(day):
    return day.day


def weekday(day):
    return f"{day:%a}"


def under_weekdays(days, heading=weekday):
    return [["", *map(heading, days)], *grid(days, number)]


def in_language(locale, form="EEE"):
    title = format_date(APRIL[0], "LLLL y", locale)
    return [[title], *under_weekdays(APRIL, lambda day: format_date(day, form, locale))]


def padded(week, rows):
    """As on a wall calendar, where each weekday keeps its column."""
    return [[row[0], *[""] * week[0].weekday(), *row[1:]] for row in rows]


def two_rows_each(first, second, label=False):
    rows = [["Name", *[""] * label, *FORTNIGHT]]
    for name, row in worked(FORTNIGHT).items():
        rows += [
            [name, *["Shift"] * label, *map(first, row)],
            [name * label, *["Hours"] * label, *map(second, row)],
        ]
    return rows


def two_columns_each(parts, cells):
    rows = [["Name", *(each for day in FORTNIGHT for each in (day, ""))], ["", *parts * len(FORTNIGHT)]]
    return rows + [
        [name, *(each for shift in row for each in cells[shift])] for name, row in worked(FORTNIGHT).items()
    ]


LAYOUTS = {
    "dates across": (APRIL, grid(APRIL)),
    "days down": (APRIL, turned(grid(APRIL, corner="Date"))),
    "days down, beside weekdays": (
        APRIL,
        turned([["Day", *map(weekday, APRIL)], *grid(APRIL, corner="Date")]),
    ),
    "numbers under a title": (APRIL, [["Ward 4 rota, April 2026"], [], *grid(APRIL, number)]),
    "numbers under weekdays": (APRIL, [["Apr 2026"], *under_weekdays(APRIL)]),
    "numbers over initials": (
        APRIL,
        [["2026-04"], grid(APRIL, number)[0], ["", *(weekday(day)[0] for day in APRIL)], *grid(APRIL)[1:]],
    ),
    "a 31st column in April": (APRIL, [["April 2026"], ["Name", *range(1, 32)], *grid(APRIL)[1:]]),
    "weekday and number together": (APRIL, [["April 2026"], *grid(APRIL, lambda day: f"{day:%a} {day.day}")]),
    "into the month that the title names": (
        APRIL[26:] + MAY[:24],
        [["May 2026"], *grid(APRIL[26:] + MAY[:24], number)],
    ),
    "an id, and totals": (
        APRIL,
        [
            [f"E{place}" if place else "ID", *row, row.count("D") if place else "Total D"]
            for place, row in enumerate(grid(APRIL, corner="Ward 4"))
        ]
        + [["", "Total", *[3] * 30]],
    ),
    "stacked weeks": (APRIL, [row for week in in_weeks(APRIL) for row in (*padded(week, grid(week)), [])]),
    "stacked weeks under titles": (
        FORTNIGHT,
        [
            row
            for week in in_weeks(FORTNIGHT)
            for row in ([f"Week of {week[0]:%d %B %Y}"], *grid(week, weekday), [])
        ],
    ),
    "a row for each shift": (APRIL, by_shift(APRIL)),
    "names on lines of their own": (APRIL, by_shift(APRIL, between="\n")),
    "a column for each shift": (APRIL, turned([["Date", *APRIL], *by_shift(APRIL, between="; ")[1:]])),
    "a wall calendar": (
        APRIL,
        [["April 2026"], ["", *map(weekday, FORTNIGHT[:7])]]
        + [
            row
            for week in in_weeks(APRIL)
            for row in padded(week, [["", *map(number, week)], *by_shift(week)[1:]])
        ],
    ),
    "a list": (
        APRIL,
        [["Employee", "Date", "Shift"], *([name, day, WORDS[shift]] for day, name, shift in entries(APRIL))],
    ),
    "a list with American dates": (
        APRIL,
        [["shift_date", "shift_type", "nurse_name", "hours"]]
        + [[f"{day:%m/%d/%Y}", shift, name, 12] for day, name, shift in entries(APRIL)],
    ),
    "a list of times": (
        APRIL,
        [
            ["Date", "Start", "End", "Staff"],
            *([day, *TIMES[shift], name] for day, name, shift in entries(APRIL)),
        ],
    ),
    "a list with several names a row": (
        APRIL,
        [["Date", "Shift", "Assigned staff"]]
        + [[day, row[0], row[place]] for place, day in enumerate(APRIL, 1) for row in by_shift(APRIL)[1:]],
    ),
    "a row of hours each": (FORTNIGHT, two_rows_each(str, lambda shift: 12.5 * (shift != "-") or "")),
    "labelled rows": (FORTNIGHT, two_rows_each(str, lambda shift: 12 * (shift != "-"), label=True)),
    "a row of starts and a row of ends": (
        FORTNIGHT,
        two_rows_each(lambda s: TIMES[s][0], lambda s: TIMES[s][1]),
    ),
    "in and out": (FORTNIGHT, two_columns_each(["In", "Out"], TIMES)),
    "a tick under the shift": (
        FORTNIGHT,
        two_columns_each(["Day", "Night"], {"D": ("x", ""), "N": ("", "x"), "-": ("", "")}),
    ),
    "times as codes": (APRIL, grid(APRIL, codes={"D": "7am-7pm", "N": "7pm-7am", "-": "OFF"})),
    "a key below": (APRIL, [*grid(APRIL, codes=OWN), [], ["Key"], *KEY.items()]),
    "a key with no heading": (APRIL, [*grid(APRIL, codes=OWN), *KEY.items()]),
    "a key in one line above": (APRIL, [[", ".join(map(" = ".join, KEY.items()))], *grid(APRIL, codes=OWN)]),
    "a key in one line below": (
        APRIL,
        [*grid(APRIL, codes=OWN), ["Codes: " + "; ".join(map(": ".join, KEY.items()))]],
    ),
    "a key at the side": (
        APRIL,
        [
            [*row, "", *pair]
            for row, pair in zip(grid(APRIL, codes=OWN), [(), *KEY.items(), (), ()], strict=True)
        ],
    ),
    "Japanese": (
        APRIL,
        [
            ["2026年4月"],
            *in_language("ja")[1:2],
            *grid(APRIL, number, {"D": "日勤", "N": "夜勤", "-": "休"}, "氏名"),
        ],
    ),
    **{
        f"in {locale}": (APRIL, in_language(locale))
        for locale in ("de", "es", "ru", "ko", "th", "vi", "ar", "hi", "pl")
    },
    "days down, beside German weekdays": (
        APRIL,
        turned(
            [["Datum", *APRIL], ["Tag", *(format_date(day, "EEE", "de") for day in APRIL)], *grid(APRIL)[1:]]
        ),
    ),
    "shifts beside telephone numbers, over a summary": (
        APRIL,
        [
            *turned([["Date", *APRIL], *by_shift(APRIL)[1:], ["NightPhone", *["555 0100"] * 30]]),
            [],
            ["Name", "Total"],
        ],
    ),
    "a day and a shift in each heading": (
        FORTNIGHT,
        [["Name", *(f"{day} {word}" for day in FORTNIGHT for word in WORDS.values())]]
        + [
            [name, *(int(shift == each) for shift in row for each in WORDS)]
            for name, row in worked(FORTNIGHT).items()
        ],
    ),
    "a list of starts and ends": (
        FORTNIGHT,
        [["nurse_id", "Start", "End"]]
        + [
            [name, f"{day} {TIMES[shift][0]}", f"{day + timedelta(shift == 'N')} {TIMES[shift][1]}"]
            for day, name, shift in entries(FORTNIGHT)
        ],
    ),
    "a list with a column for each name": (
        FORTNIGHT,
        [["Date", "Shift", "Midwife 1", "Midwife 2", "Midwife 3"]]
        + [
            [day, row[0], *row[at].split(", ")]
            for at, day in enumerate(FORTNIGHT, 1)
            for row in by_shift(FORTNIGHT)[1:]
        ],
    ),
    "a list with cancelled and empty rows": (
        FORTNIGHT,
        [
            ["Name", "Date", "Shift", "Status"],
            [NAMES[0], FORTNIGHT[0], "Night", "Cancelled"],
            [NAMES[1], FORTNIGHT[0]],
        ]
        + [[name, day, WORDS[shift], "Agreed"] for day, name, shift in entries(FORTNIGHT)],
    ),
    "between stamps": (APRIL, [["April 2026"], ["# Exported: 2025-01-09"], *under_weekdays(APRIL), ["```"]]),
    "dates in French": (APRIL, grid(APRIL, lambda day: format_date(day, "full", "fr"), corner="Nom")),
}


def originals(period):
    return {nurse.name: nurse.original for nurse in period.nurses}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_rota(layout):
    days, rows = LAYOUTS[layout]
    for content in (as_csv(rows), as_xlsx(rows)):
        period = accepted(content)
        assert (period.calendar.start, period.nights, originals(period)) == (days[0], ("N",), worked(days))
        assert period.demand["N"] == ((1,) * len(days),)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_saved_reading_gives_the_same_ward_and_asks_nothing(layout):
    first = parsed(content := as_csv(LAYOUTS[layout][1]))
    again = parsed(content, **first.proposal.reading.model_dump())
    assert (again.result(), again.open_questions) == (first.result(accept=True), [])


@pytest.mark.parametrize("save", [as_xls, as_ods])
def test_other_workbooks(save):
    assert accepted(save([[], *(["", *row] for row in grid(APRIL))])) == accepted(as_csv(grid(APRIL)))


def test_a_small_workbook_that_stands_for_a_huge_one_is_refused():
    with pytest.raises(InputError, match=r"past the limit|damaged"):
        accepted(as_ods(grid(APRIL), repeats=900_000_000))


def test_a_sheet_a_month():
    book = as_xlsx(
        grid(APRIL, number), grid(MAY, number), list(KEY.items()), names=["April 2026", "May", "Codes"]
    )
    period = accepted(book)
    assert (period.calendar.start, originals(period)) == (APRIL[0], worked(APRIL + MAY))


def test_the_files_name_may_give_the_month():
    assert accepted(as_csv(grid(APRIL, number)), name="rota_2026_04").calendar.start == APRIL[0]


@pytest.mark.parametrize("locale", ["en", "pt", "el", "zh", "tr"])
def test_weeks_with_no_dates_follow_one_another(locale):
    weeks = [grid(week, lambda day: format_date(day, "EEEE", locale)) for week in in_weeks(FORTNIGHT)]
    period = accepted(as_csv([*weeks[0], *weeks[1]]))
    assert (period.calendar.start, originals(period)) == (0, worked(FORTNIGHT))


SIX_WEEKS = [FORTNIGHT[0] + timedelta(day) for day in range(42)]
UNDATED = {
    "counted from 0": grid(SIX_WEEKS, SIX_WEEKS.index),
    "counted down the side": turned(grid(SIX_WEEKS, SIX_WEEKS.index, corner="Day")),
    "counted past 31": grid(SIX_WEEKS, lambda day: f"Day {SIX_WEEKS.index(day) + 1}"),
    "a misspelt weekday": grid(SIX_WEEKS, lambda day: weekday(day).replace("Sat", "Sta")),
    "a column of weeks": [["Week", "Name", *map(weekday, FORTNIGHT[:7])]]
    + [[place, *row] for place, week in enumerate(in_weeks(SIX_WEEKS), 1) for row in grid(week)[1:]],
    "a list of weeks": [["Week", "Day", "Shift", "Nurse"]]
    + [[day.isocalendar().week, weekday(day), shift, name] for day, name, shift in entries(SIX_WEEKS)],
}


@pytest.mark.parametrize("layout", UNDATED)
def test_days_with_no_dates(layout):
    period = accepted(as_csv(UNDATED[layout]))
    assert (period.calendar.start, originals(period)) == (0, worked(SIX_WEEKS))


def test_a_week_that_is_no_number_is_left_out_with_a_question():
    read = parsed(content := as_csv([*UNDATED["a list of weeks"], ["n/a", "Mon", "D", "Fay"]]))
    assert "Row 128 was left out. It has no week's number." in [each.text for each in read.open_questions]
    assert originals(accepted(content)) == worked(SIX_WEEKS)


def test_counted_days_may_run_over_a_months_end():
    content = as_csv(grid(MAY, lambda day: f"Day {day.day}"))
    first = parsed(content).open_questions[0]
    assert originals(accepted(content, first_days={first.subject: "2026-03-04"})) == worked(MAY)


def test_a_list_with_no_year_asks_for_it():
    days = [date(2025, 12, 29) + timedelta(day) for day in range(7)]
    content = as_csv([["Date", "Name", "Shift"], *([f"{day:%d %b}", *rest] for day, *rest in entries(days))])
    period = accepted(content, first_days={parsed(content).open_questions[0].subject: "2025-12-29"})
    assert (period.calendar.start, originals(period)) == (days[0], worked(days))


@pytest.mark.parametrize("word", ["Nurse ", "N", ""])
def test_numbered_nurses_are_not_days(word):
    rows = [[f"{word}{place + 1}", *row] for place, row in enumerate([*worked(FORTNIGHT).values()] * 2)]
    period = accepted(as_csv(turned([["Date", *FORTNIGHT], *rows])))
    assert originals(period) == {name: "".join(row) for name, *row in rows}


def test_initials_are_not_a_key():
    rows = [[name[0], *row] for name, *row in grid(FORTNIGHT, codes={**WORDS, "-": "Off"})]
    assert list(originals(accepted(as_csv([["Name", *FORTNIGHT], *rows[1:]]))).values()) == list(
        worked(FORTNIGHT).values()
    )


def test_posts_with_names_in_their_cells():
    names = [*NAMES, "Fay Wu", "Gus Orr"]
    rows = [
        ["Date", "Theatre", "Ward"],
        *([day, names[at], names[at - 1]] for at, day in enumerate(FORTNIGHT[:7])),
    ]
    assert originals(accepted(as_csv(rows)))[NAMES[0]] == "TW-----"


def test_sections_under_repeated_headings_are_one_week():
    heading, *nurses = grid(FORTNIGHT[:7], weekday)
    assert originals(accepted(as_csv([heading, *nurses[:2], heading, *nurses[2:]]))) == worked(FORTNIGHT[:7])


STAFF = [["Name", "Role", "Shifts per week"], *([name, "RN" if name < "C" else "HCA", 3] for name in NAMES)]
DEMANDS = {
    "a grid": [["Shift", *FORTNIGHT], ["Day", *[2, 2, 2, 2, 2, 1, 1] * 2], ["Night", *[1] * 14]],
    "days down": [["Date", "Day", "Night"], *([day, 2 - day.weekday() // 5, 1] for day in FORTNIGHT)],
    "a list": [["date", "shift", "required"]]
    + [
        [day, word, 2 - (word == "Night" or day.weekday() // 5)]
        for day in FORTNIGHT
        for word in WORDS.values()
    ],
    "one week": [["", *map(weekday, FORTNIGHT[:7])], ["Day", 2, 2, 2, 2, 2, 1, 1], ["Night", *[1] * 7]],
    "weekdays and weekends": [["Shift", "Weekday", "Weekend"], ["Day", 2, 1], ["Night", 1, 1]],
    "a list of weekdays": [
        ["Day", "Shift", "Min staff"],
        ["Mon-Fri", "Day", 2],
        ["Sat-Sun", "Day", 1],
        ["All", "Night", 1],
    ],
}


@pytest.mark.parametrize("shape", DEMANDS)
def test_staff_leave_and_demand_in_files_of_their_own(shape):
    leave = [["Name", *FORTNIGHT], [NAMES[1].upper(), "", "AL"]]
    for files in ([STAFF, leave, DEMANDS[shape]], [DEMANDS[shape], STAFF, leave]):
        period = parsed(*map(as_csv, files)).result()
        assert period.demand == {"D": ((2, 2, 2, 2, 2, 1, 1) * 2,), "N": ((1,) * 14,)}
        assert [(nurse.name, nurse.terms.leave) for nurse in period.nurses[:2]] == [
            (NAMES[0], ()),
            (NAMES[1], (1,)),
        ]


def test_a_list_of_leave_and_demand_by_role():
    leave = [["Name", "From", "To"], [NAMES[0], "2026-03-03", "2026-03-05"]]
    demand = [["Shift", "RN", "HCA"], ["Day", 1, 1], ["Night", 0, 1]]
    period = accepted(as_xlsx(STAFF, [["Name", *FORTNIGHT], [NAMES[0]]], leave, demand))
    assert [nurse.grade for nurse in period.nurses] == [1, 1, 2, 2, 2]
    assert period.nurses[0].terms.leave == (1, 2, 3)
    assert {shift: [row[0] for row in rows] for shift, rows in period.demand.items()} == {
        "D": [1, 2],
        "N": [0, 1],
    }


JUNK = [
    "",
    "D",
    "N",
    "Mon",
    "Name",
    "Date",
    "Shift",
    "Key",
    "Total",
    "Day",
    "0",
    "1",
    "31",
    "-",
    "=A1",
    "D+N",
    "N?9",
]
JUNK += [
    "1e999",
    "2026-02-30",
    "9999-12-31",
    "07:00",
    "7-3",
    "²",
    "ß",
    "Contract",
    "Hours",
    "Grade",
    "To",
    "Shifts",
    "\x07",
]


@settings(repeatable, max_examples=300)
@given(
    st.sampled_from([rows for _, rows in LAYOUTS.values()] + [STAFF + each for each in DEMANDS.values()]),
    st.lists(st.tuples(st.integers(0, 11), st.integers(0, 9), st.sampled_from(JUNK) | st.none()), max_size=8),
)
def test_damage_gives_a_ward_a_question_or_a_clear_error(rows, changes):
    rows = [[*row[:10], *[""] * (10 - len(row))] for row in rows[:12]]
    for row, column, text in changes:
        rows[row % len(rows)][column : 10 if text is None else column + 1] = (
            [text] if text is not None else [""] * (10 - column)
        )
    with suppress(InputError):
        assert accepted(as_csv(rows)).nurses
