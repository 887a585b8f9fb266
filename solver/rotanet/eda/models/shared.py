"""One mix of choices, which every step shares."""

from rotanet.eda.models.entry import ModelEntry
from rotanet.eda.network import Network
from rotanet.eda.population import Population


def learn(selected: Population, last: Network) -> Network:
    return last.fit(selected, shared=True)


MODEL = ModelEntry("Shared", "one mix of choices for all steps", learn, "nothing")
