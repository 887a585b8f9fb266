"""The form's fields and the link's defaults, derived from the models that validate them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args, get_origin

from pydantic import BaseModel

from rotanet.eda.network import PRIOR_UNIT
from rotanet.problems.wards.rules.designed import Sliders
from rotanet.search.presets import PRESET_DEFAULTS, PRESETS
from rotanet.search.settings import as_text
from rotanet_app.server.protocol.links import COMPARABLE, KEPT_WITH_A_RUN, RUN_SETTINGS, VERSUS, RunLink, View

_HAVE_THEIR_OWN_CONTROL = ("seed", "method", "preset", "rules", "own")


@dataclass(frozen=True)
class FormField:
    name: str
    title: str | None
    description: str | None
    least: int | None
    most: int | None
    step: float
    choices: tuple[str, ...]


def form_field(name: str, model: type[BaseModel] = RunLink) -> FormField:
    field = model.model_fields[name]
    least, most = (
        next((getattr(m, end) for m in field.metadata if hasattr(m, end)), None) for end in ("ge", "le")
    )
    # A browser counts a field's steps from its least value.
    step = (least or 1 / PRIOR_UNIT) if field.annotation is float else 1
    choices = get_args(field.annotation) if get_origin(field.annotation) is Literal else ()
    return FormField(name, field.title, field.description, least, most, step, choices)


def folded_fields(first: Sequence[str] = ()) -> list[FormField]:
    names = (name for name in RUN_SETTINGS if name not in _HAVE_THEIR_OWN_CONTROL)
    return [form_field(name) for name in (*first, *names)]


def sliders() -> list[FormField]:
    return [form_field(name, Sliders) for name in Sliders.model_fields]


def view_choices(name: str) -> tuple[str, ...]:
    return get_args(View.model_fields[name].annotation)


def preset_defaults() -> dict[str, dict[str, str]]:
    """The defaults that depend on the preset."""
    return {
        name: {setting: as_text(getattr(preset, setting)) for setting in PRESET_DEFAULTS}
        for name, preset in PRESETS.items()
    }


class NoParameters(BaseModel):
    pass


def link_defaults(own: type[BaseModel] = NoParameters) -> dict[str, str]:
    """Every parameter of a page's link, the page's own first, in the order that links write them."""
    run = {
        **own.model_fields,
        **{name: RunLink.model_fields[name] for name in ("ward", "week", *KEPT_WITH_A_RUN)},
    }
    return {
        **{name: as_text(field.default) for name, field in run.items()},
        **{VERSUS + name: "" for name in COMPARABLE},
        **{name: as_text(field.default) for name, field in View.model_fields.items()},
        "v": "",
    }
