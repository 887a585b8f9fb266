"""How close each method comes to the proven optimum, and how fast the network settles."""

import argparse
from statistics import mean, stdev

import numpy as np

from rotanet import Run, Settings, Ward, load_ward, solve
from rotanet.bundled import GENERATED_IDS
from rotanet.exact.optimum import find_optimum

METHODS: tuple[str, ...] = ("eda", "cp", "random")
LEARNERS: tuple[str, ...] = ("eda", "drift")
CHECKPOINTS = [0, 20, 50, 100, 200]


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_head(*cells: object) -> None:
    print()
    print_row(*cells)
    print("|---" * len(cells) + "|")


def print_gaps(wards: list[Ward], seeds: range, methods: list[str]) -> None:
    optima = [find_optimum(ward, float("inf")).roster.fitness for ward in wards]
    print(f"{len(wards)} wards, {len(seeds)} seeds, mean optimum {mean(optima):.1f}")
    print_head("Method", "Mean distance", "Standard error", "Best seed's distance", "Covered", "Optimal")
    for method in methods:
        rosters = [[solve(ward, Settings(seed=s, method=method)).roster for s in seeds] for ward in wards]
        gaps = np.array([[roster.fitness for roster in row] for row in rosters]) - np.c_[optima]
        error = stdev(gaps.mean(axis=0).tolist()) / len(seeds) ** 0.5
        covered = sum(roster.shortfall == 0 for row in rosters for roster in row)
        figures = (f"{figure:.1f}" for figure in (gaps.mean(), error, gaps.min(axis=1).mean()))
        print_row(method, *figures, f"{covered} of {gaps.size}", f"{(gaps == 0).sum()} of {gaps.size}")


def print_settling(wards: list[Ward], seeds: range) -> None:
    last = CHECKPOINTS[-1]
    print_head("Generation", *CHECKPOINTS)
    for method in LEARNERS:
        runs = [
            Run(ward, Settings(seed=seed, method=method)).advance(last + 1)
            for ward in wards
            for seed in seeds
        ]
        bits = np.mean([run.uncertainty[CHECKPOINTS] for run in runs], axis=0)
        fitness = np.mean([run.fitness[CHECKPOINTS] for run in runs], axis=0)
        print_row(f"{method}: uncertainty in bits", *(f"{value:.2f}" for value in bits))
        print_row(f"{method}: best fitness", *(f"{value:.0f}" for value in fitness))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wards", nargs="*", default=GENERATED_IDS, help="bundled ids or files")
    parser.add_argument("--seeds", type=int, default=5, help="2 or more")
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS)
    arguments = parser.parse_args()
    if arguments.seeds < 2:
        parser.error("a standard error needs 2 seeds or more")
    wards, seeds = [load_ward(source) for source in arguments.wards], range(1, arguments.seeds + 1)
    print_gaps(wards, seeds, arguments.methods)
    print_settling(wards, seeds)


if __name__ == "__main__":
    main()
