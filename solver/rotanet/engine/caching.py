"""Where compiled kernels are kept, and whether their files can be trusted.

numba runs whatever its cache holds, so a damaged file can crash the process. Each sound file therefore
has a seal: an empty file, named after its digest.
"""

import hashlib
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

import platformdirs


@cache
def cache_folder(numba_version: str) -> Path | None:
    """Named after the sources, because numba does not notice a change to a kernel in another file."""
    package = Path(__file__).parents[1]
    parts = ("eda", "problems", "engine", "exact")
    sources = [path for part in parts for path in sorted(package.glob(f"{part}/**/*.py"))]
    digest = hashlib.sha256(b"".join(map(Path.read_bytes, sources)) + numba_version.encode()).hexdigest()
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("rotanet")) / digest[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


class CacheFiles:
    """One entry point's files: an index, and the code for each signature."""

    def __init__(self, folder: Path, function: Callable[..., object]) -> None:
        self._folder, self._checked = folder, set[Path]()
        self._pattern = f"{function.__module__.rpartition('.')[2]}.{function.__name__}-*.nb[ic]"

    def check(self) -> None:
        """Remove them all if any lacks its seal. Raises OSError if that cannot be done."""
        files = self._files()
        if all(map(_is_sealed, files)):
            self._checked = {file for file in files if file.suffix == ".nbc"}
        else:
            for file in files:
                file.unlink(missing_ok=True)

    def seal(self) -> None:
        """After numba has added code and rewritten the index. Older code keeps the seal that it had."""
        with suppress(OSError):
            for file in self._files() - self._checked:
                _seal_of(file).touch()

    def _files(self) -> set[Path]:
        return set(self._folder.glob(self._pattern))


def _seal_of(file: Path) -> Path:
    return file.with_name(hashlib.sha256(file.name.encode() + file.read_bytes()).hexdigest()[:16] + ".seal")


def _is_sealed(file: Path) -> bool:
    try:
        return _seal_of(file).exists()
    except OSError:
        return False
