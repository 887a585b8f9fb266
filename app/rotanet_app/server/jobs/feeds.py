"""Background work that its viewers share, and that stops when the last of them leaves."""

import asyncio
import logging
from collections.abc import AsyncIterator, Callable, Hashable, Iterator
from contextlib import contextmanager

from cachetools import LRUCache

from rotanet import InputError
from rotanet_app.server.jobs.queues import Ticket, current_ticket
from rotanet_app.server.jobs.scheduler import Account, current_account
from rotanet_app.server.protocol.messages import Message, as_text, error_message
from rotanet_app.server.protocol.schemas import Queued
from rotanet_app.server.storage import StoreError, explaining_a_full_disk

CACHE_BYTES = 64 * 2**20
WATCHED_BYTES = 256 * 2**20
MOST_VIEWERS = 4_000  # A run's viewer counts twice: the optimum is a feed too.

Producer = Callable[[], AsyncIterator[Message]]
_log = logging.getLogger("uvicorn.error")


class BusyError(InputError):
    def __init__(self) -> None:
        super().__init__("The server is busy. Try again in a moment.")


class FailedError(InputError):
    """A job ended without its result."""


class Feed:
    """One job's messages, encoded once. Each viewer reads them from the start, at its own pace."""

    def __init__(self, produce: Producer, is_counted: bool, on_growth: Callable[[], None]) -> None:
        self.is_counted = is_counted
        self.viewers = 0
        self.size = 2_000  # Bytes, starting with the feed itself.
        self.complete = False
        self.is_shed = False
        self.lacks_disk = False
        self._ended = False
        self._on_growth = on_growth
        self._messages: list[Message] = []
        self._news = asyncio.Event()
        self._ticket = Ticket(self._announce)
        self._task = asyncio.create_task(self._fill(produce))

    def __aiter__(self) -> AsyncIterator[Message]:
        return self.read(with_places=True)

    async def read(self, with_places: bool = False) -> AsyncIterator[Message]:
        """A place in the queue is told only to those who are waiting, and is not kept for later viewers."""
        sent = place = 0
        while sent < len(self._messages) or not self._ended:
            has_news = sent < len(self._messages)
            if with_places and place != self._ticket.place and (place or not has_news):
                place = self._ticket.place
                yield as_text(Queued(type="queued", place=place))
            elif has_news:
                yield self._messages[sent]
                sent += 1
            else:
                await self._news.wait()
        if self.is_shed:
            raise BusyError

    def shed(self) -> None:
        """Give up its memory. Its viewers are told to come back."""
        self.cancel()
        self.is_shed = self._ended = True
        self._messages, self.size = [], 0
        self._news.set()

    def cancel(self) -> None:
        self._task.cancel()

    async def _fill(self, produce: Producer) -> None:
        current_account.set(Account())
        current_ticket.set(self._ticket)
        try:
            with self._ticket, explaining_a_full_disk():
                async for message in produce():
                    self._publish(message)
                    self._on_growth()
                    if self.is_shed:
                        return
            self.complete = True
        except InputError as error:  # Such as a later week that outgrows a limit.
            self.lacks_disk = isinstance(error, StoreError)
            self._publish(error_message(str(error)))
        except Exception:
            _log.exception("A background job failed")
            self._publish(error_message("The server failed while computing this. Its log has the details."))
        self._ended = True
        self._news.set()

    def _publish(self, message: Message) -> None:
        self._messages.append(message)
        self.size += len(message)
        self._announce()

    def _announce(self) -> None:
        self._news.set()
        self._news = asyncio.Event()


class Hub:
    """Feeds by key. Finished ones stay for later viewers, up to a number of bytes."""

    def __init__(
        self, most_jobs: int, cache_bytes: int = CACHE_BYTES, watched_bytes: int = WATCHED_BYTES
    ) -> None:
        self._watched: dict[Hashable, Feed] = {}
        self._idle: LRUCache[Hashable, Feed] = LRUCache(cache_bytes, lambda feed: feed.size)
        self._most_jobs, self._most_bytes = most_jobs, watched_bytes
        self._viewers = 0

    @property
    def working(self) -> int:
        return sum(not feed.complete for feed in self._watched.values())

    @contextmanager
    def join(self, key: Hashable, produce: Producer, is_counted: bool = True) -> Iterator[Feed]:
        """Joining what is already there costs next to nothing, so only new work can be one job too many."""
        feed = self._watched.get(key) or self._idle.get(key)
        if is_counted and (self._viewers >= MOST_VIEWERS or (feed is None and self._is_full())):
            raise BusyError
        self._idle.pop(key, None)
        feed = self._watched[key] = feed or Feed(produce, is_counted, self._make_room)
        feed.viewers, self._viewers = feed.viewers + 1, self._viewers + 1
        try:
            yield feed
        finally:
            feed.viewers, self._viewers = feed.viewers - 1, self._viewers - 1
            if not feed.viewers:
                del self._watched[key]
                feed.cancel()
                if feed.complete and feed.size <= self._idle.maxsize:
                    self._idle[key] = feed

    def _growing(self) -> list[Feed]:
        """Oldest first."""
        return [f for f in self._watched.values() if f.is_counted and not (f.complete or f.is_shed)]

    def _bytes(self) -> int:
        return sum(feed.size for feed in self._watched.values())

    def _is_full(self) -> bool:
        """The last quarter is left for the runs under way to grow into."""
        return len(self._growing()) >= self._most_jobs or self._bytes() > self._most_bytes * 3 // 4

    def _make_room(self) -> None:
        """The newest go first and the oldest never, so some run always finishes."""
        while self._bytes() > self._most_bytes and len(growing := self._growing()) > 1:
            growing[-1].shed()
