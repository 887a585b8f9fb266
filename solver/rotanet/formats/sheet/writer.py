"""A ward as a spreadsheet that reads back the same, with its legend."""

from rotanet.errors import InputError
from rotanet.formats.sheet.codes import LEAVE
from rotanet.formats.sheet.nurse_row import FIELDS, write_nurse
from rotanet.formats.sheet.reader import usual_kinds
from rotanet.formats.tables import Cell, Row, Table, headings
from rotanet.ward import PAPER_PENALTY, Ward
from rotanet.week import DAYS, SHIFT_NAMES


def legend(shifts: tuple[str, ...]) -> list[tuple[str, str]]:
    return [
        ("Grade", "1 is the most senior. A nurse can stand in for any lower grade."),
        ("Contract", "Shifts a week. 5 is any five; 5D/4N is five days or four nights; 3D is days only."),
        ("Prefers", "Optional: days or nights."),
        ("Last week", f"Optional: seven letters from Monday, with a dot for a day off: {shifts[0] * 5}.."),
        ("A blank day", "Free to be rostered."),
        (f"{LEAVE} or sick", "Leave. Each day of it takes one shift off the contract."),
        (", ".join([*shifts, "OFF"]), "That shift, or a day off, is fixed."),
        ("off?3", "A wish to be off. The strength runs from 1, slight, to 5, nearly binding."),
        (f"{shifts[0]}?2", "A wish for that shift, with its strength."),
        ("Each row of demand", "The nurses wanted of that grade or higher. “any” counts everyone."),
    ]


def fits_a_sheet(ward: Ward) -> bool:
    """A sheet has no place for listed patterns, and knows shifts only by capital letters."""
    return all(nurse.terms for nurse in ward.nurses) and all(shift.isupper() for shift in ward.shifts)


def ward_table(ward: Ward) -> Table:
    if not fits_a_sheet(ward):
        raise InputError(
            "Only JSON can hold listed weeks, or shifts that are not capitals. Export it as JSON."
        )
    rows: list[Row] = [["Ward", Cell(ward.name, "title")]]
    if ward.note:
        rows.append(["Note", ward.note])
    if ward.penalty != PAPER_PENALTY:
        rows.append(["Penalty", ward.penalty])
    if ward.kinds != usual_kinds(ward.shifts):
        rows += [["Shifts", " ".join(ward.shifts)], ["Night shifts", " ".join(ward.nights) or "none"]]
    rows += [[], headings("Name", "Grade", "Contract", "Prefers", "Last week", *DAYS)]
    for nurse in ward.nurses:
        cells = write_nurse(nurse)
        rows.append([nurse.grade if field == "grade" else cells[field] for field in FIELDS])
    rows += [[], headings("Demand", "Grade", "", "", "", *DAYS)]
    lowest = max(nurse.grade for nurse in ward.nurses)
    for shift in ward.shifts:
        for grade, wanted in enumerate(ward.demand[shift], 1):
            who = "any" if grade == ward.grades == lowest else grade
            rows.append([SHIFT_NAMES.get(shift, shift), who, "", "", "", *wanted])
    rows += [[], [Cell("Legend", "title")], *legend(ward.shifts)]
    return Table("Ward", rows, [22, 8, 10, 9, 12, *[8] * len(DAYS)], range(1, 12))
