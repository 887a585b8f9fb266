"""The whole rota: its page, its data and its files."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, NamedTuple

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse
from pydantic import Field

from rotanet import Period, Rota, Ward
from rotanet.formats.roster_table import wish_words
from rotanet.formats.rota_table import WEEK_BY_WEEK, rota_table
from rotanet.formats.tables import Format, write_table
from rotanet.problems.wards.periods.comparison import (
    BEFORE_AND_AFTER,
    THEIRS_AND_OURS,
    Comparison,
    against_original,
    check_comparable,
    compare,
)
from rotanet.problems.wards.periods.rota import calendar_of, cover_rows
from rotanet.search.periods import PREVIOUS
from rotanet_app.server.protocol import rota_schemas as schemas
from rotanet_app.server.protocol.links import RunLink, RunSpec, View, read_link, resolve
from rotanet_app.server.protocol.messages import shift_names
from rotanet_app.server.routes.downloads import FILES, attachment
from rotanet_app.server.services import Services, Shared
from rotanet_app.server.views.rendering import render_stage
from rotanet_app.server.wards.catalogue import Catalogue, file_stem

router = APIRouter()


class RotaLink(RunLink):
    before: str = Field("", max_length=300, description=View.model_fields["before"].description)


class RotaFileLink(RotaLink):
    format: Format = Field("xlsx", description="The kind of file.")


class RotaSpec(NamedTuple):
    run: RunSpec
    before: RunSpec | None


class Solved(NamedTuple):
    whole: Ward | Period
    rota: Rota
    comparison: Comparison | None
    sentence: str


def resolve_rota(link: RotaLink, catalogue: Catalogue) -> RotaSpec:
    run = replace(resolve(link, catalogue), week=0)
    run.source.require_ward()
    if not link.before:
        return RotaSpec(run, None)
    before = resolve(link.model_copy(update={"ward": link.before, "week": 1}), catalogue)
    check_comparable(calendar_of(before.whole).length, calendar_of(run.whole).length)
    return RotaSpec(run, before)


def _check_page(parameters: Mapping[str, str], catalogue: Catalogue) -> RotaSpec:
    return resolve_rota(read_link(RotaLink, parameters), catalogue)


@router.get("/rota", include_in_schema=False)
def rota_page(request: Request, services: Shared) -> HTMLResponse:
    return render_stage("rota.html", request, services, check=_check_page)


@router.get("/api/rota", response_model=schemas.Rota)
async def show_rota(link: Annotated[RotaLink, Query()], request: Request, services: Shared) -> Response:
    """Every week's final roster, read as one. `before` compares it with another ward's, on the same
    settings."""
    spec = await run_in_threadpool(resolve_rota, link, services.catalogue)

    async def describe() -> schemas.Rota:
        return await run_in_threadpool(_describe, spec, await _solve(spec, services))

    return await services.answer(request, ("rota", spec), describe)


@router.get("/api/rota-file", response_class=Response, responses=FILES)
async def rota_file(link: Annotated[RotaFileLink, Query()], request: Request, services: Shared) -> Response:
    """The same rota as a spreadsheet, with each nurse's totals and refused requests, and the cover."""
    spec = await run_in_threadpool(resolve_rota, link, services.catalogue)

    async def write() -> bytes:
        whole, rota, _, sentence = await _solve(spec, services)
        table = rota_table(whole, rota, _caption(spec.run), [sentence])
        return await run_in_threadpool(write_table, table, link.format)

    content = await services.share(request, ("rota", spec, link.format), write)
    return attachment(content, f"{file_stem(spec.run.id)}-rota", link.format)


async def _solve(spec: RotaSpec, services: Services) -> Solved:
    periods = services.runner.periods
    whole, rota = await run_in_threadpool(spec.run.source.whole), await periods.rota(spec.run)
    if spec.before:
        comparison = compare(await periods.rota(spec.before), rota)
        return Solved(whole, rota, comparison, comparison.sentence(*BEFORE_AND_AFTER))
    theirs = await run_in_threadpool(against_original, whole, rota)
    return Solved(whole, rota, theirs, theirs.sentence(*THEIRS_AND_OURS) if theirs else "")


def _caption(spec: RunSpec) -> str:
    carried = ", carried from week to week" * (spec.carry_id == PREVIOUS)
    return f"{spec.settings.name}, seed {spec.settings.seed}{carried}"


def _describe(spec: RotaSpec, solved: Solved) -> schemas.Rota:
    whole, rota, comparison, sentence = solved
    calendar, ward = calendar_of(whole), rota.rosters[0].ward
    earlier_rows = comparison.earlier_rows if comparison else [None] * len(rota.rows)
    earlier_cover = (
        {(shift, grade): own for shift, grade, own, _ in cover_rows(comparison.before)} if comparison else {}
    )
    dates = map(calendar.date_of, range(calendar.length))
    return {
        "name": whole.name,
        "note": whole.note,
        "caption": _caption(spec.run),
        "caveat": WEEK_BY_WEEK * (len(rota.rosters) > 1),
        "command": spec.run.command,
        "shifts": ward.shifts,
        "nights": ward.nights,
        "shift_names": shift_names(ward),
        "grades": ward.grades,
        "penalty": ward.penalty,
        "cost": rota.cost,
        "shortfall": rota.shortfall,
        "fitness": rota.fitness,
        "days": [
            {
                "label": calendar.label(day),
                "weekday": calendar.weekday(day),
                "day_of_month": date.day if date else None,
            }
            for day, date in enumerate(dates)
        ],
        "weeks": [
            {"label": calendar.week_label(week), "days": len(each.ward.weekdays), "fitness": each.fitness}
            for week, each in enumerate(rota.rosters)
        ],
        "nurses": [
            {
                "name": nurse.name,
                "grade": nurse.grade,
                "rota": row,
                "earlier": earlier,
                "leave": own.leave,
                "shifts": own.shifts,
                "nights": own.nights,
                "weekends": own.weekends,
                "cost": own.cost,
                "refused": [
                    {"day": each.day, "words": wish_words(calendar.label(each.day), each)}
                    for each in own.refused
                ],
            }
            for nurse, row, earlier, own in zip(
                ward.nurses, rota.rows, earlier_rows, rota.totals, strict=True
            )
        ],
        "cover": [
            {
                "shift": shift,
                "grade": grade,
                "at_work": at_work,
                "earlier": earlier_cover.get((shift, grade)),
                "wanted": wanted,
            }
            for shift, grade, at_work, wanted in cover_rows(rota)
        ],
        "compared": {"is_edit": spec.before is not None, "sentence": sentence} if comparison else None,
    }
