"""The paper's Table 1 (§4.1)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rotanet.study.outcome import Outcome

COST_COLUMNS = {"IP": "exact", "GA": "ga", "Rd": "random", "CP": "cp", "Op": "eda"}
HEADINGS = ("Set", *COST_COLUMNS, "Inf", "#", "<3")
PLAIN_HEADINGS = (
    *("Ward", "Optimum", "Best GA", "Best random", "Best with no learning", "Best EDA"),
    *("EDA runs with gaps", "EDA runs optimal", "EDA runs within 3"),
)
NOT_FEASIBLE = "N/A"
PAPER_CENSOR = 255
NEAR = 3


class Tally(NamedTuple):
    """One method's runs on one ward. `near` includes `optimal`, as in the paper."""

    best: int | None
    infeasible: int
    optimal: int
    near: int


@dataclass(frozen=True)
class Row:
    name: str
    penalty: int
    optimum: Outcome
    tallies: dict[str, Tally]  # by method, for those that were run

    @classmethod
    def of(cls, name: str, penalty: int, optimum: Outcome, runs: Sequence[Outcome]) -> "Row":
        """A run is feasible if it leaves no more uncovered than the optimum does: usually, nothing."""
        known = min([optimum, *runs], key=lambda outcome: outcome.fitness)
        tallies = {"exact": Tally(known.fitness, 0, 1, 1)}
        for method in dict.fromkeys(run.method for run in runs):
            own = [run for run in runs if run.method == method]
            gaps = [run.fitness - known.fitness for run in own if run.shortfall <= known.shortfall]
            best = known.fitness + min(gaps) if gaps else None
            tallies[method] = Tally(best, len(own) - len(gaps), gaps.count(0), sum(g <= NEAR for g in gaps))
        return cls(name, penalty, known, tallies)

    @property
    def censor(self) -> int:
        """What N/A counts as in a mean. It must stay well above the costs that feasible runs have."""
        highest = max(self.tallies[m].best or 0 for m in COST_COLUMNS.values() if m in self.tallies)
        if max(highest, 2 * self.optimum.fitness) <= PAPER_CENSOR:
            return PAPER_CENSOR
        return max(PAPER_CENSOR, highest + self.penalty)

    def cells(self) -> list[str]:
        costs = (self.tallies.get(method) for method in COST_COLUMNS.values())
        counts = self.tallies["eda"][1:] if "eda" in self.tallies else ("", "", "")
        texts = ["" if t is None else NOT_FEASIBLE if t.best is None else str(t.best) for t in costs]
        return [self.name, *texts, *map(str, counts)]


class Means:
    """The last row. It holds sums only, so any number of wards can pass through it."""

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        self.wards = self._unproven = self._uncoverable = self._recensored = 0
        self._columns = [_Column() for _ in HEADINGS[1:]]
        for row in rows:
            self.add(row)

    def add(self, row: Row) -> None:
        self.wards += 1
        self._unproven += not row.optimum.proven
        self._uncoverable += row.optimum.shortfall > 0
        self._recensored += row.censor != PAPER_CENSOR and NOT_FEASIBLE in row.cells()[1:]
        for column, cell in zip(self._columns, row.cells()[1:], strict=True):
            if cell == NOT_FEASIBLE:
                column.censored += 1
                column.total += row.censor
            elif cell:
                column.counted += 1
                column.total += int(cell)

    def cells(self) -> list[str]:
        return ["Av.", *(column.mean() for column in self._columns)]

    def notes(self) -> Iterator[str]:
        yield f"N/A: no run was feasible. The mean is censored: it counts N/A as {PAPER_CENSOR}, as in §4.1."
        if NOT_FEASIBLE in self.cells():
            yield "A column that is N/A throughout has no mean."
        if self._recensored:
            yield (
                f"On {self._recensored} of {self.wards} wards costs run too high for that. There, N/A counts "
                "as the highest cost in its row plus one penalty."
            )
        if self._uncoverable:
            yield (
                f"On {self._uncoverable} of {self.wards} wards even IP leaves demand uncovered. There, costs "
                "include the penalty, and a run is feasible if it leaves no more uncovered than IP does."
            )
        if self._unproven:
            yield f"On {self._unproven} of {self.wards} wards IP is the best known, and not proven optimal."


@dataclass
class _Column:
    total: int = 0
    counted: int = 0
    censored: int = 0

    def mean(self) -> str:
        if not self.counted:
            return NOT_FEASIBLE if self.censored else ""
        return f"{self.total / (self.counted + self.censored):.1f}"
