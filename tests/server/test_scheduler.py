import threading

import pytest

from rotanet_app.server.jobs import scheduler
from rotanet_app.server.jobs.scheduler import HEAD_START_SECONDS, Account, Scheduler, one_slice


@pytest.fixture
def held():
    """A scheduler whose one thread waits until the gate is opened."""
    queue, gate = Scheduler(1), threading.Event()
    queue.submit(one_slice(gate.wait), Account(-1))
    return queue, gate


def test_the_job_with_the_least_work_done_goes_next(held, monkeypatch):
    class Clock:
        now = 0.0
        perf_counter = classmethod(lambda cls: cls.now)

    def job(name, seconds_a_slice, slices):
        for _ in range(slices):
            Clock.now += seconds_a_slice
            order.append(name)
            yield

    (queue, gate), order = held, []
    monkeypatch.setattr(scheduler, "time", Clock)
    jobs = [queue.submit(job("H", 0.25, 3), Account()), queue.submit(job("l", 0.1, 4), Account())]
    gate.set()
    for each in jobs:
        each.result(60)
    assert "".join(order) == "HlllHlH"


def test_old_jobs_take_turns_however_far_apart_they_are(held):
    (queue, gate), order = held, []
    ages = {"a": 100 * HEAD_START_SECONDS, "b": HEAD_START_SECONDS}
    jobs = [queue.submit(map(order.append, name * 3), Account(age)) for name, age in ages.items()]
    gate.set()
    for each in jobs:
        each.result(60)
    assert "".join(order) == "ababab"


def test_a_cancelled_job_does_no_more_and_a_failed_one_harms_nobody(held):
    (queue, gate), done = held, []
    queue.submit(one_slice(lambda: done.append("cancelled")), Account()).cancel()
    failed = queue.submit(one_slice(lambda: 1 / 0), Account())
    last = queue.submit(one_slice(lambda: "answer"), Account())
    gate.set()
    assert (last.result(60), done) == ("answer", [])
    assert isinstance(failed.exception(60), ZeroDivisionError)
