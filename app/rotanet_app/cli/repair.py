"""What `rotanet repair` does."""

import time
from collections.abc import Sequence

from rotanet import InputError, Period, Ward
from rotanet.exact.optimum import check_time_limit
from rotanet.formats.period_json import as_period
from rotanet.formats.rota_table import rota_table
from rotanet.problems.wards.periods.faults import cover_words, gap_words
from rotanet.search.repairing import Change, Repair, repair
from rotanet_app.cli.rota_report import print_breaches, rota_fields
from rotanet_app.cli.solve import Request, check_outputs, load, print_json, save
from rotanet_app.cli.terminal import quit_on_interrupt, results_console

_CAPTION = "Repaired by the exact solver"


def run_repair(request: Request, absent: Sequence[str], time_limit: float) -> None:
    check_time_limit(time_limit)
    check_outputs(request, request.sources)
    ward = load(request.sources, None, request)
    if not isinstance(ward, Ward | Period):
        raise InputError(f"{request.sources[0]} is not a ward's rota, so it cannot be repaired.")
    started = time.monotonic()
    with quit_on_interrupt():
        mended = repair(as_period(ward), absent, time_limit=time_limit)
    if request.as_json:
        print_json(_document(mended, time.monotonic() - started), None)
    else:
        _print(mended)
    save(rota_table(mended.period, mended.rota, _CAPTION, repair=mended), request.out)


def _document(mended: Repair, seconds: float) -> dict[str, object]:
    period, days = mended.period, mended.rota.days

    def described(change: Change) -> dict[str, object]:
        where = {"nurse": period.nurses[change.nurse].name, "day": days[change.day], "index": change.day}
        return where | {"before": change.before, "after": change.after, "extra": change.is_extra}

    return {
        **rota_fields(period, mended.rota, seconds),
        "method": "exact",
        "proven": mended.is_proven,
        "lost": list(map(described, mended.lost)),
        "changes": list(map(described, mended.changes)),
        "calls": mended.calls,
        "uncovered": [{**gap._asdict(), "day": days[gap.day], "index": gap.day} for gap in mended.uncovered],
    }


def _print(mended: Repair) -> None:
    period, console, lost = mended.period, results_console(), len(mended.lost)
    console.print(f"{period.name}: {_CAPTION}", style="bold")
    console.print(f"The absence takes away {lost or 'no'} shift{'s' * (lost != 1)}.")
    if not mended.is_proven:
        console.print("The search was cut short, so a better repair may exist.")
    console.print("\nWho to ring:" if mended.calls else "\nThere is no one to ring.", style="bold")
    for call in mended.calls:
        console.print(f"- {call}")
    if mended.uncovered:
        console.print("\nNo one can cover these:", style="bold")
    for gap in mended.uncovered:
        console.print(f"- {gap_words(period, gap)}")
    console.print(f"\n{cover_words(mended.rota)}")
    print_breaches(period, mended.rota)
