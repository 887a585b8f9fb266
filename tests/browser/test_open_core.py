"""Any problem, model and selection on the page and in a notebook."""

import json
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect

import rotanet.eda
from rotanet import InputError, Run, Search, Settings, load_problem, load_ward
from rotanet_app import show
from support.page import (
    PHONE,
    expect_parameters,
    open_at,
    open_settings,
    overflows_sideways,
    wait_for_whole_run,
)
from support.server import serving
from support.sharing import export, exported_rows

SKIP = """
from rotanet.eda.models.entry import ModelEntry

def learn(selected, last):
    return last.fit(selected, [[step - 2] * (step > 1) for step in range(len(last.parents))])

MODEL = ModelEntry("Skip", "a mix for each step, given the last but one", learn)
"""
ODD = """
import numpy as np
from rotanet.eda.selections.entry import SelectionEntry

SELECTION = SelectionEntry("Odd", "Every other string wins.", lambda costs, *_: np.arange(0, len(costs), 2))
"""
# Only the two tables are copied, since a copy of the whole package would compile the engine again.
LAUNCHER = """
import runpy, sys
from importlib.machinery import PathFinder
from pathlib import Path

class Tables:
    def find_spec(name, *_):
        if name in ("rotanet.eda.models", "rotanet.eda.selections"):
            return PathFinder.find_spec(name, [str(Path(__file__).parent)])

sys.meta_path.insert(0, Tables)
runpy.run_module("rotanet_app", run_name="__main__")
"""


def last_of(problem, **settings):
    return list(Run(problem, Settings(**settings)))[-1]


def shown(new_page, *runs, **options):
    page = new_page(offline=True)
    page.set_content(show(*runs, **options)._repr_html_())
    frame = page.frame_locator("iframe")
    expect(frame.locator("#best-cost")).not_to_be_empty()
    return frame


def test_a_new_model_or_selection_is_one_file_and_one_line(page, tmp_path):
    for folder, name, text in [("models", "skip", SKIP), ("selections", "odd", ODD)]:
        copy = shutil.copytree(Path(rotanet.eda.__file__).parent / folder, tmp_path / folder)
        (copy / f"{name}.py").write_text(text)
        table = copy / "__init__.py"
        table.write_text(table.read_text("utf-8").replace("_FILES = (", f'_FILES = ("{name}",'), "utf-8")
    (tmp_path / "launch.py").write_text(LAUNCHER)
    with serving(command=(sys.executable, tmp_path / "launch.py")) as server:
        open_at(page, f"{server.url}?ward=tiny&generations=2&panel=generation&phase=draw&gen=0", 0)
        open_settings(page).locator("#run-form summary").click()
        page.get_by_label("Model").select_option("skip")
        page.get_by_label("Selection", exact=True).select_option("odd")
        expect(page.locator("#slow-motion .words")).to_contain_text("Every other string wins. That makes 70")
        open_at(page, f"{page.url}&inspect=4:1-3", 0)
        expect(page.locator("#inspector .title")).to_contain_text("nurse 4, given Random for nurse 2")
        assert "--model skip --selection odd" in page.locator("#command").input_value()


def test_a_trees_edges_come_from_each_nurses_parent(page):
    last = last_of(load_ward("01"), model="tree", generations=3)
    nurse = next(i for i, parent in enumerate(last.parents) if parent > i)
    parent, counts = last.parents[nurse], last.counts[nurse]
    before, rule = np.unravel_index(counts.argmax(), counts.shape)
    link = f"/?model=tree&generations=3&gen=3&inspect={nurse + 1}:{before + 1}-{rule + 1}"
    wait_for_whole_run(open_at(page, link, 3))
    expect(page.locator("#inspector .counts")).to_contain_text(
        f"{counts.max()} of the {counts[before].sum()} "
    )
    expect(page.locator("#inspector .counts")).to_contain_text(f"for nurse {parent + 1} go on")
    rows = exported_rows(page, "edges")
    parents = {int(row["nurse"]) - 1: int(row["parent"] or 0) - 1 for row in rows if row["generation"] == "3"}
    assert parents == dict(enumerate(last.parents))
    nodes = page.evaluate(
        """async ([chances, parents]) => {
          const { flowOf } = await import("./static/components/network/edges.js");
          return [...flowOf(new Float32Array(chances), 4, parents).nodes];
        }""",
        [last.probabilities.ravel().tolist(), list(last.parents)],
    )
    assert np.allclose(nodes, last.counts.sum(axis=1).ravel() / 140, atol=1e-5)


def test_a_chance_that_is_not_its_count_is_not_given_as_one(page):
    last = last_of(load_ward("tiny"), rate=0.2, selection="truncation", generations=2)
    link = "/?ward=tiny&rate=0.2&selection=truncation&generations=2&gen=2&inspect=1:3&panel=generation"
    open_at(page, f"{link}&phase=draw", 2)
    assert abs(last.probabilities[0, 0, 2] - last.counts[0, 0, 2] / 40) > 0.02
    expect(page.locator("#inspector .title")).to_contain_text(f"{last.probabilities[0, 0, 2]:.0%}")
    expect(page.locator("#inspector .sums")).to_contain_text("With a rate of 0.2")
    expect(page.locator("#slow-motion .words")).to_contain_text("That makes 40 draws")
    page.get_by_role("button", name="Go on").click()
    expect(page.locator("#slow-motion .words")).to_contain_text("moves only 20% of the way")


def test_the_form_carries_from_several_wards_and_the_advice_is_listed(page):
    open_at(page, "/?ward=tiny&model=situation&prior=1&generations=2&carry=02&gen=2", 2)
    open_settings(page).locator("#run-form summary").click()
    page.get_by_label("Add more to carry").select_option("14")
    expect_parameters(page, carry="02,14", gen=2)
    run = Run(
        load_ward("tiny"), Settings(model="situation", prior=1), carry=[load_ward("02"), load_ward("14")]
    )
    expect(page.locator("#advice li")).to_have_text(run.advance(3)[2].advice.sentences)


def test_a_pooled_count_may_pass_sixteen_bits(page):
    open_at(page, "/?ward=large&model=shared&population=1000&generations=0&gen=0&inspect=2:1", 0)
    expect(page.locator("#inspector .counts")).to_contain_text("of the 300,000 choices")


@pytest.mark.parametrize(("name", "choice"), [("traps", 0), ("shop-01", 1)])
def test_another_problem_is_shown_in_its_own_words(new_page, name, choice):
    page, best = new_page(**PHONE), last_of(load_problem(name), generations=4).best
    wait_for_whole_run(open_at(page, f"/?ward={name}&generations=4&gen=4&inspect=2:{choice}&path=best", 4))
    digits = " ".join(map(str, best.string if name == "traps" else best.rules))
    expect(page.locator("#solution li").first).to_contain_text(digits)
    expect(page.locator("#inspector .title")).to_contain_text("for step 2")
    words = page.locator("main").inner_text().lower()
    assert not any(word in words for word in ("nurse", "roster", "slow motion", "shift"))
    assert not overflows_sideways(page)
    assert b">Step<" in export(page, "network.svg")[1]
    run = json.loads(export(page, "run.json")[1])
    assert run["generations"][4]["best"]["fitness"] == best.fitness
    replay = new_page(offline=True)
    replay.set_content(export(page, "replay.html")[1].decode())
    expect(replay.locator("#solution li").first).to_contain_text(digits)


def test_the_arcs_are_counted_as_they_find_the_traps(page):
    link = "model=tree&selection=truncation&population=700&keep=200&prior=1&generations=3&gen=3"
    open_at(page, f"/?ward=shuffled-traps&{link}", 3)
    expect(page.locator("#story")).to_contain_text("Arcs within a trap: 21 of 27. It takes 21")


def test_a_notebook_shows_two_searches_with_costs_of_any_size(new_page):
    def two_parents(selected, last):
        return last.fit(selected, [[], [], [0, 1], [1, 2]])

    searches = []
    for model, unit in [(two_parents, -2.5e-7), ("tree", 1e20)]:
        searches.append(Search(4, 3, Settings(model=model, selection=lambda costs, keep, _: np.arange(keep))))
        for _ in range(3):
            searches[-1].tell(unit * (1 + searches[-1].ask().sum(axis=1)))
    frame = shown(new_page, *searches, generation=2)
    expect(frame.locator(".figures").first).to_have_text("A −2.25e-6 optimum unknown")
    expect(frame.locator("#run-b .run-figures")).to_contain_text("best 1e20")
    expect(frame.locator(".solution li")).to_have_text(["2 2 2 2", "0 0 0 0"])
    expect(frame.locator(".drawing-notes")).to_contain_text("“two_parents” cannot be drawn exactly")
    frame.locator("#network").press("Home")
    expect(frame.locator("#inspector .title")).to_contain_text("Share of Choice 2 for step 1")


def test_a_notebook_shows_a_shop_with_its_optimum(new_page):
    shop = load_problem("shop-01")
    run = Run(shop, Settings(model="situation", generations=1), carry=load_problem("shop-02"))
    frame = shown(new_page, run, generation=1)
    expect(frame.locator("#solution")).to_contain_text(f"Makespan {list(run)[-1].best.fitness}")
    expect(frame.locator("#advice li").first).to_be_visible()


@pytest.mark.parametrize(
    ("steps", "choices", "cause"), [(3, 17, "room for 16"), (2000, 16, "at most 62 gen")]
)
def test_a_notebook_refuses_a_picture_that_is_too_large(steps, choices, cause):
    problem = type("Large", (), {"steps": steps, "choices": choices, "cost": sum})()
    with pytest.raises(InputError, match=cause):
        show(Run(problem))
