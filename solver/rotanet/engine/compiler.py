"""How kernels are compiled and cached.

numba is imported only when a kernel first runs. So a rule can keep its kernel beside its name, and the
command line can still list the rules at once.
"""

import hashlib
import os
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import platformdirs
from numpy.typing import NDArray

Function = TypeVar("Function", bound=Callable[..., Any])

_unregistered: list[Callable[..., Any]] = []
_registering = threading.Lock()


def kernel(function: Function) -> Function:
    """An inner kernel. It allocates nothing, so it can do without numba's costly reference counts."""
    _unregistered.append(function)
    return function


def thin_kernel(function: Function) -> Function:
    """A kernel that only passes a call on. Compiled apart, it would optimise all below it once more."""
    import numba

    return cast(Function, numba.njit(function, inline="always"))


def entry_point(function: Function) -> Function:
    """A kernel that Python calls. It frees the GIL, and is cached on disk wherever that is possible."""

    @wraps(function)
    def call(*arguments: object) -> object:
        with _registering:
            compiled = _compiled(function)
        return compiled(*arguments)

    return cast(Function, call)


@cache
def _compiled(function: Callable[..., Any]) -> Any:
    import numba
    from numba.extending import register_jitable

    while _unregistered:
        register_jitable(_nrt=False, forceinline=True, error_model="numpy")(_unregistered.pop())
    compiled = numba.njit(function, nogil=True, error_model="numpy")
    if folder := _cache_folder():
        # numba reads this setting once per function, so other code in the process keeps its own.
        original, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            compiled.enable_caching()
        finally:
            numba.config.CACHE_DIR = original
        # On a full disk, numba would fail the call that it has just compiled.
        compiled._cache.save_overload = _unless_the_disk_refuses(compiled._cache.save_overload)
    return compiled


def _unless_the_disk_refuses(save: Callable[..., None]) -> Callable[..., None]:
    def attempt(*arguments: object) -> None:
        with suppress(OSError):
            save(*arguments)

    return attempt


@cache
def _cache_folder() -> Path | None:
    """Named after the sources, because numba does not notice a change to a kernel in another file."""
    package = Path(__file__).parents[1]
    sources = [path for part in ("engine", "plain", "rules") for path in sorted(package.glob(f"{part}/*.py"))]
    sources += [package / "models.py", package / "presets.py"]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("rotanet")) / digest[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


@kernel
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    """Slice assignment would allocate, and takes seconds to compile."""
    for place in range(source.size):
        target.flat[place] = source.flat[place]
