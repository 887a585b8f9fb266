"""Rotanet: the nurse rostering EDA of Aickelin and Li (2007).

The names in `__all__` are the public interface.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rotanet.errors import InputError
    from rotanet.exact import Optimum
    from rotanet.history import Generation, History
    from rotanet.loading import load_ward
    from rotanet.roster import Roster
    from rotanet.rules.written import Choice
    from rotanet.run import Run
    from rotanet.settings import Settings
    from rotanet.solving import Result, solve
    from rotanet.study.results import read_study
    from rotanet.study.trial import try_rule
    from rotanet.ward import Nurse, Ward

__all__ = [
    "Choice",
    "Generation",
    "History",
    "InputError",
    "Nurse",
    "Optimum",
    "Result",
    "Roster",
    "Run",
    "Settings",
    "Ward",
    "load_ward",
    "read_study",
    "solve",
    "try_rule",
]

_HOMES = {
    "Choice": "rules.written",
    "Generation": "history",
    "History": "history",
    "InputError": "errors",
    "Nurse": "ward",
    "Optimum": "exact",
    "Result": "solving",
    "Roster": "roster",
    "Run": "run",
    "Settings": "settings",
    "Ward": "ward",
    "load_ward": "loading",
    "read_study": "study.results",
    "solve": "solving",
    "try_rule": "study.trial",
}


def __getattr__(name: str) -> object:
    """Import on first use, so that `rotanet --help` does not wait for the compiler."""
    if name not in _HOMES:
        raise AttributeError(f"module 'rotanet' has no attribute {name!r}")
    return getattr(import_module(f"rotanet.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
