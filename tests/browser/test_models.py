"""The models, the prior and the learner on the page."""

import json

from playwright.sync_api import expect

from rotanet import Run, Settings, load_ward
from support.page import (
    expect_parameters,
    open_against,
    open_at,
    open_settings,
    parameters,
    wait_for_whole_run,
)
from support.sharing import export
from support.wards import generation_of


def test_the_learner_is_one_click_away_and_reaches_the_optimum(page):
    open_against(open_at(page, "/?generations=200&gen=200", 200)).get_by_role(
        "button", name="Against Learner"
    ).click()
    expect(page.locator("#story")).to_contain_text("B is optimal: best cost 37 in A, 29 in B")
    assert parameters(page) == {"generations": "200", "gen": "200", "vs.preset": "learner"}
    expect(page.locator(".rule-key .rule")).to_have_count(6)
    open_against(page).get_by_role("button", name="Compare with other settings").click()
    page.get_by_role("form", name="Run B").get_by_label("Seed").fill("2")
    page.keyboard.press("Enter")
    expect_parameters(page, **{"vs.seed": 2, "vs.preset": "learner", "vs.rules": None, "vs.prior": None})


def test_that_click_brings_the_learners_own_rules_and_offers_the_paper_in_return(page):
    open_against(open_at(page, "/?ward=tiny&generations=1&rules=3,4&gen=1", 1)).get_by_role(
        "button", name="Against Learner"
    ).click()
    expect_parameters(page, rules="3,4", **{"vs.preset": "learner", "vs.rules": "1,2,3,4,5,6"})
    expect(open_against(page).get_by_role("button", name="Against Learner")).to_have_attribute(
        "aria-pressed", "true"
    )
    open_against(open_at(page, "/?ward=tiny&generations=1&preset=learner&gen=1", 1)).get_by_role(
        "button", name="Against Paper"
    ).click()
    expect_parameters(page, **{"vs.preset": "paper", "vs.rules": None})


def test_slow_motion_owns_up_to_a_restart(page):
    restart = next(
        each.number for each in Run(load_ward("tiny"), Settings(preset="learner")) if not each.counts.any()
    )
    open_at(
        page,
        f"/?ward=tiny&preset=learner&generations=200&gen={restart}&panel=generation&phase=replace",
        restart,
    )
    expect(page.locator("#slow-motion .words")).to_contain_text("the run starts afresh")


def test_a_presets_rules_follow_it_unless_they_were_chosen(page):
    open_settings(open_at(page, "/?ward=tiny&generations=2", 2)).get_by_text("More settings").click()
    page.get_by_label("Preset").select_option("learner")
    expect_parameters(page, preset="learner", rules=None, prior=None)
    expect(page.get_by_label("Prior")).to_have_value("0.25")
    page.get_by_label("Recall").uncheck()
    page.get_by_label("Foresight").uncheck()
    expect_parameters(page, rules="1,2,3,4")
    expect(page.locator(".rule-key .rule")).to_have_count(4)


def test_the_inspector_gives_the_priors_part(page):
    counts = generation_of("tiny", 1, prior=2).counts[2, 0]
    open_at(page, "/?ward=tiny&generations=1&prior=2&gen=1&inspect=3:1-3", 1)
    chance = (counts[2] + 2) / (counts.sum() + 8)
    expect(page.locator("#inspector .sums")).to_contain_text(
        f"({counts[2]} + 2) / ({counts.sum()} + 4 × 2) = {chance:.2f}. "
        f"The prior gives 2 of the {counts[2] + 2}"
    )


def test_the_inspector_pools_counts_as_the_model_does(page):
    counts = generation_of("tiny", 1, model="shared", pins="1:2").counts
    open_at(page, "/?ward=tiny&generations=1&model=shared&pins=1:2&gen=1&inspect=3:1-3", 1)
    expect(page.locator("#inspector .counts")).to_contain_text(f"{counts[1:, :, 2].sum()} of the 560 choices")
    expect(page.locator(".drawing-notes")).to_contain_text("does not depend on the rule before")


def test_foresight_is_explained_with_its_numbers_in_both_panels(page, server):
    run = "preset=learner&generations=9&gen=8"
    turns = json.loads(server.get(f"api/generation?{run}"))["next"]["sample"]["turns"]
    nurse, turn = next((place, turn) for place, turn in enumerate(turns, 1) if turn["rule"] == 6)
    open_at(page, f"/?{run}&panel=generation&phase=sample&nurse={nurse}", 8)
    expect(page.locator("#slow-motion .weighing")).to_contain_text(turn["words"])
    page.locator("#slow-motion .strings tr.followed button").click()
    page.locator("#building").get_by_role("slider", name="Nurse").fill(str(nurse))
    expect(page.locator("#building .words")).to_have_text(turn["words"])
    expect(page.locator("#building .weighing")).to_contain_text("if the later ones follow the guide")


def test_an_export_names_the_runs_own_rules(page):
    open_at(page, "/?ward=pairs&rules=7,8&generations=1&gen=1", 1)
    wait_for_whole_run(page)
    rows = export(page, "edges.csv")[1].decode().split()[1:]
    assert {tuple(row.split(",")[2:4]) for row in rows} == {(a, b) for a in ("", "7", "8") for b in "78"}
