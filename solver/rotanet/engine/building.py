"""The roster builder, compiled (§3.4, §3.5). The rules' own kernels are in `rotanet.rules`."""

from collections.abc import Callable, Sequence
from typing import cast

import numpy as np

from rotanet.engine.chance import Key
from rotanet.engine.compiler import kernel
from rotanet.engine.experience import draw_guide, new_experience
from rotanet.engine.need import assign, shortfall_at
from rotanet.engine.problem import Array, Problem
from rotanet.engine.workspace import MEMORY_BITS, SEEN, Builder, Extension, Shape, Visit
from rotanet.rules import PAPER_RULES, RULES
from rotanet.rules.rule import Rule
from rotanet.settings import Settings

_PAPER_SHAPE = (3, 4)


def new_builder(problem: Problem, settings: Settings) -> Builder:
    grades, words = problem.demand.shape
    numbers = np.array([rule.number for rule in settings.rows], np.int64)
    extension = Extension(numbers, new_experience(problem, settings)) if settings.needs_extension else None
    return Builder(
        k=settings.k,
        preference=settings.preference,
        weights=np.array(settings.grade_weights(grades), np.int64),
        need=problem.demand.copy(),
        seen=np.zeros(words, np.uint64),
        gain=np.zeros(problem.slot_count + 1, np.int64),
        part_gain=np.zeros(len(problem.part_slots), np.int64),
        memory=np.zeros((2**MEMORY_BITS, SEEN + words), np.uint64),
        extension=cast(Extension, extension),  # The paper's rules never read it.
    )


@kernel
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
            pick = np.uint32(_paper_rule(problem, builder, visit, visit.row + 1))
        else:
            experience = extension.experience
            if guide >= 0:
                assign(problem, experience.outlook, shape, i, experience.guide_picks[guide, i], True)
            pick = np.uint32(_any_rule(problem, builder, visit, extension.numbers[visit.row]))
            assign(problem, experience.outlook, shape, i, int(pick), False)
        picks[i] = pick
        cost += problem.cost[pick]
        assign(problem, need, shape, i, int(pick), False)
    shortfall = 0
    for s in range(grades):
        shortfall += shortfall_at(need, s)
    return cost, shortfall


def _switch(rules: Sequence[Rule]) -> Callable[[Problem, Builder, Visit, int], int]:
    """A kernel that calls the rule of a number, found by halving. The rules come in order of number."""
    if len(rules) == 1:
        only = rules[0].pick
        return kernel(lambda problem, builder, visit, _: only(problem, builder, visit))
    half = len(rules) // 2
    lower, higher, boundary = _switch(rules[:half]), _switch(rules[half:]), rules[half].number

    @kernel
    def either(problem: Problem, builder: Builder, visit: Visit, number: int) -> int:
        if number < boundary:
            return lower(problem, builder, visit, number)
        return higher(problem, builder, visit, number)

    return either


_paper_rule, _any_rule = _switch(PAPER_RULES), _switch([RULES[number] for number in sorted(RULES)])
