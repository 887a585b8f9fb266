"""Background work that its viewers share, and that stops when the last of them leaves."""

import asyncio
import logging
from collections.abc import AsyncIterator, Callable, Hashable, Iterator
from contextlib import contextmanager

from rotanet_app.server.messages import Message, error_message

CACHE_BYTES = 128 * 2**20

Producer = Callable[[], AsyncIterator[Message]]
_log = logging.getLogger("uvicorn.error")


class Feed:
    """One job's messages, encoded once. Each viewer reads them from the start, at its own pace."""

    def __init__(self, produce: Producer) -> None:
        self.viewers = 0
        self.size = 0
        self.complete = False
        self._ended = False
        self._messages: list[Message] = []
        self._news = asyncio.Event()
        self._task = asyncio.create_task(self._fill(produce))

    async def __aiter__(self) -> AsyncIterator[Message]:
        place = 0
        while place < len(self._messages) or not self._ended:
            if place < len(self._messages):
                yield self._messages[place]
                place += 1
            else:
                await self._news.wait()

    def cancel(self) -> None:
        self._task.cancel()

    async def _fill(self, produce: Producer) -> None:
        try:
            async for message in produce():
                self._publish(message)
            self.complete = True
        except Exception:
            _log.exception("A background job failed")
            self._publish(error_message("The server failed while computing this. Its log has the details."))
        self._ended = True
        self._news.set()

    def _publish(self, message: Message) -> None:
        self._messages.append(message)
        self.size += len(message)
        self._news.set()
        self._news = asyncio.Event()


class Hub:
    """Feeds by key. Finished ones stay for later viewers, up to a number of bytes."""

    def __init__(self, cache_bytes: int = CACHE_BYTES) -> None:
        self._feeds: dict[Hashable, Feed] = {}  # Least recently left first.
        self._cache_bytes = cache_bytes

    @property
    def working(self) -> int:
        return sum(not feed.complete for feed in self._feeds.values())

    @contextmanager
    def join(self, key: Hashable, produce: Producer) -> Iterator[Feed]:
        if key not in self._feeds:
            self._feeds[key] = Feed(produce)
        feed = self._feeds[key]
        feed.viewers += 1
        try:
            yield feed
        finally:
            feed.viewers -= 1
            if not feed.viewers:
                self._retire(key)

    def _retire(self, key: Hashable) -> None:
        feed = self._feeds.pop(key)
        if not feed.complete:
            feed.cancel()
            return
        self._feeds[key] = feed
        idle = {key: feed for key, feed in self._feeds.items() if not feed.viewers}
        excess = sum(feed.size for feed in idle.values()) - self._cache_bytes
        for oldest in idle:
            if excess <= 0:
                break
            excess -= self._feeds.pop(oldest).size
