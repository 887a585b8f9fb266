"""The job shops that ship with Rotanet. They never change under their ids."""

import json
from pathlib import Path

from rotanet.bundled.assets import asset_folder
from rotanet.formats.jobshop import parse_shop
from rotanet.problems.shops.schedule import Schedule, Starts
from rotanet.problems.shops.shop import Shop

SHOP_IDS = tuple(f"shop-{number:02}" for number in range(1, 6))


def shop_path(shop_id: str) -> Path:
    return asset_folder("data") / "shops" / f"{shop_id}.txt"


def optimal_starts(shop_id: str) -> Starts:
    """The start times of a schedule that was proven optimal."""
    optima = json.loads((asset_folder("data") / "shop-optima.json").read_bytes())
    return tuple(map(tuple, optima[shop_id]))


def known_schedule(shop: Shop) -> Schedule | None:
    """A proven optimum, if the shop has the very jobs of a bundled one."""
    for shop_id in SHOP_IDS:
        if parse_shop(shop_path(shop_id).read_text("utf-8"), shop_id, []).jobs == shop.jobs:
            return Schedule(shop, optimal_starts(shop_id))
    return None


def known_makespan(shop: Shop) -> int | None:
    schedule = known_schedule(shop)
    return schedule.fitness if schedule else None
