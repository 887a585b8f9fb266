"""The dispatching rules. Each picks one of the operations that compete for a machine."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rotanet.problems.label import COLOURS, Label

Priority = tuple[int, ...]


class Candidate(NamedTuple):
    """A job's next operation."""

    job: int
    machine: int
    ready: int  # When the job's previous operation ends.
    start: int  # The earliest that both its job and its machine allow.
    time: int
    work_after: int  # The time of the job's later operations.

    @property
    def end(self) -> int:
        return self.start + self.time


@dataclass(frozen=True)
class DispatchingRule(Label):
    priority: Callable[[Candidate], Priority] | None = None  # The lowest goes first. Random has none.

    def pick(self, candidates: Sequence[Candidate], drawn: int) -> Candidate:
        """`drawn` is a random place among the candidates. Of equals, the earlier job goes first."""
        return min(candidates, key=self.priority) if self.priority else candidates[drawn]


def _earliest(candidate: Candidate) -> Priority:
    return candidate.start, candidate.time


def _most_work(candidate: Candidate) -> Priority:
    return (-candidate.work_after,)


def _first_come(candidate: Candidate) -> Priority:
    return (candidate.ready,)


RULES = (
    DispatchingRule(1, "Random", COLOURS[0], "picks any of the competing operations"),
    DispatchingRule(2, "Earliest", COLOURS[1], "picks the shortest of those that can start first", _earliest),
    DispatchingRule(3, "Most work", COLOURS[2], "picks the job with the most work still to come", _most_work),
    DispatchingRule(4, "First come", COLOURS[3], "picks the job that reaches the machine first", _first_come),
)
