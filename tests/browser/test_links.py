from playwright.sync_api import expect

from support.page import (
    expect_generation,
    expect_parameters,
    generation,
    open_at,
    open_settings,
    parameters,
    picture,
)
from support.server import serving
from support.sharing import open_share


def test_the_form_writes_only_what_differs_from_the_defaults(page):
    open_at(page, "/?gen=4", 4)
    page.get_by_label("Ward (instance)").select_option("07")
    open_settings(page).get_by_label("Seed", exact=True).fill("12")
    page.get_by_label("Method").select_option("cp")
    page.get_by_text("More settings").click()
    page.get_by_label("Grade weights").fill("4,2,1")
    page.get_by_role("checkbox", name="Random").uncheck()
    expect(page.locator("#ward-note")).to_contain_text("Ward 07")
    assert page.url.endswith("/?ward=07&seed=12&method=cp&weights=4,2,1&rules=2,3,4")

    page.get_by_role("button", name="Use the paper’s settings").click()
    assert parameters(page) == {"ward": "07", "seed": "12", "method": "cp"}


def test_back_and_forward(page):
    first = picture(open_at(page, "/?seed=7&gen=9&why=open", 9))
    page.get_by_label("Ward (instance)").select_option("tiny")
    expect(page.locator("#ward-note")).to_contain_text("Tiny")
    page.get_by_role("slider", name="Generation").fill("3")
    page.get_by_label("All paths", exact=True).check()
    expect_generation(page, 3)
    last = picture(page)

    page.go_back()
    expect(page.get_by_label("Next rule", exact=True)).to_be_checked()
    page.go_back()
    expect_generation(page, 9)
    expect(page.get_by_label("Ward (instance)")).to_have_value("01")
    assert picture(page) == first
    page.go_forward()
    page.go_forward()
    expect_generation(page, 3)
    assert picture(page) == last


def test_a_copied_link_gives_the_same_picture_after_a_restart(new_page):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    with serving() as before:
        page.goto(f"{before.url}?ward=05&seed=7&shading=paths")
        page.wait_for_function("() => Number(document.querySelector('#generation').textContent) >= 3")
        open_share(page).get_by_role("button", name="Copy link").click()
        expect(page.get_by_text("Link copied")).to_be_visible()
        link, drawn, shown = page.evaluate("navigator.clipboard.readText()"), picture(page), generation(page)
    assert link == f"{before.url}?ward=05&seed=7&gen={shown}&shading=paths&v=1"
    with serving("--port", before.port):
        assert picture(open_at(new_page(), link, shown)) == drawn


def test_the_page_waits_for_a_stopped_server_and_carries_on(page):
    with serving() as before:
        open_at(page, f"{before.url}?gen=2", 2)
    page.get_by_label("Ward (instance)").select_option("tiny")
    expect(page.locator("#notice")).to_contain_text("not answering")
    with serving("--port", before.port):
        expect(page.locator("#ward-note")).to_contain_text("Tiny")


def test_an_nsplib_problem_is_chosen_with_its_case(page):
    open_at(page, "/?gen=0", 0)
    expect(page.get_by_label("Case")).to_be_hidden()
    page.get_by_label("Ward (instance)").select_option("N3/1")
    page.get_by_label("Case").select_option("7")
    expect(page.locator("#ward-note")).to_contain_text("N3/1, case 7")
    assert page.url.endswith("?ward=N3/1@7")
    page.reload()
    expect(page.get_by_label("Case")).to_have_value("7")


def test_a_bad_link_names_the_cause_and_the_form_puts_it_right(page):
    page.goto("/?ward=99&gen=soon")
    expect(page.locator("#notice")).to_contain_text("no ward '99'")
    page.get_by_label("Ward (instance)").select_option("02")
    expect(page.locator("#ward-note")).to_contain_text("Ward 02")
    expect_parameters(page, ward="02", gen=None)


def test_a_refused_setting_stays_in_the_form(page):
    open_at(page, "/?gen=0", 0)
    open_settings(page).get_by_text("More settings").click()
    page.get_by_label("Population", exact=True).fill("30")
    page.keyboard.press("Enter")
    expect(page.locator("#notice")).to_contain_text("keep (40) must be less than population (30)")
    expect(page.locator("#settings .refusal")).to_contain_text("keep (40) must be less")
    page.get_by_label("Keep").fill("10")
    page.keyboard.press("Enter")
    expect(page.locator("#best-cost")).to_be_visible()
    assert parameters(page) == {"population": "30", "keep": "10"}


def test_play_pressed_straight_after_typing_a_seed_plays_the_new_run(page):
    open_settings(open_at(page, "/?gen=4", 4)).get_by_label("Seed", exact=True).fill("12")
    page.get_by_role("button", name="Play", exact=True).click(delay=50)
    expect_parameters(page, seed=12, gen=None)
