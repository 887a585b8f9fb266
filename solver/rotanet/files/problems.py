"""Any problem, from its bundled id or its file."""

from pathlib import Path

from rotanet import bundled
from rotanet.errors import InputError, quoted
from rotanet.files.loading import Source, naming, read_files, split_case
from rotanet.problems.shops.shop import Shop
from rotanet.problems.strings import STRINGS, Bits
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.periods.weeks import first_week, only_week
from rotanet.problems.wards.ward import Ward
from rotanet.search.settings import NONE


def load_problem(source: Source) -> Ward | Shop | Bits:
    """A ward of one week, a job shop, or one of "onemax", "traps" and "shuffled-traps".

    It takes a bundled id or a file. `load_ward` has more ways to read a ward.
    """
    if isinstance(source, str) and source in STRINGS:
        return STRINGS[source]
    loaded = _read(*split_case(source)) if isinstance(source, str) else _read(source, None)
    with naming(Path(source).name):
        return loaded if isinstance(loaded, Shop) else only_week(loaded)


def carried_words(text: str) -> list[str]:
    """Each id or file in `02,14` or `02-05`. A file whose own name has a comma is taken whole."""
    if text == NONE:
        return []
    words = [text] if Path(split_case(text)[0]).is_file() else [word.strip() for word in text.split(",")]
    if not all(words):
        raise InputError(f"List the wards to carry from with commas, as in 02,14, not {quoted(text)}.")
    return [each for word in words for each in bundled.expand_range(word)]


def load_carried(text: str, case: Path | None = None) -> list[Ward | Shop]:
    """Those to carry a network from. A period gives its first week. `case` serves NSPLib files with none."""
    problems: list[Ward | Shop] = []
    for source, own_case in map(split_case, carried_words(text)):
        if source in STRINGS:
            raise InputError("A network can be carried only between wards, or between job shops.")
        loaded = _read(source, own_case or (case if source.lower().endswith(".nsp") else None))
        problems.append(loaded if isinstance(loaded, Shop) else first_week(loaded))
    return problems


def _read(source: Source, case: Path | None) -> Ward | Period | Shop:
    parsed = read_files([source], case)
    if parsed.shop:
        parsed.warn()
    return parsed.shop or parsed.tell()
