"""A mix of choices for each step, whatever the other steps chose. This is UMDA's model."""

from rotanet.eda.models.entry import ModelEntry
from rotanet.eda.network import Network
from rotanet.eda.population import Population


def learn(selected: Population, last: Network) -> Network:
    return last.fit(selected)


MODEL = ModelEntry("Independent", "a mix of choices for each step", learn, "step")
