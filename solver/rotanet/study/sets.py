"""The wards of a study, which the paper calls sets. They are read one at a time."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from rotanet import bundled
from rotanet.errors import InputError
from rotanet.folders import WARD_SUFFIXES, files_in, is_nsplib_problem
from rotanet.loading import File, check_pair, locate


@dataclass(frozen=True)
class WardFiles:
    """All that a worker on another machine needs to know of a ward."""

    name: str
    file: File
    case: File | None
    is_bundled: bool

    @cached_property
    def digest(self) -> str:
        """Results are stored under it, so an edited ward never inherits any."""
        case = hashlib.sha256(self.case.content if self.case else b"").digest()
        return hashlib.sha256(case + self.file.content).hexdigest()[:32]


class Sets:
    """Bundled ids, ranges of them, files and folders. Each NSPLib problem is paired with every case."""

    def __init__(self, sources: Sequence[str], cases: Sequence[Path] = ()) -> None:
        self._cases = [File.read(path) for case in cases for path in _expand(case, ".gen")]
        words = [word for source in sources for word in bundled.expand_range(source)]
        paths = [path for word in words for path in _expand(locate(word), *WARD_SUFFIXES)]
        self._paths = list(dict.fromkeys(path.resolve() for path in paths))
        self._ids = {bundled.path_of(word).resolve(): word for word in words if word in bundled.IDS}
        for path in self._paths:
            if not path.is_file():
                raise InputError(f"There is no file {path}.")
            check_pair(path.name, bool(cases) and is_nsplib_problem(path))
        if cases and not any(map(is_nsplib_problem, self._paths)):
            raise InputError("A case goes with an NSPLib .nsp file, and none is given.")
        own = [path for path in self._paths if path not in self._ids]
        self._root = Path(os.path.commonpath([path.parent for path in own] or [Path()]))
        self._uses = Counter(self._ids.get(path) or self._short_name(path) for path in self._paths)

    def __len__(self) -> int:
        return sum(len(self._cases) if is_nsplib_problem(path) else 1 for path in self._paths)

    def __iter__(self) -> Iterator[WardFiles]:
        for path in self._paths:
            file, name = File.read(path), self._ids.get(path) or self._short_name(path)
            if path not in self._ids and self._uses[name] > 1:
                name += path.suffix
            if is_nsplib_problem(path):
                yield from (WardFiles(f"{name}@{case.path.stem}", file, case, False) for case in self._cases)
            else:
                yield WardFiles(name, file, None, path in self._ids)

    def _short_name(self, path: Path) -> str:
        return path.relative_to(self._root).with_suffix("").as_posix()


def _expand(path: Path, *suffixes: str) -> list[Path]:
    if not path.is_dir():
        return [path]
    if found := list(files_in(path, *suffixes)):
        return found
    raise InputError(f"The folder {path} holds no {' or '.join(suffixes)} file.")
