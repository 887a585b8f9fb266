"""The FastAPI application, inside its guards."""

from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from starlette.middleware.gzip import GZipMiddleware
from starlette.types import ASGIApp

from rotanet import InputError
from rotanet_app.server.http.errors import REFUSALS, refuse, refuse_method
from rotanet_app.server.http.guards import Guards
from rotanet_app.server.http.mended_links import MendedLinks
from rotanet_app.server.http.static_files import StaticFiles
from rotanet_app.server.jobs.feeds import Hub
from rotanet_app.server.protocol.comparisons import CompareLink
from rotanet_app.server.rooms.desk import Desk
from rotanet_app.server.rooms.watching import Watching
from rotanet_app.server.routes import (
    api,
    compare,
    contest,
    designer,
    downloads,
    exports,
    inside,
    keeping,
    learned,
    lesson,
    pages,
    rooms,
    rota,
    run,
    study,
    teaching,
    wards,
)
from rotanet_app.server.services import Services
from rotanet_app.server.views.forms import link_defaults
from rotanet_app.server.wards.catalogue import Catalogue

LINK_NAMES = frozenset(
    [
        "code",
        "edit",
        *link_defaults(CompareLink),
        *link_defaults(lesson.LessonLink),
        *link_defaults(study.StudyLink),
    ]
)
"""The parameters of every page. A room has a code, and the editor has a ward to edit."""


def create_app(catalogue: Catalogue, uploads: bool, most_jobs: int, hosts: Collection[str] | None) -> ASGIApp:
    app = MendedLinks(application(catalogue, uploads, most_jobs), LINK_NAMES, catalogue)
    return Guards(StaticFiles(app), hosts)


def application(catalogue: Catalogue, uploads: bool, most_jobs: int, publishes: bool = False) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[dict[str, Services]]:
        desk = Desk(catalogue.store)
        hub = Hub(most_jobs=most_jobs)
        yield {"services": Services(catalogue, uploads, hub, desk, Watching(desk), publishes)}
        await desk.close()

    app = FastAPI(
        title="Rotanet",
        version=version("rotanet"),
        lifespan=lifespan,
        openapi_url="/api/openapi.json",
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,  # A redirect would lose a proxy's path prefix.
        responses=REFUSALS,
    )
    for routes in (
        pages,
        lesson,
        teaching,
        exports,
        api,
        inside,
        run,
        compare,
        study,
        learned,
        designer,
        contest,
        wards,
        downloads,
        rota,
        keeping,
        rooms,
    ):
        app.include_router(routes.router)
    for kind in (InputError, RequestValidationError):
        app.add_exception_handler(kind, refuse)
    app.add_exception_handler(404, pages.not_found)
    app.add_exception_handler(405, refuse_method)
    app.add_middleware(GZipMiddleware, compresslevel=3)
    return app
