"""Any spreadsheet file as sheets. openpyxl reads .xlsx, since it alone gives colours and formulas."""

import io
import json
import re
import sys
import time
import warnings
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.formats.grid import Sheet, as_text, read_csv
from rotanet.formats.ods import read_ods

_NEVER_COMPUTED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_COMMENTS = re.compile(r"comments?\d*\.xml$", re.I)
_OLD_OR_LOCKED, _ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"
_DAMAGED = "The workbook is damaged, or has a password. Save it again as .xlsx or CSV, without one."
_TOO_MUCH = (
    "The workbook takes too much memory or time to read, as it may if a cell lies far from the rest. "
    "Save it as .xlsx or CSV."
)
_CALAMINE_SECONDS, _CALAMINE_BYTES = 20, 2**30
_SECONDS_BETWEEN_LOOKS = 0.01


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
            if "content.xml" in parts:
                with archive.open("content.xml") as source:
                    sheets, hidden = read_ods(source)
                _check_sheets(len(sheets), hidden, notices)
                return sheets
            if "xl/workbook.bin" in parts:
                return _read_with_calamine(content, notices)
            if any(map(_COMMENTS.search, parts)):
                notices.append("Comments on cells were not read. Write leave and wishes in the cells.")
            is_stale = "xl/workbook.xml" in parts and _NEVER_COMPUTED.search(archive.read("xl/workbook.xml"))
        return _read_xlsx(content, bool(is_stale), notices)
    except InputError:
        raise
    except Exception:  # No library has an error of its own for a damaged file.
        raise InputError(_DAMAGED) from None


def _check_sheets(shown: int, hidden: Sequence[str], notices: list[str]) -> None:
    if shown > limits.MAX_SHEETS:
        raise InputError(f"The workbook has over {limits.MAX_SHEETS} sheets. Copy the rota to a new one.")
    if hidden:
        notices.append(f"These hidden sheets were not read: {', '.join(map(quoted, hidden[:10]))}.")


def _read_with_calamine(content: bytes, notices: list[str]) -> list[Sheet]:
    script = Path(__file__).with_name("calamine_process.py")
    command = [sys.executable, "-P", str(script), str(_CALAMINE_BYTES)]
    book = json.loads(run_within(command, content, _CALAMINE_BYTES, _CALAMINE_SECONDS))
    _check_sheets(len(book["sheets"]), book["hidden"], notices)
    sheets = []
    for each in book["sheets"]:
        sheets.append(sheet := Sheet(each["name"]))
        for number, values in each["rows"]:
            sheet.put(number, values)
        sheet.merge(each["merged"])
    return sheets


def run_within(command: Sequence[str], content: bytes, most_bytes: int, most_seconds: float) -> bytes:
    """What a reader prints when it is given `content`. It is ended if it passes either limit."""
    import psutil

    deadline = time.monotonic() + most_seconds
    with TemporaryFile() as given, TemporaryFile() as printed, TemporaryFile() as errors:
        given.write(content)
        given.seek(0)
        with psutil.Popen(command, stdin=given, stdout=printed, stderr=errors) as process:
            while process.poll() is None:
                with suppress(psutil.Error):  # It has just ended.
                    # On Windows, a virtual environment's Python starts the real one as its child.
                    family = [*process.children(recursive=True), process]
                    held = sum(each.memory_info().rss for each in family)
                    if held > most_bytes or time.monotonic() > deadline:
                        for each in family:
                            each.kill()
                        raise InputError(_TOO_MUCH)
                time.sleep(_SECONDS_BETWEEN_LOOKS)
        if process.returncode:
            errors.seek(0)
            raise InputError(_TOO_MUCH if b"memory" in errors.read().lower() else _DAMAGED)
        printed.seek(0)
        return printed.read()


def _read_xlsx(content: bytes, is_stale: bool, notices: list[str]) -> list[Sheet]:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):
        book = load_workbook(io.BytesIO(content), read_only=True, keep_links=False)
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        _check_sheets(len(shown), [each.title for each in book.worksheets if each not in shown], notices)
        return [_read_worksheet(each, is_stale, notices) for each in shown]


def _read_worksheet(worksheet: Any, is_stale: bool, notices: list[str]) -> Sheet:
    """openpyxl's public readers make a cell for every gap, and give either formulas or their values. Its
    parser does neither, but is private, so pyproject.toml bounds the version."""
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    sheet, book = Sheet(worksheet.title), worksheet.parent
    fills = dict(enumerate(style.fillId for style in book._cell_styles))  # Cells of one colour share one.

    class Parser(WorkSheetParser):  # type: ignore[misc]
        def parse_cell(self, element: Any) -> Any:
            cell = super().parse_cell(element)
            if element.find(FORMULA_TAG) is not None:
                typed = self.parse_formula(element)
                formula = as_text(getattr(typed, "text", typed))
                sheet.formulas[self.row_counter - 1, cell["column"] - 1] = formula
                is_missing = cell["value"] is None and cell["data_type"] == "n"
                # A program that computes nothing stores 0 for each formula, and marks the workbook as stale.
                if is_missing or (is_stale and as_text(cell["value"]) in ("0", "00:00")):
                    cell["value"] = formula
            return cell

    hidden = []
    with worksheet._get_source() as source:
        formats = book.epoch, book._date_formats, book._timedelta_formats
        parser = Parser(source, worksheet._shared_strings, True, *formats)
        for number, cells in parser.parse():
            sheet.put(number - 1, ((cell["column"] - 1, cell["value"]) for cell in cells))
            is_hidden = parser.row_dimensions.pop(str(number), {}).get("hidden") in ("1", "true")
            if any(sheet.rows[number - 1 : number]):
                hidden += [str(number)] * is_hidden
                own = {cell["column"]: fills.get(cell["style_id"], 0) for cell in cells}
                width = min(max(own, default=0), limits.MAX_COLUMNS)
                sheet.fills[number - 1] = [own.get(column, 0) for column in range(1, width + 1)]
    if hidden:
        notices.append(
            f"Sheet {quoted(sheet.name)} has hidden rows, which were read too: {', '.join(hidden[:10])}."
        )
    corners = (each.bounds for each in (parser.merged_cells.mergeCell if parser.merged_cells else ()))
    sheet.merge(((top - 1, left - 1), (bottom - 1, right - 1)) for left, top, right, bottom in corners)
    return sheet
