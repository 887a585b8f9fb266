"""From a bundled id or a file to a Ward, a Period or a Shop."""

import logging
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path, PurePosixPath

from rotanet import bundled, limits
from rotanet.bundled.shops import SHOP_IDS, shop_path
from rotanet.errors import FaultsError, InputError, quoted, validated
from rotanet.files.paths import resolved
from rotanet.formats import nsplib
from rotanet.formats.grid import Sheet
from rotanet.formats.jobshop import is_shop, parse_shop
from rotanet.formats.period_json import as_period, parse_json, simplest
from rotanet.formats.text import check_file_size, decode, read_bytes
from rotanet.formats.ward_json import read_json
from rotanet.formats.workbooks import is_workbook, read_sheets
from rotanet.problems.shops.shop import Shop
from rotanet.problems.strings import STRINGS
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.periods.weeks import first_week, only_week
from rotanet.problems.wards.ward import Ward
from rotanet.sheets.reader import Proposal, propose
from rotanet.sheets.reading import Question, QuestionsError, Reading

Source = str | PathLike[str]


@dataclass(frozen=True)
class File:
    """A file in memory, so that it can come from an upload or go to another machine."""

    path: PurePosixPath  # Its name, perhaps after its folder's.
    content: bytes = field(repr=False)

    @classmethod
    def read(cls, path: Path) -> "File":
        with naming(path.name):
            return cls(PurePosixPath(resolved(path).parent.name, path.name), read_bytes(path))


@dataclass
class Parsed:
    """Files as they were read. Only spreadsheets have a proposal."""

    name: str
    notices: list[str]
    ward: Ward | Period | None = None
    proposal: Proposal | None = None
    shop: Shop | None = None

    @property
    def open_questions(self) -> list[Question]:
        return self.proposal.open_questions if self.proposal else []

    def result(self, accept: bool = False) -> Ward | Period:
        """Faults come before questions, since accepting the answers would not mend them."""
        with naming(self.name):
            if self.shop:
                raise InputError("It holds a job shop, and a ward is needed here.")
            if self.ward is None:
                raise (self.proposal and self.proposal.refusal) or InputError("It holds no ward.")
        if self.proposal and (questions := self.open_questions) and not accept:
            count = f"{len(questions)} question{'s' * (len(questions) > 1)}"
            lines = [f"{self.name} leaves {count} open:", *map(str, questions)]
            raise QuestionsError(lines, questions, self.proposal.reading)
        return self.ward

    def tell(self, accept: bool = False) -> Ward | Period:
        """The result. Whatever had to be assumed or left out is logged as a warning."""
        ward = self.result(accept)
        accepted = [f"{question.text} Accepted: {question.words}." for question in self.open_questions]
        self.warn(*accepted)
        return ward

    def warn(self, *more: str) -> None:
        """Log the notices."""
        for notice in (*more, *self.notices):
            logging.getLogger("rotanet").warning("%s: %s", self.name, notice)


def load_ward(
    source: Source,
    case: Source | None = None,
    *,
    reading: Reading | Source | None = None,
    accept: bool = False,
) -> Ward:
    """One week: a bundled ward ("01" to "52", "tiny", "pairs"), a ward file, or an NSPLib `.nsp` file
    with its
    case. `reading` and `accept` are as for `load_period`."""
    loaded = read_files([source], case, reading).tell(accept)
    with naming(Path(source).name):
        return only_week(loaded)


def load_period(
    source: Source, *more: Source, reading: Reading | Source | None = None, accept: bool = False
) -> Period:
    """Any run of days: the bundled "quarter", a ward file, or spreadsheets that hold a rota between them.

    A sheet that leaves questions open raises `QuestionsError`. `reading`, or a file of one, answers them, and
    `accept` takes the proposed answer to any that are left.
    """
    return as_period(read_files([source, *more], None, reading).tell(accept))


def load_shop(source: Source) -> Shop:
    """A bundled job shop, such as "shop-01", or a file in the OR-Library's form."""
    file = File.read(locate(source))
    parsed = Parsed(file.path.name, [])
    with naming(parsed.name):
        if _is_json(file):
            raise InputError("It is a JSON file, and a job shop is a text file in the OR-Library's form.")
        if is_workbook(file.content):
            text = _as_text(read_sheets(file.content, parsed.notices))
        else:
            text = decode(file.content)
        shop = parse_shop(text, file.path.stem, parsed.notices)
    parsed.warn()
    return shop


def read_files(
    sources: Sequence[Source], case: Source | None = None, reading: Reading | Source | None = None
) -> Parsed:
    paths = list(map(locate, sources))
    check_pair(paths[0].name, case is not None)
    given = read_reading(Path(reading)) if isinstance(reading, str | PathLike) else reading
    return parse(list(map(File.read, paths)), None if case is None else File.read(Path(case)), given)


def read_reading(path: Path) -> Reading:
    with naming(path.name):
        return validated(Reading, read_json(decode(read_bytes(path))))


def locate(source: Source) -> Path:
    if isinstance(source, str) and source in STRINGS and not Path(source).exists():
        raise InputError(f"{source} is a string of bits, and a ward or a job shop is needed here.")
    if isinstance(source, str) and source in SHOP_IDS:
        return shop_path(source)
    path = bundled.path_of(source) if isinstance(source, str) and source in bundled.NAMES else Path(source)
    if not path.suffix and not path.exists():
        raise InputError(
            f"There is no ward {quoted(str(source))}. "
            "Give a file, or a bundled id: 01 to 52, tiny, pairs or quarter. "
            f"The other bundled problems are {SHOP_IDS[0]} to {SHOP_IDS[-1]}, {', '.join(STRINGS)}."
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


def parse_ward(file: File, case: File | None = None, notices: list[str] | None = None) -> Ward:
    """A longer period gives its first week."""
    parsed = parse([file], case)
    if notices is not None:
        notices += parsed.notices
    return first_week(parsed.result())


def parse(files: Sequence[File], case: File | None = None, reading: Reading | None = None) -> Parsed:
    first = files[0]
    parsed = Parsed(" and ".join(file.path.name for file in files), [])
    if len(files) > 1 and (case or any(map(_is_json, files))):
        raise InputError(
            "Only spreadsheets can be read together. Give a JSON ward or an NSPLib problem alone."
        )
    if case:
        with naming(case.path.name):
            rules = nsplib.parse_case(decode(case.content))
        with naming(first.path.name):
            name = f"{first.path.with_suffix('')}, case {case.path.stem}"
            parsed.ward = nsplib.parse_problem(decode(first.content), rules, name)
        return parsed
    sheets: list[Sheet] = []
    for file in files:
        with naming(file.path.name):
            check_file_size(file.content)
            if _is_json(file):
                parsed.ward = parse_json(decode(file.content, parsed.notices))
                return parsed
            own = read_sheets(file.content, parsed.notices) if is_workbook(file.content) else None
            if is_shop(text := decode(file.content) if own is None else _as_text(own)):
                if len(files) > 1:
                    raise InputError("It holds a job shop, which cannot be read together with other files.")
                parsed.shop = parse_shop(text, file.path.stem, parsed.notices)
                return parsed
            for sheet in read_sheets(file.content, parsed.notices) if own is None else own:
                sheet.name = f"{file.path.stem} {sheet.name}".strip() if len(files) > 1 else sheet.name
                sheets.append(sheet)
    with naming(parsed.name):
        if len(sheets) > limits.MAX_SHEETS:
            raise InputError(f"There are {len(sheets)} sheets in all, and the limit is {limits.MAX_SHEETS}.")
        parsed.proposal = proposal = propose(sheets, first.path.stem, reading or Reading(), parsed.notices)
        parsed.ward = proposal.period and simplest(proposal.period)
    return parsed


def _as_text(sheets: Sequence[Sheet]) -> str:
    return "\n".join("\t".join(row) for sheet in sheets for row in sheet.rows)


def _is_json(file: File) -> bool:
    return file.path.suffix.lower() == ".json" or file.content.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{")


@contextmanager
def naming(name: str) -> Iterator[None]:
    try:
        yield
    except FaultsError as error:
        raise FaultsError([f"{name} needs these put right:", *error.args[0]]) from None
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
