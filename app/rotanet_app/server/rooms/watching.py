"""Following a room. Each process looks at the store for itself, so it sees what any other has written."""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import suppress

from rotanet_app.server.jobs.feeds import MOST_VIEWERS, BusyError
from rotanet_app.server.rooms.desk import Desk
from rotanet_app.server.rooms.scene import Scene
from rotanet_app.server.storage import StoreError

_SECONDS_BETWEEN_LOOKS = 0.25


class _Watch:
    """One look at a room serves all of its sockets."""

    def __init__(self, desk: Desk, code: str) -> None:
        self.viewers = 0
        self.scene: Scene | None = None
        self.changed, self.nudged = asyncio.Event(), asyncio.Event()
        self.task = asyncio.create_task(self._follow(desk, code))
        self.task.add_done_callback(lambda _: self.changed.set())

    async def _follow(self, desk: Desk, code: str) -> None:
        while True:
            self.nudged.clear()
            try:
                scene = await desk.do(desk.scene, code, self.scene)
            except StoreError:  # The trouble may pass, and those who write are told of it.
                if self.scene is None:
                    raise
            else:
                if scene is not self.scene:
                    self.scene = scene
                    self.changed.set()
                    self.changed = asyncio.Event()
            with suppress(TimeoutError):
                async with asyncio.timeout(_SECONDS_BETWEEN_LOOKS):
                    await self.nudged.wait()


class Watching:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._watches: dict[str, _Watch] = {}

    def nudge(self, code: str) -> None:
        """Look at once, because the lecturer has acted."""
        if watch := self._watches.get(code):
            watch.nudged.set()

    async def scenes(self, code: str) -> AsyncGenerator[Scene]:
        """The room as it is, and after each change. A slow reader skips to the latest."""
        if sum(watch.viewers for watch in self._watches.values()) >= MOST_VIEWERS:
            raise BusyError
        if code not in self._watches:
            self._watches[code] = _Watch(self._desk, code)
        watch = self._watches[code]
        watch.viewers += 1
        try:
            # The shared scene may be a moment old, and a phone that reloads must find its own last entry.
            told = await self._desk.do(self._desk.scene, code, watch.scene)
            yield told
            while True:
                if watch.task.done():
                    watch.task.result()
                if watch.scene and watch.scene.room.revision > told.room.revision:
                    yield (told := watch.scene)
                else:
                    await watch.changed.wait()
        finally:
            watch.viewers -= 1
            if not watch.viewers:
                del self._watches[code]
                if not watch.task.cancel():
                    watch.task.exception()  # Its viewers have been told.
