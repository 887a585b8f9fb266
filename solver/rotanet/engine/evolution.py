"""The EDA's main loop, compiled (§3.3)."""

from typing import NamedTuple

import numpy as np

from rotanet.engine.building import Builder, build
from rotanet.engine.chance import below, fraction, stream
from rotanet.engine.compiler import copy, entry_point, kernel
from rotanet.engine.network import RULE_COUNT, allowed_rules, count, lay_wheels, sample
from rotanet.engine.polishing import Walker, polish
from rotanet.engine.problem import Array, Problem
from rotanet.engine.record import BORN, COST, FACTS, FITNESS, INDEX, SHORTFALL, Record
from rotanet.plain.chance import SELECTION, SURVIVAL
from rotanet.plain.polishing import INTERVAL
from rotanet.settings import Settings


class Plan(NamedTuple):
    seed: int
    keep: int
    learns: bool
    selects: bool
    floor: int
    allowed: Array  # (nurses, rules) 1 or 0


class State(NamedTuple):
    """One generation. Individuals stay in their rows; `ranking` and `queue` put the rows in order."""

    strings: Array  # (size, nurses)
    picks: Array  # (size, nurses)
    facts: Array  # (size, FACTS) BORN and INDEX name the individual's random stream
    ranking: Array  # (size,) best first
    queue: Array  # (size,) those who live on, then those to be replaced
    wheel: Array  # (size,) by rank
    drawn: Array  # (size,) times drawn, by rank
    counts: Array  # (nurses, rules, rules)
    wheels: Array  # (nurses, rules, rules)


def new_plan(settings: Settings, nurses: int) -> Plan:
    return Plan(
        settings.seed,
        settings.keep,
        settings.learns,
        settings.selects,
        settings.variant.floor,
        allowed_rules(settings, nurses),
    )


def new_state(size: int, nurses: int) -> State:
    return State(
        strings=np.zeros((size, nurses), np.uint8),
        picks=np.zeros((size, nurses), np.int32),
        facts=np.zeros((size, len(FACTS)), np.int64),
        ranking=np.arange(size, dtype=np.int64),
        queue=np.arange(size, dtype=np.int64),
        wheel=np.zeros(size),
        drawn=np.zeros(size, np.int64),
        counts=np.zeros((nurses, RULE_COUNT, RULE_COUNT), np.int32),
        wheels=np.zeros((nurses, RULE_COUNT, RULE_COUNT), np.int64),
    )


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
            continue
        _rank(state)
        if plan.learns:
            _select(plan, state, t)
            _learn(state)
        _choose_survivors(plan, state, t)
        _write_down(state, record, t - first)


@kernel
def _breed(problem: Problem, builder: Builder, plan: Plan, state: State, t: int) -> None:
    lay_wheels(state.wheels, state.counts, plan.allowed, plan.floor)
    for index in range(plan.keep if t else 0, len(state.queue)):
        row, key = state.queue[index], stream(plan.seed, t, index)
        sample(state.wheels, key, state.strings[row])
        cost, shortfall = build(problem, builder, state.strings[row], key, state.picks[row])
        facts = state.facts[row]
        facts[FITNESS] = cost + problem.penalty * shortfall  # equation 13
        facts[COST], facts[SHORTFALL], facts[BORN], facts[INDEX] = cost, shortfall, t, index


@kernel
def _rank(state: State) -> None:
    """A stable insertion sort: of equals, the older comes first."""
    ranking, facts = state.ranking, state.facts
    for place in range(len(ranking)):
        row = state.queue[place]
        while place and facts[ranking[place - 1], FITNESS] > facts[row, FITNESS]:
            ranking[place] = ranking[place - 1]
            place -= 1
        ranking[place] = row


@kernel
def _select(plan: Plan, state: State, t: int) -> None:
    size, total = len(state.ranking), 0.0
    for rank in range(size):
        total += 1 / (1 + state.facts[state.ranking[rank], FITNESS]) if plan.selects else 1.0
        state.wheel[rank], state.drawn[rank] = total, 0
    key = stream(plan.seed, t, SELECTION)
    for draw in range(size):
        spin = fraction(key, draw) * total
        low, span = 0, size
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
def _write_down(state: State, record: Record, step: int) -> None:
    best = state.ranking[0]
    copy(state.counts, record.counts[step])
    copy(state.strings[best], record.strings[step])
    copy(state.picks[best], record.picks[step])
    copy(state.facts[best], record.facts[step])
    total = 0
    for row in range(len(state.facts)):
        total += state.facts[row, FITNESS]
    record.mean_fitness[step] = total / len(state.facts)
