"""Rules written as Python functions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rotanet.eda.arrays import Array
from rotanet.errors import InputError, quoted
from rotanet.problems.wards.rules.rule import Rule, Scoring, Turn
from rotanet.problems.wards.ward import Nurse, Ward
from rotanet.problems.wards.week import DAYS, slots_of

Whole = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Choice:
    """What a rule of your own is shown. It returns a score for each week, and the first of the best wins.

    A slot is one shift on one day: 0 to 6 are the ward's first shift from Monday, 7 to 13 its second.
    """

    ward: Ward = field(repr=False)
    nurse: Nurse
    weeks: tuple[str, ...] = field(repr=False)
    costs: Whole = field(repr=False)  # (weeks,)
    works: Whole = field(repr=False)  # (weeks, slots) 1 where the week has that slot
    need: Whole  # (grades, slots) demand less the earlier nurses' cover; below 0 is overcover

    @property
    def shortages(self) -> Whole:
        """(slots,) How many more nurses each slot needs, of any grade."""
        return np.asarray(np.maximum(self.need[-1], 0))


RuleFunction = Callable[[Choice], ArrayLike]


def as_rule(function: RuleFunction, number: int, name: str, colour: str) -> Rule:
    def weigh(turn: Turn) -> Scoring:
        choice = chooser(turn.ward, turn.nurse, turn.costs)(np.array(turn.need))
        scores = checked_scores(function, name, choice).tolist()
        return Scoring(dict(zip(choice.weeks, scores, strict=True)), [0] * len(turn.need[0]))

    explains = f"{name} scores all {{weighed}} possible weeks in Python."
    return Rule(number, name, colour, "is a rule of your own", explains, weigh)


def chooser(ward: Ward, nurse: Nurse, patterns: Mapping[str, int]) -> Callable[[Array], Choice]:
    """From the need to a Choice. The other arrays serve every call, so a rule cannot change them."""
    costs = np.array(list(patterns.values()), np.int64)
    works = np.zeros((len(patterns), len(DAYS) * len(ward.shifts)), np.int64)
    for row, week in enumerate(patterns):
        works[row, list(slots_of(week, ward.shifts))] = 1
    costs.flags.writeable = works.flags.writeable = False
    return partial(Choice, ward, nurse, tuple(patterns), costs, works)


def checked_scores(function: RuleFunction, name: str, choice: Choice) -> Array:
    def fault(what: str) -> InputError:
        return InputError(f"The rule {name}, given {choice.nurse.name}, {what}")

    try:
        returned = function(choice)
    except Exception as error:
        raise fault(f"raised {type(error).__name__}: {error}") from error
    try:
        scores = np.asarray(returned)
    except ValueError:
        scores = np.asarray(None)  # Rows of different lengths.
    if scores.dtype.kind not in "biuf":
        raise fault(f"returned {quoted(returned)}. It must return a number for each week.")
    if scores.shape != choice.costs.shape:
        raise fault(
            f"returned the shape {scores.shape}. It must be {choice.costs.shape}: a score for each week."
        )
    if scores.dtype.kind == "f" and np.isnan(scores).any():
        raise fault(f"returned NaN for the week {choice.weeks[np.isnan(scores).argmax()]}.")
    return scores
