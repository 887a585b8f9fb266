import pytest
from playwright.sync_api import expect

from support.accessibility import grave_findings
from support.page import choose, expect_parameters, open_against, open_at, open_settings
from support.rotas import FORTNIGHT, grid
from support.sharing import open_share
from support.sheets import as_csv

SMALL = "ward=tiny&population=12&keep=4&gen=2"
# Each page, with something that shows once it has loaded.
PAGES = {
    "/?gen=5&inspect=3:1-2&why=open": "#roster td.shift",
    f"/?{SMALL}&vs.method=drift": "#run-b .run-figures:not(:empty)",
    f"/?{SMALL}&panel=generation&phase=count": ".strings",
    f"/?{SMALL}&panel=building&nurse=3": ".breakdown table",
    f"/?{SMALL}&panel=tables": "#tables table",
    f"/?{SMALL}&mode=present": "#story:not(:empty)",
    "/lesson?step=5&guess=1&gen=40": "#answer",
    f"/?{SMALL}&mode=embed": "#story:not(:empty)",
    f"/?{SMALL}&generations=2&own=Mine:cost=1&why=open": "#own-rules a",
    "/?ward=99": "#notice",
    "/compare?ward=tiny&generations=9&vary=method=eda,drift": "#agreed .blocks table",
    "/compare?ward=01-03&generations=2&seeds=1": "#paper table",
    "/wards": "#bundled",
    "/wards?edit=tiny": ".sheet input",
    "/?ward=quarter&generations=1&gen=0": "#period a[aria-current=true]",
    "/rota?ward=tiny&before=tiny&generations=1": "#rota .roster",
    "/teaching": "h1",
    "/api": "h1",
}
COLOUR_RULES = ["color-contrast", "link-in-text-block"]  # Nothing else differs between themes.


@pytest.mark.parametrize("path", PAGES)
def test_axe_finds_nothing_grave_in_either_theme(page, path):
    page.goto(path)
    expect(page.locator(PAGES[path]).first).to_be_visible()
    assert grave_findings(page) == []
    page.emulate_media(color_scheme="dark")
    assert grave_findings(page, runOnly=COLOUR_RULES) == []


def test_nor_in_a_sheets_reading(page):
    page.goto("/wards")
    choose(page, "a.csv", as_csv(grid(FORTNIGHT, codes={"D": "D7", "N": "N9", "-": "AL"})))
    page.get_by_role("gridcell", name="N9").first.click()
    page.get_by_text("Change what else was read").click()
    assert grave_findings(page) == []
    page.emulate_media(color_scheme="dark")
    assert grave_findings(page, runOnly=COLOUR_RULES) == []


def test_nor_in_the_rule_designer(page):
    open_at(page, f"/?{SMALL}", 2).locator("#change-run").click()
    page.get_by_role("button", name="Add a rule").click()
    expect(page.locator("#designer table").first).to_be_visible()
    assert grave_findings(page) == []


def test_nor_with_the_menus_open(page):
    open_settings(open_at(page, f"/?{SMALL}", 2)).get_by_text("More settings").click()
    for open_menu in (open_settings, open_against, open_share):
        assert grave_findings(open_menu(page)) == []


def test_axe_does_see_a_grave_fault(page):
    page.goto("/teaching")
    page.evaluate("document.querySelector('main').append(document.createElement('button'))")
    assert [name for name, _ in grave_findings(page)] == ["button-name"]


def test_the_keyboard_alone_reaches_the_slow_motion(page):
    open_at(page, f"/?{SMALL}", 2)
    stops = []
    while stops[-1:] != ["why"] and len(stops) < 50:
        page.keyboard.press("Tab")
        stops.append(page.evaluate("document.activeElement.id || document.activeElement.name"))
    assert {"ward", "change-run", "network", "play"} <= set(stops)
    page.keyboard.press("Enter")
    expect(page.locator(".strings")).to_be_visible()
    while stops[-1] != "phase" and len(stops) < 60:
        page.keyboard.press("Tab")
        stops.append(page.evaluate("document.activeElement.name"))
    page.keyboard.press("ArrowRight")
    expect_parameters(page, panel="generation", phase="draw")
