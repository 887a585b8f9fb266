"""What all problems have in common, and which settings apply to which. Each kind is listed here once."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from numbers import Integral
from typing import Literal, TypeVar

import numpy as np

from rotanet import limits
from rotanet.eda.network import PRIOR_UNIT, Smoothing
from rotanet.eda.plan import Plan
from rotanet.eda.protocols import Problem
from rotanet.errors import InputError, quoted
from rotanet.problems.label import COLOURS, Label
from rotanet.problems.shops import rules as shop_rules
from rotanet.problems.shops import situations as shop_situations
from rotanet.problems.shops.shop import Shop
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.situations import SITUATIONS
from rotanet.problems.wards.ward import Ward
from rotanet.search.settings import Settings, as_text

AnyProblem = Ward | Shop | Problem
Kind = Literal["ward", "shop", "string"]
Function = TypeVar("Function")

_WARDS_ONLY = ("k", "penalty", "weights", "preference", "own")
INAPPLICABLE: dict[Kind, tuple[str, ...]] = {
    "ward": (),
    "shop": _WARDS_ONLY,
    "string": (*_WARDS_ONLY, "rules", "pins"),
}
STEP_WORDS: dict[Kind, str] = {"ward": "nurse", "shop": "step", "string": "step"}
_PLURALS: dict[Kind, str] = {"ward": "wards", "shop": "job shops", "string": "strings of choices"}


@dataclass(frozen=True)
class Outline:
    kind: Kind
    name: str
    labels: tuple[Label, ...]  # One for each choice.
    situations: tuple[str, ...]  # Each completes "When ...". There are none unless the model sees them.
    plan: Plan

    @property
    def steps(self) -> int:
        return len(self.plan.allowed)

    @property
    def numbers(self) -> tuple[int, ...]:
        return tuple(label.number for label in self.labels)


def kind_of(problem: object) -> Kind:
    if isinstance(problem, Ward | Shop):
        return "ward" if isinstance(problem, Ward) else "shop"
    if isinstance(problem, Period):
        raise InputError(f"{problem.name} is a period, which is rostered week by week. Use solve_period.")
    if isinstance(problem, type):
        raise InputError(f"{problem.__name__} is a class. Give an object of it, as in {problem.__name__}().")
    if not all(hasattr(problem, part) for part in ("steps", "choices", "cost")):
        raise InputError(
            f"{quoted(problem)} is not a problem. Give one from load_problem, "
            "or an object of your own that has `steps`, `choices` and a method `cost(string)`."
        )
    return "string"


def name_of(problem: AnyProblem) -> str:
    return str(getattr(problem, "name", type(problem).__name__))


def outline_of(problem: AnyProblem, settings: Settings) -> Outline:
    """Raises InputError if the settings do not suit the problem."""
    kind = kind_of(problem)
    check_settings_apply(kind, settings)
    labels: tuple[Label, ...]
    if isinstance(problem, Ward):
        labels, situations = settings.rows, SITUATIONS
        numbers = settings.rules_by_nurse(len(problem.nurses))
    elif isinstance(problem, Shop):
        labels, situations = shop_rules.RULES, shop_situations.SITUATIONS
        numbers = _shop_rules(problem, settings)
    else:
        labels, situations = _plain_choices(problem), ()
        numbers = [tuple(range(len(labels)))] * int(problem.steps)
    situations = situations if settings.sees_situation else ()
    return Outline(
        kind, name_of(problem), labels, situations, _plan(settings, labels, numbers, len(situations))
    )


def _plan(
    settings: Settings, labels: Sequence[Label], numbers: list[tuple[int, ...]], situations: int
) -> Plan:
    """`numbers` are those of the choices that each step may make."""
    model, nodes = settings.model_entry, len(numbers) * len(labels)
    if settings.learns and model.most_nodes and nodes > model.most_nodes:
        raise InputError(
            f"The {model.title.lower()} model takes at most {model.most_nodes:,} nodes, which is steps times "
            f"choices, and this problem has {nodes:,}."
        )
    rows = {own: [label.number in own for label in labels] for own in set(numbers)}
    return Plan(
        allowed=np.array([rows[own] for own in numbers], np.int64),
        situations=situations,
        seed=settings.seed,
        population=settings.population,
        keep=settings.keep,
        model=_fresh(model.learn),
        selection=_fresh(settings.selection_entry.select),
        smoothing=Smoothing(round(settings.prior * PRIOR_UNIT), settings.variant.floor, settings.rate),
        learns=settings.learns,
        selects=settings.selects,
    )


def _fresh(function: Function) -> Function:
    """A user's model or selection may be an object that remembers. No run may inherit that from another."""
    try:
        return deepcopy(function)
    except TypeError as error:
        raise InputError(
            f"Each run needs a copy of {as_text(function)}, which cannot be made: {error}."
        ) from None


def check_settings_apply(kind: Kind, settings: Settings) -> None:
    if kind == "ward":
        return
    if settings.preset not in ("paper", "explore"):
        raise InputError(
            f"The preset {settings.preset} is for wards. {_PLURALS[kind].capitalize()} take paper or explore."
        )
    if settings.method == "ga":
        raise InputError(f"The genetic algorithm breeds rosters, so it cannot run on {_PLURALS[kind]}.")
    for name in settings.changes():
        if name in INAPPLICABLE[kind]:
            raise InputError(f"The setting {name} does not apply to {_PLURALS[kind]}. Leave it out.")
    if kind == "string" and settings.sees_situation:
        raise InputError(
            "The situation model needs a solution that is built step by step, as a roster or a schedule is. "
            "Choose another model."
        )


def _shop_rules(shop: Shop, settings: Settings) -> list[tuple[int, ...]]:
    if not set(settings.rules) <= {rule.number for rule in shop_rules.RULES}:
        known = ", ".join(f"{rule.number} ({rule.name})" for rule in shop_rules.RULES)
        raise InputError(f"A job shop has the rules {known}, and no rule {max(settings.rules)}.")
    if (last := max(settings.pinned, default=0)) >= shop.steps:
        raise InputError(f"Step {last + 1} is pinned, but the shop has only {shop.steps}.")
    return settings.rules_by_nurse(shop.steps)


def _plain_choices(problem: Problem) -> tuple[Label, ...]:
    for what, value, least, most in (
        ("steps", problem.steps, 1, limits.MAX_STEPS),
        ("choices", problem.choices, 2, limits.MAX_CHOICES),
    ):
        if not isinstance(value, Integral) or not least <= value <= most:
            raise InputError(f"{what} must be a whole number from {least} to {most:,}, not {quoted(value)}.")
    names = ("Zero", "One") if problem.choices == 2 else [f"Choice {n}" for n in range(problem.choices)]
    colours = (COLOURS[0], COLOURS[2]) if problem.choices == 2 else COLOURS
    return tuple(
        Label(n, name, colours[n % len(colours)], f"writes {n} at this step") for n, name in enumerate(names)
    )
