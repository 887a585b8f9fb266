"""Computing whatever a study's journal lacks."""

import json
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from itertools import islice

from rotanet.search.settings import Settings
from rotanet.study.comparison import Comparison
from rotanet.study.design import Design
from rotanet.study.journal import Journal
from rotanet.study.scores import Subject
from rotanet.study.sets import Sets, WardFiles
from rotanet.study.tasks import Done, Task, perform
from rotanet.study.variants import Variant, Variants, bases_for, scoring_penalty
from rotanet.study.workers import Workers

_TASKS_A_WORKER = 3
_RECOUNT_SECONDS = 1.0


@dataclass(frozen=True)
class Work(ABC):
    """Tasks on each of some problems, and the journal of those that are done."""

    sets: Sets
    journal: Journal
    time_limit: float

    @abstractmethod
    def tasks_on(self, ward: WardFiles) -> Iterator[tuple[str, Task]]:
        """Each with the name that the journal keeps it under, beside its seed."""

    def key_of(self, ward: WardFiles) -> str:
        """The name that the journal keeps a problem under."""
        return ward.digest

    @property
    def size(self) -> int:
        return sum(1 for ward in self.sets for _ in self.tasks_on(ward))

    def missing(self) -> Iterator[tuple[str, Task]]:
        for ward in self.sets:
            done = self.journal.settled(self.key_of(ward), self.time_limit)
            yield from (each for each in self.tasks_on(ward) if (each[0], each[1].settings.seed) not in done)

    def complete(self, workers: Workers, progress: Callable[[int, int], None]) -> None:
        """Only a few tasks a worker exist at once. `progress` is given the runs finished and the workers."""
        tasks, finished, counted, recount_at = self.missing(), 0, 0, 0.0
        running: dict[Future[Done], tuple[str, Task]] = {}
        while True:
            if time.monotonic() >= recount_at:
                counted, recount_at = workers.size(), time.monotonic() + _RECOUNT_SECONDS
            for name, task in islice(tasks, max(0, _TASKS_A_WORKER * max(counted, 1) - len(running))):
                running[workers.executor.submit(perform, task)] = name, task
            if not running:
                return
            done, _ = wait(running, _RECOUNT_SECONDS, FIRST_COMPLETED)
            for future in sorted(done, key=lambda each: each.exception() is not None):
                (name, task), (outcome, penalty, curve) = running.pop(future), future.result()
                named = outcome._replace(method=name)
                self.journal.add(self.key_of(task.ward), named, penalty, self.time_limit, curve)
                finished += 1
            progress(finished, counted)

    def _exact(self, ward: WardFiles, penalty: int | None) -> tuple[str, Task]:
        return "exact", Task(ward, Settings(method="exact", seed=0, penalty=penalty), self.time_limit)


@dataclass(frozen=True)
class Study(Work):
    """The paper's: some methods on wards, and one exact solve a ward."""

    design: Design

    @property
    def size(self) -> int:
        return len(self.sets) * (self.design.runs_a_ward + 1)

    def tasks_on(self, ward: WardFiles) -> Iterator[tuple[str, Task]]:
        yield self._exact(ward, self.design.settings.penalty)
        for settings in self.design.runs():
            yield settings.method, Task(ward, settings, self.time_limit, penalty=settings.penalty)


@dataclass(frozen=True)
class VariantStudy(Work):
    """Any variants on any problems. What a variant carries is `WardFiles`."""

    subjects: Mapping[str, Subject]
    variants: Variants
    seeds: range

    def key_of(self, ward: WardFiles) -> str:
        return f"{ward.digest}, penalty {scoring_penalty(self.variants)}"

    def tasks_on(self, ward: WardFiles) -> Iterator[tuple[str, Task]]:
        penalty = scoring_penalty(self.variants)
        if self.subjects[ward.name].kind == "ward":
            yield self._exact(ward, penalty)
        for key, variant in {_key_of(each): each for each in self.variants.values()}.items():
            for seed in self.seeds:
                yield key, Task(ward, variant.at(seed), self.time_limit, variant.carry, penalty, True)

    def comparison(self, against: str = "first") -> Comparison:
        """From the journal, once it is complete."""
        bases = bases_for(self.variants, against)
        comparison = Comparison(list(self.subjects.values()), self.variants, self.seeds, bases)
        for ward in self.sets:
            outcomes, curves = (
                self.journal.outcomes(self.key_of(ward)),
                self.journal.curves(self.key_of(ward)),
            )
            if exact := outcomes.get(("exact", 0)):
                comparison.know(ward.name, exact)
            for name, variant in self.variants.items():
                key = _key_of(variant)
                for seed in self.seeds:
                    comparison.add(ward.name, name, outcomes[key, seed], curves[key, seed])
        return comparison


def _key_of(variant: Variant) -> str:
    """All that fixes a run but its problem and seed, so that no other variant can be taken for this one."""
    terms = variant.settings.changes() | {"carry": ",".join(sorted(each.digest for each in variant.carry))}
    terms.pop("seed", None)
    return json.dumps(terms, sort_keys=True)
