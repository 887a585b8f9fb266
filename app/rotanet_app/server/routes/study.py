"""The released websocket of the paper's study. The page uses /api/compare."""

from collections.abc import AsyncIterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

from fastapi import APIRouter, WebSocket
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from rotanet.errors import validated
from rotanet.search.methods import LEARNERS, LearnerName
from rotanet.study.comparison import Comparison
from rotanet.study.design import Design
from rotanet.study.outcome import Outcome
from rotanet.study.table import HEADINGS, PLAIN_HEADINGS, Means, Row
from rotanet.study.variants import by_method, seeds_from
from rotanet.study.verdict import study_verdict
from rotanet_app.server.http.websocket import converse, relay_job
from rotanet_app.server.jobs.comparing import summary_of
from rotanet_app.server.jobs.comparisons import subjects_of
from rotanet_app.server.jobs.runner import JobRunner
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.commands import command_line
from rotanet_app.server.protocol.comparisons import check_size, problem_ids
from rotanet_app.server.protocol.links import RunLink, RunSpec, read_link, resolve
from rotanet_app.server.protocol.messages import (
    Message,
    as_text,
    describe_outcome,
    describe_rules,
    name_ward,
    signal,
)
from rotanet_app.server.services import Shared
from rotanet_app.server.wards.catalogue import Catalogue

router = APIRouter(include_in_schema=False)


class StudyLink(BaseModel):
    seeds: int = Field(20, ge=1, le=200)
    methods: str = ",".join(Design().methods)
    summary: LearnerName = "eda"


@dataclass(frozen=True)
class StudySpec:
    wards: tuple[RunSpec, ...]
    design: Design

    @property
    def command(self) -> str:
        names = [ward.source.argument for ward in self.wards]
        flags = {"seeds": str(self.design.seeds), "methods": ",".join(self.design.methods)}
        flags |= self.design.settings.changes()
        return command_line(["rotanet", "study", *names, *(w for f in flags for w in (f"--{f}", flags[f]))])


def resolve_study(parameters: Mapping[str, str], catalogue: Catalogue) -> StudySpec:
    own, ids = read_link(StudyLink, parameters), problem_ids(parameters, catalogue)
    links = [
        read_link(RunLink, {**parameters, "ward": each, "method": "", "carry": "", "week": ""})
        for each in ids
    ]
    wards = tuple(resolve(link, catalogue) for link in links)
    for each in wards:
        each.source.require_ward()
    settings = wards[0].settings
    design = validated(Design, {"seeds": own.seeds, "methods": own.methods, "settings": settings})
    check_size(wards, design.runs_a_ward)
    return StudySpec(wards, design)


def check_seeds(run: RunSpec, seeds: int, runs_a_seed: int) -> range:
    """The seeds of a comparison on one ward, which has a study's limits."""
    numbers = seeds_from(run.settings, seeds)
    run.source.require_ward()
    check_size([run], seeds * runs_a_seed)
    return numbers


@router.websocket("/api/study")
async def stream_study(socket: WebSocket, services: Shared) -> None:
    await converse(socket, relay_job(socket, services, resolve_study, _messages))


async def _messages(spec: StudySpec, runner: JobRunner) -> AsyncIterator[Message]:
    design, finished = spec.design, list[Row]()
    names = {each.method: each.name for each in design.runs()}
    wards = await run_in_threadpool(lambda: [each.ward for each in spec.wards])
    yield as_text(
        schemas.StudyStart(
            type="start",
            wards=[name_ward(each.id, ward) for each, ward in zip(spec.wards, wards, strict=True)],
            seeds=design.seeds,
            methods=names,
            learners=[method for method in LEARNERS if method in design.methods],
            rules=describe_rules(design.settings),
            headings=HEADINGS,
            plain_headings=PLAIN_HEADINGS,
            command=spec.command,
        )
    )
    eda_first = by_method(design.settings, sorted(design.methods, key=lambda method: method != "eda"))
    seeds = seeds_from(design.settings, design.seeds)
    comparison = Comparison(await subjects_of(spec.wards), eda_first, seeds, measure="gap", over="seed")
    in_all = len(wards) * design.runs_a_ward
    for base, ward in zip(spec.wards, wards, strict=True):
        optimum, runs = await runner.best_known(base), list[Outcome]()
        comparison.know(base.id, optimum)
        for settings in design.runs():
            runs.append((await runner.finish(replace(base, settings=settings), in_all)).outcome)
            comparison.add(base.id, settings.method, runs[-1])
            row = Row.of(base.id, ward.penalty, optimum, runs)
            is_whole = len(runs) == design.runs_a_ward
            means = Means([*finished, row]) if is_whole else None
            summary = None
            if len(wards) == 1 and settings.learns:
                paths = [run.path for run in runs if run.method == settings.method]
                summary = await runner.compute(partial(summary_of, paths, settings, design.seeds))
            yield as_text(
                schemas.StudyRun(
                    type="run",
                    ward=base.id,
                    outcome=describe_outcome(runs[-1]),
                    optimum=describe_outcome(row.optimum),
                    cells=row.cells(),
                    tallies={name: cast(schemas.Tally, each._asdict()) for name, each in row.tallies.items()},
                    means={"cells": means.cells(), "notes": list(means.notes())} if means else None,
                    summary=summary,
                    verdict=study_verdict(comparison) if comparison.is_complete else None,
                )
            )
        finished.append(row)
    yield signal("done")
