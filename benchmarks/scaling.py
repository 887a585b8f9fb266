"""How a default run's CPU time and peak memory grow with nurses and generations."""

import argparse
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from statistics import median

from rotanet import Settings, Ward, load_ward, solve

SMALL_WARD, COPIES = "27", 15  # 20 nurses, and 300.


def enlarged(ward: Ward, copies: int) -> Ward:
    """That many of each nurse, and that many times the demand."""
    nurses = [replace(nurse, name=f"{nurse.name}.{n}") for nurse in ward.nurses for n in range(copies)]
    demand = {shift: [[copies * n for n in row] for row in rows] for shift, rows in ward.demand.items()}
    return replace(ward, nurses=tuple(nurses), demand=demand)


def measure(source: str, copies: int, generations: int, seed: int) -> tuple[int, float, int]:
    import resource  # Windows has none.

    ward = enlarged(load_ward(source), copies)
    solve(ward, Settings(generations=0))  # Loads the engine.
    started = time.process_time()
    solve(ward, Settings(generations=generations, seed=seed))
    seconds = time.process_time() - started
    return len(ward.nurses), seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "wards",
        nargs="*",
        help=f"ids or files; ratios are to the first. Left out: ward {SMALL_WARD}, and {COPIES} copies of it",
    )
    parser.add_argument("--generations", type=int, nargs="+", default=[2_000, 20_000])
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    wards = [(source, 1) for source in arguments.wards] or [(SMALL_WARD, 1), (SMALL_WARD, COPIES)]
    cases = [(*ward, generations) for ward in wards for generations in arguments.generations]
    # The cases take turns, so that a busy machine slows all alike. Each run has a fresh process.
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        rounds = [
            [pool.submit(measure, *case, seed).result() for case in cases]
            for seed in range(1, arguments.seeds + 1)
        ]
    print("| Nurses | Generations | Seconds | For each nurse and generation, as a ratio | Peak memory, MB |")
    print("|---" * 5 + "|")
    unit = None
    for (*_, generations), runs in zip(cases, zip(*rounds, strict=True), strict=True):
        nurses, seconds, memory = map(median, zip(*runs, strict=True))
        each = seconds / nurses / generations
        unit = unit or each
        print(f"| {nurses:.0f} | {generations:,} | {seconds:.2f} | {each / unit:.2f} | {memory:.0f} |")


if __name__ == "__main__":
    main()
