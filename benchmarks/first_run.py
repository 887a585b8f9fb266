"""CPU time of a whole program that solves ward 01: with an empty cache, as a newcomer has, and again."""

import argparse
import os
import subprocess
import sys
import tempfile
from statistics import median

PROGRAM = """
import sys, time, rotanet
rotanet.solve(rotanet.load_ward("01"), rotanet.Settings(preset=sys.argv[1]))
print(time.process_time())
"""


def cpu_seconds(preset: str, cache: str) -> float:
    environment = os.environ | {"NUMBA_CACHE_DIR": cache}
    return float(subprocess.check_output([sys.executable, "-c", PROGRAM, preset], env=environment))


def first_and_next(preset: str) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as cache:
        return cpu_seconds(preset, cache), cpu_seconds(preset, cache)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("presets", nargs="*", default=["paper"])
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    print("| Preset | First run, s | Next run, s |\n|---|---|---|")
    for preset in arguments.presets:
        times = [first_and_next(preset) for _ in range(arguments.repeats)]
        first, later = map(median, zip(*times, strict=True))
        print(f"| {preset} | {first:.1f} | {later:.1f} |", flush=True)


if __name__ == "__main__":
    main()
