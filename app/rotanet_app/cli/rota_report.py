"""What `rotanet solve` prints for several weeks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from rich.text import Text

from rotanet import Period, Result, Rota, Settings, Ward
from rotanet.formats.roster_table import wish_words
from rotanet.formats.rota_table import WEEK_BY_WEEK
from rotanet.problems.wards.periods.comparison import THEIRS_AND_OURS, Comparison
from rotanet.problems.wards.periods.faults import (
    breach_words,
    cover_words,
    gap_words,
    gaps_in,
    limit_breaches,
)
from rotanet.search.periods import PREVIOUS
from rotanet.search.settings import ENGINE_VERSION
from rotanet_app.cli.terminal import new_table, results_console

_WEEKS_A_TABLE = 5  # With the names, as many as fit 80 columns.
_MOST_LISTED = 30


@dataclass(frozen=True)
class SolvedPeriod:
    period: Period
    results: list[Result]
    rota: Rota  # The weeks' results, once their gaps have been closed or spread.
    settings: Settings
    carry: str | None

    @property
    def seconds(self) -> float:
        return sum(result.seconds for result in self.results)

    @property
    def caption(self) -> str:
        seed = f", seed {self.settings.seed}" * (self.settings.method != "exact")
        source = "week to week" if self.carry == PREVIOUS else self.carry
        return self.settings.name + seed + f", carried from {source}" * bool(source)


def rota_document(solved: SolvedPeriod) -> dict[str, object]:
    document = rota_fields(solved.period, solved.rota, solved.seconds)
    for week, roster, result in zip(document["weeks"], solved.rota.rosters, solved.results, strict=True):
        week |= {"proven": result.optimum.proven and roster == result.roster} if result.optimum else {}
    return document | {"settings": solved.settings.model_dump(), "carry": solved.carry}


def fault_fields(period: Ward | Period, rota: Rota) -> dict[str, object]:
    days = rota.days
    return {
        "missing": sum(gap.people for gap in gaps_in(rota.shortages, period.grades)),
        "limits": str(period.limits) if isinstance(period, Period) and period.limits else None,
        "breaches": [
            {
                "nurse": period.nurses[each.nurse].name,
                "limit": each.limit,
                "first": days[max(each.days.start, 0)],
                "last": days[each.days[-1]],
                "words": breach_words(period, each),
            }
            for each in limit_breaches(period, rota.rows)
        ],
    }


def rota_fields(period: Period, rota: Rota, seconds: float) -> dict[str, Any]:
    days = rota.days
    return {
        "ward": period.name,
        "engine": ENGINE_VERSION,
        "cost": rota.cost,
        "shortfall": rota.shortfall,
        "shortages": [
            {**each._asdict(), "day": days[each.day], "index": each.day} for each in rota.shortages
        ],
        "coverable": rota.shortfall == 0 or None,
        "fitness": rota.fitness,
        "seconds": round(seconds, 4),
        **fault_fields(period, rota),
        "days": days,
        "weeks": [
            {
                "days": len(each.ward.weekdays),
                "cost": each.cost,
                "shortfall": each.shortfall,
                "fitness": each.fitness,
            }
            for each in rota.rosters
        ],
        "roster": [
            {
                "nurse": nurse.name,
                "rota": row,
                **{name: getattr(own, name) for name in ("cost", "shifts", "nights", "weekends")},
                "refused": [
                    {"day": days[each.day], "index": each.day, "shift": each.shift, "strength": each.strength}
                    | ({"against": True} if each.against else {})
                    for each in own.refused
                ],
            }
            for nurse, row, own in zip(period.nurses, rota.rows, rota.totals, strict=True)
        ],
    }


def print_rota(solved: SolvedPeriod) -> None:
    period, rota, console = solved.period, solved.rota, results_console()
    calendar = period.calendar
    console.print(f"{period.name}: {solved.caption}", style="bold")
    console.print(
        f"{calendar.label(0)} to {calendar.label(calendar.length - 1)}, a letter a day. {period.note}".strip()
    )
    for first in range(0, len(calendar.weeks), _WEEKS_A_TABLE):
        weeks, table = calendar.weeks[first : first + _WEEKS_A_TABLE], new_table()
        for heading in ("Nurse", *(calendar.week_label(first + place) for place in range(len(weeks)))):
            table.add_column(heading, overflow="fold")
        for nurse, row in zip(period.nurses, rota.rows, strict=True):
            table.add_row(Text(nurse.name), *(row[days.start : days.stop] for days in weeks))
        console.print("", table, sep="\n")
    table = new_table()
    for heading in ("Nurse", "Shifts", "Nights", "Weekend", "Preference\ncost", "Refused requests"):
        table.add_column(heading, justify="left" if heading[:2] in ("Nu", "Re") else "right", overflow="fold")
    for nurse, own in zip(period.nurses, rota.totals, strict=True):
        refused = "; ".join(wish_words(calendar.label(each.day), each) for each in own.refused)
        table.add_row(Text(nurse.name), *map(str, own[:4]), refused)
    console.print("", table, "", sep="\n")
    penalty = rota.rosters[0].ward.penalty
    console.print(
        f"Cost {rota.fitness} = preference cost {rota.cost}"
        f" + {rota.shortfall} gap{'s' * (rota.shortfall != 1)} x penalty {penalty}."
    )
    console.print(cover_words(rota))
    _print_some([gap_words(period, gap) for gap in gaps_in(rota.shortages, period.grades)])
    print_breaches(period, rota)
    if any(ours != each.roster for ours, each in zip(rota.rosters, solved.results, strict=True)):
        console.print("The exact solver then moved some shifts, looking at several weeks together.")
    console.print(f"{WEEK_BY_WEEK} The searches took {solved.seconds:.2f} s.")


def print_breaches(period: Ward | Period, rota: Rota) -> None:
    is_held = isinstance(period, Period) and period.limits
    if breaches := [breach_words(period, each) for each in limit_breaches(period, rota.rows)]:
        is_theirs = isinstance(period, Period) and any(each.original for each in period.nurses)
        remedy = "" if is_held or is_theirs else " Add --limits usual to keep within them."
        results_console().print(f"This goes past {'its' if is_held else 'the usual'} working limits.{remedy}")
        _print_some(breaches)


def _print_some(sentences: Sequence[str]) -> None:
    more = len(sentences) - _MOST_LISTED
    for sentence in (*sentences[:_MOST_LISTED], *[f"And {more:,} more, which --json lists."] * (more > 0)):
        results_console().print(f"- {sentence}")


def print_comparison(comparison: Comparison | None) -> None:
    if comparison:
        results_console().print(comparison.sentence(*THEIRS_AND_OURS))
