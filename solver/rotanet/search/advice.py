"""The situation model's table, as advice that a person could follow."""

from dataclasses import dataclass, field

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.problems.label import Label

_NEARLY_ALWAYS, _WORTH_NAMING = 0.9, 0.1
_NO_PREFERENCE = 0.2  # Between the likeliest rule and the least likely.
_FEWEST_CHOICES = 20


@dataclass(frozen=True, eq=False)
class Advice:
    """`counts` and `chances` have a row for each situation and a column for each rule."""

    situations: tuple[str, ...]
    rules: tuple[Label, ...] = field(repr=False)
    counts: Array = field(repr=False)  # The selected strings' choices.
    chances: Array = field(repr=False)
    in_use: Array = field(repr=False)  # True for each rule that the run may use.

    @property
    def sentences(self) -> list[str]:
        return [f"When {words}, {self._counsel(row)}" for row, words in enumerate(self.situations)]

    def __str__(self) -> str:
        return "\n".join(self.sentences)

    def _counsel(self, row: int) -> str:
        chances, met = self.chances[row], int(self.counts[row].sum())
        if not met:
            return "there is no advice: none of the selected strings met this situation."
        likeliest = (-chances).argsort(kind="stable")
        named = [f"{self.rules[n].name} ({chances[n]:.0%})" for n in likeliest if chances[n] >= _WORTH_NAMING]
        first, *others = named or ["any rule"]
        is_clear = chances[likeliest[0]] >= _NEARLY_ALWAYS or not others
        counsel = f"use {first}." if is_clear else f"prefer {first}, and then {' or '.join(others)}."
        if np.ptp(chances[self.in_use]) < _NO_PREFERENCE and others:
            counsel = "no rule stands out."
        doubt = f" This rests on only {met} choice{'s' * (met > 1)}." if met < _FEWEST_CHOICES else ""
        return counsel + doubt
