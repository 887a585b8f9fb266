"""`Search` against pateda at equal evaluations, and how its time and memory grow with the number of steps."""

import argparse
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from statistics import median

import numpy as np
from numpy.typing import NDArray
from quality import print_head, print_row

from rotanet import Search, Settings

POPULATION, KEEP, GENERATIONS = 700, 200, 60
RIVALS = {"independent": "UMDA", "tree": "TreeEDA"}


class Zeros:
    """OneMax, as the same Python function for both sides. It counts its calls."""

    calls = 0

    def __call__(self, string: NDArray[np.int64]) -> int:
        self.calls += 1
        return len(string) - int(np.count_nonzero(string))


def ours(model: str, steps: int, evaluations: int, seed: int) -> None:
    settings = Settings(
        model=model, selection="truncation", prior=1, population=POPULATION, keep=KEEP, seed=seed
    )
    search, cost = Search(steps, 2, settings), Zeros()
    while cost.calls < evaluations:
        search.tell([cost(string) for string in search.ask()])


def theirs(model: str, steps: int, cost: Zeros, seed: int) -> None:
    import pateda

    sizes = {"pop_size": POPULATION, "n_gen": GENERATIONS, "selection_ratio": KEEP / POPULATION}
    algorithm = getattr(pateda, RIVALS[model])(
        steps, 2, lambda string: -cost(string), **sizes, random_seed=seed
    )
    algorithm.run(verbose=False)


def cpu_seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def against_pateda(seeds: int) -> None:
    """The two take turns, so that a busy machine slows both alike. Seed 0 pays for importing."""
    print_head("Model", "Evaluations", "Search, s", "pateda, s", "Times as fast")
    for model in RIVALS:
        times = []
        for seed in range(seeds + 1):
            cost = Zeros()
            rival = cpu_seconds(partial(theirs, model, 28, cost, seed))
            times.append((cpu_seconds(partial(ours, model, 28, cost.calls, seed)), rival))
        own, rival = map(median, zip(*times[1:], strict=True))
        print_row(model, f"{cost.calls:,}", f"{own:.3f}", f"{rival:.2f}", f"{rival / own:.0f}")


def growth(seeds: int, sizes: list[int]) -> None:
    print_head(
        "Model", "Steps", "Seconds", "Peak memory, MB", "Time a step, as a ratio", "Memory a step, as a ratio"
    )
    for model in ("independent", "chain", "tree"):
        first = None
        for steps in sizes:
            work = partial(ours, model, steps, 10_000)
            seconds = median(cpu_seconds(partial(work, seed)) for seed in range(seeds))
            tracemalloc.start()
            work(0)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            each = np.array([seconds, peak]) / steps
            first = each if first is None else first
            print_row(
                model,
                f"{steps:,}",
                f"{seconds:.2f}",
                f"{peak / 2**20:.0f}",
                *(f"{r:.1f}" for r in each / first),
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--steps", type=int, nargs="+", default=[100, 1_000, 2_000])
    arguments = parser.parse_args()
    against_pateda(arguments.seeds)
    growth(arguments.seeds, arguments.steps)


if __name__ == "__main__":
    main()
