"""The problems of a study, which the paper calls sets. They are read one at a time."""

import hashlib
import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath

from rotanet import bundled
from rotanet.bundled.shops import SHOP_IDS
from rotanet.errors import InputError
from rotanet.files.folders import SHEET_SUFFIXES, SHOP_SUFFIXES, WARD_SUFFIXES, files_in, is_nsplib_problem
from rotanet.files.loading import File, check_pair, locate, parse, split_case
from rotanet.files.paths import resolved, short_names
from rotanet.files.writing import write_ward
from rotanet.formats.jobshop import is_shop
from rotanet.formats.nsplib import parse_case
from rotanet.formats.text import decode, read_bytes
from rotanet.problems.strings import STRINGS
from rotanet.sheets.reader import lacks_a_staff_list
from rotanet.sheets.reading import Reading
from rotanet.study.snapshots import Snapshots


@dataclass(frozen=True)
class WardFiles:
    """All that a worker on another machine needs to know of a ward, or of any other problem."""

    name: str
    file: File
    case: File | None
    is_bundled: bool

    @cached_property
    def digest(self) -> str:
        """Results are stored under it, so an edited ward never inherits any."""
        case = hashlib.sha256(self.case.content if self.case else b"").digest()
        return hashlib.sha256(case + self.file.content).hexdigest()[:32]

    @property
    def is_ward(self) -> bool:
        """Only a file that might be either a rota or a job shop is read to tell."""
        if self.is_bundled:
            return self.name in bundled.IDS
        is_plain = self.case or self.file.path.suffix.lower() == ".json"
        return bool(is_plain) or not parse([self.file]).shop


class Sets:
    """Bundled ids, ranges of them, files and folders. A problem with no case of its own gets every case."""

    def __init__(
        self,
        sources: Sequence[str],
        cases: Sequence[Path] = (),
        reading: Reading | None = None,
        accept: bool = False,
    ) -> None:
        self._cases, self._reading, self._accept = cases, reading, accept
        self._snapshots = Snapshots(self._read)
        shared = [File.read(path) for case in cases for path in _cases_in(case)]
        words = [word for source in sources for word in expand_range(source)]
        self._strings = [word for word in dict.fromkeys(words) if word in STRINGS]
        self._paths: dict[Path, tuple[File, ...]] = {}  # Each ward's file, with its cases.
        for word, own_case in (split_case(word) for word in words if word not in STRINGS):
            for path in map(resolved, _problems_in(locate(word))):
                usual = shared if is_nsplib_problem(path) else []
                added = [File.read(own_case)] if own_case else usual
                self._paths[path] = tuple(dict.fromkeys([*self._paths.get(path, ()), *added]))
        self._ids = {resolved(locate(word)): word for word in words if word in (*bundled.IDS, *SHOP_IDS)}
        for path, own_cases in self._paths.items():
            if not path.is_file():
                raise InputError(f"There is no file {path}.")
            check_pair(path.name, bool(own_cases))
        if cases and not any(shared[0] in own_cases for own_cases in self._paths.values()):
            raise InputError("A case goes with an NSPLib .nsp file, and none is given without one.")
        self._names = self._ids | short_names([path for path in self._paths if path not in self._ids])
        self._uses = Counter([*self._names.values(), *self._strings])

    def __len__(self) -> int:
        return len(self._strings) + sum(len(cases) or 1 for cases in self._paths.values())

    def __iter__(self) -> Iterator[WardFiles]:
        for path, cases in self._paths.items():
            file, name = self._snapshots.of(path), self._names[path]
            if path not in self._ids and self._uses[name] > 1:
                name += path.suffix or " (file)"
            if cases:
                yield from (WardFiles(f"{name}@{case.path.stem}", file, case, False) for case in cases)
            else:
                yield WardFiles(name, file, None, path in self._ids)
        for name in self._strings:
            yield WardFiles(name, File(PurePosixPath(name), name.encode()), None, True)

    def others(self, word: str) -> list[WardFiles]:
        """What one more id or file stands for, read with the same cases and with --yes as it is here."""
        cases = self._cases if is_nsplib_problem(Path(word)) else ()
        return list(Sets([word], cases, None, self._accept))

    def changed(self) -> list[Path]:
        """The files that have been edited or deleted since they were read."""
        return self._snapshots.changed()

    def _read(self, path: Path) -> File:
        """A sheet that needs answers goes to the workers as the ward that they make."""
        file = File.read(path)
        if path.suffix.lower() not in SHEET_SUFFIXES or not (self._reading or self._accept):
            return file
        parsed = parse([file], None, self._reading)
        return file if parsed.shop else File(file.path, write_ward(parsed.tell(self._accept), "json"))


def expand_range(word: str) -> list[str]:
    """`shop-01-03` is a range too."""
    shops = [f"shop-{number}" for number in bundled.expand_range(word.replace("shop-", ""))]
    return shops if word.startswith("shop-") and set(shops) <= set(SHOP_IDS) else bundled.expand_range(word)


def _problems_in(path: Path) -> list[Path]:
    """A folder's wards, or else its job shops. Beside wards, a text file of numbers is seldom a shop."""
    if not path.is_dir():
        return [path]
    wards, shops = _usable(path, *WARD_SUFFIXES), list(filter(_is_shop, files_in(path, *SHOP_SUFFIXES)))
    for file in shops if wards else ():
        _leave_out(file, "It looks like a job shop, and this is a folder of wards. Name it to study it.")
    for file in () if wards else sorted(set(files_in(path, *SHOP_SUFFIXES)) - set(shops)):
        _leave_out(file, "It is not a job shop.")
    if not (wards or shops):
        raise InputError(
            f"The folder {path} holds no usable {' or '.join(WARD_SUFFIXES)} file, and no job shop."
        )
    return wards or shops


def _is_shop(path: Path) -> bool:
    try:
        return is_shop(decode(read_bytes(path)))
    except InputError:
        return False


def _cases_in(path: Path) -> list[Path]:
    if not (found := _usable(path, ".gen") if path.is_dir() else [path]):
        raise InputError(f"The folder {path} holds no usable .gen file.")
    return found


def _usable(folder: Path, *suffixes: str) -> list[Path]:
    found = []
    for file in files_in(folder, *suffixes):
        if cause := _cause_to_leave_out(file):
            _leave_out(file, cause)
        else:
            found.append(file)
    return found


def _leave_out(file: Path, cause: str) -> None:
    logging.getLogger("rotanet").warning("%s is left out. %s", file.name, cause)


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
