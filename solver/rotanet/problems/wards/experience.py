"""What a population has learned besides the network. Recall and Foresight use it; the paper has none."""

from collections.abc import Sequence
from dataclasses import dataclass

from rotanet.eda.stream import GUIDE, Stream
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.ward import Ward

FINE = 256
"""Prices are whole numbers, with this many to one unit of cost."""


@dataclass(frozen=True)
class Experience:
    guides: Sequence[Roster]  # The kept rosters.
    gap_price: int  # What a gap in cover counts for while the search goes on.
    spread: int  # The ward's own scale of costs, as a price.

    @classmethod
    def none(cls, ward: Ward, prices_gaps: bool = False) -> "Experience":
        spread = spread_of([sorted(nurse.patterns.values()) for nurse in ward.nurses])
        return cls((), first_price(spread, ward.penalty, prices_gaps), spread)

    def guide_for(self, stream: Stream) -> Roster | None:
        """A new string draws one guide, which serves for all its nurses."""
        return self.guides[stream.below(GUIDE, len(self.guides))] if self.guides else None


def spread_of(sorted_costs: Sequence[Sequence[int]]) -> int:
    """How much more a nurse's middle week costs than the cheapest, on average. At least 1."""
    gaps = [int(costs[len(costs) // 2] - costs[0]) for costs in sorted_costs]
    return max(FINE * sum(gaps) // len(gaps), FINE)


def first_price(spread: int, penalty: int, prices_gaps: bool) -> int:
    """Unless a preset learns the price of a gap, it is the ward's penalty throughout."""
    return min(spread, FINE * penalty) if prices_gaps else FINE * penalty
