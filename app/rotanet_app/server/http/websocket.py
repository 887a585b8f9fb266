"""Sending a job's messages down a websocket."""

import asyncio
from collections.abc import AsyncIterator, Callable, Coroutine, Hashable, Mapping
from contextlib import suppress
from typing import TypeVar

from fastapi import WebSocket, WebSocketDisconnect, status
from fastapi.concurrency import run_in_threadpool

from rotanet import InputError
from rotanet_app.server.jobs.feeds import BusyError, Feed
from rotanet_app.server.jobs.runner import JobRunner
from rotanet_app.server.protocol.messages import Message, error_message, signal
from rotanet_app.server.services import Services
from rotanet_app.server.wards.catalogue import Catalogue

Spec = TypeVar("Spec", bound=Hashable)


async def converse(socket: WebSocket, sending: Coroutine[None, None, None]) -> None:
    """Send until there is no more, or until the viewer leaves."""
    await socket.accept()
    # A viewer has nothing to say, so anything that arrives ends the conversation.
    sender, listener = (
        asyncio.create_task(_send_and_close(socket, sending)),
        asyncio.create_task(socket.receive()),
    )
    try:
        await asyncio.wait([sender, listener], return_when=asyncio.FIRST_COMPLETED)
    finally:
        sender.cancel()
        listener.cancel()
    with suppress(asyncio.CancelledError, WebSocketDisconnect):
        await sender
    if listener.done() and not listener.cancelled() and listener.result()["type"] == "websocket.receive":
        with suppress(RuntimeError, WebSocketDisconnect):  # It may be closed already.
            await socket.close(status.WS_1008_POLICY_VIOLATION, "Send nothing on this socket.")
    sending.close()  # It may never have started.


async def relay(socket: WebSocket, feed: Feed) -> None:
    async for message in feed:
        await asyncio.sleep(0)  # A finished feed never waits, and would shut out everything else.
        await (socket.send_text(message) if isinstance(message, str) else socket.send_bytes(message))


async def relay_job(
    socket: WebSocket,
    services: Services,
    read: Callable[[Mapping[str, str], Catalogue], Spec],
    produce: Callable[[Spec, JobRunner], AsyncIterator[Message]],
) -> None:
    """Everyone whose link reads the same shares one job."""
    spec = await run_in_threadpool(read, socket.query_params, services.catalogue)
    with services.hub.join(spec, lambda: produce(spec, services.runner)) as feed:
        await relay(socket, feed)


async def _send_and_close(socket: WebSocket, sending: Coroutine[None, None, None]) -> None:
    try:
        await sending
    except BusyError:
        await socket.send_text(signal("busy"))
        return await socket.close(status.WS_1013_TRY_AGAIN_LATER)
    except InputError as error:
        await socket.send_text(error_message(str(error)))
    return await socket.close()
