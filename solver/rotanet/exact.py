"""The proven optimum, from the integer programme of §1.2, with HiGHS."""

import math
import threading
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import highspy
import numpy as np
from numpy.typing import NDArray

from rotanet.errors import InputError
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.roster import Roster
from rotanet.ward import Ward
from rotanet.week import DAYS, slots_of


@dataclass(frozen=True)
class Optimum:
    """The best roster that the solver found, and what it proved."""

    roster: Roster
    bound: int  # No roster has a lower fitness.
    coverable: bool | None  # Whether any roster covers all demand. None if time ran out first.

    @property
    def proven(self) -> bool:
        return self.roster.fitness <= self.bound


def find_optimum(
    ward: Ward, time_limit: float = DEFAULT_TIME_LIMIT, stop: threading.Event | None = None
) -> Optimum:
    """Minimise fitness, within the time limit in seconds or until `stop` is set."""
    deadline = time.monotonic() + time_limit
    programme = _Programme(ward, stop or threading.Event())
    cheapest = cheapest_roster(ward)

    programme.solve(deadline)
    found = programme.roster()
    roster = found if found and found.fitness <= cheapest.fitness else cheapest
    bound = min(max(cheapest.cost, programme.bound()), roster.fitness)
    return Optimum(roster, bound, roster.shortfall == 0 or programme.can_cover(deadline))


def can_cover(ward: Ward, time_limit: float) -> bool | None:
    """Whether any roster covers all demand. None if time runs out first."""
    return _Programme(ward, threading.Event()).can_cover(time.monotonic() + time_limit)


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


class _Programme:
    """A column for each x(i,j), then one for the shortage of each slot and grade."""

    def __init__(self, ward: Ward, stop: threading.Event) -> None:
        self._ward = ward
        self._choices = sum(len(nurse.patterns) for nurse in ward.nurses)
        self._highs = highspy.Highs()
        self._highs.silent()
        self._highs.setOptionValue("threads", 1)
        self._highs.setOptionValue("mip_rel_gap", 0.0)
        self._abandoned = abandoned = threading.Event()
        self._highs.cbMipInterrupt.subscribe(
            lambda event: event.interrupt(stop.is_set() or abandoned.is_set())
        )
        self._highs.passModel(integer_programme(ward))

    def solve(self, deadline: float) -> None:
        self._highs.setOptionValue("time_limit", max(0.0, deadline - time.monotonic()))
        if threading.current_thread() is threading.main_thread():
            self._run_aside()
        else:
            self._highs.run()

    def _run_aside(self) -> None:
        """Ctrl-C goes to the main thread, and HiGHS would swallow it there."""
        pool = ThreadPoolExecutor(1, "highs")
        try:
            running = pool.submit(self._highs.run)
            pool.submit(highspy.Highs.resetThreadScheduler, False)  # Windows can hang without it.
            while not running.done():
                wait([running], 0.1)  # On Windows an endless wait is deaf to Ctrl-C.
            running.result()
        except KeyboardInterrupt:
            self._abandoned.set()
            raise
        finally:
            pool.shutdown(wait=False)

    def roster(self) -> Roster | None:
        if self._highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            return None
        chosen = np.flatnonzero(np.array(self._highs.getSolution().col_value[: self._choices]) > 0.5)
        weeks = [week for nurse in self._ward.nurses for week in nurse.patterns]
        return Roster(self._ward, tuple(weeks[column] for column in chosen))

    def bound(self) -> int:
        """Fitness is a whole number, so the solver's bound rounds up."""
        info = self._highs.getInfo()
        return (
            math.ceil(info.mip_dual_bound - 1e-4) if info.valid and math.isfinite(info.mip_dual_bound) else 0
        )

    def can_cover(self, deadline: float) -> bool | None:
        """Ask the same programme with costs ignored and shortage forbidden."""
        columns = np.arange(self._highs.getNumCol(), dtype=np.int32)
        shortages = columns[self._choices :]
        zeros = np.zeros(len(columns))
        self._highs.changeColsCost(len(columns), columns, zeros)
        self._highs.changeColsBounds(len(shortages), shortages, zeros[shortages], zeros[shortages])
        self.solve(deadline)
        if self._highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
            return False
        roster = self.roster()
        return True if roster and roster.shortfall == 0 else None


def integer_programme(ward: Ward) -> highspy.HighsLp:
    choices = sum(len(nurse.patterns) for nurse in ward.nurses)
    nurses, demand = len(ward.nurses), np.ravel(ward.demand_by_slot()).tolist()
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = choices + len(demand), nurses + len(demand)
    costs = [cost for nurse in ward.nurses for cost in nurse.patterns.values()]
    model.col_cost_ = np.array(costs + [ward.penalty] * len(demand), float)  # equation 13
    model.col_lower_ = np.zeros(model.num_col_)
    model.col_upper_ = np.array([1] * choices + demand, float)
    model.integrality_ = [highspy.HighsVarType.kInteger] * model.num_col_
    model.row_lower_ = np.array([1] * nurses + demand, float)  # equations 2 and 4
    model.row_upper_ = np.array([1] * nurses + [highspy.kHighsInf] * len(demand), float)
    model.a_matrix_.start_, rows = _rows_by_column(ward, len(demand))
    model.a_matrix_.index_, model.a_matrix_.value_ = rows, np.ones(len(rows))
    return model


def _rows_by_column(ward: Ward, shortages: int) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    nurses, slot_count = len(ward.nurses), len(DAYS) * len(ward.shifts)
    cover_rows: dict[tuple[str, int], list[int]] = {}
    starts, rows = [0], []
    for i, nurse in enumerate(ward.nurses):
        for week in nurse.patterns:
            if (week, nurse.grade) not in cover_rows:
                slots, grades = slots_of(week, ward.shifts), range(nurse.grade - 1, ward.grades)
                cover_rows[week, nurse.grade] = [nurses + s * slot_count + k for s in grades for k in slots]
            rows += [i, *cover_rows[week, nurse.grade]]
            starts.append(len(rows))
    for shortage in range(shortages):
        rows.append(nurses + shortage)
        starts.append(len(rows))
    return np.array(starts, np.int32), np.array(rows, np.int32)
