"""A search for any cost over strings of choices. The caller owns the loop, and the cost."""

from collections.abc import Iterable

from rotanet.eda.arrays import Array
from rotanet.eda.checks import checked_costs
from rotanet.eda.loop import Loop
from rotanet.eda.population import Draft
from rotanet.errors import InputError
from rotanet.problems.strings import Solution
from rotanet.search.loop_driver import Told
from rotanet.search.outline import outline_of
from rotanet.search.run import Run
from rotanet.search.settings import Settings, given_or_usual


class Search:
    """Each generation is one `ask` and one `tell`. Choices count from 0, and a lower cost is better."""

    def __init__(self, steps: int, choices: int, settings: Settings | None = None) -> None:
        self.settings = given_or_usual(settings)
        if self.settings.method == "exact":
            raise InputError("The exact method has no generations, so it cannot be asked and told.")
        self._told = Told(steps, choices, [], [])
        self._loop = Loop(outline_of(self._told, self.settings).plan)
        self._asked: Draft | None = None
        self._best: Solution | None = None

    def ask(self) -> Array:
        """A row for each new string: a whole population at first, and then all but those that are kept.

        Until they have been told their costs, it gives the same strings again.
        """
        self._asked = self._asked or self._loop.ask()
        return self._asked.strings.copy()

    def tell(self, costs: Iterable[float]) -> None:
        """The costs of the strings last asked for, in their order. After an error, tell them again."""
        if self._asked is None:
            raise InputError("There are no strings to give costs to. Call ask() before each tell().")
        new = self._asked.with_costs(checked_costs(costs, len(self._asked.strings)))
        self._loop.tell(new)
        self._asked, leader = None, new.costs.argmin()
        self._told.note(new)
        if self._best is None or new.costs[leader] < self._best.cost:
            self._best = Solution.of(new.strings[leader], new.costs[leader])

    @property
    def best(self) -> Solution:
        """The first string that had the lowest cost so far."""
        if self._best is None:
            raise InputError("There is no best string yet. Call ask(), and then tell() their costs.")
        return self._best

    @property
    def evaluations(self) -> int:
        """How many costs it has been told."""
        return sum(map(len, self._told.costs))


def as_run(search: Search) -> Run[Solution]:
    """The search so far. It is computed again, from the costs that it was told."""
    if not search.evaluations:
        raise InputError("The search has no generations yet. Call ask() and tell() first.")
    return Run(search._told, search.settings.model_copy(update={"generations": len(search._told.costs) - 1}))
