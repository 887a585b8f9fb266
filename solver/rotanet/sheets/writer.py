"""A ward as a spreadsheet that reads back the same, with its legend."""

from rotanet.errors import InputError
from rotanet.formats.grid import as_text
from rotanet.formats.period_json import as_period
from rotanet.formats.sheet_parts import (
    grade_label,
    period_settings,
    shift_label,
    shift_settings,
    week_setting,
)
from rotanet.formats.tables import Cell, Row, Table, headings
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.ward import PAPER_PENALTY, Ward
from rotanet.problems.wards.week import DAYS, SATURDAY
from rotanet.sheets.codes import LEAVE, SICK
from rotanet.sheets.nurse_row import write_period_nurse

_FIELDS = ("Name", "Grade", "Contract", "Prefers", "Last week")


def legend(shifts: tuple[str, ...], has_weeks: bool = False) -> list[tuple[str, str]]:
    longer = " 13 in 4 weeks is counted over that time, and 4 | 5 | 4 gives each week its own." * has_weeks
    return [
        ("Grade", "1 is the most senior. A nurse can stand in for any lower grade."),
        (
            "Contract",
            f"Shifts a week. 5 is any five; 5D/4N is five days or four nights; 3D is days only.{longer}",
        ),
        (
            "A range",
            "A contract such as 2 to 4, at least 1 or up to 3. Shifts above the least go where needed.",
        ),
        ("Prefers", "Optional: days or nights."),
        (
            "Last week",
            f"Optional: the seven days before the first, such as {shifts[0] * 5}.. A dot is a day off.",
        ),
        ("A blank day", "Free to be rostered."),
        (
            f"{LEAVE} or {SICK}",
            "Leave, or sickness. Each day takes one shift off the contract, up to a week's shifts.",
        ),
        (", ".join([*shifts, "OFF"]), "That shift, or a day off, is fixed."),
        ("off?3", "A wish to be off. The strength runs from 1, slight, to 5, nearly binding."),
        (f"{shifts[0]}?2", "A wish for that shift, with its strength."),
        (f"not {shifts[-1]}?3", "A wish against that shift, with its strength."),
        ("Each row of demand", "The nurses wanted of that grade or higher. “any” counts everyone."),
    ]


def ward_table(ward: Ward | Period) -> Table:
    """A sheet has no place for listed patterns, and knows shifts only by capital letters."""
    is_listed = isinstance(ward, Ward) and not all(nurse.terms for nurse in ward.nurses)
    if is_listed or any(shift != shift.upper() for shift in ward.shifts):
        raise InputError(
            "Only JSON can hold listed weeks, or shifts that are not capitals. Export it as JSON."
        )
    if len({as_text(nurse.name) for nurse in ward.nurses} - {""}) < len(ward.nurses):
        raise InputError(
            "A sheet drops invisible characters, and some of these names need theirs. Export it as JSON."
        )
    period = as_period(ward)
    calendar = period.calendar
    days = [str(calendar.date_of(day) or DAYS[calendar.weekday(day)]) for day in range(calendar.length)]
    rows: list[Row] = [
        ["Ward", Cell(period.name, "title")],
        *_settings(period),
        [],
        headings(*_FIELDS, *days),
    ]
    for nurse in period.nurses:
        cells = write_period_nurse(nurse, calendar)
        rows.append([nurse.grade if field == "grade" else text for field, text in cells.items()])
    rows += [[], headings("Demand", "Grade", "", "", "", *days)]
    for shift in period.shifts:
        for grade, wanted in enumerate(period.demand[shift], 1):
            rows.append([shift_label(period, shift), grade_label(period, grade), "", "", "", *wanted])
    rows += [
        [],
        [Cell("Legend", "title")],
        *([shift, period.shift_name(shift)] for shift in period.shifts if shift_settings(period)),
        *legend(period.shifts, len(calendar.weeks) > 1),
    ]
    widths = [22, 8, 10, 9, 12, *[11 if calendar.date_of(0) else 8] * calendar.length]
    return Table("Ward", rows, widths, range(1, len(widths)))


def _settings(period: Period) -> list[Row]:
    values: dict[str, str | int | None] = {
        "Note": period.note or None,
        "Penalty": None if period.penalty == PAPER_PENALTY else period.penalty,
        # Otherwise five or six days are taken for a week that is closed at the weekend.
        "Part week": "yes" if SATURDAY <= period.calendar.length < len(DAYS) else None,
        "Relax": " ".join(sorted(period.relaxed)) or None,
    }
    given: list[Row] = [[name, value] for name, value in values.items() if value is not None]
    return [*given, *shift_settings(period), *week_setting(period.calendar), *period_settings(period)]
