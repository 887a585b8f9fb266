"""Threads that always take the most urgent work next."""

import os
import sys
from collections.abc import Callable
from concurrent.futures import Future
from itertools import count
from queue import PriorityQueue
from threading import Thread
from typing import Any, TypeVar

Value = TypeVar("Value")


class Scheduler:
    """The lowest rank goes first, and equal ranks go in the order they came."""

    def __init__(self, threads: int) -> None:
        self._queue: PriorityQueue[tuple[float, int, Future[Any], Callable[[], Any]]] = PriorityQueue()
        self._tickets = count()
        for _ in range(threads):
            Thread(target=self._serve, name="engine", daemon=True).start()

    def submit(self, rank: float, work: Callable[[], Value]) -> Future[Value]:
        future: Future[Value] = Future()
        self._queue.put((rank, next(self._tickets), future, work))
        return future

    def _serve(self) -> None:
        if sys.platform == "linux":  # Elsewhere it would slow the whole process, and not just this thread.
            os.nice(5)  # Pages and sockets come first.
        while True:
            _fulfil(*self._queue.get()[2:])


def _fulfil(future: Future[Value], work: Callable[[], Value]) -> None:
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)
