import asyncio
import base64
import os
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from functools import partial

import psutil
import pytest

from rotanet.errors import FaultsError
from rotanet.study.workers import usable_cores
from rotanet_app.server.jobs import readers
from rotanet_app.server.jobs.queues import SHORT_WORK, VERY_LONG_WORK, Queue, Queues, Ticket
from rotanet_app.server.jobs.readers import Readers
from support.stream import decode, eventually, jobs, messages, only, open_stream

VERY_LONG = "ward=01-52&vary=method=eda,drift&seeds=20"


def run(scenario):
    with ThreadPoolExecutor(1) as pool:  # Playwright may have a loop running in this thread.
        return pool.submit(asyncio.run, asyncio.wait_for(scenario, 60)).result()


def test_jobs_end_in_the_order_they_came_and_one_that_leaves_gives_up_its_place():
    queue, done, places = Queue(1), [], []

    async def job(name):
        ticket = Ticket(lambda: name == "d" and places.append(ticket.place))
        with ticket:
            for _ in range(2):
                async with ticket.turn(queue):
                    await asyncio.sleep(0)
                    done.append(name)

    async def scenario():
        tasks = [asyncio.create_task(job(name)) for name in "abcd"]
        await asyncio.sleep(0)
        tasks[1].cancel()
        await asyncio.wait(tasks)

    run(scenario())
    assert ("".join(done), places, queue.tickets) == ("aaccdd", [3, 2, 1, 0], [])


def test_short_work_does_not_queue_and_very_long_work_queues_apart():
    queues = Queues(1)
    short, long, very_long = map(queues.for_size, (SHORT_WORK, VERY_LONG_WORK, VERY_LONG_WORK + 1))
    assert short is None
    assert None is not long is not very_long


def next_of(kind, socket):
    return next(each for each in map(decode, socket) if each["type"] == kind)


def test_a_viewer_is_told_their_place_while_other_work_goes_past(server, http):
    def ask(stack, seed):
        return stack.enter_context(
            open_stream(server, f"{VERY_LONG}&seed={seed}", "api/compare", close_timeout=0)
        )

    with ExitStack() as behind:
        with ExitStack() as ahead:
            for place in range(usable_cores()):
                next_of("run", ask(ahead, 7_000 + 100 * place))
            first = ask(ahead, 6_000)
            assert next_of("queued", first)["place"] == 1
            second = ask(behind, 6_100)
            assert next_of("queued", second)["place"] == 2
            short = messages(server, "vary=method=eda,drift&seeds=2&generations=9", "api/compare")
            assert only("result", short)
            assert "queued" not in {each["type"] for each in short}
            assert http.get("api/rota?ward=quarter&generations=2&seed=6000").status_code == 200
            first.close()
            assert next_of("queued", second)["place"] == 1
        assert next_of("queued", second)["place"] == 0
        assert next_of("run", second)["seed"] == 6_100
    assert eventually(lambda: not jobs(server))


def test_a_save_passes_readings_and_abandoned_ones_end_with_their_processes():
    def own_readers():
        return [each for each in psutil.Process().children() if readers.__name__ in each.cmdline()]

    async def scenario():
        pool = Readers()
        endless = [asyncio.create_task(pool.read(partial(time.sleep, 600))) for _ in range(3)]
        saver = await pool.save(os.getpid)
        busy = [each for each in own_readers() if each.pid != saver]
        for each in endless:
            each.cancel()
        await asyncio.wait(endless)
        with pytest.raises(FaultsError) as raised:
            await pool.read(partial(exec, "import rotanet.errors as e; raise e.FaultsError(['a', 'b'])", {}))
        assert raised.value.faults == ["a", "b"]
        assert await pool.read(os.getpid) == saver
        await pool.read(partial(exec, f"import sys; sys.held = b'x' * {readers.MOST_IDLE_BYTES}", {}))
        return [saver, *(each.pid for each in busy)]

    ended = run(scenario())
    assert len(ended) == 3
    assert eventually(lambda: not any(map(psutil.pid_exists, ended)))


@pytest.mark.skipif(not hasattr(psutil.Process, "rlimit"), reason="It limits a running process's files.")
def test_with_no_room_for_files_a_request_says_what_to_do(server, http):
    process = psutil.Process(server.process.pid)
    usual = process.rlimit(psutil.RLIMIT_FSIZE)

    def limit_files(limits):
        for each in (process, *process.children()):
            with suppress(psutil.NoSuchProcess):
                each.rlimit(psutil.RLIMIT_FSIZE, limits)

    limit_files((0, usual[1]))
    try:
        answers = [
            http.get(f"api/{topic}?ward=quarter&generations=2&seed=6001&format=xlsx")
            for topic in ("rota-file", "ward-file", "template")
        ]
        old_workbook = base64.b64encode(bytes.fromhex("d0cf11e0a1b11ae1") + bytes(2_000)).decode()
        answers.append(
            http.post("api/readings", json={"files": [{"name": "a.xls", "content": old_workbook}]})
        )
    finally:
        limit_files(usual)
    assert [each.status_code for each in answers] == [507] * 4
    assert all("free some disk space" in each.json()["detail"] for each in answers)
