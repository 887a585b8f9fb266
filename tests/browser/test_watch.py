import re

import pytest
from playwright.sync_api import expect

from rotanet.bundled import optimal_weeks
from rotanet.problems.wards.rules import RULES
from support.folder import MARKUP
from support.page import (
    PHONE,
    expect_generation,
    expect_parameters,
    generation,
    network_point,
    open_at,
    open_settings,
    overflows_sideways,
    picture,
    pixel,
    settle,
    table_rows,
    wait_for_whole_run,
)
from support.wards import generation_of


def test_it_plays_on_arrival_and_the_cost_falls(page, server):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto("/")
    page.wait_for_function("() => Number(document.querySelector('#generation').textContent) >= 10")
    assert int(page.locator("#best-cost").inner_text()) < generation_of("01", 0).best.fitness
    assert all(url.startswith(server.url) for url in requests)


def test_it_waits_when_motion_is_reduced(new_page):
    page = open_at(new_page(reduced_motion="reduce"), "/", 0)
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    expect_parameters(page, gen=0)


def test_it_stops_at_the_last_generation(page):
    open_at(page, "/?generations=30&speed=16", 30)
    expect_parameters(page, gen=30)


def test_an_even_chance_is_grey_128(page):
    open_at(page, "/?ward=tiny&method=cp&rules=1,2&gen=0&why=open", 0)
    x1, y, x2, _ = network_point(page, 5, "edge", 2, 0, 0)
    assert pixel(page, (x1 + x2) / 2, y) == [128, 128, 128]
    page.get_by_label("All paths", exact=True).check()
    expect_parameters(page, shading="paths")
    assert pixel(page, (x1 + x2) / 2, y) == [191, 191, 191]


def test_edges_have_the_greys_of_the_runs_probabilities(page):
    chances = generation_of("tiny", 1).probabilities
    open_at(page, "/?ward=tiny&gen=1", 1)
    for nurse in range(1, 5):
        for rule in (0, 3):  # No other edge crosses these.
            x1, y, x2, _ = network_point(page, 5, "edge", nurse, rule, rule)
            wanted = 255 * (1 - chances[nurse, rule, rule])
            assert pixel(page, (x1 + x2) / 2, y)[0] == pytest.approx(wanted, abs=0.6)


def test_the_roster_is_the_best_of_the_generation_shown(page):
    best = generation_of("01", 12, seed=7).best
    open_at(page, "/?seed=7&gen=12&why=open", 12)
    rows = table_rows(page.locator("#roster"))
    assert ["".join(row[2:9]).replace("–", "-") for row in rows[-26:]] == list(best.weeks)
    assert [row[10] for row in rows[-26:]] == [RULES[rule].name for rule in best.rules]
    [days] = [row[2:9] for row in rows if row[0] == "Day any grade"]
    assert days == [f"{a}/{b}" for a, b in zip(best.cover["D"][2], best.ward.demand["D"][2], strict=True)]

    page.get_by_label("Optimal", exact=True).check()
    expect(page.locator("#roster-title")).to_have_text("Proven optimal roster")
    assert sum(int(row[9]) for row in table_rows(page.locator("#roster"))[-26:]) == 29


def test_a_ward_that_cannot_be_covered_says_so(page):
    open_at(page, "/?ward=short&gen=5&roster=optimal", 5)
    expect(page.locator("#roster-caption")).to_contain_text("No roster can cover all demand")
    expect(page.locator("#cover-state")).to_contain_text("nurses missing")
    expect(page.locator("#roster .short")).to_have_count(7)


def test_pointing_at_a_nurse_links_the_network_and_the_roster(page):
    open_at(page, "/?gen=5&why=open", 5)
    plain = picture(page)
    page.locator("#network").hover(position={"x": network_point(page, 26, "x", 6), "y": 10})
    expect(page.locator("#roster .marked th")).to_have_text("Nurse 07")
    page.get_by_role("rowheader", name="Nurse 03").hover()
    expect(page.locator("#roster .marked th")).to_have_text("Nurse 03")
    assert picture(page) != plain


def test_the_transport_and_keys_move_both_ways_without_a_request(page):
    open_at(page, "/?gen=50&why=open", 50)
    wait_for_whole_run(page)
    at_50, traffic = picture(page), []
    page.on("request", traffic.append)
    page.on("websocket", traffic.append)
    slider = page.get_by_role("slider", name="Generation")
    for key, wanted in [("ArrowRight", 51), ("End", 2000), ("ArrowLeft", 1999), ("Home", 0)]:
        slider.press(key)
        expect_generation(page, wanted)
    assert picture(page) != at_50
    for button, wanted in [
        ("Step ahead", 1),
        ("Step ahead", 2),
        ("Step back", 1),
        ("Go to the start", 0),
    ]:
        page.get_by_role("button", name=button).click()
        expect_generation(page, wanted)
    slider.fill("50")
    expect_generation(page, 50)
    assert picture(page) == at_50
    assert traffic == []


@pytest.mark.parametrize(("axis", "middle"), [("log", range(65, 85)), ("linear", range(990, 1011))])
def test_the_middle_of_the_slider_follows_the_time_axis(page, axis, middle):
    open_at(page, f"/?gen=0&axis={axis}", 0)
    slider = page.get_by_role("slider", name="Generation")
    slider.click()
    settle(page)
    assert int(slider.input_value()) in middle


def test_the_first_100_generations_are_paced_to_about_15_seconds(page):
    page.goto("/?gen=0")
    pace = page.evaluate(
        "import('./static/state/timeline.js').then((m) => [...Array(2000).keys()].map(m.pace))"
    )
    assert sum(1 / rate for rate in pace[:100]) == pytest.approx(15, abs=1)
    assert pace == sorted(pace)


@pytest.mark.parametrize("ward", ["01", "large", "markup"])
def test_a_phone_has_no_sideways_scroll(new_page, ward):
    page = open_at(new_page(**PHONE), f"/?ward={ward}&generations=9&gen=3", 3)
    open_settings(page).get_by_text("More settings").click()
    assert not overflows_sideways(page)


def test_the_canvas_has_the_screens_pixels(new_page):
    canvas = open_at(new_page(device_scale_factor=2), "/?gen=0", 0).locator("#network")
    assert canvas.evaluate("(canvas) => canvas.width") == round(2 * canvas.bounding_box()["width"])


def test_a_large_ward_scrolls_and_the_link_keeps_the_place(page):
    open_at(page, "/?ward=large&generations=9&gen=3", 3)
    start = picture(page)
    page.get_by_role("slider", name="First nurse in sight").fill("120")
    expect_parameters(page, at=120)
    scrolled = picture(page)
    assert scrolled != start
    assert picture(open_at(page, page.url, 3)) == scrolled


@pytest.mark.parametrize("event", ["pause", "print"])
def test_rows_that_wait_in_playback_are_right_once_they_can_be_seen(page, event):
    open_at(page, "/?ward=large&generations=100&gen=0&roster=optimal&speed=0.25", 0)
    table = page.locator("#roster")
    expect(page.locator("#roster-title")).to_have_text("Proven optimal roster")
    optimal = table_rows(table)
    page.get_by_text("This run", exact=True).click()
    expect(page.locator("#roster-title")).to_have_text("Best roster so far")
    page.locator("#play").click()
    page.get_by_text("Optimal", exact=True).click()
    expect(page.locator("#roster-title")).to_have_text("Proven optimal roster")
    assert table_rows(table)[-10:] != optimal[-10:]
    table.locator("tr").last.scroll_into_view_if_needed()
    settle(page)
    assert table_rows(table)[-10:] == optimal[-10:]
    if event == "pause":
        page.locator("#play").click()
    else:
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
    settle(page)
    assert table_rows(table) == optimal


def test_names_stay_text(page):
    open_at(page, "/?ward=markup&gen=0", 0)
    expect(page.locator("#roster")).to_contain_text(MARKUP)
    expect(page.locator("#roster img")).to_have_count(0)


def test_the_days_that_differ_from_the_optimal_roster_are_marked(page):
    open_at(page, "/?gen=60", 60)
    weeks = zip(generation_of("01", 60).best.weeks, optimal_weeks()["01"], strict=True)
    differing = [a != b for ours, best in weeks for a, b in zip(ours, best, strict=True)]
    expect(page.locator("#roster td.shift[data-other]")).to_have_count(sum(differing))
    assert (
        page.locator("#roster td.shift").evaluate_all("(all) => all.map((c) => 'other' in c.dataset)")
        == differing
    )


def test_back_from_another_page_goes_on_from_where_the_run_was(page):
    open_at(page, "/?speed=0.25&gen=150", 150).locator("#play").click()
    expect(page).not_to_have_url(re.compile("gen="))
    page.get_by_role("link", name="Your ward").click()
    page.go_back()
    # Played from the start at this speed, it would take over a minute to get there.
    page.wait_for_function("() => Number(document.querySelector('#generation').textContent) >= 150")
    assert generation(page) >= 150


def test_an_old_browser_is_told_so(browser, server):
    with browser.new_page() as page:  # Not the fixture, since the page's own script fails here.
        page.add_init_script("delete window.DecompressionStream")
        page.goto(server.url)
        expect(page.get_by_role("alert")).to_contain_text("It needs Safari 16.4")
        expect(page.locator("#network")).to_be_hidden()
