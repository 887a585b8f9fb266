"""How the released websockets for a study and for a contest put their comparisons into words."""

from collections.abc import Sequence
from statistics import fmean

from rotanet.study.comparison import Comparison
from rotanet.study.intervals import FEWEST_SEEDS, comparative


def study_verdict(comparison: Comparison) -> str:
    """Sets the first method against each of the others, by distance from the optimum, over seeds."""
    lead, wards, seeds = next(iter(comparison.variants)), len(comparison.problems), len(comparison.seeds)
    scope = f"{seeds} seed{'s' * (seeds > 1)}" + (f" on {wards} wards" if wards > 1 else "")
    floor = "the optimum" if comparison.is_proven() else "the best known cost"
    name = {method: variant.settings.name for method, variant in comparison.variants.items()}
    opening = (
        f"Over {scope}, {name[lead]} ended {fmean(comparison.values(lead)):,.1f} above {floor} on average"
    )
    if not comparison.bases:
        return f"{opening}."
    if not (changes := comparison.changes()):
        return f"{opening}. Comparing the methods takes {FEWEST_SEEDS} seeds or more."
    clauses = [f"{comparative(step.reversed())} against {name[other]}" for other, step in changes.items()]
    return f"{opening}. Its cost was {'; '.join(clauses)}."


def contest_verdict(comparison: Comparison) -> str:
    """Of two variants, A and then B."""
    a, b = map(comparison.costs, comparison.variants)
    if a == b:
        return f"A and B ended at the same cost on all {len(a)} seeds."
    (step,) = comparison.changes().values()
    return (
        f"Of {len(a)} seeds, A ended cheaper on {_wins(a, b)} and B on {_wins(b, a)}. "
        f"On average, A’s cost was {comparative(step.reversed())}."
    )


def _wins(costs: Sequence[float], others: Sequence[float]) -> int:
    return sum(cost < other for cost, other in zip(costs, others, strict=True))
