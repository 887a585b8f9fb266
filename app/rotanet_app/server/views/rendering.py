"""Filling in the templates. Every address in them is relative, so they work under a path prefix."""

import operator
from collections.abc import Callable, Mapping

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from pydantic import BaseModel

from rotanet import InputError, bundled
from rotanet.bundled.assets import asset_folder
from rotanet.problems.wards.rules import RULES, designed
from rotanet.problems.wards.rules.own import LONGEST_NAME, MOST_OWN
from rotanet.search.methods import LEARNERS, SEARCHES
from rotanet.search.outline import INAPPLICABLE
from rotanet.search.presets import PRESETS
from rotanet.search.settings import ENGINE_VERSION
from rotanet.sheets import reading
from rotanet_app.server.http.errors import status_of
from rotanet_app.server.protocol.links import KEPT_WITH_A_RUN, resolve_page
from rotanet_app.server.protocol.messages import describe_rule
from rotanet_app.server.services import Services
from rotanet_app.server.views import forms
from rotanet_app.server.wards.catalogue import Catalogue
from rotanet_app.server.wards.owners import owner_of

templates = Environment(
    loader=FileSystemLoader(asset_folder("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.policies["json.dumps_kwargs"] = {"sort_keys": False}
templates.tests["holds"] = operator.contains
templates.globals.update(
    forms=forms,
    rules=RULES,
    starting_points=designed.STARTING_POINTS,
    bad_on_purpose=designed.BAD_ON_PURPOSE,
    longest_name=LONGEST_NAME,
    most_own=MOST_OWN,
    methods=SEARCHES,
    learners={name: method.short for name, method in LEARNERS.items()},
    suggested_rules=bundled.SUGGESTED_RULES,
    inapplicable=INAPPLICABLE,
    presets=PRESETS,
    reading=reading,
    published=False,
    up="",  # The way from a page to the root.
)


def render(template: str, status: int = 200, **context: object) -> HTMLResponse:
    return HTMLResponse(templates.get_template(template).render(context), status)


def boot_for(
    own: type[BaseModel] = forms.NoParameters, opening: str = "", fault: str = ""
) -> dict[str, object]:
    """What the page's code starts from. `opening` is the run and view for a link that names no run."""
    return {
        "defaults": forms.link_defaults(own),
        "presets": forms.preset_defaults(),
        "rules": [describe_rule(rule) for rule in RULES.values()],
        "own": list(own.model_fields),
        "settings": list(KEPT_WITH_A_RUN),
        "engine": ENGINE_VERSION,
        "opening": opening,
        "fault": fault,
    }


def render_stage(
    template: str,
    request: Request,
    services: Services,
    own: type[BaseModel] = forms.NoParameters,
    opening: str = "",
    check: Callable[[Mapping[str, str], Catalogue], object] = resolve_page,
    **context: object,
) -> HTMLResponse:
    """A bad link still gets the page, so that the form is there to put it right."""
    status, fault = 200, ""
    try:
        check(request.query_params, services.catalogue)
    except InputError as error:
        status, fault = status_of(error), str(error)
    boot = boot_for(own, opening, fault)
    mode = "page" if fault else request.query_params.get("mode") or "page"
    catalogue = services.catalogue
    wards = {
        "catalogue": catalogue,
        "mine": catalogue.owned_by(owner_of(request)),
        "uploads": services.uploads,
        "published": services.publishes,
    }
    other = None if fault else catalogue.others.get(request.query_params.get("ward", ""))
    return render(
        template, status, boot=boot, mode=mode, kind=other.kind if other else "ward", **wards, **context
    )
