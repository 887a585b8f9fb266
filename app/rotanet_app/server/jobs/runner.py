"""What the server computes: runs on the scheduler's threads, and proofs in processes."""

import asyncio
from collections.abc import AsyncIterator, Callable, Hashable
from functools import partial
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from cachetools import LRUCache
from fastapi.concurrency import run_in_threadpool

from rotanet import Generation, History, InputError, Optimum, Roster, Run, Schedule, Settings, Shop, bundled
from rotanet.engine.slicing import Sliced
from rotanet.exact.optimum import known_optimum
from rotanet.problems.strings import Solution
from rotanet.search.evaluating import evaluate_in_slices
from rotanet.search.explain.population import Population, Replay
from rotanet.search.run import advance_in_slices, effort
from rotanet.study.outcome import Finished, Outcome, finish
from rotanet.study.workers import usable_cores
from rotanet_app.server.jobs.kernels import Kernels
from rotanet_app.server.jobs.periods import Periods
from rotanet_app.server.jobs.proofs import Prover
from rotanet_app.server.jobs.queues import Queues, current_ticket
from rotanet_app.server.jobs.scheduler import Account, Scheduler, current_account, one_slice
from rotanet_app.server.protocol.links import KindOfRun, RunSpec
from rotanet_app.server.protocol.messages import Message, generations_message, optimum_message, start_message
from rotanet_app.server.protocol.optima import Bounded, stored_optimum
from rotanet_app.server.wards.sources import Source

_FIRST_BATCH = 4
_PATIENCE_SECONDS = 5
_FINISHED_BYTES = 48 * 2**20

Value = TypeVar("Value")


class JobRunner:
    def __init__(self) -> None:
        self.kernels = Kernels()
        # Rotas queue apart from studies, so that a ward's manager does not wait for a class.
        self.periods = Periods(self.compute, self.last_generation, Queues(usable_cores()))
        self._studies = Queues(usable_cores())
        self._finishing: WeakValueDictionary[Hashable, asyncio.Lock] = WeakValueDictionary()
        self._scheduler, self._prover = Scheduler(usable_cores()), Prover()
        self._opened: LRUCache[tuple[RunSpec, int], list[Population]] = LRUCache(8)
        self._finished: LRUCache[tuple[RunSpec, int | None], Finished] = LRUCache(
            _FINISHED_BYTES, lambda run: 2 * run.counts.nbytes + 4_000
        )
        self._optima: LRUCache[Hashable, Outcome] = LRUCache(1_000)

    async def compute(self, work: Callable[[], Value]) -> Value:
        """For work that is short on any ward."""
        return await self._in_slices(one_slice(work))

    async def run_messages(self, spec: RunSpec) -> AsyncIterator[Message]:
        run = await self._start(spec := await self.settle(spec), Run)
        yield await self.compute(partial(start_message, spec, run))
        size = _FIRST_BATCH  # Small at first, so that the picture appears at once.
        while run.remaining:
            size = min(size, run.batch_size)
            yield await self._in_slices(_next_batch(run, size))
            size *= 3

    async def populations(self, spec: RunSpec, generation: int) -> list[Population]:
        """That generation, and the next if the run has one."""
        if not (found := self._opened.get((spec, generation))):
            replay = await self._start(spec, Replay)
            found = self._opened[spec, generation] = await self._in_slices(_open_up(replay, generation))
        return found

    async def evaluate(self, spec: RunSpec, string: str, again: int) -> Roster | Schedule | Solution:
        """What a string of digits builds on that run's problem. Each further build takes the next seed."""
        problem = await run_in_threadpool((await self.settle(spec)).source.problem)
        settings = spec.settings.model_copy(update={"seed": (spec.settings.seed + again) % 2**32})
        return await self._in_slices(evaluate_in_slices(problem, string, settings))

    async def finish(self, spec: RunSpec, runs_in_all: int, scored_at: int | None = None) -> Finished:
        """One run of a study, in the study's turn. Finished runs are remembered, and need no turn."""
        key, ticket = (spec, scored_at), current_ticket.get()
        if finished := self._finished.get(key):
            return finished
        await self.kernels.until_ready(spec.settings, spec.source)
        each = await self.compute(lambda: effort(spec.source.problem(), spec.settings))
        queue = self._studies.for_size(runs_in_all * spec.settings.generations * each)
        async with ticket.turn(queue), self._finishing.setdefault(key, asyncio.Lock()):
            if not (finished := self._finished.get(key)):  # Another study may have made it meanwhile.
                run = await self._start(spec, Run)
                finished = self._finished[key] = await self._in_slices(finish(run, scored_at))
        return finished

    async def best_known(self, spec: RunSpec) -> Outcome:
        """For a study: the exact method's outcome on that run's problem."""
        if (known := self._optima.get(spec.problem)) is None:
            # A proof can take a minute, and the queue does not wait for it.
            waiting = asyncio.get_running_loop().call_later(_PATIENCE_SECONDS, current_ticket.get().step_out)
            try:
                known = self._optima[spec.problem] = _outcome_of(await self._optimum(spec))
            finally:
                waiting.cancel()
        return known

    async def optimum_messages(self, spec: RunSpec) -> AsyncIterator[Message]:
        yield optimum_message(await self._optimum(spec))

    async def settle(self, spec: RunSpec) -> RunSpec:
        if spec.is_settled:
            return spec
        settled = await self.periods.settle(spec)
        await run_in_threadpool(settled.source.load)  # Building a large ward is too long for a slice.
        return settled

    async def last_generation(self, spec: RunSpec) -> Generation:
        return (await self.advance_to(spec, spec.settings.generations))[-1]

    async def advance_to(self, spec: RunSpec, generation: int) -> History[Any]:
        """It ends at that generation, or with the run."""
        return await self._in_slices(_advance_to(await self._start(spec, Run), generation))

    async def _in_slices(self, work: Sliced[Value]) -> Value:
        return await asyncio.wrap_future(self._scheduler.submit(work, current_account.get(Account())))

    async def _start(self, spec: RunSpec, kind: type[KindOfRun]) -> KindOfRun:
        await self.kernels.until_ready(spec.settings, spec.source)
        return await self.compute(partial((await self.settle(spec)).start, kind))

    async def _optimum(self, spec: RunSpec) -> Optimum | Bounded:
        if spec.source.kind != "ward":
            return await self._bound(spec.source)
        is_as_bundled = spec.id in bundled.IDS and not spec.source.working_limits
        if is_as_bundled and spec.settings.penalty in (None, spec.source.load().penalty):
            return known_optimum(spec.ward, bundled.optimal_weeks()[spec.id])
        spec = await self.settle(spec)
        return await self._prover.prove(await run_in_threadpool(lambda: spec.ward))

    async def _bound(self, source: Source) -> Bounded:
        problem = await run_in_threadpool(source.problem)
        if stored := stored_optimum(problem):
            return stored
        assert isinstance(problem, Shop)
        await self.kernels.until_ready(Settings(), source)  # The solver starts from a dispatched schedule.
        return await self._prover.bound(problem)


def _outcome_of(optimum: Optimum | Bounded) -> Outcome:
    if isinstance(optimum, Optimum):
        return Outcome.of_optimum(optimum)
    fitness = int(optimum.best.fitness)
    return Outcome("exact", 0, fitness, fitness, 0, proven=optimum.proven)


def _next_batch(run: Run[Any], generations: int) -> Sliced[bytes]:
    history = yield from advance_in_slices(run, generations)
    return generations_message(history, run.bound)


def _advance_to(run: Run[Any], generation: int) -> Sliced[History[Any]]:
    """Returns the last batch, which ends at that generation or with the run."""
    reached = -1
    while True:
        history = yield from advance_in_slices(run, min(generation - reached, run.batch_size))
        if (reached := history.numbers[-1]) == generation or not run.remaining:
            return history
        yield


def _open_up(replay: Replay, generation: int) -> Sliced[list[Population]]:
    if (reached := (yield from _advance_to(replay, generation)).numbers[-1]) < generation:
        raise InputError(f"The run ends at generation {reached}, before {generation}.")
    populations = [replay.population()]
    if replay.remaining:
        yield from advance_in_slices(replay, 1)
        populations.append(replay.population())
    return populations
