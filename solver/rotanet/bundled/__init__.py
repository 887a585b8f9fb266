"""The wards that ship with Rotanet. They never change under their ids."""

import json
from functools import cache
from pathlib import Path

from rotanet.bundled.assets import asset_folder

BUNDLED_SEED = 2007
WEEKS = 52
GENERATED_IDS = tuple(f"{week:02}" for week in range(1, WEEKS + 1))
IDS = (*GENERATED_IDS, "tiny", "pairs")
QUARTER = "quarter"  # A period, which has no optimum.
NAMES = (*IDS, QUARTER)
GROUPS = {"To follow by hand": ("tiny",), "Constructed": ("pairs",), "Generated wards": GENERATED_IDS}
SUGGESTED_RULES = {"pairs": "7,8"}
"""A constructed ward makes its point only with these rules, which the page selects along with it."""


def path_of(ward_id: str) -> Path:
    return asset_folder("data") / "wards" / f"{ward_id}.json"


def expand_range(word: str) -> list[str]:
    """`03-05` is 03, 04 and 05. Any other word is itself."""
    first, _, last = word.partition("-")
    if first in GENERATED_IDS and last in GENERATED_IDS and first <= last:
        return [each for each in GENERATED_IDS if first <= each <= last]
    return [word]


@cache
def optimal_weeks() -> dict[str, list[str]]:
    """A proven optimal roster for each ward, at the ward's own penalty.

    They are kept apart from the ward files, so that an edited copy cannot carry a stale optimum.
    """
    weeks: dict[str, list[str]] = json.loads((asset_folder("data") / "optima.json").read_bytes())
    return weeks
