"""Milliseconds to draw one frame of the Watch page, in a real Chromium, against the 16.7 ms of a screen."""

import argparse
from statistics import median, quantiles

from playwright.sync_api import sync_playwright

FRAME_MS = 1000 / 60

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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("address", help="of a running server, such as http://127.0.0.1:8000/")
    parser.add_argument("wards", nargs="+", help="ids on that server")
    parser.add_argument("--chromium", help="the executable; left out, Playwright's own")
    arguments = parser.parse_args()
    print(
        "| Ward | Frames | Median, ms | 95% within, ms | Median's share of a frame |\n|---|---|---|---|---|"
    )
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=arguments.chromium) as browser,
    ):
        for ward in arguments.wards:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.add_init_script(TIMER)
            page.goto(f"{arguments.address}?ward={ward}&generations=100&gen=0")
            page.locator("#optimum", has_text="optimum").filter(has_not_text="being").wait_for(
                timeout=120_000
            )
            page.locator("#play").click()
            page.evaluate("frameTimes.length = 0")
            page.locator("#generation", has_text="100").wait_for(timeout=120_000)
            times = page.evaluate("frameTimes")
            middle, slow = median(times), quantiles(times, n=20)[-1]
            print(f"| {ward} | {len(times)} | {middle:.1f} | {slow:.1f} | {middle / FRAME_MS:.0%} |")


if __name__ == "__main__":
    main()
