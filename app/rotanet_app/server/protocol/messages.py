"""The library's results in the shapes of `schemas.py`: JSON as text, or gzipped JSON as bytes."""

import gzip
from collections.abc import Mapping
from typing import Any, Literal, Protocol, TypeVar, cast

import numpy as np
import orjson

from rotanet import Optimum, Period, Roster, Schedule, Settings, Shop, Ward
from rotanet.eda.arrays import Array
from rotanet.eda.network import PER_MILLE
from rotanet.problems.label import Label
from rotanet.problems.strings import Bits, Solution
from rotanet.problems.wards.periods.faults import gaps_in
from rotanet.problems.wards.roster import Shortage
from rotanet.problems.wards.rules.designed import Sliders
from rotanet.problems.wards.rules.own import OwnRule
from rotanet.search.history import History
from rotanet.search.outline import INAPPLICABLE, STEP_WORDS, AnyProblem, Kind, Outline
from rotanet.search.settings import ENGINE_VERSION
from rotanet.study.intervals import Estimate
from rotanet.study.outcome import Outcome
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.links import RunSpec
from rotanet_app.server.protocol.optima import Bounded
from rotanet_app.server.wards.sources import Source

Message = str | bytes
Item = TypeVar("Item")

_WORDS: dict[Kind, schemas.Words] = {
    "ward": {"step": STEP_WORDS["ward"], "choice": "rule", "solution": "roster"},
    "shop": {"step": STEP_WORDS["shop"], "choice": "rule", "solution": "schedule"},
    "string": {"step": STEP_WORDS["string"], "choice": "choice", "solution": "string"},
}


class Posed(Protocol):
    """A problem with its outline, as a run and a room both have."""

    @property
    def problem(self) -> AnyProblem: ...

    @property
    def outline(self) -> Outline: ...


def as_text(message: Mapping[str, object]) -> str:
    return orjson.dumps(message).decode()


def signal(kind: Literal["warming", "busy", "done"]) -> str:
    return as_text(schemas.Signal(type=kind))


def error_message(cause: str) -> str:
    return as_text(schemas.Failure(type="error", message=cause))


def start_message(spec: RunSpec, run: Posed) -> str:
    settings, outline = spec.settings, run.outline
    is_ward = outline.kind == "ward"
    in_use = outline.numbers if outline.kind == "string" else settings.in_use
    return as_text(
        schemas.Start(
            type="start",
            engine=ENGINE_VERSION,
            problem=describe_problem(spec.id, run),
            ward=describe_ward(spec.id, run.problem, spec.source) if isinstance(run.problem, Ward) else None,
            settings={**settings.model_dump(), "carry": spec.carry_id},
            changes=spec.changes(),
            command=spec.command,
            method=describe_method(settings),
            period=describe_period(spec) if is_ward else None,
            rules=[describe_rule(label, label.number in in_use) for label in outline.labels],
            designs=[describe_design(rule) for rule in settings.own],
        )
    )


def generations_message(history: History[Any], bound: int | None) -> bytes:
    """Compressed here once, where the socket's own compression would repeat it for each viewer."""
    rows, networks = range(len(history)), history.networks
    origins = [history.best_origin(row) for row in rows]
    message = schemas.Generations(
        type="generations",
        first=history.first,
        probabilities=history.probabilities.reshape(len(history), -1).round(4).astype(np.float32),
        counts=history.counts.reshape(len(history), -1),
        parents=_only_changes(networks.parents.tolist()),
        is_exact=networks.is_exact.tolist(),
        is_counted=_is_counted(history).tolist(),
        fitness=history.fitness.tolist(),
        # The costs of a user's own problem may be of any size.
        mean_fitness=history.mean_fitness
        if history.outline.kind == "string"
        else history.mean_fitness.round(1),
        uncertainty=history.uncertainty.round(4),
        best=[
            None
            if row and origins[row] == origins[row - 1]
            else cast(schemas.Best, {**describe_solution(history.best(row)), "born": origins[row][0]})
            for row in rows
        ],
    )
    if (evidence := _evidence(history)) is not None:
        message["evidence"] = evidence
    if history.outline.situations:
        message["advice"] = _only_changes(
            [advice.sentences for row in rows if (advice := history[row].advice)]
        )
    if bound is not None and history.fitness[-1] <= bound:
        message["proven"] = True
    return gzip.compress(orjson.dumps(message, option=orjson.OPT_SERIALIZE_NUMPY), compresslevel=3, mtime=0)


def _only_changes(items: list[Item]) -> list[Item | None]:
    return [None if row and item == items[row - 1] else item for row, item in enumerate(items)]


def _evidence(history: History[Any]) -> Array | None:
    """None if the counts say it all. A step with no parent has its evidence in its first row."""
    networks, has_parent = history.networks, history.parents >= 0
    is_read = has_parent[..., None] | (np.arange(networks.counts.shape[-1]) == 0)
    if np.array_equal(networks.evidence[is_read], networks.counts[is_read]):
        return None
    evidence = networks.evidence if has_parent.any() else networks.evidence[:, :, 0]
    return np.ascontiguousarray(evidence).reshape(len(history), -1)


def _is_counted(history: History[Any]) -> Array:
    """Whether each generation's chances follow from its evidence, the prior and the floor alone."""
    networks, plan = history.networks, history.outline.plan
    if networks.weights is None:
        return networks.is_exact
    counted = plan.smoothing.weights(networks.evidence, plan.allowed)
    is_even = ~networks.counts.any(axis=(1, 2, 3))
    return np.asarray(networks.is_exact & (is_even | (networks.weights == counted).all(axis=(1, 2, 3))))


def optimum_message(optimum: Optimum | Bounded) -> str:
    if isinstance(optimum, Bounded):
        return as_text(
            schemas.Optimum(
                type="optimum",
                proven=optimum.proven,
                bound=optimum.bound,
                coverable=None,
                obstacle=None if optimum.proven else "time",
                roster=None,
                solution=cast(schemas.Schedule | schemas.Solution, describe_solution(optimum.best)),
            )
        )
    return as_text(
        schemas.Optimum(
            type="optimum",
            proven=optimum.proven,
            bound=optimum.bound,
            coverable=optimum.coverable,
            obstacle=optimum.obstacle,
            roster=describe_roster(optimum.roster),
        )
    )


def describe_method(settings: Settings) -> schemas.Method:
    """A method that learns nothing has no use for a model or a prior, and is drawn as a plain chain."""
    model, selection = settings.model_entry, settings.selection_entry
    depends_on = model.depends_on if settings.learns else "previous"
    return {
        "name": settings.name,
        "uses_rules": settings.uses_rules,
        "learns": settings.learns,
        "selects": settings.selects,
        "floor": settings.variant.floor / PER_MILLE,
        "cheapest_first": settings.variant.cheapest_first,
        "polishes": settings.variant.polishes,
        "bounds": settings.variant.bounds,
        "uses_experience": settings.uses_experience,
        "patience": settings.patience,
        "by_nurse": depends_on not in ("nothing", "situation"),
        "by_previous": depends_on in ("previous", "parents"),
        "prior": settings.prior if settings.learns else 0,
        "rate": settings.rate if settings.learns else 1,
        "depends_on": depends_on,
        "model": {"title": model.title, "learns": model.learns},
        "selection": {"title": selection.title, "does": selection.does},
    }


def describe_rules(settings: Settings) -> list[schemas.Rule]:
    return [describe_rule(rule, rule.number in settings.in_use) for rule in settings.rows]


def describe_rule(rule: Label, in_use: bool = True) -> schemas.Rule:
    return {
        "number": rule.number,
        "name": rule.name,
        "colour": rule.colour,
        "ink": rule.ink,
        "does": rule.does,
        "in_use": in_use,
    }


def describe_design(rule: OwnRule) -> schemas.Design:
    sliders = rule.scorer.model_dump() if isinstance(rule.scorer, Sliders) else {}
    return {"name": rule.name, "text": str(rule), "sliders": sliders}


def describe_problem(problem_id: str, run: Posed) -> schemas.Problem:
    problem, outline = run.problem, run.outline
    described: schemas.Problem = {
        "kind": outline.kind,
        "id": problem_id,
        "name": outline.name,
        "note": problem.note if isinstance(problem, Ward | Shop | Bits) else "",
        "steps": outline.steps,
        "words": _WORDS[outline.kind],
        "inapplicable": INAPPLICABLE[outline.kind],
    }
    if isinstance(problem, Shop):
        described["jobs"] = problem.jobs
    if isinstance(problem, Bits) and len(problem.groups) < problem.steps:
        described["groups"] = problem.groups
    return described


def describe_ward(ward_id: str, ward: Ward, source: Source) -> schemas.Ward:
    return {
        **name_ward(ward_id, ward),
        "shifts": ward.shifts,
        "nights": ward.nights,
        "shift_names": shift_names(ward),
        "weekdays": ward.weekdays,
        "penalty": ward.penalty,
        "demand": ward.demand,
        "available": source.available(),
        "nurses": [
            {
                "name": n.name,
                "grade": n.grade,
                "patterns": len(n.patterns),
                "leave": n.terms.leave if n.terms else (),
            }
            for n in ward.nurses
        ],
    }


def shift_names(ward: Ward | Period) -> dict[str, str]:
    return {shift: ward.shift_name(shift) for shift in ward.shifts}


def describe_period(spec: RunSpec) -> schemas.Period | None:
    period = spec.whole
    if isinstance(period, Ward):
        return None
    calendar = period.calendar
    return {
        "weeks": [calendar.week_label(week) for week in range(len(calendar.weeks))],
        "week": spec.week + 1,
        "has_original": any(nurse.original for nurse in period.nurses),
    }


def name_ward(ward_id: str, ward: Ward) -> schemas.WardName:
    return {"id": ward_id, "name": ward.name, "note": ward.note}


def describe_solution(
    best: Roster | Schedule | Solution,
) -> schemas.Roster | schemas.Schedule | schemas.Solution:
    if isinstance(best, Schedule):
        return schemas.Schedule(starts=best.starts, rules=best.rules, fitness=best.fitness)
    if isinstance(best, Solution):  # A cost that is a whole number can be too large for the encoder.
        return schemas.Solution(
            string=best.string, fitness=best.fitness if abs(best.fitness) < 2**53 else float(best.fitness)
        )
    return describe_roster(best)


def describe_roster(roster: Roster) -> schemas.Roster:
    return {
        "weeks": roster.weeks,
        "rules": roster.rules,
        "costs": roster.costs,
        "cover": roster.cover,
        "cost": roster.cost,
        "shortfall": roster.shortfall,
        "missing": sum(gap.people for gap in gaps_in(roster.shortages, roster.ward.grades)),
        "fitness": roster.fitness,
    }


def describe_shortage(shortage: Shortage) -> schemas.Shortage:
    return cast(schemas.Shortage, shortage._asdict())


def describe_outcome(outcome: Outcome) -> schemas.Outcome:
    return cast(schemas.Outcome, outcome._asdict())


def describe_estimate(found: Estimate | None) -> schemas.Estimate | None:
    return cast(schemas.Estimate, found._asdict()) if found else None
