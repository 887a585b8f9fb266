"""Where a problem comes from, and the cache of those that have been read."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from pathlib import Path
from threading import Condition
from typing import NamedTuple

from cachetools import LRUCache, cached

from rotanet import InputError, Period, Shop, Ward, limits
from rotanet.engine.wards.flat import flatten, share_arrays
from rotanet.formats.limited import with_limits
from rotanet.problems.strings import Bits
from rotanet.problems.wards.periods.rota import calendar_of
from rotanet.problems.wards.periods.weeks import first_week
from rotanet.problems.wards.staffing import available
from rotanet.search.outline import Kind

Whole = Ward | Period | Shop | Bits


@dataclass(frozen=True)
class Source:
    """A problem as it now stands. It keys every cache, so an edited file is read afresh.

    Only `problem` and `weeks` serve every kind. The rest refuse whatever is not a ward.
    """

    version: Hashable
    argument: str  # What names it to `rotanet solve`.
    read: Callable[[], Whole] = field(compare=False)
    kind: Kind = "ward"
    files: tuple[Path, ...] = field(default=(), compare=False)
    working_limits: str = ""  # Those that a link has set, if it has.

    def problem(self) -> Ward | Shop | Bits:
        """A period gives its first week."""
        return self.load() if self.kind == "ward" else _load_other(self)

    def weeks(self) -> int:
        return len(calendar_of(self.whole()).weeks) if self.kind == "ward" else 1

    def load(self) -> Ward:
        return _load(self).ward

    def available(self) -> dict[str, list[list[int]]]:
        return _load(self).available

    def whole(self) -> Ward | Period:
        return _load(self).whole

    def under(self, working_limits: str) -> "Source":
        """The same ward, with those limits in place of its own."""
        self.require_ward()
        return replace(
            self,
            version=(self.version, working_limits),
            read=lambda: with_limits(self.whole(), working_limits),
            working_limits=working_limits,
        )

    def require_ward(self) -> None:
        if self.kind != "ward":
            what = "a job shop" if self.kind == "shop" else "a string of bits"
            raise InputError(f"This works only on a ward, and {self.argument} is {what}.")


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
    source.require_ward()
    whole = source.read()
    if not isinstance(whole, Ward | Period):
        raise _changed_kind(source)
    ward = share_arrays(first_week(whole))
    flatten(ward)  # Here, because on a large ward it is too long for a slice of a run.
    return _Loaded(whole, ward, available(ward))


@cached(LRUCache(100), condition=Condition())
def _load_other(source: Source) -> Shop | Bits:
    problem = source.read()
    if not isinstance(problem, Shop | Bits):
        raise _changed_kind(source)
    return problem


def _changed_kind(source: Source) -> InputError:
    return InputError(f"{source.argument} no longer holds a {source.kind}. Start the server again.")
