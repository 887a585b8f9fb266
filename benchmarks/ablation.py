"""What the prior, each model and each part of `learner` add: one table, over the same wards and seeds."""

import argparse
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from statistics import fmean, median
from typing import Any, NamedTuple
from unittest import mock

from contest import cases_of
from quality import print_head, print_row

from rotanet import Settings, Ward, load_ward, solve
from rotanet.search.presets import PRESETS
from rotanet.study.intervals import change


class Variant(NamedTuple):
    base: str | None  # The row that it is compared with.
    settings: dict[str, Any]
    preset: dict[str, Any] | None = None  # No setting changes these, so the preset itself is changed.


class Problem(NamedTuple):
    ward: Ward
    optimum: int


LEARNER = {"preset": "learner"}
VARIANTS = {
    "No learning": Variant(None, {"method": "cp"}),
    "Shared": Variant("No learning", {"model": "shared"}),
    "Independent": Variant("Shared", {"model": "independent"}),
    "Chain (the paper)": Variant("Independent", {}),
    "Shared, prior 1": Variant("Shared", {"model": "shared", "prior": 1}),
    "Independent, prior 1": Variant("Independent", {"model": "independent", "prior": 1}),
    "Chain, prior 1": Variant("Chain (the paper)", {"prior": 1}),
    "Learner": Variant("Chain, prior 1", LEARNER),
    "Learner without Recall": Variant("Learner", {**LEARNER, "rules": (1, 2, 3, 4, 6)}),
    "Learner without Foresight": Variant("Learner", {**LEARNER, "rules": (1, 2, 3, 4, 5)}),
    "Learner without either": Variant("Learner", {**LEARNER, "rules": (1, 2, 3, 4)}),
    "Learner without the prior": Variant("Learner", {**LEARNER, "prior": 0}),
    "Learner without restarts": Variant("Learner", LEARNER, {"patience": 10**9}),
    "Learner without the price of a gap": Variant("Learner", LEARNER, {"prices_gaps": False}),
    "Learner, independent": Variant("Learner", {**LEARNER, "model": "independent"}),
    "Learner, shared": Variant("Learner", {**LEARNER, "model": "shared"}),
    "Learner, even chances": Variant("Learner", {**LEARNER, "method": "cp"}),
}


@contextmanager
def preset_of(variant: Variant) -> Iterator[None]:
    with mock.patch.dict(PRESETS, learner=PRESETS["learner"]._replace(**variant.preset or {})):
        yield


def measure(problem: Problem, variant: Variant, seed: int) -> tuple[int, float]:
    """The gap, and the seconds of this thread's processor time."""
    started = time.thread_time()
    roster = solve(problem.ward, Settings(**variant.settings, seed=seed)).roster
    return roster.fitness - problem.optimum, time.thread_time() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wards", nargs="?", default="01-52", help="a range of bundled ids, or a folder")
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--only", nargs="+", choices=VARIANTS, default=VARIANTS, metavar="ROW")
    parser.add_argument("--workers", type=int, default=2)
    arguments = parser.parse_args()
    problems = [Problem(load_ward(ward, case), optimum) for ward, case, optimum in cases_of(arguments.wards)]
    runs = [(each, seed) for each in problems for seed in range(1, arguments.seeds + 1)]
    gaps: dict[str, list[int]] = {}
    print_head(
        "Variant", "Optimal runs", "Mean gap", "Compared with", "Change in gap (95% interval)", "Seconds"
    )
    for name in arguments.only:
        variant = VARIANTS[name]
        solve(runs[0][0].ward, Settings(**variant.settings, generations=0))  # Loads the engine.
        with preset_of(variant), ThreadPoolExecutor(arguments.workers) as pool:
            found = [pool.submit(measure, problem, variant, seed) for problem, seed in runs]
            own, seconds = zip(*(each.result() for each in found), strict=True)
        gaps[name], compared = list(own), ("", "")
        if variant.base in gaps:
            step = change(by_ward(gaps[variant.base], arguments.seeds), by_ward(gaps[name], arguments.seeds))
            compared = (
                variant.base,
                f"{step.mean:+.1f} ({step.low:+.1f} to {step.high:+.1f})".replace("-0.0", "+0.0").replace(
                    "-", "−"
                ),
            )
        times = f"{median(seconds):.2f}, at most {max(seconds):.2f}"
        print_row(name, f"{own.count(0)} of {len(own)}", f"{fmean(own):.1f}", *compared, times)


def by_ward(gaps: list[int], seeds: int) -> list[float]:
    """A ward's seeds are not independent of each other, so the interval is over wards."""
    return [fmean(gaps[first : first + seeds]) for first in range(0, len(gaps), seeds)]


if __name__ == "__main__":
    main()
