"""What the kernels write down of each generation."""

from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array

FITNESS, COST, SHORTFALL, BORN, INDEX = FACTS = range(5)


class Record(NamedTuple):
    """Each generation's counts, and its best individual."""

    counts: Array  # (generations, nurses, rules, rules)
    evidence: Array  # likewise: the counts as the model pools them
    strings: Array  # (generations, nurses)
    picks: Array  # (generations, nurses)
    facts: Array  # (generations, FACTS)
    mean_fitness: Array  # (generations,)

    def cut(self, first: int, end: int) -> "Record":
        return Record(*(table[first:end] for table in self))


def new_record(generations: int, nurses: int, rules: int) -> Record:
    return Record(
        counts=np.zeros((generations, nurses, rules, rules), np.int32),
        evidence=np.zeros((generations, nurses, rules, rules), np.int32),
        strings=np.zeros((generations, nurses), np.uint8),
        picks=np.zeros((generations, nurses), np.int32),
        facts=np.zeros((generations, len(FACTS)), np.int64),
        mean_fitness=np.zeros(generations),
    )
