"""What learning gains on job shops: the mean per cent above the optimum, with it and without.

With no folder, this runs the bundled shops. A folder needs an optima.csv with the columns file and makespan.
"""

import argparse
import csv
from pathlib import Path

import numpy as np

from rotanet import Settings, Shop, solve
from rotanet.bundled.shops import SHOP_IDS, optimal_starts
from rotanet.eda.arrays import Array
from rotanet.files.loading import load_shop
from rotanet.problems.shops.rules import RULES
from rotanet.problems.shops.schedule import Schedule


def bundled_optima() -> dict[Shop, int]:
    """The first is left out. It was drawn until chance failed on it, which would flatter learning."""
    shops = map(load_shop, SHOP_IDS[1:])
    return {shop: Schedule(shop, optimal_starts(shop.name)).fitness for shop in shops}


def optima_in(folder: Path) -> dict[Shop, int]:
    rows = csv.DictReader((folder / "optima.csv").read_text(encoding="utf-8").splitlines())
    return {load_shop(folder / row["file"]): int(row["makespan"]) for row in rows}


def gaps(optima: dict[Shop, int], seeds: int, **settings: object) -> Array:
    """(shops, seeds) per cent above the optimum."""
    runs = [Settings.parse({**settings, "seed": seed}) for seed in range(1, seeds + 1)]
    makespans = np.array([[solve(shop, run).best.fitness for run in runs] for shop in optima])
    return np.asarray(100 * (makespans / np.array(list(optima.values()))[:, None] - 1))


def report(optima: dict[Shop, int], seeds: int, generations: int, model: str) -> None:
    alone = [gaps(optima, 1, method="cp", rules=[rule.number], generations=1) for rule in RULES[1:]]
    control = gaps(optima, seeds, method="cp", generations=generations)
    learning = gaps(optima, seeds, model=model, generations=generations)
    columns = np.min(alone, axis=0), control, learning
    print(
        "| Shop | Jobs × machines | Optimum | Best fixed rule | No learning | Learning |\n" + "|---" * 6 + "|"
    )
    for place, (shop, optimum) in enumerate(optima.items()):
        means = " | ".join(f"{column[place].mean():.1f}" for column in columns)
        print(f"| `{shop.name}` | {len(shop.jobs)} × {shop.machines} | {optimum} | {means} |")
    print(f"| Mean | | | {' | '.join(f'{column.mean():.1f}' for column in columns)} |")
    if control.any(axis=0).all():
        by_seed = learning.mean(axis=0) / control.mean(axis=0)
        print(
            f"\nLearning leaves {learning.mean() / control.mean():.2f} of the gap of no learning. "
            f"Single seeds give {by_seed.min():.2f} to {by_seed.max():.2f}."
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--generations", type=int, default=200)
    parser.add_argument("--model", default="chain")
    given = parser.parse_args()
    optima = optima_in(given.folder) if given.folder else bundled_optima()
    report(optima, given.seeds, given.generations, given.model)


if __name__ == "__main__":
    main()
