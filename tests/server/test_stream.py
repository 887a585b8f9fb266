import json

import numpy as np
import pytest
from websockets.exceptions import InvalidStatus

from rotanet import Run, Settings, load_ward, solve
from support.server import serving
from support.stream import LONG_RUN, column, decode, eventually, jobs, messages, only, open_stream
from support.wards import ward_document


@pytest.mark.parametrize("method", ["eda", "cp", "random", "drift"])
def test_every_generation_is_the_librarys(server, method):
    received = messages(server, f"ward=03&seed=7&generations=60&method={method}")
    expected = list(Run(load_ward("03"), Settings(seed=7, generations=60, method=method)))

    assert column("counts", received) == [each.counts.ravel().tolist() for each in expected]
    chances = [each.probabilities.ravel() for each in expected]
    assert np.abs(np.array(column("probabilities", received)) - chances).max() <= 0.000051
    assert column("fitness", received) == [each.best.fitness for each in expected]
    best = None
    for sent, each in zip(column("best", received), expected, strict=True):
        best = sent or best
        assert (tuple(best["weeks"]), best["cover"]) == (each.best.weeks, each.best.cover)
    assert received[-1] == {"type": "done"}


@pytest.mark.parametrize("ward", ["01", "12", "40"])
def test_a_default_run_is_at_most_2_mb_on_the_wire(server, ward):
    with open_stream(server, f"ward={ward}", compression=None) as socket:
        raw = list(socket)
    assert len(column("fitness", map(decode, raw))) == 2001
    assert sum(len(message) + 10 for message in raw) <= 2_000_000


def test_the_optimum_follows_the_penalty(server):
    usual = only("optimum", messages(server, "ward=tiny&generations=1"))
    free = only("optimum", messages(server, "ward=tiny&generations=1&penalty=0"))
    assert (usual["proven"], usual["bound"], usual["roster"]["shortfall"]) == (True, 11, 0)
    assert (free["proven"], free["bound"], free["coverable"]) == (True, 0, True)


def test_a_folders_ward_gets_its_optimum(server, ward_folder):
    optimum = only("optimum", messages(server, "ward=N3/1@7&generations=1"))
    ward = load_ward(ward_folder / "N3" / "1.nsp", ward_folder / "Cases" / "7.gen")
    assert optimum["bound"] == solve(ward, Settings(method="exact")).roster.fitness


def test_viewers_share_a_run_and_it_stops_when_the_last_leaves(server):
    assert eventually(lambda: jobs(server) == 0)
    with open_stream(server, LONG_RUN, close_timeout=0) as first:
        with open_stream(server, LONG_RUN, close_timeout=0) as second:
            for viewer in (first, second):
                next(each for each in map(decode, viewer) if each["type"] == "generations")
            assert jobs(server) == 1
        assert jobs(server) == 1
    assert eventually(lambda: jobs(server) == 0)
    # Had the run gone on to its end, it would now come from the cache.
    with open_stream(server, LONG_RUN, close_timeout=0) as third:
        third.recv()
        assert jobs(server) >= 1


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("ward=99", "no ward '99'"),
        ("ward=../../pyproject.toml", "no ward"),
        ("ward=N3/1", "no ward"),
        ("ward=mine@7", "no ward"),
        ("seed=abc", "seed should be a whole number"),
        ("keep=140", "keep (140) must be less than population"),
        ("rules=99", "choose one or more"),
        ("method=exact", "no generations to watch"),
        ("generations=100000", "at most 76,923 generations"),
        ("population=2000&generations=50000", "at most 33,333 generations"),
        ("v=99", "engine version 99"),
    ],
)
def test_a_bad_link_gets_one_message_with_the_cause(server, query, cause):
    [message] = messages(server, query)
    assert message["type"] == "error"
    assert cause in message["message"]


def test_another_sites_page_cannot_connect(server):
    with pytest.raises(InvalidStatus, match="403"):
        open_stream(server, "ward=tiny", origin="http://other.example")
    with open_stream(server, "ward=tiny&generations=0", origin=server.url.rstrip("/")) as socket:
        assert decode(list(socket)[-1]) == {"type": "done"}


def test_an_edited_file_is_read_again_and_a_deleted_one_is_named(tmp_path):
    path = tmp_path / "mine.json"
    path.write_text(json.dumps(ward_document(name="Before")))
    with serving("--wards", tmp_path) as server:
        assert only("start", messages(server, "ward=mine&generations=1"))["ward"]["name"] == "Before"
        path.write_text(json.dumps(ward_document(name="After")))
        assert only("start", messages(server, "ward=mine&generations=1"))["ward"]["name"] == "After"
        path.unlink()
        assert "no longer there" in only("error", messages(server, "ward=mine"))["message"]
