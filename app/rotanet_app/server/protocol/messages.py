"""The library's results in the shapes of `schemas.py`: JSON as text, or gzipped JSON as bytes."""

import gzip
from collections.abc import Mapping, Sequence
from typing import Literal, cast

import numpy as np
import orjson

from rotanet import Optimum, Period, Roster, Settings, Ward
from rotanet.eda.network import PER_MILLE
from rotanet.problems.wards.roster import Shortage
from rotanet.problems.wards.rules.designed import Sliders
from rotanet.problems.wards.rules.own import OwnRule
from rotanet.problems.wards.rules.rule import Rule
from rotanet.search.history import History
from rotanet.search.settings import ENGINE_VERSION
from rotanet.study.intervals import FEWEST_SEEDS, estimate
from rotanet.study.outcome import Outcome
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.links import RunSpec
from rotanet_app.server.wards.sources import Source

Message = str | bytes


def as_text(message: Mapping[str, object]) -> str:
    return orjson.dumps(message).decode()


def signal(kind: Literal["warming", "busy", "done"]) -> str:
    return as_text(schemas.Signal(type=kind))


def error_message(cause: str) -> str:
    return as_text(schemas.Failure(type="error", message=cause))


def start_message(spec: RunSpec, ward: Ward) -> str:
    settings = spec.settings
    return as_text(
        schemas.Start(
            type="start",
            engine=ENGINE_VERSION,
            ward=describe_ward(spec.id, ward, spec.source),
            settings={**settings.model_dump(), "carry": spec.carry_id},
            changes=spec.changes(),
            command=spec.command,
            method=describe_method(settings),
            period=describe_period(spec),
            rules=describe_rules(settings),
            designs=[describe_design(rule) for rule in settings.own],
        )
    )


def generations_message(history: History, bound: int | None) -> bytes:
    """Compressed here once, where the socket's own compression would repeat it for each viewer."""
    rows = range(len(history))
    origins = [history.best_origin(row) for row in rows]
    message = schemas.Generations(
        type="generations",
        first=history.first,
        probabilities=history.probabilities.reshape(len(history), -1).round(4).astype(np.float32),
        counts=history.counts.reshape(len(history), -1),
        fitness=history.fitness.tolist(),
        mean_fitness=history.mean_fitness.round(1),
        uncertainty=history.uncertainty.round(4),
        best=[
            None
            if row and origins[row] == origins[row - 1]
            else {**describe_roster(history.best(row)), "born": origins[row][0]}
            for row in rows
        ],
    )
    if bound is not None and history.fitness[-1] <= bound:
        message["proven"] = True
    return gzip.compress(orjson.dumps(message, option=orjson.OPT_SERIALIZE_NUMPY), compresslevel=3, mtime=0)


def optimum_message(optimum: Optimum) -> str:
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
    depends_on = settings.model_entry.depends_on if settings.learns else "previous"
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
        "by_nurse": depends_on != "nothing",
        "by_previous": depends_on in ("previous", "parents"),
        "prior": settings.prior if settings.learns else 0,
    }


def describe_rules(settings: Settings) -> list[schemas.Rule]:
    return [describe_rule(rule, rule.number in settings.in_use) for rule in settings.rows]


def describe_rule(rule: Rule, in_use: bool = True) -> schemas.Rule:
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


def describe_roster(roster: Roster) -> schemas.Roster:
    return {
        "weeks": roster.weeks,
        "rules": roster.rules,
        "costs": roster.costs,
        "cover": roster.cover,
        "cost": roster.cost,
        "shortfall": roster.shortfall,
        "fitness": roster.fitness,
    }


def describe_shortage(shortage: Shortage) -> schemas.Shortage:
    return cast(schemas.Shortage, shortage._asdict())


def describe_outcome(outcome: Outcome) -> schemas.Outcome:
    return cast(schemas.Outcome, outcome._asdict())


def describe_mean(costs: Sequence[int]) -> schemas.Estimate | None:
    return cast(schemas.Estimate, estimate(costs)._asdict()) if len(costs) >= FEWEST_SEEDS else None
