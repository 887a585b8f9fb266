"""What wards put in and around a rota. None of it changes what a person would read."""

from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

from support.generated.layouts import FORMS, Known, Line, beside
from support.generated.rota import OFF

GRIDS = ("grid", "several rows")


class Clutter(NamedTuple):
    """`add` is given a table, a sheet's rows or the book, as `stage` says, then the rota and a `Random`."""

    stage: str
    forms: tuple
    add: Callable


CLUTTER = {}


def clutter(stage, forms=tuple(FORMS)):
    def register(add):
        CLUTTER[add.__name__] = Clutter(stage, forms, add)
        return add

    return register


def count_for(rota, name, days, duties):
    return sum(rota.duties[name][day] in duties for day in days)


def count_on(rota, day, duties):
    return sum(each[day] in duties for each in rota.duties.values())


def place_of(rota, name):
    return list(rota.duties).index(name)


def duty_cells(table):
    return [cell for line in table.body if line.nurse for cell in line.days if isinstance(cell, Known)]


def insert_before_nurse(table, place, line):
    table.body.insert([at for at, each in enumerate(table.body) if each.nurse][place], line)


@clutter("table", GRIDS)
def totals_by_code(table, rota, random):
    for heading, duty in [*((code, code) for code in rota.codes.shifts), ("Days off", OFF)]:
        table.add_column(heading, lambda name, duty=duty: count_for(rota, name, table.days, [duty]))


@clutter("table", GRIDS)
def total_hours(table, rota, random):
    heading = random.choice(["Total hours", "Hours worked", "Total"])
    table.add_column(heading, lambda name: 7.5 * count_for(rota, name, table.days, rota.codes.shifts))


@clutter("table", GRIDS)
def weekly_totals(table, rota, random):
    weeks = [table.days[first : first + 7] for first in range(0, len(table.days), 7)]
    for number, week in enumerate(weeks if len(weeks) > 1 else [], 1):
        table.add_column(number, lambda name, week=week: count_for(rota, name, week, rota.codes.shifts))


@clutter("table", (*GRIDS, "list"))
def remarks_column(table, rota, random):
    remarks = ["Swap agreed", "", "", "No nights in term time", "", "New starter"]
    table.add_column(random.choice(["Notes", "Comments"]), lambda name: remarks[place_of(rota, name) % 6])


@clutter("table", ("grid", "list"))
def grade_column(table, rota, random):
    heading, grades = random.choice(
        [("Band", [6, 5, 5]), ("Role", ["Sister", "RN", "HCA"]), ("Grade", [1, 2, 3])]
    )
    table.add_column(heading, lambda name: grades[place_of(rota, name) % 3], "before")


@clutter("table", ("grid",))
def contract_column(table, rota, random):
    heading, values = random.choice(
        [("WTE", [1, 0.8]), ("Contracted hours", [37.5, 30]), ("Contract", [5, 4])]
    )
    table.add_column(heading, lambda name: values[place_of(rota, name) % 2], "before")


@clutter("table", GRIDS)
def serial_numbers(table, rota, random):
    heading, first = random.choice([("No.", 1), ("#", 1), ("Payroll no", 40211)])
    table.add_column(heading, lambda name: first + place_of(rota, name), "before", first=True)


@clutter("table", GRIDS)
def tally_rows(table, rota, random):
    labels = {code: code for code in rota.codes.shifts} | ({rota.codes.off: OFF} if rota.codes.off else {})
    table.foot.append(Line([]))
    for label, duty in labels.items():
        table.foot.append(Line([label], [count_on(rota, day, [duty]) for day in table.days]))


@clutter("table", (*GRIDS, "names in cells"))
def total_row(table, rota, random):
    label = random.choice(["Total on duty", "Total", "Staff on shift"])
    table.foot.append(Line([label], [count_on(rota, day, rota.codes.shifts) for day in table.days]))


@clutter("table", GRIDS)
def demand_rows(table, rota, random):
    table.foot += [Line([]), Line(["Required"])]
    table.foot += [Line([word], [1] * len(table.days)) for word in rota.codes.shifts.values()]


@clutter("table", (*GRIDS, "names in cells"))
def remarks_with_no_name(table, rota, random):
    table.foot.append(Line([], ["", "Drug audit", "", "", "Fire drill"][: len(table.days)]))


@clutter("table", GRIDS)
def section_headings(table, rota, random):
    first, second = random.choice(
        [("Qualified", "Unqualified"), ("Team A", "Team B"), ("REGISTERED NURSES", "SUPPORT")]
    )
    insert_before_nurse(table, 0, Line([first]))
    insert_before_nurse(table, len(rota.duties) // 2, Line([second]))


@clutter("table", ("grid",))
def bank_and_agency(table, rota, random):
    for label in random.sample(["Bank", "Agency", "Vacancy", "Agency 1", "Unfilled"], 2):
        codes = [*rota.codes.shifts, *[""] * 7]
        table.body.append(Line([label], [random.choice(codes) for _ in table.days]))


@clutter("table", GRIDS)
def blank_line(table, rota, random):
    insert_before_nurse(table, random.randrange(len(rota.duties)), Line([]))


@clutter("table", GRIDS)
def merged_corner(table, rota, random):
    if len(table.head) > 1:
        table.head[0].before[0] = Known("Employee", span=(2, 1))


@clutter("table", GRIDS)
def date_in_the_corner(table, rota, random):
    table.head[0].before[0] = rota.days[table.days[0]]


@clutter("table", GRIDS)
def untidy_typing(table, rota, random):
    for cell in duty_cells(table):
        if random.random() < 0.15:
            cell.value = random.choice([cell.value.lower(), f"{cell.value} ", f" {cell.value}"])


@clutter("table", GRIDS)
def names_again_at_the_end(table, rota, random):
    labels = {
        line.nurse: cell.value
        for line in table.body
        for cell in line.before
        if line.nurse and isinstance(cell, Known)
    }
    table.add_column(random.choice(["Name", ""]), labels.get)


@clutter("table", GRIDS)
def contact_column(table, rota, random):
    heading, pattern = random.choice([("Mobile", "07700 9001{:02}"), ("Email", "nurse{}@example.org")])
    table.add_column(heading, lambda name: pattern.format(place_of(rota, name)), "before")


@clutter("table", GRIDS)
def hours_owed(table, rota, random):
    for heading, side in (("B/F", "before"), ("C/F", "after")):
        table.add_column(heading, lambda name: random.choice([-7.5, -2, 0, 0, 4, 11.5]), side)


@clutter("table", GRIDS)
def starred_shifts(table, rota, random):
    mark, note = random.choice([("*", "* in charge"), (" (IC)", "IC: in charge")])
    for cell in duty_cells(table):
        if rota.works(cell.nurses[0], cell.day) and random.random() < 0.15:
            cell.value += mark
    table.foot += [Line([]), Line([note])]


@clutter("table", ("grid",))
def merged_leave(table, rota, random):
    for name in rota.duties:
        cells = [cell for cell in duty_cells(table) if cell.nurses == (name,)]
        for (duty, _), run in groupby(
            cells, lambda cell, name=name: (rota.duties[name][cell.day], cell.day // 7)
        ):
            if duty in rota.codes.leave:
                first, *rest = run
                first.span = (1, 1 + len(rest))


@clutter("table", GRIDS)
def nurse_in_charge_row(table, rota, random):
    on = ([name for name in rota.duties if rota.works(name, day)] for day in table.days)
    table.foot.append(
        Line([random.choice(["In charge", "Bleep holder"])], [random.choice(names or [""]) for names in on])
    )


@clutter("table", GRIDS)
def subtotals_of_teams(table, rota, random):
    names, half = list(rota.duties), len(rota.duties) // 2
    first, second = (
        Line([label], [sum(rota.works(name, day) for name in team) for day in table.days])
        for label, team in (("Red team", names[:half]), ("Blue team", names[half:]))
    )
    insert_before_nurse(table, half, first)
    table.body.append(second)


@clutter("table", GRIDS)
def headings_again(table, rota, random):
    """As on each page of a long printout."""
    for line in list(table.head):
        again = Line(
            *(
                [getattr(cell, "value", cell) for cell in part]
                for part in (line.before, line.days, line.after)
            )
        )
        insert_before_nurse(table, len(rota.duties) // 2, again)


@clutter("table", (*GRIDS, "names in cells"))
def banners_over_weeks(table, rota, random):
    banners = [f"Week {day // 7 + 1}" if day % 7 == 0 else "" for day in table.days]
    table.head.insert(0, Line([], banners))


@clutter("late table", (*GRIDS, "names in cells"))
def spacers_between_weeks(table, rota, random):
    for line in table.lines:
        for at in reversed(range(7, len(line.days), 7)):
            line.days.insert(at, "")


@clutter("sheet", GRIDS)
def staff_list_beside(rows, rota, random):
    names = random.sample(list(rota.duties), len(rota.duties))
    staff = [["Name", "Band", "Extension"], *([name, 5 + at % 2, 2101 + at] for at, name in enumerate(names))]
    rows[:] = beside([rows, staff])


@clutter("sheet")
def key(rows, rota, random):
    meanings = rota.codes.shifts | rota.codes.leave | ({rota.codes.off: "Day off"} if rota.codes.off else {})
    pairs = [[code, meaning] for code, meaning in meanings.items() if code != meaning]
    style = random.choice(["under", "beside", "one cell"])
    if style == "beside":
        rows[:] = beside([rows, [["Key"], *pairs]])
    elif style == "under":
        rows += [[], ["Key"], *pairs]
    else:
        rows += [[], ["Key: " + ", ".join(map(" = ".join, pairs))]]


@clutter("sheet")
def footnote(rows, rota, random):
    notes = [["Please tell the office of any swap"], ["Ward", 7], ["Subject to change."], ["Page 1 of 1"]]
    rows += [*[[]] * random.choice([0, 1, 1]), random.choice(notes)]


@clutter("sheet")
def signatures(rows, rota, random):
    rows += [[], ["Approved by:", "Ward manager", "", "Date:", "01/12/2025"]]


@clutter("sheet")
def title(rows, rota, random):
    titles = [
        [["Ward 7 duty rota"]],
        [["General Hospital"], ["Ward:", "Elm", "", "Version", 3]],
        [["OFF DUTY"]],
    ]
    rows[:0] = [*random.choice(titles), *[[]] * random.randrange(2)]


@clutter("sheet")
def margins(rows, rota, random):
    left = [""] * random.randint(1, 2)
    rows[:] = [*[[]] * random.randrange(3), *([*left, *row, "", ""] for row in rows)]


@clutter("book")
def side_sheet(book, rota, random):
    breaks = [["Shift", "Break", "Paid"], *([word, "30 min", "Yes"] for word in rota.codes.shifts.values())]
    phones = [["Who", "Bleep"], ["Site manager", 4411], ["Pharmacy", 4520], ["Porters", 4100]]
    others = {"Notes": random.choice([breaks, phones, [["Requests close on the first of the month."]]])}
    sheets = others | book if random.random() < 0.3 else book | others
    book.clear()
    book.update(sheets)


@clutter("second view", ("grid",))
def second_view(table, rota, random):
    table.body.sort(key=lambda line: line.nurse or "~")
