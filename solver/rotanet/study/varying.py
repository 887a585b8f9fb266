"""`--vary SETTING=A,B` makes a variant of every combination of the values. `--variant` gives them singly."""

import math
import re
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from itertools import product
from pathlib import Path

from rotanet.errors import InputError, quoted
from rotanet.files.problems import carried_words
from rotanet.search.settings import NONE, Settings
from rotanet.study.variants import SAME_BUDGET, Variant

CARRY = "carry"
MOST_VARIANTS = 64

_FIXED = {
    "seed": "Every variant runs on the same seeds. Choose them with --seed and --seeds.",
    "generations": SAME_BUDGET,
}
VARIABLE = [*(name for name in Settings.model_fields if name not in _FIXED), CARRY]
_LISTS = ("weights", "rules", "pins", CARRY)  # `--variant` takes them as flags do, or as `--vary` does.

Axes = dict[str, list[str]]
"""The values of each setting that is varied, as they were typed."""

Differences = dict[str, str]
"""The settings that are one variant's own, as flags write them."""


def read_axes(texts: Sequence[str], fewest: int = 2) -> Axes:
    axes: Axes = {}
    for text in texts:
        name, has_values, listed = (part.strip() for part in text.partition("="))
        values = [value.strip() for value in listed.split(",")]
        if not has_values or not all(values):
            raise InputError(f"Write --vary as SETTING=A,B, such as model=shared,chain, not {quoted(text)}.")
        _check_variable(name, "--vary")
        if name in axes:
            raise InputError(f"{name} is varied twice. List all its values in one --vary.")
        if len(values) < fewest:
            raise InputError(f"--vary {name} needs two values or more. To fix it at one, use --{name}.")
        axes[name] = values
    return axes


def read_differences(text: str) -> Differences:
    """From `model=tree prior=1`. The name of a rule of one's own may have spaces in it."""
    differences: Differences = {}
    for part in re.split(r"\s+(?=\w+=)", text.strip()):
        name, has_value, value = part.partition("=")
        if not has_value:
            raise InputError(
                f"Write --variant as its settings, such as 'model=tree prior=1', not {quoted(text)}."
            )
        _check_variable(name, "--variant")
        if name in differences:
            raise InputError(f"The variant {quoted(text)} sets {name} twice.")
        differences[name] = value
    return differences


def spelled(differences: Differences) -> str:
    return " ".join(f"{setting}={value}" for setting, value in differences.items())


def _check_variable(name: str, flag: str) -> None:
    if name in _FIXED:
        raise InputError(f"{flag} cannot change {name}. {_FIXED[name]}")
    if name not in VARIABLE:
        near = get_close_matches(name.lower(), VARIABLE, 1)
        hint = f"Did you mean {near[0]}?" if near else f"Choose from {', '.join(VARIABLE)}."
        raise InputError(f"There is no setting {quoted(name)} to vary. {hint}")


def combinations(axes: Axes) -> list[dict[str, str]]:
    _check_count(math.prod(map(len, axes.values())))
    return [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]


def _check_count(count: int) -> None:
    if count > MOST_VARIANTS:
        raise InputError(f"That makes {count:,} variants, and a study takes at most {MOST_VARIANTS}.")


def listed_variants(listed: Sequence[Differences], flags: Mapping[str, object]) -> dict[str, Variant]:
    """A variant's own settings take the place of those that all share. An empty one is the default."""
    _check_count(len(listed))
    names: dict[Variant, str] = {}
    for own in listed:
        lists = {
            name: _as_flag(name, text) for name, text in own.items() if name in _LISTS and "," not in text
        }
        try:
            variant = _variant({name: text for name, text in {**flags, **own, **lists}.items() if text != ""})
        except InputError as error:
            raise InputError(f"With {spelled(own)}: {error}") from None
        if variant in names:
            raise InputError(f"{names[variant]} and {spelled(own)} are the same variant.")
        names[variant] = spelled(own)
    return {name: variant for variant, name in names.items()}


def variants_of(axes: Axes, flags: Mapping[str, object]) -> dict[str, Variant]:
    """`flags` are the settings that all share, as typed. What a variant carries is still ids and paths."""
    if both := [name for name in axes if name in flags]:
        raise InputError(f"{both[0]} is given both by --{both[0]} and by --vary. Leave one out.")
    variants, named = {}, dict[Variant, dict[str, str]]()
    for own in combinations(axes):
        name = spelled(own)
        try:
            variant = _variant({**flags, **{setting: _as_flag(setting, own[setting]) for setting in own}})
        except InputError as error:
            raise InputError(f"With {name}: {error}") from None
        if twin := named.get(variant):
            setting = next((each for each in own if own[each] != twin[each]), None) or _repeating(axes)
            raise InputError(f"--vary {setting} lists the same value twice: {','.join(axes[setting])}.")
        variants[name], named[variant] = variant, own
    return variants


def _as_flag(setting: str, value: str) -> str:
    """Commas part the values, so a value that is itself a list has + between its items."""
    if setting in ("prior", "rate") or (setting == CARRY and Path(value).exists()):
        return value
    return value.replace("+", ",")


def _variant(flags: dict[str, object]) -> Variant:
    carried = carried_words(str(flags.pop(CARRY, NONE)))
    return Variant(Settings.parse(flags), tuple(sorted(carried)))


def _repeating(axes: Axes) -> str:
    return next(name for name, values in axes.items() if len(set(values)) < len(values))
