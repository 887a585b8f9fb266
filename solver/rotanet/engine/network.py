"""Counting and sampling, compiled (§3.2).

Tables are (nurses, rules, rules): [i, a, b] is the edge from the rule in row a for nurse i - 1 to the
rule in row b for nurse i. The first nurse has no parent and uses row 0.
"""

from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import kernel
from rotanet.engine.stream import below_any
from rotanet.engine.wards.workspace import Batch
from rotanet.models import MODELS, PRIOR_UNIT
from rotanet.search.presets import PER_MILLE
from rotanet.search.settings import Settings


class Wheels(NamedTuple):
    """How counts become chances, and the chances themselves."""

    by_nurse: bool
    by_previous: bool
    prior: int  # in PRIOR_UNITs
    floor: int
    allowed: Array  # (nurses, rules) 1 or 0
    is_free: Array  # (nurses,) 0 for a pinned nurse
    pooled: Array  # (rules,) the counts behind the wheel being laid
    totals: Array  # (nurses, rules, rules) running along each row


def allowed_rules(settings: Settings, nurses: int) -> Array:
    """(nurses, rules), 1 or 0."""
    numbers = [rule.number for rule in settings.rows]
    return np.array([[rule in own for rule in numbers] for own in settings.rules_by_nurse(nurses)], np.int64)


def new_wheels(settings: Settings, nurses: int) -> Wheels:
    allowed, model, rules = allowed_rules(settings, nurses), MODELS[settings.model], len(settings.rows)
    return Wheels(
        by_nurse=model.by_nurse,
        by_previous=model.by_previous,
        prior=round(settings.prior * PRIOR_UNIT),
        floor=settings.variant.floor,
        allowed=allowed,
        is_free=(allowed.sum(axis=1) > 1).astype(np.int64),
        pooled=np.zeros(rules, np.int64),
        totals=np.zeros((nurses, rules, rules), np.int64),
    )


@kernel
def count(counts: Array, string: Array, times: int) -> None:
    """Add a string's edges, once for each time that it was drawn (equations 8 and 9)."""
    previous = 0
    for i in range(len(string)):
        counts[i, previous, string[i]] += times
        previous = string[i]


@kernel
def lay_wheels(wheels: Wheels, counts: Array, rules: int) -> None:
    """A row with no counts and no prior is even over the nurse's allowed rules."""
    pooled, allowed = wheels.pooled, wheels.allowed
    if not wheels.by_nurse:
        _pool(wheels, counts, 0, len(counts))
    for i in range(len(counts)):
        if wheels.by_nurse and not wheels.by_previous:
            _pool(wheels, counts, i, i + 1)
        for a in range(rules):
            counted, whole, total = PER_MILLE, 0, 0
            for b in range(rules):
                if wheels.by_previous:
                    pooled[b] = counts[i, a, b]
                counted -= wheels.floor * allowed[i, b]
                whole += (PRIOR_UNIT * pooled[b] + wheels.prior) * allowed[i, b]
            for b in range(rules):
                weight = counted * (PRIOR_UNIT * pooled[b] + wheels.prior) + wheels.floor * whole
                total += (weight if whole else 1) * allowed[i, b]
                wheels.totals[i, a, b] = total


@kernel
def _pool(wheels: Wheels, counts: Array, first: int, end: int) -> None:
    """Each rule's uses by those nurses, whatever came before. A pinned nurse's are no evidence."""
    for b in range(len(wheels.pooled)):
        uses = 0
        for i in range(first, end):
            for a in range(len(wheels.pooled)):
                uses += counts[i, a, b] * wheels.is_free[i]
        wheels.pooled[b] = uses


@kernel
def sample(totals: Array, rules: int, batch: Batch) -> None:
    strings = batch.strings
    for i in range(len(totals)):
        for place in range(len(batch.rows)):
            row = np.uint32(batch.rows[place])
            previous = strings[row, np.uint32(i - 1)] if i else np.uint8(0)
            spin = below_any(batch.streams[row], 2 * i, totals[i, previous, rules - 1])
            rule = 0
            for b in range(rules - 1):
                rule += spin >= totals[i, previous, b]
            strings[row, i] = rule
