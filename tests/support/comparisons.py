"""Comparisons of costs that a test makes up."""

from rotanet import Settings
from rotanet.study.comparison import Comparison
from rotanet.study.outcome import Outcome
from rotanet.study.scores import Subject
from rotanet.study.variants import Variant


def comparison_of(costs, kind="ward", optimum=None, **options):
    """`costs` has, for each problem and each variant, the cost on each seed."""
    first = next(iter(costs.values()))
    subjects = [Subject(name, kind, 20, optimum, optimum is not None) for name in costs]
    seeds = range(len(next(iter(first.values()))))
    comparison = Comparison(
        subjects, dict.fromkeys(first, Variant(Settings(generations=0))), seeds, **options
    )
    for problem, by_variant in costs.items():
        for variant, own in by_variant.items():
            for seed, cost in enumerate(own):
                comparison.add(problem, variant, Outcome("eda", seed, cost, cost, 0), [cost])
    return comparison
