"""Two runs set against each other over many seeds."""

import asyncio
from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

from fastapi import APIRouter, WebSocket

from rotanet import InputError
from rotanet.study.intervals import change
from rotanet.study.verdict import contest_verdict
from rotanet_app.server.http.websocket import converse, relay_job
from rotanet_app.server.jobs.runner import Finished, JobRunner
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.links import RunSpec, read_link, resolve_page
from rotanet_app.server.protocol.messages import Message, as_text, describe_mean, describe_outcome, signal
from rotanet_app.server.routes.learned import SeedsLink
from rotanet_app.server.routes.study import check_seeds
from rotanet_app.server.services import Shared
from rotanet_app.server.wards.catalogue import Catalogue

router = APIRouter(prefix="/api")


@dataclass(frozen=True)
class Contest:
    first: RunSpec
    second: RunSpec
    seeds: range


def resolve_contest(parameters: Mapping[str, str], catalogue: Catalogue) -> Contest:
    runs = resolve_page(parameters, catalogue)
    if len(runs) < 2:
        raise InputError("A contest needs a run B. Give what differs, as in vs.method=cp.")
    if runs[0].problem != runs[1].problem:
        raise InputError(
            "Runs A and B must have the same penalty and history, or their costs do not compare."
        )
    seeds = [check_seeds(run, read_link(SeedsLink, parameters).seeds, 2) for run in runs]
    return Contest(runs[0], runs[1], seeds[0])


@router.websocket("/contest")
async def stream_contest(socket: WebSocket, services: Shared) -> None:
    await converse(socket, relay_job(socket, services, resolve_contest, _messages))


def _messages(contest: Contest, runner: JobRunner) -> AsyncIterator[Message]:
    return contest_messages(contest, runner, lambda a, b: contest_verdict(_costs(a), _costs(b)))


async def contest_messages(
    contest: Contest, runner: JobRunner, judge: Callable[[list[Finished], list[Finished]], str]
) -> AsyncIterator[Message]:
    """`judge` is asked once only: a verdict after every seed would be many more comparisons."""
    optimum = describe_outcome(await runner.best_known(contest.first))
    yield as_text(schemas.TrialStart(type="start", seeds=len(contest.seeds), optimum=optimum))
    first, second = list[Finished](), list[Finished]()
    for seed in contest.seeds:
        specs = (
            replace(run, settings=run.settings.model_copy(update={"seed": seed}))
            for run in (contest.first, contest.second)
        )
        for side, run in zip((first, second), await asyncio.gather(*map(runner.finish, specs)), strict=True):
            side.append(run)
        step = change(_costs(first), _costs(second)) if seed == contest.seeds[-1] else None
        yield as_text(
            schemas.TrialRun(
                type="run",
                outcomes=[describe_outcome(side[-1].outcome) for side in (first, second)],
                costs=[describe_mean(_costs(side)) for side in (first, second)],
                change=cast(schemas.Estimate, step._asdict()) if step else None,
                verdict=judge(first, second) if step else None,
            )
        )
    yield signal("done")


def _costs(runs: Sequence[Finished]) -> list[int]:
    return [run.outcome.fitness for run in runs]
