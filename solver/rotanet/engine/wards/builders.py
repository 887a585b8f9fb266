"""Setting up the builder for a run, with whatever its rules need."""

from functools import partial
from typing import cast

import numpy as np

from rotanet.eda.plan import Plan
from rotanet.engine.wards.experience import later_nurses, new_experience
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.rosters import KERNELS
from rotanet.engine.wards.rules import PICKS, designed, written
from rotanet.engine.wards.rules.written import Caller
from rotanet.engine.wards.workspace import MEMORY_BITS, SEEN, Builder, Extension, Pick, Situations
from rotanet.problems.wards.rostering import WardSettings
from rotanet.problems.wards.rules.designed import MOST_AMONG, Sliders
from rotanet.problems.wards.rules.own import OwnRule
from rotanet.problems.wards.rules.rule import in_tie_order
from rotanet.problems.wards.ward import Ward


def new_builder(ward: Ward, problem: FlatWard, plan: Plan, settings: WardSettings) -> tuple[Builder, Caller]:
    """Keep the caller for as long as the builder is used."""
    grades, words = problem.demand.shape
    own = {row: settings.own_by_number.get(rule.number) for row, rule in enumerate(settings.rows)}
    functions = {row: (r.scorer, r.name) for row, r in own.items() if r and not isinstance(r.scorer, Sliders)}
    seen = np.zeros(grades * words + 1, np.uint64)
    caller = Caller(
        ward, functions, partial(in_tie_order, settings=settings), seen[:-1].reshape(grades, words)
    )
    extension = None
    if settings.needs_extension:
        sliders = [r.scorer if r and isinstance(r.scorer, Sliders) else Sliders() for r in own.values()]
        extension = Extension(
            kinds=np.array(
                [KERNELS.index(_kernel(rule.number, own[row])) for row, rule in enumerate(settings.rows)],
                np.int64,
            ),
            experience=new_experience(problem, plan, settings),
            designs=np.array([designed.as_row(each, ward) for each in sliders], np.int64),
            leaders=np.zeros(MOST_AMONG, np.int64),
            ask=caller.callback,
            answer=caller.answer,
        )
    situations = None
    if plan.situations:
        shape = plan.population, len(ward.nurses)
        situations = Situations(
            np.zeros((*shape, plan.situations), np.uint8), np.zeros(shape, np.int64), later_nurses(problem)
        )
    most_seen = len(seen) if any(own.values()) else words
    builder = Builder(
        k=settings.k,
        preference=settings.preference,
        weights=np.array(settings.grade_weights(grades), np.int64),
        seen=seen,
        gain=np.zeros(problem.slot_count + 1, np.int64),
        part_gain=np.zeros(len(problem.part_slots), np.int64),
        memory=np.zeros((2**MEMORY_BITS, SEEN + most_seen), np.uint64),
        extension=cast(Extension, extension),  # The paper's rules never read it.
        situations=situations,
    )
    return builder, caller


def _kernel(number: int, own: OwnRule | None) -> Pick:
    if own is None:
        return PICKS[number]
    return designed.pick if isinstance(own.scorer, Sliders) else written.pick
