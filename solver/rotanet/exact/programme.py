"""A small way to state an integer programme whose aims come one after another, and to give it to HiGHS."""

import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import highspy
import numpy as np
from numpy.typing import NDArray

from rotanet.exact.highs import new_solver

_TOLERANCE = 1e-6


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
        self._aims: dict[int, dict[int, float]] = {}

    def variable(self, most: float = 1, start: float = 0, is_whole: bool = True) -> Linear:
        self._start.append(start)
        self._most.append(most)
        self._is_whole.append(is_whole)
        return Linear({len(self._most) - 1: 1})

    def require(self, amount: Linear, most: float) -> None:
        if amount.factors:
            self._rows.append((amount, most - amount.constant))

    def add_cost(self, aim: int, amount: Linear, price: float) -> None:
        """Aims with lower numbers come first."""
        costs = self._aims.setdefault(aim, {})
        for column, factor in amount.factors.items() if price else ():
            costs[column] = costs.get(column, 0) + factor * price

    def any_of(self, things: Sequence[Linear]) -> Linear:
        """At least 1 if any of them is 1."""
        start = max(each.value(self._start) for each in things)
        if not any(each.factors for each in things):
            return Linear(constant=start)
        either = self.variable(start=start)
        for each in things:
            self.require(each - either, 0)
        return either

    def forbid(self, things: Sequence[Linear], cost: tuple[int, float] | None = None) -> None:
        """They may not all be 1, unless they are at the start. With an aim and a price, they may at a cost."""
        together = total(things)
        if all(each.factors or each.constant for each in things) and together.value(self._start) < len(
            things
        ):
            if cost and together.factors:
                together -= (excess := self.variable(is_whole=False))
                self.add_cost(cost[0], excess, cost[1])
            self.require(together, len(things) - 1)

    def solve(self, seconds: float) -> tuple[NDArray[np.float64], bool]:
        """The best values found in that time, and whether they are proven best."""
        deadline, highs, best = time.monotonic() + seconds, self._solver(), np.array(self._start, float)
        columns, is_proven, has_solved = np.arange(len(best), dtype=np.int32), True, False
        for _, aim in sorted(self._aims.items()):
            if not aim:
                continue
            costs = np.zeros(len(best))
            costs[list(aim)] = list(aim.values())
            if not has_solved or costs @ best > _TOLERANCE or costs.min() < 0:
                highs.changeColsCost(len(best), columns, costs)
                highs.setOptionValue("time_limit", max(0.0, deadline - time.monotonic()))
                if has_solved:
                    highs.setSolution(len(best), columns, best)
                highs.run()
                is_proven &= highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
                if highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
                    return best, False
                if not (is_proven or has_solved):
                    return best, False  # What time allowed may be worse than the start.
                best, has_solved = np.array(highs.getSolution().col_value), True
            places = np.flatnonzero(costs).astype(np.int32)
            highs.addRow(-np.inf, float(costs @ best) + 0.5, len(places), places, costs[places])
        return best, is_proven

    def _solver(self) -> highspy.Highs:
        highs, count = new_solver(), len(self._most)
        highs.setOptionValue("presolve", "on")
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
