"""What is remembered of each nurse from week to week, and how it is evened out (§1.1)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from rotanet.problems.wards.periods.period import Period, PeriodNurse
from rotanet.problems.wards.terms import Memory, ShiftKinds, Terms
from rotanet.problems.wards.week import DAYS, OFF, SATURDAY, shifts_worked

MOST_FOR_A_SHIFT = 10
MOST_REFUSALS_COUNTED = 4


@dataclass(frozen=True)
class Record:
    """A nurse's weeks so far."""

    last_week: str | None  # The last seven days, in calendar order.
    served: Fraction = Fraction(0)  # Days of the contract.
    shifts: int = 0
    nights: int = 0
    weekends: int = 0  # Saturday and Sunday shifts.
    refused: int = 0

    def after(self, week: str, terms: Terms, kinds: ShiftKinds, served: Fraction) -> "Record":
        return Record(
            ((self.last_week or OFF * len(DAYS)) + kinds.in_order(week))[-len(DAYS) :],
            self.served + served,
            self.shifts + shifts_worked(week),
            self.nights + sum(map(week.count, kinds.nights)),
            self.weekends + shifts_worked(week[SATURDAY:]),
            self.refused + sum(request.is_refused(week[request.day]) for request in terms.requests),
        )


def memories(period: Period, records: Sequence[Record]) -> list[Memory]:
    if not period.evens_out:
        return [Memory()] * len(records)
    shifts = [record.shifts for record in records]
    sharing = [count * shares_nights(nurse) for nurse, count in zip(period.nurses, shifts, strict=True)]
    nights = _above_fair_share([record.nights for record in records], sharing)
    weekends = _above_fair_share([record.weekends for record in records], shifts)
    return [
        Memory(night, weekend, min(record.refused, MOST_REFUSALS_COUNTED))
        for night, weekend, record in zip(nights, weekends, records, strict=True)
    ]


def shares_nights(nurse: PeriodNurse) -> bool:
    """Nights are a burden to share only among those who may work either, and have not asked for nights."""
    contracts = nurse.by_week or (nurse.terms.contract,)
    may_choose = any(each.both or (each.days and each.nights) for each in contracts)
    return may_choose and nurse.terms.prefers != "nights"


def _above_fair_share(borne: Sequence[int], shifts: Sequence[int]) -> list[int]:
    """A fair share is in proportion to the shifts worked. Those with no shifts take no part."""
    rate = Fraction(sum(own for own, count in zip(borne, shifts, strict=True) if count), sum(shifts) or 1)
    return [
        min(max(0, math.ceil(own - rate * count)), MOST_FOR_A_SHIFT) if count else 0
        for own, count in zip(borne, shifts, strict=True)
    ]
