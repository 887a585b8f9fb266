"""Threads that share their time among jobs, a short slice at a time."""

import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import count
from queue import PriorityQueue
from threading import Thread
from typing import Any, TypeVar

from rotanet.engine.slicing import Sliced

# Past this much work, jobs simply take turns. Otherwise a long job would wait for each newcomer to catch up.
HEAD_START_SECONDS = 1.0

Value = TypeVar("Value")


@dataclass
class Account:
    """The work that has been done for one job."""

    seconds: float = 0.0


current_account: ContextVar[Account] = ContextVar("current_account")
"""Set by a job's task, so that all that the job awaits is charged to it."""


class Scheduler:
    """The job that has had the least work done goes next. Cancelling a future ends its work after a slice."""

    def __init__(self, threads: int) -> None:
        self._queue: PriorityQueue[tuple[float, int, Account, Future[Any], Sliced[Any]]] = PriorityQueue()
        self._tickets = count()
        for _ in range(threads):
            Thread(target=self._serve, name="engine", daemon=True).start()

    def submit(self, work: Sliced[Value], account: Account) -> Future[Value]:
        future: Future[Value] = Future()
        self._enqueue(account, future, work)
        return future

    def _enqueue(self, account: Account, future: Future[Value], work: Sliced[Value]) -> None:
        self._queue.put(
            (min(account.seconds, HEAD_START_SECONDS), next(self._tickets), account, future, work)
        )

    def _serve(self) -> None:
        if sys.platform == "linux":  # Elsewhere it would slow the whole process, and not just this thread.
            os.nice(5)  # Pages and sockets come first.
        while True:
            self._do_slice(*self._queue.get()[2:])

    def _do_slice(self, account: Account, future: Future[Value], work: Sliced[Value]) -> None:
        if future.cancelled():
            return
        started = time.perf_counter()
        try:
            try:
                next(work)
            finally:
                account.seconds += time.perf_counter() - started
        except StopIteration as end:
            if future.set_running_or_notify_cancel():
                future.set_result(end.value)
        except Exception as error:
            if future.set_running_or_notify_cancel():
                future.set_exception(error)
        else:
            self._enqueue(account, future, work)


def one_slice(work: Callable[[], Value]) -> Sliced[Value]:
    yield from ()
    return work()
