"""A ward written back as a ward file. `ward_json.py` reads it."""

import json
from dataclasses import asdict
from functools import partial
from typing import Any

from rotanet.formats.ward_json import FORMAT
from rotanet.problems.wards.terms import Contract, Request
from rotanet.problems.wards.ward import Nurse, Ward
from rotanet.problems.wards.week import DAYS


def ward_document(ward: Ward) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "name": ward.name,
        "note": ward.note,
        "shifts": ward.shifts,
        "nights": ward.nights,
        "penalty": ward.penalty,
        "demand": dict(ward.demand),
        "nurses": list(map(nurse_document, ward.nurses)),
    }


def nurse_document(nurse: Nurse) -> dict[str, Any]:
    who, terms = {"name": nurse.name, "grade": nurse.grade}, nurse.terms
    if terms is None:
        return {**who, "patterns": dict(nurse.patterns)}
    optional = {
        "prefers": terms.prefers,
        "requests": [request_document(request, DAYS[request.day]) for request in terms.requests],
        "last_week": terms.last_week,
        "leave": [DAYS[day] for day in terms.leave],
        "fixed": [{"day": DAYS[day], "shift": shift} for day, shift in terms.fixed],
    }
    contract = contract_document(terms.contract)
    return {**who, "contract": contract, **{name: value for name, value in optional.items() if value}}


def contract_document(contract: Contract) -> dict[str, int]:
    return {kind: count for kind, count in asdict(contract).items() if count is not None}


def request_document(request: Request, day: str | int) -> dict[str, Any]:
    against = {"against": True} if request.against else {}
    return {"day": day, "shift": request.shift, "strength": request.strength, **against}


def format_document(document: dict[str, Any]) -> str:
    """A ward file's text, with a line for each field and each nurse."""
    write = partial(json.dumps, ensure_ascii=False)
    fields = [f'"{key}": {write(value)}' for key, value in document.items() if key != "nurses"]
    nurses = ",\n  ".join(map(write, document["nurses"]))
    return "{" + ",\n ".join([*fields, f'"nurses": [\n  {nurses}\n ]']) + "}\n"
