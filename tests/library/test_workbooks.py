"""A file is read whole or refused, and what is empty in it costs nothing."""

import io
import sys
import zipfile
from datetime import date

import pytest
import xlwt
from openpyxl import Workbook

from rotanet import InputError, limits, load_period
from rotanet.formats.workbooks import read_sheets, run_within
from support.sheets import as_csv


def csv_of(cells):
    rows = [
        [""] * (max(c for _, c in cells) + 1) if any(r == n for r, _ in cells) else []
        for n in range(max(cells)[0] + 1)
    ]
    for (row, column), text in cells.items():
        rows[row][column] = text
    return "\n".join(map(",".join, rows)).encode()


def xlsx_of(cells, merged=()):
    book = Workbook()
    for (row, column), text in cells.items():
        book.active.cell(row + 1, column + 1, text)
    for each in merged:
        book.active.merged_cells.add(each)
    book.save(file := io.BytesIO())
    return file.getvalue()


def xls_of(cells):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Rota")
    book.add_sheet("Empty")
    for (row, column), text in cells.items():
        sheet.write(row, column, text)
    book.save(file := io.BytesIO())
    return file.getvalue()


def ods_with(rows, more=""):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "style", "table", "text")
    )
    hiding = '<style:style style:name="h"><style:table-properties table:display="false"/></style:style>'
    table = f'<table:table table:name="Rota">{rows}</table:table>'
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", f"<office:document {spaces}>{hiding}{table}{more}</office:document>")
    return file.getvalue()


def ods_of(cells):
    """Each cell is on a row of its own. Empty cells run to the sheet's edges, as spreadsheets save them."""
    gap = '<table:table-cell table:number-columns-repeated="{}"/>'.format
    blank = f'<table:table-row table:number-rows-repeated="{{}}">{gap(16_384)}</table:table-row>'.format
    rows, last = "", -1
    for (row, column), text in cells.items():
        rows += blank(row - last - 1) * (row - last > 1)
        cell = f"<table:table-cell><text:p>{text}</text:p></table:table-cell>"
        rows += f"<table:table-row>{gap(column) * bool(column)}{cell}{gap(10_000)}</table:table-row>"
        last = row
    return ods_with(rows + blank(1_000_000))


def filled(content):
    rows = read_sheets(content, [])[0].rows
    return {(row, column): text for row, own in enumerate(rows) for column, text in enumerate(own) if text}


@pytest.mark.parametrize("save", [csv_of, xlsx_of, xls_of, ods_of])
def test_far_cells_are_read_in_their_places(save):
    last_column = 255 if save is xls_of else limits.MAX_COLUMNS - 1
    cells = {(2, 1): "Name", (3, 150): "D", (limits.MAX_ROWS - 1, last_column): "N"}
    assert filled(save(cells)) == cells


@pytest.mark.parametrize("save", [csv_of, xlsx_of, xls_of, ods_of])
@pytest.mark.parametrize("row", [limits.MAX_ROWS, 50_000])
def test_a_cell_below_the_limit_is_refused_by_its_place(save, row):
    with pytest.raises(InputError, match=f"Row {row + 1:,}.* past the limit.*'N' in column 3"):
        filled(save({(0, 0): "Name", (row, 2): "N"}))


@pytest.mark.parametrize("save", [csv_of, xlsx_of, ods_of])
@pytest.mark.parametrize("column", [limits.MAX_COLUMNS, 16_000])
def test_a_cell_beside_the_limit_is_refused_by_its_place(save, column):
    with pytest.raises(InputError, match=f"Row 2.* past the limit.*'N' in column {column + 1:,}"):
        filled(save({(0, 0): "Name", (1, column): "N"}))


def test_a_csv_files_padding_is_no_part_of_it():
    padding = b"," * 5_000 + b"\r\n"
    [sheet] = read_sheets(b"Name,Mon" + padding + b"Nurse A,D" + padding + b",,\r\n" * 20_000, [])
    assert sheet.rows == [["Name", "Mon"], ["Nurse A", "D"]]


def test_a_merge_is_whole_and_a_banner_stops_where_the_sheet_does():
    [sheet] = read_sheets(xlsx_of({(0, 0): "Elm", (1, 1): "AL", (2, 399): "D"}, ["A1:XFD1", "B2:KO2"]), [])
    assert sheet.rows[:2] == [["Elm"] * 400, ["", *["AL"] * 300]]


def test_too_many_merged_cells_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CELLS", 100)
    with pytest.raises(InputError, match="past the limit of 100"):
        filled(xlsx_of({(0, 0): "AL", (1, 0): "AL"}, ["A1:BZ1", "A2:BZ2"]))


def test_what_an_ods_cell_may_hold():
    cells = [
        f'office:date-value="{date(2027, 3, 1)}"><text:p>1 Mar</text:p>',
        'office:time-value="PT07H30M00S"><text:p>7:30 am</text:p>',
        'office:value="2.0" table:number-columns-repeated="2"><text:p>2,00</text:p>',
        "><office:annotation><text:p>Ask</text:p></office:annotation>"
        "<text:p>Long<text:s/><text:span>day</text:span></text:p><text:p>AL</text:p>",
        'table:number-columns-spanned="2"><text:p>N</text:p>',
    ]
    row = "".join(f"<table:table-cell {each}</table:table-cell>" for each in cells)
    hidden, notices = '<table:table table:name="Old" table:style-name="h"/>', []
    [sheet] = read_sheets(ods_with(f"<table:table-row>{row}</table:table-row>", hidden), notices)
    assert sheet.rows == [["2027-03-01", "07:30", "2", "2", "Long day AL", "N", "N"]]
    assert (sheet.lines, sheet.merged) == ({(0, 4): ["Long day", "AL"]}, {(0, 6)})
    assert notices == ["These hidden sheets were not read: 'Old'."]


def test_a_reader_that_takes_too_much_memory_is_ended_with_no_help_from_the_system():
    greedy = "import time; held = b'x' * 80_000_000; time.sleep(20)"
    with pytest.raises(InputError, match="too much memory"):
        run_within([sys.executable, "-c", greedy], b"", 60_000_000, 60)


@pytest.mark.parametrize(
    ("spelling", "delimiter", "encoding"),
    [
        ("%Y-%m-%d", ",", "utf-8"),
        ("%d/%m/%Y", ";", "cp1252"),
        ("%m/%d/%y", "\t", "utf-16"),
        ("%d.%m.%Y", "|", "utf-8-sig"),
        ("%a %d %B %Y", ";", "utf-8"),
        ("%d-%b-%y", ",", "cp1252"),
        ("%b %d, %Y", "\t", "utf-8"),
        ("%Y/%m/%d 00:00", ",", "utf-16"),
    ],
)
def test_dates_separators_and_encodings_change_nothing(tmp_path, spelling, delimiter, encoding):
    rota = {"Nurse É": "DD-NN--", "Nurse Ö": "NN--DDD", "Nurse Ñ": "--DD-NN"}
    days = [date(2027, 3, day).strftime(spelling) for day in range(1, 8)]
    rows = [["Name", *days], *([name, *(each.strip("-") for each in row)] for name, row in rota.items())]
    (path := tmp_path / "rota.csv").write_bytes(as_csv(rows, delimiter, encoding))
    period = load_period(path, accept=True)
    assert period.calendar.start == date(2027, 3, 1)
    assert {nurse.name: nurse.original for nurse in period.nurses} == rota


def test_an_old_workbook_with_a_cell_in_its_far_corner_is_not_called_damaged():
    with pytest.raises(InputError, match=r"far from the rest|past the limit"):
        filled(xls_of({(0, 0): "Name", (65_535, 255): "N"}))
