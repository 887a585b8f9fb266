"""The EDA's main loop, compiled (§3.3)."""

from rotanet.engine.building import build
from rotanet.engine.chance import below, fraction, stream
from rotanet.engine.compiler import copy, entry_point, kernel, thin_kernel
from rotanet.engine.experience import take_guides
from rotanet.engine.network import count, lay_wheels, sample
from rotanet.engine.polishing import Walker, polish
from rotanet.engine.problem import Array, Problem
from rotanet.engine.record import BORN, COST, FITNESS, INDEX, SHORTFALL, Record
from rotanet.engine.state import LIVE, RANKED_AT, Plan, State
from rotanet.engine.variety import keep_variety
from rotanet.engine.workspace import Builder, Extension
from rotanet.plain.chance import SELECTION, SURVIVAL
from rotanet.plain.experience import FINE
from rotanet.plain.polishing import INTERVAL
from rotanet.rules import PAPER_RULES

_PAPER_RULE_COUNT = len(PAPER_RULES)


def advance(
    problem: Problem,
    builder: Builder,
    plan: Plan,
    state: State,
    walker: Walker | None,
    first: int,
    record: Record,
) -> None:
    """Run as many generations as the record has room for, starting with generation `first`."""
    end = 2 * (first + len(record.facts))
    half = 2 * first
    if walker:
        for t in range(first + -first % INTERVAL, end // 2, INTERVAL):
            _advance_halves(problem, builder, plan, state, half, 2 * t + 1, first, record)
            polish(problem, walker, state.queue, state.picks, state.facts, t)
            half = 2 * t + 1
    _advance_halves(problem, builder, plan, state, half, end, first, record)


@entry_point
def _advance_halves(
    problem: Problem,
    builder: Builder,
    plan: Plan,
    state: State,
    start: int,
    end: int,
    first: int,
    record: Record,
) -> None:
    """Half 2t breeds generation t, and half 2t + 1 learns from it. A local search goes between them."""
    for half in range(start, end):
        t = half // 2
        if half % 2 == 0:
            _breed(problem, builder, plan, state, t)
        else:
            _assess(problem, builder.extension, plan, state, t)
            _write_down(plan, state, record, t - first)


@thin_kernel
def _breed(problem: Problem, builder: Builder, plan: Plan, state: State, t: int) -> None:
    rules = _rule_count(builder.extension, state.counts)
    lay_wheels(state.wheels, state.counts, rules)
    for index in range(plan.keep if t else 0, len(state.queue)):
        row, key = state.queue[index], stream(plan.seed, t, index)
        sample(state.wheels.totals, rules, key, state.strings[row])
        cost, shortfall = build(problem, builder, state.strings[row], key, state.picks[row])
        facts = state.facts[row]
        facts[FITNESS] = cost + problem.penalty * shortfall  # equation 13
        facts[COST], facts[SHORTFALL], facts[BORN], facts[INDEX] = cost, shortfall, t, index
        if plan.patience:
            copy(builder.need, state.needs[row])
            state.is_retired[row] = 0


@kernel
def _rule_count(extension: Extension | None, counts: Array) -> int:
    """A constant where it can be, so that the loops over rules unroll."""
    return _PAPER_RULE_COUNT if extension is None else int(counts.shape[2])


@kernel
def _assess(problem: Problem, extension: Extension | None, plan: Plan, state: State, t: int) -> None:
    price = state.course[RANKED_AT] = (
        FINE * problem.penalty if extension is None else extension.experience.gap_price[0]
    )
    for row in range(len(state.keys)):
        state.keys[row] = FINE * state.facts[row, COST] + price * state.facts[row, SHORTFALL]
    _rank(state, plan.keep if t and plan.patience else 0)
    if extension is not None:  # noqa: SIM102 (numba drops only a test that stands alone)
        if plan.patience:
            keep_variety(plan, state, extension.experience, problem.penalty, t)
    if plan.learns:
        _select(plan, state, t)
        _learn(state)
    _choose_survivors(plan, state, t)
    if extension is not None:  # noqa: SIM102
        if extension.experience.is_used:
            guides = state.queue[: min(plan.keep, state.course[LIVE])]
            take_guides(problem, extension.experience, state.picks, guides)


@kernel
def _rank(state: State, first: int) -> None:
    """A stable insertion sort of the queue, read from `first` onwards. From 0, the older of equals leads."""
    ranking, keys, size = state.ranking, state.keys, len(state.ranking)
    for place in range(size):
        row = state.queue[first + place - (size if first + place >= size else 0)]
        while place and keys[ranking[place - 1]] > keys[row]:
            ranking[place] = ranking[place - 1]
            place -= 1
        ranking[place] = row


@kernel
def _select(plan: Plan, state: State, t: int) -> None:
    live, total = state.course[LIVE], 0.0
    state.drawn.fill(0)
    for rank in range(live):
        total += 1 / (1 + state.facts[state.ranking[rank], FITNESS]) if plan.selects else 1.0
        state.wheel[rank] = total
    key = stream(plan.seed, t, SELECTION)
    for draw in range(len(state.ranking) if live else 0):
        spin = fraction(key, draw) * total
        low, span = 0, live
        while span > 1:
            half = span // 2
            low += half * (state.wheel[low + half - 1] <= spin)
            span -= half
        state.drawn[low] += 1


@kernel
def _learn(state: State) -> None:
    state.counts.fill(0)
    for rank in range(len(state.ranking)):
        if state.drawn[rank]:
            count(state.counts, state.strings[state.ranking[rank]], state.drawn[rank])


@kernel
def _choose_survivors(plan: Plan, state: State, t: int) -> None:
    queue = state.queue
    copy(state.ranking, queue)
    if not plan.selects:
        key = stream(plan.seed, t, SURVIVAL)
        for place in range(plan.keep):
            other = place + below(key, place, len(queue) - place)
            queue[place], queue[other] = queue[other], queue[place]


@kernel
def _write_down(plan: Plan, state: State, record: Record, step: int) -> None:
    size = len(state.ranking)
    best = size if plan.patience else state.ranking[0]
    copy(state.counts, record.counts[step])
    copy(state.strings[best], record.strings[step])
    copy(state.picks[best], record.picks[step])
    copy(state.facts[best], record.facts[step])
    total = 0
    for row in range(size):
        total += state.facts[row, FITNESS]
    record.mean_fitness[step] = total / size
