from rotanet import Settings
from rotanet.study.journal import open_journal
from rotanet.study.outcome import Outcome
from rotanet.study.sets import Sets
from support.wards import write_ward


def test_only_an_unproven_optimum_is_tried_again_and_only_with_more_time(tmp_path):
    with open_journal(tmp_path, Settings()) as journal:
        journal.add("hard", Outcome("exact", 0, 9, 9, 0), 200, 5)
        journal.add("hard", Outcome("eda", 1, 9, 9, 0), 200, 5)
        journal.add("easy", Outcome("exact", 0, 9, 9, 0, proven=True), 200, 5)
        assert journal.settled("hard", 5) == {("exact", 0), ("eda", 1)}
        assert journal.settled("hard", 6) == {("eda", 1)}
        assert journal.settled("easy", 6) == {("exact", 0)}


def test_a_studys_results_are_not_taken_for_wards(tmp_path):
    ward = write_ward(tmp_path)
    with open_journal(tmp_path / "study", Settings()):
        (tmp_path / "study" / "table.csv").write_text("Set,IP")
    assert [each.name for each in Sets([str(tmp_path)])] == [ward.stem]
