"""Writing a table as CSV or xlsx. Text stays text in both."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rotanet.formats.grid import as_csv_text

Style = Literal["plain", "title", "heading", "day", "late", "night", "short", "changed"]
Format = Literal["csv", "xlsx"]

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

# The ground and the ink, as on the page.
_COLOURS: dict[Style, tuple[str, str]] = {
    "heading": ("E8E8E4", "1B1D21"),
    "day": ("F0EAD6", "1B1D21"),
    "late": ("D9D0B4", "1B1D21"),
    "night": ("39404F", "FFFFFF"),
    "short": ("FDE6D8", "A83A00"),
    "changed": ("FFE066", "1B1D21"),
}


class Cell(NamedTuple):
    value: str | int
    style: Style = "plain"


Row = Sequence[Cell | str | int]


@dataclass(frozen=True)
class Table:
    title: str
    rows: Sequence[Row]
    widths: Sequence[float]
    centred: range  # columns, from 0


def headings(*words: str) -> list[Cell]:
    return [Cell(each, "heading") for each in words]


def write_table(table: Table, kind: Format) -> bytes:
    rows = [[cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in table.rows]
    return _as_csv(rows) if kind == "csv" else _as_workbook(table, rows)


def _as_csv(rows: list[list[Cell]]) -> bytes:
    """The mark tells Excel that this is UTF-8."""
    text, width = io.StringIO(), max(map(len, rows))
    csv.writer(text).writerows(
        [as_csv_text(cell.value) for cell in row] + [""] * (width - len(row)) for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def _as_workbook(table: Table, rows: list[list[Cell]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = table.title
    for column, width in enumerate(table.widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    for number, row in enumerate(rows, 1):
        for column, (value, style) in enumerate(row):
            cell = sheet.cell(number, column + 1)
            if isinstance(value, str):
                cell.value = _NOT_XML.sub(" ", value) or None
                # Otherwise "=1+1" is a formula, and a typed "5/4" becomes a date.
                cell.data_type, cell.number_format = "s" if value else "n", "@"
            else:
                cell.value = value
            ground, ink = _COLOURS.get(style, (None, "1B1D21"))
            is_bold = style in ("title", "heading", "short", "changed")
            cell.font = Font(
                "Calibri",
                14 if style == "title" else 11,
                bold=is_bold,
                color=ink,
                u="single" if style == "changed" else None,
            )
            cell.alignment = Alignment("center" if column in table.centred and len(row) > 2 else "left")
            if ground:
                cell.fill = PatternFill("solid", fgColor=ground)
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToHeight = 1 if len(rows) < 70 else 0
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
