"""The shape of a whole rota, as /api/rota gives it."""

from collections.abc import Sequence

from typing_extensions import TypedDict


class RotaDay(TypedDict):
    label: str
    weekday: int
    day_of_month: int | None


class RotaWeek(TypedDict):
    label: str
    days: int
    fitness: int


class Refused(TypedDict):
    day: int
    words: str


class RotaNurse(TypedDict):
    name: str
    grade: int
    rota: str
    earlier: str | None  # In the rota that this one is compared with.
    leave: Sequence[int]
    sick: Sequence[int]  # Those of the days of leave that are sickness.
    shifts: int
    nights: int
    weekends: int
    cost: int
    refused: list[Refused]


class RotaCover(TypedDict):
    shift: str
    grade: int
    at_work: list[int]
    earlier: list[int] | None
    wanted: list[int]


class Compared(TypedDict):
    """With the ward's own finished rota, or with ours before an edit."""

    is_edit: bool
    sentence: str


class RotaChange(TypedDict):
    nurse: int
    day: int
    is_extra: bool


class Mended(TypedDict):
    """What the latest absence changed."""

    absence: str
    calls: list[str]
    changes: list[RotaChange]
    uncovered: list[str]
    is_proven: bool
    can_undo: bool


class Keeping(TypedDict):
    """How a rota stands to the one that is kept with its ward."""

    is_kept: bool
    has_kept: bool
    may_change: bool  # Whether this client saved the ward.
    can_mend: bool
    settings: dict[str, str]  # Those of the run that made this rota.


class Changed(TypedDict):
    ward: str


class RotaProgress(TypedDict):
    """`place` is the rota's place in the queue: 1 if it is next, and 0 if it is not waiting."""

    done: int
    weeks: int
    place: int


class Rota(TypedDict):
    name: str
    note: str
    caption: str
    caveat: str
    command: str
    shifts: Sequence[str]
    nights: Sequence[str]
    shift_names: dict[str, str]
    grades: int
    penalty: int
    cost: int
    shortfall: int
    fitness: int
    days: list[RotaDay]
    weeks: list[RotaWeek]
    nurses: list[RotaNurse]
    cover: list[RotaCover]
    compared: Compared | None
    missing: int  # People, summed over shifts. `shortfall` counts each once for every grade that is short.
    gaps: list[str]
    has_limits: bool  # Without any, breaches are of the usual ones.
    breaches: list[str]
    keeping: Keeping
    mended: Mended | None
