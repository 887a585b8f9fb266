"""A period's weeks, its whole rota, and the reading of a sheet."""

import pytest

from rotanet import Settings, load_period, solve_period
from support.rotas import APRIL, grid
from support.sheets import as_csv, clean_rows, upload
from support.stream import column, messages, only


@pytest.mark.parametrize("carry", [None, "previous"])
def test_each_weeks_link_and_the_whole_rota_are_the_librarys(server, http, carry):
    rota = solve_period(load_period("quarter"), Settings(seed=4, generations=6, penalty=90), carry=carry)
    link = f"ward=quarter&seed=4&generations=6&penalty=90&carry={carry or 'none'}"
    received = messages(server, f"{link}&week=3")
    assert column("fitness", received)[-1] == rota.rosters[2].fitness >= only("optimum", received)["bound"]
    assert only("start", received)["ward"]["name"] == "Quarter, week 3 of 13"
    assert http.get(f"api/building?{link}&week=3&gen=6").json()["roster"]["weeks"] == list(
        rota.rosters[2].weeks
    )
    whole = http.get(f"api/rota?{link}").json()
    assert (tuple(nurse["rota"] for nurse in whole["nurses"]), whole["fitness"]) == (rota.rows, rota.fitness)
    assert ("--carry previous" in whole["command"]) == bool(carry)


@pytest.mark.parametrize(
    ("path", "cause"),
    [
        ("?ward=quarter&week=14", "no week 14"),
        ("?week=2", "has 1 week,"),
        ("api/rota?ward=quarter&before=01", "cannot be compared"),
    ],
)
def test_a_bad_link_names_its_cause(http, path, cause):
    answer = http.get(path)
    assert (answer.status_code, cause in answer.text) == (400, True)


def test_a_month_is_read_saved_edited_and_compared(http):
    files = upload(as_csv(grid(APRIL, codes={"D": "D7", "N": "N", "-": ""})))
    assert "leaves 2 questions open" in http.post("api/wards", json=files).json()["detail"]
    proposal = http.post("api/readings", json=files).json()
    [code] = [question for question in proposal["questions"] if question["subject"] == "D7"]
    assert {proposal["sheets"][0]["rows"][row][column] for _, row, column in code["cells"]} == {"D7"}
    first = http.post("api/wards", json=files | {"reading": proposal["reading"]}).json()["id"]

    draft = http.post("api/drafts", json={"ward": first}).json()["draft"]
    cells = draft["nurses"][0]["cells"]
    day = next(field for field, text in cells.items() if text == "N")
    cells[day] = "OFF"
    assert (
        "relax the rule 'contract'"
        in http.post("api/wards", json={"ward": first, "draft": draft}).json()["detail"]
    )
    second = http.post("api/wards", json={"ward": first, "draft": draft | {"relax": ["contract"]}}).json()[
        "id"
    ]
    compared = http.get(f"api/rota?ward={second}&before={first}&generations=0").json()["compared"]
    assert (
        "Nurses missing: 0 before the edit and 1 after it. Ann Lee moved, on 1 day in all."
        in compared["sentence"]
    )
    assert http.get(f"api/ward-file?ward={second}").json()["format"] == 2


def test_our_own_form_has_nothing_to_confirm(http):
    assert http.post("api/readings", json=upload(as_csv(clean_rows()))).json()["is_plain"]
