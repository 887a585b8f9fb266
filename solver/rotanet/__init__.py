"""Rotanet: the nurse rostering EDA of Aickelin and Li (2007).

The names in `__all__` are the public interface.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rotanet.errors import InputError
    from rotanet.exact import Optimum
    from rotanet.formats.sheet.reading import QuestionsError, Reading
    from rotanet.history import Generation, History
    from rotanet.loading import load_period, load_ward
    from rotanet.periods.period import Period
    from rotanet.periods.rota import Rota
    from rotanet.periods.solving import solve_period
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
    "Period",
    "QuestionsError",
    "Reading",
    "Result",
    "Roster",
    "Rota",
    "Run",
    "Settings",
    "Ward",
    "load_period",
    "load_ward",
    "read_study",
    "solve",
    "solve_period",
    "try_rule",
]

_HOMES = {
    "Choice": "rules.written",
    "Generation": "history",
    "History": "history",
    "InputError": "errors",
    "Nurse": "ward",
    "Optimum": "exact",
    "Period": "periods.period",
    "QuestionsError": "formats.sheet.reading",
    "Reading": "formats.sheet.reading",
    "Result": "solving",
    "Roster": "roster",
    "Rota": "periods.rota",
    "Run": "run",
    "Settings": "settings",
    "Ward": "ward",
    "load_period": "loading",
    "load_ward": "loading",
    "read_study": "study.results",
    "solve": "solving",
    "solve_period": "periods.solving",
    "try_rule": "study.trial",
}


def __getattr__(name: str) -> object:
    """Import on first use, so that `rotanet --help` does not wait for the compiler."""
    if name not in _HOMES:
        raise AttributeError(f"module 'rotanet' has no attribute {name!r}")
    return getattr(import_module(f"rotanet.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
