"""What a study found, in a sentence."""

from collections.abc import Mapping, Sequence
from statistics import fmean

from rotanet.study.intervals import FEWEST_SEEDS, change, comparative


def study_verdict(gaps: Mapping[str, Sequence[Sequence[int]]], is_proven: bool) -> str:
    """The first method against each other. Under a method's name is a row a ward, with each seed's
    distance from the optimum. Seeds are the evidence, so the verdict holds for these wards only."""
    by_seed = {name: [fmean(seed) for seed in zip(*rows, strict=True)] for name, rows in gaps.items()}
    (lead, own), *others = by_seed.items()
    wards, seeds = len(gaps[lead]), len(own)
    scope = f"{seeds} seed{'s' * (seeds > 1)}" + (f" on {wards} wards" if wards > 1 else "")
    floor = "the optimum" if is_proven else "the best known cost"
    opening = f"Over {scope}, {lead} ended {fmean(own):,.1f} above {floor} on average"
    if not others:
        return f"{opening}."
    if seeds < FEWEST_SEEDS:
        return f"{opening}. Comparing the methods takes {FEWEST_SEEDS} seeds or more."
    clauses = [f"{comparative(change(theirs, own, len(others)))} against {name}" for name, theirs in others]
    return f"{opening}. Its cost was {'; '.join(clauses)}."


def contest_verdict(a: Sequence[int], b: Sequence[int]) -> str:
    """`a` and `b` are two runs' final costs, seed by seed."""
    wins, losses = (sum(x < y for x, y in zip(*pair, strict=True)) for pair in ((a, b), (b, a)))
    if not wins and not losses:
        return f"A and B ended at the same cost on all {len(a)} seeds."
    return (
        f"Of {len(a)} seeds, A ended cheaper on {wins} and B on {losses}. "
        f"On average, A’s cost was {comparative(change(b, a))}."
    )
