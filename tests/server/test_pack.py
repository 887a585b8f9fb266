"""The course pack. Each answer in the key is held to its run, worked out here in another way."""

import io
import re
from collections import Counter
from urllib.parse import parse_qsl

import numpy as np
import pytest
from PIL import Image

from rotanet.problems.wards.preferences import charges
from rotanet_app.server.pack.exercises import EXERCISES
from rotanet_app.server.pack.slides import SLIDES
from support.claims import View, check

CLAIMS = {}


def exercise(title):
    return lambda claims: CLAIMS.setdefault(title, claims)


@exercise("Read an edge")
def _(view):
    nurse, before, rule = (int(part) - 1 for part in re.split("[:-]", view.link["inspect"]))
    then, now = view.a.history.counts[view.gen - 1 : view.gen + 1, nurse, before]
    was, chance = view.a.history.probabilities[view.gen - 1 : view.gen + 1, nurse, before, rule]
    yield f"Of the {now.sum()} selected strings at the edge’s start, {now[rule]} go along it."
    yield f"So its chance is {chance:.0%}."
    yield f"it was {then[rule]} of {then.sum()}, or {was:.0%}."
    yield "grew darker" if chance > was else "grew lighter"


@exercise("Follow the draw")
def _(view):
    population = view.a.population(view.gen)
    share, spins = population.wheel_shares[0], len(population.selection_spins())
    yield f"{share:.1%} of the wheel, and there are {spins} spins. So {share * spins:.1f} draws are expected."
    yield f"It was drawn {population.members[0].drawn} times"


@exercise("Account for a cost")
def _(view):
    roster, causes = view.a.history.best(view.gen), Counter()
    for nurse, week in zip(roster.ward.nurses, roster.weeks, strict=True):
        for charge in charges(week, nurse.terms, roster.ward.kinds):
            causes[charge.cause] += charge.cost
    assert roster.shortfall == 0
    yield f"It costs {roster.fitness}. It has no gaps in cover"
    yield from (f"“{cause}” at {cost}" for cause, cost in causes.most_common(2))


@exercise("Spot the learner")
def _(view):
    a, b = view.a, view.b
    assert not b.settings.selects
    assert b.edges(view.gen) < a.edges(view.gen)
    yield "A learned."
    yield f"B has {b.edges(view.gen)} edges that can be seen and A has {a.edges(view.gen)}"
    yield f"{a.best[view.gen]} in A against {b.best[view.gen]} in B."


@exercise("Change the seed")
def _(view):
    a, b = (run.history.best(view.gen) for run in (view.a, view.b))
    yield f"the same rule for {np.equal(a.rules, b.rules).sum()} of the {len(a.rules)} nurses"
    yield f"{a.fitness} in A and {b.fitness} in B."


def verdict(view):
    a, b = view.a.best[view.gen], view.b.best[view.gen]
    return f"A costs {a} and B costs {b}, so {'A' if a < b else 'B'} is better."


@exercise("Change the population")
def _(view):
    yield verdict(view)
    built = [f"{run.rosters_built(view.gen):,}" for run in (view.a, view.b)]
    yield f"A has built {built[0]} rosters and B has built {built[1]}"


@exercise("Remove the random rules")
def _(view):
    yield verdict(view)


@exercise("Fall into a trap")
def _(view):
    a, b = (np.reshape(run.history.best(view.gen).string, (-1, 4)).all(axis=1) for run in (view.a, view.b))
    # Of three further bits, 1, 3, 3 and 1 in 8 have no, one, two and three ones.
    after_zero, after_one = (np.dot([1, 3, 3, 1], costs) / 8 for costs in ([1, 2, 3, 4], [2, 3, 4, 0]))
    yield f"{after_zero} after a 0, and {after_one} after a 1. Taken alone, a 0 looks better."
    yield f"Of the {len(a)} traps, A has {a.sum()} all ones and B has {b.sum()}."
    yield verdict(view)


@exercise("Grow a tree")
def _(view):
    groups = view.a.ward.groups
    trap_of = {bit: trap for trap, bits in enumerate(groups) for bit in bits}

    def within(parents):
        return sum(trap_of.get(parent) == trap_of[bit] for bit, parent in enumerate(parents))

    first, now = view.a.history.parents[[0, view.gen]].tolist()
    yield f"Here {within(now)} of the {len(now) - 1} arcs lie within a trap. It takes {3 * len(groups)}"
    yield f"In generation 0, {within(first)} arcs"
    yield f"would have {within(range(-1, len(now) - 1))} within"


@pytest.mark.parametrize("number", EXERCISES)
def test_the_key_has_the_answer_that_the_run_gives_and_the_worksheet_has_not(http, number):
    title, link, question, _ = EXERCISES[number]
    answer = re.findall(r'<p class="answer">(.*?)</p>', http.get("/key").text)[number - 1]
    check(answer, CLAIMS[title](View(dict(parse_qsl(link)), http)))
    worksheet = http.get("/worksheet").text
    assert question in worksheet
    assert not any(sentence in worksheet for sentence in answer.split(". "))
    assert link.replace("&", "&amp;") in http.get(f"/ex{number}").text


def test_a_students_pages_do_not_lead_to_the_key(http):
    for page in ("/worksheet", "/ex1"):
        assert not re.search(r'href="(key|teaching)', http.get(page).text)


def test_each_figure_fills_a_slide_and_no_two_are_alike(http):
    pictures = {http.get(f"/slides/{name}.png").content for name in SLIDES}
    assert len(pictures) == len(SLIDES)
    assert {Image.open(io.BytesIO(each)).size for each in pictures} == {(2400, 1350)}
