"""What the server says went on in a generation, held to the plain statement of the algorithm."""

from collections import Counter
from itertools import islice

import pytest

from rotanet import Run, Settings, evaluate, load_problem, load_ward
from rotanet.plain.eda import evolve

SMALL = {"seed": 5, "population": 12, "keep": 4}


def digits(individual):
    return "".join(map(str, individual.string))


@pytest.mark.parametrize("method", ["eda", "drift"])
def test_a_generation_is_the_plain_algorithms(http, method):
    settings = Settings(**SMALL, method=method)
    (now, network), (after, _) = islice(evolve(load_ward("01"), settings), 2, 4)
    inside = http.get("api/generation", params={**SMALL, "method": method, "gen": 2}).json()

    assert [(row["rules"], row["fitness"]) for row in inside["strings"]] == [
        (digits(each), each.roster.fitness) for each in now
    ]
    edges = Counter(
        edge
        for row, each in zip(inside["strings"], now, strict=True)
        for edge in list(zip(range(26), (None, *each.string), each.string, strict=False)) * row["drawn"]
    )
    assert edges == network.counts
    assert [row["kept"] for row in inside["strings"]] == [
        any(each.roster is k.roster for k in after) for each in now
    ]
    assert [row["rules"] for row in inside["next"]["strings"]] == list(map(digits, after))
    assert settings.keep == sum(row["kept"] for row in inside["strings"])


def test_the_spins_land_on_the_strings_drawn_and_the_rules_sampled(http):
    inside = http.get("api/generation?gen=3&sample=7").json()
    start = 0
    for row in inside["strings"]:
        assert sum(start <= spin < start + row["share"] for spin in inside["spins"]) == row["drawn"]
        start += row["share"]

    chances = Run(load_ward("01")).advance(4).probabilities[3]
    followed = inside["next"]["sample"]
    rules = [int(digit) - 1 for digit in inside["next"]["strings"][followed["rank"] - 1]["rules"]]
    for nurse, (before, rule, spin) in enumerate(zip([0, *rules], rules, followed["spins"], strict=False)):
        assert chances[nurse, before, :rule].sum() <= spin < chances[nurse, before, : rule + 1].sum()


@pytest.mark.parametrize(("ward", "string"), [("01", 1), ("30", 140), ("N3/1@7", 60)])
def test_a_building_adds_up_to_the_strings_roster(http, ward, string):
    run = {"ward": ward, "gen": 1}
    listed = http.get("api/generation", params=run).json()["strings"][string - 1]
    building = http.get("api/building", params={**run, "string": string}).json()
    roster, turns = building["roster"], building["turns"]

    assert roster["fitness"] == listed["fitness"]
    assert "".join(str(turn["rule"]) for turn in turns) == listed["rules"]
    assert [turn["week"] for turn in turns] == roster["weeks"]
    assert [sum(cost for _, cost in turn["charges"]) for turn in turns] == roster["costs"]
    assert sum(each["missing"] for each in building["shortages"]) == roster["shortfall"]
    for turn in (each for each in turns if each["rule"] > 2):
        assert turn["candidates"][0]["week"] == turn["week"]
        assert all(each["base"] + sum(each["gains"]) == each["score"] for each in turn["candidates"])


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("shop-01", {}),
        ("shop-01", {"model": "situation", "selection": "tournament"}),
        ("shop-01", {"method": "drift", "rules": "2,3"}),
        ("traps", {"model": "tree", "selection": "truncation"}),
        ("onemax", {"model": "shared", "rate": 0.5}),
    ],
)
def test_any_problems_drawn_strings_add_up_to_its_counts(http, name, changes):
    run = Run(load_problem(name), Settings.parse(SMALL | changes))
    history = run.advance(3)
    inside = http.get("api/generation", params={"ward": name, **SMALL, **changes, "gen": 2}).json()
    strings, following = inside["strings"], inside["next"]["strings"]

    uses = [
        [sum(row["drawn"] for row in strings if row["rules"][step] == str(n)) for n in run.outline.numbers]
        for step in range(run.outline.steps)
    ]
    assert uses == history.counts[2].sum(axis=1).tolist()
    assert strings[0]["fitness"] == history.fitness[2]
    assert {(row["born"], row["index"]) for row in strings if row["kept"]} == {
        (row["born"], row["index"]) for row in following if row["born"] < 3
    }


@pytest.mark.parametrize(
    ("name", "changes", "digits"),
    [("01", {"own": "Mine:cost=1", "penalty": 7}, "12345"), ("shop-01", {}, "1234"), ("traps", {}, "011")],
)
def test_a_path_builds_what_evaluate_gives_and_each_rebuild_takes_the_next_seed(http, name, changes, digits):
    problem = load_problem(name)
    path = (digits * 100)[: Run(problem).outline.steps]
    for rebuilt in (0, 2):
        drawn = http.get("api/path", params={"ward": name, **changes, "mine": path, "rebuilt": rebuilt})
        wanted = evaluate(problem, path, Settings.parse({**changes, "seed": 1 + rebuilt}))
        assert drawn.json()["solution"]["fitness"] == wanted.fitness


def test_a_shops_turns_add_up_to_the_schedule_that_the_run_built(http):
    best = Run(load_problem("shop-01"), Settings(**SMALL)).advance(3)[2].best
    built = http.get("api/dispatching", params={"ward": "shop-01", **SMALL, "gen": 2}).json()

    assert tuple(map(tuple, built["schedule"]["starts"])) == best.starts
    assert sorted((turn["step"], turn["rule"]) for turn in built["turns"]) == list(enumerate(best.rules))
    most_work = [[each["work_after"] for each in t["operations"]] for t in built["turns"] if t["rule"] == 3]
    assert all(work == sorted(work, reverse=True) for work in most_work)
    assert max(map(len, most_work)) > 1


def test_the_last_generation_has_no_next(http):
    assert http.get("api/generation?generations=3&gen=3").json()["next"] is None


@pytest.mark.parametrize(
    ("path", "cause"),
    [
        ("generation?generations=3&gen=4", "ends at generation 3"),
        ("generation?sample=101", "no new string 101"),
        ("building?string=141", "no string 141"),
        ("building?gen=soon", "gen should be a whole number"),
        ("dispatching?ward=tiny", "only on a job shop"),
        ("path?ward=tiny&mine=1234", "needs 5 digits, one for each nurse, and has 4"),
        ("path?ward=tiny&mine=12354", "has '5' for nurse 4, and the network's rows are 1, 2, 3, 4"),
        ("path?ward=onemax&mine=0٢", "for step 2, and the network's rows are 0, 1"),
        ("path?ward=tiny&mine=11111&method=ga", "no network to draw a path on"),
    ],
)
def test_a_place_outside_the_run_is_named(http, path, cause):
    answer = http.get(f"api/{path}")
    assert answer.status_code == 400
    assert cause in answer.json()["detail"]
