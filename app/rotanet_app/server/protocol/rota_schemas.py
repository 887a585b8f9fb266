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
