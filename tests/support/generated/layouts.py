"""Lays a rota out as tables, and the tables out on sheets."""

from dataclasses import dataclass, field, replace
from itertools import zip_longest

from support.generated.dates import months
from support.generated.rota import OFF


@dataclass
class Known:
    """A cell that is part of the rota, with the nurses and the day that it speaks of."""

    value: object
    nurses: tuple = ()
    day: int | None = None
    span: tuple = (1, 1)  # The rows and columns that it is merged over.


@dataclass
class Line:
    """What stands before the days, under them and after them."""

    before: list
    days: list = field(default_factory=list)
    after: list = field(default_factory=list)
    nurse: str | None = None


@dataclass
class Table:
    days: range
    head: list
    body: list
    foot: list = field(default_factory=list)
    captions: list = field(default_factory=list)  # They stay on top when the table is turned.

    @property
    def lines(self):
        return [*self.head, *self.body, *self.foot]

    def add_column(self, heading, cell, side="after", first=False):
        """`cell` is given the name of each nurse."""
        width = max(len(getattr(line, side)) for line in self.lines)
        for line in self.lines:
            cells = getattr(line, side)
            cells += [""] * (width - len(cells))
            text = heading if line is self.head[0] else cell(line.nurse) if line.nurse else ""
            cells.insert(0 if first else width, text)

    def rows(self, is_turned):
        before, days = (max(len(getattr(line, part)) for line in self.lines) for part in ("before", "days"))
        rows = [[*padded(line.before, before), *padded(line.days, days), *line.after] for line in self.lines]
        if is_turned:
            rows = [list(map(_turned, column)) for column in zip_longest(*rows, fillvalue="")]
        return [*([caption] for caption in self.captions), *rows]


def padded(cells, width):
    return [*cells, *[""] * (width - len(cells))]


def _turned(cell):
    return replace(cell, span=cell.span[::-1]) if isinstance(cell, Known) else cell


def _head(rota, days, spelling, corner):
    rows = zip(*(spelling.write(rota.days[day]) for day in days), strict=True)
    return [
        Line([corner * (not place)], [Known(text, day=day) for day, text in zip(days, row, strict=True)])
        for place, row in enumerate(rows)
    ]


def _line(rota, days, name, label):
    return Line(
        [Known(label, (name,))], [Known(rota.text(name, day), (name,), day) for day in days], nurse=name
    )


def _grid(rota, days, spelling, random):
    corner = random.choice(["Name", "Name", "Nurse", "Staff", "Employee", "Staff member", ""])
    return Table(
        days, _head(rota, days, spelling, corner), [_line(rota, days, name, name) for name in rota.duties]
    )


def _several_rows(rota, days, spelling, random):
    """Hours under each shift, beside a surname or nothing, and perhaps a row for the role."""
    body, has_role = [], random.random() < 0.5
    splits = random.random() < 0.6 and all(
        len(name.split()) == 2 and name[1].islower() for name in rota.duties
    )
    splits = splits and not any(name.startswith("Nurse") for name in rota.duties)
    for place, name in enumerate(rota.duties):
        first, last = name.split() if splits else (name, "")
        hours = ["11.5" * rota.works(name, day) for day in days]
        body += [_line(rota, days, name, first), Line([Known(last, (name,))], hours)]
        body += [Line(["HCA" if place % 3 == 2 else "RN"])] * has_role
    return Table(days, _head(rota, days, spelling, "Name"), body)


def _names_in_cells(rota, days, spelling, random):
    between = random.choice(["\n", "; "] if "," in "".join(rota.duties) else [", ", "\n", " / ", "; "])
    body, one_each = [], random.random() < 0.3
    for code, word in (rota.codes.shifts | rota.codes.leave).items():
        on = [tuple(name for name, duties in rota.duties.items() if duties[day] == code) for day in days]
        parts = (
            [[names[at : at + 1] for names in on] for at in range(max(map(len, on)))] if one_each else [on]
        )
        for part in filter(any, parts):
            cells = [Known(between.join(names), names, day) for day, names in zip(days, part, strict=True)]
            body.append(Line([word], cells))
    return Table(days, _head(rota, days, spelling, random.choice(["Shift", ""])), body)


def _list(rota, days, spelling, random):
    order = random.sample(range(3), 3)
    headings = random.choice(
        [("Date", "Name", "Shift"), ("Day", "Employee", "Duty"), ("Date", "Nurse", "Code")]
    )
    pairs = [(day, name) for day in days for name in rota.duties if rota.duties[name][day] != OFF]
    if random.random() < 0.4:
        pairs.sort(key=lambda pair: pair[1])
    body = []
    for day, name in pairs:
        texts = (spelling.write(rota.days[day])[0], name, rota.text(name, day))
        body.append(Line([Known(texts[at], (name,), day) for at in order], nurse=name))
    return Table(days, [Line([headings[at] for at in order])], body)


FORMS = {"grid": _grid, "several rows": _several_rows, "names in cells": _names_in_cells, "list": _list}
SPLITS = ("whole", "stacked", "side by side", "a sheet a week")


def tables(rota, form, split, spelling, random):
    """Every week is written in the same way, so each is given the same chances."""
    length, state, made = len(rota.days), random.getstate(), []
    step = length if split == "whole" else 7
    for first in range(0, length, step):
        random.setstate(state)
        made.append(table := FORMS[form](rota, range(first, min(first + step, length)), spelling, random))
        if split != "whole" and (random.random() < 0.5 or spelling.tells == "weekday"):
            table.captions.append(f"Week {first // 7 + 1}")
        if spelling.needs_month:
            table.captions.append(months([rota.days[day] for day in table.days]))
    return made


def sheets(blocks, split, random):
    """Each block is a table's rows. The result is the rows of each sheet, by its name."""
    gap = random.choice([0, 1, 1, 2])
    if split == "a sheet a week":
        return {f"Week {number}": rows for number, rows in enumerate(blocks, 1)}
    if split == "side by side":
        return {"Rota": beside(blocks, gap)}
    return {"Rota": [row for place, rows in enumerate(blocks) for row in [*[[]] * gap * bool(place), *rows]]}


def beside(blocks, gap=1):
    widths = [max(map(len, rows)) + gap for rows in blocks]
    return [
        [cell for part, width in zip(parts, widths, strict=True) for cell in padded(part, width)]
        for parts in zip_longest(*blocks, fillvalue=())
    ]
