"""On the bundled quarter: how far does the memory even things out, and does carrying the network help?"""

import argparse
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from statistics import fmean, pstdev

from rotanet import Period, Run, Settings, load_period, solve_period
from rotanet.problems.wards.periods.memory import shares_nights
from rotanet.problems.wards.periods.weeks import PeriodWeek
from rotanet.study.intervals import estimate
from rotanet.study.workers import usable_cores

CHECKPOINTS = [0, 10, 2_000]


def evenness(period: Period, settings: Settings) -> list[float]:
    totals = solve_period(period, settings).totals
    nights = [own.nights for nurse, own in zip(period.nurses, totals, strict=True) if shares_nights(nurse)]
    weekends = [100 * own.weekends / own.shifts for own in totals]
    refused = [len(own.refused) for own in totals]
    return [pstdev(nights), max(nights), pstdev(weekends), sum(refused), max(refused)]


def gain_from_carrying(period: Period, settings: Settings) -> list[float]:
    """Both runs get the same week, with the history of the carried ones. The change is a mean over weeks."""
    week, last, changes = PeriodWeek.first(period), None, []
    while not week.is_past_the_end:
        ward = week.ward()
        carried = Run(ward, settings, carry=last).advance(settings.generations + 1)
        if last:
            free = Run(ward, settings).advance(settings.generations + 1)
            changes.append((carried.fitness - free.fitness)[CHECKPOINTS])
        last = carried[-1]
        week = week.after(last.best.weeks)
    return [fmean(each) for each in zip(*changes, strict=True)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    seeds, quarter = range(1, parser.parse_args().seeds + 1), load_period("quarter")
    runs = {preset: [Settings(preset=preset, seed=seed) for seed in seeds] for preset in ("paper", "learner")}
    with ThreadPoolExecutor(usable_cores()) as pool:
        print(
            "| Preset | Memory | Nights, spread | Most nights | Weekend share, spread | Refused | Most "
            "refused |"
        )
        for preset, settings in runs.items():
            for remembers in (False, True):
                rows = pool.map(partial(evenness, replace(quarter, evens_out=remembers)), settings)
                cells = " | ".join(f"{fmean(each):.1f}" for each in zip(*rows, strict=True))
                print(f"| `{preset}` | {'on' if remembers else 'off'} | {cells} |", flush=True)
        print(f"| Preset | {' | '.join(f'Generation {number:,}' for number in CHECKPOINTS)} |")
        for preset, settings in runs.items():
            changes = map(
                estimate, zip(*pool.map(partial(gain_from_carrying, quarter), settings), strict=True)
            )
            cells = " | ".join(f"{each.mean:+.1f} ({each.low:+.1f} to {each.high:+.1f})" for each in changes)
            print(f"| `{preset}` | {cells} |", flush=True)


if __name__ == "__main__":
    main()
