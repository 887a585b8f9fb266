"""What a rule's kernel works with: the builder's arrays, its chance, and a memory of earlier picks.

Some rules depend only on the nurse and on what is short, and a settled population meets the same
shortages again and again. Such a rule writes all that it depends on into `seen`, and looks that up.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.stream import GOLDEN
from rotanet.engine.compiler import kernel
from rotanet.engine.stream import Key, below, word
from rotanet.engine.wards.flat import FlatWard

MEMORY_BITS = 14
_ROW_BITS = 8
_ASKER, _PICK, SEEN = range(3)  # The columns of memory.

Shape = tuple[int, int]  # of `need`: grades and words


class Experience(NamedTuple):
    """`rotanet.problems.wards.experience`, as arrays."""

    is_used: bool
    spread: int
    first_price: int
    gap_price: Array  # (1,)
    urgency: Array  # (nurses, grades)
    guide_count: Array  # (1,)
    guide_picks: Array  # (keep, nurses)
    guide_needs: Array  # (keep, grades, words) packed
    guides: Array  # (size,) each individual's, or -1
    outlooks: Array  # (size, grades, words) packed: the need, less what the later nurses work in the guide


class Extension(NamedTuple):
    """What a run needs to go past the paper's rules. A run without it gets a smaller kernel."""

    kinds: Array  # (rules,) which of `rosters.KERNELS` serves each row of the network
    experience: Experience
    designs: Array  # (rules, 5 + slots) the sliders of a designed rule
    leaders: Array  # working space for a designed rule's best weeks
    ask: Callable[[Any, int], None]  # Calls a row's Python function for a nurse.
    answer: Array  # (2,) what came of that


class Situations(NamedTuple):
    """For the model that picks each rule when its nurse's turn comes. Only its runs compile that."""

    choices: Array  # (size, nurses, situations) the rule to use in each
    met: Array  # (size, nurses) the one that arose
    later: Array  # (nurses, grades) the later nurses who can cover each grade


class Builder(NamedTuple):
    """The rules' settings and working space."""

    k: int
    preference: int
    weights: Array  # (grades,)
    seen: Array  # what the rule depends on
    gain: Array  # (slots + 1,) what working each slot is worth; the padding slot is worth 0
    part_gain: Array  # (parts,)
    memory: Array  # (2 ** MEMORY_BITS, SEEN + len(seen))
    extension: Extension
    situations: Situations | None


class Batch(NamedTuple):
    """Individuals to be built: those rows of these arrays of `State`."""

    rows: Array
    streams: Array
    strings: Array
    picks: Array
    needs: Array
    facts: Array


class Visit(NamedTuple):
    """One nurse's turn, as the engine shows it to a rule. The rule answers with an option."""

    nurse: int
    row: int  # The rule's, in the network.
    individual: int  # Its row in the population.
    need: Array  # (grades, words) packed: the individual's, so far
    key: Key  # The individual's stream.
    guide: int  # The individual's, or -1.
    shape: Shape


Pick = Callable[[FlatWard, Builder, Visit], int]


@kernel
def draw(visit: Visit, limit: int) -> int:
    return below(visit.key, 2 * visit.nurse + 1, limit)


@kernel
def see_need(builder: Builder, visit: Visit) -> int:
    """For a rule that may depend on all of the need. Returns the words of `seen` that it fills."""
    grades, words = visit.shape
    for s in range(grades):
        for w in range(words):
            builder.seen[s * words + w] = visit.need[s, w]
    return grades * words


@kernel
def look_up(builder: Builder, visit: Visit, words: int) -> tuple[Key, bool]:
    """A place in memory, and whether it holds this rule's pick for this nurse and these words of `seen`."""
    memory, seen = builder.memory, builder.seen
    mixed = _asker(visit) * np.uint64(GOLDEN)
    for w in range(words):
        mixed += seen[w] * (word(np.uint64(0), w) | np.uint64(1))  # Any odd, random factors will do.
    place = mixed >> np.uint64(64 - MEMORY_BITS)
    differences = memory[place, _ASKER] ^ _asker(visit)
    for w in range(words):
        differences |= memory[place, SEEN + w] ^ seen[w]
    return place, not differences


@kernel
def remember(builder: Builder, visit: Visit, words: int, place: Key, option: int) -> None:
    builder.memory[place, _ASKER], builder.memory[place, _PICK] = _asker(visit), option
    for w in range(words):
        builder.memory[place, SEEN + w] = builder.seen[w]


@kernel
def remembered(builder: Builder, place: Key) -> int:
    return int(np.int64(builder.memory[place, _PICK]))


@kernel
def _asker(visit: Visit) -> Key:
    return np.uint64(1 + (visit.nurse << _ROW_BITS) + visit.row)
