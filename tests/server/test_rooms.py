"""Rooms, in which the class is the population."""

import html
import json
import re
import resource
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest
from pydantic import TypeAdapter

from rotanet import Search, Settings, evaluate, load_problem
from rotanet_app.server.http.guards import Guards
from rotanet_app.server.protocol.schemas import Protocol
from rotanet_app.server.rooms import store as limits
from rotanet_app.server.rooms.database import FILE_NAME, SCHEMA_VERSION
from rotanet_app.server.rooms.desk import Desk
from rotanet_app.server.rooms.errors import NotNowError, UnknownRoomError
from rotanet_app.server.storage import StoreError
from rotanet_app.server.views.chapters import STEPS
from rotanet_app.server.wards.store import Store
from support.rooms import Visitor
from support.server import serving


def ones(count):
    """A path that costs 28 - count on OneMax."""
    return "1" * count + "0" * (28 - count)


@pytest.fixture
def desk(tmp_path):
    desk = Desk(Store(tmp_path, 0))
    yield desk
    desk._database.close()


def seated(desk, problem, size, seed=1):
    code = desk.open("lecturer", problem, seed)
    for phone in range(size):
        desk.store.join(code, f"phone {phone}")
    return code


def play(desk, code, paths):
    """A round in which the first phones enter those paths."""
    number = desk.store.room(code).round
    for phone, path in enumerate(paths):
        desk.enter(code, f"phone {phone}", number, path)
    desk.store.end_round(code, "lecturer", number)
    return desk.scene(code).progress


@pytest.mark.parametrize("ward", ["01", "shop-01", "traps"])
def test_a_class_of_three_plays_on_every_kind_of_problem(server, ward):
    lecturer = Visitor.lecturer(server.url, ward, seed=5)
    phones, problem, entered = lecturer.phones(3), load_problem(ward), []
    with phones[0].listening() as until:
        for number in (1, 2):
            paths = [phone.look()["seat"]["offered"] for phone in phones]
            costs = [phone.keep() for phone in phones]
            assert costs == [evaluate(problem, path, Settings(seed=5)).fitness for path in paths]
            entered += costs
            lecturer.post("rounds", round=number)
            seen = until(lambda seen, number=number: seen["room"]["round"] > number and "optimum" in seen)
            assert seen["room"]["rounds"][-1]["costs"] == sorted(costs)
            assert seen["generations"][-1]["best"][0]["fitness"] == min(entered)
            assert seen["seat"]["before"]["fitness"] == costs[0]
            assert seen["seat"]["entered"] is None
    assert [each["first"] for each in seen["generations"]] == [0, 1]
    assert min(seen["generations"][-1]["probabilities"][0][-4:]) > 0  # Two paths close no door.
    assert [each["people"] for each in seen["room"]["rounds"]] == [e["eda"] for e in seen["room"]["rounds"]]
    assert "Nobody has changed" in seen["room"]["caveat"]
    shape = TypeAdapter(Protocol.__annotations__["room"])
    for message in [*seen.pop("generations"), *seen.values()]:
        shape.validate_python(message)


def test_the_first_network_is_that_of_search(desk):
    """Later rounds differ in their random numbers, since `Search` samples fewer strings after the first."""
    code, traps = seated(desk, "traps", 30, seed=4), load_problem("traps")
    search = Search(28, 2, Settings(selection="truncation", prior=0.25, population=30, keep=10, seed=4))
    offered = desk.scene(code).progress.offered[:30]
    assert offered == ["".join(map(str, string)) for string in search.ask()]
    costs = [traps.cost(string) for string in search.ask()]
    search.tell(costs)
    progress = play(desk, code, offered)
    assert progress.people.kept.costs.tolist() == sorted(costs)[:10]
    assert sorted(costs)[9] < sorted(costs)[10], "With a tie, the two may select different strings."
    assert progress.offered[10:30] == ["".join(map(str, string)) for string in search.ask()]


def test_the_network_counts_what_people_entered_and_the_eda_does_not(server):
    lecturer = Visitor.lecturer(server.url, "onemax")
    phones = lecturer.phones(4)
    phones[0].post("entries", round=1, mine=ones(0))
    for phone, count in zip(phones, (28, 27, 3), strict=False):
        phone.post("entries", round=1, mine=ones(count))
    phones[1].post("tries", mine=ones(5))
    phones[1].post("tries", mine=phones[1].look()["seat"]["offered"])
    assert lecturer.look()["counts"] == {"type": "counts", "seats": 4, "entered": 3, "voted": 0}
    lecturer.post("rounds", round=1)
    seen = lecturer.look()
    [summary], counts = seen["room"]["rounds"], np.reshape(seen["generations"][0]["counts"], (28, 2, 2))
    assert counts[1:27].tolist() == [[[0, 0], [0, 2]]] * 26
    assert counts[27].tolist() == [[0, 0], [1, 1]]
    assert summary | {"eda": None} == {
        **{"round": 1, "costs": [0, 1, 25], "changed": 3, "selected": 2, "cutoff": 1},
        **{"evaluations": 3, "tries": 1, "people": {"best": 0, "mean": 8.7}, "eda": None},
    }
    assert summary["eda"]["best"] > 5
    assert "did so 1 time." in seen["room"]["caveat"]
    before = [phone.look()["seat"]["before"] for phone in phones]
    assert [(each["rank"], each["is_selected"]) for each in before[:3]] == [(1, True), (2, True), (3, False)]
    assert before[3] is None


def test_a_round_with_one_entry_discards_nothing(desk):
    code = seated(desk, "onemax", 30)
    play(desk, code, [ones(count % 28) for count in range(30)])
    progress = play(desk, code, [ones(28)])
    assert progress.people.kept.costs.tolist() == list(range(10))
    assert len(progress.eda.kept) == 10
    assert progress.rounds[-1]["evaluations"] == 31


def test_ties_do_not_go_to_those_who_joined_first(desk):
    progress = play(desk, seated(desk, "onemax", 30), [ones(9)] * 30)
    chosen = [seat for seat, result in progress.results.items() if result["is_selected"]]
    assert len(chosen) == 10
    assert max(chosen) >= 20


def test_a_path_of_random_rules_has_one_cost_for_the_whole_room(server):
    lecturer, path = Visitor.lecturer(server.url, "01"), "1" * 26
    first, second = lecturer.phones(2)
    answers = [first.post("tries", mine=path), first.post("entries", round=1, mine=path)]
    lecturer.post("rounds", round=1)
    answers += [phone.post("entries", round=2, mine=path) for phone in (first, second)]
    assert answers == answers[:1] * 4
    assert Visitor.lecturer(server.url, "01", seed=2).post("tries", mine=path) != answers[0]


def test_only_the_lecturer_leads_and_bad_requests_say_why(server):
    lecturer = Visitor.lecturer(server.url, "tiny")
    [phone], stranger = lecturer.phones(1), Visitor(server.url, lecturer.code.lower())
    address = f"api/rooms/{lecturer.code}"
    for other in (phone, stranger, Visitor.lecturer(server.url, "tiny")):
        other.code = other.code if other is stranger else lecturer.code
        for what, body in {
            "rounds": {"round": 1},
            "finish": {},
            "poll": {"step": 1},
            "tally": {"poll": 1},
        }.items():
            assert "Only the browser" in other.post(what, 403, **body)["detail"]
        for path in (address, f"{address}/poll"):
            other.request("DELETE", path, status=403)
        assert not other.look()["room"]["is_lecturer"]
    assert lecturer.look()["room"]["is_lecturer"]
    for visitor, what, status, body, cause in [
        (stranger, "entries", 403, {"round": 1, "mine": "11111"}, "has not joined"),
        (phone, "entries", 400, {"round": 1, "mine": "1111"}, "needs 5 digits"),
        (phone, "entries", 400, {"round": 1, "mine": "11119"}, "nurse 5"),
        (phone, "tries", 400, {"mine": ""}, "needs 5 digits"),
        (phone, "entries", 400, {"round": 1, "mine": "11111", "cost": 0}, "cost"),
        (phone, "entries", 409, {"round": 2, "mine": "11111"}, "not yet"),
        (lecturer, "rounds", 409, {"round": 1}, "Nobody has entered"),
        (lecturer, "poll", 400, {"step": 99}, "no step 99"),
        (Visitor(server.url, "AAAAAA"), "seats", 404, {}, "no room with that code"),
    ]:
        assert cause in visitor.post(what, status, **body)["detail"]
    for ward, cause in {"shop-02": "at most 30", "quarter": "one week", "../01": "bundled"}.items():
        assert cause in stranger.request("POST", "api/rooms", {"ward": ward}, 400).json()["detail"]

    phone.post("entries", round=1, mine="12341")
    for _ in range(2):
        lecturer.post("rounds", round=1)
    phone.post("entries", round=1, mine="12341")  # Sent again, because the answer was lost.
    assert "Round 1 ended" in phone.post("entries", 409, round=1, mine="22222")["detail"]
    phone.post("entries", round=2, mine="22222")
    lecturer.post("finish")
    assert "finished" in phone.post("entries", 409, round=2, mine="33333")["detail"]
    [own] = lecturer.request("GET", "api/rooms").json()["rooms"]
    assert (own["code"], own["round"], own["is_finished"]) == (lecturer.code, 2, True)
    with phone.listening() as until:
        assert len(until(lambda _: True)["room"]["rounds"]) == 2
        lecturer.request("DELETE", address, status=204)
        assert "no room" in until(lambda _: False)["error"]["message"]


def test_a_poll_hides_its_tally_until_the_lecturer_shows_it(server):
    lecturer = Visitor.lecturer(server.url, "tiny")
    phones = lecturer.phones(3)
    lecturer.post("poll", step=4)
    for phone, choice in zip([phones[0], *phones], (1, 3, 3, 2), strict=True):
        phone.post("votes", poll=1, choice=choice)
    lecturer.post("poll", step=4)
    assert "no choice 4" in phones[0].post("votes", 400, poll=1, choice=4)["detail"]
    lecturer.post("votes", 403, poll=1, choice=1)
    seen = phones[0].look()
    assert (seen["seat"]["vote"], seen["counts"]["voted"]) == (3, 3)
    assert (seen["room"]["poll"]["tally"], seen["room"]["poll"]["answer"]) == (None, None)
    lecturer.post("tally", poll=1)
    phones[0].post("votes", 409, poll=1, choice=1)
    poll = phones[0].look()["room"]["poll"]
    assert (poll["tally"], poll["answer"]) == ([0, 1, 2], "lesson?step=4&guess=3")
    lecturer.post("poll", step=9)
    phones[0].post("votes", 409, poll=1, choice=1)
    assert phones[0].look()["counts"]["voted"] == 0
    lecturer.request("DELETE", f"api/rooms/{lecturer.code}/poll", status=204)
    assert phones[0].look()["room"]["poll"] is None


def test_a_whole_room_judges_one_blind_pair_and_a_tie_is_no_guess(server):
    lecturer = Visitor.lecturer(server.url, "tiny")
    phones, links = lecturer.phones(2), []
    for number, choices, guess in ((1, (1, 2), ""), (2, (2, 2), "&guess=2")):
        lecturer.post("poll", step=15)
        [link] = {each.look()["room"]["poll"]["question"]["link"] for each in (lecturer, *phones)}
        assert re.fullmatch(r"lesson\?step=15&pair=\d+,\d+", link)
        for phone, choice in zip(phones, choices, strict=True):
            phone.post("votes", poll=number, choice=choice)
        lecturer.post("tally", poll=number)
        assert lecturer.look()["room"]["poll"]["answer"] == link + guess
        links.append(link)
    assert links[0] != links[1]


def test_the_questions_are_those_on_the_lessons_pages(http):
    questions = http.get("api/rooms").json()["questions"]
    assert [each["step"] for each in questions] == list(STEPS)
    for each in questions:
        page = html.unescape(http.get(each["link"]).text)
        assert f">{each['question']}</legend>" in page
        assert re.findall(r'name="guess" value="\d">([^<]*)', page) == each["choices"]


def test_two_processes_share_a_room_that_outlives_a_crash_and_a_full_disk(server):
    data = server.logs / "data"
    lecturer = Visitor.lecturer(server.url, "traps")
    phones = lecturer.phones(6)
    with serving("--data", data) as other:
        for phone in phones[:3]:
            phone.url = other.url
        with phones[0].listening() as until, ThreadPoolExecutor(6) as pool:
            costs = list(pool.map(Visitor.keep, phones))
            presses = [Visitor(url, lecturer.code, lecturer.cookie) for url in (server.url, other.url)]
            list(pool.map(lambda each: each.post("rounds", round=1), presses))
            assert until(lambda seen: seen["room"]["round"] == 2)["room"]["rounds"][0]["costs"] == sorted(
                costs
            )
        phones[0].post("entries", round=2, mine=ones(28))
        lecturer.post("poll", step=1)
        phones[0].post("votes", poll=1, choice=2)
        before = phones[0].look()

        if hasattr(resource, "prlimit"):  # No file of that process can be written, as on a full disk.
            usual = resource.prlimit(other.process.pid, resource.RLIMIT_FSIZE)
            resource.prlimit(other.process.pid, resource.RLIMIT_FSIZE, (0, usual[1]))
            assert "disk space" in phones[1].post("entries", 507, round=2, mine=ones(1))["detail"]
            assert phones[1].post("tries", mine=ones(28))["solution"]["fitness"] == 0
            assert phones[0].look() == before
            resource.prlimit(other.process.pid, resource.RLIMIT_FSIZE, usual)
        phones[1].post("entries", round=2, mine=ones(1))
        other.process.kill()
    phones[0].url = server.url
    phones[0].post("seats")
    assert phones[0].look() == before | {"counts": before["counts"] | {"entered": 2}}
    [late] = lecturer.phones(1)
    assert late.look()["generations"] == before["generations"]
    late.keep()
    lecturer.post("rounds", round=2)
    assert lecturer.look()["room"]["rounds"][1]["evaluations"] == 9


def test_rooms_have_limits_and_expire(desk, tmp_path, monkeypatch):
    for name, most in {"MOST_SEATS": 2, "MOST_ROUNDS": 2, "MOST_OWN_ROOMS": 1, "MOST_ROOMS": 2}.items():
        monkeypatch.setattr(limits, name, most)
    with pytest.raises(UnknownRoomError):
        desk.scene("BBBBBB")
    assert not list(tmp_path.iterdir())
    code = seated(desk, "onemax", 2)
    with pytest.raises(NotNowError, match="full"):
        desk.store.join(code, "a third")
    desk.store.join(code, "phone 1")
    with pytest.raises(NotNowError, match="Delete one"):
        desk.open("lecturer", "tiny", 1)
    desk.open("another", "tiny", 1)
    with pytest.raises(StoreError, match="expires"):
        desk.open("a third", "tiny", 1)
    for _ in range(2):
        play(desk, code, [ones(3)])
    assert desk.store.room(code).is_finished

    later = time.time() + limits.DAYS_KEPT * 24 * 3600 + 1
    monkeypatch.setattr(time, "time", lambda: later)
    with pytest.raises(UnknownRoomError):
        desk.scene(code)
    desk.open("lecturer", "tiny", 1)
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as database:
        left = [database.execute(f"SELECT * FROM {t}").fetchall() for t in ("seats", "entries", "rounds")]
        assert left == [[], [], []]
        assert "lecturer" not in json.dumps(database.execute("SELECT * FROM rooms").fetchall())


def test_rooms_of_a_newer_rotanet_and_a_damaged_file_are_left_alone(desk, tmp_path):
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as database:
        database.execute(f"PRAGMA user_version = {SCHEMA_VERSION + 1}")
    newer = (tmp_path / FILE_NAME).read_bytes()
    for content, cause in {newer: "newer Rotanet", b"no database" * 99: "cannot be used"}.items():
        (tmp_path / FILE_NAME).write_bytes(content)
        with pytest.raises(StoreError, match=cause):
            desk.open("lecturer", "tiny", 1)
        assert (tmp_path / FILE_NAME).read_bytes() == content


def test_a_full_room_behind_one_address_is_never_refused():
    """Rounds of twenty seconds, in which every phone joins again, tries 20 paths, enters and votes."""
    guards, requests = Guards(None, None), ["seats", *["tries"] * 20, "entries", "entries", "votes"]
    limiters = [guards._limiter(f"/api/rooms/BBBBBB/{what}", True, 60) for what in requests]
    for now in range(0, 20 * limits.MOST_ROUNDS, 20):
        assert all(each.spend("campus", now) for each in limiters * limits.MOST_SEATS)
    assert not all(limiters[1].spend("campus", now) for _ in range(30_000))
    assert limiters[-2].spend("campus", now)
