"""Processes that read uploads. Ending one stops its work at once, and gives all of its memory back."""

import asyncio
import os
import pickle
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

import psutil

from rotanet import InputError
from rotanet_app.server.storage import explaining_a_full_disk

# A reader takes half a second to start, so a small one stays for the next answer to a sheet's questions.
IDLE_SECONDS = 30
MOST_IDLE_BYTES = 150 * 2**20

Value = TypeVar("Value")


class Readers:
    """Saving has readers of its own, so that it never waits behind files that are only being looked at."""

    def __init__(self) -> None:
        self._reading, self._saving = asyncio.Semaphore(2), asyncio.Semaphore(2)
        self._idle: dict[_Reader, asyncio.TimerHandle] = {}

    async def read(self, work: Callable[[], Value]) -> Value:
        """`work` and its result must be fit to pickle. Cancelling this ends the work."""
        async with self._reading:
            return await self._do(work)

    async def save(self, work: Callable[[], Value]) -> Value:
        async with self._saving:
            return await self._do(work)

    async def _do(self, work: Callable[[], Value]) -> Value:
        reader = self._take()
        try:
            value: Value
            value, error = await asyncio.to_thread(reader.do, work)
        except BaseException:
            reader.end()
            raise
        if self._idle or reader.held_bytes() > MOST_IDLE_BYTES:
            reader.end()
        else:
            self._idle[reader] = asyncio.get_running_loop().call_later(IDLE_SECONDS, self._retire, reader)
        if error:
            raise _rebuilt(*error)
        return value

    def _take(self) -> "_Reader":
        while self._idle:
            reader, timer = self._idle.popitem()
            timer.cancel()
            if reader.is_alive():
                return reader
            reader.end()
        return _Reader()

    def _retire(self, reader: "_Reader") -> None:
        del self._idle[reader]
        reader.end()


class _Reader:
    def __init__(self) -> None:
        self._process = psutil.Popen(
            [sys.executable, "-P", "-m", __name__, str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,  # Ctrl-C is for the server, which this process then follows.
        )

    def do(self, work: Callable[[], object]) -> Any:
        try:
            pickle.dump(work, self._process.stdin)
            self._process.stdin.flush()
            return pickle.load(self._process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            raise InputError(
                "The server could not finish reading this, perhaps for lack of memory. "
                "Try again, or try a smaller file."
            ) from None

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def held_bytes(self) -> int:
        with suppress(psutil.Error):
            return sum(each.memory_info().rss for each in self._family())
        return 0

    def end(self) -> None:
        for each in self._family():
            with suppress(psutil.Error):
                each.kill()
        threading.Thread(target=self._clear_up, daemon=True).start()

    def _family(self) -> list[psutil.Process]:
        """An old workbook has a process of its own, and on Windows so has the real Python."""
        with suppress(psutil.Error):
            return [self._process, *self._process.children(recursive=True)]
        return []

    def _clear_up(self) -> None:
        for pipe in (self._process.stdin, self._process.stdout):
            with suppress(OSError):
                pipe.close()
        self._process.wait()


def _rebuilt(kind: type[Exception], args: tuple[object, ...], fields: dict[str, object]) -> Exception:
    """Pickle would call its constructor with `args`, which several of our errors do not take."""
    error = kind.__new__(kind)
    error.args = args
    vars(error).update(fields)
    return error


def _outcome(work: Callable[[], object]) -> tuple[object, object]:
    try:
        with explaining_a_full_disk():
            return work(), None
    except InputError as error:
        return None, (type(error), error.args, vars(error))
    except Exception:
        return None, (RuntimeError, (traceback.format_exc(),), {})


def _follow(server: int) -> None:
    with suppress(psutil.Error):
        process = psutil.Process(server)
        while process.is_running():
            time.sleep(1)
    os._exit(0)


def _serve(server: int) -> None:
    threading.Thread(target=_follow, args=[server], daemon=True).start()
    answers, sys.stdout = sys.stdout.buffer, sys.stderr  # A library that prints must not spoil an answer.
    with suppress(EOFError, BrokenPipeError):
        while True:
            pickle.dump(_outcome(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
