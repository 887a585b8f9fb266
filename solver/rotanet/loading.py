"""From a bundled id or a file to a Ward."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path, PurePosixPath

from rotanet import bundled, limits
from rotanet.errors import FaultsError, InputError, quoted
from rotanet.formats import nsplib
from rotanet.formats.sheet.reader import parse_sheet
from rotanet.formats.text import check_file_size, decode, read_bytes
from rotanet.formats.ward_json import parse_ward_json
from rotanet.ward import Ward


@dataclass(frozen=True)
class File:
    """A file in memory, so that it can come from an upload or go to another machine."""

    path: PurePosixPath  # Its name, perhaps after its folder's.
    content: bytes = field(repr=False)

    @classmethod
    def read(cls, path: Path) -> "File":
        with _naming(path.name):
            return cls(PurePosixPath(path.resolve().parent.name, path.name), read_bytes(path))


def load_ward(source: str | PathLike[str], case: str | PathLike[str] | None = None) -> Ward:
    """A bundled ward ("01" to "52", "tiny", "pairs"), a ward file, or an NSPLib `.nsp` file with its case."""
    path, case_path = locate(source), None if case is None else Path(case)
    check_pair(path.name, case_path is not None)
    return parse_and_tell(File.read(path), File.read(case_path) if case_path else None)


def locate(source: str | PathLike[str]) -> Path:
    path = bundled.path_of(source) if isinstance(source, str) and source in bundled.IDS else Path(source)
    if not path.suffix and not path.exists():
        raise InputError(
            f"There is no ward {quoted(str(source))}. Give a file, or a bundled id: 01 to 52, tiny or pairs."
        )
    return path


def split_case(word: str) -> tuple[str, Path | None]:
    """`1.nsp@7.gen` names a problem with a case of its own."""
    pair = re.fullmatch(r"(.+\.nsp)@(.+\.gen)", word, re.IGNORECASE)
    return (pair[1], Path(pair[2])) if pair else (word, None)


def check_pair(name: str, has_case: bool) -> None:
    suffix = PurePosixPath(name).suffix.lower()
    if suffix == ".nsp" and not has_case:
        raise InputError(f"{name} is an NSPLib problem, and needs a case: add --case FILE.gen, or @FILE.gen.")
    if suffix == ".gen":
        raise InputError(f"{name} is an NSPLib case. Give a .nsp file as the ward, and this as --case.")
    if suffix != ".nsp" and has_case:
        raise InputError(f"A case goes with an NSPLib .nsp file, and {name} is not one.")


def parse_and_tell(file: File, case: File | None) -> Ward:
    """Logs as warnings whatever had to be assumed or left out."""
    notices: list[str] = []
    ward = parse_ward(file, case, notices)
    for notice in notices:
        logging.getLogger("rotanet").warning("%s: %s", file.path.name, notice)
    return ward


def parse_ward(file: File, case: File | None = None, notices: list[str] | None = None) -> Ward:
    notices = [] if notices is None else notices
    if case is None:
        with _naming(file.path.name):
            check_file_size(file.content)
            if file.path.suffix.lower() == ".json" or file.content.lstrip(b"\xef\xbb\xbf \r\n").startswith(
                b"{"
            ):
                return parse_ward_json(decode(file.content, notices))
            return parse_sheet(file.content, file.path.stem[: limits.MAX_NAME_LENGTH], notices)
    with _naming(case.path.name):
        rules = nsplib.parse_case(decode(case.content))
    with _naming(file.path.name):
        name = f"{file.path.with_suffix('')}, case {case.path.stem}"
        return nsplib.parse_problem(decode(file.content), rules, name)


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except FaultsError as error:
        raise FaultsError([f"{name} needs these put right:", *error.args[0]]) from None
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
