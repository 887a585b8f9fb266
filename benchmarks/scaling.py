"""How a default run's CPU time and peak memory grow with nurses and generations. Each has a fresh process."""

import argparse
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from rotanet import Settings, load_ward, solve


def measure(source: str, generations: int) -> tuple[int, float, int]:
    ward = load_ward(source)
    solve(ward, Settings(generations=0))  # Loads the engine.
    started = time.process_time()
    solve(ward, Settings(generations=generations))
    seconds = time.process_time() - started
    return len(ward.nurses), seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wards", nargs="+", help="bundled ids or files; ratios are to the first")
    print("| Nurses | Generations | Seconds | For each nurse and generation, as a ratio | Peak memory, MB |")
    print("|---" * 5 + "|")
    unit = None
    for source in parser.parse_args().wards:
        for generations in (2_000, 20_000):
            with ProcessPoolExecutor(1, get_context("spawn")) as process:
                nurses, seconds, memory = process.submit(measure, source, generations).result()
            each = seconds / nurses / generations
            unit = unit or each
            print(
                f"| {nurses} | {generations:,} | {seconds:.2f} | {each / unit:.2f} | {memory} |", flush=True
            )


if __name__ == "__main__":
    main()
