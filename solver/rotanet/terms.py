"""What a nurse has agreed to and asked for: the source of patterns and their costs."""

from dataclasses import astuple, dataclass
from typing import Literal

Preference = Literal["days", "nights"]
PREFERENCES: tuple[Preference, ...] = ("days", "nights")


@dataclass(frozen=True)
class Contract:
    """Shifts a week (equation 3). None means that this kind of week is not offered."""

    days: int | None = None  # D
    nights: int | None = None  # N
    both: int | None = None  # B

    def __str__(self) -> str:
        counts = zip(astuple(self), ("days", "nights", "of any shift"), strict=True)
        return " or ".join(f"{count} {kind}" for count, kind in counts if count is not None) or "no shifts"


@dataclass(frozen=True)
class Request:
    """A wish for one day: a shift's letter, or `-` to be off. Strength runs from 1 to 5."""

    day: int
    shift: str
    strength: int


@dataclass(frozen=True)
class Terms:
    contract: Contract
    prefers: Preference | None = None
    requests: tuple[Request, ...] = ()
    last_week: str | None = None
    leave: tuple[int, ...] = ()  # days
    fixed: tuple[tuple[int, str], ...] = ()  # a day, and its shift or `-`

    @property
    def owed(self) -> Contract:
        """Each day of leave counts as a shift worked."""
        return Contract(*(n and max(0, n - len(self.leave)) for n in astuple(self.contract)))


@dataclass(frozen=True)
class ShiftKinds:
    """A ward's shifts in the order they start, and which of them are nights."""

    shifts: tuple[str, ...]
    nights: tuple[str, ...]

    @property
    def days(self) -> tuple[str, ...]:
        return tuple(shift for shift in self.shifts if shift not in self.nights)

    def has_nights(self, week: str) -> bool:
        return any(shift in week for shift in self.nights)

    def has_days(self, week: str) -> bool:
        return any(shift in week for shift in self.days)
