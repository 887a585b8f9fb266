"""Reads an .xls or .xlsb workbook from standard input, and prints its sheets as JSON.

It runs as a process of its own, because calamine fills the whole rectangle between a sheet's farthest cells.
A small damaged file can ask for more memory than there is, and that ends the process that asked.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import datetime, time

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum


def _text(value: object) -> str:
    """For the dates and times that JSON has no form for."""
    if isinstance(value, datetime):
        return value.isoformat(" ", "minutes").removesuffix(" 00:00")
    return value.isoformat("minutes") if isinstance(value, time) else str(value)


def _filled(sheet: CalamineSheet) -> list[tuple[int, list[tuple[int, object]]]]:
    """Calamine's rows start at the sheet's first row, but at its first filled column."""
    if sheet.start is None:
        return []
    return [
        (number, [(column, value) for column, value in enumerate(row, sheet.start[1]) if value != ""])
        for number, row in enumerate(sheet.iter_rows())
        if row.count("") < len(row)
    ]


def main(most_bytes: int) -> None:
    if sys.platform == "linux":  # Here a request is refused at once. The parent watches on every system.
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    listed = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    hidden = [each.name for each in listed if each.visible != SheetVisibleEnum.Visible]
    shown = (book.get_sheet_by_name(each.name) for each in listed if each.name not in hidden)
    sheets = [
        {"name": sheet.name, "rows": _filled(sheet), "merged": sheet.merged_cell_ranges or []}
        for sheet in shown
    ]
    json.dump({"sheets": sheets, "hidden": hidden}, sys.stdout, default=_text)


if __name__ == "__main__":
    main(int(sys.argv[1]))
