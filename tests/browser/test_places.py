"""What a link points at keeps its meaning when the link changes, or is dropped."""

from urllib.parse import parse_qsl

from playwright.sync_api import expect

from rotanet import Settings
from support.page import expect_parameters, open_at, open_panels
from support.wards import generation_of

OWN = "own=A:cost=1;B:"

# A link, a change, the link that must follow, and words of its notice.
CASES = [
    (
        f"{OWN}&pins=2:5,3:3&inspect=4:6-5",
        "preset=learner",
        f"preset=learner&{OWN}&pins=2:7,3:3&inspect=4:8-7",
        "",
    ),
    (f"{OWN}&pins=2:6&mine=15651", "rules=1,5", f"rules=1,5&{OWN}&pins=2:7&mine=16761", ""),
    (f"{OWN}&pins=1:5,2:6", "own=B:", "own=B:&pins=2:5", "The pin to A was dropped"),
    (f"{OWN}&pins=1:5", "own=C:cost=1;B:", "own=C:cost=1;B:&pins=1:5", ""),
    ("preset=learner&pins=1:5&inspect=2:5", "preset=paper&own=A:", "own=A:", "pin to Recall was dropped"),
    ("preset=learner&inspect=2:5", "preset=paper", "", "no row for Recall"),
    (f"{OWN}&mine=11511", "own=B:", "own=B:", "Your path was dropped"),
    ("pins=1:2,2:2&inspect=3:2", "rules=1,3", "rules=1,3&inspect=3:2", "The pins to rule 2 were dropped"),
    (f"{OWN}&pins=2:5", "vs.preset=learner", f"{OWN}&pins=2:5&vs.preset=learner&vs.pins=2:7", ""),
    (f"{OWN}&pins=2:5", "vs.own=none", f"{OWN}&pins=2:5&vs.own=none&vs.pins=none", "run B does not use"),
    (f"{OWN}&vs.pins=2:6", "own=B:", "own=B:&vs.pins=2:5", ""),
    ("pins=2:3", "vs.seed=2", "pins=2:3&vs.seed=2", ""),
    (f"{OWN}&vs.preset=learner&run=b&inspect=2:7", "vs.preset=", f"{OWN}&inspect=2:5", ""),
    ("gen=2&string=3&again=1&landed=4", "gen=3", "gen=3&string=3", ""),
    ("gen=2&string=3&again=1", "string=4", "gen=2&string=4", ""),
    ("gen=2&again=1&vs.seed=2", "run=b", "gen=2&vs.seed=2&run=b", ""),
    ("gen=2&again=1", "nurse=4", "gen=2&again=1&nurse=4", ""),
    ("inspect=2:3&mine=11111&rebuilt=2", "ward=shop-01", "ward=shop-01", ""),
]


def test_pins_and_places_follow_their_rules_or_are_dropped(page):
    open_at(page, "/?ward=tiny&generations=0&gen=0", 0)
    results = page.evaluate(
        """async (cases) => {
          const { Link } = await import("./static/state/link.js");
          const { changed } = await import("./static/state/places.js");
          const boot = JSON.parse(document.querySelector("#boot").text);
          return cases.map(([before, change]) => {
            const changes = Object.fromEntries(new URLSearchParams(change));
            const { link, notice } = changed(Link.parse(boot, before), changes, boot);
            return [String(link), notice];
          });
        }""",
        CASES,
    )
    for (*case, wanted, words), (link, notice) in zip(CASES, results, strict=True):
        assert dict(parse_qsl(link)) == dict(parse_qsl(wanted)), case
        assert words in notice if words else not notice, case
    # The page numbers own rules as the library does.
    assert list(Settings.parse({"preset": "learner", "own": "A:;B:"}).own_by_number) == [7, 8]


def test_with_two_runs_each_view_is_of_the_run_that_it_names(page):
    name = "A rule with a rather long name"
    of_a, of_b = (
        generation_of("tiny", 2, own=f"{name}:cost=1", preset=each) for each in ("paper", "learner")
    )
    link = f"/?ward=tiny&generations=2&gen=2&own={name}:cost=1&vs.preset=learner"
    open_at(page, link, 2)
    expect(page.locator(".rule-key .rule", has_text=name)).to_have_count(1)
    page.locator("#network-b").press("Home")
    expect_parameters(page, run="b")

    # The own rule is row 5 of A and row 7 of B.
    open_at(page, f"{link}&run=b&inspect=2:7", 2)
    uses = [each.counts[1, :, -1].sum() for each in (of_a, of_b)]
    assert uses[0] != uses[1]
    expect(page.locator("#inspector .counts")).to_contain_text(f"Run B: {uses[1]} of the")
    expect(page.locator("#inspector .title")).to_contain_text(f"({uses[0]} of 140) in A")
    open_panels(page, "Slow motion")
    expect(page.locator("#slow-motion h2")).to_contain_text("in B")
    expect(page.locator(".strings .rule-string").first).to_have_text("".join(map(str, of_b.best.rules)))
    page.get_by_role("button", name=f"Pin to {name} in B").click()
    expect_parameters(page, pins=None, **{"vs.pins": "2:7"})
    page.locator("#slow-motion").get_by_role("button", name="Run A").click()
    expect_parameters(page, run=None, inspect="2:5")
    expect(page.locator("#slow-motion h2")).to_contain_text("in A")
    page.get_by_role("button", name=f"Remove {name}").click()
    expect(page.locator("#dropped")).to_contain_text(f"The pin to {name} was dropped, because run B")
