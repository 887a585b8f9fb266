"""Every figure in the lesson, held to the run that it points at. A new step needs a `@step(its name)`.

A step is taken in the browser, since the page works its answer out. The claims work it out again here.
"""

import json
from itertools import product
from math import prod
from statistics import fmean
from urllib.parse import parse_qsl, urlencode

import blind
import numpy as np
import pytest
from playwright.sync_api import expect

from rotanet import Roster
from rotanet.study.intervals import change
from rotanet_app.server.views.chapters import STEPS
from support.claims import Linked, View, check
from support.page import guess

STEP_CLAIMS = {}
WORDS = ("no", "one", "two", "three", "four", "five")


def step(name):
    return lambda claims: STEP_CLAIMS.setdefault(name, claims)


def listed(rules):
    return ", ".join(map(str, rules))


def every_roster(ward, choices):
    return [Roster(ward, weeks) for weeks in product(*choices)]


def right(choice):
    return f"“{choice}”."


def ask(view, path, **parameters):
    return json.loads(view.server.get(f"{path}?{urlencode(parameters)}"))


def contest(view):
    """The final costs of A and B over 20 seeds, and the page's verdict on them."""
    views = [View(view.link | {"seed": str(seed)}, view.server) for seed in range(1, 21)]
    a, b = ([getattr(each, side).best[-1] for each in views] for side in "ab")
    wins, losses = (np.less(*pair).sum() for pair in ((a, b), (b, a)))
    interval, difference = change(b, a), fmean(np.subtract(a, b))
    assert interval.low * interval.high > 0
    places = int(abs(difference) < 10)
    low, high = sorted(map(abs, (interval.low, interval.high)))
    size = f"{abs(difference):.{places}f} ({low:.{places}f} to {high:.{places}f})"
    direction = "lower" if difference < 0 else "higher"
    return wins, (
        f"Of 20 seeds, A ended cheaper on {wins} and B on {losses}. "
        f"On average, A’s cost was {direction} by {size}."
    )


@step("ward")
def _(view):
    ward = view.a.ward
    patterns = [list(nurse.patterns) for nurse in ward.nurses]
    yield f"plus {ward.penalty} for each gap"
    cheapest = Roster(ward, tuple(min(nurse.patterns, key=nurse.patterns.get) for nurse in ward.nurses))
    assert cheapest.shortfall > 5
    assert not any(map(ward.kinds.has_nights, cheapest.weeks))
    yield right("More than five")
    yield f"leave {cheapest.shortfall} gaps, and so cost {cheapest.fitness:,}. No one works a night."
    yield f"get the cost down to {min(roster.fitness for roster in every_roster(ward, patterns))}?"
    yield f"has {prod(map(len, patterns)):,} rosters"


@step("rules")
def _(view):
    answer = ask(view, "lesson/turns")
    weeks, costs = zip(*answer["patterns"], strict=True)
    need = answer["turns"][0]["need"]
    missing = [sum(need[s][0][day] for day, s in enumerate(week) if s in need) for week in weeks]
    assert missing.count(max(missing)) == 1
    cover, contribution = np.argmax(missing), weeks.index(answer["turns"][3]["week"])
    assert costs[contribution] < costs[cover]
    yield right(f"Week {'ABCDEF'[cover]}")
    yield f"works where {max(missing)} nurses are missing, more than any other."
    closed = [sum(need[s][0][day] > 0 for day, s in enumerate(week) if s in need) for week in weeks]
    assert closed[contribution] == closed[cover]
    yield f"Week {'ABCDEF'[contribution]} closes as many gaps"
    yield f"and costs {costs[contribution]}, not {costs[cover]},"
    yield f"Here k is {len(answer['turns'][1]['candidates'])}"


@step("path")
def _(view):
    run = {name: text for name, text in view.link.items() if name != "gen"}
    rosters = [ask(view, "api/building", **run, again=again)["roster"] for again in range(4)]
    assert {tuple(each["rules"]) for each in rosters} == {view.a.history.best(0).rules}
    costs = [Roster(view.a.ward, tuple(each["weeks"])).fitness for each in rosters]
    assert costs[0] == view.a.best[0] > view.a.optimum
    yield right("It can differ")
    yield f"rosters that cost {listed(costs[:3])} and {costs[3]}."


@step("counting")
def _(view):
    counts = np.array(ask(view, "lesson/counting")["counts"])
    row, total = counts[0, 0], counts[0, 0].sum()
    yield f"{total} strings start with rule 1, and {row[0]} of them go on to rule 1"
    yield "the outlined count were 40"
    after = total - row[1] + 40
    yield right("Fade")
    yield f"from {row[0]}/{total} = {row[0] / total:.0%} to {row[0]}/{after} = {row[0] / after:.0%}."
    yield f"starts at {row[0] / total:.0%}"
    assert counts[0].sum(axis=0).tolist() != counts[1].sum(axis=1).tolist()
    assert "do not quite come from the same strings" in (note := view.server.get("lesson?step=4").decode())
    assert f"it prints {counts[0, 1, 1]}/{counts[0, 1].sum()} as" in note


@step("darker")
def _(view):
    run = view.a
    population = run.population(0)
    assert run.settings.rules == (1, 2)
    assert run.best[0] > run.optimum
    yield f"Here are {len(population.members)}, of two rules"
    yield f"draws from them {len(population.selection_spins())} times"
    assert population.wheel_shares == sorted(population.wheel_shares, reverse=True)
    yield "The cheaper a string, the likelier it is to be drawn"
    x, y = ([each for each in population.members if each.string[:2].tolist() == [0, to]] for to in (0, 1))
    draws, chances = [sum(each.drawn for each in side) for side in (x, y)], run.history.probabilities[0, 1, 0]
    assert draws == run.history.counts[0, 1, 0, :2].tolist()
    yield f"X’s {len(x)} strings won {draws[0]} draws, and Y’s {len(y)} won {draws[1]}."
    yield f"Of those {sum(draws)} draws, X has {chances[0]:.0%} and Y has {chances[1]:.0%}."
    assert chances[1] > 0.5
    yield right("Y")


@step("figures")
def _(view):
    run = view.a
    yield f"ward of {len(run.ward.nurses)} nurses"
    yield f"After {run.settings.generations} generations"
    assert run.edges(-1) < run.edges(0) / 4
    yield right("Under a quarter")
    yield f"Of the edges, {run.edges(-1) / run.edges(0):.0%} are left."
    yield f"The best cost went from {run.best[0]} to {run.best[-1]}."


@step("drift")
def _(view):
    a, b = view.a, view.b
    assert not b.settings.selects
    assert b.edges(-1) < b.edges(0) / 4
    yield right("It thins to dark paths")
    yield f"B has only {b.edges(-1) / b.edges(0):.0%} of its edges left"
    yield f"A has {a.edges(-1) / a.edges(0):.0%}."
    assert a.best[0] == b.best[0]
    yield f"a best cost of {a.best[0]}. A’s is now {a.best[-1]}."
    yield f"and is at {b.best[-1]}."


@step("seeds")
def _(view):
    a, b = view.a, view.b
    yield f"we try 20 seeds, for {a.settings.generations} generations each"
    assert (a.settings.rules, a.rosters_built(20)) == (b.settings.rules, b.rosters_built(20))
    assert len(np.unique(b.history.probabilities[:, 1:])) == 1
    yield "It builds as many rosters with the same rules, but its edges stay even"
    wins, verdict = contest(view)
    assert wins >= 19
    yield from (right("19 or 20"), verdict)
    yield "with 95% confidence, and it is well above 0"


@step("two_rules")
def _(view):
    run = view.a
    ward, k = run.ward, run.settings.k
    assert run.settings.rules == (1, 2)
    yield f"{WORDS[len(ward.nurses)]} nurses, with only two rules: any week, or one of the {k} cheapest"
    yield f"after {run.settings.generations} generations"
    yield right("A mix")
    yield f"The best string is {listed(run.history.best(-1).rules)}."
    assert run.best[0] > run.optimum
    yield f"from {run.best[0]} to {run.best[-1]}."
    cheap = [sorted(nurse.patterns, key=nurse.patterns.get)[:k] for nurse in ward.nurses]
    assert all(0 in roster.cover["N"][0] for roster in every_roster(ward, cheap))
    yield "Cheap weeks alone always leave some nights empty"


@step("none")
def _(view):
    a, b = view.a, view.b
    [chance] = np.unique(b.history.probabilities[:, 1:])
    yield f"every rule keeps its {chance:.0%}"
    yield f"B has {b.settings.generations:,} generations"
    assert b.best[100] > b.best[-1] > a.best[-1] == a.best[100]
    yield right("No")
    yield f"By generation 100, A had reached {a.best[100]} and B {b.best[100]}."
    yield f"They ended at {a.best[-1]} and {b.best[-1]}."


@step("premature")
def _(view):
    a, b = view.a, view.b
    yield f"Run A has {a.settings.population} strings in each generation"
    yield f"run B has {b.settings.population}"
    settled = np.flatnonzero(a.history.uncertainty)[-1] + 1
    assert len(a.strings(settled + 1)) == 1
    assert b.history.uncertainty[settled] > 0.5
    yield right("B")
    yield f"a single path by generation {settled}. A ended at {a.best[-1]}, and B at {b.best[-1]}."


@step("gap")
def _(view):
    run = view.a
    cost = run.best[-1]
    yield f"the lowest cost that this ward allows: {run.optimum}."
    yield f"in {run.settings.generations:,} generations"
    yield right("Further off")
    yield f"reached {cost} in generation {run.best.index(cost)}, and found nothing better"
    yield f"That is {cost - run.optimum} above the optimum"
    others = [Linked(view.link | {"seed": str(seed)}) for seed in range(2, 7)]
    assert sum(other.best[-1] == run.optimum for other in others) <= 1
    assert len({each.history.best(-1).rules for each in (run, *others)}) == len(others) + 1
    yield "picked partly by luck, and seldom the best"


@step("models")
def _(view):
    assert (view.a.settings.model, view.b.settings.model) == ("chain", "independent")
    wins, verdict = contest(view)
    assert wins < 5
    yield from (right("B"), verdict, "Here the edges do harm")


@step("pairs")
def _(view):
    wins, verdict = contest(view)
    assert wins > 15
    yield from (right("A"), verdict, "So edges help")


@step("explore")
def _(view):
    a, b = view.a, view.b
    assert (a.settings.preset, b.settings.preset) == ("explore", "paper")
    assert a.settings.variant.cheapest_first
    yield f"no chance ever falls below {a.history.probabilities[a.history.counts.any(axis=-1)].min():.0%}"
    assert a.settings.population == b.settings.population
    yield f"only {b.settings.population} strings"
    yield right("A")
    yield f"After generation 100, A went from {a.best[100]} to {a.best[-1]},"
    yield f"and B from {b.best[100]} to {b.best[-1]}."
    yield "after generation 100?"


@step("memetic")
def _(view):
    for seed in range(1, 21):
        each = View(view.link | {"seed": str(seed)}, view.server)
        assert each.a.best[-1] == each.b.best[-1]
    assert view.b.settings.variant == view.a.settings.variant
    yield right("No clear difference")
    yield "A and B ended at the same cost on all 20 seeds."


@step("learner")
def _(view):
    a, b = view.a, view.b
    assert set(b.settings.rules) - set(a.settings.rules) == {5, 6}
    assert a.best[-1] > b.best[-1] == b.optimum
    assert b.history.counts[..., 4:].sum() > b.history.counts.sum() / 2  # "Most choices".
    yield f"in {b.settings.generations} generations"
    yield right("Only B")
    yield f"A ended at {a.best[-1]}, and B at {b.best[-1]}. The optimum is {b.optimum}."


@step("invent")
def _(view):
    counts = view.a.history.counts
    assert counts.shape[-1] == 5
    yield "a fifth of the choices"
    yield right("Far fewer")
    yield f"Contrary had {counts[-1, :, :, -1].sum() / counts[-1].sum():.0%} of the choices"


def words_of(page):
    """What the step says, before and after. The student's own guess is no claim."""
    parts = page.locator(".telling, #guess legend, .marking, .outcome, .why").all_text_contents()
    return " ".join(part.partition("You guessed")[0] for part in parts)


@pytest.mark.parametrize("number", [n for n, each in STEPS.items() if each.name in STEP_CLAIMS], ids=str)
def test_a_step_says_what_its_run_does(new_page, server, number):
    page, own = new_page(reduced_motion="reduce"), STEPS[number]
    page.goto(f"/lesson?step={number}")
    expect(page.locator("#answer")).to_be_hidden()
    guess(page)
    check(words_of(page), STEP_CLAIMS[own.name](View(dict(parse_qsl(own.link)), server)))


def test_the_blind_test_says_how_well_networks_can_be_told_apart(page):
    page.goto("/lesson?step=15")
    found = blind.right_guesses()[200]
    assert found["less use of Random"] == found["lower cost"] == blind.PAIRS
    phrases = [
        "for 200 generations",
        f"We tried {blind.PAIRS} pairs,",
        f"the tidier one was the learner in {found['more settled']}:",
        f"in all {blind.PAIRS}, the learner used Random less",
    ]
    check(words_of(page), phrases)


def test_every_step_has_claims():
    assert {*STEP_CLAIMS, "blind"} == {each.name for each in STEPS.values()}
