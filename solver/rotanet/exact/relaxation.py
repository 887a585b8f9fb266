"""The roster's linear relaxation, in which a nurse may work shares of several patterns.

It is solved by the dual simplex method, with the basis's inverse kept in full. The rows are one for each
nurse, then one for each grade and slot. The columns are the options, then each cover row's surplus, then its
shortage. All sums are in a fixed order, so every machine gets the same result.
"""

from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import FlatWard
from rotanet.problems.wards.ward import Ward

NUDGES = 0.01  # The most that nudging adds to a roster's cost.
_TINY = 1e-7
_LEAST_PIVOT = 1e-6
_ROUNDING = 1e-12  # More than the relative error of the longest sum.


class Relaxation(NamedTuple):
    nurse: Array  # (options,)
    cells: Array  # (options, 7) the places of `by_cell` that it works
    costs: Array  # (columns,) each nudged a little, since ties can make the method go round in circles
    wanted: Array  # (rows,) the right-hand side
    order: Array  # (options,) those still allowed, then the others, the last to be ruled out first
    allowed: Array  # (1,) how many are
    is_out: Array  # (columns,)
    basis: Array  # (rows,)
    is_basic: Array  # (columns,)
    inverse: Array  # (rows, rows)
    norms: Array  # (rows,) of the inverse's rows, squared
    values: Array  # (rows,) of the basic columns
    prices: Array  # (rows,) the dual values
    reduced: Array  # (columns,) reduced costs
    along: Array  # (columns,) a row of the tableau
    down: Array  # (rows,) a column of the tableau
    by_cell: Array  # (grades * (slots + 1),) a weight for each slot, summed over the grades that one covers
    least: Array  # (nurses,) each nurse's least priced cost


def new_relaxation(ward: Ward, problem: FlatWard, seed: int) -> Relaxation:
    demand, nurses, options = np.array(ward.demand_by_slot()), len(problem.grade), len(problem.cost)
    nurse = np.repeat(np.arange(nurses, dtype=np.uint16), np.diff(problem.start))
    rows, columns = nurses + demand.size, options + 2 * demand.size
    scattered = (np.arange(options, dtype=np.uint64) + np.uint64(seed)) ** np.uint64(3) % np.uint64(65_521)
    costs = problem.cost + scattered * (NUDGES / nurses / 65_521)
    first_cell = (problem.grade * (problem.slot_count + 1)).astype(np.uint16)
    return Relaxation(
        nurse=nurse,
        cells=problem.slots[problem.pattern] + first_cell[nurse, None],
        costs=np.r_[costs, np.zeros(demand.size), np.full(demand.size, float(problem.penalty))],
        wanted=np.r_[np.ones(nurses), demand.ravel()],
        order=np.arange(options, dtype=np.uint32),
        allowed=np.array([options], np.int64),
        is_out=np.zeros(columns, np.uint8),
        basis=np.zeros(rows, np.int32),
        is_basic=np.zeros(columns, np.uint8),
        inverse=np.zeros((rows, rows)),
        norms=np.zeros(rows),
        values=np.zeros(rows),
        prices=np.zeros(rows),
        reduced=np.zeros(columns),
        along=np.zeros(columns),
        down=np.zeros(rows),
        by_cell=np.zeros(demand.size + len(demand)),
        least=np.zeros(nurses),
    )


@kernel
def start_afresh(problem: FlatWard, lp: Relaxation, basis: Array) -> None:
    """Take one option of each nurse from that basis, and every surplus. This clears all rounding errors."""
    nurses, options, slots = len(lp.least), len(lp.nurse), problem.slot_count
    for row in range(len(basis)):
        lp.is_basic[lp.basis[row]] = 0
        lp.basis[row] = options + row - nurses
    for column in basis:
        if column < options:
            lp.basis[lp.nurse[column]] = column
    for row in range(len(basis)):
        lp.is_basic[lp.basis[row]] = 1
        for other in range(len(basis)):
            lp.inverse[row, other] = 0.0
        lp.inverse[row, row] = 1.0 if row < nurses else -1.0
        lp.norms[row], lp.values[row] = 1.0, lp.inverse[row, row] * lp.wanted[row]
    for i in range(nurses):
        for slot in problem.slots[problem.pattern[lp.basis[i]]]:
            if slot < slots:
                for row in range(nurses + problem.grade[i] * slots + slot, len(basis), slots):
                    lp.inverse[row, i] = 1.0
                    lp.norms[row] += 1.0
                    lp.values[row] += 1.0


@kernel
def find_column(problem: FlatWard, lp: Relaxation, column: int) -> None:
    """Put that column of the tableau in `down`."""
    nurses, options, slots, rows = len(lp.least), len(lp.nurse), problem.slot_count, len(lp.basis)
    if column >= options:
        cover = (column - options) % (rows - nurses)
        sign = -1.0 if column == options + cover else 1.0
        for row in range(rows):
            lp.down[row] = sign * lp.inverse[row, nurses + cover]
        return
    i = lp.nurse[column]
    for row in range(rows):
        lp.down[row] = lp.inverse[row, i]
    for slot in problem.slots[problem.pattern[column]]:
        if slot < slots:
            for cover in range(nurses + problem.grade[i] * slots + slot, rows, slots):
                for row in range(rows):
                    lp.down[row] += lp.inverse[row, cover]


@kernel
def exchange(lp: Relaxation, leaving: int, column: int) -> None:
    """Put the column that is in `down` into the basis, at that row."""
    pivot_row, pivot = lp.inverse[leaving], lp.down[leaving]
    for other in range(len(pivot_row)):
        pivot_row[other] /= pivot
    lp.values[leaving] /= pivot
    lp.norms[leaving] /= pivot * pivot
    for row in range(len(pivot_row)):
        share = lp.down[row]
        if row != leaving and abs(share) > 1e-11:
            changed, norm = lp.inverse[row], 0.0
            for other in range(len(changed)):
                changed[other] -= share * pivot_row[other]
                norm += changed[other] * changed[other]
            lp.norms[row] = norm
            lp.values[row] -= share * lp.values[leaving]
    lp.is_basic[lp.basis[leaving]], lp.is_basic[column] = 0, 1
    lp.basis[leaving] = column


@kernel
def weigh(problem: FlatWard, lp: Relaxation, weights: Array, sums: Array) -> None:
    """Each allowed column's sum of those weights, which are by row."""
    nurses, options, slots = len(lp.least), len(lp.nurse), problem.slot_count
    covers = len(weights) - nurses
    for slot in range(slots):
        total = 0.0
        for grade in range(covers // slots - 1, -1, -1):
            cover = grade * slots + slot
            total += weights[nurses + cover]
            lp.by_cell[cover + grade] = total
            sums[options + cover] = -weights[nurses + cover]
            sums[options + covers + cover] = weights[nurses + cover]
    for place in range(lp.allowed[0]):
        option = lp.order[place]
        total = weights[lp.nurse[option]]
        for day in range(7):
            total += lp.by_cell[lp.cells[option, day]]
        sums[option] = total


@kernel
def reprice(problem: FlatWard, lp: Relaxation) -> float:
    """Work out prices and reduced costs from the basis. Returns a bound on every allowed roster's fitness.

    Any prices from 0 to the penalty give a true bound (it is Lagrange's), so no rounding error in the
    basis can make it false. `along` is left holding each option's priced cost.
    """
    nurses, rows, bound = len(lp.least), len(lp.basis), 0.0
    for row in range(rows):
        lp.prices[row] = 0.0
    for row in range(rows):
        cost = lp.costs[lp.basis[row]]
        for other in range(rows if cost else 0):
            lp.prices[other] += cost * lp.inverse[row, other]
    for row in range(nurses, rows):
        lp.prices[row] = min(lp.prices[row], problem.penalty) if lp.prices[row] > 0 else 0.0
        bound += lp.prices[row] * lp.wanted[row] * (1 - _ROUNDING)
    for i in range(nurses):
        lp.down[i], lp.prices[i], lp.least[i] = lp.prices[i], 0.0, np.inf
    weigh(problem, lp, lp.prices, lp.along)
    for column in range(len(lp.nurse), len(lp.costs)):
        lp.reduced[column] = lp.costs[column] - lp.along[column]
    for place in range(lp.allowed[0]):
        option = lp.order[place]
        i = lp.nurse[option]
        lp.reduced[option] = lp.costs[option] - lp.along[option] - lp.down[i]
        lp.along[option] = problem.cost[option] - lp.along[option]
        lp.least[i] = min(lp.least[i], lp.along[option])
    for i in range(nurses):
        bound += lp.least[i]
    return bound


@kernel
def worst_row(lp: Relaxation) -> int:
    """The basic column that is furthest from what is allowed, by steepest edge. -1 if none is."""
    worst, most = -1, 0.0
    for row in range(len(lp.basis)):
        value = lp.values[row]
        is_wrong = value < -_TINY or (value > _TINY and lp.is_out[lp.basis[row]])
        if is_wrong and value * value > most * lp.norms[row]:
            worst, most = row, value * value / lp.norms[row]
    return worst


@kernel
def ratio_test(problem: FlatWard, lp: Relaxation, leaving: int) -> tuple[int, float]:
    """The column to enter at that row, or -1, and how far that raises the objective."""
    weigh(problem, lp, lp.inverse[leaving], lp.along)
    allowed, options = lp.allowed[0], len(lp.nurse)
    count, sign = allowed + len(lp.costs) - options, 1.0 if lp.values[leaving] > 0 else -1.0
    entering, least = -1, 1e30
    for place in range(count):
        column = int(lp.order[place]) if place < allowed else options + place - allowed
        slope, room = sign * lp.along[column], max(lp.reduced[column], 0.0) + 1e-9
        if room < least * slope and slope > _LEAST_PIVOT and not lp.is_basic[column]:
            entering, least = column, room / slope
    if entering < 0:
        return -1, 0.0
    step = max(lp.reduced[entering], 0.0) / lp.along[entering]
    for place in range(count):
        column = int(lp.order[place]) if place < allowed else options + place - allowed
        lp.reduced[column] -= step * lp.along[column]
    return entering, step * lp.values[leaving]
