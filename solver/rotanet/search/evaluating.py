"""The cost of a string or a solution that no run made."""

from collections.abc import Iterable, Mapping, Sequence, Set
from numbers import Real
from typing import Any, overload

import numpy as np

from rotanet.eda.checks import checked_costs
from rotanet.eda.protocols import Problem
from rotanet.eda.stream import Stream
from rotanet.engine.slicing import Sliced, whole
from rotanet.errors import InputError, quoted
from rotanet.problems.shops import rules as shop_rules
from rotanet.problems.shops.schedule import Schedule, check_schedule
from rotanet.problems.shops.shop import Shop
from rotanet.problems.strings import Solution
from rotanet.problems.wards.building import build
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.rules import RULES
from rotanet.problems.wards.ward import Ward
from rotanet.search.explain.dispatches import dispatches, schedule_of
from rotanet.search.outline import STEP_WORDS, AnyProblem, Outline, outline_of
from rotanet.search.settings import Settings, given_or_usual


@overload
def evaluate(problem: Ward, given: Iterable[Any] | Roster, settings: Settings | None = None) -> Roster: ...
@overload
def evaluate(
    problem: Shop, given: Iterable[Any] | Schedule, settings: Settings | None = None
) -> Schedule: ...
@overload
def evaluate(
    problem: Problem, given: Iterable[Any] | Solution, settings: Settings | None = None
) -> Solution: ...


def evaluate(
    problem: AnyProblem, given: Any, settings: Settings | None = None
) -> Roster | Schedule | Solution:
    """Score a string, as a list of numbers or a text of digits. A ward and a job shop take their rules'
    numbers, which count from 1. Any other problem takes its choices, which count from 0.

    A ward also takes a roster, or a week for each nurse. A job shop also takes a schedule, or the start times
    of each job. Some rules are random, so what a string builds depends on the settings' seed.
    """
    return whole(evaluate_in_slices(problem, given, given_or_usual(settings)))


def evaluate_in_slices(
    problem: AnyProblem, given: Any, settings: Settings
) -> Sliced[Roster | Schedule | Solution]:
    """`evaluate`, for a caller that shares its thread with other work."""
    outline, stream = outline_of(problem, settings), Stream.of(settings.seed, 0, 0)
    items = _listed(given)
    if isinstance(problem, Ward):
        ward = problem.with_penalty(settings.penalty)
        if items and all(isinstance(item, str) for item in items):
            return _given_roster(ward, items, outline)
        rules = _numbers(items, [*RULES, *settings.own_by_number], outline)
        weeks = []
        for assignment in build(ward, rules, settings, stream):
            weeks.append(assignment.week)
            yield
        return Roster(ward, tuple(weeks), rules)
    if isinstance(problem, Shop):
        if items and all(isinstance(item, list | tuple | np.ndarray) for item in items):
            return check_schedule(problem, items)
        rules = _numbers(items, [rule.number for rule in shop_rules.RULES], outline)
        picks = []
        for turn in dispatches(problem, [outline.numbers.index(rule) for rule in rules], stream):
            picks.append(turn.picked)
            yield
        return schedule_of(problem, picks, rules)
    string = np.array(_numbers(items, outline.numbers, outline))
    return Solution.of(string, checked_costs([problem.cost(string.copy())], 1)[0])


def _listed(given: Any) -> list[Any]:
    for kind, part in ((Roster, "weeks"), (Schedule, "starts"), (Solution, "string")):
        if isinstance(given, kind):
            return list(getattr(given, part))
    if isinstance(given, Set | Mapping):
        raise InputError("Give the string as a list, in the order of its steps.")
    if isinstance(given, str):
        if not given.isdecimal():
            raise InputError(
                f"A string that is written as text has a digit for each step, not {quoted(given)}."
            )
        return list(map(int, given))
    try:
        return given.tolist() if isinstance(given, np.ndarray) and given.ndim else list(given)
    except TypeError:
        raise InputError(f"Give a string or a solution to evaluate, not {quoted(given)}.") from None


def _check_length(items: Sequence[object], what: str, outline: Outline) -> None:
    if len(items) != outline.steps:
        step = STEP_WORDS[outline.kind]
        raise InputError(
            f"{outline.name} needs {outline.steps:,} {what}, one for each {step}, not {len(items):,}."
        )


def _numbers(items: Sequence[Any], known: Sequence[int], outline: Outline) -> tuple[int, ...]:
    what = "choices" if outline.kind == "string" else "rules"
    _check_length(items, what, outline)
    for place, item in enumerate(items, 1):
        if not isinstance(item, Real) or item not in known:
            raise InputError(
                f"{STEP_WORDS[outline.kind].capitalize()} {place} has {quoted(item)}, "
                f"and the {what} are numbered from {min(known)} to {max(known)}."
            )
    return tuple(map(int, items))


def _given_roster(ward: Ward, weeks: Sequence[str], outline: Outline) -> Roster:
    _check_length(weeks, "weeks", outline)
    for nurse, week in zip(ward.nurses, weeks, strict=True):
        if week not in nurse.patterns:
            raise InputError(f"{quoted(week)} is not a week that {nurse.name} can work.")
    return Roster(ward, tuple(weeks))
