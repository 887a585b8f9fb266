"""`rotanet solve`, as a real process."""

import json

import pytest

from rotanet import Settings, load_ward, solve
from support.sheets import as_csv, clean_rows
from support.wards import NO_DEMAND, write_nsplib, write_ward


def words(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_json_gives_the_librarys_roster_for_the_same_settings(rotanet):
    done = rotanet("solve", "01", "--json", "--seed", 7, "--generations", 50, "--rules", "cover,2", "--k", 3)
    assert (done.returncode, done.stderr) == (0, "")
    printed, settings = json.loads(done.stdout), Settings(seed=7, generations=50, rules=[2, 3], k=3)
    result = solve(load_ward("01"), settings)
    roster = result.roster
    assert Settings(**printed["settings"]) == settings
    assert [printed[key] for key in ("cost", "shortfall", "fitness", "generation")] == [
        roster.cost,
        roster.shortfall,
        roster.fitness,
        result.generation,
    ]
    assert isinstance(printed["seconds"], float)
    assert printed["roster"] == [
        {
            "nurse": f"Nurse {i + 1:02}",
            "week": roster.weeks[i],
            "rota": roster.weeks[i],
            "cost": roster.costs[i],
            "rule": roster.rules[i],
        }
        for i in range(26)
    ]


def test_json_for_an_nsplib_problem_solved_exactly(rotanet, tmp_path):
    problem, case = write_nsplib(tmp_path)
    printed = json.loads(rotanet("solve", problem, "--case", case, "--method", "exact", "--json").stdout)
    optimum = solve(load_ward(problem, case), Settings(method="exact")).optimum
    assert (printed["proven"], printed["coverable"]) == (True, optimum.coverable)
    assert printed["bound"] == printed["fitness"] == optimum.bound


def test_a_readable_roster(rotanet):
    lines = words(rotanet("solve", "tiny", "--method", "exact").stdout)
    assert lines[0] == "Tiny ward: Exact (HiGHS)"
    assert "Nurse 2 1 D - - - D D D 3" in lines
    assert "D 1 2/2 2/2 2/2 2/2 2/2 1/1 1/1" in lines
    assert lines[-3:-1] == ["Cost 11 = preference cost 11 + 0 gaps x penalty 200.", "All shifts are covered."]
    assert lines[-1].startswith("Proven optimal")


def test_a_wide_report_fits_80_columns(rotanet):
    """With the longest rule's name, two-figure demand and shortages."""
    done = rotanet("solve", "17", "--generations", 0, "--rules", "4", "--weights", "0")
    assert "Contribution" in done.stdout
    assert "!" in done.stdout.partition("Shift")[2]
    assert max(map(len, done.stdout.splitlines())) <= 80


def test_shortages_are_named_and_explained(rotanet, tmp_path):
    path = write_ward(tmp_path, demand={"D": [[3, 0, 0, 0, 0, 0, 0]], "N": [NO_DEMAND]})
    lines = words(rotanet("solve", path, "--method", "exact").stdout)
    assert "Mon D is 1 short at grade 1 or higher. No other nurse can work it." in lines
    assert "No roster can cover all demand: that is proven." in lines


def test_an_unproven_roster_is_not_called_optimal(rotanet):
    done = rotanet("solve", "29", "--method", "exact", "--time-limit", "1e-9")
    assert "Not proven" in done.stdout
    assert "optimal" not in done.stdout


def test_names_survive_markup_and_a_narrow_code_page(rotanet, tmp_path):
    path = write_ward(tmp_path, name="[/bold] :smile: Süd")
    done = rotanet("solve", path, "--method", "exact", PYTHONIOENCODING="ascii")
    assert done.stdout.startswith("[/bold] :smile: S\\xfcd")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "53"], "There is no ward '53'"),
        (["solve", "broken.json"], "broken.json: Not valid JSON at line 1"),
        (["solve", "1.nsp"], "add --case"),
        (["solve", "01", "--seed", "x"], "seed should be a whole number"),
        (["solve", "01", "--population", "10"], "keep (40) must be less than population (10)"),
        (["solve", "01", "--method", "exact", "--time-limit", "0"], "more than 0 seconds"),
        (["solve", "01", "--sead", "1"], "--sead"),
        (["generate", "--out", "broken.json/wards", "--weeks", "1"], "cannot be written"),
    ],
)
def test_bad_input_exits_2_with_one_message(rotanet, tmp_path, arguments, cause):
    (tmp_path / "broken.json").write_text("{")
    done = rotanet(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.count("Error") == 1
    assert cause in done.stderr.splitlines()[-1]
    assert "Traceback" not in done.stderr


def test_a_spreadsheet_goes_in_and_a_roster_comes_out_with_its_shortage(rotanet, tmp_path):
    rows = clean_rows()
    rows[-1][5] = "3"
    (tmp_path / "ward.csv").write_bytes(as_csv(rows, ";", "cp1252"))
    done = rotanet("solve", "ward.csv", "--generations", 20, "--out", "roster.csv")
    assert "code page 1252" in done.stderr
    assert "Mon N is" in done.stdout
    assert "No roster can cover all demand: that is proven." in done.stdout
    assert "Zoë Müller" in (tmp_path / "roster.csv").read_text("utf-8")


def test_the_roster_is_never_written_over_its_ward(rotanet, tmp_path):
    (tmp_path / "ward.csv").write_bytes(sheet := as_csv(clean_rows(), ",", "utf-8"))
    done = rotanet("solve", "ward.csv", "--out", tmp_path / "ward.csv")
    assert (done.returncode, "over the ward" in done.stderr) == (2, True)
    assert (tmp_path / "ward.csv").read_bytes() == sheet


def test_thorough_says_what_it_has_proven(rotanet):
    printed = json.loads(rotanet("solve", "29", "--preset", "thorough", "--json").stdout)
    assert [printed[key] for key in ("proven", "bound", "fitness")] == [True, 52, 52]
    assert (
        "Proven optimal by the search's own bound." in rotanet("solve", "29", "--preset", "thorough").stdout
    )


def test_a_search_prints_and_saves_its_roster_before_it_asks_highs(rotanet, command, tmp_path):
    ends_when_asked = "import os, rotanet.exact.optimum as e; e.can_cover = lambda *_: os._exit(9)"
    command[1:] = ["-c", f"{ends_when_asked}; import rotanet_app.cli as c; c.main()"]
    done = rotanet("solve", "29", "--generations", 0, "--method", "random", "--out", "roster.csv")
    assert done.returncode == 9
    assert "First built in generation 0." in done.stdout
    assert "Nurse 01" in (tmp_path / "roster.csv").read_text("utf-8-sig")


def test_a_string_of_bits_is_solved_with_the_textbooks_settings(rotanet):
    flags = ("--model", "tree", "--selection", "truncation", "--prior", 1, "--rate", 0.9, "--generations", 30)
    answer = json.loads(rotanet("solve", "onemax", *flags, "--json").stdout)
    assert (answer["fitness"], answer["string"], answer["settings"]["rate"]) == (0, [1] * 28, 0.9)
    refused = rotanet("solve", "traps", "--penalty", 5)
    assert (refused.returncode, refused.stderr.count("\n")) == (2, 1)
    assert "penalty does not apply" in refused.stderr


def test_a_job_shop_is_solved_from_its_file_and_saved(rotanet, tmp_path):
    (tmp_path / "two.txt").write_text("2 2\n0 3 1 2\n1 4 0 1\n")
    answer = json.loads(rotanet("solve", "two.txt", "--generations", 2, "--json", "--out", "two.csv").stdout)
    assert (answer["fitness"], answer["starts"], answer["proven"]) == (6, [[0, 4], [0, 4]], True)
    assert "1,1,2,4,6" in (tmp_path / "two.csv").read_text("utf-8").splitlines()


def test_a_table_carried_from_several_wards_is_printed_as_advice(rotanet):
    report = rotanet(
        "solve", "01", "--model", "situation", "--carry", "tiny,02-03", "--generations", 1
    ).stdout
    assert report.splitlines()[0].endswith("Ward 02, Ward 03")
    assert report.count("\n- When Cover’s week costs") == 9
