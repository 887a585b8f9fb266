"""Working limits, as a link sets them."""

import json
from urllib.error import HTTPError

import pytest

from rotanet import Settings, load_period, solve_period
from support.stream import column, messages, only

QUICK = "generations=1&population=8&keep=3"


def test_a_link_gives_the_librarys_rota_finished(server):
    settings, limits = Settings(generations=1, population=8, keep=3), "usual,days=4"
    rota = json.loads(server.get(f"api/rota?ward=01&{QUICK}&limits=days=4"))
    rows = tuple(nurse["rota"] for nurse in rota["nurses"])
    assert rows == solve_period(load_period("01"), settings, limits=limits).rows
    assert not any("DDDDD" in row for row in rows)
    assert rota["command"].endswith(f"--limits {limits}")


def test_a_later_week_is_watched_under_the_limits(server):
    received = messages(server, f"ward=quarter&week=2&{QUICK}&limits=nights=1")
    best = next(each for each in reversed(column("best", received)) if each)
    assert any("N" in week for week in best["weeks"])
    assert not any("NN" in week for week in best["weeks"])
    assert only("start", received)["command"].endswith("--limits usual,nights=1")


@pytest.mark.parametrize(
    ("link", "words"),
    [("limits=weeks=2", "not a working limit"), ("ward=traps&limits=usual", "only on a ward")],
)
def test_limits_that_cannot_apply_are_refused(server, link, words):
    with pytest.raises(HTTPError) as refusal:
        server.get(f"api/rota?{link}")
    assert words in refusal.value.read().decode()
