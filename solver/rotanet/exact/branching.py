"""The thorough preset's branch and bound. It is ours, not the paper's.

A round searches depth first for a roster whose fitness is at most a target. If it finds none, the bound
passes that target. A branch says that a nurse's pattern has some trait, or has not.
"""

import math
from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import copy, entry_point, kernel
from rotanet.engine.state import NO_FITNESS
from rotanet.engine.wards.flat import FlatWard, slots_worked
from rotanet.exact.relaxation import (
    NUDGES,
    Relaxation,
    exchange,
    find_column,
    ratio_test,
    reprice,
    start_afresh,
    worst_row,
)
from rotanet.problems.wards.week import DAYS

# The places of `Tree.course`.
BOUND, FITNESS, COST, SHORTFALL, STAGE, _DEPTH, _TARGET, _STRIDE, _PIVOTS = range(9)
_RETURNING, _PIVOTING, ENDED = range(3)
_ALLOWED, _NURSE, _TRAIT, _SIDE, _TRIED = range(5)  # The places of a row of `Tree.path`.
_SAFETY = 1e-3  # Added to a target, against rounding errors.
_FRACTION = 1e-5
_PIVOTS_BETWEEN_FRESH_STARTS = 300
_COUNTS_FIRST = 1_000.0  # Days or nights matters far more than which ones.


class Tree(NamedTuple):
    traits: Array  # (patterns, traits) 1 where the pattern has the trait
    course: Array  # (9,) the fitness, cost and shortfall are those of the best roster known
    objective: Array  # (1,) the relaxation's
    picks: Array  # (nurses,) the best roster known
    path: Array  # (depths, 5) the branch taken at each depth
    bases: Array  # (depths, rows) the basis that it was taken from
    marks: Array  # (depths, 2) the bound there, and the share of the nurse that had the trait
    rises: Array  # (nurses + 1, traits, 2, 2) the sum and count of what each side of a branch has cost
    shares: Array  # (nurses, traits) scratch
    trial: Array  # (nurses,) scratch
    need: Array  # (rows,) scratch
    is_wanted: Array  # (columns,) scratch


def new_tree(problem: FlatWard, lp: Relaxation) -> Tree:
    nurses, rows, traits = len(problem.grade), len(lp.basis), _traits(problem)
    depths = 100 + 2 * nurses
    bases = np.zeros((depths, rows), np.int32)
    cheapest = np.lexsort((lp.costs[: len(lp.nurse)], lp.nurse))[problem.start[:-1]]
    bases[0] = np.r_[cheapest, len(lp.nurse) + np.arange(rows - nurses)]
    course = np.zeros(9, np.int64)
    course[FITNESS] = course[_TARGET] = NO_FITNESS
    course[_PIVOTS] = _PIVOTS_BETWEEN_FRESH_STARTS
    return Tree(
        traits=traits,
        course=course,
        objective=np.zeros(1),
        picks=np.zeros(nurses, np.int32),
        path=np.zeros((depths, 5), np.int64),
        bases=bases,
        marks=np.zeros((depths, 2)),
        rises=np.zeros((nurses + 1, traits.shape[1], 2, 2)),
        shares=np.zeros((nurses, traits.shape[1])),
        trial=np.zeros(nurses, np.int32),
        need=np.zeros(rows),
        is_wanted=np.zeros(len(lp.costs), np.uint8),
    )


def _traits(problem: FlatWard) -> Array:
    """Has at least so many shifts, of each kind and in all; works each slot."""
    worked = slots_worked(problem.slots, problem.slot_count)
    of_kind = worked.reshape(len(worked), -1, len(DAYS)).sum(axis=2)
    counts = np.c_[of_kind.sum(axis=1), of_kind]
    at_least = (counts[:, :, None] > np.arange(len(DAYS))).reshape(len(worked), -1)
    return np.ascontiguousarray(np.c_[at_least, worked], np.uint8)


@entry_point
def branch_and_bound(problem: FlatWard, lp: Relaxation, tree: Tree, start: int, end: int) -> None:
    """Take that many steps. Each is one pivot, or one decision."""
    course = tree.course
    for _ in range(start, end):
        if course[BOUND] >= course[FITNESS] or course[STAGE] == ENDED:
            return
        row = column = -1
        if course[STAGE] == _RETURNING:
            column = _next_to_return(problem, lp, tree)
        elif tree.objective[0] <= _target(tree) + NUDGES + 2 * _SAFETY:
            row = worst_row(lp)
            if row >= 0:
                column, rise = ratio_test(problem, lp, row)
                tree.objective[0] += rise
        if column >= 0:
            find_column(problem, lp, column)
            exchange(lp, row if row >= 0 else _row_to_give_up(lp, tree), column)
            course[_PIVOTS] += 1
            continue
        bound = tree.objective[0] = reprice(problem, lp)
        if course[STAGE] == _RETURNING:
            _take_branch(problem, lp, tree, bound)
        else:
            _settle(problem, lp, tree, bound)


@kernel
def _target(tree: Tree) -> int:
    return int(min(tree.course[_TARGET], tree.course[FITNESS] - 1))


@kernel
def _next_to_return(problem: FlatWard, lp: Relaxation, tree: Tree) -> int:
    """A column of the basis at this depth that is not in the basis now, or -1."""
    basis = tree.bases[tree.course[_DEPTH]]
    if tree.course[_PIVOTS] >= _PIVOTS_BETWEEN_FRESH_STARTS:
        start_afresh(problem, lp, basis)
        tree.course[_PIVOTS] = -len(basis)
    for column in basis:
        if not lp.is_basic[column]:
            return int(column)
    return -1


@kernel
def _row_to_give_up(lp: Relaxation, tree: Tree) -> int:
    basis, best, largest = tree.bases[tree.course[_DEPTH]], 0, -1.0
    for column in basis:
        tree.is_wanted[column] = 1
    for row in range(len(basis)):
        if not tree.is_wanted[lp.basis[row]] and abs(lp.down[row]) > largest:
            best, largest = row, abs(lp.down[row])
    for column in basis:
        tree.is_wanted[column] = 0
    return best


@kernel
def _settle(problem: FlatWard, lp: Relaxation, tree: Tree, bound: float) -> None:
    """The relaxation is solved, or is past the target. Branch, or go back."""
    course, depth = tree.course, tree.course[_DEPTH]
    if depth:
        _note_rise(tree, depth - 1, bound)
    else:
        course[BOUND] = max(course[BOUND], math.ceil(bound - _SAFETY))
        course[_TARGET] = course[BOUND] + course[_STRIDE]
    nurse = trait = -1
    if bound <= _target(tree) + _SAFETY:
        _round(problem, lp, tree)
        nurse, trait = _choose_branch(problem, lp, tree)
    if bound > _target(tree) + _SAFETY:
        _go_back(lp, tree)
    elif nurse < 0 or depth + 1 == len(tree.path):
        course[STAGE] = ENDED  # Rounding errors or depth. The bound so far still holds.
    else:
        share, step = tree.shares[nurse, trait], tree.path[depth]
        step[_NURSE], step[_TRAIT], step[_SIDE], step[_TRIED] = nurse, trait, share > 0.5, 1
        step[_ALLOWED] = lp.allowed[0]
        tree.marks[depth, 0], tree.marks[depth, 1] = bound, share
        copy(lp.basis, tree.bases[depth])
        _take_branch(problem, lp, tree, bound)


@kernel
def _take_branch(problem: FlatWard, lp: Relaxation, tree: Tree, bound: float) -> None:
    """Rule out the options on the other side, and those that alone would lift the bound past the target."""
    step, place = tree.path[tree.course[_DEPTH]], 0
    tree.course[STAGE] = _PIVOTING
    if not step[_TRIED]:
        return  # A round begins.
    room = max(_target(tree) + _SAFETY - bound, 0.0)
    while place < lp.allowed[0]:
        option = lp.order[place]
        i = lp.nurse[option]
        if i == step[_NURSE]:
            is_out = tree.traits[problem.pattern[option], step[_TRAIT]] != step[_SIDE]
        else:
            is_out = lp.along[option] - lp.least[i] > room
        if is_out:
            lp.allowed[0] -= 1
            lp.order[place], lp.order[lp.allowed[0]] = lp.order[lp.allowed[0]], option
            lp.is_out[option] = 1
        else:
            place += 1
    tree.course[_DEPTH] += 1


@kernel
def _go_back(lp: Relaxation, tree: Tree) -> None:
    """To the deepest branch with a side untried. With none, the round is over."""
    course, depth = tree.course, tree.course[_DEPTH] - 1
    while depth >= 0 and (tree.path[depth, _TRIED] == 2 or tree.marks[depth, 0] > _target(tree) + _SAFETY):
        depth -= 1
    if depth < 0:
        course[BOUND], course[_STRIDE] = _target(tree) + 1, 2 * course[_STRIDE] + 1
        course[_TARGET] = course[BOUND] + course[_STRIDE]
        tree.path[0, _TRIED], allowed = 0, len(lp.order)
    else:
        step = tree.path[depth]
        step[_SIDE], step[_TRIED], allowed = 1 - step[_SIDE], 2, step[_ALLOWED]
    for place in range(lp.allowed[0], allowed):
        lp.is_out[lp.order[place]] = 0
    lp.allowed[0], course[_DEPTH], course[STAGE] = allowed, max(depth, 0), _RETURNING


@kernel
def _round(problem: FlatWard, lp: Relaxation, tree: Tree) -> None:
    """Give each nurse the pattern with the largest share, and keep that roster if it is the best yet."""
    nurses, slots, cost, shortfall = len(tree.trial), problem.slot_count, 0, 0
    for row in range(len(lp.basis)):
        tree.need[row] = lp.wanted[row] if row >= nurses else -np.inf
    for row in range(len(lp.basis)):
        option = lp.basis[row]
        if option < len(lp.nurse) and lp.values[row] > tree.need[lp.nurse[option]]:
            tree.trial[lp.nurse[option]], tree.need[lp.nurse[option]] = option, lp.values[row]
    for i in range(nurses):
        cost += problem.cost[tree.trial[i]]
        for slot in problem.slots[problem.pattern[tree.trial[i]]]:
            if slot < slots:
                for row in range(nurses + problem.grade[i] * slots + slot, len(lp.basis), slots):
                    tree.need[row] -= 1
    for row in range(nurses, len(lp.basis)):
        shortfall += max(0, int(tree.need[row]))
    if cost + problem.penalty * shortfall < tree.course[FITNESS]:
        tree.course[FITNESS] = cost + problem.penalty * shortfall
        tree.course[COST], tree.course[SHORTFALL] = cost, shortfall
        copy(tree.trial, tree.picks)


@kernel
def _note_rise(tree: Tree, depth: int, bound: float) -> None:
    step, share = tree.path[depth], tree.marks[depth, 1]
    rise = max(bound - tree.marks[depth, 0], 0.0) / (1 - share if step[_SIDE] else share)
    for nurse in (step[_NURSE], len(tree.trial)):
        tree.rises[nurse, step[_TRAIT], step[_SIDE], 0] += rise
        tree.rises[nurse, step[_TRAIT], step[_SIDE], 1] += 1


@kernel
def _choose_branch(problem: FlatWard, lp: Relaxation, tree: Tree) -> tuple[int, int]:
    """The nurse and trait that promise to raise the bound most on both sides, going by pseudocosts."""
    nurses, traits = tree.shares.shape
    for i in range(nurses):
        for trait in range(traits):
            tree.shares[i, trait] = 0.0
    for row in range(len(lp.basis)):
        option = lp.basis[row]
        if option < len(lp.nurse) and _FRACTION < lp.values[row] < 1 - _FRACTION:
            has = tree.traits[problem.pattern[option]]
            for trait in range(traits):
                tree.shares[lp.nurse[option], trait] += lp.values[row] * has[trait]
    best, most = (-1, -1), -1.0
    for i in range(nurses):
        for trait in range(traits):
            share = tree.shares[i, trait]
            if 100 * _FRACTION < share < 1 - 100 * _FRACTION:
                promise = 1.0 if trait >= traits - problem.slot_count else _COUNTS_FIRST
                for side in range(2):
                    own, usual = tree.rises[i, trait, side], tree.rises[nurses, trait, side]
                    rise = (own[0] + (usual[0] + 1) / (usual[1] + 1)) / (own[1] + 1)
                    promise *= rise * (1 - share if side else share) + 0.001
                if promise > most:
                    best, most = (i, trait), promise
    return best
