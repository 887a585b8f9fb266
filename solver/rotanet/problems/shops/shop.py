"""A job shop: jobs that each visit machines in a fixed order."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, islice
from numbers import Integral

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.problems import html

Operation = tuple[int, int]  # A machine, and the time that it takes there.
Job = tuple[Operation, ...]


@dataclass(frozen=True)
class Shop:
    """A machine does one operation at a time, without a break. A job may skip a machine, or come back to one.

    Machines count from 0, as in the OR-Library's files. Messages count jobs and their operations from 1.
    """

    name: str
    jobs: tuple[Job, ...] = field(repr=False)
    note: str = ""

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not isinstance(self.note, str):
            raise InputError("A shop's name and its note must be text.")
        object.__setattr__(self, "jobs", _checked_jobs(self.jobs))  # Lists and arrays become tuples.

    @cached_property
    def machines(self) -> int:
        return 1 + max(machine for job in self.jobs for machine, _ in job)

    @cached_property
    def steps(self) -> int:
        """The number of operations, since a string has a step for each turn on each machine."""
        return sum(map(len, self.jobs))

    @cached_property
    def first_steps(self) -> tuple[int, ...]:
        """Where each machine's turns begin in a string."""
        turns = Counter(machine for job in self.jobs for machine, _ in job)
        return tuple(accumulate((turns[machine] for machine in range(self.machines - 1)), initial=0))

    @cached_property
    def lower_bound(self) -> int:
        """No schedule is shorter than its longest job. Nor can it be shorter than a machine's work, with the
        least wait before that machine can start and the least that is left to do when it ends."""
        visits: dict[int, list[tuple[int, int, int]]] = {}
        lengths = [sum(time for _, time in job) for job in self.jobs]
        for job, length in zip(self.jobs, lengths, strict=True):
            before = 0
            for machine, time in job:
                visits.setdefault(machine, []).append((before, time, length - before - time))
                before += time
        by_machine = (zip(*own, strict=True) for own in visits.values())
        return max(*lengths, *(min(heads) + sum(times) + min(tails) for heads, times, tails in by_machine))

    def _repr_html_(self) -> str:
        rows = [
            [number, *(f"machine {machine} for {time}" for machine, time in job)]
            for number, job in enumerate(self.jobs, 1)
        ]
        return html.side_by_side(
            f"{self.name}: {len(self.jobs)} jobs on {self.machines} machines. {self.note}",
            html.table(["Job", *(f"Operation {k + 1}" for k in range(max(map(len, self.jobs))))], rows),
        )


def check_size(operations: int) -> None:
    if operations > limits.MAX_STEPS:
        raise InputError(f"The shop has more operations than the limit of {limits.MAX_STEPS:,}.")


def listed(items: object, wanted: str) -> list[object]:
    """The items of a user's list, though never many more than a shop can have."""
    if isinstance(items, str | bytes | dict | set) or not isinstance(items, Iterable):
        raise InputError(f"{wanted}, not {quoted(items)}.")
    return list(islice(items, limits.MAX_STEPS + 1))


def whole_number(value: object, what: str, most: int) -> int:
    is_whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if isinstance(value, Integral | float) and is_whole and 0 <= int(value) <= most:
        return int(value)
    raise InputError(f"{what} must be a whole number from 0 to {most:,}, not {quoted(value)}.")


def _checked_jobs(given: object) -> tuple[Job, ...]:
    jobs, count = [], 0
    for number, job in enumerate(listed(given, "A shop's jobs must be a list"), 1):
        operations = listed(job, f"Job {number} must be a list of operations")
        if not operations:
            raise InputError(f"Job {number} has no operations.")
        check_size(count := count + len(operations))
        jobs.append(
            tuple(_checked(each, f"operation {k} of job {number}") for k, each in enumerate(operations, 1))
        )
    if not jobs:
        raise InputError("A shop needs at least one job.")
    return tuple(jobs)


def _checked(operation: object, where: str) -> Operation:
    wanted = f"{where.capitalize()} must be a machine and a time"
    if len(pair := listed(operation, wanted)) != 2:
        raise InputError(f"{wanted}, not {quoted(operation)}.")
    return (
        whole_number(pair[0], f"The machine of {where}", limits.MAX_STEPS - 1),
        whole_number(pair[1], f"The time of {where}", limits.MAX_TIME),
    )
