"""From many generations' counts to their chances at once. `plain/network.py` does it for one edge.

Tables here are (generations, nurses, rules, rules).
"""

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.network import allowed_rules
from rotanet.models import MODELS
from rotanet.search.presets import PER_MILLE
from rotanet.search.settings import Settings


def conditional_probabilities(counts: Array) -> Array:
    """Equations 8 and 9: each count over the total of its row."""
    totals = counts.sum(axis=-1, keepdims=True)
    return np.asarray(counts / np.where(totals > 0, totals, 1))


def probabilities(counts: Array, settings: Settings) -> Array:
    if not settings.uses_rules:
        return np.zeros(counts.shape)
    allowed = allowed_rules(settings, counts.shape[1])
    chances = _without_the_floor(counts, settings, allowed)
    if settings.learns and settings.variant.floor:
        floors = (
            settings.variant.floor / PER_MILLE * allowed[:, None, :] * chances.any(axis=-1, keepdims=True)
        )
        chances = floors + (1 - floors.sum(axis=-1, keepdims=True)) * chances
    if settings.learns and not MODELS[settings.model].by_previous:
        chances[:, 1:] *= (
            chances[:, :-1].sum(axis=-2)[..., None] > 0
        )  # No edge leaves a node that none reaches.
    return chances


def uncertainty(counts: Array, settings: Settings) -> Array:
    """The entropy of a sampled rule string, divided by its length. A floor is left out."""
    if not settings.uses_rules:
        return np.full(len(counts), np.nan)
    allowed = allowed_rules(settings, counts.shape[1])
    if not settings.learns:
        return np.full(len(counts), np.log2(allowed.sum(axis=1)).mean())
    chances = _without_the_floor(counts, settings, allowed)
    # The plain chain uses each edge in proportion to its count, which spares a pass along the nurses.
    uses = counts if _is_plain_chain(settings) and not settings.patience else path_shares(chances)
    surprise, edges = np.log2(1 / np.where(chances > 0, chances, 1)), (1, 2, 3)
    return np.asarray((uses * surprise).sum(edges) / uses.sum(edges))


def path_shares(chances: Array) -> Array:
    """The share of sampled strings that use each edge."""
    shares = chances.copy()
    for i in range(1, chances.shape[1]):
        shares[:, i] *= shares[:, i - 1].sum(axis=-2)[..., None]
    return shares


def evidence(counts: Array, settings: Settings) -> Array:
    """The count behind each edge's chance. A simpler model adds up those that it cannot tell apart."""
    model = MODELS[settings.model]
    if model.by_previous:
        return counts
    pooled = counts.sum(axis=-2, keepdims=True)
    if not model.by_nurse:
        is_free = np.array([len(own) > 1 for own in settings.rules_by_nurse(counts.shape[-3])])[:, None, None]
        pooled = np.where(is_free, (pooled * is_free).sum(axis=-3, keepdims=True), pooled)
    return np.broadcast_to(pooled, counts.shape)


def _is_plain_chain(settings: Settings) -> bool:
    return MODELS[settings.model].by_previous and not settings.prior


def _without_the_floor(counts: Array, settings: Settings, allowed: Array) -> Array:
    is_even = ~counts.any(axis=(1, 2, 3), keepdims=True)  # With no learning, or at a restart.
    if _is_plain_chain(settings) and not is_even.any():
        return conditional_probabilities(counts)
    parents = np.vstack([np.arange(allowed.shape[1]) == 0, allowed[:-1]])
    weights = evidence(counts, settings) + settings.prior + is_even
    return conditional_probabilities(weights * parents[:, :, None] * allowed[:, None, :])
