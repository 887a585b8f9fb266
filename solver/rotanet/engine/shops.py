"""`rotanet.problems.shops.dispatching`, compiled."""

from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.population import Draft, Population
from rotanet.eda.protocols import Build
from rotanet.engine.compiler import entry_point, kernel
from rotanet.engine.stream import Key, below
from rotanet.problems.shops import situations
from rotanet.problems.shops.shop import Shop

_RANDOM, _EARLIEST, _MOST_WORK, _FIRST_COME = range(4)
_NEVER = 2**62

situation_of = kernel(situations.situation_of)


class FlatShop(NamedTuple):
    """Operations are numbered job after job."""

    first: Array  # (jobs + 1,) each job's first operation
    machine: Array  # (operations,)
    time: Array  # (operations,)
    work_after: Array  # (operations,) in its job
    first_step: Array  # (machines,)


class Floor(NamedTuple):
    """A half-built schedule."""

    upcoming: Array  # (jobs,) each job's next operation
    job_free: Array  # (jobs,)
    machine_free: Array  # (machines,)
    next_step: Array  # (machines,)
    candidates: Array  # (jobs,) room for the jobs that compete


def builder(shop: Shop) -> Build:
    machine, time = np.array([each for job in shop.jobs for each in job], np.int64).T.copy()
    first = np.cumsum([0, *map(len, shop.jobs)], dtype=np.int64)
    work_after = np.concatenate([own.sum() - own.cumsum() for own in np.split(time, first[1:-1])])
    flat = FlatShop(first, machine, time, work_after, np.array(shop.first_steps, np.int64))
    jobs, machines = len(shop.jobs), shop.machines

    def build(draft: Draft) -> Population:
        count, sees_situation = len(draft.strings), draft.strings.ndim == 3
        choices = np.ascontiguousarray(np.atleast_3d(draft.strings), np.int64)
        floor = Floor(*(np.empty(size, np.int64) for size in (jobs, jobs, machines, machines, jobs)))
        costs, (starts, met) = np.empty(count, np.int64), np.empty((2, count, shop.steps), np.int64)
        _build_all(flat, floor, choices, draft.keys, costs, starts, met)
        return draft.with_costs(costs, starts, met if sees_situation else None)

    return build


@entry_point
def _build_all(
    shop: FlatShop, floor: Floor, choices: Array, keys: Array, costs: Array, starts: Array, met: Array
) -> None:
    """`choices` is (individuals, steps, situations), with one situation if the model sees none."""
    steps = len(shop.time)
    for i in range(len(costs)):
        for job in range(len(floor.upcoming)):
            floor.upcoming[job], floor.job_free[job] = shop.first[job], 0
        for machine in range(len(floor.machine_free)):
            floor.machine_free[machine], floor.next_step[machine] = 0, shop.first_step[machine]
        costs[i] = 0
        for started in range(steps):
            count = _find_candidates(shop, floor)
            machine = shop.machine[floor.upcoming[floor.candidates[0]]]
            step = floor.next_step[machine]
            floor.next_step[machine] += 1
            met[i, step] = situation = situation_of(count, started, steps)
            rule = choices[i, step, situation if choices.shape[2] > 1 else 0]
            job = _pick(shop, floor, count, rule, keys[i], step)
            operation = floor.upcoming[job]
            starts[i, operation] = start = _start_of(shop, floor, job)
            floor.job_free[job] = floor.machine_free[machine] = end = start + shop.time[operation]
            floor.upcoming[job] += 1
            costs[i] = max(costs[i], end)


@kernel
def _start_of(shop: FlatShop, floor: Floor, job: int) -> int:
    return int(max(floor.job_free[job], floor.machine_free[shop.machine[floor.upcoming[job]]]))


@kernel
def _find_candidates(shop: FlatShop, floor: Floor) -> int:
    first, first_end, count = 0, _NEVER, 0
    for job in range(len(floor.upcoming)):
        if floor.upcoming[job] < shop.first[job + 1]:
            end = _start_of(shop, floor, job) + shop.time[floor.upcoming[job]]
            if end < first_end:
                first, first_end = job, end
    machine = shop.machine[floor.upcoming[first]]
    for job in range(len(floor.upcoming)):
        is_there = floor.upcoming[job] < shop.first[job + 1] and shop.machine[floor.upcoming[job]] == machine
        if is_there and (_start_of(shop, floor, job) < first_end or job == first):
            floor.candidates[count] = job
            count += 1
    return count


@kernel
def _pick(shop: FlatShop, floor: Floor, count: int, rule: int, key: Key, step: int) -> int:
    if rule == _RANDOM:
        return int(floor.candidates[below(key, 2 * step + 1, count)])
    best, least, least_tie = 0, _NEVER, 0
    for place in range(count):
        job, tie = floor.candidates[place], 0
        if rule == _EARLIEST:
            priority, tie = _start_of(shop, floor, job), shop.time[floor.upcoming[job]]
        elif rule == _MOST_WORK:
            priority = -shop.work_after[floor.upcoming[job]]
        else:
            priority = floor.job_free[job]
        if priority < least or (priority == least and tie < least_tie):
            best, least, least_tie = job, priority, tie
    return best
