"""What a chat or mail program gets for a pasted link."""

import io
import re
from html import unescape

import numpy as np
import pytest
from PIL import Image

from rotanet.bundled.assets import asset_folder
from rotanet_app.server.previews.sheet import COLOURS
from support.folder import MARKUP
from support.wards import generation_of

BLIND = "seed=11&generations=9&gen=9&mode=present&labels=hidden"


def tags(http, query, **headers):
    page = http.get(f"?{query}", headers={name.replace("_", "-"): text for name, text in headers.items()})
    found = re.findall(r'<meta (?:property|name)="(\w+:[\w:]+)" content="([^"<>]*)">', page.text)
    return {name: unescape(content) for name, content in found}


def image(http, query):
    answer = http.get(tags(http, query)["og:image"])
    assert answer.headers["content-type"] == "image/png"
    pixels = np.asarray(Image.open(io.BytesIO(answer.content)))
    assert pixels.shape == (630, 1200, 3)
    return pixels


def is_coloured(pixels, name):
    return (pixels == list(bytes.fromhex(COLOURS[name][1:]))).all(axis=-1)


def test_the_words_name_the_problem_and_both_runs(http, server):
    query = "ward=02&gen=7&k=3&own=Owl:nights=4&vs.model=tree"
    found = tags(http, query)
    assert found["og:title"] == (
        "Ward 02. A: Paper EDA, seed 1, with Owl, k 3. B: Paper EDA, tree model, seed 1, with Owl, k 3"
    )
    assert "generation 7" in found["og:description"]
    assert found["og:image"] == found["twitter:image"]
    assert found["og:image"].startswith(f"{server.url}preview.png?ward=02&gen=7&")
    assert tags(http, "ward=markup")["og:title"].startswith(MARKUP)
    assert "og:image" not in tags(http, "seed=x")
    assert http.get("preview.png?seed=x").status_code == 400


def test_addresses_follow_the_proxy(http, server):
    behind = {"x_forwarded_for": "192.0.2.1", "x_forwarded_proto": "https"}
    found = tags(http, "seed=2", **behind, x_forwarded_prefix="/teach/rotanet/")
    root = f"https://127.0.0.1:{server.port}/teach/rotanet/"
    assert (found["og:url"], found["og:image"]) == (f"{root}?seed=2", f"{root}preview.png?seed=2")
    assert "og:url" not in tags(http, "seed=2", **behind)
    assert tags(http, "", x_forwarded_prefix="@example.org")["og:image"] == f"{server.url}preview.png"


@pytest.mark.parametrize("number", [0, 20])
def test_the_picture_has_the_roster_of_the_links_generation(http, number):
    nights = is_coloured(image(http, f"seed=7&gen={number}"), "night")
    weeks = generation_of("01", number, seed=7).best.weeks
    xs, ys = 196 + (np.arange(len(weeks)) + 0.5) * 944 / len(weeks), 399 + 27 * np.arange(7)
    drawn = nights[np.ix_(ys + 4, xs.astype(int))].T
    assert drawn.tolist() == [[shift == "N" for shift in week] for week in weeks]


def test_the_edges_darken(http):
    first, later = (image(http, f"seed=7&gen={number}")[160:385, 196:1140] for number in (0, 60))
    assert (later.max(axis=-1) < 40).sum() > 500 + (first.max(axis=-1) < 40).sum()


@pytest.mark.parametrize("query", ["ward=shop-01", "ward=traps&model=tree", "method=ga&vs.method=eda"])
def test_every_kind_of_run_is_drawn(http, query):
    assert is_coloured(image(http, f"{query}&gen=2")[160:580, 196:1140], "card").mean() < 0.95


def test_hidden_labels_stay_hidden(http):
    one, other = f"{BLIND}&vs.method=drift", f"{BLIND}&method=drift&vs.method=eda"
    words = [
        {name: text for name, text in tags(http, each).items() if "://" not in text} for each in (one, other)
    ]
    assert words[0] == words[1]
    pixels = image(http, one)
    for heading in (pixels[115:148, 100:1150], pixels[360:392, 100:1150]):
        assert is_coloured(heading, "card").all()
    assert not is_coloured(image(http, one.replace("hidden", "shown"))[115:148, 100:1150], "card").all()


def test_nurses_names_change_nothing(http):
    draft = http.post("api/drafts", json={"ward": "tiny"}).json()["draft"]
    pictures = []
    for surname in ("Okafor", "Lindqvist"):
        for place, nurse in enumerate(draft["nurses"]):
            nurse["cells"]["name"] = f"{surname} {place}"
        ward = http.post("api/wards", json={"ward": "tiny", "draft": draft}).json()["id"]
        assert surname in http.get(f"api/ward?ward={ward}").text
        query = f"ward={ward}&gen=2"
        assert surname not in str(tags(http, query))
        pictures.append(image(http, query))
    assert (pictures[0] == pictures[1]).all()


def test_the_work_is_bounded(http):
    crowded = "ward=tiny&generations=9000&population=2000"
    assert (image(http, f"{crowded}&gen=8999") == image(http, f"{crowded}&gen=9000")).all()
    assert is_coloured(image(http, "carry=02-40&population=1000")[400:580, 60:1140], "card").all()


def test_the_colours_are_the_pages():
    light = (asset_folder("static") / "css" / "base.css").read_text().partition("@media")[0]
    assert COLOURS.items() <= dict(re.findall(r"--([\w-]+): (#\w+);", light)).items()
