"""A solution under the network's columns. It names no nurse."""

from rotanet import Roster, Schedule
from rotanet.problems.strings import Solution
from rotanet_app.server.previews.sheet import COLOURS, Area, Sheet, Type

_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_OFF = "#f5f5f3"
_JOBS = ("#c5d9ee", "#f6d9b0", "#c4e3c9", "#efc9cf", "#d9cfec", "#ede7a9", "#b9e2e2", "#dcc9b8", "#d5d8dd")
_LABEL = Type(17, COLOURS["muted"], align="r")
_ROOM_FOR_A_LETTER = 20


def draw_solution(sheet: Sheet, area: Area, best: Roster | Schedule | Solution, columns: int) -> None:
    if isinstance(best, Roster):
        _draw_roster(sheet, area, best, columns)
    elif isinstance(best, Schedule):
        _draw_schedule(sheet, area, best)
    else:
        sheet.text(area.left - 8, area.row(0, 1), "Best string", _LABEL)
        for step, bit in enumerate(best.string[:columns]):
            _draw_cell(sheet, _cell(area, step, columns), str(bit), COLOURS["night"] if bit else _OFF)


def _draw_roster(sheet: Sheet, area: Area, roster: Roster, columns: int) -> None:
    ward, down = roster.ward, (area.bottom - area.top) / len(_DAYS)
    fills = {
        shift: COLOURS["night" if shift in ward.nights else f"day-{place % 2}"]
        for place, shift in enumerate(ward.shifts)
    }
    for row, day in enumerate(ward.weekdays):
        line = area._replace(top=area.top + row * down, bottom=area.top + (row + 1) * down)
        sheet.text(area.left - 8, line.row(0, 1), _DAYS[day], _LABEL)
        for nurse, week in enumerate(roster.weeks[:columns]):
            shift = week[day] if week[day] in fills else ""
            _draw_cell(sheet, _cell(line, nurse, columns), shift, fills.get(shift, _OFF))


def _draw_schedule(sheet: Sheet, area: Area, schedule: Schedule) -> None:
    machines = schedule.bookings
    down, unit = (area.bottom - area.top) / len(machines), (area.right - area.left) / max(schedule.fitness, 1)
    for machine, bookings in enumerate(machines):
        top = area.top + machine * down
        if down >= _ROOM_FOR_A_LETTER:
            sheet.text(area.left - 8, top + down / 2, f"Machine {machine + 1}", _LABEL)
        for each in bookings:
            bar = Area(
                area.left + each.start * unit, top + 1, area.left + each.end * unit - 1, top + down - 1
            )
            _draw_cell(sheet, bar, str(each.job + 1), _JOBS[each.job % len(_JOBS)])


def _cell(line: Area, place: int, columns: int) -> Area:
    x, half = line.column(place, columns), min((line.right - line.left) / columns / 2 - 1.5, 26)
    return Area(x - half, line.top + 1, x + half, line.bottom - 1)


def _draw_cell(sheet: Sheet, cell: Area, letters: str, fill: str) -> None:
    sheet.box(cell, fill, corner=3)
    if letters and min(cell.right - cell.left, cell.bottom - cell.top) >= _ROOM_FOR_A_LETTER:
        ink = COLOURS["card" if fill == COLOURS["night"] else "muted"]
        sheet.text(cell.column(0, 1), cell.row(0, 1), letters, Type(14, ink, align="m"))
