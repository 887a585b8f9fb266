"""Play, scrub, link and export, in the engines of Firefox and Safari."""

import base64
import csv
import io

from PIL import Image
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

from support.wards import generation_of

# WebKit's driver has no download folder, so a file is read where the page hands it to the browser.
CATCH_DOWNLOADS = """
  window.saved = {};
  const [blobs, create] = [new Map(), URL.createObjectURL];
  URL.createObjectURL = (blob) => { const url = create(blob); blobs.set(url, blob); return url; };
  HTMLAnchorElement.prototype.click = function () {
    const reader = new FileReader();
    reader.onload = () => { window.saved[this.download.split("-").pop()] = reader.result.split(",").pop(); };
    reader.readAsDataURL(blobs.get(this.href));
  };
"""


def part(driver, selector):
    return driver.find_element(By.CSS_SELECTOR, selector)


def until(driver, condition):
    return WebDriverWait(driver, 60, poll_frequency=0.1).until(lambda _: condition())


def generation(driver):
    text = part(driver, "#generation").text
    return int(text) if text.isdigit() else -1


def exported(driver, file):
    what, kind = file.split(".")
    Select(part(driver, "#export-what")).select_by_value(what)
    part(driver, f"#export-formats label:has([value={kind}])").click()
    until(driver, part(driver, "#export-save").is_enabled)
    part(driver, "#export-save").click()
    return base64.b64decode(until(driver, lambda: driver.execute_script(f"return saved['{file}']")))


def test_a_run_plays_scrubs_and_opens_from_its_link(driver, server):
    driver.get(f"{server.url}?seed=7&generations=60")
    until(driver, lambda: generation(driver) >= 3)
    assert not part(driver, "#old-browser").is_displayed()
    assert not part(driver, "#share").is_displayed()
    part(driver, "#play").click()
    part(driver, "#scrubber input").send_keys(Keys.END)
    until(driver, lambda: generation(driver) == 60)
    part(driver, "#scrubber input").send_keys(Keys.ARROW_LEFT)
    until(driver, lambda: "gen=59" in driver.current_url)
    link = driver.current_url
    driver.get("about:blank")
    driver.get(link)
    until(driver, lambda: generation(driver) == 59)
    assert part(driver, "#best-cost").text == str(generation_of("01", 59, seed=7).best.fitness)


def test_a_run_is_exported(driver, server):
    driver.get(f"{server.url}?generations=4&gen=4")
    until(driver, lambda: generation(driver) == 4)
    driver.execute_script(CATCH_DOWNLOADS)
    part(driver, "#open-share").click()
    rows = list(csv.DictReader(exported(driver, "costs.csv").decode("utf-8-sig").splitlines()))
    assert int(rows[4]["best_fitness"]) == generation_of("01", 4).best.fitness
    picture = Image.open(io.BytesIO(exported(driver, "network.png")))
    assert picture.convert("L").crop((400, 200, 2400, 600)).getextrema()[0] < 100
    assert Image.open(io.BytesIO(exported(driver, "animation.gif"))).n_frames == 5


def test_a_lesson_step_is_answered(driver, server):
    driver.get(f"{server.url}lesson?step=4")
    until(driver, lambda: part(driver, ".fraction").text)
    part(driver, "#guess label:last-child").click()
    part(driver, "#guess button").click()
    assert until(driver, lambda: part(driver, ".marking").text) == "You were right: “Fade”."
