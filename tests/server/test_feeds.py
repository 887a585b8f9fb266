import asyncio
from concurrent.futures import ThreadPoolExecutor

from rotanet_app.server.feeds import Hub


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
