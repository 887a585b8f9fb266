"""The memetic preset's local search. It is ours, not the paper's.

Every slot and grade has a price, which rises while it is short and sinks while it is covered. A step
takes out one or two nurses, and gives each the week with the best price for its cost.
"""

from collections.abc import Sequence
from typing import NamedTuple

from rotanet.eda.stream import Stream
from rotanet.problems.wards.building import after_working
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.rules.rule import Need, RuleSettings, in_tie_order
from rotanet.problems.wards.ward import Ward
from rotanet.problems.wards.week import slots_of

INTERVAL = 5  # generations between walks
STEPS_A_NURSE = 40
PAIR_PERCENT = 80
UNIT = 2**16  # One unit of cost. Prices are whole numbers, so that every machine agrees.
FIRST_PRICE, STEEPEST_AT = 2 * UNIT, 10 * UNIT
NOISE = 38  # times a random byte: up to 0.15 units a slot
PATIENT_WALKS = 4

# The branches of a walk's random stream.
KIND, STEP = range(2)

Prices = list[list[int]]


class Pace(NamedTuple):
    """A short slot's price rises by `base`, plus `rate` / UNIT of itself up to STEEPEST_AT. A covered one
    sinks by `sink` / 1024 of that, and an overcovered one by `spare` / 1024."""

    base: int
    rate: int
    sink: int
    spare: int


def pace(
    nurses: int, steps_left: int, steps: int, is_gentle: bool, is_dear: bool
) -> tuple[int, int, int, int]:
    """Prices sink less as a walk goes on, which presses it towards full cover at its end."""
    sink = 307 * steps_left // steps
    if is_dear:
        return UNIT // 20 + UNIT // 5 * steps_left // steps, 0, sink, 307
    base = UNIT // (10 if is_gentle else 4) // nurses
    return base, 3 * base // 10, sink, 307


class Polisher:
    """It keeps its prices from one walk to the next."""

    def __init__(self, ward: Ward, settings: RuleSettings) -> None:
        self._ward = ward
        self._patterns = [in_tie_order(nurse, settings) for nurse in ward.nurses]
        self._prices = self._flat_prices(FIRST_PRICE)
        self._walks = 0

    def polish(self, start: Roster, best_so_far: Roster, stream: Stream) -> Roster:
        """The best roster met on one walk.

        If gaps persist, some are probably unavoidable. Then half the walks are dear: their prices start
        near the penalty, which is what a shift is really worth on such a ward.
        """
        ward, kind = self._ward, stream.branch(KIND)
        is_dear = best_so_far.shortfall > 0 and self._walks >= PATIENT_WALKS and kind.below(0, 2) == 1
        prices = self._flat_prices(ward.penalty * UNIT // 2) if is_dear else self._prices
        self._walks += 1
        best, steps = start, STEPS_A_NURSE * len(ward.nurses)
        weeks = list(start.weeks)
        for step in range(steps):
            weeks = self._step(weeks, prices, stream.branch(STEP).branch(step))
            now = Pace(*pace(len(weeks), steps - step, steps, kind.below(1, 2) == 1, is_dear))
            for row, wanted in zip(prices, self._need(weeks), strict=True):
                row[:] = (self._moved(price, need, now) for price, need in zip(row, wanted, strict=True))
            best = min(best, Roster(ward, tuple(weeks), start.rules), key=lambda roster: roster.fitness)
        return best

    def _step(self, weeks: list[str], prices: Prices, dice: Stream) -> list[str]:
        nurses = len(weeks)
        chosen = [dice.below(0, nurses)]
        if nurses > 1 and dice.below(1, 100) < PAIR_PERCENT:
            chosen.append((chosen[0] + 1 + dice.below(2, nurses - 1)) % nurses)
        new = ["" if i in chosen else week for i, week in enumerate(weeks)]
        for place, i in enumerate(chosen):
            new[i] = self._best_week(i, self._need(new), prices, dice.branch(4 + place))
        # The first of a pair chooses without regard to the second, so a pair can make things worse.
        is_kept = len(chosen) == 1 or self._value(new, prices) <= self._value(weeks, prices) + dice.below(
            3, UNIT
        )
        return new if is_kept else weeks

    def _best_week(self, i: int, need: Need, prices: Prices, dice: Stream) -> str:
        grades = range(self._ward.nurses[i].grade - 1, len(need))
        gain = [
            sum(prices[s][k] for s in grades if need[s][k] > 0)
            + NOISE * (dice.word(k // 8) >> 8 * (k % 8) & 255)
            for k in range(len(need[0]))
        ]
        costs = self._patterns[i]
        return max(costs, key=lambda week: sum(gain[k] for k in self._slots(week)) - UNIT * costs[week])

    def _moved(self, price: int, need: int, now: Pace) -> int:
        rise = now.base + now.rate * min(price, STEEPEST_AT) // UNIT
        if need > 0:
            return min(price + rise, self._ward.penalty * UNIT)
        return max(0, price - rise * (now.spare if need else now.sink) // 1024)

    def _value(self, weeks: Sequence[str], prices: Prices) -> int:
        """Fitness, with prices in place of the penalty."""
        rows = zip(prices, self._need(weeks), strict=True)
        gaps = sum(price * max(0, need) for row in rows for price, need in zip(*row, strict=True))
        return gaps + UNIT * sum(costs[week] for costs, week in zip(self._patterns, weeks, strict=True))

    def _need(self, weeks: Sequence[str]) -> Need:
        need = self._ward.demand_by_slot()
        for nurse, week in zip(self._ward.nurses, weeks, strict=True):
            need = after_working(need, nurse, self._slots(week))
        return need

    def _slots(self, week: str) -> tuple[int, ...]:
        return slots_of(week, self._ward.shifts)

    def _flat_prices(self, price: int) -> Prices:
        return [[price] * len(row) for row in self._ward.demand_by_slot()]
