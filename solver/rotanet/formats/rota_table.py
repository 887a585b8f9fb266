"""A rota as a spreadsheet: every day, each nurse's totals and refused requests, and cover against demand."""

from collections.abc import Sequence

from rotanet.formats.roster_table import shift_cell, wish_words
from rotanet.formats.sheet_parts import (
    SICK,
    breach_notes,
    cost_words,
    cover_and_key,
    date_range,
    day_headings,
    notes,
)
from rotanet.formats.tables import Cell, Row, Table
from rotanet.problems.wards.periods.faults import gap_words
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.periods.rota import Rota, calendar_of
from rotanet.problems.wards.ward import Ward
from rotanet.search.repairing import Repair

WEEK_BY_WEEK = (
    "Each week was solved given the weeks before it, so a better rota for the whole period may exist."
)


def rota_table(
    period: Ward | Period, rota: Rota, caption: str, remarks: Sequence[str] = (), repair: Repair | None = None
) -> Table:
    calendar, ward = calendar_of(period), rota.rosters[0].ward
    days, changed = range(calendar.length), {each[:2] for each in repair.changes} if repair else set()
    method = (
        "Changes are underlined, and listed at the foot."
        if repair
        else WEEK_BY_WEEK * (len(rota.rosters) > 1)
    )
    sentences = [caption, cost_words(rota), method, *remarks]
    rows: list[Row] = [
        [Cell(period.name, "title")],
        *date_range(calendar),
        *([each] for each in sentences if each),
    ]
    rows += [["Note", period.note], []] if period.note else [[]]
    rows += day_headings(
        calendar, ["Nurse", "Grade"], ["Shifts", "Nights", "Weekend shifts", "Cost", "Refused requests"]
    )
    grade_names = period.grade_names if isinstance(period, Period) else ()
    for place, (nurse, row, own) in enumerate(zip(ward.nurses, rota.rows, rota.totals, strict=True)):
        sick = period.nurses[place].sick if isinstance(period, Period) else ()
        cells = [
            Cell(SICK if day in sick else "AL") if day in own.leave else shift_cell(ward, row[day])
            for day in days
        ]
        cells = [
            Cell(cell.value or "OFF", "changed") if (place, day) in changed else cell
            for day, cell in enumerate(cells)
        ]
        refused = "; ".join(wish_words(calendar.label(each.day), each) for each in own.refused)
        grade = grade_names[nurse.grade - 1] if grade_names else nurse.grade
        rows.append([nurse.name, grade, *cells, own.shifts, own.nights, own.weekends, own.cost, refused])
    rows += cover_and_key(period, rota)
    if repair:
        rows += notes("who to ring", [f"Ring {each}" for each in repair.calls])
        rows += notes("not covered", [gap_words(period, each) for each in repair.uncovered])
    rows += breach_notes(period, rota)
    names = min(max(18, *(len(nurse.name) for nurse in ward.nurses)), 48) + 2
    width = 6.5 if calendar.date_of(0) else 5
    return Table("Rota", rows, [names, 15, *[width] * len(days), 7, 7, 15, 7, 48], range(1, len(days) + 6))
