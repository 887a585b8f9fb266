"""The websocket that streams a run."""

import asyncio
from collections.abc import Coroutine
from contextlib import suppress
from urllib.parse import urlsplit

from fastapi import APIRouter, WebSocket, WebSocketDisconnect, status
from fastapi.concurrency import run_in_threadpool

from rotanet import InputError
from rotanet_app.server.feeds import Feed
from rotanet_app.server.links import RunLink, read_link, resolve
from rotanet_app.server.messages import error_message, text_message
from rotanet_app.server.services import Services, Shared

router = APIRouter()


@router.websocket("/api/run")
async def stream_run(socket: WebSocket, services: Shared) -> None:
    await converse(socket, _send_run(socket, services))


async def converse(socket: WebSocket, sending: Coroutine[None, None, None]) -> None:
    """Send until there is no more, or until the viewer leaves."""
    if not _is_from_our_page(socket):
        sending.close()
        await socket.close(status.WS_1008_POLICY_VIOLATION)
        return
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


async def relay(socket: WebSocket, feed: Feed) -> None:
    async for message in feed:
        await asyncio.sleep(0)  # A finished feed never waits, and would shut out everything else.
        await (socket.send_text(message) if isinstance(message, str) else socket.send_bytes(message))


def _is_from_our_page(socket: WebSocket) -> bool:
    """CORS does not cover websockets. Programs other than browsers send no Origin."""
    origin = socket.headers.get("origin")
    return origin is None or urlsplit(origin).netloc.lower() == socket.headers.get("host", "").lower()


async def _send_and_close(socket: WebSocket, sending: Coroutine[None, None, None]) -> None:
    try:
        await sending
    except InputError as error:
        await socket.send_text(error_message(str(error)))
    await socket.close()


async def _send_run(socket: WebSocket, services: Services) -> None:
    spec = await run_in_threadpool(resolve, read_link(RunLink, socket.query_params), services.catalogue)
    if not services.workshop.is_warm:
        await socket.send_text(text_message("warming"))
    with services.join_run(spec) as (run, optimum):
        proof = asyncio.create_task(relay(socket, optimum))
        try:
            if optimum.complete:
                await proof
            await relay(socket, run)
            await proof
        finally:
            proof.cancel()
        if run.complete and optimum.complete:
            await socket.send_text(text_message("done"))
