"""A proposed reading as the Wards page shows it: the person's own sheets, marked, and the questions."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import Any

from typing_extensions import TypedDict

from rotanet import Ward
from rotanet.errors import FaultsError
from rotanet.files.loading import Parsed
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import tidy
from rotanet.sheets.find.table import Table
from rotanet.sheets.find.tables import Found
from rotanet.sheets.reading import LINE_ROLES, UNUSED, Question

_MOST_ROWS_SHOWN = 400
_MOST_CELLS_SHOWN = 40_000
_LONGEST_TEXT = 120
# The page offers fewer roles than the finder tells apart.
_SHOWN_AS = {
    "entry": "nurse",
    "more": "nurse",
    "setting": "key",
    "title": UNUSED,
    "caption": UNUSED,
    "hours": UNUSED,
}


class MarkedLine(TypedDict):
    """A row, or a column where the days run down the side. `key` is what a reading calls it."""

    number: int
    key: str
    role: str
    table: int | None


class MarkedField(TypedDict):
    key: str
    role: str


class MarkedSheet(TypedDict):
    name: str
    layout: str
    is_turned: bool
    rows: list[list[str]]
    more_rows: int
    lines: list[MarkedLine]
    tables: list[list[MarkedField]]


class Asked(TypedDict):
    """`topic` and `subject` say where its answer goes in the reading. A cell is a sheet, a row and a
    column."""

    topic: str
    subject: str | None
    text: str
    answer: Any
    words: str
    is_open: bool
    options: list[tuple[Any, str]]
    cells: list[tuple[int, int, int]]


class Proposal(TypedDict):
    """With `is_plain`, there is nothing to confirm. `staff` is digests of the names, to know the ward
    again."""

    reading: dict[str, Any]
    is_plain: bool
    sheets: list[MarkedSheet]
    questions: list[Asked]
    notices: list[str]
    faults: list[str]
    staff: list[str]


def describe_proposal(parsed: Parsed) -> Proposal:
    if (proposal := parsed.proposal) is None:
        return Proposal(reading={}, is_plain=True, sheets=[], questions=[], notices=[], faults=[], staff=[])
    refusal, sheets = proposal.refusal, proposal.sheets
    has_own_codes = any(
        each.topic == "codes" and tidy(each.answer) != tidy(each.subject or "") for each in proposal.questions
    )
    return {
        "reading": proposal.reading.model_dump(exclude_defaults=True),
        "is_plain": isinstance(parsed.ward, Ward)
        and not (proposal.open_questions or parsed.notices or has_own_codes),
        "sheets": [_describe_sheet(found, _MOST_CELLS_SHOWN // len(sheets)) for found in sheets],
        "questions": [_describe_question(question, sheets) for question in proposal.questions],
        "notices": parsed.notices,
        "faults": refusal.faults if isinstance(refusal, FaultsError) else [str(refusal)] * bool(refusal),
        "staff": [
            hashlib.sha256(tidy(name).encode(errors="replace")).hexdigest()[:8] for name in proposal.nurses
        ],
    }


def _describe_sheet(found: Found, most_cells: int) -> MarkedSheet:
    view, rows = found.view, found.view.sheet.rows
    rows = rows[: max((number + 1 for number, row in enumerate(rows) if row), default=0)]
    shown = rows[: min(_MOST_ROWS_SHOWN, most_cells // max([1, *map(len, rows)]))]
    width = len(shown) if view.is_turned else max([0, *map(len, shown)])
    tables = {
        line: place for place, table in enumerate(found.tables) for line in (*table.headings, *table.roles)
    }
    roles = (
        (line, table.roles.get(line, "heading"))
        for table in found.tables
        for line in (*table.headings, *table.roles)
        if view.is_turned or line.number < len(shown)
    )
    return {
        "name": view.sheet.name,
        "layout": found.layout,
        "is_turned": view.is_turned,
        "rows": [[text[:_LONGEST_TEXT] for text in row] for row in shown],
        "more_rows": len(rows) - len(shown),
        "lines": [
            {
                "number": line.number,
                "key": line.key,
                "role": _SHOWN_AS.get(role, role if role in LINE_ROLES else UNUSED),
                "table": tables.get(line),
            }
            for line, role in roles
        ],
        "tables": [
            _describe_fields(table, width)
            for table in found.tables
            if table.heading.number < len(shown) or view.is_turned
        ],
    }


def _describe_fields(table: Table, width: int) -> list[MarkedField]:
    roles = dict.fromkeys(table.days, "day") | {place: name for name, place in table.fields.items()}
    return [
        {"key": table.heading.field_key(place), "role": roles.get(place, UNUSED)} for place in range(width)
    ]


def _describe_question(question: Question, sheets: Sequence[Found]) -> Asked:
    return {
        "topic": question.topic,
        "subject": question.subject,
        "text": question.text,
        "answer": question.answer,
        "words": question.words,
        "is_open": question.is_open,
        "options": list(question.options),
        "cells": _places(question.cells, sheets),
    }


def _places(cells: Iterable[Cell], sheets: Sequence[Found]) -> list[tuple[int, int, int]]:
    numbers = {id(found.view.sheet): number for number, found in enumerate(sheets)}
    return [(numbers[id(cell.sheet)], cell.row, cell.column) for cell in cells if cell.row < _MOST_ROWS_SHOWN]
