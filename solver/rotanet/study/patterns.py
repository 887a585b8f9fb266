"""Building blocks: nurse-rule pairs and short chains on which seeds agree beyond chance.

§4.2 calls them good patterns, and the released names here follow it.

Each seed gives one path, so each is one piece of evidence. Drift favours no rule, so by chance a
path has each rule in use equally often, whatever came before.
"""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from math import comb
from typing import NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.search.settings import Settings

LENGTHS = (1, 2, 3)
SIGNIFICANCE = 0.05


class Pattern(NamedTuple):
    nurse: int  # the first, from 1
    rules: str  # a digit a nurse
    seeds: int
    p: float  # corrected for every pattern that could have been found


def find_patterns(paths: Sequence[str], settings: Settings) -> list[Pattern]:
    """The strongest first. With no real pattern, the chance of finding any is at most SIGNIFICANCE."""
    nurses, choices, found = len(paths[0]) if paths else 0, len(settings.in_use), []

    # A rule changes the situations that follow, so there even drift favours some. Allow twice the even share.
    one_in = choices // 2 if settings.sees_situation else choices

    def seeds_with(first: int, rules: str) -> int:
        return sum(path.startswith(rules, first) for path in paths)

    # A shared mix gives every nurse the same rule, with or without selection, so chains would mean nothing.
    for length in LENGTHS[:1] if settings.model_entry.depends_on in ("nothing", "situation") else LENGTHS:
        starts = [
            i for i in range(nurses - length + 1) if settings.pinned.keys().isdisjoint(range(i, i + length))
        ]
        comparisons = len(LENGTHS) * len(starts) * choices**length  # Bonferroni, a share for each length
        for first in starts:
            for rules, seeds in Counter(path[first : first + length] for path in paths).items():
                # Each end must add something, or a real pair would lend its strength to any neighbour.
                trials = max(seeds_with(first, rules[:-1]), seeds_with(first + 1, rules[1:]))
                p = comparisons * _at_least(seeds, trials, one_in)
                if p <= SIGNIFICANCE:
                    found.append(Pattern(first + 1, rules, seeds, p))
    return sorted(found, key=lambda pattern: (pattern.p, pattern.nurse))


def pins_for(patterns: Sequence[Pattern], settings: Settings) -> str:
    """The settings' own pins, and each pattern that clashes with no stronger one, as a link writes them."""
    pins = dict(settings.pinned)
    for pattern in patterns:
        wanted = {nurse: int(rule) for nurse, rule in enumerate(pattern.rules, pattern.nurse - 1)}
        if all(pins.get(nurse, rule) == rule for nurse, rule in wanted.items()):
            pins |= wanted
    return ",".join(f"{nurse + 1}:{rule}" for nurse, rule in sorted(pins.items()))


def summary_counts(paths: Sequence[str], settings: Settings) -> Array:
    """Figure 10: the seeds whose path uses each edge, in the shape of a generation's counts."""
    rows = {str(rule.number): row for row, rule in enumerate(settings.rows)}
    counts = np.zeros((len(paths[0]), len(rows), len(rows)), np.int32)
    for path in paths:
        rules = [rows[digit] for digit in path]
        counts[range(len(rules)), [0, *rules[:-1]], rules] += 1
    return counts


@lru_cache(maxsize=4096)
def _at_least(hits: int, trials: int, choices: int) -> float:
    """The binomial tail, for a chance of 1 in `choices`."""
    if hits * choices <= trials:
        return 1.0  # No more than chance expects. Summing this tail is slow, and it could never pass.
    ways: int = sum(comb(trials, k) * (choices - 1) ** (trials - k) for k in range(hits, trials + 1))
    return float(ways / choices**trials)
