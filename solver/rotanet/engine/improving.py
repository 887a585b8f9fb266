"""What a preset does to a generation's best new roster, before the network learns from it."""

from functools import partial

from rotanet.engine.polishing import new_walker, polish
from rotanet.engine.problem import Problem
from rotanet.engine.slicing import Sliced, Slicer
from rotanet.engine.state import State
from rotanet.plain.polishing import STEPS_A_NURSE

_FIRST_SLICE_STEPS = 200


class Improver:
    """The local search."""

    is_finished = False  # Whether the best roster is proven optimal.

    def __init__(self, problem: Problem, seed: int) -> None:
        self._problem, self._walker = problem, new_walker(problem, seed)
        self._slicer = Slicer(_FIRST_SLICE_STEPS)

    def improve(self, state: State, t: int) -> Sliced[None]:
        walk = partial(polish, self._problem, self._walker, state.queue, state.picks, state.facts, t)
        yield from self._slicer.cut(walk, 0, STEPS_A_NURSE * len(self._walker.picks))
