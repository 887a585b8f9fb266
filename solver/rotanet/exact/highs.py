"""The integer programme of §1.2, solved by HiGHS.

Run as a script, it reads a programme from standard input and prints what it finds, a line of JSON at a time.
So it imports nothing of Rotanet's.
"""

import json
import math
import os
import pickle
import sys
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypedDict

import highspy
import numpy as np
from highspy import HighsModelStatus, HighsStatus
from numpy.typing import NDArray

OUT_OF_MEMORY = 3  # The script's exit status.
_SOUND_ENDINGS = (HighsModelStatus.kOptimal, HighsModelStatus.kTimeLimit, HighsModelStatus.kInterrupt)

# The relaxation is nearly always tight, so work before or beside it costs more than it saves.
_OPTIONS: dict[str, bool | float | str] = {
    "threads": 1,
    "mip_rel_gap": 0.0,
    "presolve": "off",
    "mip_detect_symmetry": False,
    "mip_find_analytic_centre": False,
    "mip_heuristic_run_root_reduced_cost": False,
}
# With no costs to guide the relaxation, these are the quickest way to a roster. With costs, they only delay.
_HEURISTICS_FOR_COVER = (
    "mip_heuristic_run_feasibility_jump",
    "mip_heuristic_run_rins",
    "mip_heuristic_run_rens",
)


class Programme(NamedTuple):
    """An option is one pattern of one nurse, as in `engine.wards.flat.FlatWard`."""

    start: NDArray[Any]  # (nurses + 1,)
    grade: NDArray[Any]  # (nurses,)
    cost: NDArray[Any]  # (options,)
    slots: NDArray[Any]  # (options, 7) a day off has the slot past the last
    demand: NDArray[Any]  # (grades, slots)
    penalty: int


class Findings(TypedDict, total=False):
    picks: list[int]  # A place in each nurse's list of patterns.
    bound: int
    coverable: bool
    failure: str


def solve(
    programme: Programme,
    seconds: float,
    is_cover_enough: bool,
    report: Callable[[Findings], None],
    should_stop: Callable[[], bool] = lambda: False,
) -> None:
    """Find the optimum, unless cover is enough. Then, if need be, ask whether any roster covers demand."""
    deadline, options, highs = time.monotonic() + seconds, len(programme.cost), new_solver()

    def report_roster(solution: Any) -> None:
        chosen = np.flatnonzero(np.asarray(solution)[:options] > 0.5)
        report({"picks": (chosen - programme.start[:-1]).tolist()})

    def report_bound(bound: float) -> None:
        if math.isfinite(bound):
            report({"bound": math.ceil(bound - 1e-4)})  # Fitness is a whole number.

    def run(*other_endings: HighsModelStatus) -> bool:
        """Whether it found a roster."""
        highs.setOptionValue("time_limit", max(0.0, deadline - time.monotonic()))
        status, ending = highs.run(), highs.getModelStatus()
        if ending == HighsModelStatus.kMemoryLimit:
            raise MemoryError
        if status == HighsStatus.kError or ending not in (*_SOUND_ENDINGS, *other_endings):
            report({"failure": f"it ended with the status {highs.modelStatusToString(ending)!r}"})
            return False
        return bool(highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible)

    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(should_stop()))
    if pass_programme(highs, programme) == HighsStatus.kError:
        return report({"failure": "it refused the integer programme"})
    if not is_cover_enough:
        # Reported as they come, since this process may be ended at any moment.
        highs.cbMipImprovingSolution.subscribe(lambda event: report_roster(event.data_out.mip_solution))
        found = run()
        highs.cbMipImprovingSolution.clear()
        if highs.getInfo().valid:
            report_bound(highs.getInfo().mip_dual_bound)
        if found:
            report_roster(solution := highs.getSolution().col_value)
            if max(solution[options:]) < 0.5:
                return report({"coverable": True})
    columns = np.arange(highs.getNumCol(), dtype=np.int32)
    shortages, zeros = columns[options:], np.zeros(len(columns))
    highs.changeColsCost(len(columns), columns, zeros)
    highs.changeColsBounds(len(shortages), shortages, zeros[shortages], zeros[shortages])
    for heuristic in _HEURISTICS_FOR_COVER:
        highs.setOptionValue(heuristic, True)
    impossible = (HighsModelStatus.kInfeasible, HighsModelStatus.kUnboundedOrInfeasible)
    if (found := run(*impossible)) or highs.getModelStatus() in impossible:
        report({"coverable": found})
    return None


def new_solver() -> highspy.Highs:
    """At the quickest settings found for an optimum."""
    highs = highspy.Highs()
    highs.silent()
    for option, value in (_OPTIONS | dict.fromkeys(_HEURISTICS_FOR_COVER, False)).items():
        highs.setOptionValue(option, value)
    return highs


def pass_programme(highs: highspy.Highs, programme: Programme) -> HighsStatus:
    """A column for each x(i,j), then one for the shortage of each grade and slot."""
    nurses, demand = len(programme.grade), programme.demand.ravel().astype(float)
    sizes, rows = (np.concatenate(parts) for parts in zip(*_columns(programme), strict=True))
    columns = len(sizes)
    status: HighsStatus = highs.passModel(
        columns,
        nurses + len(demand),
        len(rows),
        int(highspy.MatrixFormat.kColwise),
        int(highspy.ObjSense.kMinimize),
        0.0,
        np.r_[programme.cost, np.full(len(demand), float(programme.penalty))],  # equation 13
        np.zeros(columns),
        np.r_[np.ones(len(programme.cost)), demand],
        np.r_[np.ones(nurses), demand],  # equations 2 and 4
        np.r_[np.ones(nurses), np.full(len(demand), highspy.kHighsInf)],
        (np.cumsum(sizes) - sizes).astype(np.int32),
        rows.astype(np.int32),
        np.ones(len(rows)),
        np.full(columns, int(highspy.HighsVarType.kInteger), np.int32),
    )
    return status


def _columns(programme: Programme) -> Iterator[tuple[NDArray[Any], NDArray[Any]]]:
    """For some columns at a time: how many rows each is in, and those rows."""
    nurses, (grades, slot_count) = len(programme.grade), programme.demand.shape
    for i, grade in enumerate(programme.grade):
        slots = np.sort(programme.slots[programme.start[i] : programme.start[i + 1]]).astype(np.int32)
        cover = [
            np.where(slots < slot_count, nurses + s * slot_count + slots, -1) for s in range(grade, grades)
        ]
        rows = np.hstack([np.full((len(slots), 1), i, np.int32), *cover])
        yield (rows >= 0).sum(axis=1), rows[rows >= 0]
    yield np.ones(grades * slot_count, int), np.arange(nurses, nurses + grades * slot_count, dtype=np.int32)


def _keep_watch(parent: int, most_bytes: int) -> None:
    """End this process if it grows too large, or if nobody is left to read its answer."""
    import psutil

    try:
        own, waiting = psutil.Process(), psutil.Process(parent)
        while own.memory_info().rss <= most_bytes and waiting.is_running():
            time.sleep(0.02)
    finally:
        os._exit(OUT_OF_MEMORY)


def _main(parent: int, most_bytes: int) -> None:
    threading.Thread(target=_keep_watch, args=(parent, most_bytes), daemon=True).start()
    fields, deadline, is_cover_enough = pickle.load(sys.stdin.buffer)
    try:
        seconds = deadline - time.time()
        solve(Programme(*fields), seconds, is_cover_enough, lambda each: print(json.dumps(each), flush=True))
    except MemoryError:
        os._exit(OUT_OF_MEMORY)


if __name__ == "__main__":
    _main(*map(int, sys.argv[1:]))
