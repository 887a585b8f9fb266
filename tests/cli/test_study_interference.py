"""A study whose files change under it, or which shares its folder."""

import pytest
from filelock import FileLock, Timeout

from rotanet import InputError, Settings, load_ward, read_study, solve
from rotanet.files import folders
from rotanet.study import snapshots
from rotanet.study.design import Design
from rotanet.study.report import write_report
from rotanet.study.runner import Study
from rotanet.study.sets import Sets
from rotanet_app.cli.study import Computing, Varied, run_comparison, run_study
from support.wards import write_ward


def run(out, ward, **settings):
    design = Design(seeds=1, methods=("cp",), settings=Settings(generations=1, **settings))
    run_study(Sets([str(ward)]), design, Computing(out, 1))
    return read_study(out)


@pytest.fixture
def meanwhile(monkeypatch):
    """Has something happen once a study has started, and before its first run."""
    complete = Study.complete

    def arrange(event):
        def interrupted(*arguments):
            monkeypatch.setattr(Study, "complete", complete)
            event()
            complete(*arguments)

        monkeypatch.setattr(Study, "complete", interrupted)

    return arrange


@pytest.mark.parametrize(
    "change", [lambda path: write_ward(path.parent, penalty=9), lambda path: path.unlink()]
)
def test_a_ward_is_studied_as_it_was_at_the_start(change, meanwhile, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(snapshots, "_BYTES_IN_MEMORY", 1)
    undisturbed = run(tmp_path / "calm", path := write_ward(tmp_path))
    assert "changed during" not in capsys.readouterr().err
    meanwhile(lambda: change(path))
    assert run(tmp_path / "out", path) == undisturbed
    assert "ward.json changed during the study" in capsys.readouterr().err


def test_studies_with_the_same_settings_share_a_folder(meanwhile, tmp_path, capsys):
    meanwhile(lambda: run(tmp_path, "02"))
    assert [row["ward"] for row in run(tmp_path, "01")] == ["01"]
    run(tmp_path, "01-02")
    assert "4 of 4 runs are already" in capsys.readouterr().err


@pytest.mark.parametrize("ward", ["01", "02"])
def test_a_study_neither_takes_nor_spoils_the_runs_of_other_settings(ward, meanwhile, tmp_path):
    theirs = []
    meanwhile(lambda: theirs.extend(run(tmp_path, "01", k=2)))
    with pytest.raises(InputError, match="holds a study with k 2"):
        run(tmp_path, ward)
    assert read_study(tmp_path) == theirs
    assert run(tmp_path, "02", k=2) == run(tmp_path / "alone", "02", k=2)


def test_a_report_is_written_by_one_study_at_a_time(tmp_path, monkeypatch):
    def contested(*arguments):
        with pytest.raises(Timeout):
            FileLock(tmp_path / folders.LOCK).acquire(blocking=False)
        return write_report(*arguments)

    monkeypatch.setitem(run_study.__globals__, "write_report", contested)
    assert len(run(tmp_path, "01")) == 1


def compared(out, ward, axes, **flags):
    run_comparison(
        Sets([ward]), Varied(axes, (), None), {"generations": "1", **flags}, (), 1, Computing(out, 1)
    )
    return {run["variant"]: run["fitness"] for run in read_study(out)}


def test_comparisons_share_a_folder_and_none_takes_the_runs_of_another(tmp_path, capsys):
    """They differ only in what they carry, or in the penalty that a run is scored at."""
    ward, settings = load_ward("01"), Settings(generations=1)
    for other in ("02", "03"):
        expected = solve(ward, settings, carry=load_ward(other)).roster.fitness
        assert compared(tmp_path, "01", {"k": ["5", "2"]}, carry=other)["k=5"] == expected
    lax = solve(ward, Settings(generations=1, penalty=1)).roster
    assert compared(tmp_path, "01", {"k": ["5", "2"]}, penalty="1")["k=5"] == lax.fitness
    assert compared(tmp_path, "01", {"penalty": ["1", "9"]})["penalty=1"] == lax.cost + 200 * lax.shortfall
    compared(tmp_path, "01", {"carry": ["02", "03"]})
    assert "3 of 3 runs are already" in capsys.readouterr().err
    with pytest.raises(InputError, match="another kind of study"):
        run(tmp_path, "01")


def test_with_nothing_varied_the_methods_that_apply_are_compared(tmp_path):
    assert list(compared(tmp_path, "shop-01", {})) == ["method=eda", "method=cp", "method=random"]
    assert list(compared(tmp_path, "onemax", {})) == ["method=eda", "method=cp"]
