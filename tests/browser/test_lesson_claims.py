"""Every figure in the lesson, held to the run that it points at. A new step needs a `@step(its name)`.

A step is taken in the browser, since the page works its answer out. The claims work it out again here.
"""

import json
import re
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
from support.claims import NUMBER, Linked, View, check, optimal_runs
from support.lesson import expect_step_in_sight
from support.page import guess, open_at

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


def dots(view):
    """The costs of A and B that the figure draws for 20 seeds. The first and the last are run again here."""
    described = view.page.locator("#seeds canvas").get_attribute("aria-label")
    a, b = ([int(n.replace(",", "")) for n in re.findall(NUMBER, row)] for row in described.split("B:"))
    assert len(a) == len(b) == 20
    for seed in (1, 20):
        again = View(view.link | {"seed": str(seed)}, view.server)
        assert (a[seed - 1], b[seed - 1]) == (again.a.best[-1], again.b.best[-1])
    return a, b


def over_seeds(view):
    """On how many of 20 seeds A ends cheaper than B, and what the page must say of them."""
    a, b = dots(view)
    wins, losses = (np.less(*pair).sum() for pair in ((a, b), (b, a)))
    interval, difference = change(a, b), fmean(np.subtract(b, a))
    assert interval.low * interval.high > 0
    sizes = sorted(map(abs, (interval.low, difference, interval.high)))
    low, mean, high = (f"{size:.2g}" if size < 10 else f"{int(size + 0.5):,}" for size in sizes)
    return wins, (
        f"Of 20 seeds, A ended cheaper on {wins} and B on {losses}. "
        f"On average, {'A' if difference > 0 else 'B'}’s cost was lower by {mean} ({low} to {high})."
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
    yield f"with a preference cost of {costs[contribution]}, not {costs[cover]},"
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
    yield f"These {len(population.members)} use two rules"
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
    yield f"A’s best cost went from {a.best[0]} to {a.best[-1]}."
    yield f"and went from {b.best[0]} to {b.best[-1]}."


@step("seeds")
def _(view):
    a, b = view.a, view.b
    yield f"we try 20 seeds, for {a.settings.generations} generations each"
    assert (a.settings.rules, a.rosters_built(20)) == (b.settings.rules, b.rosters_built(20))
    assert len(np.unique(b.history.probabilities[:, 1:])) == 1
    yield "It builds as many rosters with the same rules, but its edges stay even"
    wins, verdict = over_seeds(view)
    assert wins >= 19
    yield from (right("19 or 20"), verdict)
    yield "with 95% confidence, and it is above 0"


@step("two_rules")
def _(view):
    run = view.a
    ward, k = run.ward, run.settings.k
    assert run.settings.rules == (1, 2)
    yield f"{WORDS[len(ward.nurses)]} nurses again, with only two rules"
    yield f"Random takes any week, and k-cheapest takes one of the {k} cheapest"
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
    settled = max(g for g in range(len(a.best)) if a.edges(g) > len(a.ward.nurses)) + 1
    assert len(a.strings(settled + 1)) == 1
    assert b.edges(settled) > 2 * a.edges(settled)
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


def traps_right(run):
    best = run.history.best(-1).string
    return sum(all(best[bit] for bit in trap) for trap in run.ward.groups)


def bits_words(run):
    if run.best[-1] == 0:
        return f"found all ones in generation {run.best.index(0)}"
    return f"got {traps_right(run)} of the {len(run.ward.groups)} traps right"


def race(view, choice):
    """Of a chain against no edges. Other seeds must end the same way, or the step would rest on luck."""
    assert (view.a.settings.model, view.b.settings.model) == ("chain", "independent")
    for seed in range(1, 6):
        each = View(view.link | {"seed": str(seed)}, view.server)
        solved = each.a.best[-1] == 0, each.b.best[-1] == 0
        assert solved == {"Both": (True, True), "Only A": (True, False), "Neither": (False, False)}[choice]
    return right(choice), f"A {bits_words(view.a)}, and B {bits_words(view.b)}."


def ties_by_generation(run):
    """For each bit, how far its chance and its parent's are from independent: from 0 to 1."""
    for tables, parents in zip(run.history.probabilities, run.history.parents, strict=True):

        def shares(bit, tables=tables, parents=parents):
            return tables[bit, 0] if parents[bit] < 0 else shares(parents[bit]) @ tables[bit]

        yield [
            (shares(parent) @ abs(tables[bit] - shares(bit))).sum() if parent >= 0 else 0
            for bit, parent in enumerate(parents)
        ]


def within_traps(run, generation):
    trap = {bit: group for group in run.ward.groups for bit in group}
    return np.array([parent in trap[bit] for bit, parent in enumerate(run.history.parents[generation])])


def strongest(run):
    """The generation whose edges the figure keeps, with each one's strength."""
    ties = np.array(list(ties_by_generation(run)))
    return (generation := ties.sum(axis=1).argmax()), ties[generation]


@step("onemax")
def _(view):
    problem = view.a.ward
    assert [problem.cost([0] * zeros + [1] * (problem.steps - zeros)) for zeros in (0, 1, 9)] == [0, 1, 9]
    yield f"A string is {problem.steps} bits, each 0 or 1, and every 0 costs 1."
    yield from race(view, "Both")
    yield "Edges are no use here. A 1 is better than a 0"


@step("traps")
def _(view):
    problem = view.a.ward
    assert problem.by_ones == (1, 2, 3, 4, 0)
    yield f"{len(problem.groups)} traps of {len(problem.groups[0])} neighbours"
    yield "Short of that, every 1 makes it dearer"
    yield from race(view, "Only A")
    with_0, with_1 = (
        fmean(problem.by_ones[bit + sum(others)] for others in product((0, 1), repeat=3)) for bit in (0, 1)
    )
    assert with_0 < with_1
    assert traps_right(view.b) < len(problem.groups) / 2
    yield "Taken alone, a 0 looks better than a 1, so B is led into the traps"
    generation, ties = strongest(view.a)
    within = within_traps(view.a, generation)
    assert ties[within].min() > ties[~within].max()
    assert ties[within].mean() > 3 * ties[~within].mean()
    yield "A’s edges learn that a trap’s bits go together"


@step("shuffled")
def _(view):
    yield from race(view, "Neither")
    generation, ties = strongest(view.a)
    assert within_traps(view.a, generation).mean() < 0.2
    assert np.median(ties) < 0.25
    yield "most of A’s edges have nothing to say"


@step("tree")
def _(view):
    run = view.a
    generation, _ = strongest(run)
    within, needed = within_traps(run, generation).sum(), run.ward.steps - len(run.ward.groups)
    assert within == needed
    yield right("Within the traps")
    yield f"In generation {generation}, {within} of the {run.ward.steps - 1} edges lay within a trap."
    yield f"It takes {needed} to join every trap. The run {bits_words(run)}."
    few = [Linked(view.link | {"population": "140", "keep": "40", "seed": str(seed)}) for seed in range(1, 6)]
    assert sum(each.best[-1] == 0 for each in few) <= 1
    yield f"That takes many strings: this run has {run.settings.population}."


@step("models")
def _(view):
    assert (view.a.settings.model, view.b.settings.model) == ("chain", "independent")
    wins, verdict = over_seeds(view)
    assert wins < 5
    yield from (right("B"), verdict, "Here the edges do harm")


@step("pairs")
def _(view):
    wins, verdict = over_seeds(view)
    assert wins > 15
    yield from (right("A"), verdict, "So edges help")
    address = view.page.get_by_role("link", name="See the edges cross").get_attribute("href")
    linked = View(dict(parse_qsl(address.partition("?")[2])), view.server)
    partners = linked.a.history.probabilities[linked.gen, 1::2]
    crosses = (partners[:, 0, 1] > 0.5) & (partners[:, 1, 0] > 0.5)
    assert crosses.all()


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
    a, b = dots(view)
    assert {*a, *b} == {view.a.optimum}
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
    whole, runs = optimal_runs("Learner")
    yield f"Learner reaches the optimum in {whole} runs of {runs}."
    yield f"and no network, {optimal_runs('No network, Recall and Foresight')[0]} runs still do."


@step("invent")
def _(view):
    counts = view.a.history.counts
    assert counts.shape[-1] == 5
    yield "a fifth of the choices"
    yield right("Far fewer")
    yield f"Contrary had {counts[-1, :, :, -1].sum() / counts[-1].sum():.0%} of the choices"


def words_of(page):
    """What the step says, before and after. The student's own guess is no claim."""
    parts = page.locator(".telling, #guess legend, .marking, .outcome, .why").all_inner_texts()
    return " ".join(part.partition("You guessed")[0] for part in parts)


@pytest.mark.parametrize("number", [n for n, each in STEPS.items() if each.name in STEP_CLAIMS], ids=str)
def test_a_step_says_what_its_run_does(new_page, server, number):
    page, own = new_page(reduced_motion="reduce"), STEPS[number]
    page.goto(f"/lesson?step={number}")
    expect_step_in_sight(page, own)
    guess(page)
    check(words_of(page), STEP_CLAIMS[own.name](View(dict(parse_qsl(own.link)), server, page)))


def late_gain(run):
    return run.best[100] - run.best[-1]


def builds_agree(view):
    run = {name: text for name, text in view.link.items() if name != "gen"}
    return len({ask(view, "api/building", **run, again=n)["roster"]["fitness"] for n in range(4)}) == 1


# Draws that go against a step's own: the step and seed, what the run does, and words to show and to withhold.
OTHER_DRAWS = [
    (3, 4, builds_agree, "These builds agreed", "So one string can build"),
    (5, 7, lambda view: view.a.best[0] == view.a.best[-1], "owes little to learning", "the network learns"),
    (
        6,
        5,
        lambda view: len(set(view.a.history.counts[0, 1, 0, :2])) == 1,
        "did not carry the day",
        "are gone",
    ),
    (8, 10, lambda view: late_gain(view.a) > late_gain(view.b) == 0, "had no more luck", "and then stops"),
    (11, 2, lambda view: late_gain(view.a) > 0, "Gains can come late", "added nothing"),
    (12, 8, lambda view: late_gain(view.b) > late_gain(view.a), "B gained more only because", "none of them"),
    (12, 11, lambda view: late_gain(view.b) == 0, "B can only build", "That still paid"),
]


@pytest.mark.parametrize(
    ("number", "seed", "holds", "shown", "withheld"),
    OTHER_DRAWS,
    ids=lambda each: each if isinstance(each, int) else "",
)
def test_with_other_draws_the_conclusion_follows_the_run(
    new_page, server, number, seed, holds, shown, withheld
):
    assert holds(View(dict(parse_qsl(STEPS[number].link)) | {"seed": str(seed)}, server))
    page = new_page(reduced_motion="reduce")
    page.goto(f"/lesson?step={number}&seed={seed}")
    guess(page)
    assert shown in words_of(page)
    assert withheld not in words_of(page)


def test_the_story_calls_a_network_settled_only_when_it_looks_so(page):
    run = Linked({"seed": "9", "generations": "100"})
    assert run.history.uncertainty[50] < 0.25  # By its entropy it has settled, yet it has edges to spare.
    looks = [(10, 5, 16, "edges darken"), (50, 1.6, 3, "A few paths"), (100, 1, 1.3, "has settled")]
    open_at(page, "/?seed=9&generations=100&gen=100", 100)
    for generation, fewest, most, words in looks:
        assert fewest <= run.edges(generation) / len(run.ward.nurses) <= most
        page.get_by_role("slider", name="Generation").fill(str(generation))
        expect(page.locator("#story")).to_contain_text(words)


def test_the_blind_test_says_how_well_networks_can_be_told_apart(page):
    page.goto("/lesson?step=15")
    expect_step_in_sight(page, STEPS[15])
    guesses = blind.right_guesses()
    found = guesses[250]
    assert guesses[100]["fewer edges"] > 0.9 * blind.PAIRS
    assert found["less use of Random"] == found["lower cost"] == blind.PAIRS
    assert abs(found["fewer edges"] - blind.PAIRS / 2) <= 10
    phrases = [
        "for 250 generations",
        f"We tried {blind.PAIRS} pairs,",
        f"the one with fewer edges was the learner in {found['fewer edges']}, which is no better than",
        "The learner usually thins sooner",
        f"in all {blind.PAIRS}, the learner used Random less",
    ]
    check(words_of(page), phrases)


def test_every_step_has_claims():
    assert {*STEP_CLAIMS, "blind"} == {each.name for each in STEPS.values()}
