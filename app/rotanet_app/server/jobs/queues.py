"""Long work waits its turn, so that it ends one piece after another and not all at the last."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from contextvars import ContextVar

from rotanet_app.server.jobs.scheduler import HEAD_START_SECONDS, Account, current_account

# Sizes of work, as generations times `effort`. A default run on ward 01 is about a fifth of the first.
SHORT_WORK = 50_000_000
VERY_LONG_WORK = 100 * SHORT_WORK


class Queue:
    """The first `width` tickets are being served, and the rest wait."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.tickets: list[Ticket] = []
        # However many runs its jobs have at once, together they ask for no more threads than there are.
        self.threads = asyncio.Semaphore(width)

    def call_next(self) -> None:
        for index, ticket in enumerate(self.tickets):
            ticket.move_to(max(0, index + 1 - self.width))


class Queues:
    """Those of one kind of work. Very long work has its own, so that nobody waits minutes for seconds."""

    def __init__(self, width: int) -> None:
        self._long, self._very_long = Queue(width), Queue(width)

    def for_size(self, work: float) -> Queue | None:
        """Short work does not queue."""
        return None if work <= SHORT_WORK else self._long if work <= VERY_LONG_WORK else self._very_long


class Ticket:
    """One job's place in a queue: 1 if it is next, and 0 if it is not waiting."""

    def __init__(self, on_move: Callable[[], None] = lambda: None) -> None:
        self.place = 0
        self._on_move = on_move
        self._queue: Queue | None = None
        self._called = asyncio.Event()
        self._is_closed = False

    def __enter__(self) -> "Ticket":
        return self

    def __exit__(self, *_: object) -> None:
        self._is_closed = True
        self.step_out()

    @asynccontextmanager
    async def turn(self, queue: Queue | None) -> AsyncIterator[None]:
        """For one piece of the job. The job keeps its turn between pieces, in the queue that it joined."""
        if self._is_closed:  # A piece has outlived its job, and nobody would give the turn back.
            raise asyncio.CancelledError
        if queue and not self._queue:
            self._queue = queue
            queue.tickets.append(self)
            queue.call_next()
            account = current_account.get(Account())
            account.seconds = max(account.seconds, HEAD_START_SECONDS)  # The head start is for short work.
        if not (joined := self._queue):
            yield
            return
        await self._called.wait()
        async with joined.threads:
            yield

    def step_out(self) -> None:
        """For a job that has ended, or must wait for something else. Its next piece joins at the back."""
        if queue := self._queue:
            self._queue = None
            queue.tickets.remove(self)
            queue.call_next()
            self.move_to(0)
            self._called.clear()

    def move_to(self, place: int) -> None:
        if not place:
            self._called.set()
        if place != self.place:
            self.place = place
            self._on_move()


current_ticket: ContextVar[Ticket] = ContextVar("current_ticket")
"""Set by a job's task, so that all of the job's runs share one turn."""
