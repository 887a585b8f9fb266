"""Every kind of problem, and the new settings, through links and the socket."""

import json
import shlex
import subprocess
from urllib.error import HTTPError

import numpy as np
import pytest

from rotanet import Run, Settings, load_period, load_problem, load_ward, solve, solve_period
from rotanet.problems.shops.schedule import check_schedule
from rotanet_app.server.protocol.links import RunLink, resolve
from rotanet_app.server.wards.catalogue import Catalogue
from rotanet_app.server.wards.store import Store
from support.folder import SHOP
from support.server import ROTANET
from support.stream import column, messages, only
from support.wards import ward_document


def repeating(items):
    """Null repeats the item before."""
    filled = []
    for item in items:
        filled.append(filled[-1] if item is None else item)
    return filled


def refusal(server, path):
    with pytest.raises(HTTPError) as caught:
        server.get(path)
    return caught.value.code, caught.value.read().decode()


def test_a_string_streams_the_librarys_run_with_its_groups_and_parents(server):
    traps, settings = load_problem("shuffled-traps"), Settings(model="tree", prior=1, generations=8)
    received = messages(server, "ward=shuffled-traps&model=tree&prior=1&generations=8")
    start, optimum, run = only("start", received), only("optimum", received), list(Run(traps, settings))
    assert (start["ward"], start["problem"]["groups"]) == (None, [list(each) for each in traps.groups])
    assert [rule["number"] for rule in start["rules"] if rule["in_use"]] == [0, 1]
    assert (optimum["proven"], optimum["bound"], traps.cost(optimum["solution"]["string"])) == (True, 0, 0)
    assert repeating(column("parents", received)) == [list(each.parents) for each in run]
    bests = [(best["string"], best["fitness"]) for best in repeating(column("best", received))]
    assert bests == [(list(each.best.string), each.best.cost) for each in run]
    assert received[-1] == {"type": "done"}


@pytest.mark.parametrize("name", ["shop-01", "small-shop"])
def test_a_shop_streams_schedules_that_can_be_kept_to(server, ward_folder, name):
    shop = load_problem(name if name == "shop-01" else ward_folder / f"{name}.txt")
    received = messages(server, f"ward={name}&generations=5")
    optimum, best = only("optimum", received), repeating(column("best", received))[-1]
    assert json.loads(json.dumps(shop.jobs)) == only("start", received)["problem"]["jobs"]
    assert check_schedule(shop, best["starts"]).fitness == best["fitness"]
    assert best["fitness"] == solve(shop, Settings(generations=5)).best.fitness
    assert check_schedule(shop, optimum["solution"]["starts"]).fitness == optimum["bound"] <= best["fitness"]


@pytest.mark.parametrize("model", ["shared", "independent", "chain", "tree", "situation"])
def test_the_evidence_is_sent_where_it_differs_from_the_counts(server, model):
    history = Run(load_ward("tiny"), Settings(model=model, pins=["2:3"])).advance(4)
    [batch] = [m for m in messages(server, f"ward=tiny&model={model}&pins=2:3&generations=3") if "first" in m]
    sent = np.reshape(batch.get("evidence", batch["counts"]), (4, 5, -1, 4))
    assert np.array_equal(sent[:, :, 0], history.networks.evidence[:, :, 0])
    assert ("evidence" in batch) == (model != "chain")
    assert batch["is_counted"] == [model != "situation"] * 4
    if model == "situation":
        assert repeating(batch["advice"]) == [history[row].advice.sentences for row in range(4)]


@pytest.mark.parametrize(
    "link", ["ward=tiny&carry=02,14-15&rate=0.5", "ward=shop-01&carry=shop-02,small-shop"]
)
def test_the_command_repeats_a_run_that_is_carried_from_several(server, ward_folder, link):
    received = messages(server, f"{link}&model=situation&selection=tournament&prior=1&generations=2")
    command = [*ROTANET, *shlex.split(only("start", received)["command"])[1:], "--json"]
    printed = json.loads(subprocess.run(command, cwd=ward_folder, check=True, capture_output=True).stdout)
    best = repeating(column("best", received))[-1]
    rules = printed.get("rules") or [nurse["rule"] for nurse in printed["roster"]]
    assert (printed["fitness"], rules) == (best["fitness"], best["rules"])
    assert printed["advice"] == repeating(column("advice", received))[-1]


@pytest.mark.parametrize("carry", ["previous", "02,14"])
def test_a_period_takes_the_new_settings(server, carry):
    settings = Settings(model="situation", selection="truncation", generations=1, population=8, keep=3)
    start = carry if carry == "previous" else [load_ward("02"), load_ward("14")]
    link = f"ward=quarter&carry={carry}&" + "&".join(f"{k}={v}" for k, v in settings.changes().items())
    second = solve_period(load_period("quarter"), settings, carry=start).rosters[1]
    assert repeating(column("best", messages(server, f"{link}&week=2")))[-1]["weeks"] == list(second.weeks)


def test_a_folders_ward_keeps_its_id_even_with_a_comma_or_a_new_problems_name(tmp_path):
    for name in ("traps", "02,14"):
        (tmp_path / f"{name}.json").write_text(json.dumps(ward_document(name=name)))
    (tmp_path / "shop-01.txt").write_text(SHOP)
    (tmp_path / "README.txt").write_text("Our wards.")
    catalogue = Catalogue(Store(tmp_path / "data", 10**6), tmp_path)
    spec = resolve(RunLink(ward="traps", carry="02,14"), catalogue)
    assert (spec.ward.name, [each.load().name for each in spec.carry]) == ("traps", ["02,14"])
    assert [catalogue.find(name).argument for name in ("shop-01", "shop-01.txt")] == [
        "shop-01",
        "shop-01.txt",
    ]
    assert catalogue.skipped == []


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("ward=traps&k=3", "k does not apply to strings"),
        ("ward=traps&model=situation", "Choose another model"),
        ("ward=traps&carry=01", "only between wards"),
        ("ward=01&carry=traps", "only between wards"),
        ("ward=01&carry=02,shop-01", "only from other wards"),
        ("ward=01&carry=02,,14", "with commas"),
        ("ward=01&carry=01-52,01-52", "at most 60"),
        ("ward=shop-01&preset=learner", "is for wards"),
        ("ward=shop-01&week=2", "no week 2"),
        ("ward=large&model=tree&generations=6000", "the page runs at most"),
    ],
)
def test_a_setting_that_does_not_suit_the_problem_is_named(server, link, cause):
    assert cause in only("error", messages(server, link))["message"]


@pytest.mark.parametrize("name", ["traps", "small-shop"])
def test_what_is_only_for_wards_refuses_the_rest(server, name):
    for route in ("ward", "ward-file", "rota", "rota-file", "building"):
        status, body = refusal(server, f"api/{route}?ward={name}")
        assert (status, "only on a ward" in body) == (400, True), route
    for path in (
        f"rota?ward={name}",
        f"lesson?ward={name}",
        f"api/rota?before={name}",
        f"api/preview?ward={name}&own=Mine:cost=1",
    ):
        assert refusal(server, path)[0] == 400, path
    listed = json.loads(server.get("api/wards"))
    assert name in {each["id"] for each in listed["others"]} - {each["id"] for each in listed["wards"]}


def test_a_generation_has_no_wheel_under_truncation(server):
    inside = json.loads(server.get("api/generation?ward=tiny&selection=truncation&population=9&keep=3&gen=1"))
    assert inside["spins"] == []
    assert [(each["share"], each["drawn"]) for each in inside["strings"]] == [(None, 1)] * 3 + [(None, 0)] * 6
