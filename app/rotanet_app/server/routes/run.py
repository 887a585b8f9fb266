"""The websocket that streams a run."""

import asyncio

from fastapi import APIRouter, WebSocket
from fastapi.concurrency import run_in_threadpool

from rotanet_app.server.http.websocket import converse, relay
from rotanet_app.server.protocol.links import RunLink, read_link, resolve
from rotanet_app.server.protocol.messages import signal
from rotanet_app.server.services import Services, Shared

router = APIRouter()


@router.websocket("/api/run")
async def stream_run(socket: WebSocket, services: Shared) -> None:
    await converse(socket, _send_run(socket, services))


async def _send_run(socket: WebSocket, services: Services) -> None:
    spec = await run_in_threadpool(resolve, read_link(RunLink, socket.query_params), services.catalogue)
    with services.join_run(spec) as (run, optimum):
        if services.runner.kernels.readiness(spec.settings, spec.source) != "ready":
            await socket.send_text(signal("warming"))
        proof = asyncio.create_task(relay(socket, optimum))
        try:
            if optimum.complete:
                await proof
            await relay(socket, run)
            if run.complete:
                await proof
        finally:
            proof.cancel()
        if run.complete and optimum.complete:
            await socket.send_text(signal("done"))
