"""The released websocket that sets two runs against each other. The page uses /api/compare."""

from collections.abc import AsyncIterator, Callable, Mapping
from dataclasses import dataclass

from fastapi import APIRouter, WebSocket

from rotanet import InputError
from rotanet.study.comparison import Comparison
from rotanet.study.outcome import Finished
from rotanet.study.variants import Variant
from rotanet.study.verdict import contest_verdict
from rotanet_app.server.http.websocket import converse, relay_job
from rotanet_app.server.jobs.comparisons import seed_by_seed, subjects_of
from rotanet_app.server.jobs.runner import JobRunner
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.links import RunSpec, read_link, resolve_page
from rotanet_app.server.protocol.messages import Message, as_text, describe_estimate, describe_outcome, signal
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
    names: tuple[str, str] = ("A", "B")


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
    return contest_messages(contest, runner, lambda comparison, _: contest_verdict(comparison))


async def contest_messages(
    contest: Contest, runner: JobRunner, judge: Callable[[Comparison, list[Finished]], str]
) -> AsyncIterator[Message]:
    """The runs are those on screen, so their budgets are left as they are. `judge` also gets the second's."""
    optimum = describe_outcome(await runner.best_known(contest.first))
    yield as_text(schemas.TrialStart(type="start", seeds=len(contest.seeds), optimum=optimum))
    specs, seconds = dict(zip(contest.names, (contest.first, contest.second), strict=True)), list[Finished]()
    variants = {name: Variant(spec.settings) for name, spec in specs.items()}
    comparison = Comparison(await subjects_of([contest.first]), variants, contest.seeds)
    async for runs in seed_by_seed(comparison, specs, runner):
        seconds.append(runs[contest.names[1]])
        yield as_text(
            schemas.TrialRun(
                type="run",
                outcomes=[describe_outcome(run.outcome) for run in runs.values()],
                costs=[describe_estimate(comparison.mean(name)) for name in runs],
                change=describe_estimate(comparison.change(contest.names[1])),
                verdict=judge(comparison, seconds) if comparison.is_complete else None,
            )
        )
    yield signal("done")
