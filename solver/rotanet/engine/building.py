"""The roster builder, compiled (§3.4, §3.5). The rules' own kernels are in `rotanet.rules`."""

from collections.abc import Callable, Sequence

import numpy as np

from rotanet.engine.chance import Key
from rotanet.engine.compiler import kernel, thin_kernel
from rotanet.engine.experience import draw_guide
from rotanet.engine.need import assign, shortfall_at
from rotanet.engine.problem import Array, Problem
from rotanet.engine.workspace import Builder, Extension, Shape, Visit
from rotanet.rules import PAPER_RULES, RULES, designed, written
from rotanet.rules.rule import Pick

KERNELS = (*(rule.pick for rule in RULES.values()), designed.pick, written.pick)
_PAPER_SHAPE = (3, 4)


@thin_kernel
def build(problem: Problem, builder: Builder, string: Array, key: Key, picks: Array) -> tuple[int, int]:
    """Fill picks (nurses,) with options by following string (nurses,). Returns cost and shortfall."""
    if builder.need.shape == _PAPER_SHAPE:  # Told the shape, the compiler unrolls every small loop.
        return _build(problem, builder, builder.extension, string, key, picks, _PAPER_SHAPE)
    shape = (builder.need.shape[0], builder.need.shape[1])
    return _build(problem, builder, builder.extension, string, key, picks, shape)


@kernel
def _build(
    problem: Problem,
    builder: Builder,
    extension: Extension | None,
    string: Array,
    key: Key,
    picks: Array,
    shape: Shape,
) -> tuple[int, int]:
    """numba compiles only one side of each test of `extension`."""
    need, (grades, words), cost, guide = builder.need, shape, 0, -1
    for s in range(grades):
        for w in range(words):
            need[s, w] = problem.demand[s, w]
    if extension is not None:
        guide = draw_guide(problem, extension.experience, key, shape)
    for i in range(len(string)):
        visit = Visit(i, string[i], key, guide, shape)
        if extension is None:
            pick = np.uint32(_paper_rule(problem, builder, visit, visit.row))
        else:
            experience = extension.experience
            if guide >= 0:
                assign(problem, experience.outlook, shape, i, experience.guide_picks[guide, i], True)
            pick = np.uint32(_any_rule(problem, builder, visit, extension.kinds[visit.row]))
            assign(problem, experience.outlook, shape, i, int(pick), False)
        picks[i] = pick
        cost += problem.cost[pick]
        assign(problem, need, shape, i, int(pick), False)
    shortfall = 0
    for s in range(grades):
        shortfall += shortfall_at(need, s)
    return cost, shortfall


def _switch(kernels: Sequence[Pick], first: int = 0) -> Callable[[Problem, Builder, Visit, int], int]:
    """A kernel that calls the one at a place in the list, found by halving."""
    if len(kernels) == 1:
        only = kernels[0]
        return thin_kernel(lambda problem, builder, visit, _: only(problem, builder, visit))
    half = len(kernels) // 2
    lower, higher, boundary = (
        _switch(kernels[:half], first),
        _switch(kernels[half:], first + half),
        first + half,
    )

    @thin_kernel
    def either(problem: Problem, builder: Builder, visit: Visit, place: int) -> int:
        if place < boundary:
            return lower(problem, builder, visit, place)
        return higher(problem, builder, visit, place)

    return either


_paper_rule, _any_rule = _switch([rule.pick for rule in PAPER_RULES]), _switch(KERNELS)
