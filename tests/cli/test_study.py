import csv
import json
import signal
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing

import pandas
import pytest

from rotanet import Settings, load_problem, load_ward, read_study, solve
from rotanet.files import folders
from support.stream import eventually
from support.wards import write_nsplib, write_ward

DESIGN = r"$Owl$\; <b>:cost=1,shortages=2,nights=4,among=3"
STUDY = ("study", "01-02", "--seeds", 10, "--generations", 150, "--own", DESIGN)
RESULTS = ("table.csv", "runs.csv", "patterns.csv")


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def results_in(folder):
    return [(folder / name).read_bytes() for name in RESULTS]


def runs_in(folder):
    try:
        with closing(sqlite3.connect(f"file:{folder}/journal.sqlite?mode=ro", uri=True)) as journal:
            return journal.execute("SELECT count(*) FROM runs").fetchone()[0]
    except sqlite3.OperationalError:
        return 0


@pytest.fixture
def start(command, environment, tmp_path):
    with ExitStack() as started:

        def begin(*arguments, program=command, cwd=tmp_path, stderr=subprocess.PIPE):
            words = list(map(str, [*program, *arguments]))
            process = started.enter_context(subprocess.Popen(words, cwd=cwd, env=environment, stderr=stderr))
            started.callback(process.kill)
            return process

        yield begin


def test_one_study_in_every_way_of_running_it(rotanet, start, tmp_path):
    """One test, so that the reference study runs once."""
    done = rotanet(*STUDY, "--out", "plain", "--workers", 1)
    assert done.returncode == 0, done.stderr
    check_the_files(tmp_path / "plain", done.stdout)

    resumed = tmp_path / "resumed"
    for ending, status in ((signal.SIGINT, 130), (signal.SIGKILL, -9)):
        before, process = runs_in(resumed), start(*STUDY, "--out", resumed, "--workers", 3)
        assert eventually(lambda before=before: runs_in(resumed) > before + 3)
        process.send_signal(ending)
        assert process.wait(60) == status
    kept = runs_in(resumed)
    assert 0 < kept < 82
    assert f"{kept} of 82 runs are already" in rotanet(*STUDY, "--out", resumed).stderr
    assert results_in(resumed) == results_in(tmp_path / "plain")

    assert results_on_a_cluster(start, tmp_path) == results_in(tmp_path / "plain")


def check_the_files(folder, printed):
    # A file missing from that list could replace one of the user's own.
    assert {file.name for file in folder.iterdir()} - {folders.LOCK} == {*folders.RESULTS, folders.JOURNAL}
    table, runs = rows_of(folder / "table.csv"), rows_of(folder / "runs.csv")
    assert list(table[0]) == ["Set", "IP", "GA", "Rd", "CP", "Op", "Inf", "#", "<3"]
    assert [(row["Set"], row["IP"]) for row in table] == [("01", "29"), ("02", "14"), ("Av.", "21.5")]
    own = [int(run["fitness"]) for run in runs if (run["ward"], run["method"]) == ("02", "eda")]
    assert own == [
        solve(load_ward("02"), Settings(seed=s, generations=150, own=DESIGN)).roster.fitness
        for s in range(1, 11)
    ]
    assert (len(runs), table[1]["Op"]) == (80, str(min(own)))
    assert all(
        (folder / f"figure-{number}.png").read_bytes().startswith(b"\x89PNG") for number in (4, 5, 6, 10)
    )
    assert "255" in printed
    frame = pandas.DataFrame(read_study(folder))
    assert frame.query("ward == '02' and method == 'eda'").gap.tolist() == [cost - 14 for cost in own]


def results_on_a_cluster(start, tmp_path):
    """The workers start in another folder, and one of them is killed part-way."""
    elsewhere, card = tmp_path / "elsewhere", tmp_path / "scheduler.json"
    elsewhere.mkdir()
    local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")

    def dask(role, *arguments):
        program = [sys.executable, "-m", f"distributed.cli.dask_{role}"]
        return start(*local, *arguments, program=program, cwd=elsewhere, stderr=subprocess.DEVNULL)

    dask("scheduler", "--port", 0, "--scheduler-file", card)
    assert eventually(lambda: card.exists() and card.read_text().endswith("}"))
    address = json.loads(card.read_text())["address"]
    victim = dask("worker", address, "--nthreads", 1, "--no-nanny", "--local-directory", elsewhere)
    study = start(*STUDY, "--out", "cluster", "--scheduler", address)
    # So far the victim is the only worker, so it surely holds tasks when it dies.
    assert eventually(lambda: runs_in(tmp_path / "cluster") > 3, 150)
    dask("worker", address, "--nthreads", 1, "--no-nanny", "--local-directory", elsewhere)
    assert eventually(lambda: runs_in(tmp_path / "cluster") > 12)
    victim.kill()
    assert runs_in(tmp_path / "cluster") < 82
    assert study.wait(200) == 0, study.stderr.read()
    return results_in(tmp_path / "cluster")


@pytest.mark.parametrize("variants", [("--methods", "cp"), ("--vary", "k=2,3")])
def test_a_name_that_excel_would_garble_gets_a_byte_order_mark(rotanet, tmp_path, variants):
    write_ward(tmp_path).rename(tmp_path / "Süd.json")
    assert rotanet("study", "Süd.json", *variants, "--generations", 1, "--seeds", 1).returncode == 0
    for name in ("table.csv", "runs.csv"):
        assert (tmp_path / "study" / name).read_text("utf-8").startswith("\ufeff")
    assert {"Süd" in row.values() for row in read_study(tmp_path / "study")} == {True}


def test_a_folder_is_studied_and_extended_but_never_mixed(rotanet, tmp_path):
    (wards := tmp_path / "wards").mkdir()
    write_ward(wards).rename(wards / "=1+1.json")
    _, case = write_nsplib(wards)
    study = ("study", wards, "--case", case, "--methods", "cp", "--generations", 5)
    assert rotanet(*study, "--seeds", 2).returncode == 0
    assert [row["Set"] for row in rows_of(tmp_path / "study" / "table.csv")] == ["1@a", "'=1+1", "Av."]

    write_ward(wards, penalty=9).replace(wards / "=1+1.json")
    assert "3 of 8 runs are already" in rotanet(*study, "--seeds", 3).stderr
    refused = rotanet(*study, "--k", 2)
    assert refused.returncode == 2
    assert "holds a study with k at its default" in refused.stderr


def test_variants_are_compared_on_any_problems_and_a_killed_comparison_carries_on(rotanet, start, tmp_path):
    (shops := tmp_path / "shops").mkdir()
    (shops / "mine.txt").write_text("3 2\n0 3 1 2\n1 4 0 1\n0 2 1 5\n")
    (shops / "README.txt").write_text("Three jobs.")
    study = ("study", shops, "shop-01", "traps", "--vary", "population=50,90", "--keep", 10, "--seeds", 5)
    study += ("--generations", 250, "--out", out := tmp_path / "out")
    process = start(*study, "--workers", 2)
    assert eventually(lambda: runs_in(out) > 1)
    process.kill()
    process.communicate(timeout=60)  # Its workers hold the pipe open, until they too have ended.
    kept, done = runs_in(out), rotanet(*study, "--workers", 1)
    assert f"{kept} of 30 runs are already" in done.stderr
    assert "Over 5 seeds on 3 problems, against population=50, the mean rank was" in done.stdout
    assert {file.name for file in out.iterdir()} - {folders.LOCK} == {
        *folders.VARIANT_RESULTS,
        folders.JOURNAL,
    }
    runs = pandas.DataFrame(read_study(out))
    assert runs.groupby("problem").proven.all().to_dict() == {"mine": False, "shop-01": True, "traps": True}
    assert runs.query("problem == 'traps' and variant == 'population=90'").fitness.tolist() == [
        solve(load_problem("traps"), Settings(population=90, keep=10, generations=124, seed=seed)).best.cost
        for seed in range(1, 6)
    ]


QUICK = ("--seeds", 1, "--generations", 2)


def test_files_that_no_study_wrote_are_never_replaced(rotanet, tmp_path):
    (figure := tmp_path / "figure-6.png").write_bytes(b"mine")
    refused = rotanet("study", "tiny", *QUICK, "--out", ".")
    assert (refused.returncode, figure.read_bytes()) == (2, b"mine")
    assert "its own figure-6.png" in refused.stderr


def test_a_study_among_its_wards_leaves_out_what_is_no_ward(rotanet, tmp_path):
    write_nsplib(tmp_path)
    (tmp_path / "monthly.gen").write_text("28 4")
    (tmp_path / "budget.csv").write_text("item,pounds\ntea,3\n")
    study = ("study", ".", "--case", ".", *QUICK, "--method", "cp", "--method", "random", "--out", ".")
    first = rotanet(*study, "--time-limit", 1e-9)
    assert all(f"{name} is left out" in first.stderr for name in ("monthly.gen", "budget.csv"))
    assert [row["method"] for row in rows_of(tmp_path / "runs.csv")] == ["cp", "random"]
    assert [(row["ward"], row["proven"]) for row in rows_of(tmp_path / "optima.csv")] == [("1@a", "no")]
    assert "2 of 3 runs are already" in rotanet(*study).stderr
    assert rows_of(tmp_path / "optima.csv")[0]["proven"] == "yes"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["99"], "no ward '99'"),
        (["01", "--methods", "eda,magic"], "methods, item 2 should be"),
        (["01", "shop-01", "--vary", "k=5,3"], "k=3 cannot run on shop-01"),
        (["01", "--scheduler", "nonsense://"], "No Dask scheduler answers"),
    ],
)
def test_bad_input_is_named(rotanet, arguments, cause):
    done = rotanet("study", *arguments)
    assert (done.returncode, "Traceback" in done.stderr) == (2, False)
    assert cause in done.stderr
