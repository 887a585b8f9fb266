"""The Share panel: what it offers, and that each file and code says what it is of."""

import io
import json
import re
from itertools import pairwise

import pytest
from PIL import Image
from playwright.sync_api import expect

from rotanet import Run, Settings, load_problem
from support.page import PHONE, expect_parameters, is_wholly_in_sight, open_at, overflows_sideways
from support.sharing import expect_code, export, exported_rows, offered, open_share

EXCEL_ROWS = 1_048_576
PINS = ",".join(f"{nurse}:{1 + nurse % 4}" for nurse in range(1, 25))
OWN = ";".join(f"{letter * 30}:nights=4" for letter in "WM")


def test_a_phone_is_offered_what_applies_to_a_job_shop_and_a_string(new_page, server):
    page = open_at(new_page(**PHONE), "/?ward=shop-01&generations=3&gen=2&model=situation", 2)
    assert {"solution", "advice"} <= set(offered(page))
    assert "ward" not in offered(page)
    assert is_wholly_in_sight(page, "#share")
    assert not overflows_sideways(page)
    page.get_by_label("Paused at generation 2").uncheck()
    link = page.get_by_label("Link to this view").input_value()
    assert link == f"{server.url}?ward=shop-01&generations=3&model=situation&v=1"
    expect_code(page.locator("#share"), link)
    last = Run(load_problem("shop-01"), Settings(model="situation")).advance(3)[-1]
    columns = ("machine", "start", "end", "job", "operation")
    assert sorted(tuple(int(row[each]) for each in columns) for row in exported_rows(page, "solution")) == [
        (machine + 1, each.start, each.end, each.job + 1, each.operation + 1)
        for machine, bookings in enumerate(last.best.bookings)
        for each in bookings
    ]
    assert [row["advice"] for row in exported_rows(page, "advice")] == list(last.advice.sentences)
    assert last.advice.sentences[-1] in export(page, "network.svg")[1].decode()

    open_at(page, "/?ward=traps&generations=1&gen=1&model=tree", 1)
    assert not {"ward", "advice"} & set(offered(page))
    string = list(Run(load_problem("traps"), Settings(model="tree")).advance(2)[-1].best.string)
    assert [int(row["choice"]) for row in exported_rows(page, "solution")] == string
    assert json.loads(export(page, "solution.json")[1])["string"] == string


def test_files_name_both_runs_and_every_change_and_long_captions_fit(page, new_page):
    open_at(page, f"/?generations=1&gen=1&own={OWN}&pins={PINS}&vs.model=independent&vs.k=2", 1)
    other = new_page(offline=True, **PHONE)
    other.set_content(export(page, "network.svg")[1].decode())
    words = " ".join(other.locator("svg text").all_text_contents())
    for part in ("A: Paper EDA", "B: Paper EDA, independent model", "k 2", "W" * 30, "B’s best roster"):
        assert part in words
    assert other.evaluate(
        """() => [...document.querySelectorAll("text")].every((text) => {
          const [own, all] = [text, text.ownerSVGElement].map((each) => each.getBoundingClientRect());
          return own.left >= all.left && own.right <= all.right && own.bottom <= all.bottom;
        })"""
    )
    name, replay = export(page, "replay.html")
    assert re.fullmatch(r"rotanet-01-eda-seed1-W+-.+-vs-eda-seed1-W+-.+-replay\.html", name)
    assert len(set(name.removeprefix("rotanet-01-").removesuffix("-replay.html").split("-vs-"))) == 2
    assert len(name) < 200
    other.set_content(replay.decode())
    expect(other.locator("h1.caption")).to_contain_text(
        re.compile(r"A: Paper EDA, seed 1, with W+ and M+, pins 1:2.*B: .*independent model.*k 2")
    )
    assert not overflows_sideways(other)

    open_at(page, "/?generations=1&gen=1&model=independent&vs.method=ga", 1)
    name, gif = export(page, "animation.gif")
    assert name == (
        "rotanet-01-eda-seed1-model-independent-generations1-vs-ga-seed1-model-independent-generations1-animation.gif"
    )
    assert Image.open(io.BytesIO(gif)).n_frames == 2


def test_the_picture_is_what_slow_motion_has_counted_so_far(new_page):
    page, edges = new_page(reduced_motion="reduce"), []
    for landed in (1, 5):
        open_at(page, f"/?generations=2&gen=1&panel=generation&phase=count&landed={landed}", 1)
        note = page.locator(".drawing-notes")
        expect(note).to_contain_text(re.compile(rf"\b{landed}\b"))
        name, svg = export(page, "network.svg")
        assert name.endswith("-gen1-counting.svg")
        assert note.text_content()[:40] in svg.decode()
        edges.append(re.findall(rb'<polyline[^>]+stroke="rgb[^>]+>', svg))
    assert edges[0] != edges[1]

    open_at(page, "/?generations=2&gen=1&panel=generation&phase=count&landed=5&vs.seed=2&run=b", 1)
    expect(note).to_contain_text(re.compile(r"\b5\b"))
    svg = export(page, "network.svg")[1].decode()
    assert svg.index(note.text_content()[:40]) > svg.rindex("B: Paper EDA, seed 2")


def test_edges_that_outgrow_a_sheet_are_split_and_none_is_lost(page):
    open_at(page, "/?preset=learner&population=20&keep=5&generations=1200&gen=1200", 1200)
    parts = [each for each in offered(page) if each.startswith("edges")]
    assert len(parts) == 2
    files = [export(page, f"{part}.csv")[1].splitlines()[1:] for part in parts]
    assert all(len(rows) < EXCEL_ROWS for rows in files)
    assert sum(map(len, files)) > EXCEL_ROWS
    history = Run(load_problem("01"), Settings(preset="learner", population=20, keep=5)).advance(1201)
    assert sum(map(len, files)) == (history.probabilities.round(4) > 0).sum()
    ends = [[int(rows[place].partition(b",")[0]) for place in (0, -1)] for rows in files]
    assert all(before[1] + 1 == after[0] for before, after in pairwise([[0, -1], *ends, [1201]]))


@pytest.mark.parametrize("table", ["Array(1048577).fill([1])", "[Array(16385).fill(1)]"])
def test_a_table_that_excel_would_cut_is_refused(page, table):
    page.goto("/api")
    refusal = page.evaluate(
        f"import('./static/lib/files.js').then((m) => m.csvFile({table})).catch((error) => error.message)"
    )
    assert "than Excel opens" in refusal


def test_the_blind_tests_code_keeps_its_labels_hidden_and_any_link_has_a_code_or_a_reason(page, server):
    open_at(page, "/?generations=1&gen=1&vs.method=drift", 1)
    open_share(page).get_by_role("button", name="Present").click()
    for key in "hq":
        page.keyboard.press(key)
    expect_parameters(page, labels="hidden")
    expect_code(page.locator("#qr"), f"{page.url}&v=1")
    assert "drift" not in page.locator("#qr").inner_text()

    show = """async (link) => {
      const { showCode } = await import("./static/components/controls/qr-code.js");
      await showCode(document.querySelector("#qr"), link);
    }"""
    longest = f"{server.url}?own=".ljust(2953, "%")
    page.evaluate(show, longest)
    expect_code(page.locator("#qr"), longest)
    page.evaluate(show, f"{longest}x")
    expect(page.locator("#qr")).to_contain_text("has 2,954 characters, and a QR code holds at most 2,953")
    expect(page.locator("#qr img")).to_be_hidden()


def test_a_replay_says_what_it_does_not_hold(page, new_page, tmp_path):
    name, content = export(open_at(page, "/?generations=1&gen=1", 1), "replay.html")
    (tmp_path / name).write_bytes(content)
    alone = new_page(offline=True)
    alone.goto(f"{(tmp_path / name).as_uri()}?seed=9")
    expect(alone.locator("#notice")).to_contain_text("This run was not recorded here.")
