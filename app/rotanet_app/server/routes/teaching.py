"""The teacher's guide and its course pack. No address has a query, so each can be published as a file."""

from dataclasses import replace
from urllib.parse import parse_qsl

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse

from rotanet_app.server.pack.answers import Linked
from rotanet_app.server.pack.exercises import EXERCISES, Exercise
from rotanet_app.server.pack.slides import SLIDES
from rotanet_app.server.previews.picture import draw_slide
from rotanet_app.server.previews.plan import plan_preview
from rotanet_app.server.previews.sheet import SLIDE
from rotanet_app.server.protocol.links import View, read_link, resolve_page
from rotanet_app.server.routes.exports import picture_of
from rotanet_app.server.services import Services, Shared
from rotanet_app.server.views.rendering import render

router = APIRouter(include_in_schema=False)


@router.get("/teaching")
def guide() -> HTMLResponse:
    return render("pack/guide.html")


@router.get("/worksheet")
def worksheet() -> HTMLResponse:
    return render("pack/worksheet.html", exercises=EXERCISES)


@router.get("/ex{number:int}")
def short_link(number: int) -> HTMLResponse:
    """A page that leads on, because a static host cannot redirect."""
    if number not in EXERCISES:
        raise HTTPException(404)
    return render("pack/onward.html", number=number, exercise=EXERCISES[number])


@router.get("/key")
async def key(request: Request, services: Shared) -> HTMLResponse:
    async def work_out() -> bytes:
        answers = {number: await _answer(exercise, services) for number, exercise in EXERCISES.items()}
        return bytes(render("pack/key.html", exercises=EXERCISES, answers=answers).body)

    return HTMLResponse(await services.share(request, "the worksheet's key", work_out))


@router.get("/slides")
def slides() -> HTMLResponse:
    return render("pack/slides.html", slides=SLIDES, size=SLIDE.pixels)


@router.get("/slides/{name}.png")
async def slide(name: str, request: Request, services: Shared) -> Response:
    if name not in SLIDES:
        raise HTTPException(404)
    _, link, note, names = SLIDES[name]
    preview = await run_in_threadpool(plan_preview, dict(parse_qsl(link)), services.catalogue)
    return await picture_of(replace(preview, names=names, note=note), draw_slide, request, services)


async def _answer(exercise: Exercise, services: Services) -> list[str]:
    link = dict(parse_qsl(exercise.link))
    specs = await run_in_threadpool(resolve_page, link, services.catalogue)
    return await exercise.answer(Linked(specs, read_link(View, link), services.runner))
