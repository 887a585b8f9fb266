"""The sheet's own key, wherever it is: what it says of each code."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence

from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import tidy
from rotanet.sheets.senses import LONE_TIME, sense_of

# D = Day, or D: Day, or D - Day. The colon in 07:00 and the dash in 7 - 3 explain nothing.
EXPLAINS_A_CODE = re.compile(
    r"(?:^|[,;|(\s])([^\s=:,;|()]{1,8})\s*(?:=|(?<!\d):|:(?!\d)|(?<!\d)\s[-–—]\s|\s[-–—]\s(?!\d))\s*(?=\S)"
)
_LONGEST_EXPLANATION = 5  # In cells.


def find_key(spare: Iterable[tuple[list[Cell], bool]], codes: Collection[str]) -> dict[str, Cell]:
    """For each tidied code that is explained, a cell with the explanation. `spare` has each row's cells
    that hold no data, and whether that row is plainly a key."""
    key: dict[str, Cell] = {}
    for cells, is_key in spare:
        is_a_setting = len(cells) == 2 and cells[0].text == "Night shifts"
        for code, words in () if is_a_setting else _pairs(cells, codes):
            is_known = sense_of(words.text).is_known
            is_better = code not in key or (is_known and not sense_of(key[code].text).is_known)
            if is_better and (is_known or (is_key and any(map(str.isalpha, words.text)))):
                key[code] = words
    return key


def _pairs(cells: Sequence[Cell], codes: Collection[str]) -> Iterator[tuple[str, Cell]]:
    """A code and its words may be in one cell, or in neighbours either way round."""
    for cell in cells:
        for line in cell.lines:
            parts = EXPLAINS_A_CODE.split(re.sub(r"^\w+( \w+)?: (?=\S+ ?[=:])", "", line[:1_000]))
            for code, words in zip(map(tidy, parts[1::2]), parts[2::2], strict=True):
                if code in codes:
                    yield code, cell.saying(words.strip(" ,;|"))
    places = [place for place, cell in enumerate(cells) if tidy(cell.text).rstrip(" :=") in codes]
    # In "D7, Day", Day may be a code too.
    spelt = {at for at in places if sense_of(cells[at].text).is_known and len(cells[at].text) > 2}
    places = [place for place in places if not (place - 1 in places and place in spelt)]
    is_reversed = bool(places) and places[0] == 1 and sense_of(cells[0].text).is_known
    for place, end in zip(places, [*places[1:], len(cells)], strict=False):
        words = list(cells[place + 1 : end])
        if is_reversed:
            words = [cells[place - 1], *cells[place + 1 : end - (end < len(cells))]]
        if words:
            code = tidy(cells[place].text).rstrip(" :=")
            yield code, words[0].saying(_sentence(words[:_LONGEST_EXPLANATION]))


def _sentence(cells: Sequence[Cell]) -> str:
    times = [match["time"] for cell in cells if (match := LONE_TIME.fullmatch(cell.text))]
    words = [cell.text for cell in cells if not LONE_TIME.fullmatch(cell.text) and not cell.text.isdigit()]
    return " ".join([*words, "-".join(times[:2]) * (len(times) > 1)]).strip(" =")
