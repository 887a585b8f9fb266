"""Runs that are set up in other ways: the GA, pins, and a carried network."""

from playwright.sync_api import expect

from rotanet import Settings, load_ward, solve
from support.page import expect_parameters, network_point, open_at, open_panels, open_settings, table_rows
from support.wards import generation_of


def test_the_ga_shows_its_curve_and_roster_and_says_it_has_no_network(page):
    open_at(page, "/?method=ga&generations=50&gen=50", 50)
    expect(page.get_by_text("has no network").first).to_be_visible()
    best = generation_of("01", 50, method="ga").best
    assert sum(int(row[9]) for row in table_rows(page.locator("#roster"))[-26:]) == best.cost
    open_panels(page, "Slow motion")
    expect(page.locator("#slow-motion")).to_contain_text("no rule strings")


def test_a_click_on_a_node_pins_it(page):
    open_at(page, "/?ward=tiny&generations=5&gen=0", 0)
    page.locator("#network").click(
        position={"x": network_point(page, 5, "x", 2), "y": network_point(page, 5, "y", 0)}
    )
    page.get_by_role("button", name="Pin to Random").click()
    expect_parameters(page, pins="3:1")
    expect(page.locator("#inspector")).to_contain_text("pinned to Random")
    expect(page.locator("#command")).to_have_value("rotanet solve tiny --generations 5 --pins 3:1")
    page.get_by_role("button", name="Unpin").click()
    expect_parameters(page, pins=None)


def test_a_network_is_carried_from_another_week(page):
    open_settings(open_at(page, "/?ward=02&generations=3&gen=0", 0)).get_by_text("More settings").click()
    page.get_by_label("Carry from").select_option("01")
    expect(page.locator("#command")).to_have_value("rotanet solve 02 --generations 3 --carry 01")
    carried = solve(load_ward("02"), Settings(generations=3), carry=load_ward("01")).roster.fitness
    expect(page.locator("#generation")).to_have_text("3")
    expect(page.locator("#best-cost")).to_have_text(str(carried))
