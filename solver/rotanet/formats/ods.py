"""An OpenDocument workbook as sheets.

The format writes a run of empty cells as one. Calamine fills them all in, so the XML is read here.
"""

import re
from collections.abc import Iterator
from datetime import datetime, time
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from rotanet import limits
from rotanet.formats.grid import Place, Sheet, as_text

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_TIME_OF_DAY = re.compile(r"PT([01]?\d|2[0-3])H([0-5]?\d)M.*")
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}


def read_ods(content: IO[bytes]) -> tuple[list[Sheet], list[str]]:
    """The sheets that are shown, and the names of those that are hidden. `content` is content.xml."""
    sheets: list[Sheet] = []
    hidden: list[str] = []
    hiding_styles: set[str | None] = set()
    merges: list[tuple[Place, Place]] = []
    sheet, number = None, 0
    for event, element in iterparse(content, ("start", "end")):
        if event == "start":
            if element.tag == f"{_TABLE}table":
                name, merges, number = element.get(f"{_TABLE}name", ""), [], 0
                sheet = None if element.get(f"{_TABLE}style-name", "") in hiding_styles else Sheet(name)
                hidden += [] if sheet else [name]
        elif element.tag == f"{_STYLE}style":
            if any(each.get(f"{_TABLE}display") == "false" for each in element):
                hiding_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table-row":
            repeats = _count(element, "rows-repeated")
            if sheet:
                merges += _put_rows(sheet, range(number, number + repeats), element)
            number += repeats
            element.clear()
        elif element.tag == f"{_TABLE}table" and sheet:
            sheet.merge(merges)
            sheets.append(sheet)
            if len(sheets) > limits.MAX_SHEETS:
                break  # That is enough for the workbook to be refused.
    return sheets, hidden


def _put_rows(sheet: Sheet, numbers: range, row: Element) -> list[tuple[Place, Place]]:
    """Returns the ranges that are merged from these rows."""
    merges, column = [], 0
    for cell in row:
        columns = range(column, column + _count(cell, "columns-repeated"))
        column = columns.stop
        down, across = _count(cell, "rows-spanned") - 1, _count(cell, "columns-spanned") - 1
        for number in numbers if as_text(value := _value(cell)) else ():
            sheet.put(number, ((at, value) for at in columns))
            merges += [((number, at), (number + down, at + across)) for at in columns if down or across]
    return merges


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}", 1)))


def _value(cell: Element) -> object:
    """Numbers, dates and times are taken as they are stored, and not as they are shown."""
    if number := cell.get(f"{_OFFICE}value"):
        return float(number)
    if day := cell.get(f"{_OFFICE}date-value"):
        return datetime.fromisoformat(day)
    if clock := _TIME_OF_DAY.fullmatch(cell.get(f"{_OFFICE}time-value", "")):
        return time(int(clock[1]), int(clock[2]))
    if truth := cell.get(f"{_OFFICE}boolean-value"):
        return truth == "true"
    lines = ("".join(_texts(each)) for each in cell.findall(f"{_TEXT}p"))
    return cell.get(f"{_OFFICE}string-value") or "\n".join(lines)


def _texts(element: Element) -> Iterator[str]:
    yield _SPACES.get(element.tag) or element.text or ""
    for child in element:
        yield from _texts(child)
        yield child.tail or ""
