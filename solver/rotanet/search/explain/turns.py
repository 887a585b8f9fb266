"""One roster, nurse by nurse: what each rule saw, weighed and picked, and what that cost."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rotanet.eda.stream import Stream
from rotanet.problems.wards.building import Assignment, build, scores_of
from rotanet.problems.wards.experience import Experience
from rotanet.problems.wards.preferences import Charge, charges
from rotanet.problems.wards.rules.rule import Lottery, Scoring
from rotanet.problems.wards.ward import Nurse, Ward
from rotanet.problems.wards.week import DAYS, OFF
from rotanet.search.settings import Settings

LEADERS = 6


@dataclass(frozen=True)
class Candidate:
    """Under a scoring rule, `score` is `base` plus the seven days' `gains`. A lottery has none of them."""

    week: str
    cost: int
    score: float | None = None
    base: float | None = None
    gains: list[float] | None = None


@dataclass(frozen=True)
class Seen:
    caption: str
    need: dict[str, list[list[int]]]


@dataclass(frozen=True)
class Turn:
    rule: int
    words: str
    need: dict[str, list[list[int]]]  # Demand minus cover before this turn, in the shape of demand.
    grades: list[int]  # The rows of `need` that the rule looked at.
    seen: Seen | None  # What the rule worked from, if that is not `need`.
    weighed: int
    tied: int  # Patterns with the pick's score, itself included. In a lottery, with its cost.
    candidates: list[Candidate]  # The leaders, and the pick wherever it came.
    week: str
    charges: list[Charge]


def explain_building(
    ward: Ward,
    string: Sequence[int],
    settings: Settings,
    stream: Stream,
    experience: Experience | None = None,
) -> Iterator[Turn]:
    """`experience` is what the generation before the string's own left behind."""
    steps = build(ward, string, settings, stream, experience)
    for nurse, rule, step in zip(ward.nurses, string, steps, strict=True):
        yield explain_turn(ward, nurse, rule, step, settings)


def explain_turn(ward: Ward, nurse: Nurse, rule: int, step: Assignment, settings: Settings) -> Turn:
    weighing, explains = step.weighing, settings.rule(rule).explains
    if isinstance(weighing, Lottery):
        ranked, grades, seen = _drawn(nurse, weighing), [], None
        words = explains.replace("{weighed}", str(len(weighing.tickets)))
        tied = sum(each.cost == nurse.patterns[step.week] for each in ranked)
    else:
        ranked, grades = _scored(ward, nurse, weighing), weighing.grades
        seen = Seen(weighing.seen.caption, _by_shift(ward, weighing.seen.need)) if weighing.seen else None
        tied = sum(each.score == ranked[0].score for each in ranked)
        # From the right, because a user's name for the rule comes first and may hold anything.
        words = str(len(ranked)).join(explains.rsplit("{weighed}", 1))
        drawn_from = min(weighing.among, len(ranked))
        words += f" It draws one of the best {drawn_from}." if drawn_from > 1 else _tie_words(tied, settings)
        words += f" {weighing.why(step.week)}" if weighing.why else ""
    return Turn(
        rule=rule,
        words=f"{words} {weighing.remark}".strip(),
        need=_by_shift(ward, step.need),
        grades=grades,
        seen=seen,
        weighed=len(ranked),
        tied=tied,
        candidates=_leaders(ranked, step),
        week=step.week,
        charges=_charges(ward, nurse, step.week),
    )


def _shown(figure: float, scale: int) -> float:
    return figure if scale == 1 else figure / scale


def _by_shift(ward: Ward, rows: list[list[int]]) -> dict[str, list[list[int]]]:
    days = len(DAYS)
    return {shift: [row[days * s : days * (s + 1)] for row in rows] for s, shift in enumerate(ward.shifts)}


def _drawn(nurse: Nurse, lottery: Lottery) -> list[Candidate]:
    return [
        Candidate(week, nurse.patterns[week])
        for week in sorted(lottery.tickets, key=nurse.patterns.__getitem__)
    ]


def _scored(ward: Ward, nurse: Nurse, scoring: Scoring) -> list[Candidate]:
    def gains(week: str) -> list[float]:
        return [
            0 if shift == OFF else _shown(scoring.gains[len(DAYS) * ward.shifts.index(shift) + day], scale)
            for day, shift in enumerate(week)
        ]

    scores, scale = scores_of(scoring, ward), scoring.scale
    return [
        Candidate(
            week,
            nurse.patterns[week],
            _shown(scores[week], scale),
            _shown(scoring.bases[week], scale),
            gains(week),
        )
        for week in sorted(scores, key=scores.__getitem__, reverse=True)
    ]


def _leaders(ranked: list[Candidate], step: Assignment) -> list[Candidate]:
    pick = next(each for each in ranked if each.week == step.week)
    return ranked[:LEADERS] if pick in ranked[:LEADERS] else [*ranked[: LEADERS - 1], pick]


def _tie_words(tied: int, settings: Settings) -> str:
    winner = "cheapest" if settings.variant.cheapest_first else "first on the nurse’s list"
    return f" {tied} weeks tie for the top score, and the {winner} wins." if tied > 1 else ""


def _charges(ward: Ward, nurse: Nurse, week: str) -> list[Charge]:
    if nurse.terms:
        return charges(week, nurse.terms, ward.kinds)
    return [Charge("the listed cost of that week", nurse.patterns[week])] if nurse.patterns[week] else []
