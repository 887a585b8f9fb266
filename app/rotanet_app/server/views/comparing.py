"""What the Compare page offers: its starting points, and the settings that apply to each kind of problem."""

from functools import cache
from typing import NamedTuple, get_args

from rotanet import InputError, Settings, bundled
from rotanet.eda.models import MODELS
from rotanet.eda.selections import SELECTIONS
from rotanet.search.methods import SEARCHES
from rotanet.search.outline import INAPPLICABLE, Kind, check_settings_apply
from rotanet.search.presets import PRESETS
from rotanet.study import ladder
from rotanet.study.design import Design
from rotanet.study.varying import CARRY, VARIABLE
from rotanet_app.server.protocol.links import RUN_SETTINGS
from rotanet_app.server.views.forms import form_field
from rotanet_app.server.wards.catalogue import Catalogue


class Start(NamedTuple):
    question: str
    query: str


_LADDER = "&".join(f"variant={each}" for each in ladder.VARIANTS) + "&against=previous"

STARTS = (
    Start("Does learning help?", "generations=200&vary=method=cp,eda"),
    Start("What did it learn?", f"generations=200&{_LADDER}"),
    Start(
        "When do edges matter?",
        "ward=traps&generations=60&prior=1&selection=truncation&vary=model=independent,chain,tree",
    ),
    Start("Does a new rule help?", "generations=100&own=Contrary:cost=-3,shortages=-5&trial=1"),
    Start("The paper’s study", f"ward=01-03&seeds=5&vary=method={','.join(Design().methods)}"),
)

_TITLES: dict[str, dict[str, str]] = {
    "model": {name: model.title for name, model in MODELS.items()},
    "selection": {name: selection.title for name, selection in SELECTIONS.items()},
    "preset": {name: preset.title for name, preset in PRESETS.items()},
    "method": {name: method.short for name, method in SEARCHES.items()},
}

# What a setting with no list of choices is first varied over.
_EXAMPLES = {
    "population": "140,70",
    "keep": "40,10",
    "k": "5,2",
    "penalty": "200,20",
    "weights": "8+2+1,1",
    "preference": "1,4",
    "rules": "1+2+3+4,3+4",
    "pins": "none,1:3",
    "prior": "0,1",
    "rate": "1,0.3",
    CARRY: "none,02",
}


def offer(catalogue: Catalogue) -> dict[str, object]:
    """`kinds` has each problem that is not a ward, and `rules` each ward that is built for its own."""
    kinds = {name: each.kind for name, each in catalogue.others.items()}
    return {"settings": _settings(), "kinds": kinds, "rules": bundled.SUGGESTED_RULES}


@cache
def _settings() -> list[dict[str, object]]:
    kinds: tuple[Kind, ...] = get_args(Kind)
    return [
        {
            "name": name,
            "title": form_field(name).title,
            "description": form_field(name).description,
            "kinds": [k for k in kinds if name not in INAPPLICABLE[k] and (name, k) != (CARRY, "string")],
            "choices": [
                {"value": value, "title": title, "kinds": [k for k in kinds if _applies(name, value, k)]}
                for value, title in _TITLES.get(name, {}).items()
            ],
            "example": _EXAMPLES.get(name, ""),
            "varies": name in VARIABLE and (name in _TITLES or name in _EXAMPLES),
        }
        for name in RUN_SETTINGS
    ]


def _applies(name: str, value: str, kind: Kind) -> bool:
    try:
        check_settings_apply(kind, Settings.parse({name: value}))
    except InputError:
        return False
    return True
