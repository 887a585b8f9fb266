"""Reads an .xls or .ods workbook from standard input, and prints its sheets as JSON.

It runs as a process of its own, because calamine fills the whole rectangle between a sheet's farthest cells.
A small damaged file can ask for more memory than there is, and that ends the process that asked.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import datetime, time

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MOST_BYTES = 2**30


def _text(value: object) -> str:
    """For the dates and times that JSON has no form for."""
    if isinstance(value, datetime):
        return value.isoformat(" ", "minutes").removesuffix(" 00:00")
    return value.isoformat("minutes") if isinstance(value, time) else str(value)


def _within(rows: list[list[object]], most_rows: int, most_columns: int) -> list[list[object]]:
    """Whatever is past a limit is cut down to one cell, which is enough for it to be refused."""
    kept = [row[:most_columns] + [cell for cell in row[most_columns:] if cell != ""][:1] for row in rows]
    return kept[:most_rows] + [row for row in kept[most_rows:] if any(cell != "" for cell in row)][:1]


def main(most_sheets: int, most_rows: int, most_columns: int) -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # macOS does not take this limit.
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    listed = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    hidden = [each.name for each in listed if each.visible != SheetVisibleEnum.Visible]
    shown = [book.get_sheet_by_name(each.name) for each in listed if each.name not in hidden]
    sheets = [
        {
            "name": sheet.name,
            "rows": _within(
                [list(row) for row in sheet.to_python(skip_empty_area=False)], most_rows, most_columns
            ),
            "merged": sheet.merged_cell_ranges or [],
        }
        for sheet in shown[: most_sheets + 1]
    ]
    json.dump({"sheets": sheets, "hidden": hidden}, sys.stdout, default=_text)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
