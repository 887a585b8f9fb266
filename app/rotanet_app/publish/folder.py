"""Writing a site into a folder that may hold an earlier site, and other people's files.

A manifest lists the files that were written, with their digests, so that no other file is ever replaced.
New files wait in a staging folder, and are moved into place only when all of them are ready.
"""

import hashlib
import shutil
import signal
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal

from filelock import FileLock, Timeout
from pydantic import BaseModel, ValidationError

from rotanet import InputError

MANIFEST = "rotanet-site.json"
STAGING = ".rotanet-staging"
_ZIP_MARK = b"A site written by rotanet publish"


class Manifest(BaseModel):
    format: Literal[1] = 1
    # While a file is being replaced it has two digests, since a crash could leave either.
    files: dict[str, list[str]] = {}


class SiteFolder:
    def __init__(self, folder: Path) -> None:
        self._folder, self._staging = folder, folder / STAGING
        self._manifest = Manifest()

    @contextmanager
    def opened(self) -> Iterator[None]:
        """Takes the folder for this process, and fails at once if it is somebody else's site."""
        with _explaining(self._folder):
            self._staging.mkdir(parents=True, exist_ok=True)
            lock = FileLock(self._staging / "lock")
            try:
                lock.acquire(timeout=0)
            except Timeout:
                raise InputError(f"Another `rotanet publish` is writing to {self._folder}.") from None
        try:
            with _explaining(self._folder):
                self._manifest = self._read_manifest()
                self._check("index.html")
            yield
        finally:
            lock.release()
            shutil.rmtree(self._staging, ignore_errors=True)

    def read(self, name: str) -> bytes | None:
        """A file of the site as it stands."""
        with suppress(FileNotFoundError):
            if name in self._manifest.files:
                return (self._folder / name).read_bytes()
        return None

    def has(self, name: str) -> bool:
        """Whether the file is there, as it was written."""
        path = self._folder / name
        return path.is_file() and _digest(path.read_bytes()) in self._manifest.files.get(name, [])

    def write(self, files: Iterable[tuple[str, bytes]]) -> None:
        """Files of an earlier site stay unless they are replaced, because earlier links need them."""
        digests, staged = {}, {}
        for name, content in files:
            with _explaining(self._folder):
                self._check(name)
                digests[name] = _digest(content)
                if self.read(name) != content:
                    staged[name] = self._staging / str(len(digests))
                    staged[name].write_bytes(content)
        earlier = self._manifest.files
        with _explaining(self._folder), _uninterrupted():
            self._save({name: [*earlier.get(name, []), digest] for name, digest in digests.items()})
            # A page may name any other file, and a replaced file any new one. So those go in last.
            for name in sorted(staged, key=lambda name: (name.endswith(".html"), name in earlier)):
                (self._folder / name).parent.mkdir(parents=True, exist_ok=True)
                staged[name].replace(self._folder / name)
            self._save({name: [digest] for name, digest in digests.items()})

    def names(self) -> list[str]:
        return sorted(name for name in self._manifest.files if (self._folder / name).is_file())

    def size(self) -> int:
        return sum((self._folder / name).stat().st_size for name in self.names())

    def zip_to(self, target: Path) -> None:
        """Only the site goes in, with index.html at the top, where course platforms look for it."""
        draft = target.with_name(f".{target.name}{STAGING}")
        with _explaining(target):
            try:
                with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
                    archive.comment = _ZIP_MARK
                    for name in self.names():
                        archive.write(self._folder / name, name)
                draft.replace(target)
            finally:
                draft.unlink(missing_ok=True)

    def _check(self, name: str) -> None:
        path = self._folder / name
        on_the_way = [self._folder / parent for parent in Path(name).parents[:-1]]
        blocking = [each for each in on_the_way if each.is_symlink() or (each.exists() and not each.is_dir())]
        if blocking or path.is_symlink() or (path.exists() and not self.has(name)):
            is_edited = not blocking and name in self._manifest.files
            cause = "has been changed since Rotanet wrote it" if is_edited else "was not written by Rotanet"
            raise InputError(
                f"{[*blocking, path][0]} {cause}, and the site needs its place. Nothing was changed. "
                "Move it away, or publish to another folder."
            )

    def _read_manifest(self) -> Manifest:
        path = self._folder / MANIFEST
        if not path.exists():
            return Manifest()
        with suppress(ValidationError):
            manifest = Manifest.model_validate_json(path.read_bytes())
            if manifest.model_fields_set == {"format", "files"} and all(map(_is_inside, manifest.files)):
                return manifest
        raise InputError(
            f"{path} is damaged, or was written by a newer Rotanet. Without it, Rotanet cannot tell its own "
            "files from yours. Restore it, upgrade Rotanet, or publish to another folder."
        )

    def _save(self, changes: dict[str, list[str]]) -> None:
        self._manifest = Manifest(files=dict(sorted((self._manifest.files | changes).items())))
        draft = self._staging / MANIFEST
        draft.write_text(self._manifest.model_dump_json(indent=1), "utf-8")
        draft.replace(self._folder / MANIFEST)


def check_zip(target: Path) -> None:
    """Only a zip that Rotanet wrote may be replaced."""
    if not target.parent.is_dir():
        raise InputError(f"There is no folder {target.parent} to put the zip in.")
    if not target.exists():
        return
    with suppress(zipfile.BadZipFile, OSError), zipfile.ZipFile(target) as archive:
        if archive.comment == _ZIP_MARK:
            return
    raise InputError(f"{target} was not written by Rotanet. Move it away, or give the zip another name.")


def _is_inside(name: str) -> bool:
    return not Path(name).anchor and ".." not in Path(name).parts


def _digest(content: bytes) -> str:
    """Git on Windows rewrites the ends of lines, and that is no edit."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:24]


@contextmanager
def _explaining(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write to {target}: {error.strerror or error}.") from None


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Moving the files takes a moment, so it is finished even after Ctrl-C."""
    usual = {each: signal.signal(each, signal.SIG_IGN) for each in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for each, handler in usual.items():
            signal.signal(each, handler)
