"""The variants of the EDA. docs/presets.md says what each change is for."""

from typing import Literal, NamedTuple

PresetName = Literal["paper", "explore", "memetic"]
PER_MILLE = 1_000


class Preset(NamedTuple):
    title: str
    floor: int = 0  # The least chance of any rule, per mille.
    cheapest_first: bool = False  # Whether ties go to the cheapest pattern, and not the first.
    polishes: bool = False  # Whether a local search improves some rosters.


PRESETS: dict[PresetName, Preset] = {
    "paper": Preset("Paper"),
    "explore": Preset("Explore", floor=10, cheapest_first=True),
    "memetic": Preset("Memetic", floor=10, cheapest_first=True, polishes=True),
}
