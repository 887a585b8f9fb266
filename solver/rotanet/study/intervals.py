"""What a number of seeds can tell: a mean, with Student's interval."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev
from typing import NamedTuple

CONFIDENCE = 0.95
FEWEST_SEEDS = 5  # Fewer can agree by luck, and would then look certain.


class Estimate(NamedTuple):
    mean: float
    low: float
    high: float

    def side_of(self, value: float) -> int:
        """-1 if the whole interval is below the value, 1 if it is above, and 0 if it holds the value."""
        return (self.low > value) - (self.high < value)


def estimate(values: Sequence[float], comparisons: int = 1) -> Estimate:
    """With several comparisons, the confidence holds for all of them together (Bonferroni)."""
    mean, error = fmean(values), stdev(values) / math.sqrt(len(values))
    reach = error * critical_t(1 - (1 - CONFIDENCE) / comparisons, len(values) - 1)
    return Estimate(mean, mean - reach, mean + reach)


def change(before: Sequence[float], after: Sequence[float], comparisons: int = 1) -> Estimate:
    """Paired by seed."""
    return estimate([new - old for old, new in zip(before, after, strict=True)], comparisons)


def in_words(figures: Estimate) -> tuple[str, str]:
    """The size of a clear change and its interval, or a signed interval. No end is rounded to 0."""
    smallest = min((abs(each) for each in figures if each), default=1)
    places = 0 if smallest >= 10 else 1 if smallest >= 0.05 else 1 - math.floor(math.log10(smallest))
    if figures.side_of(0):
        low, high = sorted(map(abs, figures[1:]))
        return f"{abs(figures.mean):,.{places}f}", f"{low:,.{places}f} to {high:,.{places}f}"
    mean, least, most = (f"{each:+,.{places}f}".replace("-", "−") if each else "0" for each in figures)
    return mean, f"{least} to {most}"


def comparative(step: Estimate) -> str:
    """One cost against another: "lower by 12 (8 to 16)", or "not clearly different (−1 to +3)"."""
    size, interval = in_words(step)
    if not step.side_of(0):
        return f"not clearly different ({interval})"
    return f"{'lower' if step.mean < 0 else 'higher'} by {size} ({interval})"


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
