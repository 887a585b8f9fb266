"""Compiling the engine, on a thread of its own so that runs that are ready carry on."""

import asyncio
import gc
import logging
from collections.abc import Hashable
from concurrent.futures import Future
from functools import partial
from typing import Literal

from rotanet import InputError, Settings
from rotanet.search.run import warm_up
from rotanet_app.server.jobs.scheduler import Account, Scheduler, one_slice
from rotanet_app.server.wards.sources import Source

Readiness = Literal["warming", "ready", "failed"]

_log = logging.getLogger("uvicorn.error")


class Kernels:
    """The paper's kernel is compiled at the start, and the others when somebody first asks for them.

    Only the kind of a `source` matters. Left out, it is a ward.
    """

    def __init__(self) -> None:
        self._thread = Scheduler(1)
        self._attempts: dict[Hashable, Future[None]] = {}
        self.prepare(Settings())

    def readiness(self, settings: Settings, source: Source | None = None) -> Readiness:
        if (kernel := _kernel(settings, source)) is None:
            return "ready"
        attempt = self._attempts.get(kernel)
        if attempt is None or not attempt.done():
            return "warming"
        return "failed" if attempt.exception() else "ready"

    def prepare(self, settings: Settings, source: Source | None = None) -> Future[None]:
        """An attempt that failed is made again, since its cause may have passed."""
        kernel = _kernel(settings, source)
        if kernel not in self._attempts or self.readiness(settings, source) == "failed":
            work = one_slice(partial(_compile, settings, source))
            self._attempts[kernel] = self._thread.submit(work, Account())
        return self._attempts[kernel]

    async def until_ready(self, settings: Settings, source: Source) -> None:
        if self.readiness(settings, source) != "ready":
            await asyncio.shield(asyncio.wrap_future(self.prepare(settings, source)))  # Others wait too.


def _compile(settings: Settings, source: Source | None) -> None:
    try:
        warm_up(settings, source.problem() if source and source.kind != "ward" else None)
    except Exception:
        _log.exception("The engine could not be compiled")
        raise InputError("The server could not compile its engine. Its log has the details.") from None
    if _kernel(settings, source) == _kernel(Settings(), None):
        gc.freeze()  # Otherwise each full collection walks the compiler's objects, and stalls every viewer.


def _kernel(settings: Settings, source: Source | None) -> Hashable:
    """Runs that share this share their compiled code. A string of bits has none."""
    if source and source.kind != "ward":
        return ("shop", settings.sees_situation) if source.kind == "shop" else None
    variant = settings.variant
    return (
        settings.uses_rules,
        variant.polishes,
        variant.bounds,
        settings.needs_extension,
        settings.sees_situation,
    )
