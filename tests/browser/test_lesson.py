"""The lesson, as a student and a lecturer use it."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from rotanet import load_ward
from rotanet.bundled import optimal_weeks
from rotanet_app.server.routes.lesson import FIGURE_3
from rotanet_app.server.views.chapters import STEPS
from support.accessibility import grave_findings
from support.claims import Linked
from support.lesson import expect_step_in_sight
from support.page import (
    PHONE,
    expect_generation,
    expect_parameters,
    guess,
    is_wholly_in_sight,
    open_at,
    parameters,
    picture,
    wait_for_whole_run,
)
from support.wards import generation_of

SCREENS = pytest.mark.parametrize("screen", [{}, PHONE], ids=["laptop", "phone"])


def link_to(name):
    return next(f"/lesson?step={number}" for number, step in STEPS.items() if step.name == name)


def test_each_step_is_in_sight_on_a_phone(new_page):
    """A laptop's view is checked along with each step's claims."""
    page = new_page(**PHONE)
    page.goto("/lesson")
    figures = set()
    for step in STEPS.values():
        expect_step_in_sight(page, step)
        figure = page.locator(".lesson").get_attribute("data-figure")
        if figure not in figures:
            figures.add(figure)
            assert grave_findings(page) == [], step.name
        page.locator(".next").click()
    expect(page.locator(".lead")).to_be_visible()


def test_a_phone_scrolls_to_the_whole_answer(new_page):
    page = new_page(reduced_motion="reduce", **PHONE)
    page.goto(link_to("drift"))
    guess(page)
    assert is_wholly_in_sight(page, "#answer", above=page.locator(".onward").bounding_box()["height"])


def test_nothing_plays_or_is_told_before_a_guess(page):
    open_at(page, link_to("figures"), 0).locator("#guess button").click()
    expect(page.locator("#trouble")).to_contain_text("Make a guess first.")
    expect(page.locator(".why")).to_be_hidden()
    expect_generation(page, 0)


def test_edges_darken_as_the_drawn_strings_land(new_page):
    page = new_page(is_shared=False)
    page.clock.install()
    page.goto(link_to("darker"))
    progress = page.locator("#landing .progress")
    expect(progress).to_contain_text("every edge is even")
    pictures = {picture(page)}
    page.locator("#guess label").nth(1).click()
    page.locator("#guess button").click()
    while page.locator("#answer").is_hidden():
        pictures.add(picture(page))
        page.clock.fast_forward(2_000)
    assert len(pictures) >= 4
    expect(progress).to_contain_text("Draw 12 of 12")
    expect(page.locator(".marking")).to_contain_text("You were right")
    assert grave_findings(page) == []


def test_the_blind_test_hides_which_is_which_and_keeps_its_pair_and_score(page, new_page):
    runs = []
    page.on("websocket", lambda socket: runs.append(socket.url) if "ward=01" in socket.url else None)
    page.goto(link_to("blind"))
    score, links = 0, []
    for played in (1, 2):
        expect(page.locator("#blind")).not_to_contain_text(re.compile("Learned|Drifted|cost"))
        guess(page)
        first, second = (dict(parse_qsl(urlsplit(url).query)) for url in runs[-2:])
        assert {first["method"], second["method"]} == {"eda", "drift"}
        expect_parameters(page, pair=f"{first['seed']},{second['seed']}", guess=1)
        score += first["method"] == "eda"
        run = Linked(first)
        expect(page.locator("#blind .run-figures").first).to_have_text(f"best cost {run.best[-1]:,}")
        expect(page.locator(".outcome")).to_contain_text(
            f"{run.edges(-1)} edges and a cost of {run.best[-1]:,}"
        )
        expect(page.locator(".outcome")).to_contain_text(f"Your score is {score} of {played}.")
        assert len(set(runs)) == 2 * played
        links.append((page.url, picture(page, "#blind .run:first-child canvas")))
        if played == 1:
            page.get_by_role("button", name="Try another pair").click()
    page.reload()
    expect(page.locator(".outcome")).to_contain_text(f"Your score is {score} of 2.")
    link, drawn = links[0]
    page.go_back()
    page.wait_for_url(link)
    page.get_by_role("button", name="QR code").click()
    code = page.locator("#class-code img")
    expect(code).to_be_visible()
    elsewhere = new_page()
    elsewhere.goto(code.get_attribute("data-link"))
    expect(elsewhere.locator("#blind .rule-key")).not_to_be_empty()
    expect(elsewhere.locator("#blind")).not_to_contain_text(re.compile("Learned|Drifted|cost"))
    assert parameters(elsewhere)["pair"] == parameters(page)["pair"]
    guess(elsewhere)
    assert picture(elsewhere, "#blind .run:first-child canvas") == drawn


@pytest.mark.parametrize("name", ["path", "two_rules"])
def test_an_answer_outlasts_leaving_scrubbing_and_reloading(new_page, name):
    page = new_page(reduced_motion="reduce")
    page.goto(link_to(name))
    guess(page, 1)
    answer = page.locator("#answer")
    words = answer.text_content()
    if name != "path":
        page.get_by_role("slider", name="Generation").fill("3")
        expect_parameters(page, gen=3)
    onward, back = page.locator(".next").click, page.locator(".back").click
    for leave in (page.reload, onward, page.go_back, onward, back):
        leave()
        if page.locator(".lesson").get_attribute("data-step") != name:
            expect(answer).to_be_hidden()
            continue
        expect(answer).to_be_visible()
        assert answer.text_content() == words
    assert page.locator(".lesson").get_attribute("data-step") == name


def test_the_answer_waits_for_the_run_to_end_and_the_trees_edges_for_a_guess(page):
    open_at(page, link_to("tree"), 0)
    wait_for_whole_run(page)
    untold = picture(page, "#bits canvas")
    page.locator("#guess label").nth(1).click()
    page.locator("#guess button").click()
    page.get_by_role("button", name="Pause").click()
    slider = page.get_by_role("slider", name="Generation")
    slider.fill("0")
    expect_generation(page, 0)
    assert picture(page, "#bits canvas") != untold
    expect(page.locator("#answer")).to_be_hidden()
    slider.press("End")
    expect(page.locator(".marking")).to_contain_text("You were right")


def test_every_figure_says_when_the_server_is_gone(page):
    trouble, is_gone = page.locator("#trouble"), False

    def answer(route):
        is_data = route.request.resource_type == "fetch"
        route.abort() if is_gone and is_data else route.fallback()

    page.route("**/*", answer)
    page.route_web_socket("**/api/**", lambda route: route.close() if is_gone else route.connect_to_server())
    asks_again = {
        "ward": page.locator("#by-hand label").nth(2).click,
        "path": page.locator(".again").click,
    }
    for name, ask in asks_again.items():
        is_gone = False
        page.goto(link_to(name))
        guess(page)
        is_gone = True
        ask()
        expect(trouble).to_contain_text("not answering")
        expect(trouble).to_be_visible()
    for name in ("rules", "darker", "figures", "blind", "seeds", "traps"):
        page.goto(link_to(name))
        expect(trouble).to_contain_text("not answering")
    is_gone = False
    expect(trouble).to_be_empty()


@pytest.mark.parametrize("more", ["gen=15", "gen=15&mode=present"])
def test_a_view_parameter_keeps_the_steps_own_run(page, more):
    open_at(page, f"/lesson?step=10&{more}", 15)
    cost = generation_of("01", 15, seed=3, population=20, keep=6).best.fitness
    expect(page.locator("#run-a .run-figures")).to_have_text(f"best cost {cost}")
    expect(page.locator("#network-b")).to_be_visible()
    expect(page.locator("#other-run")).to_be_hidden()
    page.keyboard.press("q")
    expect(page.locator("#class-code img")).to_be_visible(visible="present" in more)


@SCREENS
def test_rostering_by_hand_reaches_the_optimum(new_page, screen):
    page = new_page(**screen)
    page.goto(link_to("ward"))
    guess(page)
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
    guess(page)
    expect(count).to_have_value("40")
    expect(fractions.first).to_have_text("10/53 = 19%")
    expect(fractions.nth(1)).to_have_text("40/53 = 75%")
    assert picture(page, "#counting canvas") != before
    expect_parameters(page, counts=",".join(map(str, (FIGURE_3[0], 40, *FIGURE_3[2:]))))
    page.reload()
    expect(count).to_have_value("40")
    page.get_by_role("button", name="Restore the first counts").click()
    expect(count).to_have_value("2")
    expect(fractions.first).to_have_text("10/15 = 67%")
    expect_parameters(page, counts=None)
    count.fill("7")
    expect(fractions.first).to_have_text("10/20 = 50%")


def test_other_random_draws_are_answered_from_their_own_run(new_page):
    page = open_at(new_page(reduced_motion="reduce"), link_to("figures"), 0)
    guess(page)
    page.get_by_role("button", name="Try other random draws").click()
    page.wait_for_url(re.compile("seed="))
    last = generation_of("01", 100, population=100, seed=int(parameters(page)["seed"]))
    expect(page.locator(".outcome")).to_contain_text(f" to {last.best.fitness}.")


def test_a_link_with_another_run_says_so(page):
    open_at(page, link_to("two_rules") + "&ward=02&generations=3&guess=1&gen=0", 0)
    expect(page.locator(".outcome")).to_be_visible()
    expect(page.locator(".why")).to_be_hidden()
    page.get_by_role("link", name="Open the step’s own").click()
    expect_parameters(page, ward="tiny")
    expect(page.locator("#other-run")).to_be_hidden()
