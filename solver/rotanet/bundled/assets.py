"""Where the data, static and templates folders are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def asset_folder(name: str) -> Path:
    """A wheel carries the folders inside the package; a checkout has them at its top."""
    installed = _PACKAGE / "assets" / name
    return installed if installed.is_dir() else _PACKAGE.parents[1] / name
