"""What a rule is, what it may look at, and what it answers."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from rotanet.eda.stream import Stream
from rotanet.problems.label import Label
from rotanet.problems.wards.experience import Experience
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.ward import Nurse, Ward

Need = list[list[int]]
"""Demand minus supply so far: a row a grade, a column a slot. Negative is overcover."""


class RuleSettings(Protocol):
    """The settings that say which rules a ward's run has, and how they behave."""

    @property
    def k(self) -> int: ...

    @property
    def preference(self) -> int: ...

    @property
    def cheapest_first(self) -> bool: ...

    @property
    def prices_gaps(self) -> bool: ...

    def grade_weights(self, grades: int) -> list[int]: ...

    def rule(self, number: int) -> "Rule": ...


class Turn(NamedTuple):
    """One nurse's turn, as the plain algorithm shows it to a rule."""

    ward: Ward
    place: int  # The nurse's, from 0.
    need: Need
    settings: RuleSettings
    stream: Stream
    experience: Experience

    @property
    def nurse(self) -> Nurse:
        return self.ward.nurses[self.place]

    @property
    def guide(self) -> Roster | None:
        return self.experience.guide_for(self.stream)

    @property
    def guide_words(self) -> str:
        if self.guide is None:
            return ""
        kept = len(self.experience.guides)
        return f"This string’s guide costs {self.guide.fitness:,}, and was drawn from {kept} kept rosters."

    @property
    def costs(self) -> dict[str, int]:
        return in_tie_order(self.nurse, self.settings)


def cheapest(nurse: Nurse, count: int | None = None) -> dict[str, int]:
    return dict(sorted(nurse.patterns.items(), key=lambda pattern: pattern[1])[:count])


def in_tie_order(nurse: Nurse, settings: RuleSettings) -> dict[str, int]:
    """The nurse's weeks and their costs. The paper keeps the ward's own order."""
    return cheapest(nurse) if settings.cheapest_first else dict(nurse.patterns)


@dataclass(frozen=True)
class Lottery:
    """One ticket is drawn."""

    tickets: list[str]
    remark: str = ""  # For the reader, about this turn alone.


class Sight(NamedTuple):
    """The need as a rule sees it, where that is not simply the need so far."""

    caption: str
    need: Need


@dataclass(frozen=True)
class Scoring:
    """A week scores its base plus the gain of each slot that it works. Of the best, the first wins."""

    bases: dict[str, int]
    gains: list[int]
    grades: list[int] = field(default_factory=list)  # The rows of need that the rule looked at, from 1.
    among: int = 1  # The pick is drawn from this many of the best.
    why: Callable[[str], str] | None = None  # For the reader, about the week that was picked.
    scale: int = 1  # The reader is shown each figure over this.
    seen: Sight | None = None
    remark: str = ""


@dataclass(frozen=True)
class Rule(Label):
    """`weigh` states the rule plainly. The tests hold its kernel, in `engine/wards/rules`, to that."""

    explains: str  # One turn in full. {weighed} is the number of weeks that were scored, or of tickets.
    weigh: Callable[[Turn], Lottery | Scoring]
    uses_experience: bool = False
