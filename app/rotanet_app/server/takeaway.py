"""What the server makes for people to take away: a page that replays a run alone, and a QR code."""

import base64
import io
from typing import Annotated

import segno
from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool

from rotanet_app.server.links import RunSpec, resolve_page
from rotanet_app.server.pages import boot_for, render
from rotanet_app.server.services import Services, Shared, read_all
from rotanet_app.server.static_files import read_static

router = APIRouter(include_in_schema=False)


@router.get("/replay.html")
async def replay(request: Request, services: Shared) -> Response:
    specs = await run_in_threadpool(resolve_page, request.query_params, services.catalogue)
    recordings = [await _record(spec, request, services) for spec in specs]
    settings = specs[0].settings
    response = await run_in_threadpool(
        render,
        "replay.html",
        boot=boot_for(opening=request.url.query),
        caption=f"{specs[0].ward.name}, {settings.name}, seed {settings.seed}",
        command=specs[0].command,
        recordings=recordings,
        read_static=read_static,
    )
    response.headers["Content-Disposition"] = "attachment"
    return response


@router.get("/qr.svg")
def qr_code(link: Annotated[str, Query(min_length=1, max_length=700)]) -> Response:
    image = io.BytesIO()
    segno.make_qr(link, error="l").save(image, kind="svg", light="#fff", border=3, omitsize=True)
    return Response(image.getvalue(), media_type="image/svg+xml")


async def _record(spec: RunSpec, request: Request, services: Services) -> list[str]:
    with services.join_run(spec) as feeds:
        messages = await read_all(request, feeds)
    return [each if isinstance(each, str) else base64.b64encode(each).decode() for each in messages]
