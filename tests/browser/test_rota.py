"""From a ward's own sheet to its whole rota."""

import re

from playwright.sync_api import expect

from support.folder import MARKUP
from support.page import (
    PHONE,
    choose,
    expect_parameters,
    open_at,
    open_settings,
    overflows_sideways,
    saved,
    table_rows,
)
from support.rotas import APRIL, FORTNIGHT, NAMES, grid, worked
from support.sheets import as_csv, as_xlsx

CODES = {"D": "Q", "N": "N9", "-": "RD"}


def month(days):
    return as_xlsx([[MARKUP], *grid(days, codes=CODES), ["Lanyard", *"Q" * len(days)]])


def test_from_a_month_sheet_to_an_exported_rota_and_on_to_the_next_month(page):
    page.goto("/wards")
    choose(page, "April.xlsx", month(APRIL))
    expect(page.locator("#reading .lead")).to_have_text(
        "6 nurses were found. 5 questions have a proposed answer to check."
    )
    expect(page.get_by_role("gridcell", name=MARKUP)).to_be_visible()
    page.get_by_role("gridcell", name="Lanyard").click()
    page.get_by_label("Row 8 is").select_option("Not used")
    expect(page.locator("#reading .lead")).to_contain_text("5 nurses")
    page.get_by_role("gridcell", name="RD").first.click()
    page.keyboard.press("ArrowRight")
    page.get_by_label("“Q” means").select_option("A shift of its own")
    page.get_by_label("What does 'Q' mean?").select_option(label="Night (N)")
    expect(page.locator(".own-sheet td.night")).to_have_count(90)
    page.get_by_role("button", name="Confirm the reading").click()
    page.get_by_role("button", name="Save and roster").click()

    expect(page.locator("#rota .outcome")).to_contain_text("No one moved.")
    expect(page.locator("#keeping")).to_contain_text("This rota is kept")
    theirs = worked(APRIL)[NAMES[0]].replace("D", "N")
    assert "".join(table_rows(page.locator("#rota .roster"))[2][1:]) == theirs.replace("-", "–")
    name, content = saved(page, page.get_by_role("button", name="Save as CSV"))
    assert name.endswith("-rota.csv")
    assert f"{NAMES[0]},1,{','.join(theirs).replace('-', '')},18,18".encode() in content
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 1

    page.goto("/wards")
    choose(page, "March.xlsx", month(FORTNIGHT))
    expect(page.locator("#reading .lead")).to_contain_text("5 nurses were found. Nothing is left to ask")
    expect(page.locator(".remembered")).to_contain_text("April.xlsx")
    page.get_by_role("button", name="Forget them").click()
    expect(page.locator("#reading .lead")).to_contain_text("6 nurses were found. 5 questions")


def test_a_sheet_that_is_not_understood_is_shown_and_pointed_at_on_a_phone(new_page):
    page = new_page(**PHONE)
    page.goto("/wards")
    choose(page, "a.csv", as_csv(grid(FORTNIGHT, lambda day: "xq" + "abcdefghijklmn"[day.day - 2])))
    expect(page.locator("#reading")).to_contain_text("found by its codes alone")
    page.get_by_role("gridcell", name="xqa").click()
    page.get_by_label("Row 1 is").select_option("Headings")
    page.get_by_label("Which day is 'xqa'").fill("2026-03-02")
    assert not overflows_sideways(page)
    page.get_by_role("button", name="Confirm the reading").click()
    expect(page.locator("#editor")).to_contain_text("from Mon 2 Mar to Sun 15 Mar")


def test_the_strip_of_weeks(page):
    open_at(page, "/?ward=quarter&generations=3", 3).get_by_role("link", name="18 Jan").click()
    expect(page.locator("#ward-note")).to_contain_text("week 3 of 13")
    page.get_by_label("Carry the network on").check()
    expect_parameters(page, week="3", carry="previous")
    page.get_by_role("link", name="The whole rota").click()
    expect(page.locator("#rota .about")).to_contain_text(
        "carried from week to week. Each week was solved given"
    )
    page.get_by_role("link", name="29 Mar").click()
    expect(page.locator("#ward-note")).to_contain_text("week 13 of 13")
    page.get_by_label("Ward (instance)").select_option("tiny")
    expect(page.locator("#ward-note")).not_to_contain_text("Quarter")
    expect(page.locator("#period")).to_be_hidden()


def test_an_edit_is_shown_before_against_after(page):
    open_settings(open_at(page, "/?ward=tiny&generations=5&gen=0", 0)).get_by_role(
        "link", name="Edit the ward"
    ).click()
    page.get_by_role("button", name="Remove Nurse 1").click()
    page.get_by_role("button", name="Save and watch").click()
    expect(page.locator("#compared")).to_contain_text(re.compile(r"is 11 before the edit .* Nurse 1 left\."))
    page.get_by_role("link", name="See them side by side").click()
    expect(page.locator("#rota .cover del").first).to_be_visible()
