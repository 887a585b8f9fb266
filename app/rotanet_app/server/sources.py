"""Where a ward comes from, and the cache of those that have been read."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from threading import Condition

from cachetools import LRUCache, cached

from rotanet import Ward, limits
from rotanet.engine.problem import share_arrays


@dataclass(frozen=True)
class Source:
    """A ward as it now stands. It keys every cache, so an edited file is read afresh."""

    version: Hashable
    argument: str  # What names it to `rotanet solve`.
    read: Callable[[], Ward] = field(compare=False)

    def load(self) -> Ward:
        return _load(self)


def _size(ward: Ward) -> int:
    return 5_000 + sum(len(nurse.patterns) for nurse in ward.nurses)


# With a condition, a class that opens one link reads its ward once.
@cached(LRUCache(limits.MAX_PATTERNS + 1_000_000, _size), condition=Condition())
def _load(source: Source) -> Ward:
    return share_arrays(source.read())
