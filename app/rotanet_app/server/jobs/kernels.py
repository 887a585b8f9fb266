"""Compiling the engine, on a thread of its own so that runs that are ready carry on."""

import asyncio
import gc
import logging
from concurrent.futures import Future
from functools import partial
from typing import Literal

from rotanet import InputError, Settings
from rotanet.search.run import warm_up
from rotanet_app.server.jobs.scheduler import Account, Scheduler, one_slice

Readiness = Literal["warming", "ready", "failed"]

_log = logging.getLogger("uvicorn.error")


class Kernels:
    """The paper's kernel is compiled at the start, and the others when somebody first asks for them."""

    def __init__(self) -> None:
        self._thread = Scheduler(1)
        self._attempts: dict[tuple[bool, ...], Future[None]] = {}
        self.prepare(Settings())

    def readiness(self, settings: Settings) -> Readiness:
        attempt = self._attempts.get(_kernel(settings))
        if attempt is None or not attempt.done():
            return "warming"
        return "failed" if attempt.exception() else "ready"

    def prepare(self, settings: Settings) -> Future[None]:
        """An attempt that failed is made again, since its cause may have passed."""
        if (kernel := _kernel(settings)) not in self._attempts or self.readiness(settings) == "failed":
            self._attempts[kernel] = self._thread.submit(one_slice(partial(_compile, settings)), Account())
        return self._attempts[kernel]

    async def until_ready(self, settings: Settings) -> None:
        if self.readiness(settings) != "ready":
            await asyncio.shield(asyncio.wrap_future(self.prepare(settings)))  # Others wait for it too.


def _compile(settings: Settings) -> None:
    try:
        warm_up(settings)
    except Exception:
        _log.exception("The engine could not be compiled")
        raise InputError("The server could not compile its engine. Its log has the details.") from None
    if _kernel(settings) == _kernel(Settings()):
        gc.freeze()  # Otherwise each full collection walks the compiler's objects, and stalls every viewer.


def _kernel(settings: Settings) -> tuple[bool, ...]:
    return settings.uses_rules, settings.variant.polishes, settings.variant.bounds, settings.needs_extension
