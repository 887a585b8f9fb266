"""For a rule of the user's own: what it would pick, and whether it helped."""

from collections.abc import AsyncIterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response, WebSocket
from fastapi.concurrency import run_in_threadpool
from pydantic import Field

from rotanet import InputError, Settings
from rotanet.eda.stream import Stream
from rotanet.problems.wards.building import assign, build
from rotanet.problems.wards.experience import Experience
from rotanet.problems.wards.rules import CONTRIBUTION
from rotanet.problems.wards.rules.rule import Need, Turn
from rotanet.search.explain.turns import explain_turn
from rotanet.study.comparison import Comparison
from rotanet.study.outcome import Finished
from rotanet.study.trial import WITH, WITHOUT, Arms
from rotanet_app.server.http.websocket import converse, relay_job
from rotanet_app.server.jobs.runner import JobRunner
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.links import RunLink, RunSpec, read_link, resolve
from rotanet_app.server.protocol.messages import (
    Message,
    describe_rule,
)
from rotanet_app.server.routes.contest import Contest, contest_messages
from rotanet_app.server.routes.learned import SeedsLink
from rotanet_app.server.routes.study import check_seeds
from rotanet_app.server.services import Shared
from rotanet_app.server.wards.catalogue import Catalogue
from rotanet_app.server.wards.sources import Source

PREVIEWED_NURSES = 40  # The turns before a nurse's are taken in plain Python.

router = APIRouter(prefix="/api")


class RuleLink(RunLink):
    which: int = Field(1, ge=1, description="Which of the rules in `own`.")


class PreviewQuery(RuleLink):
    nurse: int = Field(1, ge=1, description=f"Past the last, or past {PREVIEWED_NURSES}, it means that one.")


@router.get("/preview", response_model=schemas.Preview)
async def preview(query: Annotated[PreviewQuery, Query()], request: Request, services: Shared) -> Response:
    """The week that a designed rule would pick for one nurse, after Contribution for the earlier ones."""
    spec = await run_in_threadpool(_resolve, query, services.catalogue)
    settings, number = spec.settings, list(spec.settings.own_by_number)[query.which - 1]
    services.runner.kernels.prepare(settings)  # So that the run is ready by the time the rule is.

    def describe(spec: RunSpec) -> schemas.Preview:
        ward, needs = spec.source.load(), _needs(spec.source)
        place = min(query.nurse, len(needs)) - 1
        turn = Turn(ward, place, needs[place], settings, Stream.of(settings.seed, 0, 0), Experience((), 0, 0))
        explained = explain_turn(ward, turn.nurse, number, assign(number, turn), settings)
        return {
            "nurse": place + 1,
            "nurses": len(needs),
            "rule": describe_rule(settings.rule(number)),
            "turn": explained,
        }

    async def answer() -> schemas.Preview:
        return await services.runner.compute(partial(describe, await services.runner.settle(spec)))

    return await services.answer(request, (spec, query), answer)


@lru_cache(maxsize=16)
def _needs(source: Source) -> list[Need]:
    ward = source.load()
    first = replace(ward, nurses=ward.nurses[:PREVIEWED_NURSES])
    return [step.need for step in build(first, [CONTRIBUTION] * len(first.nurses), Settings(), Stream(0))]


def _resolve(link: RuleLink, catalogue: Catalogue) -> RunSpec:
    if link.which > len(link.own):
        raise InputError(f"This link has no rule {link.which} of your own. Add one first.")
    return resolve(link, catalogue)


@dataclass(frozen=True)
class TrialSpec:
    run: RunSpec
    arms: Arms
    seeds: range


def resolve_trial(parameters: Mapping[str, str], catalogue: Catalogue) -> TrialSpec:
    link = read_link(RuleLink, {**parameters, "method": ""})
    run = _resolve(link, catalogue)
    seeds = check_seeds(run, read_link(SeedsLink, parameters).seeds, 2)
    return TrialSpec(run, Arms.of(run.settings, link.which - 1), seeds)


@router.websocket("/trial")
async def stream_trial(socket: WebSocket, services: Shared) -> None:
    await converse(socket, relay_job(socket, services, resolve_trial, _messages))


async def _messages(spec: TrialSpec, runner: JobRunner) -> AsyncIterator[Message]:
    run, arms = await runner.settle(spec.run), spec.arms  # Every seed gets the week that is on screen.

    def judge(comparison: Comparison, with_rule: list[Finished]) -> str:
        return arms.judge(comparison, [arms.use_in(each.counts) for each in with_rule]).verdict

    first, second = (replace(run, settings=each) for each in (arms.without_rule, arms.with_rule))
    contest = Contest(first, second, spec.seeds, (WITHOUT, WITH))
    async for message in contest_messages(contest, runner, judge):
        yield message
