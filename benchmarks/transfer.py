"""Do pins and carrying over help? Each is set against a free run, on seeds that found none of the pins.

Every ward has its own pins and its own week before, which `rotanet study --vary` cannot say.
"""

import argparse
import csv
from pathlib import Path
from statistics import fmean

from quality import print_head, print_row

from rotanet import Settings, load_ward
from rotanet.study.comparing import play, subject_of
from rotanet.study.comparison import Comparison
from rotanet.study.intervals import written
from rotanet.study.outcome import checkpoints
from rotanet.study.variants import Variant

FREE, PINNED, CARRIED = STARTS = "Free", "Pinned", "Carried from the week before"
SHOWN = (0, 10, Settings().generations)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", type=Path, help="the folder of a study of five or more bundled wards")
    parser.add_argument("--first-seed", type=int, default=101, help="one past the study's, or more")
    parser.add_argument("--seeds", type=int, default=10)
    arguments = parser.parse_args()
    rows = list(csv.DictReader((arguments.study / "pins.csv").read_text("utf-8").splitlines()))
    wards = {row["ward"]: load_ward(row["ward"]) for row in rows}
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    subjects, starts = (
        [subject_of(*each) for each in wards.items()],
        dict.fromkeys(STARTS, Variant(Settings())),
    )
    comparison = Comparison(subjects, starts, seeds, measure="cost", over="problem")
    play(comparison, wards, FREE)
    for place, row in enumerate(rows):
        ward, before = {row["ward"]: wards[row["ward"]]}, wards[rows[place - 1]["ward"]]
        play(comparison, ward, PINNED, Variant(Settings.parse({"pins": row["pins"]})))
        play(comparison, ward, CARRIED, Variant(Settings(), (before,)))

    print(f"Nurses pinned, on average: {fmean(row['pins'].count(':') for row in rows):.1f}")
    print_head("Start", *(f"Generation {number}" for number in SHOWN), "Wards better, worse")
    points = [checkpoints(SHOWN[-1]).index(number) for number in SHOWN]
    print_row(FREE, *(f"{fmean(comparison.values(FREE, point=point)):.1f}" for point in points), "")
    for name in (PINNED, CARRIED):
        steps = (comparison.change(name, point=point) for point in points)
        cells = ["{} ({} to {})".format(*written(*step, signed=True, fewest=1)) for step in steps if step]
        pairs = list(zip(comparison.values(name), comparison.values(FREE), strict=True))
        print_row(
            name,
            *cells,
            f"{sum(own < free for own, free in pairs)}, {sum(own > free for own, free in pairs)}",
        )


if __name__ == "__main__":
    main()
