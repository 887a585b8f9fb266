"""What a choice's chance may depend on. Every list of models comes from `MODELS`.

To add one, write a file here that defines `MODEL`, and add the file's name below.
"""

from importlib import import_module

from rotanet.eda.models.entry import ModelEntry

_FILES = (
    "shared",
    "independent",
    "chain",
    "tree",
    "situation",
)
MODELS: dict[str, ModelEntry] = {name: import_module(f"{__name__}.{name}").MODEL for name in _FILES}
