"""From an upload to a reading, a draft or a saved ward. A process of `jobs/readers.py` does this work.

`known` is the ward that an origin names by its id, if it names one.
"""

from pathlib import PurePosixPath

from pydantic import Base64Bytes, BaseModel, ConfigDict, Field

from rotanet import InputError, Period, Reading, Ward
from rotanet.files.loading import File, Parsed, parse
from rotanet.problems.wards.periods.rota import calendar_of
from rotanet.problems.wards.periods.weeks import first_week
from rotanet.problems.wards.staffing import hopeless, tightness
from rotanet.sheets.nurse_row import day_fields
from rotanet.sheets.writer import legend
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.messages import describe_shortage, shift_names
from rotanet_app.server.wards.drafts import Draft, apply_draft, draft_of, without_names
from rotanet_app.server.wards.proposals import Proposal, describe_proposal
from rotanet_app.server.wards.store import Store


class Upload(BaseModel):
    name: str = Field(min_length=1, max_length=300)
    content: Base64Bytes


class Origin(BaseModel):
    """Give one of the two."""

    model_config = ConfigDict(
        json_schema_extra={
            "oneOf": [
                {"required": ["ward"], "properties": {"ward": {"type": "string"}}},
                {"required": ["files"], "properties": {"files": {"minItems": 1}}},
            ],
            "examples": [{"ward": "tiny"}],
        }
    )

    ward: str | None = Field(None, max_length=300, description="The id of a ward on this server.")
    files: list[Upload] = Field(
        [],
        max_length=10,
        description="A ward file, a ward's spreadsheets, or an NSPLib problem and its case.",
    )
    reading: Reading | None = Field(None, description="Answers to a sheet's questions, from /api/readings.")


class NewWard(Origin):
    draft: Draft | None = Field(None, description="Edits, in the form that /api/drafts gives.")
    anonymous: bool = Field(False, strict=True, description="Replace the nurses' names with numbers.")


def propose(origin: Origin) -> Proposal:
    return describe_proposal(_parse(origin))


def understand(origin: Origin, known: Ward | Period | None) -> schemas.Understood:
    notices: list[str] = []
    whole = _ward_from(origin, known, notices)
    ward, calendar = first_week(whole), calendar_of(whole)
    is_one_week = len(calendar.weeks) == 1
    return {
        "draft": draft_of(whole),
        "shifts": ward.shifts,
        "nights": ward.nights,
        "shift_names": shift_names(ward),
        "days": [(field, calendar.label(day)) for day, field in enumerate(day_fields(calendar))],
        "weeks": len(calendar.weeks),
        "has_original": isinstance(whole, Period) and any(nurse.original for nurse in whole.nurses),
        "legend": legend(ward.shifts, not is_one_week),
        "patterns": sum(len(nurse.patterns) for nurse in ward.nurses),
        "tightness": tightness(ward),
        "hopeless": [describe_shortage(shortage) for shortage in hopeless(ward) if is_one_week],
        "notices": notices,
    }


def save(new: NewWard, known: Ward | Period | None, store: Store, owner: str) -> str:
    ward = _ward_from(new, known, [])
    ward = apply_draft(ward, new.draft) if new.draft else ward
    return store.save(without_names(ward) if new.anonymous else ward, owner)


def _ward_from(origin: Origin, known: Ward | Period | None, notices: list[str]) -> Ward | Period:
    if known is not None:
        return known
    parsed = _parse(origin)
    notices += parsed.notices
    return parsed.result()


def _parse(origin: Origin) -> Parsed:
    files = [
        File(PurePosixPath(PurePosixPath(each.name).name or "ward"), each.content) for each in origin.files
    ]
    by_suffix = {file.path.suffix.lower(): file for file in files}
    if len(files) == 2 and set(by_suffix) == {".nsp", ".gen"}:
        return parse([by_suffix[".nsp"]], by_suffix[".gen"])
    if by_suffix.keys() & {".nsp", ".gen"}:
        raise InputError(
            "An NSPLib ward is a .nsp problem and a .gen case. Add the other, or choose both at once."
        )
    return parse(files, None, origin.reading)
