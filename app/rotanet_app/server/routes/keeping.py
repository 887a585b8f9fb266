"""Keeping a saved ward's rota, and mending it. Only the ward's owner changes what its link shows."""

import asyncio
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from rotanet import InputError
from rotanet.search.repairing import Absence
from rotanet_app.server.http.errors import ForbiddenError
from rotanet_app.server.protocol import rota_schemas as schemas
from rotanet_app.server.protocol.links import resolve
from rotanet_app.server.routes.rota import RotaLink, caption_of, may_change
from rotanet_app.server.services import Services, Shared
from rotanet_app.server.wards.kept import Kept

router = APIRouter()

_mending = asyncio.Semaphore(1)  # The exact solver takes a core.


class KeepRequest(BaseModel):
    replace: bool = Field(False, strict=True, description="Give up the rota that is kept, and its absences.")


class NewAbsence(BaseModel):
    nurse: int = Field(strict=True, ge=0, description="The nurse's place in the rota, from 0.")
    first: int = Field(strict=True, ge=0, description="The first day away, from 0.")
    last: int = Field(strict=True, ge=0, description="The last day away, from 0.")
    kind: Literal["sick", "leave"] = "sick"


@router.post("/api/kept-rota")
async def keep_rota(
    link: Annotated[RotaLink, Query()], keeping: KeepRequest, request: Request, services: Shared
) -> schemas.Changed:
    """Keep that run's rota with its saved ward. A link that names only the ward then gives it."""
    earlier = await run_in_threadpool(_kept_for_owner, link.ward, request, services)
    if earlier and not keeping.replace:
        raise InputError("This ward already has a kept rota. Open it from the list of your wards.")
    run = await run_in_threadpool(resolve, link.model_copy(update={"week": 1}), services.catalogue)
    rota = await services.runner.periods.rota(run)
    kept = Kept(
        rows=rota.rows,
        settings=tuple((run.changes() | ({"limits": link.limits} if link.limits else {})).items()),
        penalty=rota.rosters[0].ward.penalty,
        caption=caption_of(run),
        command=run.command,
    )
    await run_in_threadpool(services.catalogue.store.keep, link.ward, kept, earlier)
    return {"ward": link.ward}


@router.post("/api/wards/{ward_id}/absences")
async def mark_absent(
    ward_id: str, absence: NewAbsence, request: Request, services: Shared
) -> schemas.Changed:
    """Mend the kept rota with the exact solver, and keep the mended one."""

    def mend() -> None:
        if not (kept := _kept_for_owner(ward_id, request, services)):
            raise InputError("This ward has no kept rota to mend. Roster it first.")
        if absence.last < absence.first:
            raise InputError("The absence ends before it starts. Choose a later last day.")
        away = Absence(absence.nurse, range(absence.first, absence.last + 1), absence.kind)
        mended = kept.mended(services.catalogue.find(ward_id).whole(), away)
        services.catalogue.store.keep(ward_id, mended, kept)

    async with _mending:
        await run_in_threadpool(mend)
    return {"ward": ward_id}


@router.delete("/api/wards/{ward_id}/absences/latest", status_code=204)
def take_back_absence(ward_id: str, request: Request, services: Shared) -> None:
    """Go back to the rota as it was before the latest absence. It goes back one step only."""
    kept = _kept_for_owner(ward_id, request, services)
    if not kept or not kept.undone:
        raise InputError("There is no absence to take back.")
    services.catalogue.store.keep(ward_id, kept.undone, kept)


def _kept_for_owner(ward_id: str, request: Request, services: Services) -> Kept | None:
    services.catalogue.find(ward_id)
    if not services.uploads:
        raise ForbiddenError("The host of this server has switched off uploading and editing.")
    if not may_change(ward_id, request, services):
        raise ForbiddenError("Only the browser that saved a ward can change its rota. Edit a copy instead.")
    return services.catalogue.kept(ward_id)
