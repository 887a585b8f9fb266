"""Reading the page as a user sees it."""

import hashlib
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

PHONE = {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True}

expect.set_options(timeout=30_000)


def open_at(page, path, generation):
    page.goto(path)
    expect_generation(page, generation)
    return page


def open_panels(page, view="Progress"):
    """Presses "Why did it darken?" unless it is open, and chooses one of the views under it."""
    if page.locator("#why").get_attribute("aria-expanded") == "false":
        page.locator("#why").click()
    page.get_by_role("radio", name=view, exact=True).check()
    settle(page)
    return page


def open_menu(page, button):
    if page.locator(button).get_attribute("aria-expanded") != "true":
        page.locator(button).click()
    return page


def open_settings(page):
    """The run's seed, method and further settings."""
    return open_menu(page, "#change-run")


def open_against(page):
    """The comparisons, and run B's form."""
    return open_menu(page, "#choose-rival")


def expect_generation(page, generation):
    expect(page.locator("#generation")).to_have_text(str(generation))
    settle(page)


def settle(page):
    """Wait until the page has drawn all that it knows."""
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def wait_for_whole_run(page):
    page.wait_for_function(
        "() => document.querySelector('#scrubber').style.getPropertyValue('--arrived') == 1"
    )


def generation(page):
    return int(page.locator("#generation").inner_text())


def parameters(page):
    return dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))


def expect_parameters(page, **wanted):
    page.wait_for_function(
        "(all) => Object.entries(all).every(([k, v]) => new URLSearchParams(location.search).get(k) === v)",
        arg={name: None if value is None else str(value) for name, value in wanted.items()},
    )
    settle(page)


def picture(page, selector="#network"):
    settle(page)
    return hashlib.sha256(
        page.locator(selector).evaluate("(canvas) => canvas.toDataURL()").encode()
    ).hexdigest()


def network_point(page, nurses, method, *arguments):
    """Calls a method of the network's layout, to find where something is drawn."""
    return page.evaluate(
        """async ([nurses, method, args]) => {
          const { Layout } = await import("./static/components/network/layout.js");
          const size = document.querySelector("#network").getBoundingClientRect();
          return new Layout(size, { nurses, rules: Array(4) })[method](...args);
        }""",
        [nurses, method, list(arguments)],
    )


def pixel(page, x, y):
    return page.locator("#network").evaluate(
        "(canvas, [x, y]) => [...canvas.getContext('2d').getImageData(x, y, 1, 1).data].slice(0, 3)",
        [int(x), int(y)],
    )


def table_rows(table):
    return table.evaluate("(table) => [...table.rows].map((row) => [...row.cells].map((c) => c.textContent))")


def overflows_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth") > page.viewport_size["width"]


def click_network(page, nurses, nurse, before, rule, act="click"):
    """Near the right end of an edge, where no other crosses it. All three count from 0."""
    x1, y1, x2, y2 = network_point(page, nurses, "edge", nurse, before, rule)
    place = {"x": x1 + 0.8 * (x2 - x1), "y": y1 + 0.8 * (y2 - y1)}
    getattr(page.locator("#network"), act)(position=place)


def saved(page, button):
    """The file that pressing the button saves: its name and its bytes."""
    with page.expect_download() as download:
        button.click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def choose(page, name, content):
    page.locator("#files").set_input_files(
        {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    )


def guess(page, choice=0):
    """Answers a lesson step's question, and waits for what happened."""
    page.locator("#guess label").nth(choice).click()
    page.locator("#guess button").click()
    expect(page.locator("#answer")).to_be_visible(timeout=120_000)


def is_wholly_in_sight(page, selector, above=0):
    """`above` is the height of anything that covers the foot of the screen."""
    box = page.locator(selector).first.bounding_box()
    return (
        box["height"] > 0
        and box["y"] >= 0
        and box["y"] + box["height"] <= page.viewport_size["height"] - above
    )
