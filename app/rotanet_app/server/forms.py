"""The form's fields and the link's defaults, derived from the models that validate them."""

from dataclasses import dataclass
from typing import get_args

from pydantic import BaseModel

from rotanet import Settings
from rotanet.settings import as_text
from rotanet_app.server.links import COMPARABLE, VERSUS, RunLink, View

_HAVE_THEIR_OWN_CONTROL = ("seed", "method", "preset", "rules")


@dataclass(frozen=True)
class FormField:
    name: str
    title: str | None
    description: str | None
    least: int | None
    most: int | None


def form_field(name: str) -> FormField:
    field = Settings.model_fields[name]
    least, most = (
        next((getattr(m, end) for m in field.metadata if hasattr(m, end)), None) for end in ("ge", "le")
    )
    return FormField(name, field.title, field.description, least, most)


def folded_fields() -> list[FormField]:
    return [form_field(name) for name in Settings.model_fields if name not in _HAVE_THEIR_OWN_CONTROL]


def view_choices(name: str) -> tuple[str, ...]:
    return get_args(View.model_fields[name].annotation)


def link_defaults(own: type[BaseModel]) -> dict[str, str]:
    """Every parameter of a page's link, the page's own first, in the order that links write them."""
    run = {**own.model_fields, "ward": RunLink.model_fields["ward"], **Settings.model_fields}
    return {
        **{name: as_text(field.default) for name, field in run.items()},
        **{VERSUS + name: "" for name in COMPARABLE},
        **{name: as_text(field.default) for name, field in View.model_fields.items()},
        "v": "",
    }
