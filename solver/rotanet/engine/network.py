"""Counting and sampling, compiled (§3.2).

Tables are (nurses, rules, rules): [i, a, b] is the edge from rule a for nurse i - 1 to rule b
for nurse i. The first nurse has no parent and uses row 0.
"""

import numpy as np

from rotanet.engine.chance import Key, below
from rotanet.engine.compiler import kernel
from rotanet.engine.problem import Array
from rotanet.presets import PER_MILLE
from rotanet.rules import RULES
from rotanet.settings import Settings

RULE_COUNT = len(RULES)


def allowed_rules(settings: Settings, nurses: int) -> Array:
    """(nurses, rules), 1 or 0."""
    return np.array([[rule in own for rule in RULES] for own in settings.rules_by_nurse(nurses)], np.int64)


@kernel
def count(counts: Array, string: Array, times: int) -> None:
    """Add a string's edges, once for each time that it was drawn (equations 8 and 9)."""
    previous = 0
    for i in range(len(string)):
        counts[i, previous, string[i]] += times
        previous = string[i]


@kernel
def lay_wheels(wheels: Array, counts: Array, allowed: Array, floor: int) -> None:
    """Running totals along each row. A row with no counts is even over the nurse's allowed rules."""
    for i in range(len(counts)):
        counted = PER_MILLE
        for b in range(RULE_COUNT):
            counted -= floor * allowed[i, b]
        for a in range(RULE_COUNT):
            through_parent = 0
            for b in range(RULE_COUNT):
                through_parent += counts[i, a, b]
            total = 0
            for b in range(RULE_COUNT):
                weight = counted * counts[i, a, b] + floor * through_parent if through_parent else 1
                total += weight * allowed[i, b]
                wheels[i, a, b] = total


@kernel
def sample(wheels: Array, key: Key, string: Array) -> None:
    previous = 0
    for i in range(len(string)):
        spin = below(key, 2 * i, wheels[i, previous, RULE_COUNT - 1])
        rule = 0
        for b in range(RULE_COUNT - 1):
            rule += spin >= wheels[i, previous, b]
        string[i] = previous = rule
