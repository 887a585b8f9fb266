"""A schedule and its makespan."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, pairwise
from typing import NamedTuple

from rotanet.eda.arrays import Array
from rotanet.errors import InputError
from rotanet.problems import html
from rotanet.problems.shops.shop import Shop, listed, whole_number

Starts = tuple[tuple[int, ...], ...]

_LATEST_START = 2**53


class Booking(NamedTuple):
    """An operation on its machine. `job` and `operation` count from 0."""

    start: int
    end: int
    job: int
    operation: int

    def __str__(self) -> str:
        return f"operation {self.operation + 1} of job {self.job + 1}, from {self.start} to {self.end}"


@dataclass(frozen=True)
class Schedule:
    """For each job, the start of each operation. `rules` is the rule string that built it, if one did."""

    shop: Shop = field(repr=False)
    starts: Starts
    rules: tuple[int, ...] | None = None

    @classmethod
    def from_row(cls, shop: Shop, row: Array, rules: tuple[int, ...] | None = None) -> "Schedule":
        """From all the starts in one row, job after job."""
        starts = map(int, row)
        return cls(shop, tuple(tuple(islice(starts, len(job))) for job in shop.jobs), rules)

    @cached_property
    def bookings(self) -> tuple[tuple[Booking, ...], ...]:
        """What each machine does, in order of time."""
        machines: list[list[Booking]] = [[] for _ in range(self.shop.machines)]
        for job, (operations, starts) in enumerate(zip(self.shop.jobs, self.starts, strict=True)):
            for k, ((machine, time), start) in enumerate(zip(operations, starts, strict=True)):
                machines[machine].append(Booking(start, start + time, job, k))
        return tuple(tuple(sorted(own)) for own in machines)

    @property
    def fitness(self) -> int:
        """The makespan: the time at which the last operation ends. Lower is better."""
        return max(starts[-1] + job[-1][1] for job, starts in zip(self.shop.jobs, self.starts, strict=True))

    @property
    def cost(self) -> int:
        return self.fitness

    def _repr_html_(self) -> str:
        rows = [
            [machine, *(f"job {each.job + 1}: {each.start}–{each.end}" for each in own)]
            for machine, own in enumerate(self.bookings)
        ]
        return html.side_by_side(
            f"{self.shop.name}: makespan {self.fitness}.",
            html.table(["Machine", *(f"Turn {k + 1}" for k in range(max(map(len, self.bookings))))], rows),
        )


def check_schedule(shop: Shop, starts: object) -> Schedule:
    """The schedule with a user's own start times, if the shop could keep to them."""
    schedule = Schedule(shop, _checked_starts(shop, starts))
    for number, (job, own) in enumerate(zip(shop.jobs, schedule.starts, strict=True), 1):
        for k in range(1, len(job)):
            if own[k] < (end := own[k - 1] + job[k - 1][1]):
                raise InputError(
                    f"Operation {k + 1} of job {number} starts at {own[k]}, "
                    f"before operation {k} ends at {end}."
                )
    for machine, bookings in enumerate(schedule.bookings):
        for first, second in pairwise(bookings):
            if second.start < first.end:
                raise InputError(f"Machine {machine} has two operations at once: {first}, and {second}.")
    return schedule


def _checked_starts(shop: Shop, given: object) -> Starts:
    rows = listed(given, "A schedule must be a list with the start times of each job")
    if len(rows) != len(shop.jobs):
        raise InputError(f"The shop has {len(shop.jobs):,} jobs, and the schedule has {len(rows):,}.")
    starts = []
    for number, (job, row) in enumerate(zip(shop.jobs, rows, strict=True), 1):
        times = listed(row, f"Job {number} must have a list of start times")
        if len(times) != len(job):
            raise InputError(f"Job {number} needs {len(job):,} start times, and it has {len(times):,}.")
        starts.append(tuple(whole_number(each, f"A start of job {number}", _LATEST_START) for each in times))
    return tuple(starts)
