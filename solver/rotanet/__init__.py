"""Rotanet: the nurse rostering EDA of Aickelin and Li (2007).

The names in `__all__` are the public interface.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rotanet.eda.network import Network
    from rotanet.eda.population import Population
    from rotanet.errors import InputError
    from rotanet.exact.optimum import Optimum
    from rotanet.files.loading import load_period, load_ward
    from rotanet.files.problems import load_problem
    from rotanet.problems.shops.schedule import Schedule
    from rotanet.problems.shops.shop import Shop
    from rotanet.problems.strings import Solution
    from rotanet.problems.wards.periods.period import Period
    from rotanet.problems.wards.periods.rota import Rota
    from rotanet.problems.wards.roster import Roster
    from rotanet.problems.wards.rules.written import Choice
    from rotanet.problems.wards.ward import Nurse, Ward
    from rotanet.search.ask_tell import Search
    from rotanet.search.evaluating import evaluate
    from rotanet.search.history import Generation, History
    from rotanet.search.periods import solve_period
    from rotanet.search.repairing import repair
    from rotanet.search.run import Run
    from rotanet.search.settings import Settings
    from rotanet.search.solving import Result, solve
    from rotanet.sheets.reading import QuestionsError, Reading
    from rotanet.study.comparing import compare
    from rotanet.study.results import read_study
    from rotanet.study.trial import try_rule

__all__ = [
    "Choice",
    "Generation",
    "History",
    "InputError",
    "Network",
    "Nurse",
    "Optimum",
    "Period",
    "Population",
    "QuestionsError",
    "Reading",
    "Result",
    "Roster",
    "Rota",
    "Run",
    "Schedule",
    "Search",
    "Settings",
    "Shop",
    "Solution",
    "Ward",
    "compare",
    "evaluate",
    "load_period",
    "load_problem",
    "load_ward",
    "read_study",
    "repair",
    "solve",
    "solve_period",
    "try_rule",
]

_HOMES = {
    "Choice": "problems.wards.rules.written",
    "Generation": "search.history",
    "History": "search.history",
    "InputError": "errors",
    "Network": "eda.network",
    "Nurse": "problems.wards.ward",
    "Optimum": "exact.optimum",
    "Period": "problems.wards.periods.period",
    "Population": "eda.population",
    "QuestionsError": "sheets.reading",
    "Reading": "sheets.reading",
    "Result": "search.solving",
    "Roster": "problems.wards.roster",
    "Rota": "problems.wards.periods.rota",
    "Run": "search.run",
    "Schedule": "problems.shops.schedule",
    "Search": "search.ask_tell",
    "Settings": "search.settings",
    "Shop": "problems.shops.shop",
    "Solution": "problems.strings",
    "Ward": "problems.wards.ward",
    "compare": "study.comparing",
    "evaluate": "search.evaluating",
    "load_period": "files.loading",
    "load_problem": "files.problems",
    "load_ward": "files.loading",
    "read_study": "study.results",
    "repair": "search.repairing",
    "solve": "search.solving",
    "solve_period": "search.periods",
    "try_rule": "study.trial",
}


def __getattr__(name: str) -> object:
    """Import on first use, so that `rotanet --help` does not wait for the compiler."""
    if name not in _HOMES:
        raise AttributeError(f"module 'rotanet' has no attribute {name!r}")
    return getattr(import_module(f"rotanet.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
