"""One roster, nurse by nurse: what each rule saw, weighed and picked, and what that cost."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rotanet.plain.building import Assignment, build, contribution, cover_value, grade_to_cover
from rotanet.plain.chance import Stream
from rotanet.preferences import Charge, charges
from rotanet.rules import CONTRIBUTION, COVER
from rotanet.settings import Settings
from rotanet.ward import Nurse, Ward
from rotanet.week import DAYS, OFF

LEADERS = 6


@dataclass(frozen=True)
class Candidate:
    """Under a scoring rule, `score` is `base` plus the seven days' `gains`. A lottery has none of them."""

    week: str
    cost: int
    score: int | None = None
    base: int | None = None
    gains: list[int] | None = None


@dataclass(frozen=True)
class Turn:
    rule: int
    need: dict[str, list[list[int]]]  # Demand minus cover before this turn, in the shape of demand.
    grades: list[int]  # The rows of `need` that the rule looked at.
    weighed: int
    tied: int  # Patterns with the pick's score, itself included.
    candidates: list[Candidate]  # The leaders, and the pick wherever it came.
    week: str
    charges: list[Charge]


def explain_building(ward: Ward, string: Sequence[int], settings: Settings, stream: Stream) -> Iterator[Turn]:
    for nurse, rule, step in zip(ward.nurses, string, build(ward, string, settings, stream), strict=True):
        scored = rule in (COVER, CONTRIBUTION)
        order = sorted(step.scores, key=step.scores.__getitem__, reverse=scored)
        leaders = order[:LEADERS] if step.week in order[:LEADERS] else [*order[: LEADERS - 1], step.week]
        yield Turn(
            rule=rule,
            need={
                shift: [row[len(DAYS) * s : len(DAYS) * (s + 1)] for row in step.need]
                for s, shift in enumerate(ward.shifts)
            },
            grades=_grades_seen(ward, nurse, rule, step),
            weighed=len(order),
            tied=list(step.scores.values()).count(step.scores[step.week]),
            candidates=[
                _scored(ward, nurse, rule, week, step, settings)
                if scored
                else Candidate(week, nurse.patterns[week])
                for week in leaders
            ],
            week=step.week,
            charges=_charges(ward, nurse, step.week),
        )


def _grades_seen(ward: Ward, nurse: Nurse, rule: int, step: Assignment) -> list[int]:
    if rule == COVER:
        return [grade_to_cover(nurse, step.need)]
    return list(range(nurse.grade, ward.grades + 1)) if rule == CONTRIBUTION else []


def _scored(
    ward: Ward, nurse: Nurse, rule: int, week: str, step: Assignment, settings: Settings
) -> Candidate:
    def value(slots: list[int]) -> int:
        if rule == COVER:
            return cover_value(slots, step.need[grade_to_cover(nurse, step.need) - 1])
        return contribution(nurse, week, slots, step.need, settings)

    base = value([])
    gains = [
        0 if shift == OFF else value([len(DAYS) * ward.shifts.index(shift) + day]) - base
        for day, shift in enumerate(week)
    ]
    return Candidate(week, nurse.patterns[week], step.scores[week], base, gains)


def _charges(ward: Ward, nurse: Nurse, week: str) -> list[Charge]:
    if nurse.terms:
        return charges(week, nurse.terms, ward.kinds)
    return [Charge("the listed cost of that week", nurse.patterns[week])] if nurse.patterns[week] else []
