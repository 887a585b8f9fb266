"""Only static/api knows where data comes from, so the same page code runs from a server or from files."""

import re

import pytest

from rotanet.bundled.assets import asset_folder
from rotanet_app.server.http.javascript import scan

NETWORK = {"fetch", "WebSocket", "XMLHttpRequest", "EventSource", "sendBeacon"}
# An address in the API, or the parts of static/api that belong to the server alone.
ADDRESS = re.compile(r"""^["'`](\.?/)?api/(?![\w-]+\.js\b)|api/(server|socket)\.js""")
FILE = re.compile(r"""^["'`](\.?/)?[\w-]+\.(svg|png|html)\?""")


def bypasses(script):
    words = [token.text for token in scan(script)[0]]
    return [
        word
        for place, word in enumerate(words)
        if word in NETWORK
        or ADDRESS.search(word)
        or (FILE.search(word) and words[place - 4 : place] != ["source", ".", "file", "("])
    ]


def test_no_module_outside_the_source_reaches_the_server():
    static = asset_folder("static")
    modules = [path for path in static.rglob("*.js") if path.parent != static / "api"]
    assert len(modules) > 50
    assert {path.name: found for path in modules if (found := bypasses(path.read_text()))} == {}


def test_no_template_links_to_the_servers_data():
    pages = [path for path in asset_folder("templates").rglob("*.html") if path.name != "api.html"]
    address = re.compile(r"""(?:href|src|action)="[^"]*(?:api/|qr\.svg|replay\.html)""")
    assert [path.name for path in pages if address.search(path.read_text())] == []


@pytest.mark.parametrize(
    "script",
    [
        "window.fetch(where);",
        "new WebSocket(where);",
        "link.href = `api/ward-file?${query}`;",
        "image.src = `qr.svg?${query}`;",
        'import { listen } from "../api/socket.js";',
    ],
)
def test_each_way_round_the_source_is_noticed(script):
    assert bypasses(script)
