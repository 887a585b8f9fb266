"""What `rotanet solve` prints."""

import json
from collections.abc import Iterator

from rich.table import Table
from rich.text import Text

from rotanet import Optimum, Result, Roster, Settings
from rotanet.rules import RULE_NAMES
from rotanet.settings import ENGINE_VERSION
from rotanet.week import DAYS
from rotanet_app.cli.terminal import new_table, results_console

_COVERABLE = {
    True: "Another roster covers all demand. A higher --penalty favours it.",
    False: "No roster can cover all demand.",
    None: "Time ran out before it was known whether any roster covers all demand.",
}


def print_json(result: Result, settings: Settings) -> None:
    roster, optimum = result.roster, result.optimum
    rows = [
        {"nurse": nurse.name, "week": week, "cost": cost}
        for nurse, week, cost in zip(roster.ward.nurses, roster.weeks, roster.costs, strict=True)
    ]
    for row, rule in zip(rows, roster.rules or (), strict=False):
        row["rule"] = rule
    search = (
        {"proven": optimum.proven, "bound": optimum.bound, "coverable": optimum.coverable}
        if optimum
        else {"generation": result.generation}
    )
    document = {
        "ward": roster.ward.name,
        "engine": ENGINE_VERSION,
        "settings": settings.model_dump(),
        "cost": roster.cost,
        "shortfall": roster.shortfall,
        "fitness": roster.fitness,
        "seconds": round(result.seconds, 4),
        **search,
        "roster": rows,
    }
    print(json.dumps(document), flush=True)  # A closed pipe fails here, where typer ends quietly.


def print_roster(result: Result, settings: Settings) -> None:
    console, ward = results_console(), result.roster.ward
    seed = "" if result.optimum else f", seed {settings.seed}"
    console.print(f"{ward.name}: {settings.name}{seed}", style="bold")
    if ward.note:
        console.print(ward.note)
    console.print()
    console.print(_roster_table(result.roster))
    console.print("\nAt work / wanted. A ! marks a shortage.")
    console.print(_cover_table(result.roster))
    console.print()
    for sentence in _summary(result):
        console.print(sentence)


def _roster_table(roster: Roster) -> Table:
    table = new_table()
    table.add_column("Nurse", overflow="fold")
    for heading in ("Grade", *DAYS):
        table.add_column(heading, justify="center")
    table.add_column("Cost", justify="right")
    if roster.rules:
        table.add_column("Rule")
    for i, nurse in enumerate(roster.ward.nurses):
        rule = [RULE_NAMES[roster.rules[i]]] if roster.rules else []
        table.add_row(Text(nurse.name), str(nurse.grade), *roster.weeks[i], str(roster.costs[i]), *rule)
    return table


def _cover_table(roster: Roster) -> Table:
    ward, table = roster.ward, new_table()
    for heading in ("Shift", "Grades", *DAYS):
        table.add_column(heading, justify="center", overflow="fold")
    for shift in ward.shifts:
        for grade, (cover, demand) in enumerate(zip(roster.cover[shift], ward.demand[shift], strict=True), 1):
            if any(demand):
                table.add_row(shift, f"1-{grade}" if grade > 1 else "1", *map(_cover_cell, cover, demand))
    return table


def _cover_cell(cover: int, demand: int) -> Text:
    return Text(f"{cover}/{demand}") if cover >= demand else Text(f"{cover}/{demand}!", "bold red")


def _summary(result: Result) -> Iterator[str]:
    roster = result.roster
    yield (
        f"Fitness {roster.fitness} = preference cost {roster.cost}"
        f" + {roster.ward.penalty} x shortfall {roster.shortfall}."
    )
    if not roster.shortages:
        yield "All shifts are covered."
    for shift, grade, day, missing in roster.shortages:
        yield f"{DAYS[day]} {shift} is {missing} short at grade {grade} or higher."
    if result.optimum:
        yield from _proof(result.optimum, result.seconds)
    else:
        yield f"First built in generation {result.generation}. The search took {result.seconds:.2f} s."


def _proof(optimum: Optimum, seconds: float) -> Iterator[str]:
    if optimum.proven:
        yield f"Proven optimal in {seconds:.2f} s."
    else:
        yield f"Not proven: time ran out after {seconds:.2f} s. Allow more with --time-limit."
        yield f"No roster has a fitness below {optimum.bound}."
    if optimum.roster.shortfall:
        yield _COVERABLE[optimum.coverable]
