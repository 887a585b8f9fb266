"""What a nurse has agreed to and asked for: the source of patterns and their costs."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from rotanet.problems.wards.week import OFF, WHOLE_WEEK

Preference = Literal["days", "nights"]
PREFERENCES: tuple[Preference, ...] = ("days", "nights")


@dataclass(frozen=True)
class Contract:
    """Shifts a week (equation 3). None means that this kind of week is not offered."""

    days: int | None = None  # D
    nights: int | None = None  # N
    both: int | None = None  # B
    least: int | None = None  # With it the contract is a range, and each count above is a maximum.

    @property
    def counts(self) -> tuple[int | None, int | None, int | None]:
        return self.days, self.nights, self.both

    @property
    def most(self) -> int:
        return max(count or 0 for count in self.counts)

    @property
    def fewest(self) -> int:
        return min((count for count in (*self.counts, self.least) if count is not None), default=0)

    def changed(self, change: Callable[[int], int]) -> "Contract":
        """With that change to each of its figures."""
        return Contract(*(None if each is None else change(each) for each in (*self.counts, self.least)))

    def __str__(self) -> str:
        counts = zip(self.counts, ("days", "nights", "of any shift"), strict=True)
        start = "" if self.least is None else f"{self.least} to "
        kinds = (f"{start}{count} {kind}" for count, kind in counts if count is not None)
        return " or ".join(kinds) or "no shifts"


@dataclass(frozen=True)
class Request:
    """A wish for one day: a shift's letter, or `-` to be off. Strength runs from 1 to 5."""

    day: int
    shift: str
    strength: int
    against: bool = False  # Whether the wish is for anything but that shift.

    @property
    def wanted(self) -> str:
        """Such as off, N or not N."""
        return "not " * self.against + ("off" if self.shift == OFF else self.shift)

    def is_refused(self, worked: str) -> bool:
        return (worked == self.shift) == self.against


@dataclass(frozen=True)
class Caution:
    """A kind of week that leaves later weeks less room. `pattern` is a regex for its days in order."""

    cause: str
    pattern: str
    cost: int


@dataclass(frozen=True)
class Memory:
    """What a nurse has borne in the period's earlier weeks, as it weighs on this one (§1.1)."""

    night: int = 0  # The added cost of each night.
    weekend: int = 0  # The added cost of each Saturday or Sunday shift.
    refused: int = 0  # How many more times a refused request is charged.
    cautions: tuple[Caution, ...] = ()  # Only under working limits.


@dataclass(frozen=True)
class Terms:
    """`last_week` is the seven days before the first, in calendar order."""

    contract: Contract
    prefers: Preference | None = None
    requests: tuple[Request, ...] = ()
    last_week: str | None = None
    leave: tuple[int, ...] = ()  # days
    fixed: tuple[tuple[int, str], ...] = ()  # a day, and its shift or `-`
    # The rest are set only for a week within a period.
    other_share: Contract | None = None  # Where the week's share is not whole: rounded the other way.
    ends_rested: bool = False  # Whether the next week rules out a night on this one's last day.
    waives_rest: bool = False  # Whether a fixed day shift may follow a fixed night.
    memory: Memory = Memory()

    @property
    def owed(self) -> Contract:
        """Each day of leave counts as a shift worked."""
        return self.contract.changed(lambda count: max(0, count - len(self.leave)))

    @property
    def has_ranges_or_wishes_against(self) -> bool:
        return self.contract.least is not None or any(each.against for each in self.requests)


@dataclass(frozen=True)
class ShiftKinds:
    """A ward's shifts in the order they start, which of them are nights, and its days in calendar order."""

    shifts: tuple[str, ...]
    nights: tuple[str, ...]
    weekdays: tuple[int, ...] = WHOLE_WEEK

    def in_order(self, week: str) -> str:
        """A week's letters as its days follow one another."""
        return week if self.weekdays == WHOLE_WEEK else "".join(week[day] for day in self.weekdays)

    @property
    def days(self) -> tuple[str, ...]:
        return tuple(shift for shift in self.shifts if shift not in self.nights)

    def has_nights(self, week: str) -> bool:
        return any(shift in week for shift in self.nights)

    def has_days(self, week: str) -> bool:
        return any(shift in week for shift in self.days)
