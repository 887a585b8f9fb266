"""Chow and Liu's tree: in each generation, the spanning tree of most mutual information between steps."""

import math
from functools import lru_cache

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.models.entry import ModelEntry
from rotanet.eda.network import Network
from rotanet.eda.population import Population

_UNIT = 2**16  # Information is a whole number of these, so that every machine settles ties alike.
_PAIRS_AT_ONCE = 2**17  # Of nodes. It bounds the memory.


def learn(selected: Population, last: Network) -> Network:
    choices = last.allowed.shape[1]
    information = mutual_information(selected.strings, choices)
    return last.fit(selected, spanning_tree(information, least=(choices + 1) ** 2))  # Less may be rounding.


def mutual_information(strings: Array, choices: int) -> Array:
    """(steps, steps) in nats, times the number of strings and _UNIT."""
    size, steps = strings.shape
    c_log_c = _c_log_c(size)
    # A node is one choice at one step. It has a bit for each string, which is set if the string uses it.
    uses = np.zeros((choices, steps, size + -size % 64), bool)
    uses[..., :size] = np.arange(choices)[:, None, None] == strings.T
    words = np.ascontiguousarray(np.moveaxis(np.packbits(uses, axis=-1).view(np.uint64), -1, 0))
    joint = np.zeros((steps, steps), np.int64)
    stride = max(1, _PAIRS_AT_ONCE // (steps * choices**2))
    for first in range(0, steps, stride):
        some = slice(first, first + stride)
        both = sum(np.bitwise_count(w[:, None, some, None] & w[:, None, :]).astype(np.intp) for w in words)
        joint[some] = c_log_c[both].sum(axis=(0, 1))
    alone = joint.diagonal()
    return np.asarray(joint - alone - alone[:, None] + c_log_c[size])


def spanning_tree(information: Array, least: int) -> list[tuple[int, ...]]:
    """Each step's parent, by Prim's algorithm. A step that no other tells anything about gets none."""
    steps = len(information)
    parents: list[tuple[int, ...]] = [()] * steps
    best, nearest, is_outside = np.full(steps, least), np.full(steps, -1), np.ones(steps, bool)
    for _ in range(steps):
        step = best.argmax()
        if nearest[step] >= 0:
            parents[step] = (int(nearest[step]),)
        is_outside[step], best[step] = False, -1
        is_nearer = is_outside & (information[step] > best)
        best[is_nearer], nearest[is_nearer] = information[step, is_nearer], step
    return parents


@lru_cache(maxsize=8)
def _c_log_c(most: int) -> Array:
    return np.array([0, *(round(_UNIT * c * math.log(c)) for c in range(1, most + 1))], np.int64)


MODEL = ModelEntry(
    "Tree", "a mix for each step, given the one other step that tells most about it", learn, most_nodes=10_000
)
