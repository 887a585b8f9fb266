"""Dropping clients that have stopped reading, so that they hold neither a run nor a connection."""

import socket
import struct
import sys
import time
from asyncio import Transport
from contextlib import suppress

import uvicorn

STALLED_SECONDS = 60
_TICKS_A_SECOND = 10
_NO_LINGER = struct.pack("hh" if sys.platform == "win32" else "ii", 1, 0)


class ImpatientServer(uvicorn.Server):
    """An application can only close a connection, and closing waits for the client to read what is left."""

    def __init__(self, config: uvicorn.Config) -> None:
        super().__init__(config)
        self._unread: dict[Transport, tuple[int, float]] = {}  # How many bytes, and since when.

    async def on_tick(self, counter: int) -> bool:
        if counter % _TICKS_A_SECOND == 0:
            self._drop_stalled(time.monotonic())
        return await super().on_tick(counter)

    def _drop_stalled(self, now: float) -> None:
        before, self._unread = self._unread, {}
        for transport in [connection.transport for connection in self.server_state.connections]:
            if size := transport.get_write_buffer_size():
                earlier, since = before.get(transport, (0, now))
                self._unread[transport] = size, since if size == earlier else now
                if now - self._unread[transport][1] >= STALLED_SECONDS:
                    with suppress(OSError):  # Without this, the system would go on trying to deliver.
                        own = transport.get_extra_info("socket")
                        own.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, _NO_LINGER)
                    transport.abort()


def limit_delivery_time(listener: socket.socket) -> None:
    """A short run fits in the system's own buffers, where only the system can see that it is not read."""
    if sys.platform == "linux":
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, 1_000 * STALLED_SECONDS)
