"""The whole rota: its page, its data and its files."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Annotated, NamedTuple
from urllib.parse import urlencode

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse, RedirectResponse
from pydantic import Field

from rotanet import InputError, Period, Rota, Settings, Ward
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
from rotanet.problems.wards.periods.faults import breach_words, gap_words, gaps_in, limit_breaches
from rotanet.problems.wards.periods.period import PeriodNurse
from rotanet.problems.wards.periods.rota import calendar_of, cover_rows
from rotanet.search.periods import PREVIOUS
from rotanet.search.repairing import Repair
from rotanet_app.server.protocol import rota_schemas as schemas
from rotanet_app.server.protocol.links import (
    KEPT_WITH_A_RUN,
    RunLink,
    RunSpec,
    View,
    most_generations,
    read_link,
    resolve,
)
from rotanet_app.server.protocol.messages import shift_names
from rotanet_app.server.routes.downloads import FILES, attachment
from rotanet_app.server.services import Services, Shared
from rotanet_app.server.views.rendering import render_stage
from rotanet_app.server.wards.catalogue import Catalogue, file_stem
from rotanet_app.server.wards.kept import Kept, can_be_a_period
from rotanet_app.server.wards.owners import owner_of
from rotanet_app.server.wards.store import is_saved_id

router = APIRouter()

_GENERATIONS_A_WEEK = 200


class RotaLink(RunLink):
    before: str = Field("", max_length=300, description=View.model_fields["before"].description)


class RotaFileLink(RotaLink):
    format: Format = Field("xlsx", description="The kind of file.")


class RotaSpec(NamedTuple):
    """If `kept` is set, those cells are the rota, and `run` is not run."""

    run: RunSpec
    kept: Kept | None = None
    has_kept: bool = False
    before: "RotaSpec | None" = None


class Solved(NamedTuple):
    whole: Ward | Period
    rota: Rota
    repair: Repair | None = None
    comparison: Comparison | None = None
    sentence: str = ""


def resolve_rota(link: RotaLink, parameters: Mapping[str, str], catalogue: Catalogue) -> RotaSpec:
    """A link that names no setting gives the ward's kept rota, if it has one."""
    kept = catalogue.kept(link.ward)
    if kept and not _names_a_run(parameters):
        spec = RotaSpec(RunSpec(link.ward, catalogue.find(link.ward), Settings()), kept, True)
    else:
        spec = RotaSpec(replace(resolve(link, catalogue), week=0), None, kept is not None)
    spec.run.source.require_ward()
    if not link.before or catalogue.is_deleted(link.before):
        return spec
    if earlier := catalogue.kept(link.before):
        before = RotaSpec(RunSpec(link.before, catalogue.find(link.before), Settings()), earlier)
    else:
        same = read_link(RunLink, dict(spec.kept.settings)) if spec.kept else link
        before = RotaSpec(resolve(same.model_copy(update={"ward": link.before, "week": 1}), catalogue))
    check_comparable(calendar_of(before.run.whole).length, calendar_of(spec.run.whole).length)
    return spec._replace(before=before)


def may_change(ward_id: str, request: Request, services: Services) -> bool:
    store = services.catalogue.store
    return services.uploads and is_saved_id(ward_id) and store.is_owned(ward_id, owner_of(request))


def caption_of(spec: RunSpec) -> str:
    carried = ", carried from week to week" * (spec.carry_id == PREVIOUS)
    return f"{spec.settings.name}, seed {spec.settings.seed}{carried}"


def _names_a_run(parameters: Mapping[str, str]) -> bool:
    return any(parameters.get(name) for name in (*KEPT_WITH_A_RUN, "v"))


def _check_page(parameters: Mapping[str, str], catalogue: Catalogue) -> RotaSpec:
    return resolve_rota(read_link(RotaLink, parameters), parameters, catalogue)


@router.get("/rota", include_in_schema=False)
def rota_page(request: Request, services: Shared) -> HTMLResponse:
    return render_stage("rota.html", request, services, check=_check_page)


@router.get("/roster", include_in_schema=False)
def roster_well(request: Request, services: Shared) -> RedirectResponse:
    """Leads to a rota to work from: someone who brings a month wants a good one soon, not the paper's run."""
    parameters, catalogue = dict(request.query_params), services.catalogue
    with suppress(InputError):  # The rota's page says what is wrong.
        ward_id = parameters.get("ward", "")
        if not _names_a_run(parameters) and not catalogue.kept(ward_id):
            most = most_generations(catalogue.find(ward_id), Settings(preset="thorough"))
            parameters |= {"preset": "thorough", "generations": str(min(most, _GENERATIONS_A_WEEK))}
    return RedirectResponse(f"rota?{urlencode(parameters)}")


@router.get("/api/rota", response_model=schemas.Rota)
async def show_rota(link: Annotated[RotaLink, Query()], request: Request, services: Shared) -> Response:
    """Every week's final roster, read as one, or a saved ward's kept rota if no setting is named. `before`
    compares it with another ward's kept rota, or else with that ward's on the same settings."""
    spec = await run_in_threadpool(resolve_rota, link, request.query_params, services.catalogue)
    is_owner = await run_in_threadpool(may_change, link.ward, request, services)

    async def describe() -> schemas.Rota:
        return await run_in_threadpool(_describe, spec, await _compared(spec, services), is_owner)

    return await services.answer(request, ("rota", spec, is_owner), describe)


@router.get("/api/rota-progress")
async def rota_progress(link: Annotated[RotaLink, Query()], services: Shared) -> schemas.RotaProgress:
    """How many of that run's weeks are rostered, and its place in the queue. It starts no work."""
    run = await run_in_threadpool(resolve, link, services.catalogue)
    weeks, periods = run.source.weeks(), services.runner.periods
    return {"done": periods.weeks_done(run, weeks), "weeks": weeks, "place": periods.place(run)}


@router.get("/api/rota-file", response_class=Response, responses=FILES)
async def rota_file(link: Annotated[RotaFileLink, Query()], request: Request, services: Shared) -> Response:
    """The same rota as a spreadsheet, with each nurse's totals and refused requests, and the cover."""
    spec = await run_in_threadpool(resolve_rota, link, request.query_params, services.catalogue)

    async def write() -> bytes:
        whole, rota, repair, _, sentence = await _compared(spec, services)
        table = await run_in_threadpool(rota_table, whole, rota, _caption(spec), [sentence], repair)
        return await run_in_threadpool(write_table, table, link.format)

    content = await services.share(request, ("rota", spec, link.format), write)
    return attachment(content, f"{file_stem(spec.run.id)}-rota", link.format)


async def _solve(spec: RotaSpec, services: Services) -> Solved:
    whole = await run_in_threadpool(spec.run.source.whole)
    if spec.kept:
        return Solved(*await run_in_threadpool(spec.kept.open, whole))
    return Solved(whole, await services.runner.periods.rota(spec.run))


async def _compared(spec: RotaSpec, services: Services) -> Solved:
    solved = await _solve(spec, services)
    if solved.repair:  # Its own changes are the ones to show.
        return solved
    if spec.before:
        comparison = compare((await _solve(spec.before, services)).rota, solved.rota)
        return solved._replace(comparison=comparison, sentence=comparison.sentence(*BEFORE_AND_AFTER))
    theirs = await run_in_threadpool(against_original, solved.whole, solved.rota)
    return solved._replace(comparison=theirs, sentence=theirs.sentence(*THEIRS_AND_OURS) if theirs else "")


def _caption(spec: RotaSpec) -> str:
    return spec.kept.caption if spec.kept else caption_of(spec.run)


def _describe_repair(kept: Kept | None, repair: Repair | None) -> schemas.Mended | None:
    if not (kept and kept.mending and repair):
        return None
    return {
        "absence": kept.mending.absence,
        "calls": repair.calls,
        "changes": [
            {"nurse": each.nurse, "day": each.day, "is_extra": each.is_extra}
            for each in (*repair.lost, *repair.changes)
        ],
        "uncovered": [gap_words(repair.period, gap) for gap in repair.uncovered],
        "is_proven": repair.is_proven,
        "can_undo": kept.undone is not None,
    }


def _describe(spec: RotaSpec, solved: Solved, is_owner: bool) -> schemas.Rota:
    whole, rota, repair, comparison, sentence = solved
    kept, gaps = spec.kept, gaps_in(rota.shortages, whole.grades)
    calendar, ward = calendar_of(whole), rota.rosters[0].ward
    sickness = [each.sick if isinstance(each, PeriodNurse) else () for each in whole.nurses]
    changed = repair or comparison
    earlier_rows = changed.earlier_rows if changed else [None] * len(rota.rows)
    earlier_cover = (
        {(shift, grade): own for shift, grade, own, _ in cover_rows(comparison.before)} if comparison else {}
    )
    dates = map(calendar.date_of, range(calendar.length))
    return {
        "name": whole.name,
        "note": whole.note,
        "caption": _caption(spec),
        "caveat": WEEK_BY_WEEK * (len(rota.rosters) > 1),
        "command": kept.command if kept else spec.run.command,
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
                "sick": sick,
                "shifts": own.shifts,
                "nights": own.nights,
                "weekends": own.weekends,
                "cost": own.cost,
                "refused": [
                    {"day": each.day, "words": wish_words(calendar.label(each.day), each)}
                    for each in own.refused
                ],
            }
            for nurse, row, earlier, own, sick in zip(
                ward.nurses, rota.rows, earlier_rows, rota.totals, sickness, strict=True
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
        "missing": sum(gap.people for gap in gaps),
        "gaps": [gap_words(whole, gap) for gap in gaps],
        "has_limits": isinstance(whole, Period) and whole.limits is not None,
        "breaches": [breach_words(whole, each) for each in limit_breaches(whole, rota.rows)],
        "keeping": {
            "is_kept": kept is not None,
            "has_kept": spec.has_kept,
            "may_change": is_owner,
            "can_mend": can_be_a_period(whole),
            "settings": dict(kept.settings) if kept else spec.run.changes(),
        },
        "mended": _describe_repair(kept, repair),
    }
