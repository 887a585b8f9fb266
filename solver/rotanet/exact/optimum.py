"""The proven optimum. A large proof runs in a process of its own, since only that can be ended on time."""

import json
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from itertools import islice
from typing import Any, Literal, NamedTuple

import highspy
import numpy as np
import psutil

from rotanet.engine.wards.flat import flatten
from rotanet.errors import InputError
from rotanet.exact import highs
from rotanet.exact.highs import Findings, Programme
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.ward import Ward

_MOST_OPTIONS_IN_PROCESS = 20_000
_LEAST_BYTES_AN_OPTION = 700  # HiGHS was measured to need more than this.
_GRACE_SECONDS = 0.5  # For HiGHS to stop by itself, and so give its bound.

Obstacle = Literal["time", "size", "failure"]


class SolverError(InputError):
    """HiGHS gave no answer."""


@dataclass(frozen=True)
class Optimum:
    """The best roster that the solver found, and what it proved."""

    roster: Roster
    bound: int  # No roster has a lower fitness.
    coverable: bool | None  # Whether any roster covers all demand. None if that is not known.
    obstacle: Obstacle | None = None  # What left the optimum unproven, or `coverable` unknown.

    @property
    def proven(self) -> bool:
        return self.roster.fitness <= self.bound


class _Question(NamedTuple):
    programme: Programme
    deadline: float  # By `time.monotonic`.
    is_cover_enough: bool


def find_optimum(
    ward: Ward,
    time_limit: float = DEFAULT_TIME_LIMIT,
    stop: threading.Event | None = None,
    most_bytes: int | None = None,
) -> Optimum:
    """Minimise fitness, within the time limit in seconds or until `stop` is set.

    With `most_bytes`, even a small proof gets a process, which may use that much memory.
    """
    deadline = time.monotonic() + time_limit
    roster = cheapest = cheapest_roster(ward)
    found, obstacle = _ask(ward, deadline, False, stop or threading.Event(), most_bytes)
    if "picks" in found:
        weeks = (
            next(islice(nurse.patterns, pick, None))
            for nurse, pick in zip(ward.nurses, found["picks"], strict=True)
        )
        roster = min(Roster(ward, tuple(weeks)), cheapest, key=lambda each: each.fitness)
    bound = min(max(cheapest.cost, found.get("bound", 0)), roster.fitness)
    coverable = roster.shortfall == 0 or found.get("coverable")
    return Optimum(
        roster, bound, coverable, obstacle if bound < roster.fitness or coverable is None else None
    )


def can_cover(ward: Ward, time_limit: float, most_bytes: int | None = None) -> bool | None:
    """Whether any roster covers all demand. None if time or memory runs out first."""
    found, _ = _ask(ward, time.monotonic() + time_limit, True, threading.Event(), most_bytes)
    return found.get("coverable")


def known_optimum(ward: Ward, weeks: Sequence[str]) -> Optimum:
    """A bundled ward's stored roster, which was proven and covers all demand."""
    roster = Roster(ward, tuple(weeks))
    return Optimum(roster, roster.fitness, coverable=True)


def check_time_limit(seconds: float) -> None:
    if not seconds > 0:
        raise InputError(f"The time limit must be more than 0 seconds, not {seconds}.")


def cheapest_roster(ward: Ward) -> Roster:
    """Everyone's favourite week. No roster costs less."""
    return Roster(ward, tuple(min(n.patterns, key=n.patterns.__getitem__) for n in ward.nurses))


def integer_programme(ward: Ward) -> Programme:
    problem, _ = flatten(ward)
    slots, demand = problem.slots[problem.pattern], np.array(ward.demand_by_slot())
    return Programme(problem.start, problem.grade, problem.cost, slots, demand, int(ward.penalty))


def option_count(ward: Ward) -> int:
    """The patterns of all its nurses, which is the size of its proof."""
    return sum(len(nurse.patterns) for nurse in ward.nurses)


def is_too_large(ward: Ward, most_bytes: int) -> bool:
    """Whether a proof is sure to need more memory than that."""
    return option_count(ward) * _LEAST_BYTES_AN_OPTION > most_bytes


def _ask(
    ward: Ward, deadline: float, is_cover_enough: bool, stop: threading.Event, most_bytes: int | None
) -> tuple[Findings, Obstacle]:
    """What HiGHS found, and what to blame if that is not everything."""
    memory = most_bytes or psutil.virtual_memory().available * 3 // 4
    if is_too_large(ward, memory):
        return {}, "size"
    question = _Question(integer_programme(ward), deadline, is_cover_enough)
    if most_bytes is None and option_count(ward) <= _MOST_OPTIONS_IN_PROCESS:
        found = _ask_here(question, stop)
        if "failure" not in found:  # It fails if other code in this process gave HiGHS more threads.
            return found, "time"
    found, obstacle = _ask_apart(question, stop, memory)
    if "failure" in found:
        raise SolverError(f"The exact solver, HiGHS, failed: {found['failure']}.")
    return found, obstacle


def _ask_here(question: _Question, stop: threading.Event) -> Findings:
    """On a thread, because Ctrl-C goes to the main one, and HiGHS would swallow it there."""
    found, abandoned, pool = Findings(), threading.Event(), ThreadPoolExecutor(1, "highs")
    programme, deadline, is_cover_enough = question
    try:
        solving = pool.submit(
            highs.solve,
            programme,
            deadline - time.monotonic(),
            is_cover_enough,
            found.update,
            lambda: stop.is_set() or abandoned.is_set(),
        )
        pool.submit(highspy.Highs.resetThreadScheduler, False)  # Windows can hang without it.
        _wait_for(solving)
        solving.result()
        return found
    finally:
        abandoned.set()
        pool.shutdown(wait=False)


def _ask_apart(question: _Question, stop: threading.Event, most_bytes: int) -> tuple[Findings, Obstacle]:
    programme, deadline, is_cover_enough = question
    request = pickle.dumps((tuple(programme), time.time() + deadline - time.monotonic(), is_cover_enough))
    command = [sys.executable, "-P", highs.__file__, str(os.getpid()), str(most_bytes)]
    pipe, one_thread = subprocess.PIPE, os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    with (
        subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, env=one_thread) as process,
        ThreadPoolExecutor(1, "highs") as pool,
    ):
        talking = pool.submit(process.communicate, request)
        try:
            has_ended = _wait_for(
                talking, lambda: stop.is_set() or time.monotonic() > deadline + _GRACE_SECONDS
            )
        finally:
            process.kill()
        output, complaints = talking.result()
    found = Findings()
    for line in output.split(b"\n")[:-1]:  # The last may have been cut short.
        found.update(json.loads(line))
    if has_ended and process.returncode not in (0, highs.OUT_OF_MEMORY):
        cause = "".join(complaints.decode(errors="replace").splitlines()[-1:])
        found["failure"] = cause or f"its process ended with status {process.returncode}"
    return found, "size" if process.returncode == highs.OUT_OF_MEMORY else "time"


def _wait_for(work: Future[Any], should_give_up: Callable[[], bool] = lambda: False) -> bool:
    """Whether it ended. On Windows an endless wait would be deaf to Ctrl-C."""
    while not (work.done() or should_give_up()):
        wait([work], 0.05)
    return work.done()
