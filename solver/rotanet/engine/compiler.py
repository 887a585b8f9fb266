"""How kernels are compiled.

numba is imported late, so that commands which run no kernel start at once.
"""

import threading
from collections.abc import Callable
from contextlib import suppress
from functools import update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

from numpy.typing import NDArray

from rotanet.engine.caching import CacheFiles, cache_folder

TESTED_NUMBA = "0.68"  # Any other release gets no shortcuts, and is slower.

Function = TypeVar("Function", bound=Callable[..., Any])

_unregistered: list[Callable[..., Any]] = []
_preparing = threading.Lock()


def is_tested_numba() -> bool:
    import numba

    return bool(numba.__version__.startswith(f"{TESTED_NUMBA}."))


def kernel(function: Function) -> Function:
    """An inner kernel. It may allocate nothing, and is inlined wherever it is called."""
    _unregistered.append(function)
    return function


def thin_kernel(function: Function) -> Function:
    """A kernel that only passes a call on. Compiled apart, it would optimise all below it once more."""
    import numba

    return cast(Function, numba.njit(function, inline="always"))


def entry_point(function: Function) -> Function:
    """A kernel that Python calls. It frees the GIL, and is cached on disk wherever that is possible."""
    return cast(Function, update_wrapper(_EntryPoint(function), function))


class _EntryPoint:
    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._compiled: Any = None
        self._files: CacheFiles | None = None

    def __call__(self, *arguments: object) -> object:
        """A kernel raises nothing itself. So after an error it has not run, and it is safe to try again."""
        with _preparing:
            if self._compiled is None:
                self._prepare()
        try:
            return self._run(arguments)
        except Exception:
            if self._files is None:
                raise
        # On a full disk, numba fails the call but keeps what it has compiled.
        with suppress(Exception):
            return self._run(arguments)
        with _preparing:
            self._compiled, self._files = _jit(self._function, None), None
        return self._run(arguments)

    def _prepare(self) -> None:
        import numba

        if folder := cache_folder(numba.__version__):
            with suppress(OSError):
                compiled = _jit(self._function, folder)
                files = CacheFiles(Path(compiled.stats.cache_path), self._function)
                files.check()
                self._compiled, self._files = compiled, files
                return
        self._compiled = _jit(self._function, None)

    def _run(self, arguments: tuple[object, ...]) -> object:
        compiled, files = self._compiled, self._files
        misses = compiled.stats.cache_misses
        before, result = len(misses), compiled(*arguments)
        if files and len(misses) > before:
            files.seal()
        return result


def _jit(function: Callable[..., Any], folder: Path | None) -> Any:
    import numba
    from numba.extending import overload

    entry_options, inner_options = {}, {}
    if is_tested_numba():
        from rotanet.engine import shortcuts

        entry_options, inner_options = shortcuts.ENTRY_OPTIONS, shortcuts.INNER_OPTIONS
    while _unregistered:
        inner, options = _unregistered.pop(), {"forceinline": True, "error_model": "numpy", **inner_options}
        overload(inner, options, strict=False)(_for_any_types(inner))
    # numba reads this setting once per function, so other code in the process keeps its own.
    original, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder or "")
    try:
        return numba.njit(function, nogil=True, cache=bool(folder), error_model="numpy", **entry_options)
    finally:
        numba.config.CACHE_DIR = original


def _for_any_types(body: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *_: body


@kernel
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    """Slice assignment would allocate, and takes seconds to compile."""
    for place in range(source.size):
        target.flat[place] = source.flat[place]
