"""What the server makes for people to take away: a replay, a QR code, and the picture of a pasted link."""

import io
from collections.abc import Callable
from typing import Annotated

import segno
from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse

from rotanet import InputError
from rotanet_app.server.previews.picture import Runs, draw_preview
from rotanet_app.server.previews.plan import Preview, plan_preview
from rotanet_app.server.protocol.links import RunSpec, resolve_page
from rotanet_app.server.protocol.messages import Message
from rotanet_app.server.services import Services, Shared, read_all
from rotanet_app.server.views.captions import problem_words, runs_words
from rotanet_app.server.views.replay import replay_html

router = APIRouter(include_in_schema=False)

MAX_QR_BYTES = 2_953  # What the largest code holds.


@router.get("/replay.html")
async def replay(request: Request, services: Shared) -> Response:
    specs = await run_in_threadpool(resolve_page, request.query_params, services.catalogue)
    recordings = [await _record(spec, request, services) for spec in specs]
    caption = f"{await run_in_threadpool(problem_words, specs[0])}. {runs_words(specs)}"
    command = " && ".join(spec.command for spec in specs)
    page = await run_in_threadpool(replay_html, recordings, request.url.query, caption, command=command)
    return HTMLResponse(page, headers={"Content-Disposition": "attachment"})


@router.get("/qr.svg")
def qr_code(
    link: Annotated[
        str,
        Query(
            min_length=1,
        ),
    ],
) -> Response:
    if len(link.encode()) > MAX_QR_BYTES:
        raise InputError(f"A QR code holds at most {MAX_QR_BYTES:,} characters, and this link has more.")
    image = io.BytesIO()
    segno.make_qr(link, error="l").save(image, kind="svg", light="#fff", border=3, omitsize=True)
    return Response(image.getvalue(), media_type="image/svg+xml")


@router.head("/preview.png")
@router.get("/preview.png")
async def preview_image(request: Request, services: Shared) -> Response:
    preview = await run_in_threadpool(plan_preview, request.query_params, services.catalogue)
    return await picture_of(preview, draw_preview, request, services)


async def picture_of(
    preview: Preview, draw: Callable[[Preview, Runs], bytes], request: Request, services: Services
) -> Response:
    async def run_and_draw() -> bytes:
        runner, number = services.runner, preview.generation
        ends = [] if number is None else [await runner.advance_to(spec, number) for spec in preview.specs]
        return await runner.compute(lambda: draw(preview, [(end.outline, end[-1]) for end in ends]))

    image = await services.share(request, (preview, draw), run_and_draw)
    return Response(image, media_type="image/png", headers={"Cache-Control": "max-age=600"})


async def _record(spec: RunSpec, request: Request, services: Services) -> list[Message]:
    with services.join_run(spec) as (run, optimum):
        return await read_all(request, [optimum, run])  # The optimum first, so that no frame lacks it.
