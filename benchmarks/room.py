"""A class in a room, on loopback: this process is every phone, and it starts a server of its own."""

import argparse
import asyncio
import os
import re
import time
from collections import defaultdict
from statistics import quantiles
from typing import Any

import orjson
import psutil
from serving import call, own_server
from websockets.asyncio.client import connect

PATIENCE_SECONDS = 60
TARGETS = {"entering": 10, "seeing": 1, "megabytes": 500}


class Browser:
    """A lean client, since it shares the cores with the server. Any refusal ends the benchmark."""

    def __init__(self, port: int) -> None:
        self._port, self._cookie = port, ""
        self.latest: dict[str, Any] = {}
        self.saw: defaultdict[int, asyncio.Future[float]] = defaultdict(asyncio.Future)  # By round.

    async def post(self, path: str, **body: object) -> Any:
        content = orjson.dumps(body)
        reader, writer = await asyncio.open_connection("127.0.0.1", self._port)
        writer.write(
            f"POST /api/{path} HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: {self._cookie}\r\n"
            f"Content-Type: application/json\r\nContent-Length: {len(content)}\r\n\r\n".encode()
            + content
        )
        head = (await reader.readuntil(b"\r\n\r\n")).decode()
        answer = await reader.readexactly(int(re.findall(r"content-length: (\d+)", head)[0]))
        writer.close()
        if not head.startswith("HTTP/1.1 20"):
            raise SystemExit(f"{path} was refused: {answer.decode()}")
        self._cookie = next(iter(re.findall(r"set-cookie: ([^;]+)", head)), self._cookie)
        return orjson.loads(answer)

    async def listen(self, room: str) -> None:
        address, headers = f"ws://127.0.0.1:{self._port}/api/{room}", {"Cookie": self._cookie}
        async with connect(address, additional_headers=headers, proxy=None, ping_interval=None) as socket:
            async for raw in socket:
                if isinstance(raw, str):
                    message = orjson.loads(raw)
                    self.latest[message["type"]] = message
                    if message["type"] == "room" and not (seen := self.saw[message["round"]]).done():
                        seen.set_result(time.perf_counter())

    async def take_part(self, room: str, number: int, delay: float, tries: int) -> float:
        """Looks at the offered path, changes it step by step, and enters it. Gives its cost."""
        path, rows = self.latest["seat"]["offered"], [str(r["number"]) for r in self.latest["start"]["rules"]]
        await self.post(f"{room}/tries", mine=path)
        await asyncio.sleep(delay)
        for step in range(tries):
            path = path[:step] + rows[rows.index(path[step]) - 1] + path[step + 1 :]
            await self.post(f"{room}/tries", mine=path)
        return float((await self.post(f"{room}/entries", round=number, mine=path))["solution"]["fitness"])


async def note_memory(server: psutil.Process, readings: list[float]) -> None:
    while True:
        try:
            readings.append(sum(each.memory_info().rss for each in [server, *server.children(True)]) / 2**20)
        except psutil.NoSuchProcess:
            continue  # A child has just ended.
        await asyncio.sleep(0.25)


async def lecture(server: psutil.Process, port: int, flags: argparse.Namespace) -> bool:
    lecturer, phones, memory = Browser(port), [Browser(port) for _ in range(flags.phones)], list[float]()
    tasks = [asyncio.create_task(note_memory(server, memory))]
    room = "rooms/" + (await lecturer.post("rooms", ward=flags.ward, seed=1))["code"]
    started, is_met = time.perf_counter(), True
    await asyncio.gather(*(phone.post(f"{room}/seats") for phone in phones))
    tasks += [asyncio.create_task(each.listen(room)) for each in [lecturer, *phones]]
    joined = await asyncio.wait_for(asyncio.gather(*(phone.saw[1] for phone in phones)), PATIENCE_SECONDS)
    print(f"{len(phones)} phones joined at once, in {max(joined) - started:.1f} s.\n")
    print(
        "| Round | All entered in | Counted | 95% saw the next round in | The last |\n|---|---|---|---|---|"
    )
    for number in range(1, flags.rounds + 1):
        started, gap = time.perf_counter(), flags.spread / len(phones)
        costs = await asyncio.gather(
            *(phone.take_part(room, number, place * gap, flags.tries) for place, phone in enumerate(phones))
        )
        pressed = time.perf_counter()
        await lecturer.post(f"{room}/rounds", round=number)
        seeing = asyncio.gather(*(phone.saw[number + 1] for phone in phones))
        waits = [each - pressed for each in await asyncio.wait_for(seeing, PATIENCE_SECONDS)]
        counted = sum(
            (phone.latest["seat"]["before"] or {}).get("fitness") == cost
            for phone, cost in zip(phones, costs, strict=True)
        )
        entering, most = pressed - started, quantiles(waits, n=20)[-1]
        print(f"| {number} | {entering:.1f} s | {counted} | {most:.2f} s | {max(waits):.2f} s |")
        is_met &= counted == len(phones) and entering <= TARGETS["entering"] and most <= TARGETS["seeing"]
    for task in tasks:
        task.cancel()
    print(f"\nThe server and its children took at most {max(memory):.0f} MB.")
    return is_met and max(memory) < TARGETS["megabytes"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ward", default="01")
    parser.add_argument("--phones", type=int, default=300)
    parser.add_argument("--rounds", type=int, default=8)
    parser.add_argument("--tries", type=int, default=2, help="changed paths that a phone tries in a round")
    parser.add_argument("--spread", type=float, default=0, help="seconds over which the phones start")
    flags = parser.parse_args()
    with own_server() as (server, port):
        while call(port, "healthz")["engine"] == "warming":
            time.sleep(0.2)
        load = psutil.getloadavg()[0]
        is_met = asyncio.run(lecture(psutil.Process(server.pid), port, flags))
    print(
        f"The load was {load:.1f} before and {psutil.getloadavg()[0]:.1f} after, on {os.cpu_count()} cores."
    )
    raise SystemExit(0 if is_met else "A target was missed.")


if __name__ == "__main__":
    main()
