"""CPU time to read a generated, finished rota from a file, in a process that has read a small one before."""

import argparse
import random
import time
from datetime import date, timedelta
from pathlib import PurePosixPath

from rotanet.files.loading import File, parse
from rotanet.formats.period_json import as_period
from rotanet.formats.tables import Format, Row, Table, write_table

TARGET_SECONDS = 2.0  # for 60 nurses over a year
FIRST_DAY = date(2027, 1, 1)


def generated_rota(nurses: int, days: int, kind: Format, seed: int) -> File:
    dice = random.Random(seed)
    rows: list[Row] = [["Name", *(str(FIRST_DAY + timedelta(day)) for day in range(days))]]
    for nurse in range(nurses):
        codes: list[str] = []
        while len(codes) < days:
            [code] = dice.choices(["E", "L", "N", "AL"], [4, 4, 2, 1])
            codes += [code] * dice.randint(2, 5) + [""] * dice.randint(1, 3)
        rows.append([f"Nurse {nurse + 1}", *codes[:days]])
    return File(PurePosixPath(f"rota.{kind}"), write_table(Table("Rota", rows, [], range(0)), kind))


def cpu_seconds(nurses: int, days: int, kind: Format, seed: int) -> float:
    file = generated_rota(nurses, days, kind, seed)
    start = time.process_time()
    period = as_period(parse([file]).result(accept=True))
    seconds = time.process_time() - start
    if (len(period.nurses), period.calendar.length) != (nurses, days):
        raise SystemExit(f"The {kind} file was misread.")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nurses", type=int, default=60)
    parser.add_argument("--days", type=int, default=365)
    arguments = parser.parse_args()
    print(f"The target is {TARGET_SECONDS:g} s for 60 nurses over a year.\n")
    print("| File | Four weeks, s | Whole period, s | Ratio |\n|---|---|---|---|")
    kinds: tuple[Format, ...] = ("csv", "xlsx")
    for seed, kind in enumerate(kinds):  # Each has its own rota, so that one gains little from the other.
        cpu_seconds(8, 14, kind, seed)
        short, whole = (cpu_seconds(arguments.nurses, days, kind, seed) for days in (28, arguments.days))
        print(f"| {kind} | {short:.2f} | {whole:.2f} | {whole / short:.1f} |", flush=True)


if __name__ == "__main__":
    main()
