"""What a run leaves behind: each generation's network and best roster."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import overload

from rotanet.eda.arrays import Array
from rotanet.engine.record import BORN, COST, FITNESS, INDEX, SHORTFALL, Record
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.rules import PAPER_NUMBERS
from rotanet.search import chances
from rotanet.search.settings import Settings


@dataclass(frozen=True, eq=False)
class Generation:
    """A population's best roster, and the network learned from that population.

    `counts` and `probabilities` have the shape (nurses, rules, rules). [i, a, b] is the edge from
    `rules[a]` for nurse i - 1 to `rules[b]` for nurse i. The first nurse has no parent and uses row 0.
    A node with no edges leaving it has a row of zeros. The GA has no network: only zeros.
    """

    number: int
    best: Roster
    mean_fitness: float
    uncertainty: (
        float  # In bits, averaged over nurses: 2 for four even chances, 0 for one path. The GA has NaN.
    )
    counts: Array = field(repr=False)
    probabilities: Array = field(repr=False)
    rules: tuple[int, ...] = PAPER_NUMBERS  # The number of the rule in each row.


class History:
    """Generations, as arrays with a row each. Index it for a `Generation`, or slice it for a shorter one."""

    def __init__(
        self, numbers: range, record: Record, settings: Settings, to_roster: Callable[[Array, Array], Roster]
    ) -> None:
        self.numbers, self.first = numbers, numbers.start
        self.counts = record.counts
        self.fitness, self.cost = record.facts[:, FITNESS], record.facts[:, COST]
        self.shortfall = record.facts[:, SHORTFALL]
        self.mean_fitness = record.mean_fitness
        self._record, self._settings, self._to_roster = record, settings, to_roster

    def __len__(self) -> int:
        return len(self.counts)

    def __repr__(self) -> str:
        return f"<History of {len(self)} generations from {self.first}>"

    @overload
    def __getitem__(self, row: int) -> Generation: ...

    @overload
    def __getitem__(self, row: slice) -> "History": ...

    def __getitem__(self, row: int | slice) -> "Generation | History":
        if isinstance(row, slice):
            record = Record(*(table[row] for table in self._record))
            return History(self.numbers[row], record, self._settings, self._to_roster)
        return Generation(
            number=self.numbers[row],
            best=self.best(row),
            mean_fitness=float(self.mean_fitness[row]),
            uncertainty=float(self.uncertainty[row]),
            counts=self.counts[row],
            probabilities=self.probabilities[row],
            rules=tuple(rule.number for rule in self._settings.rows),
        )

    def best(self, row: int) -> Roster:
        return self._to_roster(self._record.strings[row], self._record.picks[row])

    def best_origin(self, row: int) -> tuple[int, int]:
        """The generation in which the best individual was made, and its index there."""
        facts = self._record.facts[row]
        return int(facts[BORN]), int(facts[INDEX])

    @cached_property
    def probabilities(self) -> Array:
        return chances.probabilities(self.counts, self._settings)

    @cached_property
    def uncertainty(self) -> Array:
        return chances.uncertainty(self.counts, self._settings)
