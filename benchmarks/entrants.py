"""The entrants of contest.py. None is told the optimum: each only reports its best so far, as it goes."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from rotanet import Settings, Ward, load_ward
from rotanet.problems.wards.week import slots_of

Report = Callable[[float], None]
_EXACT_SECONDS = 30.0


class Case(NamedTuple):
    ward: str
    case: str | None
    optimum: int


class Finish(NamedTuple):
    gap: int
    first: float  # CPU seconds to first reach the optimum, from a ward in memory
    seconds: float


@dataclass(frozen=True)
class Entrant:
    run: Callable[[Ward, int, Report], None]
    is_exact: bool = False
    is_slow: bool = False
    is_slow_on_nsplib: bool = False


def compete(name: str, cases: Sequence[Case], seeds: range) -> list[Finish]:
    run = ENTRANTS[name].run
    run(load_ward("tiny"), 0, lambda _: None)  # Compiling and importing are not timed.
    finishes = []
    for case in cases:
        ward = load_ward(case.ward, case.case)
        for seed in seeds:
            reports: list[tuple[float, float]] = []
            started = time.process_time()
            run(ward, seed, partial(_note, reports))
            first = next((at - started for fitness, at in reports if fitness <= case.optimum), math.inf)
            gap = round(min(reports)[0]) - case.optimum
            finishes.append(Finish(gap, first, time.process_time() - started))
    return finishes


def _note(reports: list[tuple[float, float]], fitness: float) -> None:
    reports.append((round(fitness), time.process_time()))


def ours(values: dict[str, str], ward: Ward, seed: int, report: Report) -> None:
    from rotanet import Run

    run, done = Run(ward, Settings.parse({**values, "seed": seed})), 0
    while run.remaining:
        history = run.advance(1 + done // 10)  # Seen up to a tenth late, and never early.
        done += len(history)
        report(history.fitness[-1])


def highs(ward: Ward, _: int, report: Report) -> None:
    from rotanet.exact.highs import new_solver, pass_programme
    from rotanet.exact.optimum import integer_programme

    solver = new_solver()
    solver.setOptionValue("time_limit", _EXACT_SECONDS)
    solver.cbMipImprovingSolution.subscribe(lambda event: report(event.data_out.objective_function_value))
    pass_programme(solver, integer_programme(ward))
    solver.run()
    report(solver.getObjectiveValue())


def cp_sat(ward: Ward, _: int, report: Report) -> None:
    """The same model. On one worker it needs its full linear relaxation switched on."""
    from ortools.sat.python import cp_model

    model, demand = cp_model.CpModel(), ward.demand_by_slot()
    working: list[list[list[Any]]] = [[[] for _ in row] for row in demand]
    variables, costs = list[Any](), list[int]()
    for nurse in ward.nurses:
        own = [model.new_bool_var("") for _ in nurse.patterns]
        model.add_exactly_one(own)
        variables += own
        costs += nurse.patterns.values()
        for chosen, week in zip(own, nurse.patterns, strict=True):
            for slot in slots_of(week, ward.shifts):
                for row in working[nurse.grade - 1 :]:
                    row[slot].append(chosen)
    for wanted_row, working_row in zip(demand, working, strict=True):
        for wanted, staff in zip(wanted_row, working_row, strict=True):
            variables.append(model.new_int_var(0, wanted, ""))
            costs.append(ward.penalty)
            model.add(cp_model.LinearExpr.sum(staff) + variables[-1] >= wanted)
    model.minimize(cp_model.LinearExpr.weighted_sum(variables, costs))

    class Watcher(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            report(self.objective_value)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2
    # Presolve, probing and the search for symmetry each take longer here than they save.
    solver.parameters.cp_model_presolve = False
    solver.parameters.cp_model_probing_level = solver.parameters.symmetry_level = 0
    solver.parameters.add_lp_constraints_lazily, solver.parameters.root_lp_iterations = False, 100_000
    solver.parameters.max_time_in_seconds = _EXACT_SECONDS
    solver.solve(model, Watcher())


def umda(ward: Ward, seed: int, report: Report) -> None:
    """pateda's categorical EDA at its defaults, with our compiled builder and as many rosters as ours."""
    import numba
    from pateda import UMDA

    from rotanet.engine.record import FITNESS
    from rotanet.engine.state import new_state
    from rotanet.engine.wards import builders
    from rotanet.engine.wards import rosters as building
    from rotanet.engine.wards.flat import flatten
    from rotanet.engine.wards.workspace import Batch
    from rotanet.search.outline import outline_of
    from rotanet.search.run import warm_up

    settings, problem = Settings(), flatten(ward)[0]
    plan = outline_of(ward, settings).plan
    builder, state = (
        builders.new_builder(ward, problem, plan, settings)[0],
        new_state(plan, problem.demand.shape),
    )
    batch = Batch(state.queue[:1], state.streams, state.strings, state.picks, state.needs, state.facts)
    if not _compiled:
        warm_up()  # Makes the inner kernels known to numba.
        _compiled.append(numba.njit(building.build.py_func))  # type: ignore[attr-defined]
    keys, best = count(seed << 32), math.inf

    def fitness(string: Any) -> float:
        nonlocal best
        batch.strings[0], batch.streams[0] = string, next(keys)
        _compiled[0](problem, builder, batch)
        if (value := int(batch.facts[0, FITNESS])) < best:
            report(best := value)
        return -float(value)

    rosters = (
        settings.population + settings.generations * (settings.population - settings.keep) if seed else 280
    )
    size = settings.population
    UMDA(len(ward.nurses), 4, fitness, pop_size=size, n_gen=rosters // size, random_seed=seed).run()


_compiled: list[Any] = []

ENTRANTS = {
    "HiGHS": Entrant(highs, is_exact=True),
    "CP-SAT": Entrant(cp_sat, is_exact=True, is_slow_on_nsplib=True),
    "thorough": Entrant(partial(ours, {"preset": "thorough"})),
    "memetic": Entrant(partial(ours, {"preset": "memetic"})),
    "memetic, no learning": Entrant(
        partial(ours, {"preset": "memetic", "method": "cp"}), is_slow_on_nsplib=True
    ),
    "memetic, random starts": Entrant(partial(ours, {"preset": "memetic", "method": "random"})),
    "learner": Entrant(partial(ours, {"preset": "learner"})),
    "GA": Entrant(partial(ours, {"method": "ga"})),
    "explore": Entrant(partial(ours, {"preset": "explore"})),
    "paper": Entrant(partial(ours, {})),
    "pateda UMDA": Entrant(umda, is_slow=True),
}
