"""From a bundled id or a file to a Ward."""

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from rotanet import bundled
from rotanet.errors import InputError, quoted
from rotanet.formats import nsplib
from rotanet.formats.text import read_text
from rotanet.formats.ward_json import parse_ward_json
from rotanet.ward import Ward


def load_ward(source: str | PathLike[str], case: str | PathLike[str] | None = None) -> Ward:
    """A bundled ward ("01" to "52", "tiny"), a ward JSON file, or an NSPLib `.nsp` file with its case."""
    path = bundled.path_of(source) if isinstance(source, str) and source in bundled.IDS else Path(source)
    if not path.suffix and not path.exists():
        raise InputError(
            f"There is no ward {quoted(str(source))}. Give a file, or a bundled id: 01 to 52, or tiny."
        )
    if path.suffix.lower() == ".nsp":
        if case is None:
            raise InputError(f"{path.name} is an NSPLib problem, and needs a case: add --case FILE.gen.")
        return _load_nsplib(path, Path(case))
    if path.suffix.lower() == ".gen":
        raise InputError(f"{path.name} is an NSPLib case. Give a .nsp file as the ward, and this as --case.")
    if case is not None:
        raise InputError(f"A case goes with an NSPLib .nsp file, and {path.name} is not one.")
    with _naming(path):
        return parse_ward_json(read_text(path))


def _load_nsplib(path: Path, case_path: Path) -> Ward:
    with _naming(case_path):
        case = nsplib.parse_case(read_text(case_path))
    name = f"{path.resolve().parent.name}/{path.stem}, case {case_path.stem}"
    with _naming(path):
        return nsplib.parse_problem(read_text(path), case, name)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
