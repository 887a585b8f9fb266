"""The ladder of models: what a rule's chance may depend on. Every list of models comes from this table."""

from typing import TYPE_CHECKING, Literal, NamedTuple

PRIOR_UNIT = 100
"""A prior is a whole number of hundredths, so that sampling needs no floating point."""


class Model(NamedTuple):
    title: str
    learns: str  # Completes "It learns ...".
    adds: str  # What it has that the model before it lacks.
    by_nurse: bool = False
    by_previous: bool = False


MODELS = {
    "shared": Model("Shared", "one mix of rules for all nurses", "learning one mix of rules"),
    "independent": Model("Independent", "a mix of rules for each nurse", "knowing the nurse", by_nurse=True),
    "chain": Model(
        "Chain",
        "a mix for each nurse, given the rule before",
        "adding the edges",
        by_nurse=True,
        by_previous=True,
    ),
}

if TYPE_CHECKING:
    ModelName = str
else:
    ModelName = Literal[tuple(MODELS)]
