"""Pointing at a sheet, and what the command line says of its cells and doubts."""

import json

import pytest

from rotanet import InputError
from rotanet_app.cli.sheets import Answers
from support.rotas import FORTNIGHT, NAMES, grid, parsed
from support.sheets import as_csv, as_xlsx

POINT = "names=A3,days=B2,shifts=B3"


def in_no_language(names):
    rows = ([name, *[""] * place, "D"] for place, name in enumerate(names))
    return [["Blorp"], ["Wug", "zub", "qel", "vor", "nim"], *rows]


def test_pointing_is_saved_and_reads_next_months_sheet(rotanet, tmp_path):
    (tmp_path / "may.csv").write_bytes(as_csv(in_no_language(NAMES[:3])))
    (tmp_path / "june.xlsx").write_bytes(as_xlsx(in_no_language(NAMES[:4])))
    asked = rotanet("solve", "may.csv", "--point", POINT, "--save-reading", "elm.json")
    assert "filled cells: 3 names, 4 days, 3 shifts" in asked.stderr
    done = rotanet("solve", "june.xlsx", "--reading", "elm.json", "--yes", "--json", "--method", "exact")
    assert [row["nurse"] for row in json.loads(done.stdout)["roster"]] == NAMES[:4]


def test_a_study_is_pointed_too(tmp_path, caplog):
    (tmp_path / "may.csv").write_bytes(as_csv(in_no_language(NAMES[:3])))
    Answers(None, [POINT], True).tell_of_each([str(tmp_path), "01"])
    assert "may.csv: Of its 12 filled cells: 3 names" in caplog.text


def test_yes_prints_each_doubt_once_whoever_answers_it(tmp_path, caplog):
    sheet, file = as_csv([*grid(FORTNIGHT), ["Flo Gray", *"D" * 14]]), tmp_path / "elm.json"
    for text in ("{}", '{"format": 1}', parsed(sheet).proposal.reading.as_json()):
        file.write_text(text, "utf-8")
        caplog.clear()
        Answers(file, [], True).tell(read := parsed(sheet, **json.loads(text)))
        read.tell(accept=True)
        assert caplog.text.count("'Flo Gray' works every day") == 1


def test_a_sheets_name_may_hold_a_comma():
    reading = Answers(None, [f"sheet=Elm, May,{POINT}", f"{POINT}:H9, sheet=Oak"], False).reading
    assert {name: each.shifts for name, each in reading.pointed.items()} == {"Elm, May": "B3", "Oak": "B3:H9"}


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        (["names=A3,days=B2"], "each of names, days and shifts"),
        (["names=3A,days=B2,shifts=B3"], "a cell or a range"),
        ([f"{POINT},names=A4"], "twice"),
        ([POINT, POINT], "needs a sheet="),
        ([f"{POINT},sheet=Oak"], "has no sheet 'Oak'"),
    ],
)
def test_bad_pointing_is_refused_with_its_cause(points, cause):
    with pytest.raises(InputError, match=cause):
        Answers(None, points, False).tell(parsed(as_csv(grid(FORTNIGHT))))
