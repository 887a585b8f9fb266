"""Feeding a comparison with the server's runs."""

import asyncio
from collections.abc import AsyncIterator, Mapping, Sequence
from dataclasses import replace

from fastapi.concurrency import run_in_threadpool

from rotanet.study.comparing import subject_of
from rotanet.study.comparison import Comparison
from rotanet.study.outcome import Finished
from rotanet.study.scores import Subject
from rotanet_app.server.jobs.runner import JobRunner
from rotanet_app.server.protocol.links import RunSpec


async def subjects_of(problems: Sequence[RunSpec]) -> list[Subject]:
    """Each is named by its id. Its optimum can come later, by `Comparison.know`."""
    return await run_in_threadpool(lambda: [subject_of(each.id, each.source.problem()) for each in problems])


async def seed_by_seed(
    comparison: Comparison, specs: Mapping[str, RunSpec], runner: JobRunner
) -> AsyncIterator[dict[str, Finished]]:
    """Add one problem's runs, and yield each seed's. `specs` has each variant's problem and carry."""
    in_all = len(comparison.seeds) * len(specs)
    for seed in comparison.seeds:
        wanted = (replace(spec, settings=comparison.variants[name].at(seed)) for name, spec in specs.items())
        finished = await asyncio.gather(*(runner.finish(spec, in_all) for spec in wanted))
        runs = dict(zip(specs, finished, strict=True))
        for name, run in runs.items():
            comparison.add(specs[name].id, name, run.outcome, run.curve)
        yield runs
