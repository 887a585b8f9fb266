"""CPU time of a default run, against the lean EDA of baseline.py."""

import argparse
import importlib.util
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from types import ModuleType
from typing import Any

from rotanet import Settings, Ward, load_ward, solve
from rotanet.files.loading import split_case

BASELINE = Path(__file__).with_name("baseline.py")
WARDS = [f"{week:02}" for week in range(1, 53, 4)]


def load_module(path: Path) -> ModuleType:
    sys.dont_write_bytecode = True  # The baseline's folder is not ours to write in.
    spec = importlib.util.spec_from_file_location(path.stem, path)
    if spec is None or spec.loader is None or not path.is_file():
        raise SystemExit(f"{path} is not a Python file.")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def explicit_form(ward: Ward) -> dict[str, Any]:
    nurses = [{"grade": nurse.grade, "patterns": nurse.patterns} for nurse in ward.nurses]
    return {"shifts": ward.shifts, "demand": ward.demand, "penalty": ward.penalty, "nurses": nurses}


def cpu_seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def compare(ward: Ward, baseline: ModuleType, seeds: int) -> tuple[float, float]:
    """Median times. The two take turns, so that a busy machine slows both alike."""
    arrays = baseline.arrays(explicit_form(ward))
    ours, theirs = [], []
    for seed in range(seeds + 1):
        ours.append(cpu_seconds(partial(solve, ward, Settings(seed=seed))))
        theirs.append(cpu_seconds(partial(baseline.run, arrays, seed)))
    return median(ours[1:]), median(theirs[1:])  # Seed 0 pays for compiling.


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wards", nargs="*", default=WARDS, help="ids, files, or PROBLEM.nsp@CASE.gen")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument(
        "--baseline", type=Path, default=BASELINE, help="a Python file with run(arrays(ward_dict), seed)"
    )
    arguments = parser.parse_args()
    baseline = load_module(arguments.baseline)
    print("| Ward | Nurses | Rotanet, s | Baseline, s | Times as fast |\n|---|---|---|---|---|")
    ratios = []
    for source in arguments.wards:
        ward = load_ward(*split_case(source))
        ours, theirs = compare(ward, baseline, arguments.seeds)
        ratios.append(theirs / ours)
        print(
            f"| {ward.name} | {len(ward.nurses)} | {ours:.3f} | {theirs:.3f} | {ratios[-1]:.1f} |", flush=True
        )
    print(f"\nTimes as fast: {median(ratios):.1f} at the median, and {min(ratios):.1f} at worst.")


if __name__ == "__main__":
    main()
