"""Every setting of a run. The form, the link, the flags and the docs all derive from this class."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetPydanticSchema,
    PlainSerializer,
    WrapValidator,
    field_validator,
    model_validator,
)
from pydantic_core import core_schema

from rotanet import limits
from rotanet.eda.models import MODELS
from rotanet.eda.models.entry import ModelEntry
from rotanet.eda.network import PRIOR_UNIT
from rotanet.eda.protocols import Model, Selection
from rotanet.eda.selections import SELECTIONS
from rotanet.eda.selections.entry import SelectionEntry
from rotanet.errors import InputError, quoted, validated
from rotanet.problems.wards.rules import PAPER_NUMBERS, PAPER_RULES, RULES
from rotanet.problems.wards.rules.own import SEPARATOR, OwnRule, name_of_function, read_own_rules
from rotanet.problems.wards.rules.rule import Rule
from rotanet.search.methods import METHODS, MethodName
from rotanet.search.presets import PRESET_DEFAULTS, PRESETS, Preset, PresetName

ENGINE_VERSION = 1
"""A run is a pure function of ward, settings and this number."""

NONE = "none"
"""An empty list, as links and flags write it."""


def _split_commas(value: object) -> object:
    """Links and flags write a list as `8,2,1`."""
    items = [value] if isinstance(value, str) else value
    if not isinstance(items, list | tuple):
        return value
    return [part for item in items for part in (item.split(",") if isinstance(item, str) else [item])]


def as_text(value: object) -> str:
    """A setting's value as links and flags write it."""
    if isinstance(value, tuple):
        return (SEPARATOR if value and isinstance(value[0], OwnRule) else ",").join(map(str, value)) or NONE
    if callable(value):
        return name_of_function(value)
    return "" if value is None else repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _checked_function(function: object) -> object:
    if isinstance(function, type) and "__call__" in vars(function):
        raise ValueError(
            f"{function.__name__} is a class. Give an object of it, as in {function.__name__}()."
        )
    return function


Weight = Annotated[int, Field(ge=0, le=1_000)]
RuleNumber = Annotated[int, Field(ge=min(RULES), le=max(RULES))]
Pin = Annotated[str, Field(pattern=r"^[1-9][0-9]{0,3}:[0-9]$")]
WrittenAsText = GetPydanticSchema(
    lambda *_: core_schema.json_or_python_schema(
        json_schema=core_schema.str_schema(),
        python_schema=core_schema.is_instance_schema(OwnRule),
        serialization=core_schema.to_string_ser_schema(when_used="always"),
    )
)
CommaList = BeforeValidator(_split_commas)

if TYPE_CHECKING:
    ModelChoice = str | Model
    SelectionChoice = str | Selection
else:  # A name from the table. In Python, a function of the user's own will do too.
    _OR_OWN = WrapValidator(
        lambda value, as_name: _checked_function(value) if callable(value) else as_name(value)
    )
    ModelChoice, SelectionChoice = (
        Annotated[Literal[tuple(table)], _OR_OWN, PlainSerializer(as_text, str)]
        for table in (MODELS, SELECTIONS)
    )


class Settings(BaseModel):
    """The defaults are the paper's (§4.1). A preset may have its own for `rules` and `prior`."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    seed: int = Field(1, ge=0, le=2**32 - 1, title="Seed", description="Fixes every random choice.")
    method: MethodName = Field("eda", title="Method", description="The EDA, a baseline, or the exact solver.")
    preset: PresetName = Field("paper", title="Preset", description="The variant of the EDA.")
    generations: int = Field(
        2_000, ge=0, le=100_000, title="Generations", description="Rounds of learning after the first."
    )
    population: int = Field(
        140, ge=2, le=2_000, title="Population", description="Rule strings in a generation."
    )
    keep: int = Field(40, ge=1, le=1_999, title="Keep", description="The best strings, which live on.")
    k: int = Field(5, ge=1, le=1_000, title="k", description="How many patterns k-cheapest picks from.")
    penalty: int | None = Field(
        None,
        ge=0,
        le=limits.MAX_PENALTY,
        title="Penalty",
        description="The cost of each gap in cover. Left out, the ward's own.",
    )
    weights: Annotated[tuple[Weight, ...], CommaList] = Field(
        (8, 2, 1),
        min_length=1,
        max_length=limits.MAX_GRADES,
        title="Grade weights",
        description="Contribution's reward for cover, by grade. The last serves any further grades.",
    )
    preference: Weight = Field(
        1, title="Preference weight", description="Contribution's weight on a week's preference cost."
    )
    rules: Annotated[tuple[RuleNumber, ...], CommaList] = Field(
        PAPER_NUMBERS,
        min_length=1,
        title="Rules in use",
        description=", ".join(f"{number} {rule.name}" for number, rule in RULES.items()) + ".",
    )
    pins: tuple[Pin, ...] = Field(
        (), title="Pins", description="Nurses held to one rule, as nurse:rule. For example 9:3,10:4."
    )
    model: ModelChoice = Field(
        "chain",
        title="Model",
        description="What the chance of a choice may depend on.",
    )
    prior: float = Field(
        0.0, ge=0, le=1_000, title="Prior", description="Added to every count, so that no chance falls to 0."
    )
    selection: SelectionChoice = Field(
        "roulette", title="Selection", description="How the strings to learn from are picked."
    )
    rate: float = Field(
        1.0,
        ge=0.001,
        le=1,
        title="Learning rate",
        description="How far the chances move towards the new counts. At 1, they forget the old ones.",
    )
    own: Annotated[tuple[Annotated[OwnRule, WrittenAsText], ...], BeforeValidator(read_own_rules)] = Field(
        (), title="Your own rules", description="Rules to add, such as 'Night owl:nights=4,among=3'."
    )

    @classmethod
    def parse(cls, values: Mapping[str, Any]) -> Self:
        """Settings from a link or flags. Raises InputError."""
        return validated(cls, values)

    def checked(self) -> Self:
        """pydantic's `model_copy` checks nothing, and the kernels trust what they are given."""
        return self.with_own(())

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        return super().model_copy(update=update, deep=deep)._follow_the_preset()

    def _follow_the_preset(self) -> Self:
        """Fills in what was left out, and leaves it marked as left out."""
        for name in PRESET_DEFAULTS:
            if name not in self.model_fields_set and self.preset in PRESETS:
                self.__dict__[name] = getattr(PRESETS[self.preset], name)
        return self

    @field_validator("prior")
    @classmethod
    def _take_hundredths(cls, prior: float) -> float:
        if round(prior * PRIOR_UNIT) / PRIOR_UNIT != prior:
            raise ValueError(f"use at most two decimal places, not {prior}.")
        return abs(prior)  # -0 would make a link of its own.

    @field_validator("rules", mode="before")
    @classmethod
    def _name_the_rules(cls, value: object) -> object:
        numbers = {text.lower(): n for n, rule in RULES.items() for text in (rule.name, str(n))}
        items = _split_commas(value)
        given = [str(item).strip().lower() for item in items] if isinstance(items, list) else []
        if not given or not set(given) <= set(numbers):
            known = ", ".join(f"{number} ({rule.name})" for number, rule in RULES.items())
            raise ValueError(f"choose one or more of {known}, not {quoted(','.join(given) or value)}.")
        return sorted({numbers[item] for item in given})

    @field_validator("pins", mode="before")
    @classmethod
    def _order_the_pins(cls, value: object) -> object:
        items = _split_commas(value)
        if not isinstance(items, list):
            return value
        pins: dict[int, str] = {}
        for item in (text for each in items if (text := str(each).replace(" ", "")) not in ("", NONE)):
            if not (match := re.fullmatch(r"0*([1-9][0-9]{0,3}):([0-9])", item)):
                raise ValueError(f"write a pin as nurse:rule, such as 9:3, not {quoted(item)}.")
            if pins.setdefault(int(match[1]), match[2]) != match[2]:
                raise ValueError(f"nurse {match[1]} is pinned to two rules.")
        return [f"{nurse}:{rule}" for nurse, rule in sorted(pins.items())]

    @model_validator(mode="after")
    def _check_the_rules_in_use(self) -> Self:
        if len(self._follow_the_preset().own_by_number) < len(self.own):
            room = len(self.own_by_number)
            raise ValueError(
                f"With these rules in use there is room for {room} of your own, not {len(self.own)}."
            )
        for nurse, rule in self.pinned.items():
            if rule not in (*self.rules, *self.own_by_number):
                raise ValueError(f"Nurse {nurse + 1} is pinned to rule {rule}, which is not in use.")
        return self

    @model_validator(mode="after")
    def _leave_room_for_new_strings(self) -> Self:
        if self.keep >= self.population:
            raise ValueError(
                f"keep ({self.keep}) must be less than population ({self.population}). "
                f"Lower keep to {self.population - 1} or less."
            )
        return self

    def changes(self) -> dict[str, str]:
        """The settings that differ from their defaults, as links and flags write them."""
        usual = {name: field.default for name, field in type(self).model_fields.items()}
        usual |= {name: getattr(PRESETS[self.preset], name) for name in PRESET_DEFAULTS}
        return {name: as_text(value) for name, value in self if value != usual[name]}

    @property
    def name(self) -> str:
        words = [METHODS[self.method].title]
        if self.variant != PRESETS["paper"]:
            words = [f"{self.variant.title} EDA"] if self.method == "eda" else [*words, self.preset]
        if self.learns and self.model != "chain":
            words.append(f"{as_text(self.model)} model")
        if self.learns and self.selection != "roulette":
            words.append(f"{as_text(self.selection)} selection")
        if self.learns and self.rate < 1:
            words.append(f"rate {as_text(self.rate)}")
        return ", ".join(words)

    @property
    def model_entry(self) -> ModelEntry:
        if isinstance(self.model, str):
            return MODELS[self.model]
        return ModelEntry(as_text(self.model), "whatever its own code says", self.model)

    @property
    def selection_entry(self) -> SelectionEntry:
        if isinstance(self.selection, str):
            return SELECTIONS[self.selection]
        return SelectionEntry(as_text(self.selection), "A function of your own selects.", self.selection)

    @property
    def sees_situation(self) -> bool:
        return self.learns and self.model_entry.depends_on == "situation"

    @property
    def evaluations(self) -> int:
        """The solutions that a whole run builds. Those that are kept are not built again."""
        return self.population + self.generations * (self.population - self.keep)

    @property
    def is_extended(self) -> bool:
        """Whether the run uses any rule that is not the paper's."""
        chooses = self.uses_rules and not METHODS[self.method].only_rule
        return chooses and not set(self.in_use) <= set(PAPER_NUMBERS)

    @property
    def rows(self) -> tuple[Rule, ...]:
        """The network's rows: the rules in use, or all four of the paper's if it uses no others."""
        return tuple(map(self.rule, self.in_use)) if self.is_extended else PAPER_RULES

    @property
    def uses_experience(self) -> bool:
        return any(rule.uses_experience for rule in self.rows)

    @property
    def patience(self) -> int:
        """Retiring twins and restarting are kinds of selection, so the control without it does neither."""
        return self.variant.patience if self.selects else 0

    @property
    def polishes(self) -> bool:
        return self.variant.polishes

    @property
    def cheapest_first(self) -> bool:
        return self.variant.cheapest_first

    @property
    def prices_gaps(self) -> bool:
        return self.variant.prices_gaps and self.selects

    @property
    def needs_extension(self) -> bool:
        """Whether it runs on the larger of the two kernels."""
        return self.is_extended or self.patience > 0

    @property
    def in_use(self) -> tuple[int, ...]:
        """The numbers of the rules that a free nurse may get."""
        only = METHODS[self.method].only_rule
        return (only,) if only else tuple(sorted([*self.rules, *self.own_by_number]))

    def rule(self, number: int) -> Rule:
        own = self.own_by_number
        return own[number].as_rule(number, list(own).index(number)) if number in own else RULES[number]

    @property
    def own_by_number(self) -> dict[int, OwnRule]:
        """They take the digits after the paper's that the run leaves free."""
        free = (number for number in range(max(PAPER_NUMBERS) + 1, 10) if number not in self.rules)
        return dict(zip(free, self.own, strict=False))

    def with_own(self, rules: object) -> Self:
        """These settings, checked, with more rules of the user's own."""
        given = {name: getattr(self, name) for name in self.model_fields_set}
        own = [
            each
            for part in (self.own, rules)
            for each in (part if isinstance(part, list | tuple) else [part])
        ]
        return self.parse({**given, "own": own})

    @property
    def variant(self) -> Preset:
        """Presets change how rules are used, so they leave the GA and the exact method alone."""
        return PRESETS[self.preset if self.uses_rules else "paper"]

    @property
    def pinned(self) -> dict[int, int]:
        """Each pinned nurse, from 0, with the rule."""
        return {int(pin[:-2]) - 1: int(pin[-1]) for pin in self.pins}

    def rules_by_nurse(self, nurses: int) -> list[tuple[int, ...]]:
        """The rules that each nurse may use."""
        pinned = self.pinned
        if max(pinned, default=0) >= nurses:
            raise InputError(f"Nurse {max(pinned) + 1} is pinned, but the ward has only {nurses}.")
        if METHODS[self.method].only_rule:
            pinned = {}
        return [(pinned[nurse],) if nurse in pinned else self.in_use for nurse in range(nurses)]

    @property
    def uses_rules(self) -> bool:
        return METHODS[self.method].uses_rules

    @property
    def learns(self) -> bool:
        return METHODS[self.method].learns

    @property
    def selects(self) -> bool:
        return METHODS[self.method].selects

    def grade_weights(self, grades: int) -> list[int]:
        return [self.weights[min(grade, len(self.weights) - 1)] for grade in range(grades)]


def given_or_usual(settings: Settings | None, own: object = ()) -> Settings:
    """What a caller passed as settings, checked, with any rules of their own."""
    if not isinstance(settings, Settings | None):
        raise InputError(f"Give the settings as Settings(...), not {quoted(settings)}.")
    return (settings or Settings()).with_own(own)
