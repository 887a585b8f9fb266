"""Step through a run, and stop once its network has settled."""

from rotanet import Run, Settings, load_ward

for generation in Run(load_ward("01"), Settings(seed=7)):
    if generation.uncertainty < 0.2:
        print(
            f"The network settled in generation {generation.number}, at a cost of {generation.best.fitness}."
        )
        break
