"""The least makespan of a job shop, by HiGHS on Manne's disjunctive model."""

import heapq
import math
import threading
import time
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import accumulate, combinations, pairwise

import highspy
import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.population import Draft
from rotanet.eda.stream import keys_of, spins_of
from rotanet.engine.shops import builder
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.problems.shops.rules import RULES
from rotanet.problems.shops.schedule import Schedule
from rotanet.problems.shops.shop import Shop

MOST_PAIRS = (
    5_000  # of operations that share a machine. Past this, HiGHS gains nothing and overruns its time.
)
LONGEST_MAKESPAN = 1_000_000  # Past this, its tolerances are wider than a unit of time.
_MOST_STRINGS, _MOST_WORK = 1_000, 20_000_000  # for the first schedule. A string's work is jobs times steps.
_GRACE_SECONDS = 0.5  # For HiGHS to stop by itself, and so give its bound.


def find_shop_optimum(
    shop: Shop, time_limit: float = DEFAULT_TIME_LIMIT, stop: threading.Event | None = None
) -> tuple[Schedule, int]:
    """The best schedule found within the time limit in seconds, and a makespan that none can beat.

    The schedule is proven optimal if the two agree. A shop that is too large for the model gets a
    dispatched schedule and its own `lower_bound` at once.
    """
    deadline = time.monotonic() + time_limit
    first = best_of_random_strings(shop, min(_MOST_STRINGS, _MOST_WORK // (len(shop.jobs) * shop.steps)))
    pairs = sum(math.comb(len(bookings), 2) for bookings in first.bookings)
    if first.fitness == shop.lower_bound or pairs > MOST_PAIRS or first.fitness > LONGEST_MAKESPAN:
        return first, shop.lower_bound
    found, bound = _solve(_model(first), deadline, stop or threading.Event())
    best = min(
        [*(_left_shifted(shop, starts) for starts in found[-1:]), first], key=lambda each: each.fitness
    )
    return best, min(max(bound, shop.lower_bound), best.fitness)


def best_of_random_strings(shop: Shop, count: int) -> Schedule:
    keys = keys_of(0, 0, index := np.arange(count))
    strings = (spins_of(keys, shop.steps) * len(RULES)).astype(np.int64)
    built = builder(shop)(Draft(0, index, keys, strings, None))
    return Schedule.from_row(shop, built.solutions[built.costs.argmin()])


def _model(known: Schedule) -> highspy.Highs:
    """A column for each operation's start, one for the makespan, and one for the order of each pair of
    operations on a machine. The known schedule limits every start, and is HiGHS's first solution."""
    shop, highs, values = known.shop, highspy.Highs(), list[int]()
    highs.silent()

    def column(least: int, most: int, value: int, is_whole: bool = True) -> int:
        highs.addVar(least, most)
        highs.changeColIntegrality(len(values), highspy.HighsVarType(is_whole))
        values.append(value)
        return len(values) - 1

    def at_least(least: int, terms: dict[int, int]) -> None:
        columns, factors = np.array(list(terms), np.int32), np.array(list(terms.values()), float)
        highs.addRow(least, highspy.kHighsInf, len(terms), columns, factors)

    machines, times = zip(*(operation for job in shop.jobs for operation in job), strict=True)
    earliest, latest = [], []
    for job in shop.jobs:
        *heads, length = accumulate((each for _, each in job), initial=0)
        earliest += heads
        latest += [known.fitness - length + head for head in heads]
    for least, most, start in zip(earliest, latest, np.concatenate(known.starts), strict=True):
        column(least, most, start, is_whole=False)
    makespan = column(shop.lower_bound, known.fitness, known.fitness)
    highs.changeColCost(makespan, 1)

    for first, end in pairwise(accumulate(map(len, shop.jobs), initial=0)):
        for a, b in pairwise([*range(first, end), makespan]):
            at_least(times[a], {b: 1, a: -1})
    for machine in set(machines):
        for a, b in combinations([place for place, each in enumerate(machines) if each == machine], 2):
            a_leads = column(0, 1, values[a] + times[a] <= values[b])
            # Each slack is just enough to switch its row off when the other operation leads.
            slack_a, slack_b = (max(0, latest[x] + times[x] - earliest[y]) for x, y in ((a, b), (b, a)))
            at_least(times[a] - slack_a, {b: 1, a: -1, a_leads: -slack_a})
            at_least(times[b], {a: 1, b: -1, a_leads: slack_b})
    highs.setSolution(len(values), np.arange(len(values), dtype=np.int32), np.array(values, float))
    return highs


def _solve(highs: highspy.Highs, deadline: float, stop: threading.Event) -> tuple[list[Array], int]:
    """Ever better solutions, and a bound. On a thread, because HiGHS would swallow Ctrl-C on the main one."""
    found, abandoned, pool = list[Array](), threading.Event(), ThreadPoolExecutor(1, "highs")
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("time_limit", max(0.0, deadline - time.monotonic()))
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(stop.is_set() or abandoned.is_set()))
    highs.cbMipImprovingSolution.subscribe(lambda event: found.append(np.array(event.data_out.mip_solution)))
    try:
        solving = pool.submit(highs.run)
        pool.submit(highspy.Highs.resetThreadScheduler, False)  # Windows can hang without it.
        while not solving.done() and time.monotonic() < deadline + _GRACE_SECONDS:
            wait([solving], 0.05)
        if not solving.done() or solving.result() == highspy.HighsStatus.kError:
            return list(found), 0
    finally:
        abandoned.set()
        pool.shutdown(wait=False)
    if (info := highs.getInfo()).primal_solution_status == highspy.kSolutionStatusFeasible:
        found.append(np.array(highs.getSolution().col_value))
    return found, math.ceil(info.mip_dual_bound - 1e-4) if math.isfinite(info.mip_dual_bound) else 0


def _left_shifted(shop: Shop, solution: Array) -> Schedule:
    """Only the order is taken from HiGHS, whose times are exact only to within its tolerance."""
    rough = Schedule.from_row(shop, np.rint(solution))
    queues = [
        [
            (start, duration, job, machine)
            for start, (machine, duration) in zip(starts, shop.jobs[job], strict=True)
        ]
        for job, starts in enumerate(rough.starts)
    ]
    starts: list[list[int]] = [[] for _ in shop.jobs]
    job_free, machine_free = [0] * len(shop.jobs), [0] * shop.machines
    for _, duration, job, machine in heapq.merge(*queues):
        starts[job].append(start := max(job_free[job], machine_free[machine]))
        job_free[job] = machine_free[machine] = start + duration
    return Schedule(shop, tuple(map(tuple, starts)))
