"""From a confirmed reading to a whole rota on a warm server, as the weeks grow."""

import base64
import csv
import io
import time
import tracemalloc
from datetime import date, timedelta
from pathlib import PurePosixPath

from serving import call, own_server

from rotanet import Reading, Settings, solve_period
from rotanet.files.loading import File, parse
from rotanet.formats.period_json import as_period

NURSES, WEEKS = 30, (4, 8, 13, 26)
CYCLES = {"Day and night": "DDNN---DD-D---", "Early, late and night": "EELL--NN--ELL-"}
READING = Reading(finished="afresh", codes={"E": "E", "L": "L"})


def sheet(cycle: str, weeks: int) -> bytes:
    """A finished rota with no contracts and no demand, in stacked blocks of 13 weeks."""
    text, days = io.StringIO(), range(7 * weeks)
    for block in (days[first : first + 91] for first in days[::91]):
        csv.writer(text).writerow(["Name", *(date(2027, 1, 4) + timedelta(day) for day in block)])
        for nurse in range(NURSES):
            letters = (cycle[(day + 3 * nurse) % len(cycle)].strip("-") for day in block)
            csv.writer(text).writerow([f"Nurse {nurse + 1}", *letters])
    return text.getvalue().encode()


def seconds_on(port: int, content: bytes) -> tuple[float, int]:
    """What the page does after Confirm, and the gaps that are left."""
    files = [{"name": "rota.csv", "content": base64.b64encode(content).decode()}]
    origin, started = {"files": files, "reading": READING.model_dump()}, time.perf_counter()
    draft = call(port, "api/drafts", origin)["draft"]
    ward = call(port, "api/wards", origin | {"draft": draft})["id"]
    gaps = call(port, f"api/rota?ward={ward}&preset=thorough&generations=200")["shortfall"]
    return time.perf_counter() - started, gaps


def peak_megabytes(content: bytes) -> float:
    tracemalloc.start()
    parsed = parse([File(PurePosixPath("rota.csv"), content)], None, READING)
    solve_period(as_period(parsed.result()), Settings(preset="thorough", generations=20))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def main() -> None:
    print("| Shifts | Weeks | Seconds | Time a week, against 4 weeks | Peak MB | Gaps |")
    with own_server() as (_, port):
        for name, cycle in CYCLES.items():
            seconds_on(port, sheet(cycle, 3))
            peak_megabytes(sheet(cycle, 1))
            usual = 0.0
            for weeks in WEEKS:
                seconds, gaps = seconds_on(port, content := sheet(cycle, weeks))
                usual = usual or seconds / weeks
                figures = f"{seconds:.1f} | {seconds / weeks / usual:.2f} | {peak_megabytes(content):.0f}"
                print(f"| {name} | {weeks} | {figures} | {gaps} |", flush=True)


if __name__ == "__main__":
    main()
