"""The released websocket that runs the ladder of models over many seeds. The page uses /api/compare."""

from collections.abc import AsyncIterator, Mapping
from dataclasses import dataclass

from fastapi import APIRouter, WebSocket
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from rotanet import Settings
from rotanet.eda.arrays import Array
from rotanet.study import ladder
from rotanet.study.comparison import Comparison
from rotanet.study.intervals import FEWEST_SEEDS
from rotanet.study.outcome import EARLY_GENERATIONS
from rotanet_app.server.http.websocket import converse, relay_job
from rotanet_app.server.jobs.comparing import as_counted
from rotanet_app.server.jobs.comparisons import seed_by_seed, subjects_of
from rotanet_app.server.jobs.runner import JobRunner
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.links import RunLink, RunSpec, read_link, resolve
from rotanet_app.server.protocol.messages import (
    Message,
    as_text,
    describe_estimate,
    describe_method,
    describe_outcome,
    describe_rules,
    name_ward,
    signal,
)
from rotanet_app.server.routes.study import check_seeds
from rotanet_app.server.services import Shared
from rotanet_app.server.wards.catalogue import Catalogue

router = APIRouter(include_in_schema=False)


class SeedsLink(BaseModel):
    seeds: int = Field(20, ge=FEWEST_SEEDS, le=200)


@dataclass(frozen=True)
class LadderSpec:
    run: RunSpec
    seeds: range


def resolve_ladder(parameters: Mapping[str, str], catalogue: Catalogue) -> LadderSpec:
    run = resolve(
        read_link(RunLink, {**parameters, "method": "", "model": "", "carry": "", "week": ""}), catalogue
    )
    return LadderSpec(run, check_seeds(run, read_link(SeedsLink, parameters).seeds, len(ladder.RUNGS)))


@router.websocket("/api/learned")
async def stream_ladder(socket: WebSocket, services: Shared) -> None:
    await converse(socket, relay_job(socket, services, resolve_ladder, _messages))


async def _messages(spec: LadderSpec, runner: JobRunner) -> AsyncIterator[Message]:
    base = spec.run
    comparison = Comparison(
        await subjects_of([base]), ladder.variants_of(base.settings), spec.seeds, ladder.BASES
    )
    rungs = {name: variant.settings for name, variant in comparison.variants.items()}
    yield as_text(
        schemas.LadderStart(
            type="start",
            ward=name_ward(base.id, await run_in_threadpool(base.source.load)),
            seeds=len(spec.seeds),
            early=min(EARLY_GENERATIONS, base.settings.generations + 1),
            rules=describe_rules(base.settings),
            rungs=[_describe_rung(name, settings) for name, settings in rungs.items()],
            optimum=describe_outcome(await runner.best_known(base)),
        )
    )
    selected: dict[str, Array] = {}
    async for runs in seed_by_seed(comparison, dict.fromkeys(rungs, base), runner):
        so_far: list[schemas.RungSoFar] = []
        for name, run in runs.items():
            selected[name] = selected.get(name, 0) + run.early_counts
            learned = as_counted(selected[name], base.source.load(), rungs[name])
            so_far.append(
                {
                    "outcome": describe_outcome(run.outcome),
                    "probabilities": learned.round(4).ravel().tolist(),
                    "dependent": ladder.dependent_nurses(learned)
                    if len(comparison.costs(name)) >= ladder.SEEDS_FOR_DEPENDENCE
                    else [],
                    "cost": describe_estimate(comparison.mean(name)),
                }
            )
        verdict = ladder.verdict(comparison) if comparison.is_complete else None
        yield as_text(schemas.LadderRun(type="run", rungs=so_far, verdict=verdict))
    yield signal("done")


def _describe_rung(name: str, settings: Settings) -> schemas.Rung:
    rung, by_previous = ladder.RUNGS[name], settings.learns and describe_method(settings)["by_previous"]
    return {"title": rung.title, "learns": rung.learns, "by_previous": by_previous, "changes": rung.changes}
