"""A visitor to the application, with no port between them. So a site holds just what the server sends."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

import orjson
from fastapi import FastAPI
from starlette.types import Message as Event

from rotanet import InputError
from rotanet_app.server.application import application
from rotanet_app.server.protocol.messages import Message
from rotanet_app.server.wards.catalogue import Catalogue

_MOST_JOBS = 100


class Visitor:
    def __init__(self, app: FastAPI, state: dict[str, Any]) -> None:
        self._app, self._state = app, state

    async def get(self, address: str) -> bytes:
        start, *body = await self._exchange("http", address, {"type": "http.request"})
        content = b"".join(each["body"] for each in body)
        if start["status"] != 200:
            raise InputError(orjson.loads(content)["detail"])
        return content

    async def listen(self, address: str) -> list[Message]:
        events = await self._exchange("websocket", address, {"type": "websocket.connect"})
        messages = [each.get("text") or each["bytes"] for each in events if each["type"] == "websocket.send"]
        if (last := orjson.loads(messages[-1]))["type"] != "done":
            raise InputError(last.get("message", "It needs more memory than a page may use."))
        return messages

    async def _exchange(self, kind: str, address: str, first: Event) -> list[Event]:
        path, _, query = address.partition("?")
        scope = {
            "type": kind,
            "method": "GET",
            "path": f"/{path}",
            "query_string": query.encode(),
            "headers": [],
            "state": self._state,
        }
        incoming, sent = asyncio.Queue[Event](), list[Event]()
        incoming.put_nowait(first)

        async def send(event: Event) -> None:
            sent.append(event)

        await self._app(scope, incoming.get, send)
        return sent


@asynccontextmanager
async def visiting(catalogue: Catalogue) -> AsyncIterator[Visitor]:
    app = application(catalogue, uploads=False, most_jobs=_MOST_JOBS, publishes=True)
    async with app.router.lifespan_context(app) as state:
        yield Visitor(app, dict(state or {}))
