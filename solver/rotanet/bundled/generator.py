"""A seeded generator of wards like the paper's: a year of weeks, the later ones short of staff.

A draw is rejected for one reason only: its optimum does not cover all demand. The EDA has no say.
"""

from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

from rotanet.bundled import BUNDLED_SEED, GENERATED_IDS, WEEKS
from rotanet.bundled.dice import Dice
from rotanet.eda.stream import Stream
from rotanet.errors import InputError
from rotanet.exact.optimum import Optimum, find_optimum
from rotanet.formats.period_json import PERIOD_FORMAT
from rotanet.formats.ward_document import format_document
from rotanet.formats.ward_json import FORMAT, ward_from_document
from rotanet.problems.wards.contracts import legal_weeks
from rotanet.problems.wards.terms import Contract, ShiftKinds, Terms
from rotanet.problems.wards.week import DAYS, OFF, WEEKEND

_KINDS = ShiftKinds(("D", "N"), ("N",))
_FIRST_SHORT_WEEK = 27
_FIRST_WEEK_NURSES = 26  # As in the paper's instance 01.
_QUARTER_WEEKS, _QUARTER_START, _QUARTER_PERCENT_NEEDED = 13, "2027-01-04", 86

# Tables of (choice, weight).
_CONTRACTS = [({"days": 5, "nights": 4}, 60), ({"days": 4, "nights": 3}, 25), ({"days": 3, "nights": 2}, 15)]
_COMBINED_CONTRACTS = [({"both": 4}, 1), ({"both": 3}, 1)]
_PREFERENCES = [(None, 50), ("days", 38), ("nights", 12)]
_REQUEST_COUNTS = [(0, 30), (1, 35), (2, 25), (3, 10)]
_STRENGTHS = [(1, 40), (2, 30), (3, 18), (4, 9), (5, 3)]
_WANTED_OFF = [(day, 4 if day in WEEKEND else 1) for day in range(len(DAYS))]

Document = dict[str, Any]


def generate(week: int, seed: int = BUNDLED_SEED) -> tuple[Document, Optimum]:
    """The ward file for a week from 1 to 52, with its proven optimum."""
    for attempt in count():
        document = _draw_ward(week, seed, Dice(Stream.of(seed, week, attempt)))
        optimum = find_optimum(ward_from_document(document), time_limit=float("inf"))
        if optimum.roster.shortfall == 0:
            break
    return document, optimum


def write_wards(folder: Path, seed: int = BUNDLED_SEED, weeks: int = WEEKS) -> Iterator[tuple[str, Optimum]]:
    """Write 01.json and onwards, yielding each id with its optimum. No file is overwritten."""
    paths = [folder / f"{ward_id}.json" for ward_id in GENERATED_IDS[:weeks]]
    if taken := next((path for path in paths if path.exists()), None):
        raise InputError(f"{taken} already exists. Choose an empty folder.")
    for week, path in enumerate(paths, 1):
        document, optimum = generate(week, seed)
        try:
            folder.mkdir(parents=True, exist_ok=True)
            path.write_bytes(format_document(document).encode())
        except OSError as error:
            raise InputError(f"{path} cannot be written: {error.strerror}.") from None
        yield path.stem, optimum


def generate_quarter(seed: int = BUNDLED_SEED) -> Document:
    """The same staff for 13 weeks. Each has one week of leave, and new requests in the others."""
    dice = Dice(Stream.of(seed, 0, 0))
    nurses = _draw_staff(_FIRST_WEEK_NURSES, dice)
    demand = _demand(nurses, _QUARTER_PERCENT_NEEDED)
    for place, nurse in enumerate(nurses):
        away = 5 * place % _QUARTER_WEEKS  # Two nurses a week, and seldom of one grade.
        nurse["leave"] = [len(DAYS) * away + day for day in range(1, len(DAYS) + 1)]
        nurse["requests"] = [
            {"day": len(DAYS) * week + day + 1, "strength": dice.weighted(_STRENGTHS)}
            for week in range(_QUARTER_WEEKS)
            if week != away
            for day in sorted({dice.weighted(_WANTED_OFF) for _ in range(dice.weighted(_REQUEST_COUNTS))})
        ]
    return {
        "format": PERIOD_FORMAT,
        "name": "Quarter",
        "note": f"Generated, not hospital data: {_QUARTER_WEEKS} weeks from seed {seed}.",
        "start": _QUARTER_START,
        "shifts": list(_KINDS.shifts),
        "demand": {shift: [row * _QUARTER_WEEKS for row in rows] for shift, rows in demand.items()},
        "nurses": nurses,
    }


def _draw_ward(week: int, seed: int, dice: Dice) -> Document:
    short_staffed = week >= _FIRST_SHORT_WEEK
    size = dice.between(20, 26) if short_staffed else dice.between(24, 30)
    nurses = _draw_staff(_FIRST_WEEK_NURSES if week == 1 else size, dice)
    percent_needed = dice.between(92, 97) if short_staffed else dice.between(86, 92)
    return {
        "format": FORMAT,
        "name": f"Ward {week:02}",
        "note": f"Generated, not hospital data: week {week} of {WEEKS} from seed {seed}.",
        "shifts": list(_KINDS.shifts),
        "demand": _demand(nurses, percent_needed),
        "nurses": nurses,
    }


def _draw_staff(size: int, dice: Dice) -> list[Document]:
    seniors, middles = size * dice.between(18, 26) // 100, size * dice.between(26, 36) // 100
    grades = [1] * seniors + [2] * middles + [3] * (size - seniors - middles)
    combined = {dice.between(0, size - 1) for _ in range(dice.between(2, 3))}
    return [
        {"name": f"Nurse {i + 1:02}", "grade": grade, **_draw_terms(i in combined, dice)}
        for i, grade in enumerate(grades)
    ]


def _draw_terms(combined: bool, dice: Dice) -> Document:
    contract = dice.weighted(_COMBINED_CONTRACTS if combined else _CONTRACTS)
    prefers = dice.weighted(_PREFERENCES)
    days = sorted({dice.between(0, len(DAYS) - 1) for _ in range(dice.weighted(_REQUEST_COUNTS))})
    requests = [
        {
            "day": DAYS[day],
            "shift": dice.weighted([(OFF, 9), ("D", 1)]),
            "strength": dice.weighted(_STRENGTHS),
        }
        for day in days
    ]
    was_on_nights = dice.between(1, 100) <= (70 if prefers == "nights" else 15)
    weeks = legal_weeks(Terms(Contract(**contract)), _KINDS)
    last_week = dice.one_of([week for week in weeks if _KINDS.has_nights(week) == was_on_nights])
    terms = {"contract": contract, "prefers": prefers, "requests": requests, "last_week": last_week}
    return {key: value for key, value in terms.items() if value}


def _demand(nurses: list[Document], percent_needed: int) -> dict[str, list[list[int]]]:
    """Ask for that share of the shifts that the staff can work once the nights are covered."""

    def capacity(grade: int) -> int:
        return sum(max(nurse["contract"].values()) for nurse in nurses if nurse["grade"] <= grade)

    nights = [0, 1, 3 if len(nurses) >= 24 else 2]
    percents = [percent_needed - 30, percent_needed - 15, percent_needed]
    days = []
    for grade, (each_night, percent) in enumerate(zip(nights, percents, strict=True), 1):
        # Four nights use up a contract that would have given five days.
        day_shifts = (capacity(grade) - len(DAYS) * each_night * 5 // 4) * percent // 100
        each_day, spare = divmod(day_shifts, len(DAYS))
        days.append([each_day + (day < spare) for day in range(len(DAYS))])
    return {"D": days, "N": [[each_night] * len(DAYS) for each_night in nights]}
