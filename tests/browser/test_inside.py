"""Slow motion, and a roster built nurse by nurse."""

import json
import re

import pytest
from playwright.sync_api import expect

from support.page import (
    PHONE,
    expect_parameters,
    is_wholly_in_sight,
    open_at,
    overflows_sideways,
    picture,
    settle,
    table_rows,
)
from support.wards import generation_of


def test_go_on_walks_through_the_five_phases_into_the_next_generation(page, server):
    strings = json.loads(server.get("api/generation?gen=3"))["strings"]
    open_at(page, "/?generations=4&gen=3", 3).get_by_role("button", name="Why did it darken?").click()
    words, go_on = page.locator("#slow-motion .words"), page.get_by_role("button", name="Go on")
    expect(words).to_contain_text(f"The best costs {strings[0]['fitness']}")
    assert [row[-1] for row in table_rows(page.locator(".strings"))[1:]] == [s["rules"] for s in strings]

    go_on.click()
    expect(words).to_contain_text(f"Never drawn: {sum(not s['drawn'] for s in strings)} strings")
    go_on.click()
    expect(page.locator(".stepper.landed .walk")).to_have_attribute("aria-pressed", "true")
    page.locator(".stepper.landed input").fill("140")
    page.get_by_role("button", name="Next nurse").click()
    expect(page.locator("#slow-motion .counts caption")).to_have_text("Rule for nurse 2")
    counts = page.locator("#slow-motion .counts b").all_inner_texts()
    assert list(map(int, counts)) == generation_of("01", 3).counts[1].ravel().tolist()
    go_on.click()
    expect(words).to_contain_text("a random spin lands on")
    expect_parameters(page, panel="generation", phase="sample", nurse=2)
    go_on.click()
    expect(words).to_contain_text(f" {generation_of('01', 4).best.fitness}, and the mean")
    go_on.click()
    expect(page.locator("#slow-motion h2")).to_have_text("Generation 4 in slow motion")


def test_any_string_opens_its_building(page):
    open_at(page, "/?gen=2&panel=generation", 2)
    page.locator(".strings").get_by_role("button", name="17", exact=True).click()
    expect(page.locator("#building h2")).to_have_text("How string 17 of generation 2 builds its roster")
    expect_parameters(page, panel="building", string=17)


def test_a_roster_fills_in_and_its_cost_is_accounted_for(page, server):
    building = json.loads(server.get("api/building?gen=0&string=140"))
    roster = building["roster"]
    open_at(page, "/?gen=0&panel=building&string=140&nurse=4", 0)
    expect(page.locator(".turn-title")).to_contain_text("Nurse 04")
    weeks = ["".join(row[2:9]).replace("–", "-") for row in table_rows(page.locator("#building .roster"))]
    assert weeks[-26:] == roster["weeks"][:4] + [""] * 22
    expect(page.locator("#building .followed th")).to_have_text(f"Picked, cost {roster['costs'][3]}")

    causes, nurses = (table_rows(table)[1:-1] for table in page.locator(".breakdown table").all())
    assert sum(int(row[1].replace(",", "").replace("−", "-")) for row in causes) == roster["fitness"]
    assert sum(int(row[1]) for row in nurses) == roster["cost"]
    assert sum(" short" in row[0] for row in causes) == len(building["shortages"]) > 0
    assert any(row[0].startswith("Refused request") for row in causes)


@pytest.mark.parametrize("view", ["generation&phase=count&nurse=2", "building&nurse=3", "tables"])
def test_a_phone_holds_each_panel(new_page, view):
    page = open_at(new_page(**PHONE), f"/?gen=2&panel={view}", 2)
    expect(page.locator(".opened:visible table").first).to_be_visible()
    assert not overflows_sideways(page)


def test_what_the_local_search_changed_is_shown(page, server):
    building = json.loads(server.get("api/building?preset=memetic&generations=1"))
    best = generation_of("01", 0, preset="memetic").best
    assert tuple(building["polished"]["weeks"]) == best.weeks
    open_at(page, "/?preset=memetic&generations=1&gen=0&panel=building", 0)
    expect(page.locator(".polish")).to_contain_text(f"ranked on a cost of {best.fitness}")
    changes = [
        int(cell.replace("−", "-")) for cell in page.locator(".polish td:last-child").all_inner_texts()
    ]
    assert sum(changes) == best.cost - building["roster"]["cost"] < 0


def test_slow_motion_counts_the_drawn_strings_onto_even_edges(page):
    link = "/?ward=tiny&population=12&keep=4&gen=1"
    finished = picture(open_at(page, f"{link}&panel=tables", 1))  # Any panel gives the network the same room.
    pictures = []
    for landed in (0, 6, 12):
        open_at(page, f"{link}&panel=generation&phase=count&landed={landed}", 1)
        expect(page.locator(".strings")).to_be_visible()
        pictures.append(picture(page))
    assert len(set(pictures)) == 3
    assert pictures[-1] == finished


def test_a_string_can_be_built_again(page):
    open_at(page, "/?gen=0&panel=building&nurse=26", 0)
    total, rules = page.locator("#building .total"), page.locator("#building .roster .rule")
    expect(total).to_contain_text("Cost 267")
    string = rules.all_inner_texts()
    page.get_by_role("button", name="Build this string again").click()
    expect(page.locator(".rebuilt")).to_contain_text("build 2 of the same string")
    expect(total).not_to_contain_text("Cost 267")
    assert rules.all_inner_texts() == string
    page.get_by_role("button", name="Show the run’s own").click()
    expect(total).to_contain_text("Cost 267")


@pytest.mark.parametrize(
    ("link", "step"),
    [
        ("ward=shop-01&model=situation&selection=tournament", "step 8 (turn 2 on machine 2)"),
        ("ward=traps&model=tree&selection=truncation", "step 8"),
    ],
)
def test_other_problems_open_up_in_their_own_words(page, link, step):
    open_at(page, f"/?{link}&population=12&keep=4&generations=2&gen=1&nurse=8&panel=generation", 1)
    panel = page.locator("#slow-motion")
    for phase in ("Rank", "Draw", "Count", "Sample", "Replace"):
        panel.get_by_role("radio", name=phase).check()
        expect(panel).to_have_attribute("data-phase", phase.lower())
        words = panel.inner_text().lower()
        assert not re.search("nurse|roster|undefined|nan\\b", words)
        assert (step in words) == (phase in ("Count", "Sample"))
        assert ("when two operations compete" in words) == (phase == "Count" and "situation" in link)
    if "shop" in link:
        panel.get_by_role("button", name="1", exact=True).click()
        expect(page.locator("#building h2")).to_contain_text("builds its schedule")
        expect(page.locator("#building .followed")).to_contain_text("picked")
    else:
        expect(page.get_by_role("radio", name="Building")).to_be_hidden()


@pytest.mark.parametrize(("width", "height", "least_type"), [(1366, 768, 16), (1920, 1080, 21)])
def test_a_presenter_sees_the_inspector_and_each_phase_whole_and_large(new_page, width, height, least_type):
    page = new_page(viewport={"width": width, "height": height}, reduced_motion="reduce")

    def is_large_and_whole(selector):
        size, hidden = page.locator(selector).evaluate(
            """(part) => [parseFloat(getComputedStyle(part).fontSize) * part.currentCSSZoom,
                          part.scrollHeight - part.clientHeight]"""
        )
        return size > least_type - 0.1 and hidden <= 1 and is_wholly_in_sight(page, selector)

    open_at(page, "/?generations=4&gen=3&mode=present&inspect=5:2-3", 3)
    assert is_large_and_whole("#inspector")
    page.get_by_role("button", name="Why did it darken?").click()
    expect_parameters(page, nurse=5)
    go_on, places = page.get_by_role("button", name="Go on"), set()
    for phase in ("rank", "draw", "count", "sample", "replace"):
        expect(page.locator("#slow-motion")).to_have_attribute("data-phase", phase)
        settle(page)
        for part in ("#inspector", "#slow-motion .explanation", "#slow-motion .evidence"):
            assert is_large_and_whole(part), (phase, part)
        assert is_wholly_in_sight(page, "#network")
        places.add(round(go_on.bounding_box()["y"]))
        go_on.click()
    assert len(places) == 1
