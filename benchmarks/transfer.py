"""Do pins and carrying over help? Each is set against a free run, on seeds that found none of the pins."""

import argparse
import csv
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from rotanet import Run, Settings, Ward, load_ward
from rotanet.study.workers import usable_cores

CHECKPOINTS = [0, 10, 2_000]


def curve(ward: Ward, pins: str, carry: Ward | None, seed: int) -> NDArray[np.int64]:
    run = Run(ward, Settings.parse({"seed": seed, "pins": pins}), carry=carry)
    return np.asarray(run.advance(run.remaining).fitness[CHECKPOINTS])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", type=Path, help="the folder of a study of bundled wards")
    parser.add_argument("--first-seed", type=int, default=101, help="one past the study's, or more")
    parser.add_argument("--seeds", type=int, default=10)
    arguments = parser.parse_args()
    rows = list(csv.DictReader((arguments.study / "pins.csv").read_text("utf-8").splitlines()))
    wards = [load_ward(row["ward"]) for row in rows]
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    starts: dict[str, list[tuple[str, Ward | None]]] = {
        "Free": [("", None)] * len(wards),
        "Pinned": [(row["pins"], None) for row in rows],
        "Carried from the week before": [("", wards[place - 1]) for place in range(len(wards))],
    }
    print(f"Nurses pinned, on average: {np.mean([row['pins'].count(':') for row in rows]):.1f}")
    print("Mean best fitness; then its change from the free run, with the standard error over wards.")
    print(f"| Start | {' | '.join(f'Generation {number}' for number in CHECKPOINTS)} | Wards better, worse |")
    with ThreadPoolExecutor(usable_cores()) as pool:
        free = None
        for name, plans in starts.items():
            runs = [
                list(pool.map(partial(curve, ward, *plan), seeds))
                for ward, plan in zip(wards, plans, strict=True)
            ]
            means = np.mean(runs, axis=1)
            if free is None:
                free = means
                print(
                    f"| {name} | {' | '.join(f'{value:.1f}' for value in means.mean(axis=0))} | |", flush=True
                )
                continue
            changes = means - free
            cells = [f"{each.mean():+.1f} ± {each.std(ddof=1) / len(each) ** 0.5:.1f}" for each in changes.T]
            tally = f"{(changes[:, -1] < 0).sum()}, {(changes[:, -1] > 0).sum()}"
            print(f"| {name} | {' | '.join(cells)} | {tally} |", flush=True)


if __name__ == "__main__":
    main()
