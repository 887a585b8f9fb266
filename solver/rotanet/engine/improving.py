"""What a preset does to a generation's best new roster, before the network learns from it."""

from functools import partial

from rotanet.engine import branching
from rotanet.engine.polishing import ROW, new_walker, polish
from rotanet.engine.problem import Problem
from rotanet.engine.record import COST, FITNESS, SHORTFALL
from rotanet.engine.relaxation import new_relaxation
from rotanet.engine.slicing import Sliced, Slicer
from rotanet.engine.state import State
from rotanet.plain.polishing import STEPS_A_NURSE
from rotanet.ward import Ward

BRANCHING_STEPS = 1_000  # After each walk.
_FIRST_SLICE_STEPS = 200
_FIRST_SLICE_OPTIONS = 200_000
_FACTS = [FITNESS, COST, SHORTFALL]
_FACTS_OF_TREE = [branching.FITNESS, branching.COST, branching.SHORTFALL]


class Improver:
    """The local search."""

    is_finished = False  # Whether the best roster is proven optimal.
    bound: int | None = None  # No roster has a lower fitness.

    def __init__(self, problem: Problem, seed: int) -> None:
        self._problem, self._walker = problem, new_walker(problem, seed)
        self._slicer = Slicer(_FIRST_SLICE_STEPS)

    def improve(self, state: State, t: int) -> Sliced[None]:
        walk = partial(polish, self._problem, self._walker, state.queue, state.picks, state.facts, t)
        yield from self._slicer.cut(walk, 0, STEPS_A_NURSE * len(self._walker.picks))


class BoundingImprover(Improver):
    """The local search, and then some more of one branch and bound that lasts the whole run."""

    def __init__(self, ward: Ward, problem: Problem, seed: int) -> None:
        super().__init__(problem, seed)
        self._relaxation = new_relaxation(ward, problem, seed)
        self._tree = branching.new_tree(problem, self._relaxation)
        self._tree_slicer = Slicer(_FIRST_SLICE_OPTIONS // (len(problem.cost) + len(problem.grade) ** 2))

    def improve(self, state: State, t: int) -> Sliced[None]:
        """Each side is given the other's roster, if that is the better."""
        yield from super().improve(state, t)
        tree, course, leader = self._tree, self._tree.course, state.facts[:, FITNESS].argmin()
        if state.facts[leader, FITNESS] < course[branching.FITNESS]:
            course[_FACTS_OF_TREE], tree.picks[:] = state.facts[leader, _FACTS], state.picks[leader]
        yield
        search = partial(branching.branch_and_bound, self._problem, self._relaxation, tree)
        yield from self._tree_slicer.cut(search, 0, BRANCHING_STEPS)
        if course[branching.FITNESS] < state.facts[leader, FITNESS]:
            row = self._walker.walk[ROW]
            state.facts[row, _FACTS], state.picks[row] = course[_FACTS_OF_TREE], tree.picks
        self.bound = int(course[branching.BOUND])
        self.is_finished = self.bound >= int(course[branching.FITNESS])
