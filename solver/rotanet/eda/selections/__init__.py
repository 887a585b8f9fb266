"""Which strings the model learns from. Every list of selections comes from `SELECTIONS`.

To add one, write a file here that defines `SELECTION`, and add the file's name below.
"""

from importlib import import_module

from rotanet.eda.selections.entry import SelectionEntry

_FILES = (
    "roulette",
    "truncation",
    "tournament",
)
SELECTIONS: dict[str, SelectionEntry] = {
    name: import_module(f"{__name__}.{name}").SELECTION for name in _FILES
}
