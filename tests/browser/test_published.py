"""A published site on a plain file server, under a path prefix, with no Rotanet behind it."""

import json
import re
import shutil
import subprocess
import zipfile
from contextlib import contextmanager
from functools import partial
from html import unescape
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import urlsplit

import pytest
from filelock import FileLock
from playwright.sync_api import expect

from rotanet_app.server.pack.exercises import EXERCISES
from rotanet_app.server.views.chapters import STEPS
from support.accessibility import grave_findings
from support.folder import MARKUP
from support.lesson import expect_step_in_sight
from support.page import (
    PHONE,
    expect_generation,
    expect_parameters,
    guess,
    open_against,
    open_at,
    open_settings,
    picture,
)
from support.server import ROTANET
from support.sharing import expect_code, export, open_share
from support.wards import ward_document

OWN_LINK = "ward=07&seed=44&generations=40&gen=30&panel=generation&sample=3"


def publish(folder, *flags):
    words = [*ROTANET, "publish", folder, "--seeds", 2, "--data", folder.parent / "data", *flags]
    return subprocess.run(list(map(str, words)), capture_output=True, text=True, check=False)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """One for all of xdist's workers, because it takes most of a minute."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if base.name.startswith("popen") else base) / "courses" / "week 3"
    folder.parent.mkdir(exist_ok=True)
    with FileLock(folder.parent / "lock"):
        if not (folder / "index.html").exists():
            done = publish(folder, "--link", f"http://192.168.1.5:8000/?{OWN_LINK}&v=1")
            assert done.returncode == 0, done.stderr
            assert f"index.html?{OWN_LINK}" in done.stdout
    return folder


class QuietFiles(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture
def visit(new_page):
    """A page on a host of that folder. A socket, an outside request or a missing file fails the test."""

    @contextmanager
    def visiting(folder, **options):
        handler, strays = partial(QuietFiles, directory=folder.parent.parent), []
        with ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
            Thread(target=host.serve_forever, daemon=True).start()
            root = f"http://127.0.0.1:{host.server_port}/{folder.parent.name}/{folder.name}/".replace(
                " ", "%20"
            )
            page = new_page(base_url=root, reduced_motion="reduce", **options)
            page.on("websocket", lambda socket: strays.append(socket.url))
            page.on("request", lambda each: each.url.startswith((root, "blob:")) or strays.append(each.url))
            page.on("response", lambda each: each.status < 400 or strays.append(each.url))
            try:
                yield page
            finally:
                host.shutdown()
        assert strays == []

    return visiting


def test_a_link_from_an_email_is_read_as_it_was_meant(site, visit):
    with visit(site) as page:
        page.goto(f"index.html?sped=2&amp;{OWN_LINK.replace('&', '&amp;')}).")
        expect_generation(page, 30)
        assert page.url.endswith(OWN_LINK)
        expect(page.locator("#misspelt")).to_contain_text("Did you mean “speed”?")


def test_a_student_takes_the_whole_lesson_on_a_phone(site, visit):
    with visit(site, **PHONE) as page:
        page.goto("lesson/")
        for step in STEPS.values():
            expect_step_in_sight(page, step)
            guess(page)
            if step.name == "ward":
                page.locator("#by-hand label").nth(8).click()
                expect(page.locator("#by-hand [role=status]")).to_contain_text("gap")
            if page.locator("#answer .again").count():
                before = page.url
                page.locator("#answer .again").click()
                if step.name == "blind":
                    guess(page)
                expect(page.locator("#answer")).to_be_visible()
                assert (page.url != before) == (step.name != "darker")
            expect(page.locator("#trouble")).to_be_empty()
            page.locator(".next").click()
        expect_generation(page, 0)


def test_a_link_draws_what_the_live_page_draws_after_a_small_download(site, visit, new_page):
    live = new_page(reduced_motion="reduce")
    with visit(site) as page:
        sizes = []
        page.on("response", lambda each: sizes.append(int(each.headers.get("content-length", 0))))
        for query in ("ward=01&seed=2&gen=50&inspect=5:4-4", "gen=1&panel=generation&phase=sample", OWN_LINK):
            generation = int(re.search(r"gen=(\d+)", query)[1])
            for each, address in ((live, "/"), (page, "index.html")):
                open_at(each, f"{address}?{query}", generation)
                expect(each.locator("#optimum")).to_contain_text("best possible")
                if "panel" in query:
                    expect(each.locator("#slow-motion h2")).to_contain_text(f"Generation {generation} in")
            assert picture(page) == picture(live)
            shown = [each.locator(".stage:visible").all_inner_texts() for each in (page, live)]
            assert shown[0] == shown[1] != []
            if "inspect" in query:
                assert 400_000 < sum(sizes) < 1_000_000


def test_the_form_offers_only_what_plays(site, visit):
    with visit(site) as page:
        open_at(page, "./", 0)
        assert open_settings(page).locator("#seed option").all_inner_texts() == ["1", "2", "3", "4", "5"]
        assert grave_findings(page) == []
        for seed in "3452":  # The lesson has the last three.
            page.locator("#seed").select_option(seed)
            expect(page.locator(".chosen-run")).to_have_text(f"Paper EDA, seed {seed}")
        open_against(page).get_by_role("button", name="No selection").click()
        expect_parameters(page, seed=2, **{"vs.method": "drift"})
        expect(page.locator("#run-b .run-name")).to_contain_text("No selection, seed 2")
        problems = page.locator("#ward option").evaluate_all("(all) => all.map((each) => each.value)")
        assert problems == ["01", "tiny", "02", "shop-01", "traps", "07"]
        for problem in problems[1:]:
            page.locator("#ward").select_option(problem)
            expect_parameters(page, ward=problem, **{"vs.method": None})
            expect(page.locator("#notice")).to_have_attribute("data-status", "done")


def test_whatever_needs_the_engine_says_so_and_gives_the_command(site, visit):
    with visit(site) as page:
        for address, part in {
            "?seed=99": "#notice",
            "?gen=9&panel=generation": "#slow-motion .state",
            "?gen=0&panel=building&string=2": "#building .state",
            f"?gen=0&mine={'1' * 26}": "#my-verdict",
            "compare.html?ward=09": "#sentence",
            "lesson/?step=7&seed=77": "#trouble",
            "wards.html": "main",
            "room.html": "main",
        }.items():
            page.goto(address)
            expect(page.locator(part)).to_contain_text("rotanet serve")
        open_at(page, "?gen=9&panel=generation", 9).get_by_role("button", name="Go to generation 0").click()
        expect(page.locator("#slow-motion h2")).to_have_text("Generation 0 in slow motion")
        open_share(page).get_by_label("Save a file").select_option("ward")
        expect(page.locator("#export-note")).to_contain_text("rotanet serve")
        expect(page.locator("#export-save")).to_be_disabled()
        assert export(page, "network.png")[1].startswith(b"\x89PNG")
        expect_code(page.locator(".share-link"), page.locator("#share-address").input_value())
        page.route("**/recordings/*", lambda route: route.abort())
        page.goto("?seed=2")
        expect(page.locator("#notice")).to_contain_text("could not be loaded")


def test_every_link_in_the_site_leads_to_something_that_was_recorded(site, visit):
    addresses = {
        unescape(found).removeprefix("../")
        for file in site.rglob("*.html")
        for found in re.findall(r'(?:href|src)="(?!data:|\?)([^"]+)"', file.read_text("utf-8"))
    }
    assert [each for each in addresses if not (site / urlsplit(each).path).is_file()] == []
    runs = [each for each in addresses if each.startswith(("index.html?", "compare.html?"))]
    assert len(runs) > len(EXERCISES) + 5
    with visit(site) as page:
        for address in runs:
            page.goto(address)
            is_run = address.startswith("index")
            expect(page.locator("#notice" if is_run else "#sentence")).to_have_attribute(
                "data-status", "done"
            )
            expect(page.locator("[aria-busy=true]:visible, .refused:visible")).to_have_count(0)
            if is_run and "vs." in address:
                expect(page.locator("#best-cost-b")).to_contain_text(re.compile(r"\d"))
        for step in ("seeds", "memetic"):
            page.goto(f"lesson/?step={next(n for n, each in STEPS.items() if each.name == step)}&guess=1")
            page.locator(".in-compare").click()
            expect(page.locator("#sentence")).to_have_attribute("data-status", "done")


def test_it_works_from_a_folder_on_a_disk(site, new_page):
    page = new_page(reduced_motion="reduce")
    page.goto((site / "ex1.html").as_uri())
    expect(page.locator("#inspector .counts")).to_contain_text("68")
    page.get_by_role("link", name="Lesson").click()
    guess(page)


def test_publishing_again_keeps_earlier_links_and_follows_an_edited_ward(site, visit, tmp_path):
    folder, ward = shutil.copytree(site, tmp_path / "a" / "site"), tmp_path / "Ward & 7.json"
    (folder / "notes.txt").write_text("Mine")
    link = "?ward=Ward+%26+7&generations=3&gen=0"
    ward.write_text(json.dumps(ward_document(name="First")))
    first = publish(folder, "--ward", ward, "--seeds", 1, "--link", link, "--zip", tmp_path / "site.zip")
    assert "only if these may be public: First." in first.stdout, first.stderr
    with zipfile.ZipFile(tmp_path / "site.zip") as archive:
        assert {"index.html", "lesson/index.html"} < set(archive.namelist())
        assert "notes.txt" not in archive.namelist()
    ward.write_text(json.dumps(ward_document(name=f"</script>{MARKUP}")))
    assert publish(folder, "--ward", ward, "--seeds", 1).returncode == 0
    assert publish(folder, "--seeds", 1).returncode == 0
    assert (folder / "notes.txt").read_text() == "Mine"
    assert not any(str(tmp_path).encode() in file.read_bytes() for file in folder.glob("*.*"))
    with visit(folder) as page:
        open_at(page, f"?{OWN_LINK}", 30)
        open_at(page, "?seed=2&gen=7", 7)
        open_at(page, link, 0)
        assert MARKUP in export(page, "run.json")[1].decode()
        expect(page.locator("#command")).to_have_value('rotanet solve "Ward & 7.json" --generations 3')


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--link", "?seed=x"], "The link ./?seed=x cannot be published. seed"),
        (["--link", "?ward=nowhere"], "needs --ward or --wards"),
        (["--ward", "nowhere.json"], "neither a file nor"),
    ],
)
def test_a_bad_request_writes_nothing(tmp_path, flags, cause):
    done = publish(tmp_path / "site", *flags)
    assert done.returncode == 2
    assert cause in done.stderr
    assert list(tmp_path.glob("site/*")) == []
