"""The variants of the EDA. docs/method.md says what each change is for."""

from typing import TYPE_CHECKING, Literal, NamedTuple

from rotanet.problems.wards.rules import PAPER_NUMBERS, foresight, recall


class Preset(NamedTuple):
    title: str
    does: str  # Follows the title, to make a sentence.
    floor: int = 0  # The least chance of any rule, per mille.
    cheapest_first: bool = False  # Whether ties go to the cheapest pattern, and not the first.
    polishes: bool = False  # Whether a local search improves some rosters.
    bounds: bool = False  # Whether a branch and bound follows each walk. It needs `polishes`.
    patience: int = 0  # If set, twins retire, and this many generations with no gain bring a restart.
    prices_gaps: bool = False  # Whether ranking uses a learned price for a gap. It needs `patience`.
    rules: tuple[int, ...] = PAPER_NUMBERS  # This and the prior are defaults, which settings may override.
    prior: float = 0.0


PRESETS = {
    "paper": Preset("Paper", "is the algorithm as published"),
    "explore": Preset("Explore", "lets lost rules come back", floor=10, cheapest_first=True),
    "memetic": Preset("Memetic", "adds a local search to that", floor=10, cheapest_first=True, polishes=True),
    "learner": Preset(
        "Learner",
        "adds two rules that use what the population has learned",
        cheapest_first=True,
        patience=150,
        prices_gaps=True,
        rules=(*PAPER_NUMBERS, recall.RULE.number, foresight.RULE.number),
        prior=0.25,
    ),
    "thorough": Preset(
        "Thorough",
        "adds a branch and bound to Memetic, and stops once it has proven the optimum",
        floor=10,
        cheapest_first=True,
        polishes=True,
        bounds=True,
    ),
}
PRESET_DEFAULTS = ("rules", "prior")

if TYPE_CHECKING:
    PresetName = str
else:
    PresetName = Literal[tuple(PRESETS)]
