"""The course pack, on paper and on a phone."""

import re

from playwright.sync_api import expect

from rotanet_app.server.pack.exercises import EXERCISES
from support.accessibility import grave_findings
from support.page import PHONE, expect_generation, overflows_sideways
from support.sharing import scanned


def test_the_worksheet_prints_and_its_codes_open_their_runs(new_page):
    page = new_page(**PHONE)
    for address in ("/teaching", "/key", "/slides", "/worksheet"):
        page.goto(address)
        assert not overflows_sideways(page)
        assert grave_findings(page) == []
    expect(page.locator(".exercise img:visible")).to_have_count(len(EXERCISES))
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) <= 3
    page.goto(scanned(page.locator(".exercise img").nth(3)))
    expect_generation(page, 400)
    assert "drift" not in page.locator("main").inner_text()
    # A phone has no keys, so an exercise names the control that it needs.
    assert "“Hide labels”" in EXERCISES[4].question
    page.get_by_role("button", name="Hide labels").tap()
    expect(page.locator("#run-b .run-name")).to_contain_text("No selection")
