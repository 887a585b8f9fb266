"""A ward as the editor holds it: the same cells as a spreadsheet's, as text."""

from dataclasses import replace
from typing import Annotated

from pydantic import BaseModel, Field

from rotanet import InputError, Ward, limits
from rotanet.formats.sheet.codes import read_demand
from rotanet.formats.sheet.nurse_row import FIELDS, StaffReader, write_nurse
from rotanet.formats.ward_document import ward_document
from rotanet.formats.ward_json import ward_from_document
from rotanet.ward import check_name
from rotanet.week import DAYS

Text = Annotated[str, Field(max_length=1_000)]
Week = Annotated[list[Text], Field(min_length=len(DAYS), max_length=len(DAYS))]


class DraftNurse(BaseModel):
    source: int | None = Field(
        None, strict=True, ge=0, description="The nurse's place in the ward being edited, from 0."
    )
    cells: dict[str, Text] = Field(max_length=len(FIELDS), description=f"By field: {', '.join(FIELDS)}.")


class Draft(BaseModel):
    name: Text
    nurses: list[DraftNurse] = Field(max_length=limits.MAX_NURSES)
    demand: dict[str, list[Week]]


class DraftError(InputError):
    """`cells` has a cause for each cell at fault, under the name that the editor gives it."""

    def __init__(self, cells: dict[str, str]) -> None:
        super().__init__(
            f"{len(cells)} {'entry needs' if len(cells) == 1 else 'entries need'} putting right."
        )
        self.cells = cells


def draft_of(ward: Ward) -> Draft:
    return Draft(
        name=ward.name,
        nurses=[
            DraftNurse(source=place, cells=write_nurse(nurse)) for place, nurse in enumerate(ward.nurses)
        ],
        demand={shift: [list(map(str, row)) for row in ward.demand[shift]] for shift in ward.shifts},
    )


def apply_draft(base: Ward, draft: Draft) -> Ward:
    """The shifts, grades and penalty stay those of `base`."""
    if {shift: len(rows) for shift, rows in draft.demand.items()} != dict.fromkeys(base.shifts, base.grades):
        raise InputError("The draft's demand does not have this ward's shifts and grades.")
    faults: dict[str, str] = {}
    try:
        check_name("The ward's name", draft.name)
    except InputError as error:
        faults["name"] = str(error)

    staff, nurses = StaffReader(base.kinds, base.grades), []
    for place, row in enumerate(draft.nurses):
        source = base.nurses[row.source] if row.source is not None and row.source < len(base.nurses) else None
        listed = source.patterns if source and not source.terms else None
        nurse, own = staff.read({field: row.cells.get(field, "") for field in FIELDS}, listed)
        nurses.append(nurse)
        faults |= {f"nurse.{place}.{field}": cause for field, cause in own.items()}

    def wanted(cell: str, name: str) -> int:
        try:
            return read_demand(cell.strip())
        except InputError as error:
            faults[name] = str(error)
            return 0

    demand = {
        shift: [
            [wanted(cell, f"demand.{shift}.{g}.{d}") for d, cell in enumerate(row)]
            for g, row in enumerate(rows)
        ]
        for shift, rows in draft.demand.items()
    }
    if faults:
        raise DraftError(faults)
    is_changed = (draft.nurses, draft.demand) != ((original := draft_of(base)).nurses, original.demand)
    note = (
        f"Edited. {base.note}"[:1_000]
        if is_changed and base.note and not base.note.startswith("Edited")
        else base.note
    )
    edits = {"name": draft.name, "note": note, "nurses": nurses, "demand": demand}
    return ward_from_document(ward_document(base) | edits)


def without_names(ward: Ward) -> Ward:
    """The note goes too, since it may name people."""
    nurses = tuple(replace(nurse, name=f"Nurse {number:02}") for number, nurse in enumerate(ward.nurses, 1))
    return replace(ward, nurses=nurses, note="")
