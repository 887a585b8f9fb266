"""The one error that bad input raises."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

Model = TypeVar("Model", bound=BaseModel)

_MOST_FAULTS_SHOWN = 10
_MOST_LINES = 100


class InputError(ValueError):
    """A ward, file or setting cannot be used. The message names the cause, in words for the user."""


class FaultsError(InputError):
    """Everything that is wrong with a file, a line each."""

    def __init__(self, faults: Sequence[str]) -> None:
        super().__init__(faults)
        hidden = len(faults) - _MOST_LINES
        self.faults = [*faults[:_MOST_LINES], *([f"And {hidden:,} more."] if hidden > 0 else [])]

    def __str__(self) -> str:
        return "\n".join(self.faults)


def quoted(value: object) -> str:
    """A user's value for an error message, cut short if it is long."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


def validated(model: type[Model], values: object) -> Model:
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise InputError(describe_faults(error.errors())) from None


def describe_faults(faults: Iterable[Mapping[str, Any]]) -> str:
    """Pydantic's list of faults as plain sentences."""
    sentences = [_describe_fault(fault) for fault in faults]
    hidden = len(sentences) - _MOST_FAULTS_SHOWN
    return " ".join(sentences[:_MOST_FAULTS_SHOWN]) + (f" And {hidden} more." if hidden > 0 else "")


def _describe_fault(fault: Mapping[str, Any]) -> str:
    steps = [f"item {step + 1}" if isinstance(step, int) else step[:60] for step in fault["loc"]]
    place = ", ".join(step for step in steps if step != "query")
    match fault["type"]:
        case "missing":
            return f"{place} is missing."
        case "json_invalid":
            return f"The body is not valid JSON: {fault['ctx']['error']}."
        case "extra_forbidden":
            return f"{place} is not a known field."
        case "value_error":
            cause = str(fault["ctx"]["error"])
            return f"{place}: {cause}" if place else cause
        case "int_parsing" | "int_from_float" | "int_type":
            wanted = "should be a whole number"
        case "float_parsing" | "float_type":
            wanted = "should be a number"
        case "model_type" | "dict_type":
            wanted = "should be an object in { }"
        case "tuple_type":
            wanted = "should be a list"
        case "string_pattern_mismatch" if words := re.fullmatch(
            r"\^\(([\w ,|]+)\)\$", fault["ctx"]["pattern"]
        ):
            wanted = f"should be one of {', '.join(map(repr, words[1].split('|')))}"
        case "too_short" | "too_long":
            return f"{place} {fault['msg'].partition(' ')[2].replace(' after validation', '')}."
        case _:
            wanted = fault["msg"].removeprefix("Input ").removeprefix("String ")
    return f"{place or 'The content'} {wanted}, not {quoted(fault['input'])}."
