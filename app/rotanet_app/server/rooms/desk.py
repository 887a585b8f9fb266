"""A process's work on rooms, done in order of arrival. The store is the truth, and all else is a cache."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cached_property
from typing import TypeVar, TypeVarTuple

from cachetools import LRUCache

from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.messages import describe_solution
from rotanet_app.server.protocol.room_schemas import OwnRoom, RoomLimits, RoomMenu
from rotanet_app.server.rooms.database import Database
from rotanet_app.server.rooms.errors import NotNowError
from rotanet_app.server.rooms.problems import SUGGESTED, Task
from rotanet_app.server.rooms.questions import questions
from rotanet_app.server.rooms.rounds import Progress
from rotanet_app.server.rooms.scene import Scene, expiry_of
from rotanet_app.server.rooms.store import (
    DAYS_KEPT,
    MOST_ROOMS,
    MOST_ROUNDS,
    MOST_SEATS,
    Entry,
    Room,
    RoomStore,
    require_seat,
)
from rotanet_app.server.storage import StoreError
from rotanet_app.server.wards.catalogue import Catalogue
from rotanet_app.server.wards.store import Store

Value = TypeVar("Value")
Arguments = TypeVarTuple("Arguments")


class Desk:
    """Call its plain methods, and its store's, through `do`.

    They share one thread, so an entry that arrives before the lecturer's press is counted before it.
    """

    def __init__(self, wards: Store) -> None:
        self._wards, self._database = wards, Database(wards.folder)
        self.store = RoomStore(self._database)
        self._thread = ThreadPoolExecutor(1, "rooms")
        self._trying = ThreadPoolExecutor(1, "tries")  # No entry waits behind the paths that others try.
        self._progress: LRUCache[tuple[str, str, int], Progress] = LRUCache(MOST_ROOMS)

    async def do(self, work: Callable[[*Arguments], Value], *arguments: *Arguments) -> Value:
        return await asyncio.wrap_future(self._thread.submit(work, *arguments))

    async def close(self) -> None:
        self._trying.shutdown(wait=False, cancel_futures=True)
        await self.do(self._database.close)

    async def try_path(self, code: str, browser: str, path: str) -> schemas.Drawn:
        task, is_offered = await self.do(self._before_trying, code, browser, path)
        drawn = await asyncio.wrap_future(self._trying.submit(_drawn, task, path))
        if not is_offered:  # The EDA, too, learns the cost of what it samples.
            with suppress(StoreError):
                await self.do(self.store.count_try, code)
        return drawn

    def menu(self, browser: str) -> RoomMenu:
        rooms = [
            OwnRoom(
                code=room.code,
                name=Task(self._shipped, room.problem, room.seed).outline.name,
                round=room.round,
                is_finished=bool(room.is_finished),
                expires=expiry_of(room),
            )
            for room in self.store.owned_by(browser)
        ]
        return RoomMenu(
            problems=[Task(self._shipped, each, 0).describe() for each in SUGGESTED],
            questions=list(questions().values()),
            rooms=rooms,
            limits=RoomLimits(seats=MOST_SEATS, rounds=MOST_ROUNDS, days=DAYS_KEPT),
        )

    def open(self, browser: str, problem: str, seed: int) -> str:
        Task(self._shipped, problem, seed)  # It refuses a problem that does not suit.
        return self.store.open(browser, problem, seed)

    def enter(self, code: str, browser: str, number: int, path: str) -> schemas.Drawn:
        room, found = self.store.room_and_seat(code, browser)
        seat, progress = require_seat(found), self._progress_of(room)
        task, twin = progress.task, progress.twins[seat]
        if number > room.round:  # Refused now, since the twin would be stale if that round began meanwhile.
            raise NotNowError(f"The room is in round {room.round}, and not yet in round {number}.")
        self.store.enter(code, number, Entry(seat, path, task.cost(path), twin, task.cost(twin)))
        return _drawn(task, path)

    def scene(self, code: str, known: Scene | None = None) -> Scene:
        """Gives `known` itself if nothing has changed."""
        if known and self.store.room(code).revision == known.room.revision:
            return known
        room, seats = self.store.room_and_seats(code)
        return Scene(room, seats, self._progress_of(room))

    def _before_trying(self, code: str, browser: str, path: str) -> tuple[Task, bool]:
        room, seat = self.store.room_and_seat(code, browser)
        progress = self._progress_of(room)
        return progress.task, seat is not None and path == progress.offered[seat]

    def _progress_of(self, room: Room) -> Progress:
        key = room.code, room.problem, room.seed
        progress = self._progress.get(key) or Progress.at_first(Task(self._shipped, room.problem, room.seed))
        for number in range(len(progress.rounds) + 1, room.ended + 1):
            progress = progress.after(*self.store.ended_round(room.code, number))
        self._progress[key] = progress
        return progress

    @cached_property
    def _shipped(self) -> Catalogue:
        """Without the host's folder, whose files can change, and can take a bundled problem's id."""
        return Catalogue(self._wards)


def _drawn(task: Task, path: str) -> schemas.Drawn:
    return {"mine": path, "rebuilt": 0, "solution": describe_solution(task.build(path))}
