"""From a string of rules to a schedule, by Giffler and Thompson's method.

A string has a step for each turn on each machine: first machine 0's turns, then machine 1's, and so on.
So a step keeps its meaning when a choice elsewhere changes the order in which the schedule is built.
"""

from collections.abc import Sequence

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.population import Draft, Population
from rotanet.eda.protocols import Build
from rotanet.eda.stream import Stream
from rotanet.problems.shops.rules import RULES, Candidate
from rotanet.problems.shops.schedule import Schedule
from rotanet.problems.shops.shop import Shop
from rotanet.problems.shops.situations import SITUATIONS, situation_of


class Floor:
    """A half-built schedule."""

    def __init__(self, shop: Shop) -> None:
        self._jobs = shop.jobs
        self.starts: list[list[int]] = [[] for _ in shop.jobs]
        self._work_left = [sum(time for _, time in job) for job in shop.jobs]
        self._job_free, self._machine_free = [0] * len(shop.jobs), [0] * shop.machines

    def candidates(self) -> list[Candidate]:
        """The operation that could end first, and all that could start on its machine before then."""
        waiting = [self._next_of(j) for j, job in enumerate(self._jobs) if len(self.starts[j]) < len(job)]
        first = min(waiting, key=lambda each: each.end)
        return [
            each
            for each in waiting
            if each.machine == first.machine and (each.start < first.end or each is first)
        ]

    def start(self, chosen: Candidate) -> None:
        self.starts[chosen.job].append(chosen.start)
        self._work_left[chosen.job] -= chosen.time
        self._job_free[chosen.job] = self._machine_free[chosen.machine] = chosen.end

    def _next_of(self, job: int) -> Candidate:
        machine, time = self._jobs[job][len(self.starts[job])]
        start = max(ready := self._job_free[job], self._machine_free[machine])
        return Candidate(job, machine, ready, start, time, self._work_left[job] - time)


def dispatch(shop: Shop, string: Sequence[int] | Array, stream: Stream) -> Schedule:
    """The schedule that a string of choices builds. Choice c is `RULES[c]`."""
    return _dispatch(shop, [[choice] * len(SITUATIONS) for choice in string], stream)[0]


def builder(shop: Shop) -> Build:
    def build(draft: Draft) -> Population:
        sees_situation = draft.strings.ndim == 3
        tables = draft.strings if sees_situation else draft.strings[..., None].repeat(len(SITUATIONS), axis=2)
        costs = np.zeros(len(tables), np.int64)
        starts, situations = np.zeros((2, len(tables), shop.steps), np.int64)
        for i, (table, key) in enumerate(zip(tables, draft.keys, strict=True)):
            schedule, situations[i] = _dispatch(shop, table.tolist(), Stream(int(key)))
            costs[i], starts[i] = schedule.fitness, np.concatenate(schedule.starts)
        return draft.with_costs(costs, starts, situations if sees_situation else None)

    return build


def _dispatch(shop: Shop, choices: Sequence[Sequence[int]], stream: Stream) -> tuple[Schedule, list[int]]:
    """`choices[step][situation]` is the choice to make. This also gives the situation that each step met."""
    floor, next_step = Floor(shop), list(shop.first_steps)
    rules, situations = [0] * shop.steps, [0] * shop.steps
    for started in range(shop.steps):
        candidates = floor.candidates()
        step = next_step[machine := candidates[0].machine]
        next_step[machine] += 1
        situations[step] = situation_of(len(candidates), started, shop.steps)
        rule = RULES[choices[step][situations[step]]]
        floor.start(rule.pick(candidates, stream.below(2 * step + 1, len(candidates))))
        rules[step] = rule.number
    return Schedule(shop, tuple(map(tuple, floor.starts)), tuple(rules)), situations
