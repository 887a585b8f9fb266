"""The Compare page, and the websocket that fills it in."""

from fastapi import APIRouter, WebSocket

from rotanet_app.server.http.websocket import converse, relay_job
from rotanet_app.server.jobs.comparing import comparison_messages
from rotanet_app.server.protocol.comparisons import resolve_comparison
from rotanet_app.server.services import Shared

router = APIRouter(include_in_schema=False)


@router.websocket("/api/compare")
async def stream_comparison(socket: WebSocket, services: Shared) -> None:
    await converse(socket, relay_job(socket, services, resolve_comparison, comparison_messages))
