"""The Compare page, its websocket, and the older addresses that lead to it."""

from collections.abc import Iterable, Mapping

from fastapi import APIRouter, Request, WebSocket
from fastapi.responses import HTMLResponse, RedirectResponse

from rotanet.search.settings import NONE
from rotanet.study import ladder
from rotanet.study.design import Design
from rotanet_app.server.http.websocket import converse, relay_job
from rotanet_app.server.jobs.comparing import comparison_messages
from rotanet_app.server.protocol.comparisons import CompareLink, resolve_comparison
from rotanet_app.server.protocol.links import RunLink
from rotanet_app.server.protocol.recordings import as_query
from rotanet_app.server.services import Shared
from rotanet_app.server.views import comparing
from rotanet_app.server.views.rendering import render_stage

router = APIRouter(include_in_schema=False)


@router.get("/compare")
def compare_page(request: Request, services: Shared) -> HTMLResponse:
    return render_stage(
        "compare.html",
        request,
        services,
        own=CompareLink,
        opening=comparing.STARTS[0].query,
        check=resolve_comparison,
        starts=comparing.STARTS,
        offer=comparing.offer(services.catalogue),
    )


@router.websocket("/api/compare")
async def stream_comparison(socket: WebSocket, services: Shared) -> None:
    await converse(socket, relay_job(socket, services, resolve_comparison, comparison_messages))


@router.get("/study")
def study_page(request: Request) -> RedirectResponse:
    return to_compare(_study_query(request.query_params))


@router.get("/learned")
def learned_page(request: Request) -> RedirectResponse:
    return to_compare(_learned_query(request.query_params))


def to_compare(query: str) -> RedirectResponse:
    """The address is relative, so that it keeps a proxy's path prefix."""
    return RedirectResponse(f"compare?{query}", 302)


def trial_query(parameters: Mapping[str, str]) -> str | None:
    """For a link of the Watch page that asks whether a rule of its own helped."""
    if parameters.get("trial", "") in ("", "0") or parameters.get("own", "") in ("", NONE):
        return None
    return _query(parameters, ("method", "seeds"), [("trial", parameters["trial"])])


def _study_query(parameters: Mapping[str, str]) -> str:
    listed = parameters["methods"].split(",") if parameters.get("methods") else Design().methods
    methods = sorted(listed, key=lambda method: method != "eda")
    own = [("vary", f"method={','.join(methods)}")]
    if (shown := parameters.get("summary")) in methods:
        own.append(("network", str(methods.index(shown) + 1)))
    return _query(parameters, ("method", "carry", "week"), own)


def _learned_query(parameters: Mapping[str, str]) -> str:
    own = [*(("variant", each) for each in ladder.VARIANTS), ("against", "previous")]
    return _query(parameters, ("method", "model", "carry", "week"), own)


def _query(parameters: Mapping[str, str], ignored: Iterable[str], own: Iterable[tuple[str, str]]) -> str:
    names = {*RunLink.model_fields, "seeds"} - set(ignored)
    return as_query([*((name, text) for name, text in parameters.items() if name in names and text), *own])


OLDER_PAGES = {"study": _study_query, "learned": _learned_query}
