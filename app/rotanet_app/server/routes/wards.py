"""The Wards page, and the routes that read, save and delete people's own wards."""

import asyncio
from dataclasses import dataclass
from functools import cache
from pathlib import PurePosixPath

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse
from pydantic import Base64Bytes, BaseModel, ConfigDict, Field

from rotanet import InputError, Period, Reading, Roster, Ward, bundled, load_ward
from rotanet.files.loading import File, Parsed, parse
from rotanet.problems.wards.periods.rota import calendar_of
from rotanet.problems.wards.periods.weeks import first_week
from rotanet.problems.wards.staffing import hopeless, tightness
from rotanet.problems.wards.working_limits import WorkingLimits
from rotanet.sheets.nurse_row import day_fields
from rotanet.sheets.writer import legend
from rotanet_app.server.http.errors import ForbiddenError
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.messages import describe_shortage, shift_names
from rotanet_app.server.services import Services, Shared
from rotanet_app.server.views.rendering import render
from rotanet_app.server.wards.catalogue import UnknownWardError
from rotanet_app.server.wards.drafts import Draft, apply_draft, draft_of, without_names
from rotanet_app.server.wards.owners import owner_of, renew_owner
from rotanet_app.server.wards.proposals import Proposal, describe_proposal

router = APIRouter()

_reading = asyncio.Semaphore(2)  # A large ward takes seconds, and much memory.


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


@dataclass(frozen=True)
class Listing:
    id: str
    nurses: int
    patterns: int
    tightness: float
    optimum: int


@router.get("/wards", include_in_schema=False)
def wards_page(request: Request, services: Shared) -> HTMLResponse:
    catalogue = services.catalogue
    response = render(
        "wards.html",
        catalogue=catalogue,
        listings=_bundled_listings(),
        mine=catalogue.owned_by(owner_of(request)),
        uploads=services.uploads,
        usual_limits=WorkingLimits(),
    )
    if owner_of(request):
        renew_owner(request, response)
    return response


@router.post("/api/readings")
async def propose_reading(origin: Origin, services: Shared) -> Proposal:
    """How files would be read: their sheets with what was found on them, and each question with its
    answer."""
    _check_origin(origin, services)
    if origin.ward is not None:
        raise InputError("Only files have a reading.")
    async with _reading:
        return await run_in_threadpool(lambda: describe_proposal(_parse(origin)))


@router.post("/api/drafts")
async def read_ward(origin: Origin, services: Shared) -> schemas.Understood:
    """Read a ward without saving it. Gives what was understood, as cells to edit."""

    def understand() -> schemas.Understood:
        notices: list[str] = []
        whole = _ward_from(origin, services, notices)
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

    async with _reading:
        return await run_in_threadpool(understand)


@router.post("/api/wards", status_code=201)
async def save_ward(
    new: NewWard, request: Request, response: Response, services: Shared
) -> schemas.SavedWard:
    """Save a ward, and give its id. The cookie that is set lets this client list and delete it."""

    def save() -> str:
        ward = _ward_from(new, services, [])
        ward = apply_draft(ward, new.draft) if new.draft else ward
        ward = without_names(ward) if new.anonymous else ward
        return services.catalogue.store.save(ward, renew_owner(request, response))

    async with _reading:
        return {"id": await run_in_threadpool(save)}


@router.delete("/api/wards/{ward_id}", status_code=204)
def delete_ward(ward_id: str, request: Request, services: Shared) -> None:
    """Delete a ward that this client saved. Links to it stop working."""
    if not services.catalogue.store.delete(ward_id, owner_of(request)):
        raise UnknownWardError("This browser has saved no ward with that id.")


def _check_origin(origin: Origin, services: Services) -> None:
    if not services.uploads:
        raise ForbiddenError("The host of this server has switched off uploading and editing.")
    if (origin.ward is None) == (not origin.files):
        raise InputError("Give either a ward's id or files.")


def _ward_from(origin: Origin, services: Services, notices: list[str]) -> Ward | Period:
    _check_origin(origin, services)
    if origin.ward is not None:
        saved, kept = services.catalogue.find(origin.ward).whole(), services.catalogue.kept(origin.ward)
        return kept.ward(saved) if kept else saved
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


@cache
def _bundled_listings() -> list[Listing]:
    def listing(ward_id: str) -> Listing:
        ward = load_ward(ward_id)
        patterns = {week for nurse in ward.nurses for week in nurse.patterns}
        optimum = Roster(ward, tuple(bundled.optimal_weeks()[ward_id])).fitness
        return Listing(ward_id, len(ward.nurses), len(patterns), tightness(ward), optimum)

    return [listing(ward_id) for ids in bundled.GROUPS.values() for ward_id in ids]
