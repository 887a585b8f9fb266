"""`rotanet.compare`: a comparison of problems that are in memory, on this machine."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from numbers import Real
from os import PathLike

from rotanet.bundled.shops import known_schedule
from rotanet.engine.slicing import whole
from rotanet.errors import InputError, quoted
from rotanet.exact.optimum import find_optimum
from rotanet.files.loading import Source
from rotanet.files.problems import load_problem
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.problems.shops.shop import Shop
from rotanet.problems.wards.ward import Ward
from rotanet.search.carrying import Carry, listed
from rotanet.search.outline import AnyProblem, kind_of, name_of
from rotanet.search.run import Run
from rotanet.search.settings import Settings
from rotanet.study.comparison import Comparison
from rotanet.study.outcome import Finished, Outcome, finish
from rotanet.study.scores import Subject
from rotanet.study.variants import (
    Variant,
    check_variants,
    is_compiled,
    on_equal_terms,
    scoring_penalty,
    seeds_from,
)
from rotanet.study.workers import local_workers


def compare(
    problems: AnyProblem | Source | Iterable[AnyProblem | Source],
    variants: Mapping[str, Settings | tuple[Settings, Carry]],
    seeds: int = 20,
) -> Comparison:
    """Run each variant on each problem, on the same seeds and with the same number of evaluations.

    A problem may also be a bundled id or a file. A variant is its `Settings`, or a pair of those and what to
    carry. The first is the one that the others are compared with. Seeds count up from the variants' own.
    """
    named, fair = _named(problems), on_equal_terms(_checked(variants))
    numbers, penalty = seeds_from(next(iter(fair.values())).settings, seeds), scoring_penalty(fair)
    for name, problem in named.items():
        check_variants(fair, problem, name)
    comparison = Comparison([subject_of(*each) for each in named.items()], fair, numbers)
    for variant in fair:
        play(comparison, named, variant)
    for name, problem in named.items():
        if isinstance(problem, Ward):
            optimum = find_optimum(problem.with_penalty(penalty), DEFAULT_TIME_LIMIT)
            comparison.know(name, Outcome.of_optimum(optimum))
    return comparison


def play(
    comparison: Comparison,
    problems: Mapping[str, AnyProblem],
    variant: str,
    instead: Variant | None = None,
    observe: Callable[[Finished], object] = lambda _: None,
) -> None:
    """Add one variant's runs to the comparison. `observe` is shown each, in order.

    `instead` is what the variant means on these problems, if it differs from one problem to the next.
    """
    own, penalty = instead or comparison.variants[variant], scoring_penalty(comparison.variants)
    wanted = [(name, seed) for name in problems for seed in comparison.seeds]

    def run(which: tuple[str, int]) -> Finished:
        problem, seed = problems[which[0]], which[1]
        scored_at = problem.with_penalty(penalty).penalty if isinstance(problem, Ward) else None
        return whole(finish(Run(problem, own.at(seed), carry=own.carry), scored_at))

    # A user's own code holds the GIL, and may not expect to be called from several threads.
    gains = not own.settings.own and all(is_compiled(each, {variant: own}) for each in problems.values())
    with local_workers() as workers:
        runs = workers.executor.map(run, wanted) if gains else map(run, wanted)
        for (name, _), finished in zip(wanted, runs, strict=True):
            comparison.add(name, variant, finished.outcome, finished.curve)
            observe(finished)


def subject_of(name: str, problem: AnyProblem) -> Subject:
    """A ward's optimum is for the exact method to find. A shop's could take hours, so it is not sought."""
    if isinstance(problem, Ward):
        return Subject(name, "ward", len(problem.nurses))
    optimum = getattr(problem, "optimum", None)
    if isinstance(problem, Shop) and (schedule := known_schedule(problem)):
        optimum = schedule.fitness
    is_known = isinstance(optimum, Real)
    return Subject(name, kind_of(problem), problem.steps, optimum if is_known else None, is_known)


def _named(given: AnyProblem | Source | Iterable[AnyProblem | Source]) -> dict[str, AnyProblem]:
    """Problems that share a name are numbered."""
    is_several = isinstance(given, Iterable) and not isinstance(given, str) and not hasattr(given, "cost")
    items: Sequence[AnyProblem | Source] = list(given) if is_several else [given]  # type: ignore[arg-type, list-item]
    problems = [load_problem(each) if isinstance(each, str | PathLike) else each for each in items]
    if not problems:
        raise InputError("Give at least one problem to compare the variants on.")
    for problem in problems:
        kind_of(problem)
    names = [name_of(problem) or "Problem" for problem in problems]
    uses = Counter(names)
    return {
        name if uses[name] == 1 else f"{name} ({place})": problem
        for place, (name, problem) in enumerate(zip(names, problems, strict=True), 1)
    }


def _checked(given: Mapping[str, Settings | tuple[Settings, Carry]]) -> dict[str, Variant]:
    if not isinstance(given, Mapping) or not given:
        raise InputError("Give the variants as a dict from names to Settings, such as {'paper': Settings()}.")
    variants = {}
    for name, each in given.items():
        settings, carry = each if isinstance(each, tuple) and len(each) == 2 else (each, None)
        if not isinstance(settings, Settings):
            raise InputError(f"The variant {quoted(name)} must be a Settings, not {quoted(each)}.")
        if not str(name) or str(name) in variants:
            raise InputError(f"Each variant needs a name of its own, and {quoted(name)} is not one.")
        variants[str(name)] = Variant(settings.checked(), tuple(listed(carry)))
    return variants
