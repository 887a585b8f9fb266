"""Using the Share panel."""

import csv
import io
from urllib.parse import quote

import segno
from playwright.sync_api import expect

from support.page import saved


def open_share(page):
    if not page.locator("#share").is_visible():
        page.get_by_role("button", name="Share", exact=True).click()
    return page.locator("#share")


def offered(page):
    expect(open_share(page).locator("#export-save")).to_be_enabled()
    return page.locator("#share option").evaluate_all("(all) => all.map((option) => option.value)")


def export(page, file):
    """Saves something, as in "network.png", and gives the file's name and bytes."""
    (what, kind), share = file.split("."), open_share(page)
    share.get_by_label("Save a file").select_option(what)
    share.locator(f"[name=format][value={kind}]").check()
    return saved(page, share.get_by_role("button", name="Save", exact=True))


def expect_code(root, link):
    wanted = io.BytesIO()
    segno.make_qr(link, error="l").save(wanted, kind="svg", light="#fff", border=3, omitsize=True)
    picture = quote(wanted.getvalue(), safe="!*'()")
    expect(root.locator("img")).to_have_attribute("src", f"data:image/svg+xml,{picture}")
    expect(root.locator("img")).to_be_visible()


def exported_rows(page, what):
    content = export(page, f"{what}.csv")[1]
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
