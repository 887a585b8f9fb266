"""What `rotanet solve` prints for one week."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from rich.table import Table
from rich.text import Text

from rotanet import Optimum, Result, Roster, Rota, Settings
from rotanet.exact.optimum import can_cover, is_too_large
from rotanet.problems.wards.periods.faults import cover_words
from rotanet.problems.wards.staffing import hopeless
from rotanet.problems.wards.week import DAYS
from rotanet.search.settings import ENGINE_VERSION
from rotanet_app.cli.terminal import new_table, results_console

_PROOF_BYTES = 300 * 2**20
_COVERABLE = {
    True: "Another roster covers all demand. Try --preset thorough, or a higher --penalty.",
    False: "No roster can cover all demand: that is proven.",
    None: "It is not known whether any roster covers all demand. --method exact tries for longer.",
}


class Solved(NamedTuple):
    result: Result[Any]
    settings: Settings
    carry: str | None  # The names of those whose networks it started from.

    @property
    def caption(self) -> str:
        if self.settings.method == "exact":
            return self.settings.name
        carried = f", carried from {self.carry}" if self.carry else ""
        return f"{self.settings.name}, seed {self.settings.seed}{carried}"


def is_coverable(result: Result, time_limit: float) -> bool | None:
    """Whether any roster covers all demand. None if the proof needs more time or memory."""
    if result.optimum:
        return result.optimum.coverable
    if not result.roster.shortfall:
        return True
    ward = result.roster.ward
    if hopeless(ward):
        return False
    return can_cover(ward, time_limit) if time_limit > 0 and not is_too_large(ward, _PROOF_BYTES) else None


def roster_document(solved: Solved, coverable: bool | None) -> dict[str, Any]:
    result, settings, carry = solved
    roster, optimum = result.roster, result.optimum
    rows = [
        {"nurse": nurse.name, "week": week, "rota": roster.ward.kinds.in_order(week), "cost": cost}
        for nurse, week, cost in zip(roster.ward.nurses, roster.weeks, roster.costs, strict=True)
    ]
    for row, rule in zip(rows, roster.rules or (), strict=False):
        row["rule"] = rule
    search: dict[str, int | None] = {} if optimum else {"generation": result.generation}
    if (bound := _bound(result)) is not None:
        search |= {"proven": roster.fitness <= bound, "bound": bound}
    return {
        "ward": roster.ward.name,
        "engine": ENGINE_VERSION,
        "settings": settings.model_dump(),
        "carry": carry,
        "cost": roster.cost,
        "shortfall": roster.shortfall,
        "shortages": [{**each._asdict(), "day": DAYS[each.day]} for each in roster.shortages],
        "coverable": coverable,
        "fitness": roster.fitness,
        "seconds": round(result.seconds, 4),
        **search,
        "days": roster.ward.days,
        "roster": rows,
        **advice_document(result),
    }


def advice_document(result: Result[Any]) -> dict[str, list[str]]:
    return {"advice": result.last.advice.sentences} if result.last and result.last.advice else {}


def print_advice(result: Result[Any]) -> None:
    if sentences := advice_document(result).get("advice"):
        console = results_console()
        console.print("\nWhat the last generation's table advises:", style="bold")
        for sentence in sentences:
            console.print(f"- {sentence}")


def print_roster(solved: Solved) -> None:
    result, settings, _ = solved
    console, ward = results_console(), result.roster.ward
    console.print(f"{ward.name}: {solved.caption}", style="bold")
    if settings.variant.polishes:
        console.print("The rules built a first roster. The search may since have changed any week.")
    if ward.note:
        console.print(ward.note)
    console.print()
    console.print(_roster_table(result.roster, settings))
    console.print("\nEach cell shows nurses at work / nurses wanted. A ! marks a gap.")
    console.print(_cover_table(result.roster))
    console.print()
    for sentence in _summary(result):
        console.print(sentence)
    print_advice(result)


def print_whether_coverable(result: Result, time_limit: float) -> None:
    """It comes last, because after a search it waits for the exact solver."""
    if result.roster.shortages:
        coverable = is_coverable(result, time_limit)
        if coverable and result.roster.fitness == _bound(result):
            results_console().print(
                "Another roster covers all demand, but costs more. Try a higher --penalty."
            )
        elif coverable is not None or not result.optimum:
            results_console().print(_COVERABLE[coverable])


def _bound(result: Result) -> int | None:
    return result.optimum.bound if result.optimum else result.bound


def _roster_table(roster: Roster, settings: Settings) -> Table:
    table = new_table()
    table.add_column("Nurse", overflow="fold")
    for heading in ("Grade", *(DAYS[day] for day in roster.ward.weekdays)):
        table.add_column(heading, justify="center")
    table.add_column("Preference\ncost", justify="right")
    if roster.rules:
        table.add_column("Rule")
    for i, nurse in enumerate(roster.ward.nurses):
        rule = [Text(settings.rule(roster.rules[i]).name)] if roster.rules else []
        table.add_row(
            Text(nurse.name),
            str(nurse.grade),
            *roster.ward.kinds.in_order(roster.weeks[i]),
            str(roster.costs[i]),
            *rule,
        )
    return table


def _cover_table(roster: Roster) -> Table:
    ward, table = roster.ward, new_table()
    for heading in ("Shift", "Grades", *(DAYS[day] for day in ward.weekdays)):
        table.add_column(heading, justify="center", overflow="fold")
    for shift in ward.shifts:
        for grade, (cover, demand) in enumerate(zip(roster.cover[shift], ward.demand[shift], strict=True), 1):
            if any(demand):
                table.add_row(
                    shift,
                    f"1-{grade}" if grade > 1 else "1",
                    *(_cover_cell(cover[day], demand[day]) for day in ward.weekdays),
                )
    return table


def _cover_cell(cover: int, demand: int) -> Text:
    return Text(f"{cover}/{demand}") if cover >= demand else Text(f"{cover}/{demand}!", "bold red")


def _summary(result: Result) -> Iterator[str]:
    roster = result.roster
    yield (
        f"Cost {roster.fitness} = preference cost {roster.cost}"
        f" + {roster.shortfall} gap{'s' * (roster.shortfall != 1)} x penalty {roster.ward.penalty}."
    )
    yield cover_words(Rota((roster,)))
    certain = hopeless(roster.ward) if roster.shortages else []
    for shortage in roster.shortages:
        shift, grade, day, missing = shortage
        why = " No other nurse can work it." if shortage in certain else ""
        yield f"{DAYS[day]} {shift} is {missing} short at grade {grade} or higher.{why}"
    if result.optimum:
        yield from _proof(result.optimum, result.seconds)
    elif result.generation is not None:
        yield f"First built in generation {result.generation}. The search took {result.seconds:.2f} s."
    if result.bound is not None and roster.fitness <= result.bound:
        yield "Proven optimal by the search's own bound."
    elif result.bound is not None:
        yield f"Not proven: the optimum is at least {result.bound}. Raise --generations to search for longer."


def _proof(optimum: Optimum, seconds: float) -> Iterator[str]:
    if optimum.proven:
        yield f"Proven optimal in {seconds:.2f} s."
        return
    if optimum.obstacle == "size":
        yield "Not proven: this ward is too large to prove in this computer's memory."
    else:
        yield f"Not proven: time ran out after {seconds:.2f} s. Allow more with --time-limit."
    yield f"No roster costs less than {optimum.bound}."
