"""The Compare page, and the older addresses that lead to it."""

import codecs
import csv
from statistics import fmean

from playwright.sync_api import expect

from rotanet import Settings, compare
from support.page import (
    PHONE,
    expect_parameters,
    is_wholly_in_sight,
    overflows_sideways,
    parameters,
    picture,
    saved,
    settle,
    table_rows,
)
from support.server import serving
from support.stream import LONG_RUN, eventually, jobs, open_stream
from support.wards import generation_of


def finish(page, path=None):
    if path:
        page.goto(path)
    settle(page)
    expect(page.locator("#sentence")).to_have_attribute("data-status", "done")
    return page


def downloaded(page, name):
    _, content = saved(page, page.get_by_role("button", name=f"{name} (CSV)", exact=True))
    assert content.startswith(codecs.BOM_UTF8)
    return list(csv.DictReader(content.decode("utf-8-sig").splitlines()))


def test_a_newcomer_gets_an_answer_and_the_form_offers_what_applies(page):
    finish(page, "/compare?utm_source=mail")
    expect(page.locator("#sentence")).to_contain_text("against No learning, the mean cost was lower by")
    expect(page.get_by_role("link", name="Does learning help?")).to_have_attribute("aria-current", "true")

    page.get_by_label("Generations").fill("8")
    page.keyboard.press("Shift+Tab")
    expect_parameters(page, generations=8)
    page.keyboard.type("5")  # The field that Tab selected must outlast the change in its neighbour.
    page.get_by_label("What differs").select_option("model")
    expect(page.get_by_role("checkbox", name="Situation")).to_be_visible()
    page.get_by_text("Settings for all").click()
    penalty = page.get_by_role("textbox", name="Penalty")
    penalty.fill("50")
    page.get_by_text("Choose from the list").click()
    page.get_by_label("traps", exact=True).check()
    page.get_by_label("01", exact=True).uncheck()
    page.get_by_role("checkbox", name="Shared").uncheck()
    expect_parameters(
        page, ward="traps", vary="model=independent,chain", generations=8, seeds=5, penalty=None
    )
    expect(page.get_by_role("checkbox", name="Situation").or_(penalty)).to_have_count(0)
    variants = {f"{m.capitalize()} model": Settings(model=m, generations=8) for m in ("independent", "chain")}
    expected = compare("traps", variants, seeds=5)
    assert table_rows(finish(page).locator("#table table")) == expected.table()
    assert page.locator("#figures").inner_text().count("95% interval") == 2
    curves = picture(page, "#curves .each canvas:visible")

    page.get_by_role("button", name="List them one by one").click()
    page.get_by_label("Variant 3").fill("model=tree prior=1")
    page.keyboard.press("Enter")
    expect(page.locator("#table")).to_contain_text("Tree model, prior 1")
    assert picture(page, "#curves .each canvas:visible") != curves
    finish(page, page.url).go_back()
    page.go_back()
    expect(page.get_by_label("Chain", exact=True)).to_be_checked()
    assert table_rows(finish(page).locator("#table table")) == expected.table()


def test_a_runs_link_has_the_generations_that_it_had_and_the_files_have_its_cost(page):
    finish(page, "/compare?ward=03&generations=20&seeds=5&seed=4&vary=population=140,240&vary=rules=3+4")
    cost = generation_of("03", 9, population=240, rules=[3, 4], seed=5).best.fitness
    runs = downloaded(page, "Every run")
    assert [each["fitness"] for each in runs if each["seed"] == "5"][1] == str(cost)
    assert {each["evaluations"] for each in downloaded(page, "Table")} == {"2140", "2040"}
    assert downloaded(page, "Curves")[-1]["generation"] == "9"
    name, _ = saved(page, page.get_by_role("button", name="Table (CSV)", exact=True))
    assert name.startswith("rotanet-03-Population-140-rules-3-4-vs-Population-240-rules-3-4-")
    page.get_by_text("Watch any of the runs").click()
    page.get_by_role("link", name=f"Population 240, rules 3,4, Seed 5: {cost}").click()
    expect_parameters(page, ward="03", population=240, rules="3,4", seed=5, generations=9, seeds=None)
    page.go_back()
    expect(finish(page).get_by_label("Values of population")).to_have_value("140,240")


def test_on_a_phone_seeds_agree_under_selection_and_their_pins_can_be_judged(new_page):
    page = finish(new_page(**PHONE), "/study?generations=60&methods=drift,eda&summary=drift")
    assert is_wholly_in_sight(page, "#sentence")
    assert is_wholly_in_sight(page, "#spread canvas")
    expect(page.locator("#agreed")).to_contain_text("None: 20 seeds agree no more than drift")
    expect(page.locator("#agreed .accept")).to_be_hidden()
    drifted = picture(page, "#agreed .ended")
    page.get_by_label("Variant", exact=True).select_option("EDA")
    expect(page.locator("#agreed .accept")).to_contain_text("pinned to Cover")
    assert picture(page, "#agreed .ended") != drifted
    assert b"where 20 seeds ended" in saved(page, page.get_by_role("button", name="SVG"))[1]

    _, *blocks = table_rows(page.locator("#agreed .blocks table"))
    assert len(blocks) > 5
    assert page.locator("#agreed .blocks").evaluate(
        "(root) => [root, ...root.querySelectorAll('div')].every((e) => e.scrollHeight <= e.clientHeight)"
    )
    assert not overflows_sideways(page)
    page.get_by_role("link", name="Judge these pins").click()
    expect_parameters(page, seed=21, generations=60)
    assert f",{blocks[0][0].partition('–')[0]}:" in parameters(page)["variant"].replace("=", ",")
    expect(page.locator("#sentence")).to_contain_text("Over 20 seeds on ward 01, against No pins,")


def test_the_study_of_several_wards_gives_table_1(page):
    finish(page, "/study?ward=tiny,01-02&generations=40&seeds=2&methods=eda,ga,cp")
    rows = table_rows(page.locator("#paper table"))
    assert [row[0] for row in rows[1:]] == ["tiny", "01", "02", "Av."]
    assert rows[0][5] == "Best EDA Op"
    assert rows[1] == ["tiny", "11", "11", "", "11", "11", "0", "2", "2"]
    best = min(generation_of("01", 40, seed=seed).best.fitness for seed in (1, 2))
    assert downloaded(page, "Table 1")[1]["Op"] == str(best)
    expect(page.locator("#agreed")).to_be_hidden()
    # Two seeds give no intervals, so the captions must point at none.
    assert "interval" not in page.locator("#figures").inner_text()


def test_what_did_it_learn_and_an_interval_with_no_width(page):
    finish(page, "/learned?ward=tiny&generations=60&model=tree")
    expect(page.locator("#sentence")).to_contain_text("every run ended at a cost of 11")
    assert "0 to 0" not in " ".join(page.locator("#findings").inner_text().split())
    page.get_by_label("Problems").fill("pairs")
    page.keyboard.press("Enter")
    expect_parameters(page, ward="pairs", rules="7,8", generations=60, model=None)
    expect(page.locator("#sentence")).to_contain_text("adding the edges lowers the cost")
    expect(page.locator("#agreed")).to_contain_text("Yellow marks where the rule before changes a chance")
    costs = [generation_of("pairs", 60, seed=seed, rules=[7, 8]).best.fitness for seed in range(1, 21)]
    name, mean, *others = table_rows(page.locator("#table table"))[-1]
    assert (name, mean.split()[0]) == ("Chain model", f"{fmean(costs):.1f}")
    assert f"{costs.count(0)} of 20" in others


def test_it_says_when_the_server_refuses_is_busy_or_is_gone_and_it_can_be_stopped(page):
    sentence, bar = page.locator("#sentence"), page.locator("progress")
    with serving("--max-jobs", 1) as server:
        page.goto(f"{server.url}compare?ward=07&method=cp&seeds=201")
        expect(sentence).to_contain_text("seeds should be less than or equal to 200")
        with open_stream(server, LONG_RUN, close_timeout=0):
            assert eventually(lambda: jobs(server) == 1)
            page.get_by_label("Seeds", exact=True).fill("200")
            page.keyboard.press("Enter")
            expect(sentence).to_contain_text("The server is busy")
        page.wait_for_function("() => document.querySelector('progress').value >= 1")
        page.get_by_role("button", name="Stop").click()
        expect(sentence).to_contain_text("Stopped")
        assert eventually(lambda: jobs(server) == 0)
        reached = bar.evaluate("(bar) => bar.value")
        page.get_by_role("button", name="Carry on").click()
        page.wait_for_function("(count) => document.querySelector('progress').value > count", arg=reached)
        server.process.kill()
    expect(sentence).to_contain_text("not answering")
    assert bar.evaluate("(bar) => bar.value") > reached
