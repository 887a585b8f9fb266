"""What `rotanet solve` prints for several weeks."""

from dataclasses import dataclass
from functools import cached_property

from rich.text import Text

from rotanet import Period, Result, Rota, Settings
from rotanet.formats.roster_table import wish_words
from rotanet.formats.rota_table import WEEK_BY_WEEK
from rotanet.problems.wards.periods.comparison import THEIRS_AND_OURS, Comparison
from rotanet.search.periods import PREVIOUS
from rotanet.search.settings import ENGINE_VERSION
from rotanet_app.cli.terminal import new_table, results_console

_WEEKS_A_TABLE = 5  # With the names, as many as fit 80 columns.
_MOST_SHORTAGES = 30


@dataclass(frozen=True)
class SolvedPeriod:
    period: Period
    results: list[Result]
    settings: Settings
    carry: str | None

    @cached_property
    def rota(self) -> Rota:
        return Rota(tuple(result.roster for result in self.results))

    @property
    def seconds(self) -> float:
        return sum(result.seconds for result in self.results)

    @property
    def caption(self) -> str:
        seed = f", seed {self.settings.seed}" * (self.settings.method != "exact")
        source = "week to week" if self.carry == PREVIOUS else self.carry
        return self.settings.name + seed + f", carried from {source}" * bool(source)


def rota_document(solved: SolvedPeriod) -> dict[str, object]:
    period, rota = solved.period, solved.rota
    days = rota.days
    return {
        "ward": period.name,
        "engine": ENGINE_VERSION,
        "settings": solved.settings.model_dump(),
        "carry": solved.carry,
        "cost": rota.cost,
        "shortfall": rota.shortfall,
        "shortages": [
            {**each._asdict(), "day": days[each.day], "index": each.day} for each in rota.shortages
        ],
        "coverable": rota.shortfall == 0 or None,
        "fitness": rota.fitness,
        "seconds": round(solved.seconds, 4),
        "days": days,
        "weeks": [
            {
                "days": len(each.ward.weekdays),
                "cost": each.cost,
                "shortfall": each.shortfall,
                "fitness": each.fitness,
            }
            | ({"proven": result.optimum.proven} if result.optimum else {})
            for each, result in zip(rota.rosters, solved.results, strict=True)
        ],
        "roster": [
            {
                "nurse": nurse.name,
                "rota": row,
                **{name: getattr(own, name) for name in ("cost", "shifts", "nights", "weekends")},
                "refused": [
                    {"day": days[each.day], "index": each.day, "shift": each.shift, "strength": each.strength}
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
    for heading in ("Nurse", "Shifts", "Nights", "Weekend", "Cost", "Refused requests"):
        table.add_column(heading, justify="left" if heading[:2] in ("Nu", "Re") else "right", overflow="fold")
    for nurse, own in zip(period.nurses, rota.totals, strict=True):
        refused = "; ".join(wish_words(calendar.label(each.day), each) for each in own.refused)
        table.add_row(Text(nurse.name), *map(str, own[:4]), refused)
    console.print("", table, "", sep="\n")
    penalty = rota.rosters[0].ward.penalty
    console.print(
        f"Fitness {rota.fitness} = preference cost {rota.cost} + {penalty} x shortfall {rota.shortfall}."
    )
    for shift, grade, day, missing in rota.shortages[:_MOST_SHORTAGES]:
        console.print(f"{calendar.label(day)} {shift} is {missing} short at grade {grade} or higher.")
    more = len(rota.shortages) - _MOST_SHORTAGES
    if more > 0 or not rota.shortages:
        console.print(f"And {more:,} more." if rota.shortages else "All shifts are covered.")
    console.print(f"{WEEK_BY_WEEK} The searches took {solved.seconds:.2f} s.")


def print_comparison(comparison: Comparison | None) -> None:
    if comparison:
        results_console().print(comparison.sentence(*THEIRS_AND_OURS))
