"""Variants on the same problems and seeds: one table, one sentence, and curves against evaluations."""

from collections.abc import Iterator, Sequence
from functools import partial
from html import escape
from statistics import fmean
from typing import NamedTuple

from rotanet import bundled
from rotanet.problems import html
from rotanet.study.intervals import FEWEST_SEEDS, comparative, in_words, written
from rotanet.study.outcome import checkpoints
from rotanet.study.scores import Measure, Scores
from rotanet.study.variants import bases_for, terms_of

MEASURES: dict[Measure, str] = {
    "cost": "mean cost",
    "gap": "mean distance from the optimum",
    "percent": "mean percentage above the optimum",
    "rank": "mean rank",
}
_MOST_ROWS_SHOWN = 60
_MOST_CLAUSES = 3


class Row(NamedTuple):
    """`mean` and `change` are in the row's `measure`. An interval that cannot be given is None."""

    problem: str | None  # None for all the problems together.
    variant: str
    generations: int
    evaluations: int
    runs: int
    optimal: int | None  # None unless the optimum is proven.
    gap: float | None  # The mean. None where the problems' costs do not add up.
    measure: Measure
    mean: float
    low: float | None
    high: float | None
    base: str | None
    change: float | None
    change_low: float | None
    change_high: float | None


class Point(NamedTuple):
    """The best of one generation, as a mean over the runs."""

    problem: str | None
    variant: str
    generation: int
    evaluations: int
    measure: Measure
    mean: float
    low: float | None
    high: float | None


class Entry(NamedTuple):
    """One run. `optimum` is the best known cost, unless it is `proven`."""

    problem: str
    variant: str
    seed: int
    fitness: float
    cost: float
    shortfall: int
    optimum: float
    proven: bool
    gap: float


class Comparison(Scores):
    """Print it, or show it in a notebook. `pandas.DataFrame` takes its `rows`, `curves` and `runs`."""

    @property
    def rows(self) -> list[Row]:
        """For each problem, and then for all of them together if there are several."""
        return self._rows_on(self._scopes)

    @property
    def curves(self) -> list[Point]:
        """As `rows`, except that ranks have no curve."""
        scopes = [problem for problem in self._scopes if self.measure_on(problem) != "rank"]
        return [point for problem in scopes for name in self.variants for point in self.curve(name, problem)]

    def curve(self, variant: str, problem: str | None = None) -> list[Point]:
        settings, points = self.variants[variant].settings, []
        for place, number in enumerate(
            checkpoints(settings.generations) if self.costs(variant, problem) else ()
        ):
            spent = settings.model_copy(update={"generations": number}).evaluations
            mean = self.mean(variant, problem, place) or (
                fmean(self.values(variant, problem, place)),
                None,
                None,
            )
            points.append(Point(problem, variant, number, spent, self.measure_on(problem), *mean))
        return points

    @property
    def runs(self) -> list[Entry]:
        entries = []
        for problem in self.problems:
            known = self.best_known(problem), self.is_proven(problem)
            for variant in self.variants:
                for (_, seed), gap in zip(
                    self._runs(variant, problem), self.gaps(variant, problem), strict=True
                ):
                    run = self._outcomes[problem, variant, seed]
                    entries.append(
                        Entry(problem, variant, seed, run.fitness, run.cost, run.shortfall, *known, gap)
                    )
        return entries

    @property
    def sentence(self) -> str:
        if not self.is_complete:
            return "The runs are not all in yet."
        opening, measure = f"Over {self.scope},", MEASURES[self.measure]
        costs = [{c for each in self.variants for c in self.costs(each, name)} for name in self.problems]
        if len(self.variants) > 1 and all(len(own) == 1 for own in costs):
            where = f": {min(costs[0]):,.10g}" if len(costs) == 1 else " as the others on its problem"
            return f"{opening} every run ended at the same cost{where}."
        if not (changes := self.changes()):
            means = {name: fmean(self.values(name)) for name in self.variants}
            found = _listed([f"{written(mean)[0]} with {name}" for name, mean in means.items()])
            caution = f", but it takes {FEWEST_SEEDS} seeds or more to tell variants apart" * bool(self.bases)
            return f"{opening} the {measure} was {found}{caution}."
        bases = set(self.bases.values())
        is_ladder = self.bases == bases_for(self.variants, "previous")
        base = bases.pop() if len(bases) == 1 else "the variant before" if is_ladder else "its base"
        if len(changes) <= _MOST_CLAUSES:
            clauses = [f"{comparative(step, self.over)} with {name}" for name, step in changes.items()]
            return f"{opening} against {base}, the {measure} was {_listed(clauses)}."
        lower, higher = ([name for name, step in changes.items() if step.side_of(0) == s] for s in (-1, 1))
        found = f"clearly lower with {len(lower)} of {len(changes)} variants, and higher with {len(higher)}"
        if lower:
            best = min(lower, key=lambda name: changes[name].mean)
            size, interval = in_words(changes[best], self.over)
            found += f"; it fell most with {best}, by {size} ({interval})"
        return f"{opening} against {base}, the {measure} was {found}."

    @property
    def scope(self) -> str:
        first, *others = self.problems
        first = f"ward {first}" if first in bundled.IDS else first
        return f"{len(self.seeds)} seed{'s' * (len(self.seeds) > 1)} on " + (
            f"{len(self.problems)} problems" if others else first
        )

    @property
    def notes(self) -> list[str]:
        return [
            *terms_of(self.variants),
            *self._notes_on_carrying(),
            *self._notes_on_gaps(),
            *self._notes_on_intervals(),
        ]

    def table(self, each_problem: bool | None = None) -> list[list[str]]:
        """The headings and then the rows, in words. Left out, each problem has rows if they fit a screen."""
        if each_problem is None:
            each_problem = len(self._scopes) * len(self.variants) <= _MOST_ROWS_SHOWN
        scopes = self._scopes if each_problem else self._scopes[-1:]
        cells = [self._cells(row, len(scopes) > 1) for row in self._rows_on(scopes)]
        headings = [name for name in (cells[0] if cells else ()) if any(row[name] for row in cells)]
        return [headings, *([row[name] for name in headings] for row in cells)]

    def __str__(self) -> str:
        table = self.table()
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = ["  ".join(map(str.ljust, cells, widths)).rstrip() for cells in table]
        lines.insert(1, "  ".join("-" * width for width in widths))
        return "\n".join([*lines, "", self.sentence, "", *self.notes])

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        headings, *rows = self.table()
        notes = f"<p><small>{escape(' '.join(self.notes))}</small></p>"
        return html.side_by_side(self.sentence, html.table(headings, rows), notes)

    @property
    def _scopes(self) -> list[str | None]:
        return [*self.problems, *[None] * (len(self.problems) > 1)]

    def _rows_on(self, scopes: Sequence[str | None]) -> list[Row]:
        return [self._row(name, each) for each in scopes for name in self.variants if self.costs(name, each)]

    def _row(self, variant: str, problem: str | None) -> Row:
        settings, base = self.variants[variant].settings, self.bases.get(variant)
        gaps, mean = self.gaps(variant, problem), fmean(self.values(variant, problem))
        bare = mean - fmean(self.values(base, problem)) if base and self.is_complete else None
        _, low, high = self.mean(variant, problem) or (mean, None, None)
        step, least, most = self.change(variant, problem) or (bare, None, None)
        return Row(
            problem=problem,
            variant=variant,
            generations=settings.generations,
            evaluations=settings.evaluations,
            runs=len(gaps),
            optimal=gaps.count(0) if self.is_proven(problem) else None,
            gap=fmean(gaps) if problem or self.measure == "gap" else None,
            measure=self.measure_on(problem),
            mean=mean,
            low=low,
            high=high,
            base=base,
            change=step,
            change_low=least,
            change_high=most,
        )

    def _cells(self, row: Row, has_problems: bool) -> dict[str, str]:
        """A column that is empty throughout is not shown."""
        is_ranked, unit = self.measure == "rank", "seed" if row.problem else self.over
        write = partial(written, fewest=2 if row.measure == "rank" else 1)
        mean = write(row.mean)[0]
        if row.low is not None and row.high is not None:
            mean, low, high = write(row.mean, row.low, row.high, keeps_ends=False)
            mean += f" ({low} to {high})" if row.low < row.high else f" on every {unit}"
        step = "" if row.change is None else write(row.change, signed=True)[0]
        if row.change is not None and row.change_low is not None and row.change_high is not None:
            step, low, high = write(row.change, row.change_low, row.change_high, signed=True)
            is_even = row.change_low == row.change_high
            step = (
                f"{step if row.change else 'the same'} on every {unit}"
                if is_even
                else f"{step} ({low} to {high})"
            )
        lengths = {each.settings.generations for each in self.variants.values()}
        has_gap = row.measure == "cost" and row.gap is not None and row.optimal is not None
        return {
            "Problem": (row.problem or f"All {len(self.problems)}") * has_problems,
            "Variant": row.variant,
            "Generations": f"{row.generations:,}" * (len(lengths) > 1),
            MEASURES["cost" if is_ranked else self.measure].capitalize(): "rank " * (row.measure == "rank")
            + mean,
            "Above the optimum": write(row.gap or 0)[0] * (has_gap and row.gap != row.mean),
            "Optimal runs": "" if row.optimal is None else f"{row.optimal:,} of {row.runs:,}",
            "Against": (row.base or "") * (len(set(self.bases.values())) > 1),
            "Change": step,
        }

    def _notes_on_carrying(self) -> Iterator[str]:
        sources = {getattr(each, "name", None) for _, carry in self.variants.values() for each in carry}
        if seen := [name for name in self.problems if name in sources]:
            yield f"A network is both carried from and tried on {_listed(seen)}, which flatters carrying."

    def _notes_on_gaps(self) -> Iterator[str]:
        if unproven := sum(not self.is_proven(name) for name in self.problems):
            count = len(self.problems)
            where = (
                "this problem" if count == 1 else f"{unproven if unproven < count else 'any'} of the problems"
            )
            yield (
                f"No optimum is proven for {where}, so the best known cost stands in for it. "
                "That cost may come from one of these runs."
            )
        elif self.measure in ("gap", "percent"):
            yield "A run's distance from the optimum is how far its cost lies above the proven optimum."
        if self.measure == "rank":
            yield (
                "These problems' costs are on different scales, so they are put together by rank: "
                "a run's place among the variants on the same problem and seed, where 1 is best."
            )

    def _notes_on_intervals(self) -> Iterator[str]:
        if self.over == "seed" and len(self.seeds) < FEWEST_SEEDS:
            yield f"An interval takes {FEWEST_SEEDS} seeds or more, or as many problems."
            return
        if self.over == "problem":
            yield "Brackets hold 95% intervals. For all the problems together, they are over problems."
        else:
            only = ", so they speak for these problems only" * (len(self.problems) > 1)
            yield f"Brackets hold 95% intervals over seeds{only}."
        if bases := set(self.bases.values()):
            against = f"from {bases.pop()}" if len(bases) == 1 else "from the variant that it is set against"
            widened = ", and the intervals are widened to hold together"
            yield f"A change is {against}, on the same seeds{widened * (len(self.bases) > 1)}."


def _listed(items: Sequence[str]) -> str:
    """A variant's name may have commas of its own."""
    *first, last = items
    comma = "; " if any(", " in item for item in items) else ", "
    return f"{comma.join(first)}{comma}and {last}" if first else last
