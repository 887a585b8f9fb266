from rotanet.study.outcome import Outcome
from rotanet.study.table import HEADINGS, Means, Row


def row(optimum, penalty=200, proven=True, **runs):
    """Each run is a cost, or (cost, shortfall)."""

    def outcome(method, run):
        cost, shortfall = run if isinstance(run, tuple) else (run, 0)
        return Outcome(method, 1, cost + penalty * shortfall, cost, shortfall, proven=proven)

    outcomes = [outcome(method, run) for method, own in runs.items() for run in own]
    return Row.of("x", penalty, outcome("exact", optimum), outcomes)


def test_a_row_has_the_papers_columns():
    cells = row(8, eda=[8, 11, 12, (0, 1)], ga=[9, 10], cp=[300, (1, 1)], random=[(5, 2)]).cells()
    assert dict(zip(HEADINGS, cells, strict=True)) == {
        **{"Set": "x", "IP": "8", "GA": "9", "Rd": "N/A", "CP": "300", "Op": "8"},
        **{"Inf": "1", "#": "1", "<3": "2"},
    }


def test_the_mean_is_censored_at_255():
    means = Means([row(74, ga=[(0, 1)], random=[(0, 1)]), row(10, ga=[15], random=[(0, 1)])])
    assert means.cells() == ["Av.", "42.0", "135.0", "N/A", "", "", "", "", ""]
    assert list(means.notes())[1:] == ["A column that is N/A throughout has no mean."]


def test_where_costs_run_higher_the_censor_stays_above_them_and_says_so():
    means = Means([row(300, 100, eda=[320], ga=[(0, 4)]), row(400, 100, eda=[400], ga=[410])])
    assert means.cells()[2] == "415.0"
    assert "On 1 of 2 wards costs run too high" in list(means.notes())[1]


def test_a_ward_that_cannot_be_covered_is_judged_against_its_optimum():
    short = row((36, 1), eda=[(36, 1), (20, 2)])
    assert short.cells()[5:] == ["236", "1", "1", "1"]
    assert "even IP leaves demand uncovered" in list(Means([short]).notes())[-1]


def test_an_unproven_optimum_gives_way_to_a_better_run():
    unproven = row(20, proven=False, eda=[15, 30])
    assert unproven.cells()[1] == "15"
    assert "not proven" in list(Means([unproven]).notes())[-1]
