"""A roster as a spreadsheet: the week, what was refused, and cover against demand."""

from collections.abc import Iterator

from rotanet.formats.tables import Cell, Row, Style, Table, headings
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.terms import Request
from rotanet.problems.wards.ward import Nurse, Ward
from rotanet.problems.wards.week import DAYS, OFF


def roster_table(roster: Roster, caption: str) -> Table:
    ward = roster.ward
    names = [DAYS[day] for day in ward.weekdays]
    total = (
        f"Cost {roster.fitness} = {roster.cost} from preferences + {ward.penalty} for each of "
        f"{roster.shortfall} gaps"
    )
    rows: list[Row] = [[Cell(ward.name, "title")], [caption], [total], [ward.note] if ward.note else []]
    rows.append(headings("Nurse", "Grade", *names, "Cost", "Refused requests"))
    for nurse, week, cost in zip(ward.nurses, roster.weeks, roster.costs, strict=True):
        leave = nurse.terms.leave if nurse.terms else ()
        days = ["leave" if day in leave else shift_cell(ward, week[day]) for day in ward.weekdays]
        rows.append([nurse.name, nurse.grade, *days, cost, "; ".join(_refusals(nurse, week))])
    rows += [[], headings("Cover", "Grade", *names, "Gaps", ""), *_cover_rows(roster)]
    width = min(max(24, *(len(nurse.name) for nurse in ward.nurses)), 48) + 2
    return Table("Roster", rows, [width, 11, *[7] * len(names), 7, 48], range(1, len(names) + 3))


def shift_cell(ward: Ward, shift: str) -> Cell:
    if shift == OFF:
        return Cell("")
    style: Style = "night" if shift in ward.nights else "late" if ward.shifts.index(shift) % 2 else "day"
    return Cell(shift, style)


def _refusals(nurse: Nurse, week: str) -> Iterator[str]:
    for request in nurse.terms.requests if nurse.terms else ():
        if week[request.day] != request.shift:
            yield wish_words(DAYS[request.day], request)


def wish_words(day: str, request: Request) -> str:
    return f"{day} {'off' if request.shift == OFF else request.shift} (strength {request.strength})"


def who_counts(ward: Ward, grade: int) -> str:
    return "any" if grade == ward.grades else f"{grade} or higher"


def _cover_rows(roster: Roster) -> Iterator[Row]:
    """Two rows of numbers, since a spreadsheet would take 3/4 for a date."""
    ward = roster.ward
    for shift in ward.shifts:
        for grade, (cover, demand) in enumerate(zip(roster.cover[shift], ward.demand[shift], strict=True), 1):
            if any(demand):
                who, pairs = who_counts(ward, grade), [(cover[day], demand[day]) for day in ward.weekdays]
                at_work = [Cell(have, "short" if have < want else "plain") for have, want in pairs]
                yield [
                    f"{ward.shift_name(shift)}: at work",
                    who,
                    *at_work,
                    sum(max(0, b - a) for a, b in pairs),
                ]
                yield [f"{ward.shift_name(shift)}: wanted", who, *(want for _, want in pairs)]
