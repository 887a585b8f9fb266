import json

from support.rotas import APRIL, grid, worked
from support.sheets import as_csv

ABSENT = ("--absent", "Ann Lee:2026-04-12..2026-04-14")


def test_a_finished_rota_is_repaired_and_the_saved_one_can_be_repaired_again(rotanet, tmp_path):
    (tmp_path / "april.csv").write_bytes(as_csv(grid(APRIL)))
    told = rotanet("repair", "april.csv", *ABSENT, "--yes", "--out", "mended.xlsx")
    assert told.returncode == 0, told.stderr
    assert all(words in told.stdout for words in ("exact solver", "Who to ring", "as an extra shift"))
    result = json.loads(
        rotanet("repair", "mended.xlsx", "--absent", "Bo Chen:2026-04-20", "--yes", "--json").stdout
    )
    rows = {each["nurse"]: each["rota"] for each in result["roster"]}
    assert (rows["Ann Lee"][11:14], rows["Bo Chen"][19], result["missing"]) == ("---", "-", 0)
    assert {name: row[:11] for name, row in rows.items()} == {n: row[:11] for n, row in worked(APRIL).items()}


def test_bad_input_exits_2_with_its_cause(rotanet):
    refused = rotanet("repair", "quarter", *ABSENT, "--limits", "days=many")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "The limit days is a number" in refused.stderr


def test_limits_take_away_the_breaches_that_are_listed_without_them(rotanet):
    free, held = (
        json.loads(rotanet("solve", "quarter", "--generations", "3", "--json", *flags).stdout)
        for flags in ((), ("--limits", "usual"))
    )
    assert "weekends" in {each["limit"] for each in free["breaches"]}
    assert (held["limits"], held["breaches"]) == ("usual", [])
