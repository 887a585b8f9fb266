"""A roster built one nurse at a time (§3.4). Each rule is stated in its own file, in `rules/`."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from heapq import nlargest

from rotanet.eda.stream import Stream
from rotanet.problems.wards.experience import Experience
from rotanet.problems.wards.rules.rule import Lottery, Need, RuleSettings, Scoring, Turn
from rotanet.problems.wards.ward import Nurse, Ward
from rotanet.problems.wards.week import slots_of


@dataclass(frozen=True)
class Assignment:
    """What the rule saw, what it made of that, and the week that came of it."""

    need: Need
    weighing: Lottery | Scoring
    week: str


def build(
    ward: Ward,
    string: Sequence[int],
    settings: RuleSettings,
    stream: Stream,
    experience: Experience | None = None,
) -> Iterator[Assignment]:
    return build_choosing(ward, lambda turn: string[turn.place], settings, stream, experience)


def build_choosing(
    ward: Ward,
    choose: Callable[[Turn], int],
    settings: RuleSettings,
    stream: Stream,
    experience: Experience | None = None,
) -> Iterator[Assignment]:
    """`choose` gives the number of each nurse's rule, when that nurse's turn comes."""
    need, experience = ward.demand_by_slot(), experience or Experience.none(ward, settings.prices_gaps)
    for i, nurse in enumerate(ward.nurses):
        turn = Turn(ward, i, need, settings, stream, experience)
        assignment = assign(choose(turn), turn)
        yield assignment
        need = after_working(need, nurse, slots_of(assignment.week, ward.shifts))


def assign(rule: int, turn: Turn) -> Assignment:
    weighing = turn.settings.rule(rule).weigh(turn)
    if isinstance(weighing, Lottery):
        weeks = weighing.tickets
    else:
        scores = scores_of(weighing, turn.ward)
        weeks = nlargest(weighing.among, scores, key=scores.__getitem__)  # ties go to the first pattern
    return Assignment(turn.need, weighing, weeks[turn.stream.below(2 * turn.place + 1, len(weeks))])


def scores_of(scoring: Scoring, ward: Ward) -> dict[str, int]:
    gain_of = scoring.gains.__getitem__
    return {
        week: base + sum(map(gain_of, slots_of(week, ward.shifts))) for week, base in scoring.bases.items()
    }


def after_working(need: Need, nurse: Nurse, slots: Sequence[int]) -> Need:
    return [
        [wanted - (grade >= nurse.grade and k in slots) for k, wanted in enumerate(row)]
        for grade, row in enumerate(need, 1)
    ]
