"""What the thorough preset does after each walk of the local search."""

from functools import partial

from rotanet.engine.record import COST, FITNESS, SHORTFALL
from rotanet.engine.slicing import Sliced, Slicer
from rotanet.engine.state import State
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.improving import Improver
from rotanet.engine.wards.polishing import ROW
from rotanet.exact import branching
from rotanet.exact.relaxation import new_relaxation
from rotanet.problems.wards.ward import Ward

BRANCHING_STEPS = 1_000  # After each walk.
_FIRST_SLICE_OPTIONS = 200_000
_FACTS = [FITNESS, COST, SHORTFALL]
_FACTS_OF_TREE = [branching.FITNESS, branching.COST, branching.SHORTFALL]


class BoundingImprover(Improver):
    """The local search, and then some more of one branch and bound that lasts the whole run."""

    def __init__(self, ward: Ward, problem: FlatWard, seed: int) -> None:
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
