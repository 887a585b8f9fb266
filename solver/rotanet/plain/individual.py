"""One member of a population."""

from dataclasses import dataclass

from rotanet.plain.network import RuleString
from rotanet.problems.wards.roster import Roster


@dataclass(frozen=True)
class Individual:
    """Two rules are random, so a string does not fix a roster: a kept string keeps the one it built."""

    string: RuleString
    roster: Roster
    is_retired: bool = False  # Not in the paper. It can be neither drawn nor a guide.
