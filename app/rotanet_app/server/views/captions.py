"""Runs, named in words, for a page or a picture that stands alone. static/state/caption.js is its twin."""

from collections.abc import Sequence

from rotanet_app.server.protocol.links import RunSpec

# The settings' name already says these, or they change no generation.
_NAMED_ELSEWHERE = ("seed", "method", "preset", "model", "selection", "rate", "own", "generations")
_LONGEST_VALUE = 60


def run_words(spec: RunSpec) -> str:
    """As in "Paper EDA, seed 7, with Night owl, population 100"."""
    settings = spec.settings
    own = [f"with {' and '.join(rule.name for rule in settings.own)}"] if settings.own else []
    others = [
        f"{name} {shortened(text, _LONGEST_VALUE)}"
        for name, text in spec.changes().items()
        if name not in _NAMED_ELSEWHERE
    ]
    return ", ".join([settings.name, f"seed {settings.seed}", *own, *others])


def runs_words(specs: Sequence[RunSpec]) -> str:
    if len(specs) == 1:
        return run_words(specs[0])
    return ". ".join(f"{tag}: {run_words(spec)}" for tag, spec in zip("AB", specs, strict=True))


def problem_words(spec: RunSpec) -> str:
    if spec.source.weeks() > 1:
        return f"{spec.whole.name}, week {spec.week + 1}"
    return spec.source.problem().name


def shortened(words: str, most: int) -> str:
    return words if len(words) <= most else f"{words[: most - 1]}…"
