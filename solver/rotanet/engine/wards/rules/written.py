"""A rule written in Python. The compiled engine calls back to it for each new choice."""

import ctypes
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import BIAS, FlatWard
from rotanet.engine.wards.workspace import Builder, Visit, look_up, remember, remembered, see_need
from rotanet.errors import InputError
from rotanet.problems.wards.rules.written import Choice, RuleFunction, checked_scores, chooser
from rotanet.problems.wards.ward import Nurse, Ward
from rotanet.problems.wards.week import DAYS

PLACE, HAS_FAILED = range(2)  # The places of `Extension.answer`.


_CHECKED_CALLS = 100  # The first are made twice, to catch a rule that does not repeat itself.


_Callback = ctypes.CFUNCTYPE(None, ctypes.c_int64, ctypes.c_int64)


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
            chooser(ward, nurse, patterns(nurse)) for nurse in (ward.nurses if functions else ())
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
        return checked_scores(
            *self._functions[row], self._choosers[nurse](self._lanes.astype(np.int64) - BIAS)
        )


_NEVER_CALLED = _Callback(lambda row, nurse: None)


@kernel
def pick(problem: FlatWard, builder: Builder, visit: Visit) -> int:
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
