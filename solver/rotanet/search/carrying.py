"""A network learned on one week, as the starting point for another (§5)."""

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.problems.wards.ward import Ward


def match_nurses(ward: Ward, source: Ward) -> list[int | None]:
    """Each nurse's counterpart: the same name and grade, else the same relative place within the grade."""
    by_name = {(nurse.name, nurse.grade): i for i, nurse in enumerate(source.nurses)}
    matches: list[int | None] = [None] * len(ward.nurses)
    for grade in range(1, ward.grades + 1):
        own, theirs = ([i for i, n in enumerate(each.nurses) if n.grade == grade] for each in (ward, source))
        for place, i in enumerate(own if theirs else []):
            alike = theirs[(2 * place + 1) * len(theirs) // (2 * len(own))]
            matches[i] = by_name.get((ward.nurses[i].name, grade), alike)
    return matches


def carried_weights(ward: Ward, source: Ward, counts: Array, allowed: Array) -> Array:
    """Weights for the first generation's edges, given the counts learned on `source`.

    Half of each chance is learned and half is even, because an edge that starts at 0 never returns.
    Where two neighbours' counterparts were not neighbours, the second's own shares stand in.
    """
    weights = np.zeros((len(ward.nurses), *counts.shape[1:]), np.int32)
    matches = match_nurses(ward, source)
    for i, match in enumerate(matches):
        if match is None:
            continue
        follows = i > 0 and matches[i - 1] == match - 1
        for before, row in enumerate(counts[match]):
            learned = (row if follows and row.any() else counts[match].sum(axis=0)) * allowed[i]
            weights[i, before] = learned * allowed[i].sum() + learned.sum() * allowed[i]
    return weights
