"""Every answer in the teacher's guide, held to its run. A new exercise needs an `@exercise(its title)`."""

import html
import re
from collections import Counter
from urllib.parse import parse_qsl

import numpy as np
import pytest

from rotanet.problems.wards.preferences import charges
from rotanet_app.server.views.rendering import templates
from support.claims import View, check, optimal_runs

EXERCISE_CLAIMS = {}
EXERCISES = {
    title: (html.unescape(link), words)
    for link, title, words in re.findall(
        r'<li>\s*<p><a href="\./\?(.*?)">(.*?)\.</a>(.*?)</li>',
        templates.get_template("teaching.html").render(),
        re.DOTALL,
    )
}


def exercise(title):
    return lambda claims: EXERCISE_CLAIMS.setdefault(title, claims)


@exercise("Read an edge")
def _(view):
    nurse, before, rule = (int(part) - 1 for part in re.split("[:-]", view.link["inspect"]))
    earlier, now = view.a.history.counts[view.gen - 1 : view.gen + 1, nurse, before]
    yield f"{now[rule]} of the {now.sum()} selected strings, or {now[rule] / now.sum():.0%}."
    yield f"A generation earlier it was {earlier[rule]} of {earlier.sum()}."


@exercise("Follow the draw")
def _(view):
    population = view.a.population(view.gen)
    share, spins = population.wheel_shares[0], len(population.selection_spins())
    assert round(share * spins) == 3
    yield f"{share:.1%} of {spins} spins is about three."
    yield f"It was drawn {population.members[0].drawn} times"


@exercise("Account for a cost")
def _(view):
    roster = view.a.history.best(view.gen)
    causes = Counter()
    for nurse, week in zip(roster.ward.nurses, roster.weeks, strict=True):
        for charge in charges(week, nurse.terms, roster.ward.kinds):
            causes[charge.cause] += charge.cost
    refused = sum(cost for cause, cost in causes.items() if cause.startswith("refused request"))
    (first, most), (second, next_most) = causes.most_common(2)
    assert first.startswith("refused request to be off on Fri")
    assert second.startswith("refused request to be off on Mon")
    assert (view.gen, roster.shortfall) == (0, 0)
    assert refused > roster.fitness / 2
    yield f"The best roster of the first generation costs {roster.fitness}."
    yield "It has no gaps in cover. Refused requests make up most of it."
    yield f"The largest rows under “By cause” are {most} for a Friday off, and {next_most} for a Monday."


@exercise("Spot the learner")
def _(view):
    a, b = view.a, view.b
    assert view.link["labels"] == "hidden"
    assert not b.settings.selects
    assert len(b.ward.nurses) == b.edges(view.gen) <= a.edges(view.gen) - 10
    yield "B is one clean path, while A still has side branches. Yet B only drifted."
    yield f"The costs tell: {a.best[view.gen]} in A against {b.best[view.gen]} in B."


@exercise("Change the seed")
def _(view):
    a, b = (run.history.best(view.gen) for run in (view.a, view.b))
    yield f"On only {np.equal(a.rules, b.rules).sum()} of the {len(a.rules)} nurses"
    yield f"their costs are close: {a.fitness} and {b.fitness}."


@exercise("Change the population")
def _(view):
    small, large = view.a, view.b
    assert large.best[view.gen] < small.best[view.gen]
    yield f"The larger: {large.best[view.gen]} against {small.best[view.gen]}."
    assert large.rosters_built(view.gen) > 25 * small.rosters_built(view.gen)
    many, few = large.settings.population, small.settings.population
    yield f"with {many} strings against {few}, it has built far more"


@exercise("Remove the random rules")
def _(view):
    a, b = view.a, view.b
    assert (a.settings.rules, b.settings.rules) == ((3, 4), (1, 2, 3, 4))
    assert 0 < b.best[view.gen] - a.best[view.gen] <= 5
    yield f"slightly better without them: {a.best[view.gen]} against {b.best[view.gen]}."


@pytest.mark.parametrize("title", EXERCISE_CLAIMS)
def test_an_exercise_has_the_answer_that_its_run_gives(http, title):
    link, words = EXERCISES[title]
    assert http.get(f"/?{link}").status_code == 200
    check(words, EXERCISE_CLAIMS[title](View(dict(parse_qsl(link)), http)))


def test_every_exercise_has_claims(http):
    assert set(EXERCISE_CLAIMS) == set(EXERCISES)
    assert len(EXERCISES) == http.get("/teaching").text.count("<li>")


def test_the_guide_says_what_the_manual_measured_of_learner(http):
    (whole, runs), (bare, _) = map(optimal_runs, ("Learner", "No network, Recall and Foresight"))
    words = f"{whole} runs of {runs} are optimal, and {bare} with those rules and no network"
    assert words in http.get("/teaching").text
