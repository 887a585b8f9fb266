"""What the routes share."""

import asyncio
from collections.abc import (
    AsyncIterator,
    Awaitable,
    Callable,
    Coroutine,
    Hashable,
    Iterator,
    Mapping,
    Sequence,
)
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field
from typing import Annotated, TypeVar

import orjson
from fastapi import Depends, Request, Response
from fastapi.requests import HTTPConnection

from rotanet import InputError
from rotanet_app.server.jobs.feeds import FailedError, Feed, Hub
from rotanet_app.server.jobs.readers import Readers
from rotanet_app.server.jobs.runner import JobRunner
from rotanet_app.server.protocol.links import RunSpec
from rotanet_app.server.protocol.messages import Message
from rotanet_app.server.rooms.desk import Desk
from rotanet_app.server.rooms.watching import Watching
from rotanet_app.server.storage import StoreError, explaining_a_full_disk
from rotanet_app.server.wards.catalogue import Catalogue

_LISTENING_SECONDS = 10  # The guards would take one long wait on an upload for a stall.

Value = TypeVar("Value")


@dataclass(frozen=True)
class Services:
    catalogue: Catalogue
    uploads: bool
    hub: Hub
    desk: Desk
    watching: Watching
    publishes: bool = False  # Whether its pages are for a published site.
    runner: JobRunner = field(default_factory=JobRunner)
    readers: Readers = field(default_factory=Readers)

    @contextmanager
    def join_run(self, spec: RunSpec) -> Iterator[tuple[Feed, Feed]]:
        """The run's feed and its optimum's. Every run on the same ward and penalty shares the second."""
        with (
            self.hub.join(spec, lambda: self.runner.run_messages(spec)) as run,
            self.join_optimum(spec) as optimum,
        ):
            yield run, optimum

    def join_optimum(self, spec: RunSpec) -> AbstractContextManager[Feed]:
        return self.hub.join(spec.problem, lambda: self.runner.optimum_messages(spec), is_counted=False)

    async def answer(
        self, request: Request, key: Hashable, describe: Callable[[], Awaitable[Mapping[str, object]]]
    ) -> Response:
        async def encode() -> bytes:
            return orjson.dumps(await describe(), default=list)  # The default is for named tuples.

        return Response(await self.share(request, key, encode), media_type="application/json")

    async def share(self, request: Request, key: Hashable, make: Callable[[], Awaitable[bytes]]) -> bytes:
        """Content that is worked out once for everyone who asks, and given up if they all leave."""

        async def produce() -> AsyncIterator[Message]:
            yield await make()

        with self.hub.join(key, produce) as feed:
            [content] = await read_all(request, [feed])
        if isinstance(content, str):
            raise (StoreError if feed.lacks_disk else FailedError)(orjson.loads(content)["message"])
        return content


async def read_all(request: Request, feeds: Sequence[Feed]) -> list[Message]:
    async def read() -> list[Message]:
        return [message for feed in feeds async for message in feed.read()]

    return await while_wanted(request, read())


async def while_wanted(request: Request, work: Coroutine[None, None, Value]) -> Value:
    """The work is cancelled if whoever asked for it leaves."""

    async def departure() -> None:
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(_LISTENING_SECONDS):
                    if (await request.receive())["type"] == "http.disconnect":
                        return

    working, leaving = asyncio.create_task(work), asyncio.create_task(departure())
    try:
        await asyncio.wait([working, leaving], return_when=asyncio.FIRST_COMPLETED)
        if not working.done():
            raise InputError("The request was withdrawn.")
        return working.result()
    finally:
        working.cancel()
        leaving.cancel()


async def _of_connection(connection: HTTPConnection) -> AsyncIterator[Services]:
    with explaining_a_full_disk():  # What a route raises passes through here.
        yield connection.state.services


Shared = Annotated[Services, Depends(_of_connection)]
