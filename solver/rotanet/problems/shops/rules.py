"""The dispatching rules. Each picks one of the operations that compete for a machine."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rotanet.problems.label import COLOURS, Label


class Candidate(NamedTuple):
    """A job's next operation."""

    job: int
    machine: int
    start: int  # The earliest that both its job and its machine allow.
    time: int
    work_left: int  # The time of this operation and of all that follow it in the job.

    @property
    def end(self) -> int:
        return self.start + self.time


@dataclass(frozen=True)
class DispatchingRule(Label):
    priority: Callable[[Candidate], int] | None = None  # The lowest goes first. Random has none.

    def pick(self, candidates: Sequence[Candidate], drawn: int) -> Candidate:
        """`drawn` is a random place among the candidates. Of equals, the earlier job goes first."""
        return min(candidates, key=self.priority) if self.priority else candidates[drawn]


def _time(candidate: Candidate) -> int:
    return candidate.time


def _most_work(candidate: Candidate) -> int:
    return -candidate.work_left


def _start(candidate: Candidate) -> int:
    return candidate.start


RULES = (
    DispatchingRule(1, "Random", COLOURS[0], "picks any of the competing operations"),
    DispatchingRule(2, "Shortest", COLOURS[1], "picks the operation that takes the least time", _time),
    DispatchingRule(3, "Most work", COLOURS[2], "picks the job with the most work left", _most_work),
    DispatchingRule(4, "Earliest", COLOURS[3], "picks the operation that can start first", _start),
)
