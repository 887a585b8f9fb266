"""Links that a course platform or an e-mail has altered, on a server and in a published site."""

from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from rotanet_app.server.application import LINK_NAMES
from rotanet_app.server.protocol.mending import mend_query
from support.page import expect_generation, expect_parameters

WARDS = ["03", "Ward 7 (east)", "St. Mary Jr.", "A&seed=1"]
ALTERED = {
    "ward=03&seed=7": [
        *(
            f"ward=03{ampersand}seed=7"
            for ampersand in (
                "&amp;",
                "&amp;amp;",
                "&AMP;",
                "&amp%3B",
                "&#038;",
                "&#x26;",
                "&amp;#38;",
                "%26",
                "%26amp%3B",
            )
        ),
        *(
            f"ward=03&seed=7{tail}"
            for tail in (".", ")", ").", "]", ",", "%3E", "%22", "%E2%80%9D.", "%29", "%20")
        ),
        "ward%3D03%26seed%3D7",
        "ward%253D03%2526amp%253Bseed%253D7).",
    ],
    "seed=7&ward=03": ["seed=7%26ward%3D03"],
    "seed=7&utm_source=mail": ["seed=7?utm_source=mail"],
    "rules=1,2&own=My rule:cost=1": ["rules=1%252C2&own=My%2520rule%253Acost%253D1"],
    "ward=Ward 7 (east)": ["ward=Ward+7+%28east%29).", "ward=Ward%207%20(east)"],
    "ward=Gone (west)": ["ward=Gone+(west))."],
    "carry=03,St. Mary Jr.": ["carry=03,St.+Mary+Jr.", "carry=03,St.+Mary+Jr.."],
    "ward=A%26seed=1": ["ward=A%26seed=1"],
    "own=a%26seed=9 %2520 %26amp;:cost=1": ["own=a%26seed=9+%2520+%26amp;:cost=1"],
    "other=x%26seed=1.": ["other=x%26seed=1."],
}
CASES = [(given, parse_qsl(meant)) for meant, altered in ALTERED.items() for given in altered]


def test_the_server_reads_each_as_it_was_meant():
    assert [(given, parse_qsl(mend_query(given, LINK_NAMES, WARDS))) for given, _ in CASES] == CASES


def test_a_published_page_reads_each_as_it_was_meant(page):
    options = "".join(f"<option>{ward.replace('&', '&amp;')}</option>" for ward in WARDS)
    names = " ".join(LINK_NAMES)
    body = f'<div id="misspelt" data-published data-names="{names}"></div><select>{options}</select>'
    page.route("**/published", lambda route: route.fulfill(body=body, content_type="text/html"))
    page.goto("/published")
    script = (Path(__file__).parents[2] / "static/link-check.js").read_text("utf-8")
    for given, meant in CASES:
        page.evaluate("(query) => history.replaceState(null, '', '?' + query)", given)
        page.evaluate(script)
        assert parse_qsl(urlsplit(page.evaluate("location.href")).query) == meant, given


@pytest.mark.parametrize("ampersand", ["&amp;", "&#038;"])
def test_the_page_shows_the_run_that_was_meant(page, ampersand):
    page.goto("/?" + ampersand.join(["ward=03", "seed=7", "generations=5", "gen=4)."]))
    expect_generation(page, 4)
    expect_parameters(page, ward="03", seed="7", generations="5", gen="4")
    expect(page.locator("#misspelt")).to_be_hidden()


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ("lesson?step=3).", "lesson?step=3"),
        ("lesson).", "lesson"),
        ("room?code=ABCD.", "room?code=ABCD"),
        ("wards?edit=tiny&amp;seed=2", "wards?edit=tiny&seed=2"),
        ("?seed=7&amp;mode=embed", "?seed=7&mode=embed"),
    ],
)
def test_every_page_is_led_to_its_link(page, server, given, meant):
    response = page.request.get(server.url + given)
    assert (response.status, response.url) == (200, server.url + meant)


def test_a_misspelt_parameter_is_pointed_out_and_a_trackers_is_not(page):
    page.goto("/?Ward=03&sede=7&generatons=5&gen=0&utm_source=mail&ref=x&t=1")
    notice = page.locator("#misspelt")
    expect(notice).to_contain_text("This link has “sede”, which was ignored. Did you mean “seed”?")
    assert notice.inner_text().count("Did you mean") == 3
    notice.get_by_role("link").click()
    page.wait_for_url("**/?ward=03&seed=7&generations=5&gen=0*")
    expect(notice).to_be_hidden()
