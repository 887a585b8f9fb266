"""Where runs and proofs are computed: on threads, so that the event loop stays free."""

import asyncio
import os
import threading
from collections.abc import AsyncIterator, Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from rotanet import InputError, Optimum, Roster, Run, bundled
from rotanet.exact import find_optimum
from rotanet.explain.population import Population, Replay
from rotanet.run import warm_up
from rotanet_app.server.links import RunSpec
from rotanet_app.server.messages import Message, generations_message, optimum_message, start_message

_FIRST_BATCH = 4
_GENERATIONS_KEPT_OPEN = 8

Value = TypeVar("Value")


class Workshop:
    """A run queues one short batch at a time, so runs take turns. Proofs queue apart and hold up no run."""

    def __init__(self) -> None:
        self._runs = ThreadPoolExecutor(os.cpu_count(), "run")
        self._proofs = ThreadPoolExecutor(2, "proof")
        self._opened: dict[tuple[RunSpec, int], list[Population]] = {}  # Oldest first.
        self._warm = self._runs.submit(warm_up)

    @property
    def is_warm(self) -> bool:
        return self._warm.done()

    def close(self) -> None:
        for pool in (self._runs, self._proofs):
            pool.shutdown(wait=False, cancel_futures=True)

    async def compute(self, work: Callable[[], Value]) -> Value:
        """Take one turn with the engine."""
        await asyncio.shield(asyncio.wrap_future(self._warm))
        return await asyncio.wrap_future(self._runs.submit(work))

    async def run_messages(self, spec: RunSpec) -> AsyncIterator[Message]:
        run = await self.compute(lambda: Run(spec.ward, spec.settings))
        yield start_message(spec, run.ward)
        size = _FIRST_BATCH  # Small at first, so that the picture appears at once.
        while run.remaining:
            size = min(size, run.batch_size)
            yield await self.compute(partial(_next_batch, run, size))
            size *= 3

    async def populations(
        self, spec: RunSpec, generation: int, is_unwanted: Callable[[], Awaitable[bool]]
    ) -> list[Population]:
        """That generation, and the next if the run has one."""
        if found := self._opened.get((spec, generation)):
            return found
        replay = await self.compute(lambda: Replay(spec.ward, spec.settings))
        while (ahead := replay.remaining - (spec.settings.generations - generation)) > 0:
            if await is_unwanted():
                raise InputError("The request was withdrawn.")
            await self.compute(partial(replay.advance, min(ahead, replay.batch_size)))
        found = await self.compute(partial(_this_and_next, replay))
        self._opened[spec, generation] = found
        if len(self._opened) > _GENERATIONS_KEPT_OPEN:
            del self._opened[next(iter(self._opened))]
        return found

    async def optimum_messages(self, spec: RunSpec) -> AsyncIterator[Message]:
        if spec.id in bundled.IDS and spec.settings.penalty in (None, spec.source.load().penalty):
            roster = Roster(spec.ward, tuple(bundled.optimal_weeks()[spec.id]))
            yield optimum_message(Optimum(roster, roster.fitness, coverable=True))
            return
        stop = threading.Event()
        try:
            proof = self._proofs.submit(lambda: find_optimum(spec.ward, stop=stop))
            yield optimum_message(await asyncio.wrap_future(proof))
        finally:
            stop.set()


def _next_batch(run: Run, generations: int) -> bytes:
    return generations_message(run.advance(generations))


def _this_and_next(replay: Replay) -> list[Population]:
    populations = [replay.population()]
    if replay.remaining:
        replay.advance(1)
        populations.append(replay.population())
    return populations
