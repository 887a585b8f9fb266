"""A class opens the first page at once: its script as one joined file, against plain modules with preload."""

import argparse
import asyncio
import posixpath
import re
import time
from statistics import median

from serving import call, own_server

from rotanet_app.server.http.static_files import read_static

ENTRY = "watch.js"
CONNECTIONS = 6  # What a browser opens to one host.


def modules_of(name: str, found: set[str]) -> set[str]:
    if name not in found:
        found.add(name)
        for path in re.findall(r'from "(\.[^"]+)";', read_static(name)):
            modules_of(posixpath.normpath(posixpath.join(posixpath.dirname(name), path)), found)
    return found


async def fetch(port: int, paths: list[str]) -> None:
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    for path in paths:
        writer.write(f"GET /{path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Encoding: gzip\r\n\r\n".encode())
        head = (await reader.readuntil(b"\r\n\r\n")).decode()
        if not head.startswith("HTTP/1.1 200"):
            raise SystemExit(f"/{path} was refused: {head}")
        await reader.readexactly(int(re.findall(r"content-length: (\d+)", head)[0]))
    writer.close()


async def visit(port: int, scripts: list[str]) -> float:
    """Seconds until the page and all of its script have come. With preload, every name is known at once."""
    started, paths = time.perf_counter(), [f"static/{name}" for name in scripts]
    await fetch(port, [""])
    await asyncio.gather(*(fetch(port, paths[at::CONNECTIONS]) for at in range(min(CONNECTIONS, len(paths)))))
    return time.perf_counter() - started


async def median_wait(port: int, scripts: list[str], viewers: int) -> float:
    return median(await asyncio.gather(*(visit(port, scripts) for _ in range(viewers))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--viewers", type=int, default=300)
    viewers = parser.parse_args().viewers
    ways = {"joined": [f"joined/{ENTRY}"], "plain": sorted(modules_of(ENTRY, set()))}
    waits = {}
    with own_server() as (_, port):
        while call(port, "healthz")["engine"] == "warming":
            time.sleep(0.2)
        for way, scripts in ways.items():
            waits[way] = min(asyncio.run(median_wait(port, scripts, viewers)) for _ in range(3))
            print(f"{way}: {len(scripts)} files, and the median viewer waits {waits[way]:.2f} s.")
    print(f"Plain modules take {waits['plain'] / waits['joined']:.1f} times as long.")


if __name__ == "__main__":
    main()
