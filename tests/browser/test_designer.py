"""Inventing a rule on the page."""

import re

from playwright.sync_api import expect

from rotanet import Settings, load_ward, try_rule
from support.page import (
    PHONE,
    expect_parameters,
    open_against,
    open_at,
    open_settings,
    overflows_sideways,
    parameters,
    wait_for_whole_run,
)
from support.sharing import export

MARKUP = "<img src=x>; {a}\\ &=1"


def test_from_the_designer_to_a_verdict_that_the_link_repeats(new_page):
    page = open_at(new_page(), "/?generations=40&gen=0", 0)
    open_settings(page).get_by_role("button", name="Add a rule").click()
    page.get_by_role("button", name="Night owl").click()
    expect(page.locator("#designer .words")).to_contain_text("for nights")
    page.get_by_label("Nights").fill("-10")
    expect(page.locator("#designer .picked .night")).to_have_count(0)
    page.get_by_role("button", name="Add it to the network").click()
    design = "Night owl:cost=1,shortages=2,nights=-10,among=3"
    expect_parameters(page, own=design)
    link = page.url
    page.get_by_role("link", name="Did it help?").click()
    verdict = try_rule(load_ward("01"), design, Settings(generations=40)).verdict
    expect(page.locator("#sentence")).to_have_text(verdict)

    page.goto(f"{link}&trial=1")  # As a released link has it.
    expect(page.locator("#sentence")).to_have_text(verdict)


def test_by_keyboard_on_a_phone_and_a_name_stays_text(new_page):
    page = open_at(new_page(**PHONE), "/?ward=tiny&generations=2", 2)
    page.get_by_role("button", name="Settings").press("Enter")
    page.get_by_role("button", name="Add a rule").press("Enter")
    page.get_by_label("Name").fill(MARKUP)
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#designer .words")).to_contain_text(f"{MARKUP} scores all 6")
    expect(page.locator("#designer .picked")).to_be_in_viewport()
    assert not overflows_sideways(page)
    page.get_by_label("Name").press("Enter")
    expect(page.locator("#own-rules .rule")).to_have_text(MARKUP)
    expect(page.get_by_role("link", name="Did it help?")).to_be_focused()
    for result in ("#own-rules", "#network", "#solution", ".summary"):
        expect(page.locator(result)).to_be_in_viewport(ratio=0.99)
    assert ":cost=3," in parameters(page)["own"]
    wait_for_whole_run(page)
    for file in ("network.svg", "replay.html"):
        assert b"<img src=x>" not in export(page, file)[1]
    assert page.locator("img[src=x]").count() == 0
    assert not overflows_sideways(page)
    page.keyboard.press("Escape")
    page.get_by_role("link", name="Did it help?").tap()
    expect(page.locator("#sentence")).to_contain_text(MARKUP)
    expect(page.locator("#sentence")).to_be_in_viewport(ratio=1)


def test_a_refused_rule_stays_in_the_designer_with_its_cause(page):
    open_at(page, "/?ward=tiny&generations=1&own=A:cost=1;B:;C:&pins=2:7&gen=1", 1)
    expect(open_settings(page).get_by_role("button", name="Add a rule")).to_be_disabled()
    expect(page.get_by_text("no room for another rule")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Edit A").click()
    expect(page.get_by_label("Low cost")).to_have_value("1")
    page.get_by_label("Name").fill("Cover")
    page.get_by_role("button", name="Save and run again").click()
    expect(page.get_by_role("alert")).to_have_text(re.compile("already a rule called 'Cover'"))
    page.get_by_role("button", name="Cancel").click()
    page.get_by_role("button", name="Remove B").click()
    expect_parameters(page, own="A:cost=1;C:", pins="2:6")
    expect(open_settings(page).get_by_role("button", name="Add a rule")).to_be_enabled()


def test_every_column_of_many_rules_is_in_sight_in_slow_motion(page):
    own = "own=A rule with a rather long name:cost=1;B:&preset=learner"
    open_at(page, f"/?ward=tiny&generations=1&gen=1&{own}&panel=generation&phase=count&nurse=2", 1)
    expect(page.get_by_role("columnheader", name="Total")).to_be_in_viewport(ratio=0.99)
    expect(page.locator("#network")).to_be_in_viewport(ratio=0.99)


def test_the_rules_outlast_a_change_of_seed_and_run_b_can_do_without_them(page):
    open_at(page, "/?ward=tiny&generations=1&own=A:cost=1&vs.seed=2&gen=1", 1)
    open_settings(page).get_by_role("form", name="Run", exact=True).get_by_label("Seed").fill("3")
    page.keyboard.press("Enter")
    expect_parameters(page, seed=3, own="A:cost=1")
    second = open_against(page).get_by_role("form", name="Run B")
    second.get_by_text("More settings").click()
    second.get_by_label("Your own rules").uncheck()
    expect_parameters(page, own="A:cost=1", **{"vs.own": "none"})
