"""Every figure in the lesson, held to the run that it points at. A new step needs a `@step(its name)`."""

import re
from itertools import product
from math import prod
from urllib.parse import parse_qsl

import numpy as np
import pytest

from rotanet import Roster
from rotanet.explain.building import explain_building
from rotanet_app.server.lesson import STEPS, LessonLink
from support.claims import Linked, View, check

STEP_CLAIMS = {}
WORDS = ("no", "one", "two", "three", "four", "five")


def step(name):
    return lambda claims: STEP_CLAIMS.setdefault(name, claims)


def listed(rules):
    return ", ".join(map(str, rules))


def every_roster(ward, choices):
    return [Roster(ward, weeks) for weeks in product(*choices)]


def edges_in(population):
    return {
        (nurse, *member.string[nurse : nurse + 2].tolist())
        for member in population.members
        for nurse in range(len(member.string) - 1)
    }


@step("ward")
def _(view):
    ward = view.a.ward
    patterns = [list(nurse.patterns) for nurse in ward.nurses]
    [weeks] = set(map(len, patterns))
    yield f"plus {ward.penalty} for each gap"
    yield f"{len(patterns)} nurses with {weeks} weeks each, which makes {prod(map(len, patterns)):,} rosters"
    start = Roster(ward, tuple(own[n - 1] for own, n in zip(patterns, LessonLink().weeks, strict=True)))
    assert start.costs == tuple(min(nurse.patterns.values()) for nurse in ward.nurses)
    assert not any(map(ward.kinds.has_nights, start.weeks))
    yield "Everyone starts with their favourite week, and no one works nights"
    yield f"get the cost down to {min(roster.fitness for roster in every_roster(ward, patterns))}?"


@step("rules")
def _(view):
    run = view.a
    population = run.population(view.gen)
    member = population.members[int(view.link["string"]) - 1]
    rules = population.roster(member).rules
    assert rules[:4] == run.settings.rules
    yield f"It has {WORDS[len(run.settings.rules)]}:"
    yield "The first four use the four rules in order"
    turns = explain_building(run.ward, rules, run.settings, population.stream(member))
    yield f"Which {WORDS[len({turn.rule for turn in turns if turn.grades})]} rules look at the gaps?"


@step("path")
def _(view):
    generation = view.a.history[view.gen]
    assert view.link["path"] == "best"
    yield f"The yellow path is the string {listed(generation.best.rules)},"
    [chance] = {*generation.probabilities[1:].flat, *generation.probabilities[0, 0]}
    yield f"every edge has the same chance: {chance:.0%}"


@step("counting")
def _(view):
    before = view.http.get("/lesson/counting").json()
    counts, chances = np.array(before["counts"]), np.array(before["probabilities"])
    row, total = counts[0, 0], counts[0, 0].sum()
    yield f"{counts[0].sum()} strings, for {WORDS[len(counts) + 1]} nurses and {WORDS[len(row)]} rules"
    yield f"Of the {total} that start with rule 1, {row[0]} go on to rule 1"
    yield f"a chance of {row[0]}/{total}, or {chances[0, 0, 0]:.0%}"
    assert (counts[0] == row[1]).sum() == 1, "The count to change must be the only one of its value."
    yield f"In the first table, change the {row[1]} to 40"
    edited = counts.copy()
    edited[0, 0, 1] = 40
    after = view.http.get("/lesson/counting", params={"counts": ",".join(map(str, edited.flat))}).json()
    change = np.array(after["probabilities"]) - chances
    assert (change > 0).sum() == 1
    yield f"One edge darkens. Why do the {WORDS[(change < 0).sum()]} beside it fade"
    assert counts[0].sum(axis=0).tolist() != counts[1].sum(axis=1).tolist()
    assert "do not quite come from the same strings" in (note := view.http.get("/lesson?step=4").text)
    assert f"it prints {counts[0, 1, 1]}/{counts[0, 1].sum()} as" in note


@step("two_rules")
def _(view):
    run = view.a
    ward, k, last = run.ward, run.settings.k, run.settings.generations
    assert run.settings.rules == (1, 2)
    yield f"two rules for {WORDS[len(ward.nurses)]} nurses: any week, or one of the {k} cheapest"
    assert run.best[-1] == run.optimum
    yield f"starts at {run.best[0]} and reaches {run.best[-1]}, the optimum"
    [(string, copies)] = run.strings(last).most_common(1)
    assert 0.95 < copies / run.settings.population < 1
    yield f"By generation {last} nearly every string is {listed(string)}: a mix"
    cheap = [sorted(nurse.patterns, key=nurse.patterns.get)[:k] for nurse in ward.nurses]
    assert all(0 in roster.cover["N"][0] for roster in every_roster(ward, cheap))
    yield "cheap weeks alone always leave some nights empty"


@step("darker")
def _(view):
    run = view.a
    population = run.population(view.gen)
    best = population.members[0]
    assert run.settings.rules == (1, 2)
    yield f"just {len(population.members)} strings here, of the same two rules"
    assert population.wheel_shares == sorted(population.wheel_shares, reverse=True)
    yield "cheaper strings have wider slices"
    edges = (range(len(best.string)), [0, *best.string[:-1]], best.string)
    assert run.history.counts[view.gen][edges].min() >= best.drawn
    yield f"The best is drawn {best.drawn} times, so each of its edges is counted at least that often"
    yield "At Count, step to nurse 2"


@step("figures")
def _(view):
    run = view.a
    history, settings = run.history, run.settings
    yield f"{len(run.ward.nurses)} nurses, with all {WORDS[len(settings.rules)]} rules"
    yield f"and {settings.population} strings"
    yield "in its Figures 7, 8 and 9"
    assert max(run.strings(0).values()) == 1
    yield f"In generation 0 the best roster costs {run.best[0]}, and no path stands out"
    assert (history.counts[50] > 0).sum() < (history.counts[0] > 0).sum() / 4
    yield f"By generation 50 it costs {run.best[50]}, and most edges are gone"
    assert run.best[100] == run.best[50]
    yield "Generation 100 is no cheaper"
    for near in (9, 10, 11):
        assert history.counts[near][history.probabilities[near] == 1].min() <= 3
    yield "near generation 10 and find a black edge that leaves a tiny node"


@step("none")
def _(view):
    a, b = view.a, view.b
    assert a.settings.method == "eda"
    assert (a.settings.rules, a.rosters_built(100)) == (b.settings.rules, b.rosters_built(100))
    yield "Run A is the EDA. Run B has the same rules and builds as many rosters"
    [chance] = np.unique(b.history.probabilities[:, 1:])
    yield f"every rule keeps its {chance:.0%}"
    yield f"By generation 100, A’s best roster costs {a.best[100]} and B’s {b.best[100]}."
    assert b.best[-1] > a.best[100]
    yield f"after {b.settings.generations:,} generations, B has only reached {b.best[-1]}."
    assert a.history.mean_fitness[-1] < a.history.mean_fitness[0] / 10
    assert b.history.mean_fitness[-100:].mean() > b.history.mean_fitness[:100].mean() * 0.9
    yield "Whose ordinary strings get better?"


@step("drift")
def _(view):
    a, b = view.a, view.b
    assert not b.settings.selects
    assert b.history.uncertainty[-1] < b.history.uncertainty[0] / 4
    yield "Its edges darken all the same"
    edges = [edges_in(population) for population in b.populations(100)]
    assert all(edges[n + 1] <= edges[n] for n in range(100))
    yield "once no string uses an edge, it never returns"
    assert a.best[0] == b.best[0]
    yield f"Both runs start with a best cost of {a.best[0]}."
    yield f"By generation 100, A’s is {a.best[100]} and B’s is {b.best[100]}."
    for method, falls in (("eda", {True}), ("drift", {True, False})):
        runs = [Linked(view.link | {"method": method, "seed": seed}) for seed in range(1, 11)]
        assert {run.best[100] < run.best[0] for run in runs} == falls
    yield "a cost that falls seed after seed. Under drift it goes either way."


@step("premature")
def _(view):
    a, b = view.a, view.b
    settled = next(n for n in range(100) if len(a.strings(n)) == 1)
    assert not a.history.uncertainty[settled:].any()
    yield f"Run A has {a.settings.population} strings. By generation {settled} they are all the same string"
    yield f"After {a.settings.generations:,} generations its best roster costs {a.best[-1]}."
    assert b.history.uncertainty[settled] > 0.5
    yield f"Run B has {b.settings.population} strings. It keeps its choices open for longer"
    yield f"and reaches {b.best[-1]}."


@step("explore")
def _(view):
    a, b = view.a, view.b
    assert (a.settings.preset, b.settings.preset, a.settings.variant.cheapest_first) == (
        "explore",
        "paper",
        True,
    )
    chances = a.history.probabilities
    yield f"No chance ever falls below {chances[a.history.counts.any(axis=-1)].min():.0%}"
    yield f"the same {b.settings.population} strings"
    yield f"After generation 100 it improves only from {b.best[100]} to {b.best[-1]}"
    yield f"A goes on from {a.best[100]} to {a.best[-1]}."
    assert (a.history.counts[100] == a.settings.population).any()
    assert chances[100].max() < 1
    yield "Play to generation 100"
    yield "not 100%"


@step("memetic")
def _(view):
    building = view.http.get("api/building", params={"preset": view.link["preset"], "gen": view.gen}).json()
    built, polished = building["roster"], building["polished"]
    changed = sum(a != b for a, b in zip(built["weeks"], polished["weeks"], strict=True))
    assert polished["fitness"] == view.a.optimum
    yield f"a roster that costs {built['fitness']}."
    yield f"the weeks of {changed} nurses, and reached {polished['fitness']}: the optimum"
    yield f"this is generation {building['born']}"


@step("gap")
def _(view):
    run = view.a
    cost = run.best[view.gen]
    found = run.best.index(cost)
    yield f"the lowest cost that this ward allows: {run.optimum}."
    yield f"found {cost} in generation {found}, and nothing better in the {view.gen - found:,} generations"
    assert not run.history.best(view.gen).shortages
    yield f"It covers every shift, but it is {cost - run.optimum} above the optimum"
    others = [Linked(view.link | {"seed": str(seed)}) for seed in range(2, 7)]
    assert sum(other.best[-1] == run.optimum for other in others) <= 1
    assert len({each.history.best(-1).rules for each in (run, *others)}) == len(others) + 1
    yield "picked partly by luck, and seldom the best"


@pytest.mark.parametrize("name", STEP_CLAIMS)
def test_a_step_says_what_its_run_does(http, name):
    [(number, link)] = [(n, each.link) for n, each in enumerate(STEPS, 1) if each.name == name]
    page = http.get("/lesson", params={"step": number}).text
    [telling] = re.findall(r'<div class="telling">(.*?)</div>', page, re.DOTALL)
    check(telling, STEP_CLAIMS[name](View(dict(parse_qsl(link)), http)))


def test_every_step_has_claims():
    assert set(STEP_CLAIMS) == {each.name for each in STEPS}
