"""The EDA, its controls and its rivals. Every list of them comes from this table."""

from typing import TYPE_CHECKING, Literal, NamedTuple

from rotanet.problems.wards.rules import RANDOM


class Method(NamedTuple):
    title: str
    short: str  # Where there is little room.
    searches: bool = True  # Whether it has generations.
    uses_rules: bool = True
    learns: bool = False  # Whether the network is counted from the population, or stays fixed.
    selects: bool = True  # Whether fitness decides who is drawn and who is kept.
    only_rule: int | None = None


METHODS = {
    "eda": Method("Paper EDA", "EDA", learns=True),
    "cp": Method("No learning (CP)", "No learning"),
    "random": Method("Random search", "Random search", only_rule=RANDOM),
    "drift": Method("No selection", "No selection", learns=True, selects=False),
    "ga": Method("Genetic algorithm", "GA", uses_rules=False),
    "exact": Method("Exact (HiGHS)", "Exact", searches=False, uses_rules=False),
}
SEARCHES = {name: method for name, method in METHODS.items() if method.searches}
LEARNERS = {name: method for name, method in METHODS.items() if method.learns}

if TYPE_CHECKING:
    MethodName = str
    SearchName = str
    LearnerName = str
else:
    MethodName, SearchName, LearnerName = (Literal[tuple(table)] for table in (METHODS, SEARCHES, LEARNERS))
