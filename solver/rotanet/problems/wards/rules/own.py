"""A rule of the user's own, and how links and flags write one: `Night owl:nights=4,among=3`."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from rotanet.errors import InputError, quoted, validated
from rotanet.problems.wards.rules import RULES, written
from rotanet.problems.wards.rules.designed import Sliders
from rotanet.problems.wards.rules.rule import Rule

COLOURS = ("#5b4fc4", "#999933", "#8c510a")
MOST_OWN = len(COLOURS)
LONGEST_NAME = 30
SEPARATOR = ";"
_EXAMPLE = "'Night owl:nights=4,among=3'"

OwnRules = written.RuleFunction | str | Sequence[written.RuleFunction | str]


@dataclass(frozen=True)
class OwnRule:
    name: str
    scorer: Sliders | written.RuleFunction

    def __str__(self) -> str:
        if not isinstance(self.scorer, Sliders):
            return self.name
        moved = self.scorer.model_dump(exclude_defaults=True)
        name = re.sub(r"([\\;])", r"\\\1", self.name)
        return f"{name}:{','.join(f'{slider}={value}' for slider, value in moved.items())}"

    def as_rule(self, number: int, place: int) -> Rule:
        if isinstance(self.scorer, Sliders):
            return self.scorer.as_rule(number, self.name, COLOURS[place])
        return written.as_rule(self.scorer, number, self.name, COLOURS[place])


def read_own_rules(value: object) -> tuple[OwnRule, ...]:
    """From text, a function, or a list of either. Text is only ever read as numbers and a name."""
    rules: list[OwnRule] = []
    for item in value if isinstance(value, list | tuple) else [value]:
        if isinstance(item, str):
            texts = re.findall(r"(?:\\.?|[^\\;])+", item, re.DOTALL)
            rules += [_read(text) for text in texts if text.strip() and item != "none"]
        elif isinstance(item, OwnRule):
            rules.append(item)
        elif callable(item):
            rules.append(OwnRule(name_of_function(item), item))
        else:
            raise InputError(f"a rule is a function, or a design such as {_EXAMPLE}, not {quoted(item)}.")
    if len(rules) > MOST_OWN:
        raise InputError(f"a run can have at most {MOST_OWN} rules of your own, not {len(rules)}.")
    _check_names_differ(rules)
    return tuple(rules)


def name_of_function(function: object) -> str:
    """It may also be a partial function, or an object that can be called."""
    return str(getattr(getattr(function, "func", function), "__name__", type(function).__name__))


def _read(text: str) -> OwnRule:
    name, colon, listed = text.rpartition(":")
    if not colon:
        raise InputError(
            f"write a rule as a name, a colon and its sliders, such as {_EXAMPLE}, not {quoted(text)}."
        )
    name = re.sub(r"\\([\\;])", r"\1", name).strip()
    if not 1 <= len(name) <= LONGEST_NAME:
        raise InputError(
            f"a rule's name must have 1 to {LONGEST_NAME} characters, and {quoted(name)} has {len(name)}."
        )
    if any(unicodedata.category(letter) in ("Cc", "Cs", "Cn", "Zl", "Zp") for letter in name):
        raise InputError(f"the name {quoted(name)} holds a control character.")
    values: dict[str, str] = {}
    for slider, _, value in (each.partition("=") for each in listed.split(",") if each.strip()):
        if (slider := slider.strip().lower()) not in Sliders.model_fields:
            raise InputError(
                f"{quoted(name)} has no slider {quoted(slider)}. There are {', '.join(Sliders.model_fields)}."
            )
        if slider in values:
            raise InputError(f"{quoted(name)} sets {slider} twice.")
        values[slider] = value.strip().replace("−", "-")
    try:
        return OwnRule(name, validated(Sliders, values))
    except InputError as error:
        raise InputError(f"in {quoted(name)}, {error}") from None


def _check_names_differ(rules: Sequence[OwnRule]) -> None:
    """Functions are let off, since two can both be called <lambda>."""
    taken = {rule.name.casefold() for rule in RULES.values()}
    for name in (rule.name for rule in rules if isinstance(rule.scorer, Sliders)):
        if name.casefold() in taken:
            raise InputError(f"there is already a rule called {quoted(name)}. Choose another name.")
        taken.add(name.casefold())
