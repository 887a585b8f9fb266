"""The websocket's messages: JSON as text, or gzipped JSON as bytes. docs/protocol.md describes them."""

import gzip
from typing import Any

import numpy as np
import orjson

from rotanet import Optimum, Roster, Ward
from rotanet.history import History
from rotanet.presets import PER_MILLE
from rotanet.settings import ENGINE_VERSION
from rotanet.staffing import available
from rotanet_app.server.links import RunSpec

Message = str | bytes
Document = dict[str, Any]


def text_message(kind: str, **fields: object) -> str:
    return orjson.dumps({"type": kind, **fields}).decode()


def error_message(cause: str) -> str:
    return text_message("error", message=cause)


def start_message(spec: RunSpec, ward: Ward) -> str:
    settings = spec.settings
    return text_message(
        "start",
        engine=ENGINE_VERSION,
        ward={"id": spec.id, **describe_ward(ward)},
        settings={**settings.model_dump(), "carry": spec.carry_id},
        changes=spec.changes(),
        command=spec.command,
        method={
            "name": settings.name,
            "uses_rules": settings.uses_rules,
            "learns": settings.learns,
            "selects": settings.selects,
            "floor": settings.variant.floor / PER_MILLE,
            "cheapest_first": settings.variant.cheapest_first,
            "polishes": settings.variant.polishes,
        },
    )


def generations_message(history: History) -> bytes:
    """Compressed here once, where the socket's own compression would repeat it for each viewer."""
    rows = range(len(history))
    origins = [history.best_origin(row) for row in rows]
    document = {
        "type": "generations",
        "first": history.first,
        "probabilities": history.probabilities.reshape(len(history), -1).round(4).astype(np.float32),
        "counts": history.counts.reshape(len(history), -1),
        "fitness": history.fitness.tolist(),
        "mean_fitness": history.mean_fitness.round(1),
        "uncertainty": history.uncertainty.round(4),
        "best": [
            None
            if row and origins[row] == origins[row - 1]
            else {**describe_roster(history.best(row)), "born": origins[row][0]}
            for row in rows
        ],
    }
    return gzip.compress(orjson.dumps(document, option=orjson.OPT_SERIALIZE_NUMPY), compresslevel=3, mtime=0)


def optimum_message(optimum: Optimum) -> str:
    return text_message(
        "optimum",
        proven=optimum.proven,
        bound=optimum.bound,
        coverable=optimum.coverable,
        roster=describe_roster(optimum.roster),
    )


def describe_ward(ward: Ward) -> Document:
    return {
        "name": ward.name,
        "note": ward.note,
        "shifts": ward.shifts,
        "nights": ward.nights,
        "penalty": ward.penalty,
        "demand": ward.demand,
        "available": available(ward),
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


def describe_roster(roster: Roster) -> Document:
    return {
        "weeks": roster.weeks,
        "rules": roster.rules,
        "costs": roster.costs,
        "cover": roster.cover,
        "cost": roster.cost,
        "shortfall": roster.shortfall,
        "fitness": roster.fitness,
    }
