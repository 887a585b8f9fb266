import re

from playwright.sync_api import expect

from support.page import (
    PHONE,
    click_network,
    expect_parameters,
    network_point,
    open_at,
    open_panels,
    parameters,
    picture,
    table_rows,
)
from support.wards import generation_of


def counted_edge(generation, nurse, before, rule):
    row = generation_of("tiny", generation).counts[nurse, before]
    return f"{row[rule]} of the {row.sum()} selected strings that use"


def test_pointing_at_an_edge_gives_equation_8_and_a_click_keeps_it(page):
    open_at(page, "/?ward=tiny&gen=1", 1)
    click_network(page, 5, 2, 0, 2, "hover")
    inspector = page.locator("#inspector")
    expect(inspector).to_contain_text("Chance of Cover for nurse 3 after Random")
    expect(inspector).to_contain_text(counted_edge(1, 2, 0, 2))
    expect(inspector).to_contain_text("P(N₃₃ | N₂₁)")
    expect_parameters(page, inspect=None)

    click_network(page, 5, 2, 0, 2)
    expect_parameters(page, inspect="3:1-3")
    history = picture(page, "#inspector canvas")
    open_panels(page).get_by_role("button", name="Step ahead").click()
    expect(inspector).to_contain_text(counted_edge(2, 2, 0, 2))
    assert picture(page, "#inspector canvas") != history


def test_a_tap_inspects_a_node_on_a_phone(new_page):
    page = open_at(new_page(**PHONE), "/?gen=5", 5)
    place = {"x": network_point(page, 26, "x", 9), "y": network_point(page, 26, "y", 2)}
    page.locator("#network").tap(position=place)
    expect_parameters(page, inspect="10:3")
    uses = generation_of("01", 5).counts[9, :, 2].sum()
    expect(page.locator("#inspector")).to_contain_text(f"{uses} of the 140 selected strings use it")


def test_arrow_keys_walk_the_network_and_each_stop_is_announced(page):
    open_at(page, "/?ward=tiny&gen=1&inspect=1:1", 1)
    network = page.locator("#network")
    likeliest = generation_of("tiny", 1).counts[1, 1].argmax() + 1
    for key, wanted in [("ArrowDown", "1:2"), ("ArrowRight", f"2:2-{likeliest}")]:
        network.press(key)
        expect_parameters(page, inspect=wanted, gen=1)
    expect(page.locator("#announcer")).to_contain_text(counted_edge(1, 1, 1, likeliest - 1))
    network.press("Escape")
    expect_parameters(page, inspect=None)


def test_playback_announces_nothing_until_it_is_paused(page):
    page.goto("/")
    page.wait_for_function("() => Number(document.querySelector('#generation').textContent) >= 4")
    expect(page.locator("#announcer")).to_have_text("")
    page.keyboard.press("Space")
    expect(page.locator("#announcer")).to_contain_text("Best cost")


def test_the_best_path_is_overlaid_and_kept_in_the_link(page):
    plain = picture(open_panels(open_at(page, "/?generations=9&gen=9", 9)))
    page.get_by_label("Best path").check()
    expect_parameters(page, path="best")
    marked = picture(page)
    assert marked != plain
    assert picture(open_at(page, page.url, 9)) == marked


def test_the_tables_hold_what_the_canvases_draw(page):
    open_at(page, "/?ward=tiny&gen=2&panel=tables&inspect=3:1-3", 2)
    network, curves = (table_rows(table) for table in page.locator("#tables table").all())
    shown = generation_of("tiny", 2)
    row = shown.counts[2, 0]
    [cells] = [cells[1:] for cells in network if cells[0] == "Nurse 3 after Random"]
    assert [cell.partition(" ")[2] for cell in cells] == [f"({count} of {row.sum()})" for count in row]
    assert curves[-1][:2] == ["2", str(shown.best.fitness)]
    assert curves[-1][-1] == cells[2].partition(" ")[0]


def test_the_floors_part_in_a_chance_is_shown(page):
    shown = generation_of("tiny", 1, preset="explore")
    row = shown.counts[2, 0]
    open_at(page, "/?ward=tiny&preset=explore&generations=1&gen=1&inspect=3:1-3", 1)
    sums = f"0.01 floor + 0.96 × {row[2]} / {row.sum()} = {shown.probabilities[2, 0, 2]:.2f}"
    expect(page.locator("#inspector")).to_contain_text(sums)


def test_a_tap_on_either_of_two_runs_is_answered_in_sight_with_its_own_counts(new_page):
    page = open_at(new_page(**PHONE), "/?generations=2&gen=2&vs.seed=2", 2)
    expect(page.locator("#run-b .run-figures")).to_contain_text("best")
    for letter, canvas, seed in [("A", "#network", 1), ("B", "#network-b", 2)]:
        page.locator(canvas).tap(position={"x": 200, "y": 80})
        counts = page.locator("#inspector .counts")
        expect(counts).to_contain_text(f"Run {letter}: ")
        expect(counts).to_be_in_viewport(ratio=0.99)
        expect_parameters(page, run="b" if letter == "B" else None)
        sums, transport = (page.locator(part).bounding_box() for part in ("#inspector .sums", ".transport"))
        assert sums["y"] + sums["height"] <= transport["y"] + 1
        nurse, *rules = (int(number) - 1 for number in re.findall(r"\d+", parameters(page)["inspect"]))
        table = generation_of("01", 2, seed=seed).counts[nurse]
        row = table[rules[0]] if len(rules) == 2 else table.sum(axis=0)
        expect(counts).to_contain_text(f"{row[rules[-1]]} of the {row.sum()} selected")
