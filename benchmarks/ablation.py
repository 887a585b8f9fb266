"""What the prior, each model and each part of `learner` add: one table, over the same wards and seeds."""

import argparse
from typing import Any, NamedTuple
from unittest import mock

from contest import cases_of
from quality import print_head, print_row

from rotanet import Settings, load_ward
from rotanet.search.presets import PRESETS
from rotanet.study.comparing import play, subject_of
from rotanet.study.comparison import Comparison
from rotanet.study.variants import Variant


class Step(NamedTuple):
    base: str | None  # The row that it is compared with.
    settings: dict[str, Any]
    preset: dict[str, Any] | None = None  # No setting changes these, so the preset itself is changed.


LEARNER = {"preset": "learner"}
NO_NETWORK = {**LEARNER, "method": "cp"}
STEPS = {
    "No learning": Step(None, {"method": "cp"}),
    "Shared": Step("No learning", {"model": "shared"}),
    "Independent": Step("Shared", {"model": "independent"}),
    "Chain (the paper)": Step("Independent", {}),
    "Shared, prior 1": Step("Shared", {"model": "shared", "prior": 1}),
    "Independent, prior 1": Step("Independent", {"model": "independent", "prior": 1}),
    "Chain, prior 1": Step("Chain (the paper)", {"prior": 1}),
    "Tree, prior 1": Step("Independent, prior 1", {"model": "tree", "prior": 1}),
    "Situation, prior 1": Step("Shared, prior 1", {"model": "situation", "prior": 1}),
    "Learner": Step("Chain, prior 1", LEARNER),
    "Learner without Recall": Step("Learner", {**LEARNER, "rules": (1, 2, 3, 4, 6)}),
    "Learner without Foresight": Step("Learner", {**LEARNER, "rules": (1, 2, 3, 4, 5)}),
    "Learner without either": Step("Learner", {**LEARNER, "rules": (1, 2, 3, 4)}),
    "Learner without the prior": Step("Learner", {**LEARNER, "prior": 0}),
    "Learner without restarts": Step("Learner", LEARNER, {"patience": 10**9}),
    "Learner without the price of a gap": Step("Learner", LEARNER, {"prices_gaps": False}),
    "Learner, independent": Step("Learner", {**LEARNER, "model": "independent"}),
    "Learner, shared": Step("Learner", {**LEARNER, "model": "shared"}),
    "No network, all six rules": Step("Learner", NO_NETWORK),
    "No network, Recall and Foresight": Step("Learner", {**NO_NETWORK, "rules": (5, 6)}),
    "No network, Foresight alone": Step("Learner", {**NO_NETWORK, "rules": (6,)}),
}


def ablate(source: str, seeds: int, names: list[str]) -> Comparison:
    wards, subjects = {}, []
    for ward, case, optimum in cases_of(source):
        wards[name := f"{ward}@{case}"] = load_ward(ward, case)
        subjects.append(subject_of(name, wards[name])._replace(optimum=optimum, proven=True))
    variants = {name: Variant(Settings(**STEPS[name].settings)) for name in names}
    bases = {name: base for name in names if (base := STEPS[name].base) in variants}
    comparison = Comparison(subjects, variants, range(1, seeds + 1), bases, measure="gap", over="problem")
    for name in names:
        with mock.patch.dict(PRESETS, learner=PRESETS["learner"]._replace(**STEPS[name].preset or {})):
            play(comparison, wards, name)
    return comparison


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wards", nargs="?", default="01-52", help="a range of bundled ids, or a folder")
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--only", nargs="+", choices=STEPS, default=list(STEPS), metavar="ROW")
    arguments = parser.parse_args()
    comparison = ablate(arguments.wards, arguments.seeds, arguments.only)
    headings, *rows = comparison.table(each_problem=False)
    print_head(*headings)
    for cells in rows:
        print_row(*cells)
    print("", *comparison.notes, sep="\n")


if __name__ == "__main__":
    main()
