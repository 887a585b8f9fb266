"""Writes generated wards with no shift to spare, and their proven optima, for contest.py.

Each is a generated week whose day demand is raised, a shift at a time, for as long as it can be covered.
"""

import argparse
import csv
import json
from copy import deepcopy
from pathlib import Path

from rotanet.bundled.generator import Document, generate
from rotanet.exact.optimum import can_cover, find_optimum
from rotanet.formats.ward_json import ward_from_document


def tightened(document: Document) -> Document:
    while True:
        tighter = deepcopy(document)
        days = tighter["demand"]["D"][-1]
        days[days.index(min(days))] += 1
        if not can_cover(ward_from_document(tighter), float("inf")):
            return document
        document = tighter


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--weeks", type=int, default=52)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True)
    with (arguments.folder / "optima.csv").open("w", newline="") as file:
        optima = csv.writer(file)
        optima.writerow(["file", "fitness"])
        for week in range(1, arguments.weeks + 1):
            document, name = tightened(generate(week, arguments.seed)[0]), f"{week:02}.json"
            (arguments.folder / name).write_text(json.dumps(document))
            optima.writerow([name, find_optimum(ward_from_document(document), float("inf")).roster.fitness])


if __name__ == "__main__":
    main()
