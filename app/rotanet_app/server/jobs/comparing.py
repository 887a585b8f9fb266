"""The messages of a comparison: its plan, each seed's runs, how it stands, and its result."""

import asyncio
import math
from collections.abc import AsyncIterator, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from fastapi.concurrency import run_in_threadpool

from rotanet import Settings, Ward
from rotanet.eda.arrays import Array
from rotanet.eda.network import chances_of
from rotanet.search import pictures
from rotanet.search.outline import outline_of
from rotanet.search.periods import PREVIOUS
from rotanet.study import ladder
from rotanet.study.cells import csv_text
from rotanet.study.comparing import subject_of
from rotanet.study.comparison import MEASURES, Comparison, Point
from rotanet.study.intervals import FEWEST_SEEDS
from rotanet.study.outcome import EARLY_GENERATIONS, Finished, Outcome
from rotanet.study.patterns import find_patterns, pins_for, summary_counts
from rotanet.study.table import HEADINGS, PLAIN_HEADINGS, Means, Row
from rotanet.study.variants import bases_for, scoring_penalty
from rotanet_app.server.jobs.runner import JobRunner
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.comparisons import CompareSpec
from rotanet_app.server.protocol.links import RunSpec
from rotanet_app.server.protocol.messages import (
    Message,
    as_text,
    describe_estimate,
    describe_method,
    describe_rules,
    signal,
)

_STANDINGS = 10  # How often the curves are sent while the runs come in.
_MOST_CHARTS = 6


async def comparison_messages(spec: CompareSpec, runner: JobRunner) -> AsyncIterator[Message]:
    tally = await run_in_threadpool(_Tally, spec)
    penalty = scoring_penalty(spec.variants)
    yield as_text(tally.plan())
    steps, done = len(spec.names) * len(spec.seeds), 0
    for place, problem in enumerate(spec.names):
        runs, scored_at = await _runs_on(place, spec, runner), None
        if runs[0].source.kind == "ward":
            scored = replace(runs[0], settings=runs[0].settings.model_copy(update={"penalty": penalty}))
            ward = await run_in_threadpool(getattr, scored, "ward")
            tally.know(problem, ward, await runner.best_known(scored))
            scored_at = ward.penalty if any(run.settings.penalty != penalty for run in runs) else None
        for seed in spec.seeds:
            wanted = (replace(run, settings=run.settings.model_copy(update={"seed": seed})) for run in runs)
            finished = await asyncio.gather(
                *(runner.finish(run, steps * len(runs), scored_at) for run in wanted)
            )
            yield as_text(tally.add(place, finished))
            done += 1
            if done % math.ceil(steps / _STANDINGS) == 0 or done in (1, steps):
                yield as_text(await run_in_threadpool(tally.standing))
    yield as_text(await run_in_threadpool(tally.result))
    yield signal("done")


async def _runs_on(place: int, spec: CompareSpec, runner: JobRunner) -> list[RunSpec]:
    """Each variant's run on one problem."""
    runs = [each.runs[place] for each in spec.entrants]
    if not spec.history:
        return runs
    week = await runner.settle(spec.history[place])
    return [
        replace(
            run,
            source=week.source,
            period=week.period,
            previous=week.previous if run.carry_id == PREVIOUS else None,
        )
        for run in runs
    ]


class _Tally:
    """A comparison, with what the page shows besides: the networks, a rule's use, and the paper's table."""

    def __init__(self, spec: CompareSpec) -> None:
        self._spec, self._firsts = spec, spec.entrants[0].runs
        problems = [run.source.problem() for run in self._firsts]
        self._titles = [
            # A later week is not built yet, and its source still gives the first.
            f"{run.whole.name}, week {run.week + 1}" if run.week else getattr(problem, "name", "")
            for run, problem in zip(self._firsts, problems, strict=True)
        ]
        subjects = list(map(subject_of, spec.names, problems))
        self.comparison = Comparison(
            subjects, spec.variants, spec.seeds, bases_for(spec.variants, spec.against)
        )
        self._wards: dict[str, tuple[Ward, Outcome]] = {}
        self._outcomes: dict[str, list[Outcome]] = {name: [] for name in spec.names}
        self._early: dict[str, Array] = {}
        self._uses: list[float] = []

    def plan(self) -> schemas.ComparisonStart:
        spec = self._spec
        return {
            "type": "start",
            "problems": [
                {"id": run.id, "name": name, "title": title}
                for run, name, title in zip(self._firsts, spec.names, self._titles, strict=True)
            ],
            "variants": [
                {
                    "name": name,
                    "differences": differences,
                    "changes": None if spec.history else runs[0].changes(),
                }
                for name, differences, runs in spec.entrants
            ],
            "seeds": list(spec.seeds),
            "measure": MEASURES[self.comparison.measure],
            "command": spec.command,
        }

    def know(self, problem: str, ward: Ward, optimum: Outcome) -> None:
        self._wards[problem] = ward, optimum
        self.comparison.know(problem, optimum)

    def add(self, place: int, runs: Sequence[Finished]) -> schemas.ComparisonRun:
        problem = self._spec.names[place]
        for name, run in zip(self.comparison.variants, runs, strict=True):
            self.comparison.add(problem, name, run.outcome, run.curve)
            self._outcomes[problem].append(run.outcome)
            if self._is_one_ward:
                self._early[name] = self._early.get(name, 0) + run.early_counts
        if self._spec.arms:
            self._uses.append(self._spec.arms.use_in(runs[1].counts))
        return {
            "type": "run",
            "problem": place,
            "seed": runs[0].outcome.seed,
            "costs": [run.outcome.fitness for run in runs],
            "shortfalls": [run.outcome.shortfall for run in runs],
        }

    def standing(self) -> schemas.Standing:
        comparison = self.comparison
        return {
            "type": "standing",
            "floor": self._floor(None),
            "over": comparison.over,
            "values": [comparison.values(name) for name in comparison.variants],
            "means": [describe_estimate(comparison.mean(name)) for name in comparison.variants],
            "charts": [
                {
                    "problem": problem,
                    "measure": MEASURES[comparison.measure_on(problem)],
                    "floor": self._floor(problem),
                    "curves": [
                        _describe_curve(comparison.curve(name, problem)) for name in comparison.variants
                    ],
                }
                for problem in self._charted
                if comparison.costs(self._spec.entrants[0].name, problem)
            ],
        }

    def result(self) -> schemas.ComparisonResult:
        comparison, paper = self.comparison, self._papers_table()
        curves = [
            p for each in self._charted for name in comparison.variants for p in comparison.curve(name, each)
        ]
        tables: dict[str, Sequence[NamedTuple]] = {
            "table.csv": comparison.rows,
            "runs.csv": comparison.runs,
            "curves.csv": curves,
        }
        files = {name: csv_text([rows[0]._fields, *rows]) for name, rows in tables.items()}
        if paper:
            files["table-1.csv"] = csv_text([HEADINGS, *paper["rows"]])
        return {
            "type": "result",
            "sentence": self._sentence(),
            "changes": [describe_estimate(comparison.change(name)) for name in comparison.variants],
            "table": comparison.table(),
            "notes": [*comparison.notes, *self._notes()],
            "files": files,
            "paper": paper,
            "networks": [self._network(place) for place in range(len(comparison.variants))],
        }

    @property
    def _is_one_ward(self) -> bool:
        return len(self._firsts) == 1 and self._firsts[0].source.kind == "ward"

    @property
    def _charted(self) -> Sequence[str | None]:
        """Ranks have no curve, so unlike problems each get a chart."""
        return self._spec.names[:_MOST_CHARTS] if self.comparison.measure == "rank" else [None]

    def _floor(self, problem: str | None) -> schemas.Floor:
        comparison = self.comparison
        if (measure := comparison.measure_on(problem)) == "rank":
            return {"value": 1, "name": "first"}
        value = comparison.best_known(problem or self._spec.names[0]) if measure == "cost" else 0
        known = [name for name in ([problem] if problem else self._spec.names) if self._outcomes[name]]
        return {"value": value, "name": "optimum" if all(map(comparison.is_proven, known)) else "best known"}

    def _sentence(self) -> str:
        spec, comparison = self._spec, self.comparison
        if self._is_one_ward and len(spec.seeds) >= FEWEST_SEEDS:
            if spec.arms:
                return spec.arms.judge(comparison, self._uses).verdict
            if (
                spec.against == "previous"
                and tuple(each.differences for each in spec.entrants) == ladder.VARIANTS
            ):
                return ladder.verdict(comparison)
        return comparison.sentence

    def _notes(self) -> list[str]:
        notes = []
        if self._spec.history:
            notes.append(
                f"Every run is on week {self._firsts[0].week + 1}, after the same earlier weeks: "
                "those of the first seed. No link or command repeats such a run by itself."
            )
        if self.comparison.measure == "rank" and len(self._spec.names) > _MOST_CHARTS:
            notes.append(f"The curves are of the first {_MOST_CHARTS} problems only.")
        return notes

    def _papers_table(self) -> schemas.PaperTable | None:
        """It applies to wards, where the variants differ in their method alone."""
        variants = self.comparison.variants.values()
        rest = {settings.model_copy(update={"method": "eda"}) for settings, _ in variants}
        methods = {settings.method for settings, _ in variants}
        if len(self._wards) < len(self._firsts) or len(rest) > 1 or len(methods) < len(variants):
            return None
        rows = [
            Row.of(name, ward.penalty, optimum, self._outcomes[name])
            for name, (ward, optimum) in self._wards.items()
        ]
        means = Means(rows)
        return {
            "headings": list(zip(PLAIN_HEADINGS, HEADINGS, strict=True)),
            "rows": [*(row.cells() for row in rows), means.cells()],
            "notes": list(means.notes()),
        }

    def _network(self, place: int) -> schemas.AgreedNetwork | None:
        name, _, [run, *_] = self._spec.entrants[place]
        settings, seeds = run.settings, len(self._spec.seeds)
        if not (self._is_one_ward and settings.learns):
            return None
        [outcomes], [(ward, _)] = self._outcomes.values(), self._wards.values()
        early = as_counted(self._early[name], ward, settings)
        return {
            "rules": describe_rules(settings),
            "selects": settings.selects,
            "ended": summary_of(
                [each.path for each in outcomes[place :: len(self._spec.entrants)]], settings, seeds
            ),
            "early": early.round(4).ravel().tolist(),
            "early_generations": min(EARLY_GENERATIONS, settings.generations + 1),
            "by_previous": describe_method(settings)["by_previous"],
            "dependent": ladder.dependent_nurses(early) if seeds >= ladder.SEEDS_FOR_DEPENDENCE else [],
        }


def _describe_curve(points: Sequence[Point]) -> list[schemas.CurvePoint]:
    return [{"evaluations": p.evaluations, "mean": p.mean, "low": p.low, "high": p.high} for p in points]


def summary_of(paths: list[str], settings: Settings, seeds: int) -> schemas.Summary:
    """Patterns are sought once, with every seed in: looking after each would be many more comparisons."""
    counts = summary_counts(paths, settings)
    patterns = find_patterns(paths, settings) if len(paths) == seeds else None
    return {
        "seeds": len(paths),
        "counts": counts.ravel().tolist(),
        "probabilities": chances_of(counts).round(4).ravel().tolist(),
        "patterns": None
        if patterns is None
        else [cast(schemas.Pattern, each._asdict()) for each in patterns],
        "pins": pins_for(patterns or [], settings),
    }


def as_counted(counts: Array, ward: Ward, settings: Settings) -> Array:
    """With no prior and no floor: they belong to a single generation."""
    bare = settings.model_copy(update={"prior": 0.0, "preset": "paper", "rules": settings.rules, "rate": 1.0})
    return pictures.fixed_chances(counts, outline_of(ward, bare).plan, bare.model_entry.depends_on)
