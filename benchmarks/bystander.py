"""What two viewers of a very large run do to everybody else, on loopback."""

import asyncio
import json
import tempfile
import time
from collections.abc import Awaitable
from contextlib import suppress
from pathlib import Path
from statistics import median

import psutil
from serving import call, own_server
from websockets.asyncio.client import connect

HEAVY = "ward=large&population=2000&generations=50"
_SEEDS = 9


def three_shift_ward(nurses: int) -> dict[str, object]:
    """Five shifts of any kind give each nurse thousands of patterns."""
    return {
        "format": 1,
        "name": f"{nurses} nurses",
        "shifts": ["E", "L", "N"],
        "demand": {shift: [[nurses * share // 100] * 7 for share in (6, 13, 22)] for shift in "ELN"},
        "nurses": [
            {"name": f"Nurse {i + 1}", "grade": 1 + i % 3, "contract": {"both": 5}} for i in range(nurses)
        ],
    }


async def seconds_until(port: int, query: str, kind: str = "done") -> float:
    started = time.perf_counter()
    async with connect(f"ws://127.0.0.1:{port}/api/run?{query}", proxy=None, max_size=None) as socket:
        async for message in socket:
            if isinstance(message, str) and json.loads(message)["type"] == kind:
                return time.perf_counter() - started
    raise SystemExit(f"{query} ended without a message of type {kind}.")


async def default_run(port: int, first_seed: int) -> float:
    return median([await seconds_until(port, f"seed={first_seed + n}") for n in range(_SEEDS)])


class Monitor:
    """The slowest /healthz, and the most memory that the server and its children have held."""

    def __init__(self, pid: int, port: int) -> None:
        self._server, self._port = psutil.Process(pid), port
        self.slowest = self.megabytes = 0.0

    async def during(self, work: Awaitable[float]) -> float:
        task = asyncio.ensure_future(work)
        while not task.done():
            asked = time.perf_counter()
            await asyncio.to_thread(call, self._port, "healthz")
            self.slowest = max(self.slowest, time.perf_counter() - asked)
            with suppress(psutil.NoSuchProcess):
                family = [self._server, *self._server.children(recursive=True)]
                self.megabytes = max(self.megabytes, sum(each.memory_info().rss for each in family) / 2**20)
            await asyncio.sleep(0.1)
        return task.result()

    def activity(self) -> str:
        return f"{self._server.cpu_percent(1):.0f}% of a core, {len(self._server.children())} child processes"


async def measure(pid: int, port: int) -> None:
    await seconds_until(port, "seed=0")
    alone, monitor = await default_run(port, 1), Monitor(pid, port)
    heavy = [asyncio.create_task(seconds_until(port, f"{HEAVY}&seed={seed}")) for seed in (1, 2)]
    await monitor.during(seconds_until(port, f"{HEAVY}&seed=1", "start"))
    beside = await monitor.during(default_run(port, 101))
    proof = await monitor.during(seconds_until(port, "ward=one", "optimum"))
    await monitor.during(asyncio.sleep(10, 0.0))
    if any(viewer.done() for viewer in heavy):
        raise SystemExit("A large run ended before the measuring did.")
    for viewer in heavy:
        viewer.cancel()
    await asyncio.sleep(4)
    print(f"A default run: {alone:.2f} s alone, {beside:.2f} s beside them ({beside / alone:.1f} times)")
    print(f"The optimum of a one-nurse ward: {proof:.2f} s")
    print(f"Slowest /healthz: {1000 * monitor.slowest:.0f} ms. Most memory: {monitor.megabytes:.0f} MB")
    print(f"In the fifth second after they left: {monitor.activity()}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for name, nurses in (("large", 650), ("one", 1)):
            Path(folder, f"{name}.json").write_text(json.dumps(three_shift_ward(nurses)))
        with own_server("--wards", folder) as (server, port):
            asyncio.run(asyncio.wait_for(measure(server.pid, port), 600))


if __name__ == "__main__":
    main()
