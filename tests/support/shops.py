"""Shops for tests, and a checker of schedules that shares no code with Rotanet."""

from functools import cache
from itertools import combinations


def makespan_of(jobs, starts):
    """Fails unless the shop could keep to those start times."""
    spans = []
    for job, own in zip(jobs, starts, strict=True):
        ready = 0
        for (machine, time), start in zip(job, own, strict=True):
            assert type(start) is int
            assert start >= ready, "An operation starts before its job is ready."
            ready = start + time
            spans.append((machine, start, ready))
    for (one, start, end), (other, later_start, later_end) in combinations(spans, 2):
        assert one != other or end <= later_start or later_end <= start, "A machine does two things at once."
    return max(end for _, _, end in spans)


def least_makespan(jobs):
    """By trying every order in which the operations could be started."""

    @cache
    def least(done, job_free, machine_free):
        ends = []
        for j, job in enumerate(jobs):
            for machine, time in job[done[j] : done[j] + 1]:
                end = max(job_free[j], machine_free[machine]) + time
                ends.append(
                    least(put(done, j, done[j] + 1), put(job_free, j, end), put(machine_free, machine, end))
                )
        return min(ends, default=max(job_free))

    def put(values, place, value):
        return (*values[:place], value, *values[place + 1 :])

    machines = 1 + max(machine for job in jobs for machine, _ in job)
    return least((0,) * len(jobs), (0,) * len(jobs), (0,) * machines)


def odd_jobs(random, most_jobs=6, most_operations=5):
    """Jobs that skip machines and come back to them, with many ties and times of zero."""
    machines, longest = random.randint(1, 4), random.choice([1, 3, 20, 10**9])
    return [
        [
            (random.randrange(machines), random.randint(0, longest))
            for _ in range(random.randint(1, most_operations))
        ]
        for _ in range(random.randint(1, most_jobs))
    ]
