"""Rules written as Python functions. The compiled engine calls back to Python for each new choice."""

import ctypes
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rotanet.engine.compiler import kernel
from rotanet.engine.problem import BIAS, Array, Problem
from rotanet.engine.workspace import Builder, Visit, look_up, remember, remembered, see_need
from rotanet.errors import InputError, quoted
from rotanet.rules.rule import Rule, Scoring, Turn
from rotanet.ward import Nurse, Ward
from rotanet.week import DAYS, slots_of

PLACE, HAS_FAILED = range(2)  # The places of `Extension.answer`.
_CHECKED_CALLS = 100  # The first are made twice, to catch a rule that does not repeat itself.
_Callback = ctypes.CFUNCTYPE(None, ctypes.c_int64, ctypes.c_int64)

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
        choice = _chooser(turn.ward, turn.nurse, turn.costs)(np.array(turn.need))
        scores = _scores(function, name, choice).tolist()
        return Scoring(dict(zip(choice.weeks, scores, strict=True)), [0] * len(turn.need[0]))

    explains = f"{name} scores all {{weighed}} possible weeks in Python."
    return Rule(number, name, colour, "is a rule of your own", explains, weigh, pick)


def _chooser(ward: Ward, nurse: Nurse, patterns: Mapping[str, int]) -> Callable[[Array], Choice]:
    """From the need to a Choice. The other arrays serve every call, so a rule cannot change them."""
    costs = np.array(list(patterns.values()), np.int64)
    works = np.zeros((len(patterns), len(DAYS) * len(ward.shifts)), np.int64)
    for row, week in enumerate(patterns):
        works[row, slots_of(week, ward.shifts)] = 1
    costs.flags.writeable = works.flags.writeable = False
    return partial(Choice, ward, nurse, tuple(patterns), costs, works)


def _scores(function: RuleFunction, name: str, choice: Choice) -> Array:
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


class Caller:
    """Answers the engine's calls. An error cannot cross compiled code, so it waits here."""

    def __init__(
        self,
        ward: Ward,
        functions: Mapping[int, tuple[RuleFunction, str]],
        patterns: Callable[[Nurse], Mapping[str, int]],
        need: Array,
    ) -> None:
        self.answer = np.zeros(2, np.int64)
        self.callback = _Callback(self._answer) if functions else _NEVER_CALLED
        self._functions = functions  # With their names, by row.
        self._choosers: Sequence[Callable[[Array], Choice]] = [
            _chooser(ward, nurse, patterns(nurse)) for nurse in (ward.nurses if functions else ())
        ]
        self._lanes = need.view(np.uint16)[:, : len(DAYS) * len(ward.shifts)]
        self._unchecked = _CHECKED_CALLS
        self._error: BaseException = KeyboardInterrupt()  # All else that can leave a call unanswered.

    def raise_any_error(self) -> None:
        if self.answer[HAS_FAILED]:
            raise self._error

    def _answer(self, row: int, nurse: int) -> None:
        try:
            scores = self._ask(row, nurse)
            if self._unchecked:
                self._unchecked -= 1
                if not np.array_equal(scores.copy(), self._ask(row, nurse)):
                    raise InputError(
                        f"The rule {self._functions[row][1]} gave two answers to the same choice. It must "
                        "depend on its argument alone, and use no chance, so that a seed repeats its run."
                    )
            self.answer[PLACE] = scores.argmax()
        except BaseException as error:
            self._error = error

    def _ask(self, row: int, nurse: int) -> Array:
        return _scores(*self._functions[row], self._choosers[nurse](self._lanes.astype(np.int64) - BIAS))


_NEVER_CALLED = _Callback(lambda row, nurse: None)


@kernel
def pick(problem: Problem, builder: Builder, visit: Visit) -> int:
    answer, first = builder.extension.answer, problem.start[visit.nurse]
    words = see_need(builder, visit)
    place, is_known = look_up(builder, visit, words)
    if not is_known:
        answer[PLACE] = -1
        if not answer[HAS_FAILED]:
            builder.extension.ask(np.int64(visit.row), visit.nurse)
        answer[HAS_FAILED] = answer[PLACE] < 0
        remember(builder, visit, words, place, first + max(answer[PLACE], 0))
    return remembered(builder, place)
