"""How bad input is answered over HTTP."""

from fastapi import Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse

from rotanet import InputError
from rotanet.errors import FaultsError, describe_faults
from rotanet_app.server.catalogue import UnknownWardError
from rotanet_app.server.drafts import DraftError
from rotanet_app.server.store import StoreError


class ForbiddenError(InputError):
    pass


_STATUSES: dict[type[Exception], int] = {UnknownWardError: 404, ForbiddenError: 403, StoreError: 507}


def status_of(error: Exception) -> int:
    return _STATUSES.get(type(error), 400)


async def refuse(_: Request, error: Exception) -> JSONResponse:
    body: dict[str, object] = {
        "detail": describe_faults(error.errors()) if isinstance(error, RequestValidationError) else str(error)
    }
    if isinstance(error, FaultsError):
        body["faults"] = error.faults
    if isinstance(error, DraftError):
        body["cells"] = error.cells
    return JSONResponse(body, status_of(error))
