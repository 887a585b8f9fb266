"""The lesson's pages, and the exercises that are not runs. The words are in templates/lesson."""

from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, Field

from rotanet import InputError, Roster, Settings
from rotanet.eda.network import chances_of
from rotanet.eda.stream import Stream
from rotanet.problems.strings import STRINGS
from rotanet.problems.wards.building import after_working, assign
from rotanet.problems.wards.experience import Experience
from rotanet.problems.wards.rules.rule import Turn
from rotanet.problems.wards.week import slots_of
from rotanet.search.explain.turns import explain_turn
from rotanet.search.settings import CommaList
from rotanet_app.server.protocol.links import read_link, resolve_page
from rotanet_app.server.protocol.messages import describe_roster
from rotanet_app.server.services import Shared
from rotanet_app.server.views.chapters import CHAPTERS, STEPS
from rotanet_app.server.views.rendering import render, render_stage
from rotanet_app.server.wards.catalogue import Catalogue

router = APIRouter(include_in_schema=False)

FIGURE_3 = (10, 2, 3, 5, 11, 4, 7, 5, 3, 7, 9, 3, 11, 1, 5, 10, 4, 0)
WEEKS_SO_FAR = ("DDDD---", "DDDD---", "NNNN---")  # After these, no two rules agree on the next nurse.
Count = Annotated[int, Field(ge=0, le=999)]
Choice = Annotated[int, Field(ge=1, le=6)]
Seed = Annotated[int, Field(ge=0, le=2**32 - 1)]


class LessonLink(BaseModel):
    step: int = Field(1, ge=1, le=len(STEPS))
    weeks: Annotated[tuple[Choice, ...], CommaList] = Field((1, 1, 2, 1, 1), min_length=5, max_length=5)
    counts: Annotated[tuple[Count, ...], CommaList] = Field(FIGURE_3, min_length=18, max_length=18)
    guess: int = Field(0, ge=0, le=9)
    pair: Annotated[tuple[Seed, Seed], CommaList] | None = None  # The blind test's seeds.


@router.get("/lesson")
def lesson(request: Request, services: Shared) -> HTMLResponse:
    try:
        step = STEPS[read_link(LessonLink, request.query_params).step]
    except InputError as error:
        return render("fault.html", 400, heading="That link does not lead into the lesson", fault=str(error))
    return render_stage(
        f"lesson/{step.name}.html",
        request,
        services,
        own=LessonLink,
        opening=step.link,
        check=resolve_page if step.is_of_bits else _check_ward,
        trap_costs=STRINGS["traps"].by_ones,
        chapters=CHAPTERS,
        steps=list(STEPS.values()),
        step=step,
    )


def _check_ward(parameters: Mapping[str, str], catalogue: Catalogue) -> None:
    resolve_page(parameters, catalogue)[0].source.require_ward()


@router.get("/lesson/turns")
def one_turn_by_each_rule(services: Shared) -> dict[str, Any]:
    ward, settings, place = services.catalogue.find("tiny").load(), Settings(k=2), len(WEEKS_SO_FAR)
    need = ward.demand_by_slot()
    for nurse, week in zip(ward.nurses, WEEKS_SO_FAR, strict=False):
        need = after_working(need, nurse, slots_of(week, ward.shifts))
    turn = Turn(ward, place, need, settings, Stream(0), Experience((), 0, 0))
    return {
        "patterns": list(turn.nurse.patterns.items()),
        "turns": [
            explain_turn(ward, turn.nurse, rule, assign(rule, turn), settings) for rule in settings.rules
        ],
    }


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
        "first": chances_of(totals[0]).tolist(),  # equation 10
        "probabilities": chances_of(counts).tolist(),  # equation 11
    }
