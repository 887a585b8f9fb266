"""A proposed reading as the Wards page shows it: the person's own sheets, marked, and the questions."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from typing import Any

from typing_extensions import TypedDict

from rotanet import Ward
from rotanet.errors import FaultsError
from rotanet.files.loading import Parsed
from rotanet.formats.grid import Sheet
from rotanet.sheets import reader
from rotanet.sheets.account import KINDS
from rotanet.sheets.cells import Cell, Line
from rotanet.sheets.codes import tidy
from rotanet.sheets.find.table import Table
from rotanet.sheets.find.tables import Found
from rotanet.sheets.reading import LINE_ROLES, UNUSED, Question

_MOST_CELLS_SHOWN = 150_000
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
    """A row, or a column where the days run down the side. `key` is what a reading calls it. Tables may
    stand side by side, so `span` has the places of its first and last filled cells."""

    number: int
    key: str
    role: str
    table: int | None
    span: tuple[int, int]


class MarkedField(TypedDict):
    key: str
    role: str


class CellUse(TypedDict):
    """`reason` says why a cell was left out."""

    kind: str
    reason: str
    is_night: bool


class KindCount(TypedDict):
    """`words` suit the count, and `one` names a single cell."""

    kind: str
    count: int
    words: str
    one: str


class MarkedSheet(TypedDict):
    """`uses` has the shape of `rows`: a place in the proposal's `uses`, or null for an empty cell."""

    name: str
    layout: str
    is_turned: bool
    rows: list[list[str]]
    uses: list[list[int | None]]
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
    uses: list[CellUse]
    counts: list[KindCount]
    questions: list[Asked]
    notices: list[str]
    faults: list[str]
    staff: list[str]


def describe_proposal(parsed: Parsed) -> Proposal:
    if (proposal := parsed.proposal) is None:
        return Proposal(
            reading={},
            is_plain=True,
            sheets=[],
            uses=[],
            counts=[],
            questions=[],
            notices=[],
            faults=[],
            staff=[],
        )
    refusal, sheets = proposal.refusal, proposal.sheets
    has_own_codes = any(
        each.topic == "codes" and tidy(each.answer) != tidy(each.subject or "") for each in proposal.questions
    )
    faults = refusal.faults if isinstance(refusal, FaultsError) else [str(refusal)] * bool(refusal)
    counts = Counter(use.kind for use in proposal.account.values())
    heights, (uses, use_at) = _rows_shown([found.view.sheet for found in sheets]), _uses(proposal)
    return {
        "reading": proposal.reading.model_dump(exclude_defaults=True),
        "is_plain": isinstance(parsed.ward, Ward)
        and not (proposal.open_questions or parsed.notices or has_own_codes),
        "sheets": [_describe_sheet(found, heights[found.view.sheet], use_at) for found in sheets],
        "uses": uses,
        "counts": [
            {"kind": kind, "count": counts[kind], "words": words[counts[kind] > 1], "one": words[0]}
            for kind, words in KINDS.items()
            if counts[kind]
        ],
        "questions": [_describe_question(question, heights) for question in proposal.questions],
        "notices": parsed.notices,
        "faults": [fault.replace(reader.HOW_TO_POINT, "").strip() for fault in faults],  # The page shows how.
        "staff": [
            hashlib.sha256(tidy(name).encode(errors="replace")).hexdigest()[:8] for name in proposal.nurses
        ],
    }


def _rows_shown(sheets: Sequence[Sheet]) -> dict[Sheet, int]:
    """Small sheets are served first, and leave what they do not need of their share to the large ones."""
    heights, left = dict.fromkeys(sheets, 0), _MOST_CELLS_SHOWN
    for place, sheet in enumerate(sorted(sheets, key=lambda sheet: sum(map(len, sheet.rows)))):
        share, widths = left // (len(sheets) - place), accumulate(map(len, sheet.rows[: _height(sheet)]), max)
        sizes = [size for rows, width in enumerate(widths, 1) if (size := rows * width) <= share]
        heights[sheet], left = len(sizes), left - max(sizes, default=0)
    return heights


def _height(sheet: Sheet) -> int:
    return max((number + 1 for number, row in enumerate(sheet.rows) if row), default=0)


def _uses(proposal: reader.Proposal) -> tuple[list[CellUse], dict[tuple[int, int, int], int]]:
    """The different uses, and the place among them of each cell's."""
    letters = [shift.letter for shift in proposal.reading.shifts or () if shift.night]
    codes = (each for each in proposal.questions if each.topic == "codes" and each.answer in letters)
    nights = {cell.spot for question in codes for cell in question.cells}
    places: dict[tuple[str, str, bool], int] = {}
    use_at = {
        cell.spot: places.setdefault(
            (use.kind, use.reason, use.kind == "shift" and cell.spot in nights), len(places)
        )
        for cell, use in proposal.account.items()
    }
    return [CellUse(kind=kind, reason=reason, is_night=night) for kind, reason, night in places], use_at


def _describe_sheet(found: Found, height: int, use_at: Mapping[tuple[int, int, int], int]) -> MarkedSheet:
    view, sheet = found.view, found.view.sheet
    shown = sheet.rows[:height]
    width = height if view.is_turned else max([0, *map(len, shown)])
    return {
        "name": sheet.name,
        "layout": found.layout,
        "is_turned": view.is_turned,
        "rows": [[text[:_LONGEST_TEXT] for text in row] for row in shown],
        "uses": [
            [use_at.get(Cell(text, sheet, row, column).spot) for column, text in enumerate(texts)]
            for row, texts in enumerate(shown)
        ],
        "more_rows": _height(sheet) - height,
        "lines": [
            {
                "number": line.number,
                "key": line.key,
                "role": _SHOWN_AS.get(role, role if role in LINE_ROLES else UNUSED),
                "table": table,
                "span": (min(line.texts), max(line.texts)),
            }
            for line, role, table in _lines(found)
            if line.texts and (view.is_turned or line.number < height)
        ],
        "tables": [_describe_fields(table, width) for table in found.tables],
    }


def _lines(found: Found) -> Iterator[tuple[Line, str, int | None]]:
    """Each with its role and its table's place. Those in no table come too, to be given a role."""
    claimed = set()
    for place, table in enumerate(found.tables):
        for line in dict.fromkeys((*table.headings, *table.roles)):
            claimed.add(line.number)
            yield line, table.roles.get(line, "heading"), place
    yield from ((line, UNUSED, None) for line in found.view.lines if line.number not in claimed)


def _describe_fields(table: Table, width: int) -> list[MarkedField]:
    roles = dict.fromkeys(table.days, "day") | {place: name for name, place in table.fields.items()}
    return [
        {"key": table.heading.field_key(place), "role": roles.get(place, UNUSED)} for place in range(width)
    ]


def _describe_question(question: Question, heights: Mapping[Sheet, int]) -> Asked:
    return {
        "topic": question.topic,
        "subject": question.subject,
        "text": question.text,
        "answer": question.answer,
        "words": question.words,
        "is_open": question.is_open,
        "options": list(question.options),
        "cells": _places(question.cells, heights),
    }


def _places(cells: Iterable[Cell], heights: Mapping[Sheet, int]) -> list[tuple[int, int, int]]:
    numbers = {sheet: number for number, sheet in enumerate(heights)}
    return [(numbers[cell.sheet], cell.row, cell.column) for cell in cells if cell.row < heights[cell.sheet]]
