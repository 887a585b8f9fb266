"""A ward as a spreadsheet that reads back the same, with its legend."""

from rotanet import limits
from rotanet.errors import InputError
from rotanet.formats.grid import as_text
from rotanet.formats.period_json import as_period
from rotanet.formats.tables import Cell, Row, Table, headings
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.ward import PAPER_PENALTY, Ward
from rotanet.problems.wards.week import DAYS, SHIFT_NAMES
from rotanet.sheets.codes import LEAVE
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
        ("Prefers", "Optional: days or nights."),
        (
            "Last week",
            f"Optional: the seven days before the first, with a dot for a day off: {shifts[0] * 5}..",
        ),
        ("A blank day", "Free to be rostered."),
        (f"{LEAVE} or sick", "Leave. Each day of it takes one shift off the contract."),
        (", ".join([*shifts, "OFF"]), "That shift, or a day off, is fixed."),
        ("off?3", "A wish to be off. The strength runs from 1, slight, to 5, nearly binding."),
        (f"{shifts[0]}?2", "A wish for that shift, with its strength."),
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
    if calendar.length > limits.MAX_COLUMNS - len(_FIELDS):
        raise InputError(
            f"A sheet holds at most {limits.MAX_COLUMNS - len(_FIELDS)} days. Export it as JSON."
        )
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
    lowest = max(nurse.grade for nurse in period.nurses)
    for shift in period.shifts:
        label = period.shift_name(shift) if period.shift_name(shift) == SHIFT_NAMES.get(shift) else shift
        for grade, wanted in enumerate(period.demand[shift], 1):
            rows.append([label, "any" if grade == period.grades == lowest else grade, "", "", "", *wanted])
    rows += [
        [],
        [Cell("Legend", "title")],
        *period.shift_names.items(),
        *legend(period.shifts, len(calendar.weeks) > 1),
    ]
    widths = [22, 8, 10, 9, 12, *[11 if calendar.date_of(0) else 8] * calendar.length]
    return Table("Ward", rows, widths, range(1, len(widths)))


def _settings(period: Period) -> list[Row]:
    week_start = period.calendar.given_week_start
    is_usual = list(period.shifts) == [each for each in SHIFT_NAMES if each in period.shifts]
    is_usual = is_usual and period.nights == ("N",) * ("N" in period.shifts) and not period.shift_names
    values: dict[str, str | int | None] = {
        "Note": period.note or None,
        "Penalty": None if period.penalty == PAPER_PENALTY else period.penalty,
        "Shifts": None if is_usual else " ".join(period.shifts),
        "Night shifts": None if is_usual else " ".join(period.nights) or "none",
        "Week starts": None if week_start is None else DAYS[week_start],
        "Relax": " ".join(sorted(period.relaxed)) or None,
    }
    return [[name, value] for name, value in values.items() if value is not None]
