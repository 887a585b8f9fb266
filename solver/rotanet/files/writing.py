"""A ward as the bytes of a file that Rotanet can load again."""

import json
from typing import Any, Literal

from rotanet import limits
from rotanet.errors import InputError
from rotanet.formats.period_json import document_of
from rotanet.formats.tables import Format, write_table
from rotanet.formats.ward_document import format_document
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.ward import PAPER_PENALTY, Ward
from rotanet.problems.wards.week import OFF
from rotanet.sheets.writer import ward_table

_WARD_DEFAULTS = {"note": "", "penalty": PAPER_PENALTY, "evens_out": True}
_DAY_DEFAULTS = {"shift": OFF, "strength": 1}


def write_ward(ward: Ward | Period, kind: Literal["json"] | Format) -> bytes:
    if kind != "json":
        return write_table(ward_table(ward), kind)
    document = document_of(ward)
    content = format_document(document).encode()
    if len(content) > limits.MAX_FILE_BYTES:
        content = json.dumps(_without_defaults(document), ensure_ascii=False, separators=(",", ":")).encode()
    if len(content) > limits.MAX_FILE_BYTES:
        raise InputError(
            f"As JSON this ward would be larger than the limit of {limits.MAX_FILE_BYTES // 2**20} MB, so it "
            "could not be loaded again. Give it fewer nurses, listed weeks or requests."
        )
    return content


def _without_defaults(document: dict[str, Any]) -> dict[str, Any]:
    """With no spaces either, it is no longer than any UTF-8 file that the ward came from."""
    nurses = [
        nurse
        | {
            field: [_without(_DAY_DEFAULTS, day) for day in nurse[field]]
            for field in ("requests", "fixed")
            if field in nurse
        }
        for nurse in document["nurses"]
    ]
    usual_nights = tuple(shift for shift in document["shifts"] if shift == "N")
    return _without(_WARD_DEFAULTS | {"nights": usual_nights}, document) | {"nurses": nurses}


def _without(defaults: dict[str, Any], fields: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if name not in defaults or value != defaults[name]}
