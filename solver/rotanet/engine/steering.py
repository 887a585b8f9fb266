"""A ward's run with a model or selection that has no compiled twin.

The engine still builds, improves and ranks the rosters. `rotanet.eda` selects, learns and samples.
"""

from collections.abc import Callable

import numpy as np

from rotanet.eda.loop import breed, learn, select
from rotanet.eda.network import Network
from rotanet.eda.plan import Plan
from rotanet.eda.population import Population
from rotanet.eda.protocols import Sampler
from rotanet.engine.evolution import Evolution
from rotanet.engine.record import BORN, FITNESS, INDEX, Record
from rotanet.engine.slicing import Sliced
from rotanet.engine.wards.workspace import Situations


class Steering:
    def __init__(
        self, evolution: Evolution, plan: Plan, start: Network, situations: Situations | None
    ) -> None:
        self._evolution, self._plan, self._situations = evolution, plan, situations
        self._network: Sampler = start

    def advance(
        self, first: int, record: Record, observe: Callable[[Sampler, Population], None]
    ) -> Sliced[int]:
        """As `Evolution.advance`. `observe` is shown each network, and the strings behind it."""
        state, plan = self._evolution.state, self._plan
        for row, t in enumerate(range(first, first + len(record.facts))):
            draft = breed(self._network, plan, t)
            strings = self._situations.choices if self._situations else state.strings
            strings[state.queue[draft.places]] = draft.strings
            yield from self._evolution.advance(t, record.cut(row, row + 1))
            population = self._population()
            places = select(population, plan, t)
            state.drawn[:] = np.bincount(places, minlength=len(population))
            selected = population[places]
            self._network = learn(selected, self._network, plan)
            observe(self._network, selected)
            if self._evolution.is_finished:
                return row + 1
            yield
        return len(record.facts)

    def _population(self) -> Population:
        state = self._evolution.state
        rows = state.ranking
        facts, strings = state.facts[rows], state.strings[rows].astype(np.int64)
        nothing = np.zeros((len(rows), 0), np.int64)
        return Population(
            strings=strings,
            costs=facts[:, FITNESS],
            solutions=nothing,
            situations=self._situations.met[rows] if self._situations else nothing,
            born=facts[:, BORN],
            index=facts[:, INDEX],
            is_retired=state.is_retired[rows] > 0,
        )
