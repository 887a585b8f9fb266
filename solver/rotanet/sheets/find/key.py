"""The sheet's own key, wherever it is: what it says of each code."""

import re
from collections.abc import Collection, Iterator, Sequence

from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import tidy
from rotanet.sheets.find.roles import EXPLAINS_A_CODE
from rotanet.sheets.find.tables import Found
from rotanet.sheets.senses import LONE_TIME, sense_of

_HOLD_DATA = ("nurse", "more", "hours", "demand", "entry", "heading")


def find_key(sheets: Sequence[Found], codes: Collection[str]) -> dict[str, Cell]:
    """For each of those codes that is explained, a cell with the explanation. The codes are tidied."""
    key: dict[str, Cell] = {}
    for found in sheets:
        for cells, is_key in _spare_cells(found):
            for code, words in _pairs(cells, codes):
                is_known = sense_of(words.text).is_known
                is_better = code not in key or (is_known and not sense_of(key[code].text).is_known)
                if is_better and (is_known or (is_key and any(map(str.isalpha, words.text)))):
                    key[code] = words
    return key


def _spare_cells(found: Found) -> Iterator[tuple[list[Cell], bool]]:
    """Row by row, the cells that hold no data, and whether the row is plainly a key."""
    used: set[tuple[int, int]] = set()
    for table in found.tables:
        places = None if table.is_list else {*table.days, *table.fields.values()}
        for line in (*table.headings, *table.lines_of(*_HOLD_DATA)):
            is_data = (
                at for at in line.filled if places is None or at in places or at < min(table.days, default=0)
            )
            used |= {(cell.row, cell.column) for cell in map(line.cell, is_data)}
    keys = {line.number for line, role in found.roles.items() if role == "key" and not found.view.is_turned}
    sheet = found.view.sheet
    for number, row in enumerate(sheet.rows):
        cells = [
            Cell(text, sheet, number, at) for at, text in enumerate(row) if text and (number, at) not in used
        ]
        yield [cell for cell in cells if not cell.is_merged], number in keys or not found.tables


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
    places = [
        place
        for place in places
        if not (place - 1 in places and sense_of(cells[place].text).is_known and len(cells[place].text) > 2)
    ]
    is_reversed = bool(places) and places[0] == 1 and sense_of(cells[0].text).is_known
    for place, end in zip(places, [*places[1:], len(cells)], strict=False):
        words = (
            [cells[place - 1], *cells[place + 1 : end - (end < len(cells))]]
            if is_reversed
            else cells[place + 1 : end]
        )
        if words:
            yield tidy(cells[place].text).rstrip(" :="), words[0].saying(_sentence(words[:5]))


def _sentence(cells: Sequence[Cell]) -> str:
    times = [match["time"] for cell in cells if (match := LONE_TIME.fullmatch(cell.text))]
    words = [cell.text for cell in cells if not LONE_TIME.fullmatch(cell.text) and not cell.text.isdigit()]
    return " ".join([*words, "-".join(times[:2]) * (len(times) > 1)]).strip(" =")
