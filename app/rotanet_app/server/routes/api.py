"""The JSON API."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from rotanet import Settings
from rotanet_app.server.jobs.kernels import Readiness
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.messages import describe_ward
from rotanet_app.server.services import Shared
from rotanet_app.server.wards.catalogue import Entry, OtherEntry

router = APIRouter()


class Health(BaseModel):
    status: Literal["ok", "failed"] = "ok"
    engine: Readiness
    jobs: int = Field(description="Runs and proofs being computed.")


class WardList(BaseModel):
    wards: list[Entry]
    cases: list[str] = Field(description="A ward that needs a case has the id WARD@CASE.")
    others: list[OtherEntry] = Field(description="The job shops and the strings of bits.")


@router.head("/healthz", include_in_schema=False)
@router.get("/healthz")
async def health(services: Shared, response: Response) -> Health:
    """Whether the server is up, and whether the engine has finished compiling. It is 503 if that failed."""
    engine = services.runner.kernels.readiness(Settings())
    response.status_code = 503 if engine == "failed" else 200
    return Health(status="failed" if engine == "failed" else "ok", engine=engine, jobs=services.hub.working)


@router.get("/api/wards")
async def list_wards(services: Shared) -> WardList:
    """The wards on offer, and the other problems."""
    catalogue = services.catalogue
    return WardList(
        wards=catalogue.entries, cases=list(catalogue.cases), others=list(catalogue.others.values())
    )


@router.get("/api/ward")
def show_ward(
    services: Shared, ward: Annotated[str, Query(max_length=300, description="An id from /api/wards.")] = "01"
) -> schemas.Ward:
    """One ward's shifts, demand and nurses."""
    source = services.catalogue.find(ward)
    return describe_ward(ward, source.load(), source)
