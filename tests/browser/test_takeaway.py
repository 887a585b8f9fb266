"""Exports, the embed mode and the presenter mode."""

import io
import json
import re
import shlex
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageSequence
from playwright.sync_api import expect

from rotanet import Run, Settings, load_ward
from rotanet_app.server.launch import network_addresses
from support.folder import MARKUP
from support.page import expect_generation, expect_parameters, is_wholly_in_sight, open_at, picture
from support.server import ROTANET
from support.sharing import expect_code, export, exported_rows, open_share
from support.wards import generation_of

RUN = "/?seed=7&generations=120&k=3&gen=20"


def svg_words(content):
    return " ".join(ElementTree.fromstring(content).itertext())


def test_figures_are_captioned_with_the_ward_seed_and_settings(page):
    open_at(page, RUN, 20)
    name, svg = export(page, "network.svg")
    assert name == "rotanet-01-eda-seed7-k3-gen20-network.svg"
    for words in ("Ward 01", "Generation 20", "seed 7", "k 3", "population 140", "Generated"):
        assert words in svg_words(svg)
    stages = svg_words(export(page, "stages.svg")[1])
    for number in (0, 50, 100):
        cost = generation_of("01", number, seed=7, k=3).best.fitness
        assert f"Generation {number} Paper EDA, seed 7, k 3 Best cost {cost}," in stages
    one, three = (Image.open(io.BytesIO(export(page, f"{each}.png")[1])) for each in ("network", "stages"))
    assert one.width == three.width == 2400
    assert three.height > 3 * 500, "A network is 250 px tall, and drawn at twice that."
    assert np.asarray(one.convert("L"))[200:600, 400:].min() == 0


def test_a_name_stays_text_in_a_figure(page):
    assert MARKUP in svg_words(
        export(open_at(page, "/?ward=markup&generations=2&gen=0", 0), "network.svg")[1]
    )


def test_the_animation_ends_on_the_last_generations_picture(page):
    open_at(page, "/?generations=6&gen=6", 6)
    gif, png = (Image.open(io.BytesIO(export(page, file)[1])) for file in ("animation.gif", "network.png"))
    assert gif.n_frames == 7
    size = (gif.width, round(png.height * gif.width / png.width))
    still = np.asarray(png.convert("L").resize(size, Image.Resampling.BOX), float)
    network = slice(size[1] * 3 // 4)  # The curve comes between the network and its caption.
    frames = [np.asarray(frame.convert("L"), float) for frame in ImageSequence.Iterator(gif)]
    first, last = (np.abs(frames[place][network] - still[network]).mean() for place in (0, 6))
    assert last < first / 3
    first, last = ((frames[place][size[1] :] < 80).sum() for place in (0, 6))
    assert last > first + 200, "The cost curve grows."


def test_the_data_and_the_command_repeat_the_run(page):
    history = Run(load_ward("01"), Settings(seed=7, k=3)).advance(121)
    open_at(page, RUN, 20)
    costs, edges = (exported_rows(page, each) for each in ("costs", "edges"))
    assert [int(row["best_fitness"]) for row in costs] == history.fitness.tolist()
    counts = np.zeros_like(history.counts)
    for row in edges:
        place = (int(row[name] or 1) - 1 for name in ("nurse", "rule_before", "rule"))
        counts[int(row["generation"]), *place] = row["count"]
    assert (counts == history.counts).all()

    document = json.loads(export(page, "run.json")[1])
    assert document["command"] == page.get_by_label("The command that repeats").last.input_value()
    printed = subprocess.check_output([*ROTANET, *shlex.split(document["command"])[1:], "--json"])
    assert [row["week"] for row in json.loads(printed)["roster"]] == document["generations"][-1]["best"][
        "weeks"
    ]


def test_a_comparisons_data_holds_both_runs(page):
    open_at(page, "/?generations=5&vs.method=cp&gen=5", 5)
    costs, edges = (exported_rows(page, each) for each in ("costs", "edges"))
    wanted = [generation_of("01", n, method=each).best.fitness for each in ("eda", "cp") for n in range(6)]
    assert [int(row["best_fitness"]) for row in costs] == wanted
    assert [row["run"] for row in costs] == [*"AAAAAABBBBBB"]
    assert {row["probability"] for row in edges if row["run"] == "B"} == {"0.25"}
    versus = json.loads(export(page, "run.json")[1])["versus"]
    assert [each["fitness"] for each in versus["generations"]] == wanted[6:]


@pytest.mark.parametrize("versus", ["", "&vs.method=drift"])
def test_the_replay_file_scrubs_with_no_server(page, new_page, tmp_path, versus):
    open_at(page, RUN + versus, 20)
    name, content = export(page, "replay.html")
    (tmp_path / name).write_bytes(content)
    alone, requests = new_page(offline=True), []
    alone.on("request", lambda request: requests.append(request.url.partition(":")[0]))
    open_at(alone, (tmp_path / name).as_uri(), 20)
    for each in (page, alone):
        each.get_by_role("slider", name="Generation").fill("90")
        expect_generation(each, 90)
    assert alone.locator("#story").inner_text() == page.locator("#story").inner_text()
    assert alone.locator(".figures").all_inner_texts() == page.locator(".figures").all_inner_texts()
    assert picture(alone) == picture(page)
    assert set(requests) <= {"file", "data"}


def test_the_embed_code_shows_the_run_in_a_course_page(page, new_page, tmp_path):
    open_share(open_at(page, RUN, 20))
    course = tmp_path / "course.html"
    course.write_text(f"<h1>Week 3</h1>{page.locator('#embed-code').input_value()}")
    host = new_page()
    host.goto(course.as_uri())
    frame = host.frame_locator("iframe")
    frame.get_by_role("button", name="Step ahead").click()
    expect(frame.locator("#generation")).to_have_text("21")
    expect(frame.locator("#run-form")).to_be_hidden()
    assert frame.locator("html").evaluate("(html) => html.scrollHeight <= innerHeight")
    expect(frame.locator("#cost-chart")).to_be_in_viewport(ratio=1)
    assert "mode" not in frame.get_by_role("link", name="Open in Rotanet").get_attribute("href")


def test_the_presenter_has_large_type_a_qr_code_and_a_warning(page, server):
    open_at(page, "/?seed=7&gen=20", 20)
    usual = page.locator("#story").bounding_box()["height"]
    open_share(page).get_by_role("button", name="Present").click()
    page.keyboard.press("q")
    expect_code(page.locator("#qr"), f"{server.url}?seed=7&gen=20&v=1")
    expect(page.locator("#qr")).to_contain_text("works only on this computer", use_inner_text=True)
    assert page.locator("#story").bounding_box()["height"] > 1.25 * usual


@pytest.mark.parametrize("versus", ["", "&vs.preset=learner"])
def test_the_presenter_fits_on_one_screen(page, versus):
    open_at(page, f"/?generations=20&gen=20&mode=present{versus}", 20)
    for width, height in ((1366, 768), (1920, 1080)):
        page.set_viewport_size({"width": width, "height": height})
        for key in ("Shift", "f", "q", "f", "q"):
            page.keyboard.press(key)
            for part in ("#network", "#cost-chart", "#story", *["#network-b"] * bool(versus)):
                assert is_wholly_in_sight(page, part), (width, key, part)


def test_the_presenters_keys_show_the_form_and_hide_the_labels(page):
    open_at(page, "/?generations=9&gen=9&mode=present&vs.method=drift", 9)
    expect(page.locator("#run-form")).to_be_hidden()
    page.keyboard.press("f")
    expect(page.locator("#run-form")).to_be_visible()
    page.keyboard.press("h")
    expect_parameters(page, labels="hidden")
    assert not re.search("selection|EDA|best", page.locator(".screen").inner_text(), re.IGNORECASE)
    expect(page.locator("#cost-chart")).to_be_hidden()
    page.keyboard.press("h")
    expect(page.locator("#run-b")).to_contain_text("No selection", use_inner_text=True)


def test_only_a_server_open_to_others_offers_network_addresses():
    assert network_addresses("127.0.0.1", 8000) == []
    assert not any("//127." in address for address in network_addresses("0.0.0.0", 8000))
