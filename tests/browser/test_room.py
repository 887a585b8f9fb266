"""A class in a room: the lecturer's browser, and a phone for each student."""

from playwright.sync_api import expect

from support.accessibility import grave_findings
from support.page import PHONE, expect_generation, overflows_sideways, picture, saved
from support.server import serving
from support.sharing import scanned

PATHS = ("44444", "34343", "12341", "33333")


def enter(phone, number, path=""):
    """With no path, it keeps the one that was sampled. Gives its cost."""
    expect(phone.locator("#headline")).to_contain_text(f"Round {number}:")
    phone.locator("#my-path").focus()
    phone.keyboard.press("Home")
    phone.keyboard.type(path)
    phone.locator("#enter").click()
    expect(phone.locator("#enter")).to_have_text("Entered ✓")
    expect(phone.locator("body.awaiting-path")).to_have_count(0)
    return int(phone.locator("#my-cost").inner_text().replace(",", ""))


def select(lecturer, entered):
    expect(lecturer.locator("#count strong")).to_have_text(entered)
    lecturer.get_by_role("button", name="Select the best").click()


def test_five_browsers_play_three_rounds_across_a_restart(new_page, tmp_path):
    lecturer = new_page(reduced_motion="reduce")
    *early, late = phones = [new_page(**PHONE) for _ in range(4)]
    with serving("--data", tmp_path) as first:
        lecturer.goto(f"{first.url}?gen=0")
        lecturer.get_by_role("button", name="Share").click()
        lecturer.get_by_role("link", name="open a room").click()
        expect(lecturer.locator("#problem")).to_have_value("tiny")
        lecturer.get_by_role("button", name="Open a room").click()
        expect(lecturer.locator("#invitation img")).to_be_visible()
        link, even = scanned(lecturer.locator("#invitation img")), picture(lecturer)
        for phone in early:
            phone.goto(link)
        costs = [enter(phone, 1, path) for phone, path in zip(early, PATHS, strict=False)]
        expect(early[0].locator("#go-on")).to_be_hidden()
        select(lecturer, "3 of 3")
        expect(lecturer.locator("#class-cost")).to_have_text(str(min(costs)))
        assert picture(lecturer) != even
        costs.append(enter(early[0], 2))
        first.process.kill()
        expect(lecturer.locator("#trouble")).to_contain_text("Nothing is lost")

    with serving("--data", tmp_path, "--port", first.port):
        early[0].reload()
        expect(early[0].locator("#enter")).to_have_text("Entered ✓")
        late.goto(link)
        costs += [enter(phone, 2) for phone in phones[1:]]
        select(lecturer, "4 of 4")

        lecturer.get_by_role("button", name="Ask a question").click()
        lecturer.get_by_role("button", name="What if cost is ignored?").click()
        for phone, choice in zip(phones, (0, 1, 1, 1), strict=True):
            phone.locator("button.choice").nth(choice).click()
        expect(lecturer.locator("#count strong")).to_have_text("4 of 4")
        expect(lecturer.locator(".votes")).to_have_text(["", ""])
        lecturer.get_by_role("button", name="Show the tally").click()
        expect(lecturer.locator(".votes")).to_have_text(["1 · 25%", "3 · 75%"])
        lecturer.get_by_role("button", name="Back to the paths").click()

        costs += [enter(phone, 3, path) for phone, path in zip(phones, PATHS, strict=True)]
        assert not overflows_sideways(late)
        assert grave_findings(late) == grave_findings(lecturer) == []
        select(lecturer, "4 of 4")
        expect(lecturer.locator("#race-title")).to_have_text("Best cost after 11 evaluations each")
        lecturer.get_by_role("button", name="Close the room").click()
        lecturer.get_by_role("button", name="Close it now").click()
        expect(late.locator("#headline")).to_contain_text("After 3 rounds")
        theirs = lecturer.locator("#eda-cost").inner_text()
        name, content = saved(lecturer, lecturer.get_by_role("button", name="Save the replay"))

    (tmp_path / name).write_bytes(content)
    lecturer.goto((tmp_path / name).as_uri() + "?gen=2")
    expect_generation(lecturer, 2)
    expect(lecturer.locator(".run-name")).to_have_text(["The class", "The EDA"])
    expect(lecturer.locator("#best-cost, #best-cost-b")).to_have_text([str(min(costs)), theirs])
