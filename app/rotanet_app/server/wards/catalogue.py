"""The problems on offer. An id is a key into this list, so no request can name a file."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from pathlib import Path

from rotanet import InputError, Period, Shop, Ward, bundled
from rotanet.bundled.shops import SHOP_IDS, shop_path
from rotanet.errors import quoted
from rotanet.files.folders import WARD_SUFFIXES, files_in, is_nsplib_problem
from rotanet.files.loading import load_period, load_shop, read_files
from rotanet.files.paths import resolved, seen_from
from rotanet.formats.jobshop import is_shop
from rotanet.formats.nsplib import parse_case
from rotanet.formats.text import decode, read_bytes
from rotanet.problems.strings import STRINGS
from rotanet.problems.wards.periods.rota import calendar_of
from rotanet.search.outline import Kind
from rotanet.search.settings import NONE
from rotanet_app.server.storage import StoreError
from rotanet_app.server.wards.kept import Kept
from rotanet_app.server.wards.sources import Source
from rotanet_app.server.wards.store import Saved, Store, is_saved_id

CASE_MARK = "@"
"""An NSPLib ward's id is its problem's and its case's: `N25/1@7`."""

_SHOP_SUFFIXES = (".txt", ".jss", ".jsp", ".dat", "")


class UnknownWardError(InputError):
    pass


@dataclass(frozen=True)
class Entry:
    id: str
    label: str
    group: str
    needs_case: bool = False
    weeks: int = 1


@dataclass(frozen=True)
class OtherEntry:
    """A problem that is not a ward."""

    id: str
    label: str
    group: str
    kind: Kind


class Catalogue:
    def __init__(self, store: Store, folder: Path | None = None) -> None:
        self.store = store
        self.entries: list[Entry] = []  # The wards.
        self.others: dict[str, OtherEntry] = {}
        self.cases: dict[str, Path] = {}
        self.skipped: list[str] = []  # Why each unusable file is not on offer.
        self._paths: dict[str, Path] = {}
        self._single: set[str] = set()  # The ids of files that were given one by one.
        self._folder = resolved(folder) if folder else None
        self._add_bundled()
        shops = {} if folder is None else self._add_folder(folder)
        self._add_others(shops)

    def __contains__(self, ward_id: str) -> bool:
        return ward_id in self._paths or ward_id in self.others

    def find(self, ward_id: str) -> Source:
        if is_saved_id(ward_id):
            if ward_id not in self.store:
                raise UnknownWardError("This server has no such saved ward. Its owner may have deleted it.")
            return Source(ward_id, f"{file_stem(ward_id)}.json", partial(self.store.load, ward_id))
        kind = self.others[ward_id].kind if ward_id in self.others else "ward"
        if kind == "string":
            return Source(ward_id, ward_id, lambda: STRINGS[ward_id], kind)
        problem, _, case = ward_id.rpartition(CASE_MARK)
        if ward_id in self._paths and not is_nsplib_problem(self._paths[ward_id]):
            files = [self._paths[ward_id]]
        elif problem in self._paths and is_nsplib_problem(self._paths[problem]) and case in self.cases:
            files = [self._paths[problem], self.cases[case]]
        else:
            raise UnknownWardError(f"This server has no ward {quoted(ward_id)}. Choose one from the list.")
        try:
            modified = tuple(file.stat().st_mtime_ns for file in files)
        except OSError:
            raise UnknownWardError(f"The file for ward {quoted(ward_id)} is no longer there.") from None
        argument = ward_id
        if ward_id in self._single:
            argument = files[0].name
        elif self._folder and ward_id not in bundled.NAMES and not (kind == "shop" and ward_id in SHOP_IDS):
            argument = CASE_MARK.join(seen_from(self._folder, file) for file in files)
        read = partial(load_shop, files[0]) if kind == "shop" else partial(_read, *files)
        return Source((*files, modified), argument, read, kind, tuple(files))

    def kept(self, ward_id: str) -> Kept | None:
        return self.store.kept(ward_id) if is_saved_id(ward_id) else None

    def is_deleted(self, ward_id: str) -> bool:
        return is_saved_id(ward_id) and ward_id not in self.store

    def add(self, name: str) -> str:
        """Offers one more ward or job shop, given as a file or a saved ward's id, and gives its id."""
        if is_saved_id(name):
            return name
        path = resolved(Path(name))
        if known := [each for each, file in self._paths.items() if file == path]:
            return known[0]
        if not path.is_file():
            raise InputError(f"{quoted(name)} is neither a file nor the id of a problem.")
        found, problem_id, group = _read(path), self._free_id(path.stem, path), "From files"
        if problem_id in self:
            raise InputError(f"{path.name}: another problem has its id. Give the file another name.")
        if isinstance(found, Shop):
            self._add_shop(problem_id, found, group, path)
        else:
            self._add(_entry_for(problem_id, found, group), path)
        self._single.add(problem_id)
        return problem_id

    def from_folder(self) -> list[str]:
        """The folder's problems. An NSPLib problem is left out, since it needs a case too."""
        inside = [each for each, path in self._paths.items() if self._folder in path.parents]
        return [each for each in inside if not is_nsplib_problem(self._paths[each])]

    def owned_by(self, owner: str) -> list[Saved]:
        """A broken store must not take down the pages that only mention it."""
        with suppress(StoreError):
            return self.store.owned_by(owner)
        return []

    def groups(self, with_others: bool = False) -> dict[str, list[Entry | OtherEntry]]:
        listed: list[Entry | OtherEntry] = [*self.entries, *(self.others.values() if with_others else ())]
        return {group: list(entries) for group, entries in groupby(listed, lambda entry: entry.group)}

    def _add(self, entry: Entry, path: Path) -> None:
        self.entries.append(entry)
        self._paths[entry.id] = path

    def _add_bundled(self) -> None:
        for group, ids in bundled.GROUPS.items():
            for ward_id in ids:
                path = bundled.path_of(ward_id)
                self._add(
                    Entry(ward_id, _label(ward_id, len(json.loads(path.read_bytes())["nurses"])), group), path
                )
        path = bundled.path_of(bundled.QUARTER)
        self._add(_entry_for(bundled.QUARTER, load_period(path), "Generated, over several weeks"), path)

    def _add_others(self, shops: dict[Path, Shop]) -> None:
        """They come last, so that a folder's ward keeps its id even if that is `traps` or `shop-01`."""
        for name, bits in STRINGS.items():
            if name not in self:
                self.others[name] = OtherEntry(
                    name, f"{name} · {bits.steps} bits", "Strings of bits", "string"
                )
        for name in SHOP_IDS:
            if name not in self:
                self._add_shop(name, load_shop(name), "Generated job shops", shop_path(name))
        for path, shop in shops.items():
            assert self._folder
            name, group = _name(path, self._folder), f"Job shops from the folder {self._folder.name}"
            if (shop_id := self._free_id(name, path)) in self:
                self.skipped.append(f"{path.name}: another problem has its id. Give the file another name.")
            else:
                self._add_shop(shop_id, shop, group, path)

    def _add_shop(self, shop_id: str, shop: Shop, group: str, path: Path) -> None:
        label = f"{shop_id} · {len(shop.jobs)} × {shop.machines}"
        self.others[shop_id], self._paths[shop_id] = OtherEntry(shop_id, label, group, "shop"), path

    def _free_id(self, name: str, path: Path) -> str:
        return name + path.suffix if name in self or name == NONE else name

    def _add_folder(self, folder: Path) -> dict[Path, Shop]:
        """Adds its wards, and gives its job shops."""
        if not folder.is_dir():
            raise InputError(f"--wards needs a folder, and {folder} is not one.")
        folder, before = resolved(folder), len(self.entries)
        # NSPLib keeps its cases beside the folders of problems.
        for path in [*files_in(folder, ".gen")] or files_in(folder.parent / "Cases", ".gen"):
            try:
                parse_case(decode(read_bytes(path)))
            except InputError as error:
                self.skipped.append(f"{path.name}: {error}")
            else:
                self.cases[path.stem if path.stem not in self.cases else _name(path, folder.parent)] = path
        shops: dict[Path, Shop] = {}
        for path in files_in(folder, *WARD_SUFFIXES, *_SHOP_SUFFIXES):
            if path.suffix.lower() in _SHOP_SUFFIXES and not _looks_like_a_shop(path):
                continue  # Such as a README.
            try:
                found = None if is_nsplib_problem(path) else _read(path)
                if isinstance(found, Shop):
                    shops[path] = found
                else:
                    self._add(self._entry(path, folder, found), path)
            except InputError as error:
                self.skipped.append(str(error))
        if len(self.entries) == before and not shops:
            raise InputError(" ".join([f"{folder} holds no usable ward file.", *self.skipped[:5]]))
        return shops

    def _entry(self, path: Path, folder: Path, ward: Ward | Period | None) -> Entry:
        ward_id, group = self._free_id(_name(path, folder), path), f"From the folder {folder.name}"
        if ward:
            return _entry_for(ward_id, ward, group)
        if not self.cases:
            raise InputError(f"{path.name}: an NSPLib problem needs a .gen case, and the folder has none.")
        # NSPLib has tens of thousands of problems, so each is read only when it is chosen.
        return Entry(ward_id, f"{ward_id} · NSPLib", group, needs_case=True)


def file_stem(ward_id: str) -> str:
    """For a download. It holds too little of a saved ward's id to open it."""
    return "rotanet-" + re.sub(r"[^A-Za-z0-9]+", "-", ward_id[:7] if is_saved_id(ward_id) else ward_id)


def _read(path: Path, case: Path | None = None) -> Ward | Period | Shop:
    parsed = read_files([path], case)
    return parsed.shop or parsed.tell()


def _looks_like_a_shop(path: Path) -> bool:
    with suppress(InputError):
        return is_shop(decode(read_bytes(path)))
    return False


def _entry_for(ward_id: str, ward: Ward | Period, group: str) -> Entry:
    weeks = len(calendar_of(ward).weeks)
    return Entry(
        ward_id, _label(ward_id, len(ward.nurses)) + f", {weeks} weeks" * (weeks > 1), group, weeks=weeks
    )


def _label(ward_id: str, nurses: int) -> str:
    return f"{ward_id} · {nurses} nurse{'s' * (nurses != 1)}"


def _name(path: Path, folder: Path) -> str:
    return path.relative_to(folder).with_suffix("").as_posix()
