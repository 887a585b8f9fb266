"""An event loop for Windows that goes on listening after a connection fails.

asyncio's Proactor loop closes the listening socket on any error in accepting, such as a client's reset
(https://github.com/python/cpython/issues/93821). The selector loop is no way out: on Windows it
fails past 512 sockets, and a class opens more.
"""

import asyncio
import socket
import sys
from collections.abc import Awaitable, Callable
from typing import Any

LOOP = f"{__name__}:windows_loop" if sys.platform == "win32" else "auto"
"""For uvicorn's `loop` setting."""

_PAUSE_SECONDS = 0.005  # So that a lasting failure leaves time for those who are connected.


def keep_accepting(proactor: Any) -> None:
    """Have the proactor take the next connection in place of one that fails."""
    accept: Callable[[socket.socket], Awaitable[object]] = proactor.accept

    async def accept_next(listener: socket.socket) -> object:
        while True:
            try:
                return await accept(listener)
            except OSError:
                if listener.fileno() == -1:
                    raise
                await asyncio.sleep(_PAUSE_SECONDS)

    proactor.accept = lambda listener: asyncio.create_task(accept_next(listener))


if sys.platform == "win32":

    def windows_loop() -> asyncio.AbstractEventLoop:
        proactor = asyncio.IocpProactor()
        keep_accepting(proactor)
        return asyncio.ProactorEventLoop(proactor)
