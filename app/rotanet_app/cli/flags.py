"""A flag for each setting, derived from the Settings class."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any, Literal, get_args, get_origin

import typer
from pydantic.fields import FieldInfo

from rotanet.search.presets import PRESET_DEFAULTS
from rotanet.search.settings import Settings, as_text


def with_settings_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Replace the command's `settings` parameter with flags. Settings validates them, as it does links.

    A command that takes `methods` gets no flag for a single method. One that takes `flags` in place of
    `settings` gets them as they were typed, since they may be valid only together with what it adds.
    """
    parameters = inspect.signature(command).parameters
    own = [each for each in parameters.values() if each.name not in ("settings", "flags")]
    without = "method" if any(each.name == "methods" for each in own) else ""
    flags = [_flag(name, field) for name, field in Settings.model_fields.items() if name != without]

    @wraps(command)
    def wrapper(**values: Any) -> None:
        given = {flag.name: text for flag in flags if (text := values.pop(flag.name)) is not None}
        command(
            **values, **({"flags": given} if "flags" in parameters else {"settings": Settings.parse(given)})
        )

    wrapper.__dict__["__signature__"] = inspect.Signature([*own, *flags])
    wrapper.__annotations__ = {each.name: each.annotation for each in [*own, *flags]}
    return wrapper


def _flag(name: str, field: FieldInfo) -> inspect.Parameter:
    unless = ", or the preset's" if name in PRESET_DEFAULTS else ""
    default = "" if field.default is None else f"  [default: {as_text(field.default)}{unless}]"
    option = typer.Option(
        f"--{name}", metavar=_placeholder(name, field), help=f"{field.description}{default}"
    )
    annotation = Annotated[list[str] | None, option] if name == "own" else Annotated[str | None, option]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


def _placeholder(name: str, field: FieldInfo) -> str:
    if get_origin(field.annotation) is Literal:
        return "|".join(get_args(field.annotation))
    if field.annotation == tuple[str, ...]:
        return "N:N,..."
    if name == "own":
        return "NAME:SLIDER=N,..."
    return "N,N..." if isinstance(field.default, tuple) else "N"
