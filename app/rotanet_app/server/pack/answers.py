"""The key's answers. Each reads its figures from the exercise's runs, and chooses its words by them."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import product
from statistics import fmean
from typing import Any

import numpy as np

from rotanet import Generation
from rotanet.problems.strings import Bits
from rotanet.problems.wards.preferences import charges
from rotanet_app.server.jobs.runner import JobRunner
from rotanet_app.server.protocol.links import RunSpec, View

FAINT = 0.04  # An edge with no more chance than this cannot be seen.


@dataclass(frozen=True)
class Linked:
    """What an exercise's link opens: run A, perhaps run B, and a generation."""

    specs: list[RunSpec]
    view: View
    runner: JobRunner

    @property
    def generation(self) -> int:
        assert self.view.gen is not None
        return self.view.gen

    @property
    def bits(self) -> Bits:
        problem = self.specs[0].source.problem()
        assert isinstance(problem, Bits)
        return problem

    async def at(self, generation: int) -> list[Generation[Any]]:
        return [(await self.runner.advance_to(spec, generation))[-1] for spec in self.specs]

    async def shown(self) -> list[Generation[Any]]:
        return await self.at(self.generation)


async def read_an_edge(linked: Linked) -> list[str]:
    nurse, before, rule = (int(part) - 1 for part in re.split("[:-]", linked.view.inspect))
    [then], [now] = await linked.at(linked.generation - 1), await linked.shown()
    (used, of), (used_then, of_then) = (
        (int(each.counts[nurse, before, rule]), int(each.counts[nurse, before].sum())) for each in (now, then)
    )
    change = _by_order(used / of, used_then / of_then, "grew lighter", "stayed as it was", "grew darker")
    return [
        f"Of the {of} selected strings at the edge’s start, {used} go along it.",
        f"So its chance is {used / of:.0%}.",
        f"A generation earlier it was {used_then} of {of_then}, or {used_then / of_then:.0%}.",
        f"The edge {change}.",
    ]


async def follow_the_draw(linked: Linked) -> list[str]:
    population, *_ = await linked.runner.populations(linked.specs[0], linked.generation)
    share, spins, drawn = (
        population.wheel_shares[0],
        len(population.selection_spins()),
        population.members[0].drawn,
    )
    assert share is not None
    luck = _by_order(drawn, round(share * spins), "less often than", "about as often as", "more often than")
    return [
        f"It has {share:.1%} of the wheel, and there are {spins} spins.",
        f"So {share * spins:.1f} draws are expected.",
        f"It was drawn {_counted(drawn, 'time')}, which is {luck} expected. "
        "The wheel favours a good string, but luck has a say.",
    ]


async def account_for_a_cost(linked: Linked) -> list[str]:
    roster = (await linked.shown())[0].best
    causes: Counter[str] = Counter()
    for nurse, week in zip(roster.ward.nurses, roster.weeks, strict=True):
        for charge in charges(week, nurse.terms, roster.ward.kinds):
            causes[charge.cause] += charge.cost
    gaps = f"Gaps in cover make up {roster.fitness - roster.cost:,} of that, and preferences the rest."
    largest = " and ".join(f"“{cause}” at {cost}" for cause, cost in causes.most_common(2))
    return [
        f"It costs {roster.fitness:,}. "
        + (gaps if roster.shortfall else "It has no gaps in cover, so all of that comes from preferences."),
        f"The dearest preferences are {largest}.",
    ]


async def spot_the_learner(linked: Linked) -> list[str]:
    runs = dict(zip("AB", await linked.shown(), strict=True))
    learner, drifter = "AB" if linked.specs[0].settings.selects else "BA"
    edges = {tag: int(((run.counts > 0) & (run.probabilities > FAINT)).sum()) for tag, run in runs.items()}
    costs = {tag: run.best.fitness for tag, run in runs.items()}
    look = (
        "so a clean path is no sign of learning"
        if edges[drifter] <= edges[learner]
        else "but drift thins edges too"
    )
    tell = "The costs tell them apart" if costs[learner] < costs[drifter] else "Here even the costs mislead"
    return [
        f"{learner} learned. {drifter} selected its strings without regard to cost, and only drifted.",
        f"{drifter} has {edges[drifter]} edges that can be seen and {learner} has {edges[learner]}, {look}.",
        f"{tell}: {costs[learner]:,} in {learner} against {costs[drifter]:,} in {drifter}.",
    ]


async def change_the_seed(linked: Linked) -> list[str]:
    a, b = (run.best for run in await linked.shown())
    same, nurses = int(np.equal(a.rules, b.rules).sum()), len(a.rules)
    moral = (
        "These two runs found the same path."
        if same == nurses
        else "A dark path is where one run settled. It is not the one right answer."
    )
    return [
        f"The best strings have the same rule for {same} of the {nurses} nurses. "
        f"They cost {a.fitness:,} in A and {b.fitness:,} in B.",
        moral,
    ]


async def change_the_population(linked: Linked) -> list[str]:
    a, b = (run.best.fitness for run in await linked.shown())
    built_a, built_b = (
        each.population + linked.generation * (each.population - each.keep)
        for each in (spec.settings for spec in linked.specs)
    )
    fair = (
        "so the contest is fair."
        if built_a == built_b
        else "so the contest is not fair. A fair one gives both runs as many rosters."
    )
    return [_contest(a, b), f"A has built {built_a:,} rosters and B has built {built_b:,}, {fair}"]


async def remove_the_random_rules(linked: Linked) -> list[str]:
    without, whole = (run.best.fitness for run in await linked.shown())
    effect = _by_order(without, whole, "helped", "made no difference", "did harm")
    return [
        f"{_contest(without, whole)} With this seed, removing them {effect}.",
        "One seed settles nothing. It takes many seeds of each, as on the Compare page.",
    ]


async def fall_into_a_trap(linked: Linked) -> list[str]:
    bits, runs = linked.bits, await linked.shown()
    others = [sum(rest) for rest in product((0, 1), repeat=len(bits.groups[0]) - 1)]
    zero, one = (fmean(bits.by_ones[first + ones] for ones in others) for first in (0, 1))
    a, b = (sum(all(run.best.string[bit] for bit in trap) for trap in bits.groups) for run in runs)
    looks = _by_order(zero, one, "a 0 looks better", "neither looks better", "a 1 looks better")
    moral = (
        "A’s edges learn that a trap’s bits go together. B judges each bit alone."
        if a > b
        else "With this seed, the edges did not help."
    )
    return [
        f"The mean cost is {zero:g} after a 0, and {one:g} after a 1. Taken alone, {looks}.",
        f"Of the {len(bits.groups)} traps, A has {a} all ones and B has {b}. "
        + _contest(*(run.best.fitness for run in runs)),
        moral,
    ]


async def grow_a_tree(linked: Linked) -> list[str]:
    bits, [first], [now] = linked.bits, await linked.at(0), await linked.shown()
    trap_of = {bit: trap for trap in bits.groups for bit in trap}
    at_first, within, in_a_chain = (
        sum(parent in trap_of[bit] for bit, parent in enumerate(parents))
        for parents in (first.parents, now.parents, range(-1, bits.steps - 1))
    )
    arcs, needed = sum(parent >= 0 for parent in now.parents), bits.steps - len(bits.groups)
    found = "every trap is joined" if within == needed else "some trap is still in pieces"
    return [
        f"Here {within} of the {arcs} arcs lie within a trap.",
        f"It takes {needed} to join them all, so {found}.",
        f"In generation {first.number}, {at_first} arcs lay within a trap.",
        f"Edges between neighbours would have {in_a_chain} within a trap.",
        "The tree sees only the selected strings, and joins the bits that go together most in them.",
    ]


def _contest(a: float, b: float) -> str:
    return f"A costs {a:,} and B costs {b:,}, so {_by_order(a, b, 'A is better', 'they tie', 'B is better')}."


def _by_order(value: float, other: float, if_less: str, if_equal: str, if_more: str) -> str:
    return if_less if value < other else if_more if value > other else if_equal


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
