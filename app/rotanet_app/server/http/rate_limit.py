"""How often one address may ask."""

from cachetools import LRUCache


class RateLimiter:
    """A token bucket for each address."""

    def __init__(self, burst: int, a_second: float) -> None:
        self._burst, self._a_second = burst, a_second
        self._buckets: LRUCache[str, tuple[float, float]] = LRUCache(10_000)

    def spend(self, address: str, now: float) -> bool:
        tokens, then = self._buckets.get(address, (self._burst, now))
        tokens = min(self._burst, tokens + (now - then) * self._a_second)
        self._buckets[address] = (tokens - (tokens >= 1), now)
        return tokens >= 1
