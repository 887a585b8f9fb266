"""One unit of a study's work. It carries its problem, so a worker needs no shared files."""

import threading
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from rotanet import bundled
from rotanet.engine.slicing import whole
from rotanet.engine.wards.flat import share_arrays
from rotanet.errors import InputError
from rotanet.exact.optimum import find_optimum, known_optimum
from rotanet.files.loading import parse
from rotanet.problems.shops.shop import Shop
from rotanet.problems.strings import STRINGS, Bits
from rotanet.problems.wards.periods.weeks import first_week
from rotanet.problems.wards.ward import Ward
from rotanet.search.run import Run
from rotanet.search.settings import ENGINE_VERSION, Settings
from rotanet.study.outcome import Outcome, finish
from rotanet.study.sets import WardFiles

_reading = threading.Lock()


@dataclass(frozen=True)
class Task:
    ward: WardFiles
    settings: Settings
    time_limit: float
    carry: tuple[WardFiles, ...] = ()
    penalty: int | None = None  # What the result is scored at. None is the ward's own.
    wants_curve: bool = False
    engine: int = ENGINE_VERSION


class Done(NamedTuple):
    outcome: Outcome
    penalty: int  # What it was scored at. Only a ward has one.
    curve: list[float]


def perform(task: Task) -> Done:
    if task.engine != ENGINE_VERSION:
        raise InputError(f"A worker has engine {ENGINE_VERSION}, and the study needs {task.engine}.")
    problem = problem_of(task.ward)
    if isinstance(problem, Ward) and task.settings.method == "exact":
        ward = problem.with_penalty(task.settings.penalty)
        is_known = task.ward.is_bundled and ward.penalty == problem.penalty
        weeks = bundled.optimal_weeks()[task.ward.name] if is_known else None
        optimum = known_optimum(ward, weeks) if weeks else find_optimum(ward, task.time_limit)
        return Done(Outcome.of_optimum(optimum), ward.penalty, [])
    try:
        run = Run(problem, task.settings, carry=carried(task.carry))
    except InputError as error:
        raise InputError(f"{task.ward.name}: {error}") from None
    penalty = problem.with_penalty(task.penalty).penalty if isinstance(problem, Ward) else None
    finished = whole(finish(run, penalty))
    return Done(finished.outcome, penalty or 0, finished.curve if task.wants_curve else [])


def problem_of(files: WardFiles) -> Ward | Shop | Bits:
    """A longer period gives its first week."""
    with _reading:  # Otherwise every thread would read each new ward at once.
        return _read(files)


@lru_cache(maxsize=8)
def carried(sources: tuple[WardFiles, ...]) -> list[Ward | Shop]:
    problems = list(map(problem_of, sources))
    if any(isinstance(each, Bits) for each in problems):
        raise InputError("A network can be carried only between wards, or between job shops.")
    return [each for each in problems if not isinstance(each, Bits)]


@lru_cache(maxsize=8)
def _read(files: WardFiles) -> Ward | Shop | Bits:
    if files.is_bundled and files.name in STRINGS:
        return STRINGS[files.name]
    parsed = parse([files.file], files.case)
    return parsed.shop or share_arrays(first_week(parsed.result()))
