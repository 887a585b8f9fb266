"""The Watch page, a room, the API's reference, and the page for an address that is none of them."""

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse, JSONResponse, Response

from rotanet_app.server.previews.tags import tags_of
from rotanet_app.server.routes.compare import to_compare, trial_query
from rotanet_app.server.services import Shared
from rotanet_app.server.views.rendering import render, render_stage

router = APIRouter(include_in_schema=False)


async def not_found(request: Request, _: Exception) -> Response:
    fault = "There is nothing at this address."
    if "text/html" not in request.headers.get("accept", ""):
        return JSONResponse({"detail": fault}, 404)
    up = "../" * (request.scope["raw_path"].count(b"/") - 1)
    return render("fault.html", 404, heading="No such page", fault=fault, up=up)


@router.head("/")
@router.get("/")
def watch(request: Request, services: Shared) -> Response:
    if trial := trial_query(request.query_params):
        return to_compare(trial)
    # Tags hold whole addresses, and a published site does not know its own.
    tags = None if services.publishes else tags_of(request, services.catalogue)
    return render_stage("watch.html", request, services, tags=tags)


@router.get("/room")
def room() -> HTMLResponse:
    """The same for every room and every visitor. The page asks the API for the rest."""
    return render("room.html")


@router.get("/api")
def api_reference(request: Request) -> HTMLResponse:
    """FastAPI's own page loads from a CDN, which an offline classroom lacks."""
    return render("api.html", schema=request.app.openapi())
