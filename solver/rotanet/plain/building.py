"""The four rules, and a roster built with them one nurse at a time (§3.4)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rotanet.plain.chance import Stream
from rotanet.rules import COVER, K_CHEAPEST, RANDOM
from rotanet.settings import Settings
from rotanet.ward import Nurse, Ward
from rotanet.week import slots_of

Need = list[list[int]]
"""Demand minus supply so far: a row a grade, a column a slot. Negative is overcover."""


@dataclass(frozen=True)
class Assignment:
    """One nurse's turn. `scores` has the patterns that the rule weighed; a lottery scores them by cost."""

    need: Need
    scores: dict[str, int]
    week: str


def build(ward: Ward, string: Sequence[int], settings: Settings, stream: Stream) -> Iterator[Assignment]:
    need = ward.demand_by_slot()
    for i, (nurse, rule) in enumerate(zip(ward.nurses, string, strict=True)):
        if rule in (RANDOM, K_CHEAPEST):
            scores = in_tie_order(nurse, settings) if rule == RANDOM else cheapest(nurse, settings.k)
            week = list(scores)[stream.below(2 * i + 1, len(scores))]
        else:
            slots = {week: slots_of(week, ward.shifts) for week in in_tie_order(nurse, settings)}
            if rule == COVER:
                row = need[grade_to_cover(nurse, need) - 1]
                scores = {week: cover_value(slots[week], row) for week in slots}
            else:
                scores = {week: contribution(nurse, week, slots[week], need, settings) for week in slots}
            week = max(scores, key=scores.__getitem__)  # ties go to the first pattern
        yield Assignment(need, scores, week)
        need = after_working(need, nurse, slots_of(week, ward.shifts))


def in_tie_order(nurse: Nurse, settings: Settings) -> dict[str, int]:
    """The paper keeps the ward's own order."""
    return cheapest(nurse, len(nurse.patterns)) if settings.variant.cheapest_first else dict(nurse.patterns)


def cheapest(nurse: Nurse, k: int) -> dict[str, int]:
    """§3.4.2."""
    return dict(sorted(nurse.patterns.items(), key=lambda pattern: pattern[1])[:k])


def grade_to_cover(nurse: Nurse, need: Need) -> int:
    """§3.4.3: the nurse's own grade while any of its shifts is short, then the next one down."""
    for grade in range(nurse.grade, len(need)):
        if max(need[grade - 1]) > 0:
            return grade
    return len(need)


def cover_value(slots: Sequence[int], need: Sequence[int]) -> int:
    """§3.4.3, following its example: overcover subtracts."""
    return sum(need[k] for k in slots)


def contribution(nurse: Nurse, week: str, slots: Sequence[int], need: Need, settings: Settings) -> int:
    """§3.4.4."""
    weights = settings.grade_weights(len(need))
    cover = sum(weights[s] * sum(need[s][k] > 0 for k in slots) for s in range(nurse.grade - 1, len(need)))
    return settings.preference * (100 - nurse.patterns[week]) + cover  # equation 12


def after_working(need: Need, nurse: Nurse, slots: Sequence[int]) -> Need:
    return [
        [wanted - (grade >= nurse.grade and k in slots) for k, wanted in enumerate(row)]
        for grade, row in enumerate(need, 1)
    ]
