import re

import pytest
from playwright.sync_api import expect

from support.folder import MARKUP
from support.page import (
    PHONE,
    choose,
    expect_generation,
    open_at,
    open_settings,
    overflows_sideways,
    parameters,
    table_rows,
)
from support.rotas import FORTNIGHT, NAMES, grid, turned
from support.sharing import export
from support.sheets import as_csv, as_xlsx, clean_rows
from support.wards import nsplib_case, nsplib_problem


def save_and_watch(page):
    page.get_by_role("button", name="Save and watch").click()
    expect(page.locator("#solution li").first).to_be_attached()
    # Home stops the run only if it moves the slider.
    expect(page.locator("#generation")).not_to_have_text("0")
    page.get_by_role("slider", name="Generation").press("Home")
    expect_generation(page, 0)


def test_from_a_workbook_to_a_run_and_on_to_deleting_it(page):
    page.goto("/wards")
    assert table_rows(page.locator("#bundled table").first)[3][:2] == ["01", "26"]
    rows = clean_rows(names=(MARKUP, "José", "Al"))
    rows[1][3] = "Q"
    choose(page, "Ward 7.xlsx", as_xlsx(rows))
    expect(page.locator("#reading .faults")).to_contain_text("row 2, column D (prefers): 'Q' is not a")
    rows[1][3] = ""
    page.go_back()
    choose(page, "Ward 7.xlsx", as_xlsx(rows))
    expect(page.locator("#editor")).to_contain_text("3 nurses in 2 grades")
    page.get_by_label("Name", exact=True).fill(MARKUP)
    save_and_watch(page)
    expect(page.locator("#roster")).to_contain_text(MARKUP)

    page.get_by_role("link", name="Your ward").click()
    expect(page.locator("#mine tbody th")).to_have_text(MARKUP)
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Delete").click()
    expect(page.locator("#mine")).to_have_count(0)


def test_a_dropped_file_is_shown_on_a_phone(new_page):
    page = new_page(**PHONE)
    page.goto("/wards")
    assert not overflows_sideways(page)
    transfer = page.evaluate_handle(
        "(text) => { const t = new DataTransfer(); t.items.add(new File([text], 'a.csv')); return t; }",
        as_csv(clean_rows()).decode(),
    )
    page.locator("#drop").dispatch_event("drop", {"dataTransfer": transfer})
    expect(page.get_by_label("José, Tue")).to_have_value("AL")
    assert not overflows_sideways(page)


def test_an_nsplib_pair_may_come_one_after_the_other(page):
    page.goto("/wards")
    choose(page, "1.nsp", nsplib_problem().encode())
    expect(page.locator("#drop")).to_contain_text("Now add its .gen case")
    choose(page, "7.gen", nsplib_case((5, 5), runs=((2, 7),) * 4).encode())
    save_and_watch(page)
    expect(page.locator("#ward-note")).to_contain_text("1, case 7")


def test_what_if_two_nurses_are_off_sick(page):
    open_settings(open_at(page, "/?ward=tiny&gen=0", 0)).get_by_role("link", name="Edit the ward").click()
    for nurse in ("Nurse 1", "Nurse 2"):
        page.get_by_role("button", name=f"Off sick: {nurse}").click()
    save_and_watch(page)
    assert table_rows(page.locator("#roster"))[-5][2:9] == ["–"] * 7
    expect(page.locator("#shortages")).to_contain_text(
        re.compile(r"is \d short.*proven that no roster covers")
    )


@pytest.mark.parametrize(("edit", "pins"), [("Off sick: Nurse 1", "5:3"), ("Remove Nurse 1", None)])
def test_an_edited_ward_gets_the_same_run(page, edit, pins):
    open_settings(open_at(page, "/?ward=tiny&seed=7&pins=5:3&gen=0", 0)).get_by_role(
        "link", name="Edit the ward"
    ).click()
    page.get_by_role("button", name=edit).click()
    save_and_watch(page)
    assert (parameters(page)["seed"], parameters(page).get("pins")) == ("7", pins)


def test_back_and_forward_leave_a_files_preview_and_return_to_it(page):
    page.goto("/wards")
    choose(page, "a.csv", as_csv(clean_rows()))
    page.get_by_label("José, Mon").fill("sick")
    page.go_back()
    expect(page.locator("#bundled")).to_be_visible()
    page.go_forward()
    expect(page.get_by_label("José, Mon")).to_be_visible()
    expect(page.get_by_label("José, Mon")).to_have_value("sick")


def test_a_failed_save_keeps_what_was_typed(new_page):
    page = new_page(is_shared=False)
    page.goto("/wards?edit=01")
    page.get_by_role("button", name="Remove Nurse 03").click()
    page.get_by_role("button", name="Add a nurse").click()
    page.get_by_label("Nurse 27, contract").fill("lots")
    page.get_by_label("Night, any grade, Mon").fill("4")
    page.get_by_role("button", name="Save and watch").click()
    page.locator("#trouble").get_by_role("link", name="Nurse 27, contract").click()
    expect(page.locator("[aria-invalid=true]")).to_be_focused()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type("3D")

    page.context.set_offline(True)
    page.get_by_role("button", name="Save and watch").click()
    expect(page.locator("#trouble")).to_contain_text("not answering")
    page.context.set_offline(False)
    page.reload()
    save_and_watch(page)
    rows = table_rows(page.locator("#roster"))
    assert (rows[-1][0], rows[-1][2:9].count("D")) == ("26 Nurse 27", 3)
    assert next(row for row in rows if row[0] == "Night any grade")[2].endswith("/4")


def test_the_optimal_roster_is_saved_and_prints_on_one_page(page):
    open_at(page, "/?ward=08&generations=1&gen=0&roster=optimal", 0)
    name, content = export(page, "optimum.csv")
    assert name == "rotanet-08-proven-optimal-roster.csv"
    assert b"Proven optimal roster" in content
    assert b"Cost 42 " in content
    for paper in ("A4", "Letter"):
        margin = dict.fromkeys(("top", "bottom", "left", "right"), "1cm")
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper, margin=margin))) == 1
    assert export(page, "ward.xlsx")[0] == "rotanet-08.xlsx"


def cell(page, address):
    return page.locator(".cells tbody tr").nth(int(address[1:]) - 1).locator("td").nth(ord(address[0]) - 65)


def in_no_language(names):
    """No code repeats enough to give the grid away, and nothing names a day."""
    days = ["zub", "qel", "vor", "nim"]
    rows = (
        [name, *("KP"[place % 2] if day == place else "" for day in range(4))]
        for place, name in enumerate(names)
    )
    return [["Blorp"], ["Wug", *days], *rows]


def test_each_cell_is_accounted_for_and_a_reload_keeps_the_answers(page):
    page.goto("/wards")
    rows = [*grid(FORTNIGHT, codes={"D": "D", "N": "N", "-": "RD"}), [], ["Ask the office before any swap."]]
    choose(page, "a.csv", as_csv(rows))
    for kind, words in {"name": "5 names", "day": "14 days", "off": "28 days off"}.items():
        expect(page.locator(f".marks .as-{kind}")).to_have_text(words)
        expect(page.locator(f"td.as-{kind}")).to_have_count(int(words.split()[0]))
    page.get_by_role("button", name="1 left out").click()
    expect(page.locator(".chosen p")).to_have_text(re.compile(r"A8 was left out\. \w+"))
    cell(page, "A6").click()
    page.get_by_label("Row 6 is").select_option("Not used")
    expect(page.locator("td.as-name")).to_have_count(4)
    page.reload()
    expect(page.locator("td.as-name")).to_have_count(4)
    page.get_by_role("button", name="Confirm the reading").click()
    expect(page.locator("#editor")).to_be_visible()
    page.reload()
    expect(page.locator("#editor .understood")).to_contain_text("4 nurses")


def test_three_taps_rescue_a_sheet_and_next_months_too(new_page):
    page = new_page(**PHONE)
    page.goto("/wards")
    choose(page, "may.csv", as_csv(in_no_language(NAMES[:3])))
    expect(page.get_by_text("Choose the first nurse’s name")).to_be_in_viewport()
    for address in ("A3", "B2", "B3"):
        cell(page, address).tap()
    expect(page.locator("td.as-name")).to_have_text(NAMES[:3])
    assert not overflows_sideways(page)
    page.get_by_role("button", name="Confirm the reading").click()
    expect(page.locator("#editor")).to_be_visible()

    page.get_by_role("link", name="Discard").click()
    choose(page, "june.xlsx", as_xlsx(in_no_language(NAMES[:4])))
    expect(page.locator("td.as-name")).to_have_text(NAMES[:4])
    expect(page.get_by_label("The days are at")).to_have_value("B2")


def test_ranges_are_pointed_at_by_dragging_by_shift_and_by_keyboard(page):
    page.goto("/wards")
    choose(page, "a.csv", as_csv(turned(grid(FORTNIGHT))))
    page.get_by_role("button", name="Point at the names").click()
    cell(page, "B1").drag_to(cell(page, "D1"))
    cell(page, "A2").click()
    cell(page, "A8").click(modifiers=["Shift"])
    for key in ("PageUp", "ArrowDown", "ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "Enter"):
        page.keyboard.press(key)
    for name, area in {"names": "B1:D1", "days": "A2:A8", "shifts": "B2:D2"}.items():
        expect(page.get_by_label(f"The {name} are at")).to_have_value(area)
    expect(page.locator("td.as-name")).to_have_text(NAMES[:3])
    expect(page.locator("td.as-day")).to_have_count(7)

    page.get_by_label("The days are at").click()
    cell(page, "B1").click()
    expect(page.locator("#reading .faults")).to_contain_text("make no grid")
    page.get_by_role("button", name="Undo pointing").click()
    expect(page.locator("td.as-name")).to_have_text(NAMES)


def test_a_rejected_answer_stops_confirm_and_the_shifts_carry_to_a_sheet_of_leave(page):
    page.goto("/wards")
    rows = grid(FORTNIGHT, codes={"D": "E", "N": "N", "-": ""})
    choose(
        page,
        "a.csv",
        as_csv([[row[0], 37.5 if place else "Hours", *row[1:]] for place, row in enumerate(rows)]),
    )
    page.locator("#ask-shift_hours-").fill("99")
    page.get_by_role("button", name="Confirm the reading").click()
    expect(page.locator(".rejected")).to_be_focused()
    expect(page.locator("#ask-shift_hours-")).to_have_value("99")
    expect(page.locator("#editor")).to_be_hidden()
    page.get_by_role("button", name="Take it back").click()
    page.get_by_role("button", name="Confirm the reading").click()
    expect(page.locator("#editor .understood")).to_contain_text("Shifts: Early, Night.")

    page.get_by_role("link", name="Discard").click()
    leave = ([name, 3, *[""] * place, "AL"] for place, name in enumerate(NAMES))
    choose(page, "b.csv", as_csv([["Name", "Contract", *FORTNIGHT], *leave]))
    page.get_by_role("button", name="Confirm the reading").click()
    expect(page.locator("#editor .understood")).to_contain_text("Shifts: Early, Night.")
