"""Hold the exact method to every row of a folder's optima.csv. Exits 1 if any row differs.

The columns are file, fitness, cost, shortfall and, for NSPLib, case. Paths start from the folder.
"""

import argparse
import csv
import time
from pathlib import Path
from statistics import median

from rotanet import load_ward
from rotanet.exact.optimum import find_optimum


def check(folder: Path) -> bool:
    rows = list(csv.DictReader((folder / "optima.csv").read_text(encoding="utf-8").splitlines()))
    seconds, matches = [], 0
    for row in rows:
        ward = load_ward(folder / row["file"], folder / row["case"] if row.get("case") else None)
        started = time.process_time()
        optimum = find_optimum(ward, float("inf"))
        seconds.append(time.process_time() - started)
        found = {name: getattr(optimum.roster, name) for name in ("fitness", "cost", "shortfall")}
        if optimum.proven and all(value == int(row[name]) for name, value in found.items()):
            matches += 1
        else:
            print(f"Differs: {row} against {found}, bound {optimum.bound}")
    print(
        f"{folder.name}: {matches} of {len(rows)} rows proven and matched. CPU seconds: "
        f"median {median(seconds):.2f}, most {max(seconds):.2f}, in all {sum(seconds):.0f}."
    )
    return matches == len(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    results = [check(folder) for folder in parser.parse_args().folders]
    raise SystemExit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
