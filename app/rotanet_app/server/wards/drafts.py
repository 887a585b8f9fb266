"""A ward as the editor holds it: the same cells as a spreadsheet's, as text."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, Field

from rotanet import InputError, Nurse, Period, Ward, limits
from rotanet.formats.limited import with_limits
from rotanet.formats.period_json import as_period, check_period, needs_latest_format
from rotanet.formats.ward_document import ward_document
from rotanet.formats.ward_json import ward_from_document
from rotanet.problems.wards.periods.period import PeriodNurse, Relaxable
from rotanet.problems.wards.periods.rota import calendar_of
from rotanet.problems.wards.ward import check_name
from rotanet.problems.wards.working_limits import NO_LIMITS
from rotanet.sheets.codes import read_demand
from rotanet.sheets.nurse_row import OWN_FIELDS, StaffReader, write_nurse, write_period_nurse
from rotanet_app.server.wards.kept import can_be_a_period

AnyNurse = TypeVar("AnyNurse", Nurse, PeriodNurse)
Text = Annotated[str, Field(max_length=1_000)]
Days = Annotated[list[Text], Field(min_length=1, max_length=limits.MAX_DAYS)]


class DraftNurse(BaseModel):
    source: int | None = Field(
        None, strict=True, ge=0, description="The nurse's place in the ward being edited, from 0."
    )
    cells: dict[str, Text] = Field(
        max_length=len(OWN_FIELDS) + limits.MAX_DAYS,
        description=(
            f"By field: {', '.join(OWN_FIELDS)}, and then Mon to Sun, or 1 onwards for a longer period."
        ),
    )


class Draft(BaseModel):
    name: Text
    nurses: list[DraftNurse] = Field(max_length=limits.MAX_NURSES)
    demand: dict[str, list[Days]]
    relax: list[Relaxable] | None = Field(
        None, max_length=10, description="For a period: rules that give way to fixed days."
    )
    limits: Text | None = Field(
        None, description="Working limits: none, usual, or such as usual,days=5. Left out, they stay."
    )


class DraftError(InputError):
    """`cells` has a cause for each cell at fault, under the name that the editor gives it."""

    def __init__(self, cells: dict[str, str]) -> None:
        super().__init__(
            f"{len(cells)} {'entry needs' if len(cells) == 1 else 'entries need'} putting right."
        )
        self.cells = cells


def draft_of(ward: Ward | Period) -> Draft:
    if isinstance(ward, Ward):
        rows, relax = [write_nurse(nurse) for nurse in ward.nurses], None
    else:
        rows, relax = [write_period_nurse(each, ward.calendar) for each in ward.nurses], sorted(ward.relaxed)
    return Draft(
        name=ward.name,
        nurses=[DraftNurse(source=place, cells=cells) for place, cells in enumerate(rows)],
        demand={shift: [list(map(str, row)) for row in ward.demand[shift]] for shift in ward.shifts},
        relax=relax,
        limits=str(as_period(ward).limits or NO_LIMITS) if can_be_a_period(ward) else None,
    )


def apply_draft(base: Ward | Period, draft: Draft) -> Ward | Period:
    """The days, shifts, grades and penalty stay those of `base`."""
    if isinstance(base, Period):  # First, since the edits are checked against the limits.
        return _with_cells(with_limits(base, draft.limits), draft)
    return with_limits(_with_cells(base, draft), draft.limits)


def _with_cells(base: Ward | Period, draft: Draft) -> Ward | Period:
    shape = {shift: list(map(len, rows)) for shift, rows in draft.demand.items()}
    if shape != {shift: [calendar_of(base).length] * base.grades for shift in base.shifts}:
        raise InputError("The draft's demand does not have this ward's shifts, grades and days.")
    faults: dict[str, str] = {}
    try:
        check_name("The ward's name", draft.name)
    except InputError as error:
        faults["name"] = str(error)
    is_changed = (draft.nurses, draft.demand) != ((original := draft_of(base)).nurses, original.demand)
    is_news = is_changed and base.note and not base.note.startswith("Edited")
    note = f"Edited. {base.note}"[:1_000] if is_news else base.note
    if isinstance(base, Ward):
        documents, demand = _week_nurses(base, draft, faults), _demand(draft, faults)
        if not _outgrows_a_week_file(base, draft):
            edits = {"name": draft.name, "note": note, "nurses": documents, "demand": demand}
            return ward_from_document(ward_document(base) | edits)
        base = as_period(base)
    nurses, demand = _period_nurses(base, draft, faults), _demand(draft, faults)
    relaxed = base.relaxed if draft.relax is None else frozenset(draft.relax)
    period = replace(base, name=draft.name.strip(), note=note, nurses=nurses, demand=demand, relaxed=relaxed)
    check_period(period)
    return period


def _outgrows_a_week_file(base: Ward, draft: Draft) -> bool:
    """Only a period holds sickness, ranges and wishes against a shift. Beside listed weeks, sickness is
    leave."""
    staff = StaffReader(base.kinds, base.grades)
    read = [staff.read_for_period(row.cells) for row in draft.nurses]
    with_contracts = [nurse for nurse, faults in read if "contract" not in faults]
    if can_be_a_period(base):
        return any(map(needs_latest_format, with_contracts))
    if odd := next((each for each in with_contracts if each.terms.has_ranges_or_wishes_against), None):
        raise InputError(
            f"{odd.name}: a ward that lists weeks cannot give a contract a range, or a wish against a shift."
        )
    return False


def _week_nurses(base: Ward, draft: Draft, faults: dict[str, str]) -> list[dict[str, Any]]:
    staff, nurses = StaffReader(base.kinds, base.grades), []
    for place, row in enumerate(draft.nurses):
        source = _source(base.nurses, row)
        nurse, own = staff.read(row.cells, source.patterns if source and not source.terms else None)
        nurses.append(nurse)
        faults |= {f"nurse.{place}.{field}": cause for field, cause in own.items()}
    return nurses


def _period_nurses(base: Period, draft: Draft, faults: dict[str, str]) -> tuple[PeriodNurse, ...]:
    staff, nurses = StaffReader(base.kinds_in(0), base.grades, base.calendar), []
    for place, row in enumerate(draft.nurses):
        nurse, own = staff.read_for_period(row.cells)
        source = _source(base.nurses, row)
        nurses.append(replace(nurse, original=source.original if source else None))
        faults |= {f"nurse.{place}.{field}": cause for field, cause in own.items()}
    return tuple(nurses)


def _source(nurses: Sequence[AnyNurse], row: DraftNurse) -> AnyNurse | None:
    return nurses[row.source] if row.source is not None and row.source < len(nurses) else None


def _demand(draft: Draft, faults: dict[str, str]) -> dict[str, list[list[int]]]:
    """The last thing to be read, so it raises every fault so far."""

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
    return demand


def without_names(ward: Ward | Period) -> Ward | Period:
    """The note goes too, since it may name people."""
    if isinstance(ward, Ward):
        return replace(ward, nurses=_numbered(ward.nurses), note="")
    return replace(ward, nurses=_numbered(ward.nurses), note="")


def _numbered(nurses: Sequence[AnyNurse]) -> tuple[AnyNurse, ...]:
    return tuple(replace(nurse, name=f"Nurse {number:02}") for number, nurse in enumerate(nurses, 1))
