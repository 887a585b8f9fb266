"""The lesson: its steps, and the two exercises that are not runs. The words are in templates/lesson."""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, Field

from rotanet import InputError, Roster
from rotanet.chances import conditional_probabilities
from rotanet.settings import CommaList
from rotanet_app.server.links import read_link
from rotanet_app.server.messages import describe_roster
from rotanet_app.server.pages import render, render_stage
from rotanet_app.server.services import Shared

router = APIRouter(include_in_schema=False)


@dataclass(frozen=True)
class Step:
    name: str  # of its template
    title: str
    link: str  # the view that it opens with
    parts: tuple[str, ...] = ("run_line", "network", "transport", "panels")  # templates, top to bottom
    panels: tuple[str, ...] = ("progress", "tables")


_TWO_RULES = "ward=tiny&generations=40&k=2&rules=1,2"
STEPS = (
    Step("ward", "A ward to roster", "ward=tiny&generations=0", ("by_hand",)),
    Step(
        "rules",
        "Four simple rules",
        "ward=tiny&seed=6&gen=0&panel=building&string=37",
        ("run_line", "panels"),
        ("building",),
    ),
    Step("path", "A string is a path", "ward=tiny&method=cp&population=12&keep=4&gen=0&path=best"),
    Step("counting", "Learning is counting", "ward=tiny&generations=0", ("counting",)),
    Step("two_rules", "Five nurses, two rules", f"{_TWO_RULES}&gen=0"),
    Step(
        "darker",
        "Why an edge darkens",
        f"{_TWO_RULES}&seed=4&population=12&keep=4&gen=0&panel=generation",
        ("run_line", "panels", "network", "transport"),
        ("generation", "tables"),
    ),
    Step(
        "figures",
        "A full ward",
        "generations=100&population=100&gen=0",
        ("run_line", "network", "transport", "stages", "panels"),
    ),
    Step("none", "Learning against none", "vs.method=cp&gen=0"),
    Step("drift", "Dark by chance", "seed=3&generations=100&vs.method=drift&gen=0"),
    Step("premature", "Settling too soon", "seed=3&population=20&keep=6&vs.population=140&vs.keep=40&gen=0"),
    Step("gap", "The gap to the optimum", "gen=2000"),
    Step("explore", "Keeping doors open", "seed=3&preset=explore&population=20&keep=6&vs.preset=paper&gen=0"),
    Step(
        "memetic",
        "Who did the work?",
        "preset=memetic&generations=0&gen=0&panel=building&nurse=26",
        ("run_line", "panels"),
        ("building",),
    ),
)

FIGURE_3 = (10, 2, 3, 5, 11, 4, 7, 5, 3, 7, 9, 3, 11, 1, 5, 10, 4, 0)
Count = Annotated[int, Field(ge=0, le=999)]
Choice = Annotated[int, Field(ge=1, le=6)]


class LessonLink(BaseModel):
    step: int = Field(1, ge=1, le=len(STEPS))
    weeks: Annotated[tuple[Choice, ...], CommaList] = Field((1, 1, 2, 1, 1), min_length=5, max_length=5)
    counts: Annotated[tuple[Count, ...], CommaList] = Field(FIGURE_3, min_length=18, max_length=18)


@router.get("/lesson")
def lesson(request: Request, services: Shared) -> HTMLResponse:
    try:
        number = read_link(LessonLink, request.query_params).step
    except InputError as error:
        return render("fault.html", 400, heading="That link does not lead into the lesson", fault=str(error))
    step = STEPS[number - 1]
    return render_stage(
        "lesson.html", request, services, own=LessonLink, opening=step.link, steps=STEPS, number=number
    )


@router.get("/teaching")
def teachers_guide() -> HTMLResponse:
    return render("teaching.html")


@router.get("/lesson/roster")
def roster_by_hand(link: Annotated[LessonLink, Query()], services: Shared) -> dict[str, Any]:
    ward = services.catalogue.find("tiny").load()
    weeks = tuple(
        list(nurse.patterns)[choice - 1] for nurse, choice in zip(ward.nurses, link.weeks, strict=True)
    )
    return {
        "patterns": [list(nurse.patterns.items()) for nurse in ward.nurses],
        "roster": describe_roster(Roster(ward, weeks)),
    }


@router.get("/lesson/counting")
def counting(link: Annotated[LessonLink, Query()]) -> dict[str, Any]:
    counts = np.reshape(link.counts, (2, 3, 3))
    totals = counts.sum(axis=-1)
    return {
        "counts": counts.tolist(),
        "totals": totals.tolist(),
        "first": conditional_probabilities(totals[0]).tolist(),  # equation 10
        "probabilities": conditional_probabilities(counts).tolist(),  # equation 11
    }
