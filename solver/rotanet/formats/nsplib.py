"""NSPLib, the benchmark of Vanhoucke and Maenhout: a `.nsp` problem read with a `.gen` case."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise, product

import numpy as np

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.problems.wards.ward import Nurse, Ward, check_size
from rotanet.problems.wards.week import DAYS, OFF, shifts_worked

SHIFTS = ("E", "L", "N")
LETTERS = (*SHIFTS, OFF)
PENALTY = 100

Span = tuple[int, int]


@dataclass(frozen=True)
class Case:
    """The least and most of each thing. `runs` and `totals` have an entry for each of LETTERS."""

    working_days: Span
    working_run: Span
    runs: tuple[Span, ...]
    totals: tuple[Span, ...]


def parse_case(text: str) -> Case:
    numbers = _whole_numbers(text)
    _check_shape(numbers[:2])
    _check_count(numbers, 6 + 4 * len(LETTERS))
    spans = list(zip(numbers[2::2], numbers[3::2], strict=True))
    case = Case(spans[0], spans[1], tuple(spans[2::2]), tuple(spans[3::2]))
    if not legal_weeks(case):
        raise InputError("No week meets all of this case's limits.")
    return case


def parse_problem(text: str, case: Case, name: str) -> Ward:
    numbers = _whole_numbers(text)
    _check_shape(numbers[1:3])
    nurse_count, table = numbers[0], len(DAYS) * len(LETTERS)
    _check_count(numbers, 3 + table * (1 + nurse_count))
    weeks = legal_weeks(case)
    check_size([len(weeks)] * nurse_count)

    tables = np.array(numbers[3:]).reshape(-1, len(DAYS), len(LETTERS))
    wanted, day_costs = tables[0], tables[1:]
    if wanted[:, -1].any():
        raise InputError("The fourth column of demand is for days off, and must be 0.")
    columns = np.array([[LETTERS.index(letter) for letter in week] for week in weeks])
    week_costs = day_costs[:, np.arange(len(DAYS)), columns].sum(axis=-1).tolist()
    nurses = tuple(
        Nurse(f"Nurse {number:02}", 1, dict(zip(weeks, costs, strict=True)))
        for number, costs in enumerate(week_costs, 1)
    )
    demand = {shift: (tuple(wanted[:, column].tolist()),) for column, shift in enumerate(SHIFTS)}
    note = "A generated benchmark problem in the NSPLib form of Vanhoucke and Maenhout."
    return Ward(name, SHIFTS, demand, nurses, PENALTY, ("N",), note)


@lru_cache(maxsize=16)
def legal_weeks(case: Case) -> tuple[str, ...]:
    weeks = map("".join, product(LETTERS, repeat=len(DAYS)))
    return tuple(week for week in weeks if _is_legal(week, case))


def _is_legal(week: str, case: Case) -> bool:
    """Least run lengths hold at the week's edges too, and no shift is followed by an earlier one."""
    working_runs = (len(run) for run in week.split(OFF) if run)
    runs = ((LETTERS.index(letter), len(list(run))) for letter, run in groupby(week))
    return (
        _within(shifts_worked(week), case.working_days)
        and not any(a + b in ("LE", "NE", "NL") for a, b in pairwise(week))
        and all(_within(length, case.working_run) for length in working_runs)
        and all(_within(length, case.runs[letter]) for letter, length in runs)
        and all(map(_within, map(week.count, LETTERS), case.totals))
    )


def _within(value: int, span: Span) -> bool:
    return span[0] <= value <= span[1]


def _whole_numbers(text: str) -> list[int]:
    numbers = []
    for line_number, line in enumerate(text.splitlines(), 1):
        for token in line.split():
            if not (token.isdecimal() and len(token) < 10 and int(token) <= limits.MAX_COST):
                wanted = f"a whole number from 0 to {limits.MAX_COST:,}"
                raise InputError(f"Line {line_number}: {quoted(token)} is not {wanted}.")
            numbers.append(int(token))
    return numbers


def _check_shape(header: list[int]) -> None:
    if len(header) < 2:
        raise InputError("The file ends before it gives the number of days and shifts.")
    days, shifts = header
    if days != len(DAYS):
        raise InputError(
            f"The file spans {days} days. Rotanet rosters one week of 7 days, as the paper does."
        )
    if shifts != len(LETTERS):
        raise InputError(f"The file has {shifts} shifts. NSPLib has 4: early, late, night and off.")


def _check_count(numbers: list[int], expected: int) -> None:
    if len(numbers) != expected:
        raise InputError(
            f"The file holds {len(numbers):,} numbers, but its first line calls for {expected:,}."
        )
