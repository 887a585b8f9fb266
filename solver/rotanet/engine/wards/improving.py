"""What a preset does to a generation's best new roster, before the network learns from it."""

from functools import partial

from rotanet.engine.slicing import Sliced, Slicer
from rotanet.engine.state import State
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.polishing import new_walker, polish
from rotanet.problems.wards.polishing import STEPS_A_NURSE

_FIRST_SLICE_STEPS = 200


class Improver:
    """The local search."""

    is_finished = False  # Whether the best roster is proven optimal.
    bound: int | None = None  # No roster has a lower fitness.

    def __init__(self, problem: FlatWard, seed: int) -> None:
        self._problem, self._walker = problem, new_walker(problem, seed)
        self._slicer = Slicer(_FIRST_SLICE_STEPS)

    def improve(self, state: State, t: int) -> Sliced[None]:
        walk = partial(polish, self._problem, self._walker, state.queue, state.picks, state.facts, t)
        yield from self._slicer.cut(walk, 0, STEPS_A_NURSE * len(self._walker.picks))
