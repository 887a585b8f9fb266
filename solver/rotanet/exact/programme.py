"""A small way to state an integer programme, and to give it to HiGHS."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import highspy
import numpy as np
from numpy.typing import NDArray

from rotanet.exact.highs import new_solver

_HEURISTICS = ("feasibility_jump", "rins", "rens")


@dataclass(slots=True)
class Linear:
    """A sum of variables, each with its factor, and a constant."""

    factors: dict[int, float] = field(default_factory=dict)
    constant: float = 0

    def __add__(self, other: "Linear") -> "Linear":
        return total([self, other])

    def __sub__(self, other: "Linear") -> "Linear":
        return self + other * -1

    def __mul__(self, factor: float) -> "Linear":
        return Linear({column: own * factor for column, own in self.factors.items()}, self.constant * factor)

    def value(self, values: Sequence[float] | NDArray[np.float64]) -> float:
        return self.constant + sum(values[column] * factor for column, factor in self.factors.items())


def total(parts: Iterable[Linear]) -> Linear:
    whole = Linear()
    for part in parts:
        whole.constant += part.constant
        for column, factor in part.factors.items():
            whole.factors[column] = whole.factors.get(column, 0) + factor
    return whole


class Programme:
    """highspy's own expressions take seconds to state a programme that this states in a tenth of one."""

    def __init__(self) -> None:
        self._start: list[float] = []  # What each variable is in the solution that is to be bettered.
        self._most: list[float] = []
        self._is_whole: list[bool] = []
        self._rows: list[tuple[Linear, float]] = []
        self._costs: list[float] = []

    def variable(self, most: float = 1, start: float = 0, is_whole: bool = True) -> Linear:
        self._start.append(start)
        self._most.append(most)
        self._costs.append(0)
        self._is_whole.append(is_whole)
        return Linear({len(self._most) - 1: 1})

    def require(self, amount: Linear, most: float) -> None:
        if amount.factors:
            self._rows.append((amount, most - amount.constant))

    def add_cost(self, amount: Linear, price: float) -> None:
        for column, factor in amount.factors.items():
            self._costs[column] += factor * price

    def any_of(self, things: Sequence[Linear]) -> Linear:
        """At least 1 if any of them is 1."""
        start = max(each.value(self._start) for each in things)
        if not any(each.factors for each in things):
            return Linear(constant=start)
        either = self.variable(start=start)
        for each in things:
            self.require(each - either, 0)
        return either

    def excess(self, amount: Linear, price: float) -> None:
        """Charges for whatever the amount is above 0."""
        above = self.variable(np.inf, max(0, amount.value(self._start)), is_whole=False)
        self.require(amount - above, 0)
        self.add_cost(above, price)

    def forbid(self, things: Sequence[Linear], price: float | None = None) -> None:
        """They may not all be 1, unless they are at the start. With a price, they may at that cost."""
        too_many = total(things) - Linear(constant=len(things) - 1)
        is_possible = too_many.factors and all(each.factors or each.constant for each in things)
        if not is_possible or self.at_start(too_many) > 0:
            return
        if price:
            self.excess(too_many, price)
        else:
            self.require(too_many, 0)

    def at_start(self, amount: Linear) -> float:
        return amount.value(self._start)

    def solve(self, tolerance: float, nodes: int, seconds: float) -> tuple[NDArray[np.float64], bool]:
        """The best values found, and whether they are proven to be within the tolerance of the best. The
        limit on nodes keeps the answer from depending on speed, and the seconds are a last resort."""
        highs, start = self._solver(), np.array(self._start, float)
        options: dict[str, float | str] = {
            "mip_abs_gap": tolerance,
            "mip_max_nodes": nodes,
            "time_limit": float(seconds),
            "presolve": "on",
        }
        for option, value in (options | {f"mip_heuristic_run_{each}": True for each in _HEURISTICS}).items():
            highs.setOptionValue(option, value)
        columns = np.arange(len(start), dtype=np.int32)
        highs.changeColsCost(len(start), columns, np.array(self._costs, float))
        highs.setSolution(len(start), columns, start)
        highs.run()
        is_found = highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
        best = np.array(highs.getSolution().col_value) if is_found else start
        return best, highs.getModelStatus() == highspy.HighsModelStatus.kOptimal

    def _solver(self) -> highspy.Highs:
        highs, count = new_solver(), len(self._most)
        highs.addVars(count, np.zeros(count), np.array(self._most, float))
        highs.changeColsIntegrality(
            count, np.arange(count, dtype=np.int32), np.array(self._is_whole, np.uint8)
        )
        sizes = [len(amount.factors) for amount, _ in self._rows]
        highs.addRows(
            len(sizes),
            np.full(len(sizes), -np.inf),
            np.array([most for _, most in self._rows], float),
            sum(sizes),
            np.cumsum([0, *sizes[:-1]], dtype=np.int32),
            np.array([column for amount, _ in self._rows for column in amount.factors], np.int32),
            np.array([factor for amount, _ in self._rows for factor in amount.factors.values()], float),
        )
        return highs
