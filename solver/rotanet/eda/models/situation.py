"""A mix of choices for each situation that a half-built solution can be in, at whatever step (§3.1).

The problem says what the situations are. The table names no step, so it can serve another instance (§5).
"""

from rotanet.eda.models.entry import ModelEntry
from rotanet.eda.network import Network
from rotanet.eda.population import Population


def learn(selected: Population, last: Network) -> Network:
    return last.fit(selected, shared=True)  # The network's rows are situations, as `depends_on` asks.


MODEL = ModelEntry("Situation", "a mix for each state of the solution so far", learn, "situation")
