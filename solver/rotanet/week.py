"""A week is seven letters, Monday first: a shift's letter, or `-` for a day off."""

DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
OFF = "-"
SHIFT_NAMES = {"E": "Early", "D": "Day", "L": "Late", "N": "Night"}


def shift_name(shift: str) -> str:
    return SHIFT_NAMES.get(shift, f"Shift {shift}")


def shifts_worked(week: str) -> int:
    return len(week) - week.count(OFF)


def slots_of(week: str, shifts: tuple[str, ...]) -> list[int]:
    """The paper's k for each shift worked: 0-6 are the first shift's days, 7-13 the second's, and so on."""
    return [len(DAYS) * shifts.index(shift) + day for day, shift in enumerate(week) if shift != OFF]
