import csv
from statistics import fmean

from playwright.sync_api import expect

from rotanet import Settings, load_ward, solve
from support.page import (
    PHONE,
    expect_parameters,
    network_point,
    open_at,
    overflows_sideways,
    parameters,
    picture,
    saved,
    table_rows,
)
from support.wards import generation_of


def finish(page, path):
    page.goto(path)
    expect(page.locator("#study-progress")).to_contain_text("Finished")
    return page


def test_seeds_agree_under_selection_and_their_patterns_can_be_pinned(page):
    finish(page, "/study?generations=60&methods=eda,drift")
    learned, found = picture(page, "#summary canvas"), table_rows(page.locator("#patterns table"))
    page.locator("#summary").get_by_label("No selection").check()
    expect(page.locator("#patterns")).to_contain_text("None: 20 seeds agree no more than drift")
    expect(page.locator("#patterns .accept")).to_be_hidden()
    assert picture(page, "#summary canvas") != learned

    page.go_back()
    expect(page.locator("#patterns .pins")).to_contain_text("pinned to Cover")
    page.get_by_role("button", name="Judge these pins").click()
    expect(page.locator("#pin-trial .verdict")).to_contain_text("Of 20 seeds, A ended cheaper on")
    page.get_by_role("link", name="Watch one seed").click()
    expect_parameters(page, seed=21, **{"vs.pins": "none"})
    assert f",{found[1][0].partition('–')[0]}:" in f",{parameters(page)['pins']}"
    expect(page.locator("#run-a .run-name")).to_contain_text("pinned")


def test_any_seed_opens_its_run(new_page):
    page = finish(new_page(**PHONE), "/study?ward=03&generations=9&seeds=3&methods=eda,cp")
    assert not overflows_sideways(page)
    page.get_by_text("Runs of No learning").click()
    cost = generation_of("03", 9, method="cp", seed=2).best.fitness
    page.get_by_role("link", name=f"Seed 2: {cost}").click()
    expect_parameters(page, ward="03", method="cp", seed=2, generations=9, seeds=None)


def test_several_wards_give_table_1_and_its_bars(page):
    finish(page, "/study?generations=40&seeds=2&methods=eda,ga").get_by_role("button", name="Several").click()
    for ward in ("02", "03", "tiny"):
        page.get_by_role("checkbox", name=ward, exact=True).check()
    page.get_by_role("button", name="Study these wards").click()
    expect(page.locator("#study-progress")).to_contain_text("16 of 16 runs")
    expect_parameters(page, ward="tiny,01-03")
    rows = table_rows(page.locator("#table-one .rows table"))
    assert [row[0] for row in rows[1:]] == ["tiny", "01", "02", "03", "Mean"]
    assert rows[0][5].replace(" ", "") == "BestEDAOp"
    assert rows[1] == ["tiny", "11", "11", "", "", "11", "0", "2", "2"]
    expect(page.locator("[data-method=ga] canvas")).to_be_visible()
    page.locator("#table-one").get_by_text("As a table").click()
    assert table_rows(page.locator("#table-one .as-table table").first)[1] == ["tiny", "2", "2", "0"]


def test_a_study_leads_with_its_verdict_and_can_be_downloaded(page):
    finish(page, "/study?generations=30&seeds=5&methods=eda,cp")
    eda, cp = (
        [generation_of("01", 30, method=each, seed=seed).best.fitness for seed in range(1, 6)]
        for each in ("eda", "cp")
    )
    verdict = page.locator("#verdict")
    expect(verdict).to_contain_text(f"Over 5 seeds, Paper EDA ended {fmean(eda) - 29:.1f} above the optimum")
    expect(verdict).to_contain_text(f"lower by {fmean(cp) - fmean(eda):.0f} (")
    page.get_by_role("button", name="Download").click()
    runs, table, svg = (
        saved(page, page.locator(f"[data-file='{file}']"))[1].decode("utf-8-sig")
        for file in ("runs.csv", "table.csv", "network.svg")
    )
    found = {(row["method"], row["seed"]): int(row["fitness"]) for row in csv.DictReader(runs.splitlines())}
    assert [found[method, seed] for method in ("eda", "cp") for seed in "12345"] == eda + cp
    assert next(csv.DictReader(table.splitlines()))["Op"] == str(min(eda))
    assert "where 5 seeds ended" in svg


def test_a_study_is_cancelled_and_carried_on(page):
    page.goto("/study?ward=07&methods=eda&seeds=200")
    page.wait_for_function("() => document.querySelector('progress').value >= 1")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#study-progress")).to_contain_text("Cancelled")
    reached = page.locator("progress").evaluate("(bar) => bar.value")
    page.get_by_role("button", name="Carry on").click()
    page.wait_for_function("(reached) => document.querySelector('progress').value > reached", arg=reached)


def test_the_ga_shows_its_curve_and_roster_and_says_it_has_no_network(page):
    open_at(page, "/?method=ga&generations=50&gen=50", 50)
    expect(page.get_by_text("has no network").first).to_be_visible()
    best = generation_of("01", 50, method="ga").best
    assert sum(int(row[9]) for row in table_rows(page.locator("#roster"))[-26:]) == best.cost
    page.get_by_label("Slow motion", exact=True).first.check()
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
    open_at(page, "/?ward=02&generations=3&gen=0", 0).get_by_text("More settings").click()
    page.get_by_label("Carry from").select_option("01")
    expect(page.locator("#command")).to_have_value("rotanet solve 02 --generations 3 --carry 01")
    carried = solve(load_ward("02"), Settings(generations=3), carry=load_ward("01")).roster.fitness
    expect(page.locator("#generation")).to_have_text("3")
    expect(page.locator("#best-cost")).to_have_text(str(carried))
