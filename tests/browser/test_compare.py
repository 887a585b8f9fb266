import pytest
from playwright.sync_api import expect

from rotanet import Settings, load_ward, solve
from support.page import expect_generation, expect_parameters, open_against, open_at, picture
from support.wards import generation_of


@pytest.mark.parametrize(
    ("button", "method", "lesson"),
    [("Against no learning", "cp", "B never learns"), ("Against no selection", "drift", "by chance alone")],
)
def test_one_click_compares_with_a_control(page, button, method, lesson):
    open_against(open_at(page, "/?gen=60", 60)).get_by_role("button", name=button).click()
    expect_parameters(page, **{"vs.method": method})
    a, b = (generation_of("01", 60, method=each).best.fitness for each in ("eda", method))
    expect(page.locator("#story")).to_contain_text(f"best cost {a} in A, {b} in B")
    expect(page.locator("#story")).to_contain_text(lesson)
    open_against(page).get_by_role("button", name=button).click()
    expect(page.locator("#network-b")).to_be_hidden()


def test_run_b_is_drawn_as_it_would_be_as_run_a_and_shares_the_timeline(page):
    open_against(open_at(page, "/?gen=7&why=open", 7)).get_by_role(
        "button", name="Compare with other settings"
    ).click()
    page.get_by_role("form", name="Run B").get_by_label("Seed", exact=True).fill("9")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Step ahead").click()
    expect_generation(page, 8)
    expect(page.locator("#run-b .run-figures")).to_contain_text(
        f"best {generation_of('01', 8, seed=9).best.fitness} "
    )
    expect_parameters(page, **{"vs.seed": 9})
    assert picture(page, "#network-b") != picture(page)


def test_a_bad_setting_for_b_leaves_a_alone(page):
    open_against(open_at(page, "/?gen=7&vs.seed=2", 7))
    form = page.get_by_role("form", name="Run B")
    form.get_by_text("More settings").click()
    form.get_by_label("Keep").fill("500")
    page.keyboard.press("Enter")
    expect(page.locator("#run-b")).to_contain_text("keep (500) must be less than population")
    expect(page.locator("#best-cost")).to_have_text(str(generation_of("01", 7).best.fitness))


def test_a_local_search_is_named_as_a_cause_and_the_ga_takes_no_preset(page):
    open_against(open_at(page, "/?ward=tiny&generations=1&gen=1&preset=memetic&vs.method=ga", 1))
    expect(page.locator("#story")).to_contain_text("Only A improves its rosters with a local search")
    expect(page.get_by_role("form", name="Run B").get_by_label("Preset")).to_be_disabled()
    page.get_by_role("button", name="Against no learning").click()
    expect(page.locator("#story")).to_contain_text("it has the same local search as A")


def test_a_run_that_has_proven_its_roster_ends_there_and_stands_still_beside_another(page):
    last = solve(load_ward("29"), Settings(preset="thorough")).last.number
    open_at(page, "/?ward=29&preset=thorough&gen=500", last)
    expect(page.get_by_text(f"proved this roster optimal in generation {last}").first).to_be_visible()
    open_at(page, "/?ward=29&preset=thorough&vs.preset=paper&generations=60&gen=50", 50)
    expect(page.get_by_text("Only A has a branch and bound").first).to_be_visible()
