"""What a number of seeds can tell: a mean, with Student's interval."""

import math
from collections.abc import Sequence
from functools import cache
from statistics import fmean, stdev
from typing import NamedTuple

CONFIDENCE = 0.95
FEWEST_SEEDS = 5  # Fewer can agree by luck, and would then look certain.
_ROUNDING = 1e-12  # A sum of floats depends on its order, in its last digits.


class Estimate(NamedTuple):
    mean: float
    low: float
    high: float

    def side_of(self, value: float) -> int:
        """-1 if the whole interval is below the value, 1 if it is above, and 0 if it holds the value."""
        return (self.low > value) - (self.high < value)

    def reversed(self) -> "Estimate":
        """A change, as seen from its other end."""
        return Estimate(-self.mean, -self.high, -self.low)


def estimate(values: Sequence[float], comparisons: int = 1) -> Estimate:
    """With several comparisons, the confidence holds for all of them together (Bonferroni)."""
    mean, error = fmean(values), stdev(values) / math.sqrt(len(values))
    if error <= _ROUNDING * abs(mean):
        return Estimate(mean, mean, mean)
    reach = error * critical_t(1 - (1 - CONFIDENCE) / comparisons, len(values) - 1)
    return Estimate(mean, mean - reach, mean + reach)


def change(before: Sequence[float], after: Sequence[float], comparisons: int = 1) -> Estimate:
    """Paired by seed."""
    pairs = zip(before, after, strict=True)
    return estimate([0 if is_same(old, new) else new - old for old, new in pairs], comparisons)


def is_same(cost: float, other: float) -> bool:
    return math.isclose(cost, other, rel_tol=_ROUNDING)


def written(*figures: float, signed: bool = False, fewest: int = 0, keeps_ends: bool = True) -> list[str]:
    """A mean and perhaps its two ends, with `fewest` decimals or enough to show the interval's width.

    No figure is rounded to 0, since an end's side of 0 is a change's verdict. A plain mean's ends may be.
    """
    smallest = min((abs(each) for each in (figures if keeps_ends else figures[:1]) if each), default=1)
    places = 0 if smallest >= 10 else 1 if smallest >= 0.05 else 1 - math.floor(math.log10(smallest))
    places = max(places, fewest)
    if len(figures) == 1 or figures[-2] == figures[-1]:
        places = max(places, 1 if figures[0] % 1 else 0)
    else:
        while abs(round(figures[-1] * 10**places) - round(figures[-2] * 10**places)) < 2:
            places += 1
    return [f"{each:{'+' * signed},.{places}f}".replace("-", "−") if each else "0" for each in figures]


def in_words(figures: Estimate, unit: str = "seed") -> tuple[str, str]:
    """The size of a clear change and its interval, or a signed interval."""
    if figures.side_of(0):
        size, low, high = written(abs(figures.mean), *sorted(map(abs, figures[1:])))
    else:
        size, low, high = written(*figures, signed=True)
    if figures.low == figures.high:
        return size, f"{'that much' if figures.mean else 'the same cost'} on every {unit}"
    return size, f"{low} to {high}"


def comparative(step: Estimate, unit: str = "seed") -> str:
    """One cost against another: "lower by 12 (8 to 16)", or "not clearly different (−1 to +3)"."""
    size, interval = in_words(step, unit)
    if not any(step):
        return f"the same on every {unit}"
    if not step.side_of(0):
        return f"not clearly different ({interval})"
    return f"{'lower' if step.mean < 0 else 'higher'} by {size} ({interval})"


@cache
def critical_t(confidence: float, freedom: int) -> float:
    """By bisection. SciPy has it, but would be our largest dependency for this one number."""
    low, high = 0.0, math.pi / 2
    for _ in range(50):
        angle = (low + high) / 2
        low, high = (angle, high) if _within(angle, freedom) < confidence else (low, angle)
    return math.sqrt(freedom) * math.tan(low)


def _within(angle: float, freedom: int) -> float:
    """The chance that |t| is under sqrt(freedom) × tan(angle), by the finite series for whole freedoms."""
    is_odd = freedom % 2
    term, total = math.cos(angle) if is_odd else 1.0, 0.0
    for power in range(is_odd, freedom - 1, 2):
        total += term
        term *= math.cos(angle) ** 2 * (power + 1) / (power + 2)
    return 2 / math.pi * (angle + math.sin(angle) * total) if is_odd else math.sin(angle) * total
