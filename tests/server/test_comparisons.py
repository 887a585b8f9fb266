"""The socket of the Compare page, and the addresses that lead to it."""

import csv
from urllib.parse import urlencode

import pytest

from rotanet import Settings, compare, load_ward, try_rule
from rotanet_app.server.views.comparing import STARTS
from support.stream import messages, only

SMALL = "generations=4&seeds=5"


def result_of(server, query):
    return only("result", messages(server, query, "api/compare"))


def test_runs_a_and_b_are_scored_at_the_wards_penalty_as_in_the_library(server):
    variants = {
        "Penalty 200, EDA": Settings(generations=4, penalty=200),
        "Penalty 1, No learning": Settings(generations=4, penalty=1, method="cp"),
    }
    expected = compare("01", variants, seeds=5)
    result = result_of(server, f"{SMALL}&penalty=200&vs.penalty=1&vs.method=cp&vs.seed=9&gen=3")
    assert [row[1:] for row in result["table"]] == [row[1:] for row in expected.table()]
    assert result["notes"][:2] == expected.notes[:2]


def test_a_trial_gives_the_released_verdict_and_a_name_stays_text(server):
    design = r"=1+1\; é:cost=1"
    query = f"{SMALL}&{urlencode({'own': design})}"
    verdict = try_rule(load_ward("01"), design, Settings(generations=4), seeds=5).verdict
    assert result_of(server, f"{query}&trial=1")["sentence"] == verdict
    assert messages(server, query, "api/trial")[-2]["verdict"] == verdict
    files = result_of(server, f"{SMALL}&variant=own=none&{urlencode({'variant': f'own={design}'})}")["files"]
    assert [row[1] for row in csv.reader(files["table.csv"].splitlines())][-1] == "'=1+1; é"


def test_a_trial_on_a_later_week_keeps_the_weeks_before(server):
    query = f"{SMALL}&ward=quarter&week=2&own=Mine:cost=1"
    assert (
        result_of(server, f"{query}&trial=1")["sentence"]
        == messages(server, query, "api/trial")[-2]["verdict"]
    )
    # The week before was learned with the rule, so a run without it cannot start from there.
    for route in ("api/compare", "api/trial"):
        refusal = only("error", messages(server, f"{query}&trial=1&carry=previous", route))
        assert "with the same rules" in refusal["message"]


def test_a_comparison_on_a_later_week_names_that_week(server):
    received = messages(server, f"{SMALL}&ward=quarter&week=2&vary=k=2,3", "api/compare")
    assert only("start", received)["problems"][0]["title"] == "Quarter, week 2"
    assert "quarter, week 2" in only("result", received)["sentence"]


def test_the_released_contest_has_the_same_change(server):
    last = messages(server, f"{SMALL}&vs.method=cp", "api/contest")[-2]
    assert last["verdict"].startswith("Of 5 seeds, A ended cheaper on")
    assert last["change"] == result_of(server, f"{SMALL}&vs.method=cp")["changes"][1]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("study", "vary=method=eda,ga,cp,random"),
        (
            "study?ward=01-05,09&seeds=3&methods=drift,eda&summary=drift&k=2&method=ga&carry=02&v=1",
            "ward=01-05,09&seeds=3&k=2&v=1&vary=method=eda,drift&network=2",
        ),
        (
            "learned?ward=pairs&rules=7,8&model=tree&vs.k=2",
            "ward=pairs&rules=7,8&variant=method=cp&variant=model=shared&variant=model=independent"
            "&variant=model=chain&against=previous",
        ),
        ("?own=A+b:cost=1;C:&trial=2&carry=02&gen=4&vs.method=cp", "own=A+b:cost=1;C:&carry=02&trial=2"),
    ],
)
def test_an_old_address_leads_to_its_comparison_by_a_relative_way(http, old, new):
    assert http.get(old).headers["location"] == f"compare?{new}"
    assert http.get(f"compare?{new}").is_success


def test_every_starting_point_is_a_good_link(http):
    assert [http.get(f"compare?{start.query}").status_code for start in STARTS] == [200] * len(STARTS)


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("vary=modle=chain,tree", "Did you mean model?"),
        ("vary=model=chain,chain", "are the same variant"),
        ("vary=generations=5,9", "vary cannot change generations"),
        ("vary=k=1,2&vs.method=cp", "in one way only"),
        ("vs.seed=2", "differ only in seed"),
        ("variant=tree", "Write variant as its settings"),
        ("ward=01,traps&vary=method=eda,ga", "With method=ga: The genetic algorithm"),
        ("vary=carry=none,pyproject.toml", "has no ward"),
        ("vary=k=1,2,3,4,5,6&vary=keep=1,2,3", "18 variants"),
        ("ward=01-52&vary=k=1,2,3,4,5,6", "too large"),
        ("own=Mine:cost=1&trial=2", "no rule 2 of your own"),
    ],
)
def test_a_bad_comparison_is_named_on_the_page_and_the_socket(server, http, query, cause):
    assert cause in only("error", messages(server, query, "api/compare"))["message"]
    page = http.get(f"compare?{query}")
    assert page.is_client_error
    assert cause in page.text
