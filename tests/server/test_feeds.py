import asyncio
from concurrent.futures import ThreadPoolExecutor

from rotanet_app.server.jobs.feeds import BusyError, Hub


def run(coroutine):
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, coroutine).result()


async def read(hub, key, produce):
    with hub.join(key, produce) as feed:
        return [message async for message in feed]


def test_the_cache_drops_the_least_recently_watched():
    computed = []

    async def watch():
        hub = Hub(9, cache_bytes=5_000)
        for key in "abacab":

            async def produce(key=key):
                computed.append(key)
                yield key * 10

            assert await read(hub, key, produce) == [key * 10]

    run(watch())
    assert computed == ["a", "b", "c", "b"]


def test_a_failed_job_tells_its_viewer_and_is_not_kept():
    async def failing():
        yield "first"
        raise RuntimeError("secret detail")

    async def working():
        yield "whole"

    async def watch():
        hub = Hub(9)
        return await read(hub, "key", failing), await read(hub, "key", working)

    (first, error), retried = run(watch())
    assert first == "first"
    assert '"type":"error"' in error
    assert "secret" not in error
    assert retried == ["whole"]


def test_runs_that_outgrow_the_memory_are_shed_newest_first():
    async def growing():
        for _ in range(10):
            await asyncio.sleep(0)
            yield "x" * 1_000

    async def watch():
        hub = Hub(9, watched_bytes=25_000)
        together = await asyncio.gather(*(read(hub, key, growing) for key in "abcd"), return_exceptions=True)
        return together, await read(hub, "d", growing)

    together, retried = run(watch())
    assert [type(each) for each in together] == [list, list, BusyError, BusyError]
    assert len(together[0]) == len(together[1]) == len(retried) == 10


def test_a_waiting_proof_takes_no_runs_place():
    async def waiting():
        await asyncio.Event().wait()
        yield "never"

    async def working():
        yield "whole"

    async def watch():
        hub = Hub(1)
        with hub.join("proof", waiting, is_counted=False):
            return await read(hub, "run", working)

    assert run(watch()) == ["whole"]
