"""One unit of a study's work. It carries its ward, so a worker needs no shared files."""

import threading
from dataclasses import dataclass
from functools import lru_cache

from rotanet import bundled
from rotanet.engine.slicing import whole
from rotanet.engine.wards.flat import share_arrays
from rotanet.errors import InputError
from rotanet.exact.optimum import find_optimum, known_optimum
from rotanet.files.loading import parse_ward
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
    engine: int = ENGINE_VERSION


def perform(task: Task) -> tuple[Outcome, int]:
    """The outcome, and the penalty that it was found with."""
    if task.engine != ENGINE_VERSION:
        raise InputError(f"A worker has engine {ENGINE_VERSION}, and the study needs {task.engine}.")
    ward = ward_of(task.ward, task.settings.penalty)
    if task.settings.method == "exact":
        is_known = task.ward.is_bundled and ward.penalty == ward_of(task.ward, None).penalty
        weeks = bundled.optimal_weeks()[task.ward.name] if is_known else None
        optimum = known_optimum(ward, weeks) if weeks else find_optimum(ward, task.time_limit)
        return Outcome.of_optimum(optimum), ward.penalty
    try:
        run = Run(ward, task.settings)
    except InputError as error:
        raise InputError(f"{task.ward.name}: {error}") from None
    return whole(finish(run)).outcome, ward.penalty


def ward_of(files: WardFiles, penalty: int | None) -> Ward:
    with _reading:  # Otherwise every thread would read each new ward at once.
        return _read(files, penalty)


@lru_cache(maxsize=8)
def _read(files: WardFiles, penalty: int | None) -> Ward:
    return share_arrays(parse_ward(files.file, files.case).with_penalty(penalty))
