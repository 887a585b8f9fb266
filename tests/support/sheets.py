"""A small ward as people keep it, and ways to save it."""

import base64
import csv
import io
from datetime import date

import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P
from openpyxl import Workbook

WEEK = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def staff_rows(names=("Zoë Müller", "José", "O’Neil")):
    return [
        ["Name", "Grade", "Contract", "Prefers", "Last week", *WEEK],
        [names[0], "1", "5D/4N", "days", "DDDDD..", "", "", "off?3", "", "", "", ""],
        [names[1], "2", "3", "", "...NNNN", "", "AL", "", "N", "", "", ""],
        [names[2], "2", "4D", "", "", "OFF", "", "", "", "", "D?2", ""],
    ]


def demand_rows():
    return [
        ["Demand", "Grade", "", "", "", *WEEK],
        ["Day", "1", "", "", "", "1", "0", "0", "0", "0", "0", "0"],
        ["Day", "any", "", "", "", "1", "1", "1", "1", "1", "1", "0"],
        ["Night", "any", "", "", "", "0", "0", "0", "1", "1", "0", "0"],
    ]


def clean_rows(**options):
    return [*staff_rows(**options), [], *demand_rows()]


def as_csv(rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(*sheets, merged=(), names=()):
    book = Workbook()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(names[number] if names else f"Part {number + 1}", number)
        for row in rows:
            sheet.append([int(cell) if str(cell).isdigit() else cell or None for cell in row])
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Rota")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            style = xlwt.easyxf(num_format_str="DD/MM/YYYY" if isinstance(cell, date) else "General")
            sheet.write(number, column, int(cell) if str(cell).isdigit() else cell, style)
    book.save(file := io.BytesIO())
    return file.getvalue()


def as_ods(rows, repeats=1):
    """`repeats` says that the last row stands for so many."""
    book, table = OpenDocumentSpreadsheet(), Table(name="Rota")
    for row in rows:
        table.addElement(line := TableRow(numberrowsrepeated=repeats if row is rows[-1] else 1))
        for cell in row:
            if isinstance(cell, date):
                line.addElement(TableCell(valuetype="date", datevalue=cell.isoformat()))
            else:
                line.addElement(own := TableCell(valuetype="string"))
                own.addElement(P(text=str(cell)))
    book.spreadsheet.addElement(table)
    book.write(file := io.BytesIO())
    return file.getvalue()


def upload(content, name="ward.csv"):
    return {"files": [{"name": name, "content": base64.b64encode(content).decode()}]}
