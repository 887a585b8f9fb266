"""What the server makes for people to take away: a page that replays a run alone, and a QR code."""

import base64
import io
import posixpath
import re
from typing import Annotated

import segno
from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool

from rotanet.assets import asset_folder
from rotanet_app.server.links import RunSpec, resolve_page
from rotanet_app.server.messages import Message
from rotanet_app.server.pages import boot_for, render
from rotanet_app.server.services import Services, Shared

router = APIRouter(include_in_schema=False)

_IMPORT = re.compile(r'(?<=\bfrom ")\.[^"]+(?=";)')


@router.get("/replay.html")
async def replay(request: Request, services: Shared) -> Response:
    specs = await run_in_threadpool(resolve_page, request.query_params, services.catalogue)
    recordings = [[_as_text(message) for message in await _record(spec, services)] for spec in specs]
    settings = specs[0].settings
    response = await run_in_threadpool(
        render,
        "replay.html",
        boot=boot_for(opening=request.url.query),
        caption=f"{specs[0].ward.name}, {settings.name}, seed {settings.seed}",
        command=specs[0].command,
        recordings=recordings,
        modules={"imports": _modules("replay.js", {})},
        read_static=lambda name: (asset_folder("static") / name).read_text("utf-8"),
    )
    response.headers["Content-Disposition"] = "attachment"
    return response


@router.get("/qr.svg")
def qr_code(link: Annotated[str, Query(min_length=1, max_length=700)]) -> Response:
    image = io.BytesIO()
    segno.make_qr(link, error="l").save(image, kind="svg", light="#fff", border=3, omitsize=True)
    return Response(image.getvalue(), media_type="image/svg+xml")


async def _record(spec: RunSpec, services: Services) -> list[Message]:
    with services.join_run(spec) as feeds:
        return [message for feed in feeds async for message in feed]


def _as_text(message: Message) -> str:
    return message if isinstance(message, str) else base64.b64encode(message).decode()


def _modules(name: str, found: dict[str, str]) -> dict[str, str]:
    """An import map of data addresses for a module and all it needs. Those have no folder, so imports
    become bare names."""
    if name in found:
        return found
    found[name] = ""

    def rename(match: re.Match[str]) -> str:
        needed = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[0]))
        _modules(needed, found)
        return needed

    source = _IMPORT.sub(rename, (asset_folder("static") / name).read_text("utf-8"))
    found[name] = f"data:text/javascript;base64,{base64.b64encode(source.encode()).decode()}"
    return found
