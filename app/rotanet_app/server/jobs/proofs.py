"""Proofs of the optimum, each of which ends with its last viewer. A ward's has a process of its own."""

import asyncio
import logging
import threading
from functools import partial

from fastapi.concurrency import run_in_threadpool

from rotanet import Optimum, Shop, Ward
from rotanet.exact.optimum import SolverError, cheapest_roster, find_optimum, is_too_large, option_count
from rotanet.exact.shops import find_shop_optimum
from rotanet.limits import DEFAULT_TIME_LIMIT, MAX_PATTERNS
from rotanet_app.server.jobs.scheduler import HEAD_START_SECONDS, Account, Scheduler, one_slice
from rotanet_app.server.protocol.optima import Bounded

QUICK_SECONDS = 3.0
QUICK_BYTES = 200 * 2**20
LONG_BYTES = 600 * 2**20

_log = logging.getLogger("uvicorn.error")


class Prover:
    """Each proof gets a quick try, the smallest first. Only those that need more join the long queue."""

    def __init__(self) -> None:
        self._quick, self._long = Scheduler(2), Scheduler(1)

    async def prove(self, ward: Ward) -> Optimum:
        try:
            if is_too_large(ward, LONG_BYTES):  # No process is started, so there is no need to queue.
                return await run_in_threadpool(find_optimum, ward, most_bytes=LONG_BYTES)
            if not is_too_large(ward, QUICK_BYTES):
                optimum = await _attempt(self._quick, ward, QUICK_SECONDS, QUICK_BYTES)
                if not optimum.obstacle:
                    return optimum
            return await _attempt(self._long, ward, DEFAULT_TIME_LIMIT, LONG_BYTES)
        except SolverError as error:  # The run itself is still worth watching.
            _log.error("%s", error)
            cheapest = await run_in_threadpool(cheapest_roster, ward)
            return Optimum(cheapest, cheapest.cost, cheapest.shortfall == 0 or None, "failure")

    async def bound(self, shop: Shop) -> Bounded:
        """A job shop gets only the quick try: past a small size, a minute would prove little more."""
        stop = threading.Event()
        work = one_slice(partial(find_shop_optimum, shop, QUICK_SECONDS, stop))
        try:
            return Bounded(*await asyncio.wrap_future(self._quick.submit(work, Account(HEAD_START_SECONDS))))
        finally:
            stop.set()


async def _attempt(queue: Scheduler, ward: Ward, seconds: float, most_bytes: int) -> Optimum:
    stop, by_size = threading.Event(), Account(HEAD_START_SECONDS * option_count(ward) / MAX_PATTERNS)
    proof = one_slice(partial(find_optimum, ward, seconds, stop, most_bytes))
    try:
        return await asyncio.wrap_future(queue.submit(proof, by_size))
    finally:
        stop.set()
