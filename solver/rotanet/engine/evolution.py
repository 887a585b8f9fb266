"""The compiled twin of `eda/loop.py` (§3.3), for wards."""

from functools import partial

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.network import Network
from rotanet.eda.plan import Plan
from rotanet.eda.selections import roulette
from rotanet.eda.stream import SELECTION, SURVIVAL
from rotanet.engine.compiler import copy, entry_point, kernel, thin_kernel
from rotanet.engine.network import count, lay_wheels, pool, sample, twin_of
from rotanet.engine.record import BORN, COST, FITNESS, INDEX, SHORTFALL, Record
from rotanet.engine.slicing import Sliced, Slicer
from rotanet.engine.state import LIVE, RANKED_AT, Orders, State, new_state
from rotanet.engine.stream import below, fraction, stream
from rotanet.engine.wards.experience import take_guides
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.improving import Improver
from rotanet.engine.wards.rosters import build
from rotanet.engine.wards.variety import keep_variety
from rotanet.engine.wards.workspace import Batch, Builder, Extension
from rotanet.problems.wards.experience import FINE
from rotanet.problems.wards.polishing import INTERVAL
from rotanet.problems.wards.rostering import WardSettings
from rotanet.problems.wards.rules import PAPER_RULES

_PAPER_RULE_COUNT = len(PAPER_RULES)
_FIRST_SLICE_OPTIONS = 2_000_000


def runs_whole(plan: Plan) -> bool:
    """Whether the kernel can also select, learn and sample. If not, `steering.py` has the core do that."""
    is_twinned = twin_of(plan) is not None and plan.selection is roulette.select and plan.smoothing.rate == 1
    return is_twinned or not plan.learns


class Evolution:
    """A generation is a tick for each place in the queue, which breeds it, and one more, which learns."""

    def __init__(
        self,
        problem: FlatWard,
        builder: Builder,
        plan: Plan,
        settings: WardSettings,
        start: Network,
        improver: Improver | None,
    ) -> None:
        self.state, self._improver = new_state(plan, problem.demand.shape), improver
        if is_whole := runs_whole(plan):
            self.state.wheels.totals[:] = start.wheels.cumsum(axis=-1)
        orders = Orders(
            seed=plan.seed,
            keep=plan.keep,
            samples=is_whole,
            learns=plan.learns and is_whole,
            selects=plan.selects,
            patience=settings.patience,
            prices_gaps=settings.prices_gaps,
        )
        self._arrays = problem, builder, orders, self.state
        self._slicer = Slicer(_FIRST_SLICE_OPTIONS // len(problem.cost))

    @property
    def is_finished(self) -> bool:
        """Whether the best roster is proven optimal."""
        return bool(self._improver and self._improver.is_finished)

    def advance(self, first: int, record: Record) -> Sliced[int]:
        """Fill the record, from generation `first`. Returns how many it holds: a proof ends a run early."""
        ticks, end = len(self.state.queue) + 1, first + len(record.facts)
        do_ticks, tick = partial(_do_ticks, *self._arrays, first, record), first * ticks
        if self._improver:
            for t in range(first + -first % INTERVAL, end, INTERVAL):
                yield from self._slicer.cut(do_ticks, tick, (t + 1) * ticks - 1)
                tick = (t + 1) * ticks - 1
                yield
                yield from self._improver.improve(self.state, t)
                if self._improver.is_finished:
                    end = t + 1
                    break
        yield from self._slicer.cut(do_ticks, tick, end * ticks)
        return end - first


@entry_point
def _do_ticks(
    problem: FlatWard,
    builder: Builder,
    orders: Orders,
    state: State,
    first: int,
    record: Record,
    start: int,
    end: int,
) -> None:
    size = len(state.queue)
    for t in range(start // (size + 1), (end + size) // (size + 1)):
        low, high = start - t * (size + 1), end - t * (size + 1)
        _breed(problem, builder, orders, state, t, max(low, orders.keep if t else 0), min(high, size))
        if high > size:
            _assess(problem, builder.extension, orders, state, t)
            _write_down(orders, state, record, t - first)


@thin_kernel
def _breed(
    problem: FlatWard, builder: Builder, orders: Orders, state: State, t: int, low: int, high: int
) -> None:
    for index in range(low, high):
        row = state.queue[index]
        state.streams[row], state.is_retired[row] = stream(orders.seed, t, index), 0
        state.facts[row, BORN], state.facts[row, INDEX] = t, index
    batch = Batch(state.queue[low:high], state.streams, state.strings, state.picks, state.needs, state.facts)
    if orders.samples:
        rules = _rule_count(builder.extension, state.counts)
        sample(state.wheels.totals, rules, batch.rows, state.streams, state.strings)
    build(problem, builder, batch)


@kernel
def _rule_count(extension: Extension | None, counts: Array) -> int:
    """A constant where it can be, so that the loops over rules unroll."""
    return _PAPER_RULE_COUNT if extension is None else int(counts.shape[2])


@kernel
def _assess(problem: FlatWard, extension: Extension | None, orders: Orders, state: State, t: int) -> None:
    price = state.course[RANKED_AT] = (
        FINE * problem.penalty if extension is None else extension.experience.gap_price[0]
    )
    _rank(state, price, orders.keep if t and orders.patience else 0)
    if extension is not None:  # noqa: SIM102 (numba drops only a test that stands alone)
        if orders.patience:
            keep_variety(orders, state, extension.experience, problem.penalty, t)
    if orders.learns:
        _select(orders, state, t)
        _learn(state, _rule_count(extension, state.counts))
    _choose_survivors(orders, state, t)
    if extension is not None:  # noqa: SIM102
        if extension.experience.is_used:
            guides = state.queue[: min(orders.keep, state.course[LIVE])]
            take_guides(problem, extension.experience, state.picks, guides)


@kernel
def _rank(state: State, price: int, first: int) -> None:
    """A stable sort of the queue, read from `first` onwards. From 0, the older of equals leads.

    Counting those ahead of each takes no branches, so it is quicker than moving them. A key ends in
    its place, so no two are equal.
    """
    keys, size = state.keys, len(state.keys)
    for place in range(size):
        row = state.queue[first + place - size]
        keys[place] = (FINE * state.facts[row, COST] + price * state.facts[row, SHORTFALL]) * size + place
    for place in range(size):
        ahead = 0
        for other in range(size):
            ahead += keys[other] < keys[place]
        state.ranking[ahead] = state.queue[first + place - size]


@kernel
def _select(orders: Orders, state: State, t: int) -> None:
    live, total = state.course[LIVE], 0.0
    state.drawn.fill(0)
    for rank in range(live):
        total += 1 / (1 + state.facts[state.ranking[rank], FITNESS]) if orders.selects else 1.0
        state.wheel[rank] = total
    key = stream(orders.seed, t, SELECTION)
    spins, stops, draws, span = state.spins, state.stops, len(state.spins) if live else 0, live
    for draw in range(draws):
        spins[draw], stops[draw] = fraction(key, draw) * total, 0
    while span > 1:  # All the binary searches go abreast, so that none waits for another.
        half = span // 2
        for draw in range(draws):
            stops[draw] += half * (state.wheel[np.uint32(stops[draw] + half - 1)] <= spins[draw])
        span -= half
    for draw in range(draws):
        state.drawn[stops[draw]] += 1


@kernel
def _learn(state: State, rules: int) -> None:
    state.counts.fill(0)
    for rank in range(len(state.ranking)):
        if state.drawn[rank]:
            count(state.counts, state.strings[state.ranking[rank]], state.drawn[rank])
    pool(state.wheels, state.counts, rules)
    lay_wheels(state.wheels, rules)


@kernel
def _choose_survivors(orders: Orders, state: State, t: int) -> None:
    queue = state.queue
    copy(state.ranking, queue)
    if not orders.selects:
        key = stream(orders.seed, t, SURVIVAL)
        for place in range(orders.keep):
            other = place + below(key, place, len(queue) - place)
            queue[place], queue[other] = queue[other], queue[place]


@kernel
def _write_down(orders: Orders, state: State, record: Record, step: int) -> None:
    size = len(state.ranking)
    best = size if orders.patience else state.ranking[0]
    copy(state.counts, record.counts[step])
    copy(state.wheels.evidence, record.evidence[step])
    copy(state.strings[best], record.strings[step])
    copy(state.picks[best], record.picks[step])
    copy(state.facts[best], record.facts[step])
    total = 0
    for row in range(size):
        total += state.facts[row, FITNESS]
    record.mean_fitness[step] = total / size
