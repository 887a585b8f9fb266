"""A week is seven letters, Monday first: a shift's letter, or `-` for a day off."""

from functools import lru_cache

DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
DAYS = tuple(name[:3] for name in DAY_NAMES)
WHOLE_WEEK = tuple(range(len(DAYS)))
SATURDAY, SUNDAY = WEEKEND = (5, 6)
OFF = "-"
SHIFT_NAMES = {"E": "Early", "D": "Day", "L": "Late", "N": "Night"}


def usual_shift_name(shift: str, shifts: tuple[str, ...]) -> str:
    """An E that starts after another shift is no Early."""
    is_usual = shift in SHIFT_NAMES and not (shift == "E" and shifts[0] != "E")
    return SHIFT_NAMES[shift] if is_usual else f"Shift {shift}"


def shifts_worked(week: str) -> int:
    return len(week) - week.count(OFF)


@lru_cache(maxsize=20_000)
def slots_of(week: str, shifts: tuple[str, ...]) -> tuple[int, ...]:
    """The paper's k for each shift worked: 0-6 are the first shift's days, 7-13 the second's, and so on."""
    return tuple(len(DAYS) * shifts.index(shift) + day for day, shift in enumerate(week) if shift != OFF)
