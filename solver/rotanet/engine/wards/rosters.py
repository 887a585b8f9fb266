"""The roster builder, compiled (§3.4, §3.5). The rules' own kernels are in `rules/`.

A batch of rosters is built abreast, a nurse at a time. Each pick waits for the one before it in its own
roster, but the processor can overlap those of different rosters.
"""

from collections.abc import Callable, Sequence

import numpy as np

from rotanet.engine.compiler import copy, kernel, thin_kernel
from rotanet.engine.record import COST, FITNESS, SHORTFALL
from rotanet.engine.wards.experience import draw_guide
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.need import assign, shortfall_at
from rotanet.engine.wards.rules import PICKS, designed, written
from rotanet.engine.wards.situations import situation_at
from rotanet.engine.wards.workspace import Batch, Builder, Extension, Pick, Shape, Situations, Visit
from rotanet.problems.wards.rules import PAPER_NUMBERS

KERNELS = (*PICKS.values(), designed.pick, written.pick)
_PAPER_SHAPE = (3, 4)
_SPARE_ROWS = 100  # Past any network's, so that picks can be remembered for rules that are not in use.


@thin_kernel
def build(problem: FlatWard, builder: Builder, batch: Batch) -> None:
    """Follow each string. This fills in its picks, need, cost, shortfall and fitness."""
    _set_out(problem, builder.extension, batch)
    if problem.demand.shape == _PAPER_SHAPE:  # Told the shape, the compiler unrolls every small loop.
        _assign_all(problem, builder, builder.extension, builder.situations, batch, _PAPER_SHAPE)
    else:
        _assign_all(
            problem,
            builder,
            builder.extension,
            builder.situations,
            batch,
            (len(problem.demand), problem.demand.shape[1]),
        )
    _add_up(problem, batch)


@kernel
def _set_out(problem: FlatWard, extension: Extension | None, batch: Batch) -> None:
    """numba compiles only one side of each test of `extension`."""
    for row in batch.rows:
        copy(problem.demand, batch.needs[row])
        batch.facts[row, COST] = 0
        if extension is not None:
            draw_guide(problem, extension.experience, row, batch.streams[row])


@kernel
def _assign_all(
    problem: FlatWard,
    builder: Builder,
    extension: Extension | None,
    situations: Situations | None,
    batch: Batch,
    shape: Shape,
) -> None:
    for i in range(len(problem.grade)):
        for place in range(len(batch.rows)):
            # Once it has been unsigned, an index needs no test for being negative.
            row = int(np.int64(np.uint32(batch.rows[place])))
            need, key = batch.needs[row], batch.streams[row]
            if situations is not None:
                before_first = -1 if extension is None else _SPARE_ROWS
                glance = Visit(i, before_first, row, need, key, -1, shape)
                met = situation_at(problem, builder, glance, situations.later[i])
                situations.met[row, i], batch.strings[row, i] = met, situations.choices[row, i, met]
            rule = batch.strings[row, i]
            if extension is None:
                pick = np.uint32(
                    _paper_rule(problem, builder, Visit(i, rule, row, need, key, -1, shape), rule)
                )
            else:
                experience = extension.experience
                guide, outlook = experience.guides[row], experience.outlooks[row]
                if guide >= 0:
                    assign(problem, outlook, shape, i, experience.guide_picks[guide, i], True)
                visit = Visit(i, rule, row, need, key, guide, shape)
                pick = np.uint32(_any_rule(problem, builder, visit, extension.kinds[rule]))
                assign(problem, outlook, shape, i, int(pick), False)
            batch.picks[row, i] = pick
        for place in range(len(batch.rows)):  # In a loop of their own, these loads wait for no rule.
            row = int(np.int64(np.uint32(batch.rows[place])))
            pick = np.uint32(batch.picks[row, i])
            assign(problem, batch.needs[row], shape, i, int(pick), False)
            batch.facts[row, COST] += problem.cost[pick]


@kernel
def _add_up(problem: FlatWard, batch: Batch) -> None:
    for row in batch.rows:
        shortfall = 0
        for s in range(len(problem.demand)):
            shortfall += shortfall_at(batch.needs[row], s)
        batch.facts[row, SHORTFALL] = shortfall
        batch.facts[row, FITNESS] = batch.facts[row, COST] + problem.penalty * shortfall  # equation 13


def _switch(kernels: Sequence[Pick], first: int = 0) -> Callable[[FlatWard, Builder, Visit, int], int]:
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
    def either(problem: FlatWard, builder: Builder, visit: Visit, place: int) -> int:
        if place < boundary:
            return lower(problem, builder, visit, place)
        return higher(problem, builder, visit, place)

    return either


_paper_rule, _any_rule = _switch([PICKS[number] for number in PAPER_NUMBERS]), _switch(KERNELS)
