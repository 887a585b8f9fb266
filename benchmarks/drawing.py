"""Milliseconds to draw one frame of the Watch page, in a real Chromium, against the 16.7 ms of a screen."""

import argparse
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from statistics import median, quantiles

import numpy as np
from playwright.sync_api import Browser, sync_playwright
from serving import add_chromium_flag, call, own_server

from rotanet import Ward, load_ward
from rotanet.bundled import GENERATED_IDS
from rotanet.formats.ward_document import format_document, ward_document

FRAME_MS = 1000 / 60
NURSES = 300

# Times all that the page does in an animation frame, then makes the browser lay out and paint it.
TIMER = """
window.frameTimes = [];
const request = requestAnimationFrame;
window.requestAnimationFrame = (draw) => request((now) => {
  const started = performance.now();
  draw(now);
  document.body.getBoundingClientRect();
  for (const canvas of document.querySelectorAll("canvas")) canvas.getContext("2d").getImageData(0, 0, 1, 1);
  frameTimes.push(performance.now() - started);
});
"""


def large_ward() -> Ward:
    """The staff of the first bundled wards as one, with their demand in proportion."""
    wards: list[Ward] = []
    while len(staff := [nurse for ward in wards for nurse in ward.nurses]) < NURSES:
        wards.append(load_ward(GENERATED_IDS[len(wards)]))
    demand = {
        shift: (np.sum([ward.demand[shift] for ward in wards], 0) * NURSES // len(staff)).tolist()
        for shift in wards[0].shifts
    }
    by_grade = sorted(staff[:NURSES], key=lambda nurse: nurse.grade)
    nurses = tuple(replace(nurse, name=f"Nurse {number:02}") for number, nurse in enumerate(by_grade, 1))
    return replace(wards[0], name="Large ward", note="", demand=demand, nurses=nurses)


@contextmanager
def own_wards() -> Iterator[tuple[str, list[str]]]:
    """A server's address, and the ids of a usual ward and a large one."""
    content = b64encode(format_document(ward_document(large_ward())).encode()).decode()
    with own_server() as (_, port):
        saved = call(port, "api/wards", {"files": [{"name": "large.json", "content": content}]})
        yield f"http://127.0.0.1:{port}/", ["08", saved["id"]]


def measure(browser: Browser, address: str, ward: str) -> tuple[int, list[float]]:
    """The ward's nurses, and the time of each frame of playback to generation 100."""
    with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        page.add_init_script(TIMER)
        page.goto(f"{address}?ward={ward}&generations=100&gen=0")
        page.locator("#optimum:not(:empty)").filter(has_not_text="being").wait_for(timeout=300_000)
        page.locator("#play").click()
        page.evaluate("frameTimes.length = 0")
        page.locator("#generation", has_text="100").wait_for(timeout=120_000)
        times = page.evaluate("frameTimes")
        return page.locator("#solution li").count(), times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("address", nargs="?", help="of a running server; left out, one is started")
    parser.add_argument("wards", nargs="*", help="ids on that server")
    add_chromium_flag(parser)
    parser.add_argument("--plays", type=int, default=5, help="of each ward; their frames are pooled")
    arguments = parser.parse_args()
    if arguments.address and not arguments.wards:
        parser.error("name the wards to draw on that server")
    if arguments.plays < 1:
        parser.error("--plays must be at least 1")
    print("| Nurses | Frames | Median, ms | 95% within, ms | Median's share of a frame |")
    print("|---" * 5 + "|")
    with (
        nullcontext((arguments.address, arguments.wards)) if arguments.address else own_wards() as served,
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=arguments.chromium) as browser,
    ):
        address, wards = served
        for ward in wards:
            plays = [measure(browser, address, ward) for _ in range(arguments.plays)]
            nurses, times = plays[0][0], [each for _, frames in plays for each in frames]
            middle, slow = median(times), quantiles(times, n=20)[-1]
            print(f"| {nurses} | {len(times)} | {middle:.1f} | {slow:.1f} | {middle / FRAME_MS:.0%} |")


if __name__ == "__main__":
    main()
