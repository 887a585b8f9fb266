"""CSV and xlsx files as sheets of text cells."""

import csv
import io
import re
import warnings
import zipfile
from dataclasses import dataclass, field
from datetime import date
from itertools import islice
from typing import Any

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.formats.text import decode

_STARTS_A_FORMULA = ("=", "+", "-", "@")
_DELIMITERS = ",;\t|"
_MERGED = re.compile(rb'mergeCell\s+ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_HIDDEN_ROW = re.compile(rb'<row r="(\d{1,7})"[^<>]{0,200} hidden="(?:1|true)"')
_COMMENTS = re.compile(r"comments?\d*\.xml$", re.I)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b"))
_OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Sheet:
    name: str  # Empty for a CSV file.
    rows: list[list[str]]
    fills: dict[int, list[int]] = field(default_factory=dict)  # By row number. 0 is no colour.


def as_csv_text(value: object) -> object:
    """An apostrophe stops a spreadsheet from running the cell. Reading takes it off again."""
    return f"'{value}" if isinstance(value, str) and _could_run(value) else value


def from_csv_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _could_run(cell) else cell


def read_sheets(content: bytes, notices: list[str]) -> list[Sheet]:
    """The content decides, since files are often saved under the wrong ending."""
    if content.startswith(_OLD_OR_LOCKED):
        raise InputError("This is an old .xls workbook, or has a password. Save it as .xlsx, without one.")
    if content.startswith(b"PK\x03\x04"):
        return _read_workbook(content, notices)
    return [Sheet("", _read_csv(decode(content, notices)))]


def _could_run(text: str) -> bool:
    return text.lstrip("'").startswith(_STARTS_A_FORMULA) and text != "-"


def _read_csv(text: str) -> list[list[str]]:
    def rows(delimiter: str, most: int) -> list[list[str]]:
        # An unclosed quote swallows all that follows, so it shows in the blank line added at the end.
        reader = csv.reader(
            io.StringIO(f"{text}\r\n\r\n", newline=""), delimiter=delimiter, skipinitialspace=True
        )
        try:
            return list(islice(reader, most))
        except csv.Error:
            raise InputError(
                f"Line {reader.line_num} cannot be read as CSV. Look for an unclosed quote."
            ) from None

    delimiter = max(_DELIMITERS, key=lambda each: sum(len(row) > 7 for row in rows(each, 200)))
    table, typed = [], rows(delimiter, limits.ROWS_SCANNED)
    if typed[-1] and len(typed) < limits.ROWS_SCANNED:
        raise InputError(f"Row {len(typed)} opens a quote that is never closed. Remove it, or close it.")
    for number, row in enumerate(typed, 1):
        _check_extent(number, row)
        cells = map(_as_text, row[: limits.MAX_COLUMNS])
        table.append([from_csv_text(cell) for cell in cells])
    return table


def _check_extent(number: int, row: list[str]) -> None:
    if (number > limits.MAX_ROWS and any(row)) or any(row[limits.MAX_COLUMNS :]):
        raise InputError(
            f"Row {number:,} is past the limit of {limits.MAX_ROWS:,} rows and {limits.MAX_COLUMNS} columns. "
            f"A ward has at most {limits.MAX_NURSES:,} nurses and one week."
        )


def _read_workbook(content: bytes, notices: list[str]) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
                raise InputError(
                    "The workbook unpacks to more than the limit of "
                    f"{limits.MAX_UNPACKED_BYTES // 2**20} MB. "
                    "Copy the week to a new workbook."
                )
            if any(_COMMENTS.search(part) for part in archive.namelist()):
                notices.append("Comments on cells were not read. Write leave and wishes in the cells.")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                load_workbook(io.BytesIO(content), read_only=True, data_only=computed, keep_links=False)
                for computed in (True, False)
            )
            shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            if len(shown) > limits.MAX_SHEETS:
                raise InputError(
                    f"The workbook has over {limits.MAX_SHEETS} sheets. Copy the week to a new one."
                )
            if hidden := [quoted(sheet.title) for sheet in values.worksheets if sheet not in shown]:
                notices.append(f"These hidden sheets were not read: {', '.join(hidden[:10])}.")
            return [_read_worksheet(each, formulas[each.title], notices) for each in shown]
    except InputError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file.
        raise InputError(
            "The workbook is damaged, or is not an .xlsx. Save it again as .xlsx or CSV."
        ) from None


def _read_worksheet(values: Any, formulas: Any, notices: list[str]) -> Sheet:
    """A formula that was never computed shows as itself, so it cannot pass for a blank."""
    from openpyxl.utils import range_boundaries

    def rows(sheet: Any) -> Any:
        sheet.reset_dimensions()  # Some programs write them wrongly.
        return islice(sheet.iter_rows(max_col=limits.MAX_COLUMNS + 1), limits.ROWS_SCANNED)

    table, fills = [], {}
    for number, (computed, typed) in enumerate(zip(rows(values), rows(formulas), strict=True), 1):
        row = [
            ""
            if b.value is None
            else _as_text(b.value if a.value is None and a.data_type == "n" else a.value)
            for a, b in zip(computed, typed, strict=True)
        ]
        _check_extent(number, row)
        table.append(row if any(row) else [])
        if any(row):
            fills[number] = [_fill_of(cell) for cell in computed]

    # In read-only mode, the only one with bounded memory, openpyxl does not report merged cells.
    with values._get_source() as source:
        xml = source.read()
    merged = _MERGED.findall(xml)
    hidden = (int(number) for number in _HIDDEN_ROW.findall(xml))
    if filled := [str(number) for number in hidden if 0 < number <= len(table) and table[number - 1]]:
        notices.append(
            f"Sheet {quoted(values.title)} has hidden rows, which were read too: {', '.join(filled[:10])}."
        )
    budget = limits.MAX_ROWS * limits.MAX_COLUMNS
    for left, top, right, bottom in (range_boundaries(each.decode()) for each in merged):
        text = table[top - 1][left - 1] if top <= len(table) and left <= len(table[top - 1]) else ""
        for row in table[top - 1 : bottom] if text and budget > 0 else []:
            span = row[left - 1 : right]
            row[left - 1 : right], budget = [text] * len(span), budget - len(span) - 1
    return Sheet(values.title, table, fills)


def _fill_of(cell: Any) -> int:
    """Cells of one colour share a number. Some programs refer to a style that they never wrote."""
    try:
        return int(cell.style_array.fillId) if getattr(cell, "has_style", False) else 0
    except IndexError:
        return 0


def _as_text(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else re.sub(r"[\r\n\t\xa0]+", " ", str(value).translate(_INVISIBLE)).strip()
