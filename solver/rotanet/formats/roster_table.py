"""A roster as a spreadsheet: the week, what was refused, and cover against demand."""

from collections.abc import Iterator

from rotanet.formats.sheet_parts import breach_notes, cost_words, cover_and_key, date_range, day_headings
from rotanet.formats.tables import Cell, Row, Style, Table
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.periods.rota import Rota, calendar_of
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.terms import Request
from rotanet.problems.wards.ward import Nurse, Ward
from rotanet.problems.wards.week import DAYS, OFF


def roster_table(roster: Roster, caption: str, whole: Ward | Period | None = None) -> Table:
    """`whole` is what the roster's ward was made from, which knows its working limits."""
    ward = roster.ward
    calendar = calendar_of(ward)
    rota = Rota((roster,))
    rows: list[Row] = [[Cell(ward.name, "title")], *date_range(calendar), [caption], [cost_words(rota)]]
    rows.append(["Note", ward.note] if ward.note else [])
    rows += day_headings(calendar, ["Nurse", "Grade"], ["Cost", "Refused requests"])
    for nurse, week, cost in zip(ward.nurses, roster.weeks, roster.costs, strict=True):
        leave = nurse.terms.leave if nurse.terms else ()
        days = ["leave" if day in leave else shift_cell(ward, week[day]) for day in ward.weekdays]
        rows.append([nurse.name, nurse.grade, *days, cost, "; ".join(_refusals(nurse, week))])
    rows += [*cover_and_key(whole or ward, rota), *breach_notes(whole or ward, rota)]
    width = min(max(24, *(len(nurse.name) for nurse in ward.nurses)), 48) + 2
    return Table("Roster", rows, [width, 15, *[7] * calendar.length, 7, 48], range(1, calendar.length + 3))


def shift_cell(ward: Ward, shift: str) -> Cell:
    if shift == OFF:
        return Cell("")
    style: Style = "night" if shift in ward.nights else "late" if ward.shifts.index(shift) % 2 else "day"
    return Cell(shift, style)


def _refusals(nurse: Nurse, week: str) -> Iterator[str]:
    for request in nurse.terms.requests if nurse.terms else ():
        if request.is_refused(week[request.day]):
            yield wish_words(DAYS[request.day], request)


def wish_words(day: str, request: Request) -> str:
    return f"{day} {request.wanted} (strength {request.strength})"
