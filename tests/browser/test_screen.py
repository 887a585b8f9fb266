"""The first screen: what is in sight, and that it says what the run holds."""

import pytest
from playwright.sync_api import expect

from rotanet import Run, Settings, load_problem
from rotanet.problems.wards.periods.faults import gaps_in
from rotanet.problems.wards.rules import RULES
from support.page import (
    PHONE,
    click_network,
    expect_generation,
    expect_parameters,
    is_wholly_in_sight,
    network_point,
    open_against,
    open_at,
    open_settings,
    overflows_sideways,
    picture,
    settle,
)
from support.wards import generation_of

CONTROLS_IN_SIGHT = """[...document.querySelectorAll("a[href], button, input, select, summary, [tabindex]")]
  .filter((each) => each.checkVisibility({ visibilityProperty: true }))
  .filter((each) => each.getBoundingClientRect().top < innerHeight)
  .map((each) => each.id || each.textContent)"""
# Keeps the words of the latest picture on each canvas, with their places.
WRITING = """
const [clear, write] = ["clearRect", "fillText"].map((name) => CanvasRenderingContext2D.prototype[name]);
Object.assign(CanvasRenderingContext2D.prototype, {
  clearRect(...area) { this.canvas.written = []; clear.apply(this, area); },
  fillText(...words) { this.canvas.written?.push(words); write.apply(this, words); },
});
"""
# Keeps the place of the latest thick outline under the network.
OUTLINES = """
const { roundRect, stroke } = CanvasRenderingContext2D.prototype;
Object.assign(CanvasRenderingContext2D.prototype, {
  roundRect(...box) { this.box = box.slice(0, 4); roundRect.apply(this, box); },
  stroke() {
    if (this.lineWidth === 2 && this.canvas.closest("#solution")) window.outlined = this.box;
    stroke.call(this);
  },
});
"""


def written(page, selector):
    settle(page)
    return page.locator(selector).evaluate("(canvas) => canvas.written")


def words_on(page, selector):
    return " ".join(words for words, _, _ in written(page, selector))


@pytest.mark.parametrize("device", [{}, PHONE], ids=["laptop", "phone"])
def test_few_controls_and_the_whole_picture_are_in_sight(new_page, device):
    page = open_at(new_page(**device), "/?generations=60&gen=0", 0)
    parts = ("h1", "#legend", "canvas#network", "#solution", "#best-cost", "#cost-chart", "#play", "#why")
    before = [page.locator(part).bounding_box() for part in parts]
    assert len(page.evaluate(CONTROLS_IN_SIGHT)) <= 16
    assert [part for part in parts if not is_wholly_in_sight(page, part)] == []
    assert device or before[2]["height"] >= 240
    page.get_by_role("slider", name="Generation").press("End")
    expect_generation(page, 60)
    after = [page.locator(part).bounding_box() for part in parts]
    assert [(box["y"], box["height"]) for box in after] == [(box["y"], box["height"]) for box in before]


@pytest.mark.parametrize("device", [{}, PHONE], ids=["laptop", "phone"])
def test_every_kind_of_run_keeps_its_solution_under_its_network(new_page, device):
    page = new_page(**device)
    for run in ("ward=large", "preset=learner", "ward=quarter", "ward=shop-01", "ward=traps&model=tree"):
        open_at(page, f"/?{run}&generations=0&gen=0", 0)
        assert is_wholly_in_sight(page, "#network"), run
        assert is_wholly_in_sight(page, "#play"), run
        assert page.locator("#solution").bounding_box()["y"] < page.viewport_size["height"] - 120, run
        assert not overflows_sideways(page), run


def test_a_nurse_is_one_column_from_the_rule_to_the_cost(page):
    page.add_init_script(WRITING)
    best = generation_of("01", 12, seed=7).best
    open_at(page, "/?seed=7&generations=12&gen=12", 12)
    cells, lines = written(page, "#solution canvas"), page.locator("#solution li").all_text_contents()
    for nurse, (rule, week) in enumerate(zip(best.rules, best.weeks, strict=True)):
        middle = network_point(page, 26, "x", nurse)
        column = [words for words, x, _ in sorted(cells, key=lambda cell: cell[2]) if abs(x - middle) < 0.5]
        assert column == [str(rule), *week.replace("-", ""), str(best.costs[nurse])]
        assert lines[nurse].startswith(f"Nurse {nurse + 1:02}, by {RULES[rule].name}: ")
        assert lines[nurse].count("Night") == week.count("N")
    assert "Random takes any week k-cheapest" in words_on(page, "#network").replace(" 2 ", " ")

    plain = picture(page)
    page.locator("#solution").hover(position={"x": network_point(page, 26, "x", 6), "y": 60})
    assert picture(page) != plain


def test_with_two_runs_each_figure_names_its_own(page):
    page.add_init_script(WRITING)
    a, b = generation_of("01", 20).best, generation_of("01", 20, penalty=1).best
    assert (a.shortfall, b.shortfall > 1) == (0, True)
    open_at(page, "/?vs.penalty=1&generations=20&gen=20", 20)
    expect(page.locator(".figures")).to_contain_text([f"A {a.fitness} ", f"B {b.fitness} "])
    expect(page.locator(".figures")).to_contain_text(
        [
            "all shifts covered",
            f"{sum(gap.people for gap in gaps_in(b.shortages, b.ward.grades))} nurses missing",
        ]
    )
    expect(page.locator("#beat")).to_have_text(f"Can you beat A’s {a.fitness}?")
    expect(page.locator("#story")).to_contain_text("costs 200 in A and 1 in B")
    expect(page.locator("#announcer")).to_contain_text(f"Best cost {a.fitness} in A, {b.fitness} in B.")
    for letter, canvas, best in (("A", "#solution canvas", a), ("B", "#solution-b canvas", b)):
        cells = written(page, canvas)
        assert f"{letter}’s best roster so far" in words_on(page, canvas)
        [edge] = [x for words, x, _ in cells if words == "gaps"]
        assert sum(int(words) for words, x, _ in cells if x == edge and words != "gaps") == best.shortfall
    open_at(page, "/?ward=tiny&vs.model=shared&generations=0&gen=0", 0)
    expect(page.locator(".drawing-notes")).to_contain_text("B: Where edges meet")


def test_a_shop_has_its_gantt_chart_and_a_string_its_traps(page):
    page.add_init_script(WRITING)
    schedule = next(iter(Run(load_problem("shop-01"), Settings(generations=0)))).best
    open_at(page, "/?ward=shop-01&generations=0&gen=0", 0)
    assert f"all done at {schedule.fitness}" in words_on(page, "#solution canvas")
    expect(page.locator("#solution li")).to_contain_text([f"from {job[-1]} to " for job in schedule.starts])

    string = next(iter(Run(load_problem("traps"), Settings(generations=0)))).best.string
    open_at(page, "/?ward=traps&generations=0&gen=0", 0)
    tallies = [words[:3] for words, _, _ in written(page, "#solution canvas") if " ones" in words]
    assert tallies == [f"{sum(string[first : first + 4])}/4" for first in range(0, 28, 4)]


def test_pointing_at_a_shops_step_outlines_its_operation(page):
    shop = load_problem("shop-01")
    page.add_init_script(WRITING + OUTLINES)
    open_at(page, "/?ward=shop-01&generations=0&gen=0", 0)
    starts = next(iter(Run(shop, Settings(generations=0)))).best.starts
    page.locator("#solution").hover(position={"x": network_point(page, 24, "x", 1), "y": 10})
    settle(page)
    left, top, across, down = page.evaluate("outlined")
    [inside] = [
        int(words) - 1
        for words, x, y in written(page, "#solution canvas")
        if left < x < left + across and top < y < top + down
    ]
    turns = sorted(
        (starts[job][place], job)
        for job, operations in enumerate(shop.jobs)
        for place, (machine, _) in enumerate(operations)
        if machine == 0
    )
    assert inside == turns[1][1]


def test_the_situations_table_starts_in_sight_under_the_roster(page):
    for mode in ("page", "present"):
        open_at(page, f"/?model=situation&generations=2&gen=2&mode={mode}", 2)
        expect(page.locator("#advice li")).to_contain_text(["When Cover"] * 9)
        foot = page.locator(".screen-foot").bounding_box()["height"]
        assert is_wholly_in_sight(page, "#advice li:nth-child(3)", above=foot), mode


def test_the_form_offers_only_what_applies(page):
    open_settings(open_at(page, "/?ward=tiny&k=3&preset=learner&vs.penalty=1&generations=0&gen=0", 0))
    form = page.locator("#run-form")
    form.locator("summary").click()
    expect(form.locator("[name=preset] option")).to_have_text(["Paper", "Explore", "Learner"])
    page.get_by_label("Ward (instance)").select_option("traps")
    expect_parameters(page, ward="traps", k=None, preset=None, **{"vs.penalty": None})
    expect(form.get_by_label("Population", exact=True)).to_be_visible()
    for name in ("k", "penalty", "pins", "carry", "preset"):
        expect(form.locator(f"[name={name}]")).to_be_hidden()
    expect(form.locator("[name=method] [value=ga]")).to_be_disabled()
    open_at(page, "/?ward=tiny&preset=memetic&generations=0&gen=0", 0)
    expect(form.locator("[name=preset]")).to_have_value("memetic")


def test_the_panels_open_by_their_button_or_by_a_link_that_names_one(page):
    open_at(page, "/?ward=tiny&generations=2&gen=1", 1)
    expect(page.locator("#panels")).to_be_hidden()
    page.get_by_role("button", name="Why did it darken?").click()
    expect(page.locator("#slow-motion .words")).to_be_in_viewport()
    assert is_wholly_in_sight(page, "#network")
    page.keyboard.press("ArrowRight")  # The button has the focus, and no use for the arrows.
    expect_generation(page, 2)
    page.get_by_role("button", name="Why did it darken?").click()
    expect_parameters(page, why=None, panel=None)

    open_at(page, "/?ward=tiny&generations=2&gen=1&roster=optimal&inspect=3:1-3", 1)
    expect(page.locator("#solution")).to_have_attribute("aria-label", "The optimal roster")
    expect(page.locator("#inspector .sums")).to_be_in_viewport()
    page.get_by_label("This run", exact=True).check()
    expect_parameters(page, roster=None)
    expect(page.locator("#roster")).to_be_visible()


@pytest.mark.parametrize(("device", "act"), [({}, "click"), (PHONE, "tap")], ids=["laptop", "phone"])
def test_pressing_an_edge_pauses_and_moves_nothing(new_page, device, act):
    page = new_page(**device)
    page.goto("/?ward=tiny&speed=0.25")
    expect(page.locator("#best-cost")).not_to_be_empty()
    settle(page)
    before = page.locator("#network").bounding_box()
    click_network(page, 5, 2, 0, 2, act)
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    settle(page)
    assert page.locator("#network").bounding_box() == before
    assert is_wholly_in_sight(page, "#play")
    sums, transport = (page.locator(part).bounding_box() for part in ("#inspector .sums", ".transport"))
    assert sums["y"] + sums["height"] <= transport["y"] + 1


def test_a_presenters_keys_work_after_any_control(page):
    open_at(page, "/?ward=tiny&generations=50&gen=0&mode=present&speed=0.25", 0)
    uses = [
        page.get_by_role("button", name="Settings form").click,
        lambda: (page.locator("#ward").click(), page.keyboard.press("Escape")),
        lambda: open_against(page),
        lambda: open_settings(page).locator("#seed").press("Enter"),
        lambda: click_network(page, 5, 2, 0, 2),
        page.locator("#why").click,
        page.get_by_role("radio", name="Count").click,
    ]
    for done, use in enumerate(uses, 1):
        use()
        page.keyboard.press("ArrowRight")
        expect_generation(page, done)
        page.keyboard.press("q")
        expect(page.locator("#qr")).to_be_visible(visible=done % 2 == 1)
    page.keyboard.press("Space")
    expect_parameters(page, gen=None, ward="tiny", phase="count")


def test_a_presenters_inspector_and_slow_motion_are_large_and_cover_nothing(page):
    open_at(page, "/?generations=3&gen=3&mode=present&inspect=5:3-4", 3)
    inspector = page.locator("#inspector")
    assert inspector.evaluate("(part) => parseFloat(getComputedStyle(part).fontSize)") >= 15.9
    assert inspector.evaluate("(part) => part.scrollHeight <= part.clientHeight")
    box = inspector.bounding_box()
    assert box["y"] + box["height"] <= page.locator("#network").bounding_box()["y"]
    assert is_wholly_in_sight(page, "#solution")
    page.locator("#why").click()
    words = page.locator("#slow-motion .words")
    expect(words).to_be_in_viewport()
    assert words.evaluate("(part) => parseFloat(getComputedStyle(part).fontSize) * part.currentCSSZoom") >= 16


def test_no_canvas_passes_the_area_that_ios_allows(new_page):
    page = new_page(viewport={"width": 2732, "height": 2048}, device_scale_factor=3)
    open_at(page, "/?ward=tiny&generations=0&gen=0&mode=present", 0)
    areas = page.locator("canvas").evaluate_all("(all) => all.map((each) => each.width * each.height)")
    assert 15e6 < max(areas) <= 4096 * 4096
