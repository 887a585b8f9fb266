"""The job shops that ship with Rotanet. They never change under their ids."""

import json
from pathlib import Path

from rotanet.bundled.assets import asset_folder
from rotanet.problems.shops.schedule import Starts

SHOP_IDS = tuple(f"shop-{number:02}" for number in range(1, 6))


def shop_path(shop_id: str) -> Path:
    return asset_folder("data") / "shops" / f"{shop_id}.txt"


def optimal_starts(shop_id: str) -> Starts:
    """The start times of a schedule that was proven optimal."""
    optima = json.loads((asset_folder("data") / "shop-optima.json").read_bytes())
    return tuple(map(tuple, optima[shop_id]))
