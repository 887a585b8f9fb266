"""The lesson and the teacher's guide, as a student and a lecturer use them."""

import re

import pytest
from playwright.sync_api import expect

from rotanet import load_ward
from rotanet.bundled import optimal_weeks
from rotanet_app.server.lesson import FIGURE_3, STEPS
from support.page import (
    PHONE,
    expect_generation,
    expect_parameters,
    open_at,
    overflows_sideways,
    picture,
    settle,
)

SCREENS = pytest.mark.parametrize("screen", [{}, PHONE], ids=["laptop", "phone"])
CUT_OFF = "(cells) => cells.filter((c) => c.scrollWidth > c.clientWidth).map((c) => c.textContent)"


def link_to(name):
    return f"/lesson?step={[step.name for step in STEPS].index(name) + 1}"


@SCREENS
def test_next_leads_through_every_step(new_page, screen):
    page = new_page(**screen)
    page.goto("/lesson")
    for step in STEPS:
        expect(page.locator("h1")).to_have_text(step.title)
        expect(page.locator(".try")).to_be_visible()
        filled = page.locator(".roster .shift, .fraction:not(:empty), .strings td")
        expect(filled.filter(visible=True).first).to_be_visible()
        expect(page.locator("#other-run")).to_be_hidden()
        settle(page)
        assert not overflows_sideways(page), step.name
        assert page.locator(".roster .name").evaluate_all(CUT_OFF) == [], step.name
        page.get_by_role("link", name=re.compile("^Next: |^Watch runs of your own")).click()
    expect(page.locator("#run-form")).to_be_visible()


@SCREENS
def test_rostering_by_hand_reaches_the_optimum(new_page, screen):
    page = new_page(**screen)
    page.goto(link_to("ward"))
    score = page.locator("#by-hand").get_by_role("status")
    expect(score).to_contain_text("Cost 2,000")
    expect(score).to_be_in_viewport()
    nurses = load_ward("tiny").nurses
    places = [list(n.patterns).index(week) for n, week in zip(nurses, optimal_weeks()["tiny"], strict=True)]
    for nurse, place in zip(nurses, places, strict=True):
        page.get_by_role("group", name=nurse.name).locator("label").nth(place).click()
    expect(score).to_have_text(re.compile(r"^Cost 11\b.*That is optimal"))
    expect_parameters(page, weeks=",".join(str(place + 1) for place in places))
    page.reload()
    expect(score).to_contain_text("That is optimal")


def test_edited_counts_change_the_chances_and_stay_in_the_link(page):
    page.goto(link_to("counting"))
    fractions, count = page.locator(".fraction"), page.get_by_label("Rule 1 for nurse 1, then rule 2")
    expect(fractions.first).to_have_text("10/15 = 67%")
    before = picture(page, "#counting canvas")
    count.fill("40")
    expect(fractions.first).to_have_text("10/53 = 19%")
    expect(fractions.nth(1)).to_have_text("40/53 = 75%")
    assert picture(page, "#counting canvas") != before
    expect_parameters(page, counts=",".join(map(str, (FIGURE_3[0], 40, *FIGURE_3[2:]))))
    page.reload()
    expect(count).to_have_value("40")
    page.get_by_role("button", name="Restore the paper’s counts").click()
    expect(count).to_have_value("2")
    expect(fractions.first).to_have_text("10/15 = 67%")
    expect_parameters(page, counts=None)


def test_the_three_stages_differ_and_each_opens_its_generation(page):
    open_at(page, link_to("figures"), 0)
    for generation in (100, 50, 0):
        page.locator("#stages").get_by_role("button", name=f"Generation {generation}").click()
        expect_generation(page, generation)
    assert len({picture(page, f'#stages [data-generation="{n}"]') for n in (0, 50, 100)}) == 3


def test_another_seed_warns_that_the_figures_no_longer_apply(page):
    open_at(page, link_to("two_rules"), 0)
    page.get_by_role("button", name="Another seed").click()
    page.get_by_role("link", name="Go back to it").click()
    expect(page.locator("#run-line")).to_contain_text("seed 1,")
    expect(page.locator("#other-run")).to_be_hidden()


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_guide_prints_on_one_page(page, paper):
    page.goto("/teaching")
    printed = page.pdf(format=paper, margin=dict.fromkeys(("top", "right", "bottom", "left"), "15mm"))
    assert len(re.findall(rb"/Type\s*/Page\b", printed)) == 1
