"""Using the Share panel."""

import base64
import csv
import io

import zxingcpp
from PIL import Image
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


# The picture, at four pixels to a module.
_AS_PNG = """async (image) => {
  await image.decode();
  const side = 4 * decodeURIComponent(image.src).match(/viewBox="\\S+ \\S+ (\\d+)/)[1];
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  canvas.getContext("2d").drawImage(image, 0, 0, side, side);
  return canvas.toDataURL().split(",")[1];
}"""


def scanned(image):
    """What a phone's scanner reads. It must have had no error to correct."""
    code = zxingcpp.read_barcode(Image.open(io.BytesIO(base64.b64decode(image.evaluate(_AS_PNG)))))
    assert code.extra["UEC"] == 1
    return code.text


def expect_code(root, link):
    expect(root.locator("img")).to_have_attribute("data-link", link)
    expect(root.locator("img")).to_be_visible()
    assert scanned(root.locator("img")) == link


def exported_rows(page, what):
    content = export(page, f"{what}.csv")[1]
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
