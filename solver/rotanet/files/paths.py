"""Paths that hold up across Windows drives, and when the working folder has been deleted."""

import os
from collections.abc import Collection
from pathlib import Path, PurePath
from typing import TypeVar

from rotanet.errors import InputError

AnyPath = TypeVar("AnyPath", bound=PurePath)


def resolved(path: Path) -> Path:
    """`Path.resolve` raises on a loop of links, which is better reported when the file is opened."""
    try:
        return Path(os.path.realpath(path))
    except OSError:
        raise InputError(
            f"The working folder is no longer there, so {path} cannot be found. Change to another folder."
        ) from None


def short_names(paths: Collection[AnyPath]) -> dict[AnyPath, str]:
    """Each without its ending and the folders that all share. On different drives they share none."""
    shared = _shared_parts([path.parent for path in paths])
    return {path: type(path)(*path.with_suffix("").parts[shared:]).as_posix() for path in paths}


def seen_from(folder: PurePath, path: PurePath) -> str:
    """Both are absolute. A path on another drive stays whole."""
    if not (shared := _shared_parts([folder, path])):
        return path.as_posix()
    return "/".join([*[".."] * (len(folder.parts) - shared), *path.parts[shared:]])


def _shared_parts(paths: Collection[PurePath]) -> int:
    levels = list(zip(*(path.parts for path in paths), strict=False))
    return next((depth for depth, names in enumerate(levels) if len(set(names)) > 1), len(levels))
