"""The runs of a comparison, and what can be estimated from them. Runs may come singly, in any order."""

import math
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import Literal, NamedTuple

from rotanet.search.outline import Kind
from rotanet.study.intervals import FEWEST_SEEDS, Estimate, change, estimate, is_same
from rotanet.study.outcome import Outcome
from rotanet.study.variants import Variants

Measure = Literal["cost", "gap", "percent", "rank"]
"""`gap` is the released name for a run's distance from the optimum, or from the best known cost if no
optimum is proven. `percent` is that distance as a share of the optimum, and `rank` is a run's place among the
variants on the same problem and seed."""

Unit = Literal["seed", "problem"]

_ALIKE_IN_SIZE = 2


class Subject(NamedTuple):
    """What a comparison needs to know of a problem."""

    name: str
    kind: Kind
    steps: int
    optimum: float | None = None  # The best cost that is known beforehand.
    proven: bool = False


class Scores:
    """Wherever `problem` is left out, it means all of them together.

    `bases` gives, for each variant, the one that it is compared with. Left out, that is the first.
    `measure` and `over` fix what is otherwise chosen to suit the problems and the number of seeds.
    """

    def __init__(
        self,
        problems: Sequence[Subject],
        variants: Variants,
        seeds: range,
        bases: Mapping[str, str] | None = None,
        measure: Measure | None = None,
        over: Unit | None = None,
    ) -> None:
        first, *others = variants
        self.problems = {problem.name: problem for problem in problems}
        self.variants, self.seeds = dict(variants), seeds
        self.bases = dict.fromkeys(others, first) if bases is None else dict(bases)
        self.measure = measure or _measure_for(problems)
        self.over: Unit = over or ("problem" if len(seeds) < FEWEST_SEEDS <= len(problems) else "seed")
        self._outcomes: dict[tuple[str, str, int], Outcome] = {}
        self._curves: dict[tuple[str, str, int], Sequence[float]] = {}
        self._least: dict[str, float] = {}

    def add(self, problem: str, variant: str, outcome: Outcome, curve: Sequence[float] = ()) -> None:
        """`curve` is the cost at each of the run's `checkpoints`."""
        key = problem, variant, outcome.seed
        self._outcomes[key], self._curves[key] = outcome, curve
        self._least[problem] = min(outcome.fitness, self._least.get(problem, math.inf))

    def know(self, problem: str, exact: Outcome) -> None:
        """Take the exact method's outcome on a problem, which may come before or after its runs."""
        self.problems[problem] = self.problems[problem]._replace(optimum=exact.fitness, proven=exact.proven)

    @property
    def is_complete(self) -> bool:
        return len(self._outcomes) == len(self.problems) * len(self.variants) * len(self.seeds)

    def best_known(self, problem: str) -> float:
        given, found = self.problems[problem].optimum, self._least.get(problem, math.inf)
        return found if given is None else min(given, found)

    def is_proven(self, problem: str | None = None) -> bool:
        """An optimum that a run has beaten was none, whoever gave it."""
        subjects = (self.problems[name] for name in self._names(problem))
        return all(
            each.proven and each.optimum is not None and is_same(each.optimum, self.best_known(each.name))
            for each in subjects
        )

    def costs(self, variant: str, problem: str | None = None) -> list[float]:
        """Of its runs so far, by problem and then by seed."""
        return [self._outcomes[name, variant, seed].fitness for name, seed in self._runs(variant, problem)]

    def gaps(self, variant: str, problem: str | None = None) -> list[float]:
        return [
            self._scaled(cost, name, "gap")
            for name in self._names(problem)
            for cost in self.costs(variant, name)
        ]

    def measure_on(self, problem: str | None) -> Measure:
        """Ranks are only for putting unlike problems together."""
        return "cost" if problem and self.measure == "rank" else self.measure

    def values(self, variant: str, problem: str | None = None, point: int | None = None) -> list[float]:
        """The evidence: a mean for each seed, or for each problem. With a `point`, at that checkpoint."""
        groups: dict[object, list[float]] = {}
        measure = self.measure_on(problem)
        for name, seed in self._runs(variant, problem):
            key = name, variant, seed
            cost = self._outcomes[key].fitness if point is None else float(self._curves[key][point])
            value = self._rank(cost, name, seed) if measure == "rank" else self._scaled(cost, name, measure)
            groups.setdefault(name if self.over == "problem" and not problem else seed, []).append(value)
        return [fmean(group) for group in groups.values()]

    def mean(self, variant: str, problem: str | None = None, point: int | None = None) -> Estimate | None:
        """None while there is too little evidence for an interval."""
        values = self.values(variant, problem, point)
        if len(values) < FEWEST_SEEDS:
            return None
        found, least = estimate(values), self._floor(problem)
        return found._replace(low=max(found.low, min(least, found.mean)))

    def change(self, variant: str, problem: str | None = None, point: int | None = None) -> Estimate | None:
        """From its base, with an interval that holds together with the others' on as many problems.

        None until every run is in, since looking after each would be many more comparisons.
        """
        if not self.is_complete or variant not in self.bases:
            return None
        before, after = (self.values(each, problem, point) for each in (self.bases[variant], variant))
        comparisons = len(self.bases) * (len(self.problems) if problem else 1)
        return change(before, after, comparisons) if len(after) >= FEWEST_SEEDS else None

    def changes(self) -> dict[str, Estimate]:
        """Each variant's on all the problems. It is empty while there are none to give."""
        return {name: step for name in self.bases if (step := self.change(name))}

    def _floor(self, problem: str | None) -> float:
        """What no mean can be below, and so where its interval stops."""
        if (measure := self.measure_on(problem)) != "cost":
            return 1 if measure == "rank" else 0
        return min(map(self.best_known, self._names(problem))) if self.is_proven(problem) else -math.inf

    def _names(self, problem: str | None) -> Sequence[str]:
        return [problem] if problem else list(self.problems)

    def _runs(self, variant: str, problem: str | None) -> list[tuple[str, int]]:
        wanted = ((name, seed) for name in self._names(problem) for seed in self.seeds)
        return [(name, seed) for name, seed in wanted if (name, variant, seed) in self._outcomes]

    def _scaled(self, cost: float, problem: str, measure: Measure) -> float:
        if measure == "cost":
            return cost
        best = self.best_known(problem)
        if is_same(cost, best):
            return 0
        return cost - best if measure == "gap" else 100 * (cost - best) / best

    def _rank(self, cost: float, problem: str, seed: int) -> float:
        """From 1. Equals share the mean of their places."""
        rivals = (self._outcomes.get((problem, variant, seed)) for variant in self.variants)
        return 0.5 + sum(0.5 if is_same(run.fitness, cost) else run.fitness < cost for run in rivals if run)


def _measure_for(problems: Sequence[Subject]) -> Measure:
    """One that lets no problem outweigh the others by its scale alone."""
    kinds, sizes = {each.kind for each in problems}, [each.steps for each in problems]
    if len(problems) == 1:
        return "cost"
    if kinds == {"ward"} and max(sizes) <= _ALIKE_IN_SIZE * min(sizes):
        return "gap"
    return "percent" if kinds == {"shop"} else "rank"
