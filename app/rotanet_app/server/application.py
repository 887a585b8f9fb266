"""The FastAPI application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version
from mimetypes import add_type

from fastapi import FastAPI, Response
from fastapi.exceptions import RequestValidationError
from fastapi.staticfiles import StaticFiles
from starlette.types import Scope

from rotanet import InputError
from rotanet.assets import asset_folder
from rotanet_app.server import api, downloads, inside, lesson, pages, stream, study, takeaway, wards
from rotanet_app.server.catalogue import Catalogue
from rotanet_app.server.refusals import refuse
from rotanet_app.server.services import Services

# Some Windows registries call these plain text, and browsers then refuse to run them.
add_type("text/javascript", ".js")
add_type("text/css", ".css")


class _FreshFiles(StaticFiles):
    """Browsers ask before reusing a file, so an upgrade never mixes old modules with new."""

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers["Cache-Control"] = "no-cache"
        return response


def create_app(catalogue: Catalogue, uploads: bool) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[dict[str, Services]]:
        services = Services(catalogue, uploads)
        yield {"services": services}
        services.workshop.close()

    app = FastAPI(
        title="Rotanet",
        version=version("rotanet"),
        lifespan=lifespan,
        openapi_url="/api/openapi.json",
        docs_url=None,
        redoc_url=None,
    )
    for routes in (pages, lesson, takeaway, api, inside, stream, study, wards, downloads):
        app.include_router(routes.router)
    app.mount("/static", _FreshFiles(directory=asset_folder("static")))

    for kind in (InputError, RequestValidationError):
        app.add_exception_handler(kind, refuse)
    return app
