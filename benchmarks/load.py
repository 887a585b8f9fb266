"""A lecture theatre, on loopback: this process is the class, and it starts a server of its own."""

import argparse
import asyncio
import gc
import gzip
import re
import signal
import subprocess
import time
from collections.abc import Awaitable, Callable
from statistics import median, quantiles
from typing import NamedTuple

import orjson
import psutil
from playwright.async_api import async_playwright
from serving import add_chromium_flag, own_server
from websockets.asyncio.client import connect

from rotanet import Run, Settings, load_ward

NOTE_FIRST_FRAME = """
new MutationObserver(() => {
  if (/\\d/.test(document.querySelector("#generation")?.textContent)) window.drawnAt ??= performance.now();
}).observe(document, { subtree: true, childList: true });
"""


class Viewing(NamedTuple):
    first_frame: float
    messages: list[str | bytes]


class Theatre:
    def __init__(self, server: subprocess.Popen[str], port: int, viewers: int, spread: float) -> None:
        self._process, self._port = psutil.Process(server.pid), port
        self._viewers, self._spread = viewers, spread

    @property
    def megabytes(self) -> float:
        return self._process.memory_info().rss / 2**20

    async def get(self, *paths: str) -> bytes:
        """The last path's content. A lean client, since it shares the cores with the server."""
        reader, writer = await asyncio.open_connection("127.0.0.1", self._port)
        for path in paths:
            writer.write(f"GET /{path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Encoding: gzip\r\n\r\n".encode())
            head = await reader.readuntil(b"\r\n\r\n")
            if not head.startswith(b"HTTP/1.1 200"):
                raise SystemExit(f"/{path}: {head!r}")
            body = await reader.readexactly(int(re.findall(rb"content-length: (\d+)", head)[0]))
        writer.close()
        return gzip.decompress(body) if b"content-encoding: gzip" in head else body

    async def watch(self, seed: int, leaves: bool = False) -> Viewing:
        started, first, messages = time.perf_counter(), 0.0, []
        address = f"ws://127.0.0.1:{self._port}/api/run?seed={seed}"
        async with connect(address, proxy=None, max_size=None, max_queue=None, ping_interval=None) as socket:
            async for message in socket:
                messages.append(message)
                if isinstance(message, bytes) and not first:
                    first = time.perf_counter() - started
                    if leaves:
                        break
        return Viewing(first or float("inf"), messages)

    async def open_page(self, seed: int) -> Viewing:
        """The page and each of its files, with an empty cache, and then the run."""
        started = time.perf_counter()
        files = re.findall(r'(?:href|src)="(static/[^"]+)"', (await self.get(f"?seed={seed}")).decode())
        await asyncio.gather(*map(self.get, files))
        loading, viewing = time.perf_counter() - started, await self.watch(seed)
        return viewing._replace(first_frame=loading + viewing.first_frame)

    async def lecture(self, title: str, seeds: list[int], view: Callable[[int], Awaitable[Viewing]]) -> None:
        async def arrive(place: int) -> Viewing:
            await asyncio.sleep(self._spread * place / self._viewers)
            return await view(seeds[place])

        started, checks, memory = time.perf_counter(), [], 0.0
        everyone = asyncio.gather(*map(arrive, range(self._viewers)))
        while not everyone.done():
            asked = time.perf_counter()
            await self.get("healthz")
            checks.append(time.perf_counter() - asked)
            memory = max(memory, self.megabytes)
            await asyncio.sleep(0.05)
        seconds, viewings = time.perf_counter() - started, everyone.result()
        firsts = [each.first_frame for each in viewings]
        print(
            f"| {title} | {median(firsts):.3f} | {quantiles(firsts, n=20)[-1]:.3f} | "
            f"{1000 * max(checks):.0f} "
            f"| {seconds:.0f} | {memory:.0f} | {count_correct(seeds, viewings)} of {len(seeds)} |",
            flush=True,
        )

    async def churn(self, connections: int, at_once: int = 20) -> None:
        """Each leaves after its first frame, but every fiftieth stays, so the cache grows too."""
        levels = []
        for first in range(0, connections, at_once):
            await asyncio.gather(*(self.watch(10_000 + n, n % 50 > 0) for n in range(first, first + at_once)))
            if (first + at_once) % (connections // 6) == 0:
                levels.append(f"{self.megabytes:.0f}")
        print(f"Memory after each sixth of {connections:,} connections, MB: {', '.join(levels)}", flush=True)

    async def one_viewer(self, chromium: str | None) -> None:
        times = []
        async with async_playwright() as playwright:
            browser = await playwright.chromium.launch(executable_path=chromium)
            for seed in range(9_000, 9_009):
                page = await browser.new_page()
                await page.add_init_script(NOTE_FIRST_FRAME)
                await asyncio.sleep(1)  # The tab is open before the link is.
                await page.goto(f"http://127.0.0.1:{self._port}/?seed={seed}", wait_until="commit")
                await asyncio.sleep(1)
                times.append(await (await page.wait_for_function("() => window.drawnAt")).json_value())
                await page.close()
        print(f"Link to drawn network, empty cache, ms: median {median(times):.0f}, most {max(times):.0f}")


def count_correct(seeds: list[int], viewings: list[Viewing]) -> int:
    """Streams that end properly, and whose every count and best fitness are the library's."""
    ward, correct, checked = load_ward("01"), 0, dict[tuple[int, tuple[bytes, ...]], bool]()
    for seed, viewing in zip(seeds, viewings, strict=True):
        batches = tuple(each for each in viewing.messages if isinstance(each, bytes))
        if (seed, batches) not in checked:
            history = Run(ward, Settings(seed=seed)).advance(2_001)
            wanted = {"fitness": history.fitness, "counts": history.counts.reshape(len(history), -1)}
            sent = [orjson.loads(gzip.decompress(each)) for each in batches]
            checked[seed, batches] = all(
                [r for b in sent for r in b[name]] == wanted[name].tolist() for name in wanted
            )
        correct += checked[seed, batches] and viewing.messages[-1] == '{"type":"done"}'
    return correct


async def measure(server: subprocess.Popen[str], port: int, arguments: argparse.Namespace) -> None:
    viewers, theatre = arguments.viewers, Theatre(server, port, arguments.viewers, arguments.spread)
    await theatre.watch(0)
    await theatre.one_viewer(arguments.chromium)
    print(
        "| Viewers | First frame, median s | 95% within, s | Slowest /healthz, ms | All done, s | "
        "MB | Correct |"
    )
    await theatre.lecture("One link", [1] * viewers, theatre.watch)
    await theatre.lecture("One link, with the page's files", [2] * viewers, theatre.open_page)
    await theatre.lecture("A seed each", list(range(3, 3 + viewers)), theatre.watch)
    await theatre.churn(3_000)

    watchers = asyncio.gather(*(theatre.watch(20_000 + n) for n in range(50)), return_exceptions=True)
    await asyncio.sleep(1)
    started = time.perf_counter()
    server.send_signal(signal.SIGINT)
    await asyncio.to_thread(server.wait)
    print(f"Ctrl-C with 50 viewers: {time.perf_counter() - started:.1f} s")
    await watchers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--viewers", type=int, default=300)
    parser.add_argument("--spread", type=float, default=10, help="the seconds over which they arrive")
    add_chromium_flag(parser)
    arguments = parser.parse_args()
    gc.freeze()  # This process's own pauses would count against the server.
    with own_server() as (server, port):
        asyncio.run(asyncio.wait_for(measure(server, port, arguments), 1_200))


if __name__ == "__main__":
    main()
