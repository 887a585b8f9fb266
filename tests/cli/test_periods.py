"""A ward's own month on the command line."""

import json
import re

from openpyxl import load_workbook

from support.rotas import APRIL, FORTNIGHT, NAMES, grid, worked
from support.sheets import WEEK, as_csv, as_xlsx

CODES = {"D": "D7", "N": "N9", "-": "RD"}


def test_questions_exit_2_and_are_answered_by_yes_or_by_a_reading(rotanet, tmp_path):
    (april := tmp_path / "april.xlsx").write_bytes(as_xlsx(grid(APRIL, codes=CODES)))
    asked = rotanet("solve", april, "--save-reading", reading := tmp_path / "reading.json")
    assert (asked.returncode, asked.stdout, asked.stderr.count("Proposed:")) == (2, "", 4)
    assert re.search(r"What does 'RD' mean\? It is in 60 cells\..* Proposed: A day off\.", asked.stderr)
    assert "5 names, 30 days, 90 shifts, 60 days off" in asked.stderr

    kept = rotanet("solve", april, "--yes", "--json", "--method", "exact")
    result = json.loads(kept.stdout)
    assert kept.stderr.count("Accepted:") == 4
    assert {row["nurse"]: row["rota"] for row in result["roster"]} == worked(APRIL)
    assert (result["days"], result["original"]["moved"]) == ([str(day) for day in APRIL], {})

    reading.write_text(reading.read_text("utf-8").replace('"keep"', '"afresh"'), "utf-8")
    (march := tmp_path / "march.csv").write_bytes(as_csv(grid(FORTNIGHT, codes=CODES)))
    again = rotanet(
        "solve", march, "--reading", reading, "--method", "exact", "--out", out := tmp_path / "r.xlsx"
    )
    assert "in your rota and" in again.stdout
    assert "given the weeks before it" in again.stdout
    assert "optimal" not in again.stdout.lower()
    assert {row[0] for row in load_workbook(out).active.values} >= set(NAMES)


def test_one_week_keeps_its_keys_whatever_day_comes_first(rotanet, tmp_path):
    (staff := tmp_path / "staff.csv").write_bytes(
        as_csv([["Name", "Contract", "Sun", *WEEK[:6]], ["Ann", 2, "N", "N"]])
    )
    (demand := tmp_path / "demand.csv").write_bytes(as_csv([["Shift", "Minimum"], ["Night", 1]]))
    result = json.loads(rotanet("solve", staff, demand, "--json", "--method", "exact").stdout)
    assert (result["days"], result["shortages"][0]["day"]) == (["Sun", *WEEK[:6]], "Tue")
    assert (result["roster"][0]["week"], result["roster"][0]["rota"]) == ("N-----N", "NN-----")
