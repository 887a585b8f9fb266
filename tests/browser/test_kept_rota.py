"""A manager's month: rostered, printed, mended, and the same the next day."""

import re

from playwright.sync_api import expect

from support.page import PHONE, choose, overflows_sideways, saved
from support.rotas import APRIL
from support.server import serving
from support.sheets import as_csv

NAMES = [f"Nurse {number:02}" for number in range(1, 31)]
WANTED = {"Early": (9, 3), "Late": (8, 3), "Night": (3, 3)}  # On a weekday, and at a weekend.
SHEET = [
    ["Name", "Contract", *APRIL],
    *([name, 4, *[""] * len(APRIL)] for name in NAMES),
    *([shift, "", *(wanted[day.weekday() >= 5] for day in APRIL)] for shift, wanted in WANTED.items()),
]
SICK_DAYS = slice(6, 9)  # Tuesday 7 to Thursday 9 April.


def cells(page):
    """As they are printed."""
    page.emulate_media(media="print")
    rows = page.locator("#rota .roster tbody:not(.cover) tr").evaluate_all(
        "rows => rows.map(row => [...row.cells].slice(1).map(cell => cell.innerText))"
    )
    page.emulate_media(media="null")
    return rows


def sheets_printed(page):
    return len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True)))


def mark_absent(page, name, first, last, why):
    page.get_by_text("Mark someone absent").click()
    for label, choice in (("Who", name), ("Why", why), ("First day", first), ("Last day", last)):
        page.get_by_label(label, exact=True).select_option(label=choice)
    assert not overflows_sideways(page)
    page.get_by_role("button", name="Find cover").click()
    expect(page.locator("#mended h2")).to_contain_text(name, timeout=60_000)


def test_april_is_rostered_printed_mended_and_the_same_after_a_restart(page, tmp_path):
    with serving("--data", tmp_path) as server:
        page.goto(f"{server.url}wards")
        choose(page, "April.csv", as_csv(SHEET))
        page.get_by_role("button", name="Confirm the reading").click()
        expect(page.get_by_label("Most nights running")).to_have_value("4")
        page.get_by_label("Most nights running").fill("3")
        page.get_by_role("button", name="Save and roster").click()
        expect(page.locator("#keeping")).to_contain_text("This rota is kept", timeout=120_000)
        expect(page.locator("#rota .outcome")).to_contain_text("It keeps to the ward’s working limits.")
        made = cells(page)
        assert not any("NNNN" in "".join(row) for row in made)
        assert sheets_printed(page) == 1

        sick = next(place for place, row in enumerate(made) if "–" not in row[SICK_DAYS])
        mark_absent(page, NAMES[sick], "Tue 7 Apr", "Thu 9 Apr", "Sickness")
        expect(page.locator("#mended")).to_contain_text("The exact solver mended the rota.")
        mended = cells(page)
        assert mended[sick][SICK_DAYS] == ["Sick"] * 3
        assert [row[: SICK_DAYS.start] for row in mended] == [row[: SICK_DAYS.start] for row in made]
        changed = [at for at, row in enumerate(made) for a, b in zip(row, mended[at], strict=True) if a != b]
        expect(page.locator("#rota td.mended")).to_have_count(len(changed))
        rung = {call.split(":")[0] for call in page.locator("#mended .calls li").all_inner_texts()}
        assert rung - {NAMES[sick]} == {NAMES[at] for at in changed} - {NAMES[sick]} != set()
        assert all(re.fullmatch(r"[ELN]\+?|–|Sick", cell) for row in mended for cell in row)
        assert sheets_printed(page) == 1
        _, exported = saved(page, page.get_by_role("button", name="Save as CSV"))

    with serving("--data", tmp_path) as server:
        page.set_viewport_size(PHONE["viewport"])
        page.goto(f"{server.url}wards")
        page.locator("#mine tbody th a").click()
        expect(page.locator("#mended h2")).to_contain_text("is off sick from Tue 7 Apr to Thu 9 Apr.")
        assert cells(page) == mended
        assert saved(page, page.get_by_role("button", name="Save as CSV"))[1] == exported
        mark_absent(page, NAMES[sick - 1], "Mon 20 Apr", "Tue 21 Apr", "Leave")
        again = cells(page)
        assert (again[sick - 1][19:21], again[sick][SICK_DAYS]) == (["AL"] * 2, ["Sick"] * 3)
        page.get_by_role("button", name="Take back the latest absence").click()
        expect(page.locator("#mended h2")).to_contain_text("off sick")
        assert cells(page) == mended


def test_other_settings_give_a_fresh_run_and_leave_the_kept_rota(page):
    page.goto("/wards?edit=tiny&generations=5")
    page.get_by_role("button", name="Save and watch").click()
    page.get_by_role("link", name="See them side by side").click()
    page.get_by_role("button", name="Keep this rota").click()
    expect(page.locator("#keeping")).to_contain_text("This rota is kept")
    page.locator("summary", has_text="More settings").click()
    page.locator("[name=seed]").fill("2")
    page.keyboard.press("Tab")
    expect(page.locator("#keeping")).to_contain_text("This is a fresh run")
    page.get_by_role("link", name="Open the kept rota").click()
    expect(page.locator("#keeping")).to_contain_text("This rota is kept")
    expect(page.locator("[name=seed]")).to_have_value("1")
