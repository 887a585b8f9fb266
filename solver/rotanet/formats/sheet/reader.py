"""From a spreadsheet to a ward, or to a list of everything that is wrong with it."""

import re
from collections.abc import Sequence
from typing import Any

from rotanet import limits
from rotanet.errors import FaultsError, InputError
from rotanet.formats.grid import read_sheets
from rotanet.formats.sheet import codes
from rotanet.formats.sheet.layout import Layout, Line, find_layout
from rotanet.formats.sheet.nurse_row import StaffReader
from rotanet.formats.ward_json import FORMAT, ward_from_document
from rotanet.terms import ShiftKinds
from rotanet.ward import PAPER_PENALTY, Ward, check_shifts
from rotanet.week import DAYS, SHIFT_NAMES

DemandRows = dict[tuple[str, int | None], tuple[Line, list[int]]]
"""By shift and grade. A grade of None is any."""


def parse_sheet(content: bytes, name: str, notices: list[str]) -> Ward:
    layout = find_layout(read_sheets(content, notices), notices)
    _check_layout(layout)
    faults = layout.faults
    notices += _unread_colours(layout.nurses)
    rows = _read_demand(layout.demand, faults, notices)
    kinds = _read_kinds(layout, [shift for shift, _ in rows] or list(SHIFT_NAMES))
    staff, nurses = StaffReader(kinds), []
    for line in layout.nurses:
        fields = line.fields()
        if surname := fields.pop("surname", ""):
            fields["name"] = " ".join(dict.fromkeys([fields["name"], surname])).strip()
        nurse, own_faults = staff.read(fields)
        nurses.append(nurse)
        faults += [line.fault(field, cause) for field, cause in own_faults.items()]
    grades = {nurse["grade"] for nurse in nurses} | {grade for _, grade in rows if grade}
    if len(grades) > 1 and min(grades) > 3:
        faults.append(
            layout.nurses[0].fault("grade", "These look like bands. Write 1 for the most senior, then 2.")
        )
    elif len(grades) > 1 and min(grades) > 1:
        notices.append(
            f"Grade {min(grades)} is taken as the most senior, and {max(grades)} as the most junior. "
            "If these are bands, number them from 1 for the most senior."
        )
    if "grade" not in layout.nurses[0].columns and len(grades) > 1:
        faults.append(
            f"{layout.nurses[0].place()}: demand has grades, but no column is headed Grade. Add one."
        )
    document = {
        "format": FORMAT,
        "name": _setting(layout, "ward") or name,
        "note": _setting(layout, "note"),
        "shifts": kinds.shifts,
        "nights": kinds.nights,
        "penalty": _read_penalty(layout),
        "demand": _demand_table(rows, kinds.shifts, max(grades), layout),
        "nurses": nurses,
    }
    if faults:
        raise FaultsError(faults)
    return ward_from_document(document)


def lacks_a_staff_list(content: bytes) -> bool:
    """False for a file that cannot be read, since it may well have one."""
    try:
        return find_layout(read_sheets(content, []), []).heading is None
    except InputError:
        return False


def usual_kinds(shifts: Sequence[str]) -> ShiftKinds:
    """What a sheet means if it does not say: early, day, late, any others, then N, the night."""
    order = {"E": 0, "D": 1, "L": 2, "N": 4}
    ordered = tuple(sorted(dict.fromkeys(shifts), key=lambda shift: order.get(shift, 3)))
    return ShiftKinds(ordered, ("N",) if "N" in ordered else ())


def _check_layout(layout: Layout) -> None:
    """These faults leave nothing sure enough to read on from."""
    if layout.heading is None:
        raise InputError(
            "No row has the headings Name, Grade and Contract, then the days of the week. "
            "The template on the Wards page shows the form."
        )
    if not layout.nurses and not layout.faults:
        layout.faults.append(
            f"{layout.heading.place()}: there are no nurses under this heading. Add a row for each."
        )
    if len(layout.nurses) > limits.MAX_NURSES:
        layout.faults.append(
            f"There are {len(layout.nurses):,} nurses, and the limit is {limits.MAX_NURSES:,}."
        )
    if layout.faults:
        raise FaultsError(list(dict.fromkeys(layout.faults)))
    if not layout.demand:
        layout.faults.append(
            f"{layout.nurses[-1].place()}: no demand follows. Under the nurses, or on a second "
            "sheet, add a row "
            "for each shift, such as Day or Night, with the nurses wanted under each of Mon to Sun."
        )


def _unread_colours(nurses: list[Line]) -> list[str]:
    """A colour alone often means leave. One that runs along a whole row or column is decoration."""
    marked = []
    for day in DAYS:
        blank = [line for line in nurses if line.fills and not line.cell(line.columns[day])]
        fills = [line.fills[line.columns[day]] for line in blank]
        if len(blank) == 1 or len(set(fills)) > 1:
            marked += [
                line.place(line.columns[day])
                for line, fill in zip(blank, fills, strict=True)
                if fill not in (0, line.fills[line.columns["name"]])
            ]
    if not marked:
        return []
    others = f", like {len(marked) - 1:,} more" * (len(marked) > 1)
    return [
        f"{marked[0]} has a colour but no code{others}. Colours are not read: "
        f"if it means leave, write {codes.LEAVE}."
    ]


def _read_demand(lines: list[Line], faults: list[str], notices: list[str]) -> DemandRows:
    rows: DemandRows = {}
    for line in lines:
        wanted = []
        for day in DAYS:
            try:
                wanted.append(codes.read_demand(line.cell(line.columns[day])))
            except InputError as error:
                faults.append(line.fault(day, str(error)))
        try:
            key = _shift_and_grade(line, next(reversed(rows))[0] if rows else None)
        except InputError as error:
            faults.append(f"{line.place(next(c for c, cell in enumerate(line.cells) if cell))}: {error}")
            continue
        blank = [day for day in DAYS if not line.fields()[day]]
        if len(blank) == len(DAYS):
            faults.append(line.fault(DAYS[0], "Write the nurses wanted under each day, with 0 for none."))
        elif blank:
            notices.append(f"{line.place()} is blank on {', '.join(blank)}, so no one is wanted then.")
        if key in rows:
            faults.append(
                f"{line.place()}: row {rows[key][0].number} has that shift and grade too. Keep one."
            )
        rows[key] = line, wanted
    return rows


def _shift_and_grade(line: Line, shift_above: str | None) -> tuple[str, int | None]:
    fields, first_day = line.fields(), min(line.columns[day] for day in DAYS)
    # A shift that is merged down its grades is left in only the first row of a CSV file.
    name = fields.get("name") or (shift_above if "name" in fields and fields.get("grade") else None)
    cells = [name, fields["grade"]] if name and "grade" in fields else line.cells[:first_day]
    cells += [fields.get("contract", "")]
    label = " ".join(dict.fromkeys(filter(None, cells)))
    if label == fields.get("grade") and codes.number_in(label):
        raise InputError("This row has a grade but no shift. Write one, such as Day or Night.")
    return codes.read_demand_label(label)


def _demand_table(rows: DemandRows, shifts: Sequence[str], grades: int, layout: Layout) -> dict[str, Any]:
    table = {shift: [[0] * len(DAYS)] * grades for shift in shifts}
    for (shift, grade), (line, wanted) in rows.items():
        if grade is None and (shift, grades) in rows:
            layout.faults.append(
                f"{line.place()}: grade {grades} or higher is any grade, so this is there twice."
            )
        above = [
            row
            for (other, senior), (_, row) in rows.items()
            if other == shift and (senior or grades) < (grade or grades)
        ]
        if any(0 < own < theirs for row in above for own, theirs in zip(wanted, row, strict=False)):
            layout.notices.append(
                f"{line.place()} wants fewer than a more senior row. Each row counts that grade or higher: "
                "for one senior nurse and two others, write 1 and 3."
            )
        table[shift][(grade or grades) - 1] = wanted
    return table


def _read_kinds(layout: Layout, in_demand: list[str]) -> ShiftKinds:
    def letters(name: str, otherwise: tuple[str, ...]) -> tuple[str, ...]:
        words = re.findall(r"\w+", _setting(layout, name))
        named = (
            codes.shift_in(word, list(SHIFT_NAMES)) or word.upper()
            for word in words
            if word.lower() != "none"
        )
        return tuple(named) if words else otherwise

    shifts = letters("shifts", usual_kinds(in_demand).shifts)
    shifts += tuple(shift for shift in usual_kinds(in_demand).shifts if shift not in shifts)
    kinds = ShiftKinds(shifts, letters("night shifts", usual_kinds(shifts).nights))
    try:
        check_shifts(kinds.shifts, kinds.nights)
    except InputError as error:
        line = layout.settings.get("night shifts") or layout.settings.get("shifts") or layout.demand[-1]
        raise FaultsError([*layout.faults, f"{line.place()}: {error}"]) from None
    return kinds


def _read_penalty(layout: Layout) -> int | None:
    penalty = codes.number_in(_setting(layout, "penalty") or str(PAPER_PENALTY))
    if penalty is None or penalty > limits.MAX_PENALTY:
        cause = f"write a whole number up to {limits.MAX_PENALTY:,}."
        layout.faults.append(layout.settings["penalty"].fault("penalty", cause))
    return penalty


def _setting(layout: Layout, name: str) -> str:
    return layout.settings[name].fields()[name] if name in layout.settings else ""
