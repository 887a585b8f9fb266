"""Where runs and proofs are computed: on threads, so that the event loop stays free."""

import asyncio
import os
import threading
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from rotanet import Optimum, Roster, Run, bundled
from rotanet.exact import find_optimum
from rotanet.run import warm_up
from rotanet_app.server.links import RunSpec
from rotanet_app.server.messages import Message, generations_message, optimum_message, start_message

_FIRST_BATCH = 4

Value = TypeVar("Value")


class Workshop:
    """A run queues one short batch at a time, so runs take turns. Proofs queue apart and hold up no run."""

    def __init__(self) -> None:
        self._runs = ThreadPoolExecutor(os.cpu_count(), "run")
        self._proofs = ThreadPoolExecutor(2, "proof")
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
        yield start_message(spec.id, run.ward, run.settings)
        size = _FIRST_BATCH  # Small at first, so that the picture appears at once.
        while run.remaining:
            size = min(size, run.batch_size)
            yield await self.compute(partial(_next_batch, run, size))
            size *= 3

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
