"""Networks as they are drawn: each step has edges from one other step, whatever the model.

Tables here are (generations, steps, choices, choices). [g, i, a, b] is the edge from choice a at step i's
source to choice b at step i. The source is the step's parent, or else the step before. The first step has
none, and uses row 0.
"""

from typing import Any, NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.models.entry import Dependence
from rotanet.eda.network import PER_MILLE, Network, as_weights, chances_of, count
from rotanet.eda.plan import Plan
from rotanet.eda.population import Population
from rotanet.eda.protocols import Sampler


class Pictures(NamedTuple):
    counts: Array  # Of the selected strings.
    evidence: Array  # The count behind each chance. A simpler model adds up those that it cannot tell apart.
    weights: Array | None  # In proportion to the chances. None if they follow from the evidence alone.
    parents: Array  # (generations, steps) -1 for a step that has none
    is_exact: Array  # (generations,) False where the model cannot be drawn, and the counts stand in for it
    situation_counts: Array  # (generations, situations, choices)
    situation_chances: Array  # likewise

    @classmethod
    def counted(cls, counts: Array, evidence: Array, is_chain: bool) -> "Pictures":
        """From the engine's tables."""
        generations, steps, choices, _ = counts.shape
        parents = np.broadcast_to(np.arange(steps) - 1 if is_chain else -1, (generations, steps))
        nothing = np.zeros((generations, 0, choices))
        return cls(counts, evidence, None, parents, np.ones(generations, bool), nothing, nothing)

    @classmethod
    def joined(cls, each: list["Pictures"]) -> "Pictures":
        return cls(*map(np.stack, zip(*each, strict=True)))

    def cut(self, rows: slice) -> "Pictures":
        tables: list[Any] = [None if table is None else table[rows] for table in self]
        return Pictures(*tables)


def picture(network: Sampler, selected: Population, plan: Plan) -> Pictures:
    """One generation's, with no axis for generations."""
    steps, choices = plan.allowed.shape
    own = network.parents if isinstance(network, Network) else [(), *((i,) for i in range(steps - 1))]
    parents = np.array([each[-1] if each else -1 for each in own])
    sources = _sources(parents)
    counts = count(selected.strings, selected.strings[:, sources] * (sources >= 0), choices, choices)
    is_exact = isinstance(network, Network) and max(map(len, own)) <= 1
    has_parent, uses = (parents >= 0)[:, None, None], counts.sum(axis=1, keepdims=True)
    evidence = weights = np.where(has_parent, counts, uses)
    by_situation = chances = np.zeros((0, choices))
    if isinstance(network, Network) and network.sees_situation:
        step = plan.allowed.sum(axis=1).argmax()  # Any step that is not pinned has the table.
        by_situation, chances = network.evidence[step], chances_of(network.wheels[step])
        weights = _over_situations(network, selected)
    elif isinstance(network, Network) and is_exact:
        evidence, weights = (np.where(has_parent, t, t[:, :1]) for t in (network.evidence, network.weights))
    evidence, weights = (np.broadcast_to(table, counts.shape) for table in (evidence, weights))
    tables = counts.astype(np.int32), evidence.astype(np.int32), weights
    return Pictures(*tables, parents, np.array(is_exact), by_situation, chances)


def _over_situations(network: Network, selected: Population) -> Array:
    """(steps, 1, choices) each step's chances, over the situations that the selected strings met there."""
    if not len(selected):
        return network.weights[:, :1]
    met = count(0 * selected.situations, selected.situations, network.weights.shape[1], 1)
    mixed = (met * chances_of(network.weights)).sum(axis=1, keepdims=True)
    return as_weights(chances_of(mixed))


def probabilities(pictures: Pictures, plan: Plan) -> Array:
    """A node that no string can reach has no edges leaving it: a row of zeros."""
    chances = _without_the_floor(pictures, plan)
    if plan.learns and plan.smoothing.floor:
        has_edges = chances.any(axis=-1, keepdims=True) & pictures.is_exact[:, None, None, None]
        floors = plan.smoothing.floor / PER_MILLE * plan.allowed[:, None, :] * has_edges
        chances = floors + (1 - floors.sum(axis=-1, keepdims=True)) * chances
    is_reached = chances.sum(axis=-2) > 0
    chances[:, 1:] *= (is_reached[:, :-1] | (pictures.parents[:, 1:, None] >= 0))[..., None]
    return chances


def fixed_chances(counts: Array, plan: Plan, depends_on: Dependence) -> Array:
    """(steps, choices, choices) what a model whose edges never move would make of those counts."""
    evidence, is_chain = counts, depends_on == "previous"
    if not is_chain:
        uses, no_parents = counts.sum(axis=1, keepdims=True), ((),) * len(counts)
        pooled = plan.even_network().from_counts(uses, no_parents, depends_on == "nothing").evidence
        evidence = np.broadcast_to(pooled, counts.shape)
    return np.asarray(probabilities(Pictures.counted(counts[None], evidence[None], is_chain), plan)[0])


def uncertainty(pictures: Pictures, plan: Plan) -> Array:
    """The entropy of a sampled string, divided by its length. A floor is left out."""
    chances, uses = _without_the_floor(pictures, plan), pictures.counts
    # Otherwise each edge is used in proportion to its count, which spares a pass along the steps.
    if plan.smoothing.prior or pictures.weights is not None or not uses.any(axis=(1, 2, 3)).all():
        uses = path_shares(chances, pictures.parents)
    surprise, edges = np.log2(1 / np.where(chances > 0, chances, 1)), (1, 2, 3)
    return np.asarray((uses * surprise).sum(edges) / uses.sum(edges))


def path_shares(chances: Array, parents: Array) -> Array:
    """The share of sampled strings that use each edge. A step with no parent spreads them over its rows."""
    shares, generations = np.zeros(chances.shape), np.arange(len(chances))
    for step in in_order(parents).T:
        own, parent = chances[generations, step], parents[generations, step]
        followed = own * shares[generations, parent].sum(axis=-2)[..., None]
        alone = own / np.maximum(own.sum(axis=(-2, -1), keepdims=True).round(), 1)
        shares[generations, step] = np.where((parent >= 0)[:, None, None], followed, alone)
    return shares


def in_order(parents: Array) -> Array:
    """(generations, steps) each generation's steps, with every step after its parent."""
    depth, above = (parents >= 0).astype(np.int64), parents
    while (above >= 0).any():  # Each pass looks twice as far up.
        depth = depth + np.take_along_axis(depth, above, axis=1) * (above >= 0)
        above = np.where(above >= 0, np.take_along_axis(above, above, axis=1), -1)
    return np.asarray(depth.argsort(axis=1, kind="stable"))


def _sources(parents: Array) -> Array:
    return np.where(parents >= 0, parents, np.arange(parents.shape[-1]) - 1)


def _without_the_floor(pictures: Pictures, plan: Plan) -> Array:
    weights, allowed = pictures.weights, plan.allowed
    if weights is None:
        is_even = ~pictures.counts.any(axis=(1, 2, 3), keepdims=True)  # With no learning, or at a restart.
        weights = plan.smoothing.weights(pictures.evidence + is_even, allowed)
    # The row past the last serves the first step, whose source is -1.
    possible = np.vstack([allowed, np.arange(allowed.shape[1]) == 0])[_sources(pictures.parents)]
    return chances_of(weights * possible[..., None])
