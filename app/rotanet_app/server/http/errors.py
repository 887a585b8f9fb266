"""How bad input is answered over HTTP."""

import json
from typing import Any

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field

from rotanet import InputError
from rotanet.errors import FaultsError, describe_faults
from rotanet_app.server.jobs.feeds import BusyError, FailedError
from rotanet_app.server.rooms.errors import NotNowError, NotYoursError, UnknownRoomError
from rotanet_app.server.storage import StoreError
from rotanet_app.server.wards.catalogue import UnknownWardError
from rotanet_app.server.wards.drafts import DraftError


class ForbiddenError(InputError):
    pass


_STATUSES: dict[type[Exception], int] = {
    UnknownWardError: 404,
    ForbiddenError: 403,
    UnknownRoomError: 404,
    NotYoursError: 403,
    NotNowError: 409,
    StoreError: 507,
    BusyError: 503,
    FailedError: 500,
}


class Refusal(BaseModel):
    detail: str = Field(description="The cause, in words for the user.")
    faults: list[str] | None = Field(None, description="For a file: a heading, then each fault.")
    cells: dict[str, str] | None = Field(None, description="For a draft: the cause for each cell at fault.")


REFUSALS: dict[int | str, dict[str, Any]] = {
    "4XX": {"model": Refusal, "description": "Bad input, or too many requests."},
    503: {"model": Refusal, "description": "The server is busy."},
    507: {
        "model": Refusal,
        "description": "The disk, or the store of saved wards or of rooms, is full or cannot be used.",
    },
}


def status_of(error: Exception) -> int:
    return _STATUSES.get(type(error), 400)


async def refuse(_: Request, error: Exception) -> Response:
    body: dict[str, object] = {
        "detail": describe_faults(error.errors()) if isinstance(error, RequestValidationError) else str(error)
    }
    if isinstance(error, FaultsError):
        body["faults"] = error.faults
    if isinstance(error, DraftError):
        body["cells"] = error.cells
    # As ASCII, because the cause may quote text that is not valid Unicode.
    return Response(json.dumps(body), status_of(error), media_type="application/json")


async def refuse_method(request: Request, error: Exception) -> Response:
    """The router's own `Allow` names only the methods of the path's first route."""
    documented = request.app.openapi()["paths"].get(request.scope["path"], ())
    first = (getattr(error, "headers", None) or {}).get("Allow", "GET")
    allowed = ", ".join(map(str.upper, documented)) or first
    return JSONResponse({"detail": f"This address takes only {allowed}."}, 405, {"Allow": allowed})
