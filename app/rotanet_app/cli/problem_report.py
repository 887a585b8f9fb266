"""What `rotanet solve` prints for a job shop, or for a string of bits."""

from collections.abc import Iterator
from typing import Any

from rich.table import Table

from rotanet import Schedule, Shop
from rotanet.bundled.shops import known_makespan
from rotanet.problems.strings import Bits
from rotanet.search.settings import ENGINE_VERSION
from rotanet_app.cli.report import Solved, advice_document, print_advice
from rotanet_app.cli.terminal import new_table, results_console


def problem_document(problem: Shop | Bits, solved: Solved) -> dict[str, Any]:
    result, settings, carry = solved
    best, (bound, _) = result.best, _bound(problem, solved)
    solution = (
        {"starts": best.starts, "rules": best.rules}
        if isinstance(best, Schedule)
        else {"string": best.string}
    )
    return {
        "ward": problem.name,
        "engine": ENGINE_VERSION,
        "settings": settings.model_dump(),
        "carry": carry,
        "fitness": best.fitness,
        "bound": bound,
        "proven": best.fitness <= bound,
        "seconds": round(result.seconds, 4),
        **({} if result.generation is None else {"generation": result.generation}),
        **solution,
        **advice_document(result),
    }


def print_solution(problem: Shop | Bits, solved: Solved) -> None:
    console, best = results_console(), solved.result.best
    console.print(f"{problem.name}: {solved.caption}", style="bold")
    if problem.note:
        console.print(problem.note)
    console.print()
    if isinstance(problem, Shop):
        console.print("Each machine's jobs in their order, with the time at which each starts.")
        console.print(_machines_table(best))
    else:
        console.print("".join(map(str, best.string)))
    console.print()
    for sentence in _summary(problem, solved):
        console.print(sentence)
    print_advice(solved.result)


def _machines_table(schedule: Schedule) -> Table:
    table = new_table()
    table.add_column("Machine", justify="right")
    table.add_column("Job at start time")
    for machine, bookings in enumerate(schedule.bookings):
        table.add_row(str(machine), ", ".join(f"{each.job + 1} at {each.start}" for each in bookings))
    return table


def _summary(problem: Shop | Bits, solved: Solved) -> Iterator[str]:
    result, (bound, is_optimum) = solved.result, _bound(problem, solved)
    figure = f"The {'makespan' if isinstance(problem, Shop) else 'cost'} is {result.best.fitness:,}"
    if result.best.fitness <= bound:
        yield f"{figure}, which is optimal."
    elif is_optimum:
        yield f"{figure}, and the optimum is {bound:,}."
    else:
        yield f"{figure}. The optimum is not known, but it is at least {bound:,}."
    if result.generation is not None:
        yield f"First built in generation {result.generation}. The search took {result.seconds:.2f} s."
    elif result.best.fitness > bound:
        yield f"The solver stopped after {result.seconds:.2f} s. Allow more with --time-limit."
    else:
        yield f"Proven in {result.seconds:.2f} s."


def _bound(problem: Shop | Bits, solved: Solved) -> tuple[int, bool]:
    """A fitness that nothing can beat, and whether something is known to reach it."""
    if isinstance(problem, Bits):
        return problem.optimum, True
    if solved.result.bound is not None:
        return solved.result.bound, False
    known = known_makespan(problem)
    return (problem.lower_bound, False) if known is None else (known, True)
