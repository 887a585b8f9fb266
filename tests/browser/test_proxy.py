"""Two server processes behind a real nginx, under a path prefix, with the manual's own configuration."""

import os
import shutil
import socket
import subprocess

import pytest
from playwright.sync_api import expect

from support.docs import blocks
from support.page import open_at, picture
from support.server import serving
from support.stream import eventually

NGINX = shutil.which("nginx", path=os.pathsep.join([os.environ["PATH"], "/usr/sbin"]))
TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


@pytest.fixture
def site(tmp_path):
    if not NGINX:
        (pytest.fail if os.environ.get("ROTANET_NEEDS_NGINX") else pytest.skip)("nginx is not installed")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    shared = ("--data", tmp_path / "data")
    with serving(*shared) as one, serving(*shared) as other:
        [manual] = blocks("hosting.md", "nginx")
        for theirs, ours in {
            ":8001": f":{one.port}",
            ":8002": f":{other.port}",
            "listen 80": f"listen 127.0.0.1:{port}",
        }.items():
            manual = manual.replace(f"{theirs};", f"{ours};")
        folders = "".join(f"{kind}_temp_path {tmp_path}/{kind};" for kind in TEMPORARY)
        (tmp_path / "nginx.conf").write_text(
            f"daemon off; master_process off; pid {tmp_path}/pid; events {{}} "
            f"http {{ access_log off; {folders}\n{manual} }}"
        )
        with subprocess.Popen([NGINX, "-e", "stderr", "-c", tmp_path / "nginx.conf"]) as nginx:
            try:
                assert eventually((tmp_path / "pid").exists)
                yield f"http://127.0.0.1:{port}/rotanet/", one
            finally:
                nginx.terminate()


def test_every_page_works_and_either_process_serves_any_viewer(page, site):
    (address, one), strays = site, []
    page.on("request", lambda request: request.url.startswith(address) or strays.append(request.url))
    page.goto(f"{address}wards?edit=tiny")
    page.get_by_role("button", name="Save and watch").click()
    expect(page.locator("#ward-note")).to_contain_text("Tiny ward, edited")
    link = f"{page.url.partition('&')[0]}&generations=9&gen=2&panel=generation"
    drawn = picture(open_at(page, link, 2))
    preview = page.locator("[property='og:image']").get_attribute("content")
    assert preview.startswith(f"{address}preview.png?")
    assert page.request.get(preview).body().startswith(b"\x89PNG")
    expect(page.locator(".strings")).to_be_visible()
    page.goto(f"{address}study?ward=tiny&seeds=2&generations=2&methods=eda")
    expect(page.locator("#sentence")).to_contain_text("Over 2 seeds on ward tiny")
    page.get_by_role("link", name="Lesson").click()
    expect(page.locator("#by-hand fieldset").first).to_be_visible()

    assert picture(open_at(page, f"{one.url}?{link.partition('?')[2]}", 2)) == drawn
    strays = [each for each in strays if not each.startswith(one.url)]
    one.process.kill()
    one.process.wait()
    assert picture(open_at(page, link, 2)) == drawn
    assert strays == []
