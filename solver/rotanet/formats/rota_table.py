"""A rota as a spreadsheet: every day, each nurse's totals and refused requests, and cover against demand."""

from collections.abc import Iterator, Sequence

from rotanet.formats.roster_table import shift_cell, who_counts, wish_words
from rotanet.formats.tables import Cell, Row, Table, headings
from rotanet.problems.wards.periods.period import Calendar, Period
from rotanet.problems.wards.periods.rota import Rota, calendar_of, cover_rows
from rotanet.problems.wards.ward import Ward
from rotanet.problems.wards.week import DAYS

WEEK_BY_WEEK = (
    "Each week was solved given the weeks before it, so a better rota for the whole period may exist."
)


def rota_table(period: Ward | Period, rota: Rota, caption: str, remarks: Sequence[str] = ()) -> Table:
    calendar, ward = calendar_of(period), rota.rosters[0].ward
    days = range(calendar.length)
    total = (
        f"Cost {rota.fitness} = {rota.cost} from preferences + {ward.penalty} for each of "
        f"{rota.shortfall} gaps"
    )
    notes = [caption, total, WEEK_BY_WEEK * (len(rota.rosters) > 1), *remarks, period.note]
    dates = [f"{rota.days[0]} to {rota.days[-1]}"] if calendar.date_of(0) else []
    rows: list[Row] = [[Cell(period.name, "title")], *([note] for note in (*dates, *notes) if note), []]
    rows += _day_headings(
        calendar, ["Nurse", "Grade"], ["Shifts", "Nights", "Weekend shifts", "Cost", "Refused requests"]
    )
    for nurse, row, own in zip(ward.nurses, rota.rows, rota.totals, strict=True):
        cells = ["AL" if day in own.leave else shift_cell(ward, row[day]) for day in days]
        refused = "; ".join(wish_words(calendar.label(each.day), each) for each in own.refused)
        rows.append(
            [nurse.name, nurse.grade, *cells, own.shifts, own.nights, own.weekends, own.cost, refused]
        )
    rows += [[], *_day_headings(calendar, ["Cover", "Grade"], ["Gaps"])]
    for shift, grade, at_work, wanted in cover_rows(rota):
        pairs, name = list(zip(at_work, wanted, strict=True)), ward.shift_name(shift)
        cells = [Cell(have, "short" if have < want else "plain") for have, want in pairs]
        rows.append(
            [f"{name}: at work", who_counts(ward, grade), *cells, sum(max(0, b - a) for a, b in pairs)]
        )
        rows.append([f"{name}: wanted", who_counts(ward, grade), *wanted])
    rows += [
        [],
        [Cell("Key", "title")],
        *([shift, ward.shift_name(shift)] for shift in ward.shifts),
        ["AL", "Leave"],
    ]
    names = min(max(18, *(len(nurse.name) for nurse in ward.nurses)), 48) + 2
    width = 6.5 if calendar.date_of(0) else 5
    return Table("Rota", rows, [names, 11, *[width] * len(days), 7, 7, 15, 7, 48], range(1, len(days) + 6))


def _day_headings(calendar: Calendar, before: Sequence[str], after: Sequence[str]) -> Iterator[Row]:
    days = range(calendar.length)
    if calendar.date_of(0):
        yield headings(*[""] * len(before), *(calendar.label(day)[4:] for day in days))
    yield headings(*before, *(DAYS[calendar.weekday(day)] for day in days), *after)
