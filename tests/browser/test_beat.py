"""Can you beat it? The visitor's own path, by mouse, keyboard and finger."""

from playwright.sync_api import expect

from rotanet import Settings, evaluate, load_problem
from support.page import PHONE, expect_parameters, network_point, open_at, overflows_sideways, parameters
from support.wards import generation_of


def node(page, steps, step, row):
    box = page.locator("#my-path").bounding_box()
    return box["x"] + network_point(page, steps, "x", step), box["y"] + network_point(page, steps, "y", row)


def expect_cost(page, name, path, seed=1):
    expect_parameters(page, mine=path)
    cost = evaluate(load_problem(name), path, Settings(seed=seed)).fitness
    expect(page.locator("#my-cost")).to_have_text(f"{cost:,}")
    return cost


def test_a_path_is_drawn_by_mouse_and_keyboard_and_kept_in_the_link(page):
    best = generation_of("tiny", 2).best
    open_at(page, "/?ward=tiny&generations=2&gen=2", 2).locator("#beat").click()
    expect_cost(page, "tiny", "44444")
    expect(page.locator("#rival-cost")).to_have_text(str(best.fitness))
    expect(page.locator("#solution")).to_have_attribute("aria-label", "Your roster")
    expect(page.locator("#rival-solution")).to_be_in_viewport()

    # The stroke leaps from the first nurse to the third, and takes the second on its way.
    page.mouse.move(*node(page, 5, 0, 0))
    page.mouse.down()
    for step, row in [(2, 2), (3, 0)]:
        page.mouse.move(*node(page, 5, step, row))
    page.mouse.up()
    expect_cost(page, "tiny", "12314")
    page.go_back()
    expect_cost(page, "tiny", "44444")

    for key in ("Home", "1", "1", "ArrowUp", "End", "2"):
        page.locator("#my-path").press(key)
    cost = expect_cost(page, "tiny", "11342")
    expect(page.locator("#announcer")).to_contain_text(f"Nurse 5: k-cheapest. Your path costs {cost:,}.")
    page.get_by_role("button", name="Build it again").click()
    expect_parameters(page, gen=2, rebuilt=1)
    page.reload()
    assert expect_cost(page, "tiny", "11342", seed=2) != cost
    page.get_by_role("button", name="Copy its path").click()
    expect_parameters(page, mine="".join(map(str, best.rules)))
    page.get_by_role("button", name="Done").click()
    expect_parameters(page, mine=None, rebuilt=None)
    expect(page.locator("#solution")).to_have_attribute("aria-label", "The best roster so far")


def test_a_finger_draws_on_any_problem_and_on_past_the_side_of_a_phone(new_page):
    page = new_page(**PHONE)
    open_at(page, "/?ward=shop-01&generations=0&gen=0", 0).locator("#beat").tap()
    expect_cost(page, "shop-01", "3" * 24)
    page.touchscreen.tap(*node(page, 24, 5, 1))
    expect_cost(page, "shop-01", "333332" + "3" * 18)
    assert not overflows_sideways(page)

    open_at(page, f"/?ward=onemax&generations=0&gen=0&mine={'1' * 28}", 0)
    expect(page.locator("#my-verdict")).to_contain_text("You are ahead")

    open_at(page, "/?ward=large&generations=0&gen=0&population=4&keep=2", 0).locator("#beat").tap()
    expect(page.locator("#my-verdict")).to_contain_text("ahead")
    touch, y = page.context.new_cdp_session(page), node(page, 300, 0, 2)[1]
    for kind, x in [("touchStart", 60), ("touchMove", 200), ("touchMove", 380)]:
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    page.wait_for_function("() => new URLSearchParams(location.search).get('at') > 3")
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert parameters(page)["mine"].startswith("3" * 16)


def test_a_bad_path_is_named(page):
    assert page.goto("/?ward=tiny&mine=123").status == 400
    expect(page.locator("#notice")).to_contain_text("Your path (mine) needs 5 digits")
