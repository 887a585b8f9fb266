"""What a comparison sets side by side, and the terms that make it fair."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from rotanet.errors import InputError, validated
from rotanet.problems.wards.ward import Ward
from rotanet.search.carrying import sources_in
from rotanet.search.outline import AnyProblem, Kind, outline_of
from rotanet.search.run import CARRIED_GENERATIONS
from rotanet.search.settings import Settings
from rotanet.study.design import Design


class Variant(NamedTuple):
    settings: Settings
    carry: tuple[Any, ...] = ()  # What it starts from, in whatever form its caller loads problems from.

    def at(self, seed: int) -> Settings:
        return self.settings.model_copy(update={"seed": seed})


Variants = Mapping[str, Variant]


# On a string, random search would be no learning over again.
_METHODS: dict[Kind, tuple[str, ...]] = {
    "ward": Design().methods,
    "shop": ("eda", "cp", "random"),
    "string": ("eda", "cp"),
}


def usual_methods(kinds: Iterable[Kind]) -> tuple[str, ...]:
    """Those that are compared on problems of these kinds when nothing else is asked for."""
    return min((_METHODS[kind] for kind in kinds), key=len)


def bases_for(names: Iterable[str], against: str) -> dict[str, str] | None:
    """Each variant is set against the `previous` one, or else against the first."""
    return {later: earlier for earlier, later in pairwise(names)} if against == "previous" else None


def by_method(settings: Settings, methods: Iterable[str]) -> dict[str, Variant]:
    return {method: Variant(settings.model_copy(update={"method": method})) for method in methods}


def seeds_from(settings: Settings, count: int) -> range:
    """They count up from the settings' own. Raises InputError if there cannot be so many."""
    count = validated(Design, {"seeds": count, "settings": settings}).seeds
    return range(settings.seed, settings.seed + count)


def on_equal_terms(variants: Variants) -> dict[str, Variant]:
    """The budget is the fewest evaluations that any asks for, and each gets the generations that fit it."""
    if len({variant.settings.seed for variant in variants.values()}) > 1:
        raise InputError("Every variant runs on the same seeds, so give them all the same first seed.")
    budget, fitted = min(each.settings.evaluations for each in variants.values()), dict[str, Variant]()
    for name, (settings, carry) in variants.items():
        if settings.method == "exact":
            raise InputError("The exact method makes no evaluations, so it cannot be one of the variants.")
        if settings.population > budget:
            raise InputError(
                f"Every variant gets {budget:,} evaluations, which is less than the first population of "
                f"{name}. Give them more generations."
            )
        generations = (budget - settings.population) // (settings.population - settings.keep)
        own = Variant(settings.model_copy(update={"generations": generations}), carry)
        for other, theirs in fitted.items():
            if own == theirs and variants[other] != variants[name]:
                raise InputError(f"{other} and {name} differ only in their generations. {SAME_BUDGET}")
        fitted[name] = own
    return fitted


SAME_BUDGET = (
    "Every variant gets the same number of evaluations. "
    "Run the longest alone: its curve shows the cost at each smaller number."
)


def scoring_penalty(variants: Variants) -> int | None:
    """Costs at different penalties do not compare, so all are then scored at the ward's own (None)."""
    penalties = {variant.settings.penalty for variant in variants.values()}
    return penalties.pop() if len(penalties) == 1 else None


def check_variants(variants: Variants, problem: AnyProblem, name: str) -> None:
    """Raises InputError unless each can run on the problem. What they carry must have been loaded."""
    for label, (settings, carry) in variants.items():
        try:
            sources_in(carry, outline_of(problem, settings), settings)
        except InputError as error:
            raise InputError(f"{label} cannot run on {name}. {error}") from None


def is_compiled(problem: AnyProblem, variants: Variants) -> bool:
    """Whether whole generations run in a kernel. Only then is the GIL free, so that threads help."""
    if not isinstance(problem, Ward):
        return False
    from rotanet.engine.evolution import runs_whole  # Importing it imports the compiler.

    return all(runs_whole(outline_of(problem, each.settings).plan) for each in variants.values())


def terms_of(variants: Variants) -> Iterator[str]:
    """What each was given, and what that leaves out, in sentences."""
    all_settings = [variant.settings for variant in variants.values()]
    least, most = (pick(each.evaluations for each in all_settings) for pick in (min, max))
    if least == most:
        yield f"Each run had {most:,} evaluations."
    else:
        yield f"Each run had from {least:,} to {most:,} evaluations, since generations are whole."
    if any(each.polishes for each in all_settings):
        yield "The work of a local search, or of a branch and bound, is not counted as evaluations."
    if any(carry and settings.learns for settings, carry in variants.values()):
        yield (
            f"A carried network is first learned for {CARRIED_GENERATIONS} generations on each "
            "problem that it comes from. Those evaluations are not counted."
        )
    if any(not each.selects for each in all_settings):
        yield "With no selection the best is not kept, so that cost is the best of the last generation."
    if len({each.penalty for each in all_settings}) > 1:
        yield "The variants search with different penalties. Every roster is scored here at its ward's own."
