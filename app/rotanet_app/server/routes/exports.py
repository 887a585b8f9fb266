"""What the server makes for people to take away: a page that replays a run alone, and a QR code."""

import io
from typing import Annotated

import segno
from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse

from rotanet_app.server.protocol.links import RunSpec, resolve_page
from rotanet_app.server.protocol.messages import Message
from rotanet_app.server.services import Services, Shared, read_all
from rotanet_app.server.views.replay import replay_html

router = APIRouter(include_in_schema=False)


@router.get("/replay.html")
async def replay(request: Request, services: Shared) -> Response:
    specs = await run_in_threadpool(resolve_page, request.query_params, services.catalogue)
    recordings = [await _record(spec, request, services) for spec in specs]
    names = " against ".join(f"{spec.settings.name}, seed {spec.settings.seed}" for spec in specs)
    caption, command = f"{specs[0].source.problem().name}, {names}", "; ".join(spec.command for spec in specs)
    page = await run_in_threadpool(replay_html, recordings, request.url.query, caption, command)
    return HTMLResponse(page, headers={"Content-Disposition": "attachment"})


@router.get("/qr.svg")
def qr_code(link: Annotated[str, Query(min_length=1, max_length=2953)]) -> Response:
    image = io.BytesIO()
    segno.make_qr(link, error="l").save(image, kind="svg", light="#fff", border=3, omitsize=True)
    return Response(image.getvalue(), media_type="image/svg+xml")


async def _record(spec: RunSpec, request: Request, services: Services) -> list[Message]:
    with services.join_run(spec) as (run, optimum):
        return await read_all(request, [optimum, run])  # The optimum first, so that no frame lacks it.
