"""The commands that the page exports repeat what it shows."""

import csv
import json
import shlex
import subprocess
import sys

import pytest

from support.stream import column, messages, only


def run_command(received, folder, *flags):
    _, *words = shlex.split(only("start", received)["command"])
    command = [sys.executable, "-m", "rotanet_app", *words, *flags]
    return subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout


def test_a_run_carried_from_another_case(server, ward_folder):
    received = messages(server, "ward=N3/1@1&carry=N3/1@7&generations=2&population=3&keep=1")
    printed = json.loads(run_command(received, ward_folder, "--json"))
    assert (printed["ward"], printed["carry"]) == ("N3/1, case 1", "N3/1, case 7")
    assert printed["fitness"] == column("fitness", received)[-1]


def test_a_study_of_problems_with_their_own_cases(server, ward_folder, tmp_path):
    received = messages(server, "ward=N3/1@7,N3/1@1,mine&seeds=1&generations=2&methods=cp", "api/study")
    run_command(received, ward_folder, "--out", tmp_path)
    table = list(csv.reader((tmp_path / "table.csv").read_text("utf-8").splitlines()))
    assert table[1:-1] == [each["cells"] for each in received if each["type"] == "run"]


@pytest.mark.parametrize(
    "variants",
    [
        "vary=carry=none,N3/1@7&vary=rules=3+4,1+2",
        "variant=method=cp&variant=keep=2+own=My+rule:cost=1&variant=population=9&against=previous",
    ],
)
def test_a_comparison(server, ward_folder, tmp_path, variants):
    query = f"ward=N3/1@1&seeds=5&generations=3&population=5&keep=1&{variants}"
    received = messages(server, query, "api/compare")
    run_command(received, ward_folder, "--out", tmp_path, "--workers", "1")

    def figures(text):
        """The page has plainer names."""
        rows = csv.DictReader(text.splitlines())
        return [
            [cell for name, cell in row.items() if name not in ("problem", "variant", "base")] for row in rows
        ]

    for name, text in only("result", received)["files"].items():
        assert figures((tmp_path / name).read_text("utf-8")) == figures(text)
