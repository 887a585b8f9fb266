"""What every step of the lesson must show before it is answered."""

from playwright.sync_api import expect

from support.page import is_wholly_in_sight, overflows_sideways, settle

_LOADED = "#by-hand fieldset, #figure .data, .rosters li, #seeds canvas, .run canvas"


def expect_step_in_sight(page, step):
    """Its title, figure, question and way on are in sight together, and its answer is not."""
    expect(page.locator("h1")).to_have_text(step.title)
    expect(page.locator(_LOADED).first).to_be_visible()
    expect(page.locator("#other-run:visible, #answer:visible")).to_have_count(0)
    settle(page)
    bar = page.locator(".onward").bounding_box()["height"]
    for part in ("h1", "#figure", "#guess legend", "#guess button"):
        assert is_wholly_in_sight(page, part, above=bar), (step.name, part)
    assert is_wholly_in_sight(page, ".next")
    assert not overflows_sideways(page), step.name
