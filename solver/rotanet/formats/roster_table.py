"""A roster as a spreadsheet: the week, what was refused, and cover against demand."""

from collections.abc import Iterator

from rotanet.formats.tables import Cell, Row, Style, Table, headings
from rotanet.roster import Roster
from rotanet.ward import Nurse, Ward
from rotanet.week import DAYS, OFF, shift_name


def roster_table(roster: Roster, caption: str) -> Table:
    ward = roster.ward
    total = (
        f"Cost {roster.fitness} = {roster.cost} from preferences + {ward.penalty} for each of "
        f"{roster.shortfall} gaps"
    )
    rows: list[Row] = [[Cell(ward.name, "title")], [caption], [total], [ward.note] if ward.note else []]
    rows.append(headings("Nurse", "Grade", *DAYS, "Cost", "Refused requests"))
    for nurse, week, cost in zip(ward.nurses, roster.weeks, roster.costs, strict=True):
        leave = nurse.terms.leave if nurse.terms else ()
        days = ["leave" if day in leave else _shift_cell(ward, shift) for day, shift in enumerate(week)]
        rows.append([nurse.name, nurse.grade, *days, cost, "; ".join(_refusals(nurse, week))])
    rows += [[], headings("Cover", "Grade", *DAYS, "Gaps", ""), *_cover_rows(roster)]
    names = min(max(24, *(len(nurse.name) for nurse in ward.nurses)), 48) + 2
    return Table("Roster", rows, [names, 11, *[7] * len(DAYS), 7, 48], range(1, 10))


def _shift_cell(ward: Ward, shift: str) -> Cell:
    if shift == OFF:
        return Cell("")
    style: Style = "night" if shift in ward.nights else "late" if ward.shifts.index(shift) % 2 else "day"
    return Cell(shift, style)


def _refusals(nurse: Nurse, week: str) -> Iterator[str]:
    for request in nurse.terms.requests if nurse.terms else ():
        if week[request.day] != request.shift:
            wish = "off" if request.shift == OFF else request.shift
            yield f"{DAYS[request.day]} {wish} (strength {request.strength})"


def _cover_rows(roster: Roster) -> Iterator[Row]:
    """Two rows of numbers, since a spreadsheet would take 3/4 for a date."""
    ward = roster.ward
    for shift in ward.shifts:
        for grade, (cover, demand) in enumerate(zip(roster.cover[shift], ward.demand[shift], strict=True), 1):
            if any(demand):
                who = "any" if grade == ward.grades else f"{grade} or higher"
                pairs = list(zip(cover, demand, strict=True))
                at_work = [Cell(have, "short" if have < want else "plain") for have, want in pairs]
                yield [f"{shift_name(shift)}: at work", who, *at_work, sum(max(0, b - a) for a, b in pairs)]
                yield [f"{shift_name(shift)}: wanted", who, *demand]
