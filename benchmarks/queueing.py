"""A class asks for a different verdict each, all at once, while a bystander asks for a rota. On loopback."""

import argparse
import asyncio
import json
import time
from statistics import median

import psutil
from serving import call, own_server
from websockets.asyncio.client import connect


async def verdict(port: int, viewer: int, seeds: int) -> float:
    """Seconds until the answer. No two viewers share a seed, so no run serves both."""
    started, query = time.perf_counter(), f"vary=method=eda,drift&seeds={seeds}&seed={seeds * viewer}"
    async with connect(f"ws://127.0.0.1:{port}/api/compare?{query}", proxy=None, max_size=None) as socket:
        async for message in socket:
            if json.loads(message)["type"] == "result":
                return time.perf_counter() - started
    raise SystemExit(f"{query} ended without a result.")


async def rota(port: int, seed: int) -> float:
    started = time.perf_counter()
    await asyncio.to_thread(call, port, f"api/rota?ward=quarter&seed={seed}")
    return time.perf_counter() - started


async def measure(port: int, viewers: int, seeds: int) -> None:
    await verdict(port, 0, 2)  # These two compile the engine.
    await rota(port, 0)
    alone = median([await rota(port, seed) for seed in (1, 2, 3)])
    asked = [asyncio.create_task(verdict(port, viewer + 1, seeds)) for viewer in range(viewers)]
    await asyncio.sleep(1)
    beside = median([await rota(port, seed) for seed in (4, 5, 6)])
    if all(each.done() for each in asked):
        raise SystemExit("The class ended before the bystander did. Give it more viewers.")
    times = sorted(await asyncio.gather(*asked))
    again = max(await asyncio.gather(*(verdict(port, viewer + 1, seeds) for viewer in range(viewers))))
    print(
        f"Verdicts: the first in {times[0]:.1f} s, the sixth in {times[5]:.1f}, the last in {times[-1]:.1f}"
    )
    print(f"The sixth took {times[5] / times[-1]:.2f} of the time of the last (target for 60: at most 0.2)")
    print(f"A rota: {alone:.2f} s alone, {beside:.2f} s beside them")
    print(f"That is {beside / alone:.1f} times as long (target: under 4)")
    print(f"The same verdicts again: the last in {again:.2f} s")
    print(f"Load average: {psutil.getloadavg()[0]:.1f} on {psutil.cpu_count()} cores")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--viewers", type=int, default=60, help="at least 6")
    parser.add_argument("--seeds", type=int, default=20, help="of each verdict")
    given = parser.parse_args()
    with own_server() as (_, port):
        asyncio.run(asyncio.wait_for(measure(port, max(6, given.viewers), given.seeds), 600))


if __name__ == "__main__":
    main()
