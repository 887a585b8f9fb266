"""Where a ward comes from, and the cache of those that have been read."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from threading import Condition
from typing import NamedTuple

from cachetools import LRUCache, cached

from rotanet import Period, Ward, limits
from rotanet.engine.wards.flat import flatten, share_arrays
from rotanet.problems.wards.periods.rota import calendar_of
from rotanet.problems.wards.periods.weeks import first_week
from rotanet.problems.wards.staffing import available


@dataclass(frozen=True)
class Source:
    """A ward as it now stands. It keys every cache, so an edited file is read afresh."""

    version: Hashable
    argument: str  # What names it to `rotanet solve`.
    read: Callable[[], Ward | Period] = field(compare=False)

    def load(self) -> Ward:
        """A period gives its first week."""
        return _load(self).ward

    def available(self) -> dict[str, list[list[int]]]:
        return _load(self).available

    def whole(self) -> Ward | Period:
        return _load(self).whole


class _Loaded(NamedTuple):
    whole: Ward | Period
    ward: Ward
    available: dict[str, list[list[int]]]


def _size(loaded: _Loaded) -> int:
    days = calendar_of(loaded.whole).length
    return 5_000 + sum(len(nurse.patterns) + days for nurse in loaded.ward.nurses)


# With a condition, a class that opens one link reads its ward once.
@cached(LRUCache(limits.MAX_PATTERNS + 1_000_000, _size), condition=Condition())
def _load(source: Source) -> _Loaded:
    whole = source.read()
    ward = share_arrays(first_week(whole))
    flatten(ward)  # Here, because on a large ward it is too long for a slice of a run.
    return _Loaded(whole, ward, available(ward))
