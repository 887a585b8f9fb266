"""Any spreadsheet file as sheets. openpyxl reads .xlsx, since it alone gives colours and formulas."""

import io
import json
import re
import subprocess
import sys
import warnings
import zipfile
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.formats.grid import Sheet, as_text, read_csv

_MERGED = re.compile(rb'mergeCell\s+ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_HIDDEN_ROW = re.compile(rb'<row r="(\d{1,7})"[^<>]{0,200} hidden="(?:1|true)"')
_NEVER_COMPUTED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_COMMENTS = re.compile(r"comments?\d*\.xml$", re.I)
_OLD_OR_LOCKED, _ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"
_DAMAGED = "The workbook is damaged, or has a password. Save it again as .xlsx or CSV, without one."
_CALAMINE_SECONDS = 20


def is_workbook(content: bytes) -> bool:
    """The content decides, since files are often saved under the wrong ending."""
    return content.startswith((_OLD_OR_LOCKED, _ZIP))


def read_sheets(content: bytes, notices: list[str]) -> list[Sheet]:
    if not is_workbook(content):
        return [read_csv(content, notices)]
    try:
        if content.startswith(_OLD_OR_LOCKED):
            return _read_with_calamine(content, notices)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
                raise InputError(
                    "The workbook unpacks to more than the limit of "
                    f"{limits.MAX_UNPACKED_BYTES // 2**20} MB. "
                    "Copy the rota to a new workbook."
                )
            parts = archive.namelist()
            if "content.xml" in parts or "xl/workbook.bin" in parts:
                return _read_with_calamine(content, notices)
            if any(map(_COMMENTS.search, parts)):
                notices.append("Comments on cells were not read. Write leave and wishes in the cells.")
            is_stale = "xl/workbook.xml" in parts and _NEVER_COMPUTED.search(archive.read("xl/workbook.xml"))
        return _read_xlsx(content, bool(is_stale), notices)
    except InputError:
        raise
    except Exception:  # Neither library has an error of its own for a damaged file.
        raise InputError(_DAMAGED) from None


def _check_sheets(shown: int, hidden: Sequence[str], notices: list[str]) -> None:
    if shown > limits.MAX_SHEETS:
        raise InputError(f"The workbook has over {limits.MAX_SHEETS} sheets. Copy the rota to a new one.")
    if hidden:
        notices.append(f"These hidden sheets were not read: {', '.join(map(quoted, hidden[:10]))}.")


def _read_with_calamine(content: bytes, notices: list[str]) -> list[Sheet]:
    script = Path(__file__).with_name("calamine_process.py")
    bounds = map(str, (limits.MAX_SHEETS, limits.MAX_ROWS, limits.MAX_COLUMNS))
    command = [sys.executable, "-P", str(script), *bounds]
    done = subprocess.run(command, input=content, capture_output=True, timeout=_CALAMINE_SECONDS, check=True)
    book = json.loads(done.stdout)
    _check_sheets(len(book["sheets"]), book["hidden"], notices)
    sheets = []
    for each in book["sheets"]:
        sheets.append(sheet := Sheet(each["name"]))
        for row in each["rows"]:
            sheet.append(row)
        sheet.merge(each["merged"])
    return sheets


def _read_xlsx(content: bytes, is_stale: bool, notices: list[str]) -> list[Sheet]:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):
        values, formulas = (
            load_workbook(io.BytesIO(content), read_only=True, data_only=computed, keep_links=False)
            for computed in (True, False)
        )
        shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
        _check_sheets(len(shown), [each.title for each in values.worksheets if each not in shown], notices)
        return [_read_worksheet(each, formulas[each.title], is_stale, notices) for each in shown]


def _read_worksheet(values: Any, formulas: Any, is_stale: bool, notices: list[str]) -> Sheet:
    """A program that computes nothing stores 0 for each formula, and marks the workbook as stale."""
    from openpyxl.utils import range_boundaries

    def rows(worksheet: Any) -> Any:
        worksheet.reset_dimensions()  # Some programs write them wrongly.
        return islice(worksheet.iter_rows(max_col=limits.MAX_COLUMNS + 1), limits.ROWS_SCANNED)

    sheet = Sheet(values.title)
    for number, (computed, typed) in enumerate(zip(rows(values), rows(formulas), strict=True)):
        row = [cell.value for cell in computed]
        for column, cell in enumerate(typed):
            if cell.data_type == "f":
                formula = as_text(getattr(cell.value, "text", cell.value))
                sheet.formulas[number, column] = formula
                is_missing = row[column] is None and computed[column].data_type == "n"
                if is_missing or (is_stale and as_text(row[column]) in ("0", "00:00")):
                    row[column] = formula
        sheet.append(row)
        if sheet.rows[-1]:
            sheet.fills[number] = [_fill_of(cell) for cell in computed]

    # In read-only mode, the only one with bounded memory, openpyxl does not report merged cells.
    # `_get_source`, like `style_array` below, is private, so pyproject.toml bounds the version.
    with values._get_source() as source:
        xml = source.read()
    hidden = (int(number) for number in _HIDDEN_ROW.findall(xml))
    if filled := [str(each) for each in hidden if 0 < each <= len(sheet.rows) and sheet.rows[each - 1]]:
        notices.append(
            f"Sheet {quoted(values.title)} has hidden rows, which were read too: {', '.join(filled[:10])}."
        )
    corners = (range_boundaries(each.decode()) for each in _MERGED.findall(xml))
    sheet.merge(((top - 1, left - 1), (bottom - 1, right - 1)) for left, top, right, bottom in corners)
    return sheet


def _fill_of(cell: Any) -> int:
    """Cells of one colour share a number. Some programs refer to a style that they never wrote."""
    try:
        return int(cell.style_array.fillId) if getattr(cell, "has_style", False) else 0
    except IndexError:
        return 0
