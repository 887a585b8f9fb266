"""The wards of a study, which the paper calls sets. They are read one at a time."""

import hashlib
import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from rotanet import bundled
from rotanet.errors import InputError
from rotanet.files.folders import SHEET_SUFFIXES, WARD_SUFFIXES, files_in, is_nsplib_problem
from rotanet.files.loading import File, check_pair, locate, parse, split_case
from rotanet.files.paths import resolved, short_names
from rotanet.files.writing import write_ward
from rotanet.formats.nsplib import parse_case
from rotanet.formats.text import decode, read_bytes
from rotanet.sheets.reader import lacks_a_staff_list
from rotanet.sheets.reading import Reading
from rotanet.study.snapshots import Snapshots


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
    """Bundled ids, ranges of them, files and folders. A problem with no case of its own gets every case."""

    def __init__(
        self,
        sources: Sequence[str],
        cases: Sequence[Path] = (),
        reading: Reading | None = None,
        accept: bool = False,
    ) -> None:
        self._reading, self._accept = reading, accept
        self._snapshots = Snapshots(self._read)
        shared = [File.read(path) for case in cases for path in _expand(case, ".gen")]
        words = [word for source in sources for word in bundled.expand_range(source)]
        self._paths: dict[Path, tuple[File, ...]] = {}  # Each ward's file, with its cases.
        for word, own_case in map(split_case, words):
            for path in map(resolved, _expand(locate(word), *WARD_SUFFIXES)):
                usual = shared if is_nsplib_problem(path) else []
                added = [File.read(own_case)] if own_case else usual
                self._paths[path] = tuple(dict.fromkeys([*self._paths.get(path, ()), *added]))
        self._ids = {resolved(bundled.path_of(word)): word for word in words if word in bundled.IDS}
        for path, own_cases in self._paths.items():
            if not path.is_file():
                raise InputError(f"There is no file {path}.")
            check_pair(path.name, bool(own_cases))
        if cases and not any(shared[0] in own_cases for own_cases in self._paths.values()):
            raise InputError("A case goes with an NSPLib .nsp file, and none is given without one.")
        self._names = self._ids | short_names([path for path in self._paths if path not in self._ids])
        self._uses = Counter(self._names.values())

    def __len__(self) -> int:
        return sum(len(cases) or 1 for cases in self._paths.values())

    def __iter__(self) -> Iterator[WardFiles]:
        for path, cases in self._paths.items():
            file, name = self._snapshots.of(path), self._names[path]
            if path not in self._ids and self._uses[name] > 1:
                name += path.suffix
            if cases:
                yield from (WardFiles(f"{name}@{case.path.stem}", file, case, False) for case in cases)
            else:
                yield WardFiles(name, file, None, path in self._ids)

    def changed(self) -> list[Path]:
        """The files that have been edited or deleted since they were read."""
        return self._snapshots.changed()

    def _read(self, path: Path) -> File:
        """A sheet that needs answers goes to the workers as the ward that they make."""
        file = File.read(path)
        if path.suffix.lower() not in SHEET_SUFFIXES or not (self._reading or self._accept):
            return file
        ward = parse([file], None, self._reading).tell(self._accept)
        return File(file.path, write_ward(ward, "json"))


def _expand(path: Path, *suffixes: str) -> list[Path]:
    if not path.is_dir():
        return [path]
    found = []
    for file in files_in(path, *suffixes):
        if cause := _cause_to_leave_out(file):
            logging.getLogger("rotanet").warning("%s is left out. %s", file.name, cause)
        else:
            found.append(file)
    if not found:
        raise InputError(f"The folder {path} holds no usable {' or '.join(suffixes)} file.")
    return found


def _cause_to_leave_out(path: Path) -> str | None:
    """Folders hold other tables too, and NSPLib's has monthly cases. A faulty ward still stops the study."""
    suffix = path.suffix.lower()
    if suffix in SHEET_SUFFIXES and lacks_a_staff_list(File.read(path).content):
        return "It has no staff list."
    if suffix == ".gen":
        try:
            parse_case(decode(read_bytes(path)))
        except InputError as error:
            return str(error)
    return None
