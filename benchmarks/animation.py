"""Makes the README's animation, from screenshots of the first screen in a real Chromium."""

import argparse
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, expect, sync_playwright
from serving import add_chromium_flag, own_server

# Most of the change comes early, so later generations are taken more sparsely.
GENERATIONS = [*range(40), *range(40, 60, 2), *range(60, 101, 5)]
FIRST_MS, EACH_MS, LAST_MS = 1500, 180, 3000
MARGIN = 20
DRAWN = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


def screenshots(page: Page) -> Iterator[Image.Image]:
    """One for each of GENERATIONS. The page is paused for each, so the result does not depend on timing."""
    expect(page.locator("#optimum")).to_contain_text("best possible", timeout=300_000)
    box = page.locator(".screen").bounding_box()
    assert box is not None
    box["x"] -= MARGIN
    box["width"] += 2 * MARGIN
    for generation in range(GENERATIONS[-1] + 1):
        expect(page.locator("#generation")).to_have_text(str(generation), timeout=60_000)
        if generation in GENERATIONS:
            page.evaluate(DRAWN)
            yield Image.open(BytesIO(page.screenshot(clip=box))).convert("RGB")
        page.keyboard.press("ArrowRight")


def save(frames: list[Image.Image], path: Path) -> None:
    """All frames share one palette, so colours do not flicker and each frame stores only what changed."""
    width, height = frames[0].size
    both_ends = Image.new("RGB", (width, 2 * height))
    both_ends.paste(frames[0])
    both_ends.paste(frames[-1], (0, height))
    palette = both_ends.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    durations = [FIRST_MS, *[EACH_MS] * (len(rest) - 1), LAST_MS]
    first.save(path, save_all=True, append_images=rest, duration=durations, loop=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=Path(__file__).parents[1] / "docs/watch.gif")
    add_chromium_flag(parser)
    arguments = parser.parse_args()
    with (
        own_server() as (_, port),
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=arguments.chromium) as browser,
    ):
        page = browser.new_page(viewport={"width": 1240, "height": 740})
        page.goto(f"http://127.0.0.1:{port}/?generations={GENERATIONS[-1]}&gen=0")
        save(list(screenshots(page)), arguments.out)
    print(f"Wrote {arguments.out}: {arguments.out.stat().st_size // 1000} kB.")


if __name__ == "__main__":
    main()
