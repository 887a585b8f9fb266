"""The Wards page, and the routes that read, save and delete people's own wards."""

from dataclasses import dataclass
from functools import cache, partial

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse

from rotanet import InputError, Period, Roster, Ward, bundled, load_ward
from rotanet.problems.wards.staffing import tightness
from rotanet.problems.wards.working_limits import WorkingLimits
from rotanet_app.server.http.errors import ForbiddenError
from rotanet_app.server.protocol import schemas
from rotanet_app.server.services import Services, Shared, while_wanted
from rotanet_app.server.views.rendering import render
from rotanet_app.server.wards.catalogue import UnknownWardError
from rotanet_app.server.wards.owners import owner_of, renew_owner
from rotanet_app.server.wards.proposals import Proposal
from rotanet_app.server.wards.uploads import NewWard, Origin, propose, save, understand

router = APIRouter()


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
async def propose_reading(origin: Origin, request: Request, services: Shared) -> Proposal:
    """How files would be read: their sheets with what was found on them, and each question with its
    answer."""
    _check_origin(origin, services)
    if origin.ward is not None:
        raise InputError("Only files have a reading.")
    return await while_wanted(request, services.readers.read(partial(propose, origin)))


@router.post("/api/drafts")
async def read_ward(origin: Origin, request: Request, services: Shared) -> schemas.Understood:
    """Read a ward without saving it. Gives what was understood, as cells to edit."""
    known = await run_in_threadpool(_known_ward, origin, services)
    return await while_wanted(request, services.readers.read(partial(understand, origin, known)))


@router.post("/api/wards", status_code=201)
async def save_ward(
    new: NewWard, request: Request, response: Response, services: Shared
) -> schemas.SavedWard:
    """Save a ward, and give its id. The cookie that is set lets this client list and delete it."""
    known = await run_in_threadpool(_known_ward, new, services)
    saving = partial(save, new, known, services.catalogue.store, renew_owner(request, response))
    return {"id": await while_wanted(request, services.readers.save(saving))}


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


def _known_ward(origin: Origin, services: Services) -> Ward | Period | None:
    _check_origin(origin, services)
    if origin.ward is None:
        return None
    saved, kept = services.catalogue.find(origin.ward).whole(), services.catalogue.kept(origin.ward)
    return kept.ward(saved) if kept else saved


@cache
def _bundled_listings() -> list[Listing]:
    def listing(ward_id: str) -> Listing:
        ward = load_ward(ward_id)
        patterns = {week for nurse in ward.nurses for week in nurse.patterns}
        optimum = Roster(ward, tuple(bundled.optimal_weeks()[ward_id])).fitness
        return Listing(ward_id, len(ward.nurses), len(patterns), tightness(ward), optimum)

    return [listing(ward_id) for ids in bundled.GROUPS.values() for ward_id in ids]
