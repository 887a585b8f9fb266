"""Computing whatever a study's journal lacks."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from itertools import islice

from rotanet.study.design import Design
from rotanet.study.journal import Journal
from rotanet.study.outcome import Outcome
from rotanet.study.sets import Sets
from rotanet.study.tasks import Task, perform
from rotanet.study.workers import Workers

_TASKS_A_WORKER = 3
_RECOUNT_SECONDS = 1.0


@dataclass(frozen=True)
class Study:
    sets: Sets
    design: Design
    journal: Journal
    time_limit: float

    @property
    def size(self) -> int:
        """Runs, with one exact solve a ward."""
        return len(self.sets) * (self.design.runs_a_ward + 1)

    def missing(self) -> Iterator[Task]:
        exact = self.design.settings.model_copy(update={"method": "exact", "seed": 0})
        for ward in self.sets:
            done = self.journal.settled(ward.digest, self.time_limit)
            for settings in (exact, *self.design.runs()):
                if (settings.method, settings.seed) not in done:
                    yield Task(ward, settings, self.time_limit)

    def complete(self, workers: Workers, progress: Callable[[int, int], None]) -> None:
        """Only a few tasks a worker exist at once. `progress` is given the runs finished and the workers."""
        tasks, finished, counted, recount_at = self.missing(), 0, 0, 0.0
        running: dict[Future[tuple[Outcome, int]], Task] = {}
        while True:
            if time.monotonic() >= recount_at:
                counted, recount_at = workers.size(), time.monotonic() + _RECOUNT_SECONDS
            for task in islice(tasks, max(0, _TASKS_A_WORKER * max(counted, 1) - len(running))):
                running[workers.executor.submit(perform, task)] = task
            if not running:
                return
            done, _ = wait(running, _RECOUNT_SECONDS, FIRST_COMPLETED)
            for future in sorted(done, key=lambda each: each.exception() is not None):
                self.journal.add(running.pop(future).ward.digest, *future.result(), self.time_limit)
                finished += 1
            progress(finished, counted)
