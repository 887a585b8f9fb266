"""A job shop's schedule as a table, with a row for each operation."""

from rotanet.formats.tables import Cell, Row, Table, headings
from rotanet.problems.shops.schedule import Schedule


def schedule_table(schedule: Schedule, caption: str) -> Table:
    rows: list[Row] = [[Cell(schedule.shop.name, "title")], [caption], [f"Makespan {schedule.fitness}"], []]
    rows.append(headings("Machine", "Job", "Operation", "Start", "End"))
    for machine, bookings in enumerate(schedule.bookings):
        rows += [[machine, each.job + 1, each.operation + 1, each.start, each.end] for each in bookings]
    return Table("Schedule", rows, [11] * 5, range(0))
