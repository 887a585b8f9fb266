"""Our presets and GA against HiGHS, CP-SAT and pateda's UMDA, on one thread each, with fixed seeds.

Each entrant has a process of its own, since OR-Tools and highspy each bring a HiGHS. They run in turn.
"""

import argparse
import csv
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import mean, median

from entrants import ENTRANTS, Case, Finish, compete

from rotanet import Roster, bundled, load_ward


def cases_of(source: str) -> Iterator[Case]:
    """A range of bundled wards, a folder, or FOLDER@CASE.gen. With no optima.csv, it proves them first."""
    if source.endswith(".gen"):
        folder, _, limits = source.rpartition("@")
        yield from proven(sorted(Path(folder).glob("*.nsp")), limits)
        return
    if not Path(source).is_dir():
        for ward in bundled.expand_range(source):
            yield Case(ward, None, Roster(load_ward(ward), tuple(bundled.optimal_weeks()[ward])).fitness)
        return
    if not (Path(source) / "optima.csv").exists():
        yield from proven(sorted(Path(source).glob("*.json")), None)
        return
    for row in csv.DictReader((Path(source) / "optima.csv").read_text("utf-8").splitlines()):
        case = str(Path(source) / row["case"]) if row.get("case") else None
        if int(row.get("nurses", 0)) <= 100:  # The one huge ward belongs to scaling.py.
            yield Case(str(Path(source) / row["file"]), case, int(row["fitness"]))


def proven(paths: list[Path], case: str | None) -> Iterator[Case]:
    from rotanet.exact.optimum import find_optimum  # Not at the top, which CP-SAT's process also runs.

    if not paths:
        raise SystemExit("The folder has no JSON wards, or no .nsp files for the case.")
    for path in paths:
        yield Case(str(path), case, find_optimum(load_ward(path, case), float("inf")).roster.fitness)


def row_for(name: str, finishes: list[Finish], highs_first: float | None) -> list[str]:
    """A run that never reaches the optimum counts as taking for ever to reach it."""
    first = median(each.first for each in finishes)
    reached = first < float("inf")
    return [
        name,
        f"{sum(each.gap == 0 for each in finishes)} of {len(finishes)}",
        f"{mean(each.gap for each in finishes):.2f}",
        f"{1000 * first:.1f}" if reached else "never",
        f"{first / highs_first:.3f}" if reached and highs_first else "",
        f"{1000 * median(each.seconds for each in finishes):,.1f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "sets", nargs="*", default=["01-52"], help="bundled ranges, folders, or FOLDER@CASE.gen"
    )
    parser.add_argument("--seeds", type=int, default=2, help="for the searches; exact solvers run once")
    parser.add_argument("--sample", type=int, default=12, help="slow entrants take every nth ward, once")
    parser.add_argument("--only", nargs="+", choices=ENTRANTS, default=list(ENTRANTS))
    arguments = parser.parse_args()
    for source in arguments.sets:
        cases, highs_first = list(cases_of(source)), None
        print(f"\n{source}: {len(cases)} wards\n")
        print("| Entrant | Optimal runs | Distance | First optimal, ms | Share of HiGHS's | Whole run, ms |")
        print("|---" * 6 + "|")
        for name in arguments.only:
            entrant = ENTRANTS[name]
            is_slow = entrant.is_slow or (entrant.is_slow_on_nsplib and cases[0].case is not None)
            seeds = range(1, 2 if is_slow or entrant.is_exact else arguments.seeds + 1)
            with ProcessPoolExecutor(1, get_context("spawn")) as process:
                finishes = process.submit(
                    compete, name, cases[:: arguments.sample if is_slow else 1], seeds
                ).result()
            if name == "HiGHS":
                highs_first = median(each.first for each in finishes)
            print(f"| {' | '.join(row_for(name, finishes, None if is_slow else highs_first))} |", flush=True)


if __name__ == "__main__":
    main()
