"""The paper's network: each step depends on the one before it (§3.2)."""

from rotanet.eda.models.entry import ModelEntry
from rotanet.eda.network import Network
from rotanet.eda.population import Population


def learn(selected: Population, last: Network) -> Network:
    return last.fit(selected, [(), *((step,) for step in range(len(last.parents) - 1))])


MODEL = ModelEntry("Chain", "a mix for each step, given the choice before", learn, "previous")
