"""A run of the EDA. The caller owns the loop."""

from collections.abc import Iterator

from rotanet.engine.building import new_builder
from rotanet.engine.evolution import advance, new_plan, new_record, new_state
from rotanet.engine.problem import Array, flatten
from rotanet.errors import InputError
from rotanet.history import Generation, History
from rotanet.roster import Roster
from rotanet.settings import Settings
from rotanet.ward import Nurse, Ward

_ASSIGNMENTS_A_BATCH = 500_000


class Run:
    """Iterate over it for generations 0 to `settings.generations`, each computed when it is asked for."""

    def __init__(self, ward: Ward, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        if self.settings.method == "exact":
            raise InputError("The exact method has no generations to step through. Use solve().")
        self.ward = ward.with_penalty(self.settings.penalty)
        self._problem, self._weeks = flatten(self.ward)
        self._builder = new_builder(self._problem, self.settings)
        self._plan = new_plan(self.settings)
        self._state = new_state(self.settings.population, len(ward.nurses))
        self._next = 0

    def __iter__(self) -> Iterator[Generation]:
        while self.remaining:
            yield self.advance(1)[0]

    @property
    def remaining(self) -> int:
        return self.settings.generations + 1 - self._next

    @property
    def batch_size(self) -> int:
        """As many generations as take a few hundredths of a second."""
        return max(1, _ASSIGNMENTS_A_BATCH // (len(self.ward.nurses) * max(self.settings.population, 100)))

    def advance(self, generations: int | None = None) -> History:
        """Compute up to that many generations at once. Left out: `batch_size`."""
        wanted = self.batch_size if generations is None else generations
        if wanted < 1:
            raise InputError(f"Advance by 1 generation or more, not {generations}.")
        first, record = self._next, new_record(min(wanted, self.remaining), len(self.ward.nurses))
        advance(self._problem, self._builder, self._plan, self._state, first, record)
        self._next += len(record.facts)
        return History(first, record, self.settings, self._to_roster)

    def _to_roster(self, string: Array, picks: Array) -> Roster:
        weeks = tuple(self._weeks[pattern] for pattern in self._problem.pattern[picks].tolist())
        return Roster(self.ward, weeks, tuple((string + 1).tolist()))


def warm_up() -> None:
    """Compile the engine, or load it from the cache, so that the next run starts at once."""
    ward = Ward("Warm-up", ("D",), {"D": [[0] * 7]}, (Nurse("Nurse", 1, {"D------": 0}),))
    Run(ward).advance(1)
