"""How well can a network that learned be told from one that drifted? The lesson's blind test quotes this."""

import numpy as np

from rotanet import History, Run, Settings, load_ward

PAIRS = 100
GENERATIONS = (50, 100, 250)
FAINT = 0.04  # The page draws an edge with a smaller chance all but white.


def edges_in_sight(history: History, generation: int) -> int:
    """The eye counts edges. Entropy would miss the black ones that a single stray string draws."""
    return int(((history.counts[generation] > 0) & (history.probabilities[generation] > FAINT)).sum())


def clues(history: History, generation: int) -> dict[str, float]:
    """For each clue, a lower figure is taken as the sign of learning."""
    return {
        "fewer edges": edges_in_sight(history, generation),
        "less use of Random": history.counts[generation, :, :, 0].sum(),
        "lower cost": history.fitness[generation],
    }


def right_guesses() -> dict[int, dict[str, int]]:
    """By generation and clue, in how many pairs the clue picks the learner."""
    ward, last = load_ward("01"), GENERATIONS[-1]
    pairs = [
        [
            Run(ward, Settings(method=method, seed=first + pair, generations=last)).advance(last + 1)
            for method, first in (("eda", 1), ("drift", 1001))
        ]
        for pair in range(PAIRS)
    ]
    guesses = {}
    for generation in GENERATIONS:
        figures = np.array([[list(clues(run, generation).values()) for run in pair] for pair in pairs])
        right = (figures[:, 0] < figures[:, 1]).sum(axis=0).tolist()
        guesses[generation] = dict(zip(clues(pairs[0][0], generation), right, strict=True))
    return guesses


if __name__ == "__main__":
    for generation, right in right_guesses().items():
        print(f"Generation {generation}:", ", ".join(f"{clue} {n} of {PAIRS}" for clue, n in right.items()))
