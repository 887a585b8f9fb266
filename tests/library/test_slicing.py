import pytest

from rotanet import Run, Settings, load_ward
from rotanet.engine import slicing
from rotanet.search.run import advance_in_slices


def figures(history):
    return history.fitness.tolist(), history.counts.tolist(), history.mean_fitness.tolist(), history[-1].best


@pytest.mark.parametrize("changes", [{}, {"method": "ga"}, {"preset": "memetic"}, {"preset": "learner"}])
def test_a_run_cut_after_every_roster_is_the_same_run(changes, monkeypatch):
    ward, settings = load_ward("01"), Settings(population=12, keep=4, generations=120, **changes)
    expected = figures(Run(ward, settings).advance(121))
    monkeypatch.setattr(slicing, "SLICE_SECONDS", 0)
    slices = 0

    def counted():
        nonlocal slices
        work = advance_in_slices(Run(ward, settings), 121)
        while True:
            try:
                slices += next(work) is None
            except StopIteration as end:
                return end.value

    assert figures(counted()) == expected
    assert slices > 2 * 121
