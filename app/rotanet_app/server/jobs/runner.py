"""Where runs and proofs are computed: on threads, so that the event loop stays free."""

import asyncio
import gc
import math
import threading
from collections.abc import AsyncIterator, Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np
from cachetools import LRUCache

from rotanet import Generation, Optimum, Run, Settings, bundled
from rotanet.engine.problem import Array
from rotanet.exact import find_optimum, known_optimum
from rotanet.explain.population import Population, Replay
from rotanet.run import warm_up
from rotanet.study.outcome import Outcome
from rotanet.study.workers import usable_cores
from rotanet_app.server.jobs.periods import Periods
from rotanet_app.server.jobs.scheduler import Scheduler
from rotanet_app.server.protocol.links import KindOfRun, RunSpec
from rotanet_app.server.protocol.messages import Message, generations_message, optimum_message, start_message

LAST_IN_LINE = math.inf
EARLY_GENERATIONS = 30
_FIRST_BATCH = 4
_FINISHED_BYTES = 48 * 2**20

Value = TypeVar("Value")


class Finished(NamedTuple):
    outcome: Outcome
    counts: Array  # Added up over every generation.
    early_counts: Array  # Over the first EARLY_GENERATIONS, before the network has settled on one path.


class JobRunner:
    """A run queues one short batch at a time, ranked by its generation, so everyone's first generations
    come before anyone's last. Studies come after all of those. Proofs queue apart and hold up no run."""

    def __init__(self) -> None:
        self._scheduler = Scheduler(usable_cores())
        self._proofs, self._study_proofs = ThreadPoolExecutor(2, "proof"), ThreadPoolExecutor(1, "proof")
        self._opened: LRUCache[tuple[RunSpec, int], list[Population]] = LRUCache(8)
        self._finished: LRUCache[RunSpec, Finished] = LRUCache(
            _FINISHED_BYTES, lambda run: 2 * run.counts.nbytes + 2_000
        )
        self._optima: LRUCache[Hashable, Outcome] = LRUCache(1_000)
        self.periods = Periods(self.compute, self.last_generation)
        self._warm = self._scheduler.submit(0, _prepare)
        self._kernels = {_kernel(Settings()): self._warm}

    @property
    def is_warm(self) -> bool:
        return self._warm.done()

    def is_warm_for(self, settings: Settings) -> bool:
        """The GA, the local search and the further rules are compiled when somebody first asks for them."""
        compiled = self._kernels.get(_kernel(settings))
        return compiled is not None and compiled.done()

    def prepare(self, settings: Settings) -> Future[None]:
        """One thread compiles for everyone who is waiting, and leaves the others free."""
        if (kernel := _kernel(settings)) not in self._kernels:
            self._kernels[kernel] = self._scheduler.submit(0, partial(warm_up, settings))
        return self._kernels[kernel]

    def close(self) -> None:
        for pool in (self._proofs, self._study_proofs):
            pool.shutdown(wait=False, cancel_futures=True)

    async def compute(self, work: Callable[[], Value], rank: float = 0) -> Value:
        """Take one turn with the engine."""
        await _until_done(self._warm)
        return await asyncio.wrap_future(self._scheduler.submit(rank, work))

    async def run_messages(self, spec: RunSpec) -> AsyncIterator[Message]:
        run = await self._start(spec := await self.settle(spec), Run)
        yield await self.compute(partial(start_message, spec, run.ward))
        size = _FIRST_BATCH  # Small at first, so that the picture appears at once.
        while run.remaining:
            size = min(size, run.batch_size)
            yield await self.compute(partial(_next_batch, run, size), _reached(run))
            size *= 3

    async def populations(self, spec: RunSpec, generation: int) -> list[Population]:
        """That generation, and the next if the run has one."""
        if found := self._opened.get((spec, generation)):
            return found
        replay = await self._start(spec, Replay)
        while (ahead := generation + 1 - _reached(replay)) > 0:
            await self.compute(partial(replay.advance, min(ahead, replay.batch_size)), _reached(replay))
        found = self._opened[spec, generation] = await self.compute(partial(_this_and_next, replay))
        return found

    async def finish(self, spec: RunSpec) -> Finished:
        """For a study. Finished runs are remembered, so a cancelled or widened study carries on."""
        if known := self._finished.get(spec):
            return known
        run = await self._start(spec, Run, LAST_IN_LINE)
        counts = early = np.zeros(1, np.int64)
        while run.remaining:
            history = await self.compute(run.advance, LAST_IN_LINE)
            counts = counts + history.counts.sum(axis=0)
            early = early + history.counts[: max(0, EARLY_GENERATIONS - history.first)].sum(axis=0)
        finished = self._finished[spec] = Finished(Outcome.of_run(spec.settings, history[-1]), counts, early)
        return finished

    async def best_known(self, spec: RunSpec) -> Outcome:
        """For a study: the exact method's outcome on that run's ward."""
        if (known := self._optima.get(spec.problem)) is None:
            known = self._optima[spec.problem] = Outcome.of_optimum(
                await self._optimum(spec, self._study_proofs)
            )
        return known

    async def optimum_messages(self, spec: RunSpec) -> AsyncIterator[Message]:
        yield optimum_message(await self._optimum(spec, self._proofs))

    async def settle(self, spec: RunSpec) -> RunSpec:
        return await self.periods.settle(spec)

    async def last_generation(self, spec: RunSpec) -> Generation:
        run = await self._start(spec, Run)
        while run.remaining:
            history = await self.compute(run.advance, _reached(run))
        return history[-1]

    async def _start(self, spec: RunSpec, kind: type[KindOfRun], rank: float = 0) -> KindOfRun:
        await _until_done(self.prepare(spec.settings))
        return await self.compute(partial((await self.settle(spec)).start, kind), rank)

    async def _optimum(self, spec: RunSpec, pool: ThreadPoolExecutor) -> Optimum:
        if spec.id in bundled.IDS and spec.settings.penalty in (None, spec.source.load().penalty):
            return known_optimum(spec.ward, bundled.optimal_weeks()[spec.id])
        spec, stop = await self.settle(spec), threading.Event()
        try:
            return await asyncio.wrap_future(pool.submit(lambda: find_optimum(spec.ward, stop=stop)))
        finally:
            stop.set()


async def _until_done(compiling: Future[None]) -> None:
    """Shielded, because others wait for it too."""
    if not compiling.done():
        await asyncio.shield(asyncio.wrap_future(compiling))


def _prepare() -> None:
    warm_up()
    gc.freeze()  # Otherwise each full collection walks the compiler's objects, and stalls every viewer.


def _kernel(settings: Settings) -> tuple[bool, ...]:
    return settings.uses_rules, settings.variant.polishes, settings.needs_extension


def _reached(run: Run) -> int:
    return run.settings.generations + 1 - run.remaining


def _next_batch(run: Run, generations: int) -> bytes:
    return generations_message(run.advance(generations))


def _this_and_next(replay: Replay) -> list[Population]:
    populations = [replay.population()]
    if replay.remaining:
        replay.advance(1)
        populations.append(replay.population())
    return populations
