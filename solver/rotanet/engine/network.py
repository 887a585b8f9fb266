"""The compiled twin of `eda/network.py`, for the models whose edges never move (§3.2).

Tables are (steps, choices, choices): [i, a, b] is the edge from choice a at step i - 1 to choice b at
step i. The first step has no parent and uses row 0.
"""

from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.models import chain, independent, shared
from rotanet.eda.network import PER_MILLE, PRIOR_UNIT
from rotanet.eda.plan import Plan
from rotanet.engine.compiler import copy, kernel
from rotanet.engine.stream import below_any

_TWINNED = (shared.learn, independent.learn, chain.learn)
SHARED, INDEPENDENT, CHAIN = range(len(_TWINNED))


class Wheels(NamedTuple):
    """How counts become chances, and the chances themselves."""

    model: int
    prior: int  # in PRIOR_UNITs
    floor: int
    allowed: Array  # (steps, choices) 1 or 0
    is_free: Array  # (steps,) 0 where only one choice is allowed
    evidence: Array  # (steps, choices, choices) the count behind each chance
    totals: Array  # (steps, choices, choices) running along each row


def twin_of(plan: Plan) -> int | None:
    return _TWINNED.index(plan.model) if plan.model in _TWINNED else None


def new_wheels(plan: Plan) -> Wheels:
    steps, choices = plan.allowed.shape
    return Wheels(
        model=twin_of(plan) or 0,
        prior=plan.smoothing.prior,
        floor=plan.smoothing.floor,
        allowed=plan.allowed,
        is_free=(plan.allowed.sum(axis=1) > 1).astype(np.int64),
        evidence=np.zeros((steps, choices, choices), np.int32),
        totals=np.zeros((steps, choices, choices), np.int64),
    )


@kernel
def count(counts: Array, string: Array, times: int) -> None:
    """Add a string's edges, once for each time that it was drawn (equations 8 and 9)."""
    previous = 0
    for i in range(len(string)):
        counts[i, previous, string[i]] += times
        previous = string[i]


@kernel
def pool(wheels: Wheels, counts: Array, choices: int) -> None:
    """A simpler model adds up the counts that it cannot tell apart."""
    evidence = wheels.evidence
    if wheels.model == CHAIN:
        copy(counts, evidence)
        return
    for b in range(choices):
        by_all = 0
        for i in range(len(counts)):
            uses = 0
            for a in range(choices):
                uses += counts[i, a, b]
            evidence[i, 0, b], by_all = uses, by_all + uses * wheels.is_free[i]
        for i in range(len(counts)):
            uses = by_all if wheels.model == SHARED and wheels.is_free[i] else evidence[i, 0, b]
            for a in range(choices):
                evidence[i, a, b] = uses


@kernel
def lay_wheels(wheels: Wheels, choices: int) -> None:
    """A row with no counts and no prior is even over the step's allowed choices."""
    evidence, allowed = wheels.evidence, wheels.allowed
    for i in range(len(evidence)):
        for a in range(choices):
            counted, whole, total = PER_MILLE, 0, 0
            for b in range(choices):
                counted -= wheels.floor * allowed[i, b]
                whole += (PRIOR_UNIT * evidence[i, a, b] + wheels.prior) * allowed[i, b]
            for b in range(choices):
                weight = counted * (PRIOR_UNIT * evidence[i, a, b] + wheels.prior) + wheels.floor * whole
                total += (weight if whole else 1) * allowed[i, b]
                wheels.totals[i, a, b] = total


@kernel
def sample(totals: Array, choices: int, rows: Array, streams: Array, strings: Array) -> None:
    """No spin is needed where the last string's choice has the whole wheel, as most do once a run settles."""
    for i in range(len(totals)):
        choice = 0
        for place in range(len(rows)):
            row = np.uint32(rows[place])
            wheel = totals[i, strings[row, np.uint32(i - 1)] if i else np.uint8(0)]
            share = wheel[np.uint32(choice)] - (wheel[np.uint32(choice - 1)] if choice else 0)
            if share < wheel[choices - 1]:
                spin, choice = below_any(streams[row], 2 * i, wheel[choices - 1]), 0
                for b in range(choices - 1):
                    choice += spin >= wheel[b]
            strings[row, i] = choice
