"""What became of every cell that is not empty, and a notice for whatever was left out."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import Literal, NamedTuple

from rotanet.errors import quoted
from rotanet.sheets.cells import Cell, Line, and_more
from rotanet.sheets.codes import LEAVE, OFF_CODE, SICK
from rotanet.sheets.find.contents import Contents
from rotanet.sheets.find.looks import look
from rotanet.sheets.find.table import Table
from rotanet.sheets.find.tables import Found
from rotanet.sheets.reading import Interview

Kind = Literal["name", "day", "shift", "leave", "off", "wish", "demand", "contract", "heading", "unused"]
KINDS: dict[Kind, tuple[str, str]] = {
    "name": ("name", "names"),
    "day": ("day", "days"),
    "shift": ("shift", "shifts"),
    "leave": ("day of leave", "days of leave"),
    "off": ("day off", "days off"),
    "wish": ("wish", "wishes"),
    "demand": ("cell of demand", "cells of demand"),
    "contract": ("contract or grade", "contracts and grades"),
    "heading": ("heading or part of the key", "headings and parts of the key"),
    "unused": ("left out", "left out"),
}
_OUTSIDE = "It lies outside what was read."
_FIELD_KINDS: dict[str, Kind] = {"surname": "name", "date": "day", "until": "day", "week": "day"}
_MEANINGS: dict[str, Kind] = {LEAVE: "leave", SICK: "leave", OFF_CODE: "off", "": "unused"}
_MOST_NAMED = 3


class Use(NamedTuple):
    """For a cell that was left out, `reason` says why, and `where` names its line or its column."""

    kind: Kind
    reason: str = ""
    where: str = ""
    is_sure: bool = True  # Whether the reason holds even if the cell has one of the rota's codes.


Account = dict[Cell, Use]


def account_for(
    sheets: Sequence[Found], contents: Contents, key: Collection[Cell], interview: Interview
) -> Account:
    """The tables claim their cells, and whatever is left lies outside them."""
    codes = (question for question in interview.questions if question.topic == "codes")
    meanings = {cell.spot: str(question.answer) for question in codes for cell in question.cells}
    key_rows, uses = {cell.spot[:2] for cell in key}, {}
    for found in sheets:
        homes = {line: table for table in found.tables for line in (*table.headings, *table.roles)}
        for line, table in homes.items():
            reason = interview.left_out.get(line)
            for at, cell in ((at, line.cell(at)) for at in line.texts):
                use = Use("unused", reason, line.name) if reason else _use(table, line, at)
                if use.kind == "shift":
                    use = _of_a_day(table, line, at, meanings.get(cell.spot), contents)
                uses[cell] = use
        for line in found.view.lines:
            use, rest = _of_no_table(found, line), [at for at in line.texts if line.cell(at) not in uses]
            is_whole = len(rest) == len(line.texts)
            uses |= {
                line.cell(at): use if is_whole else use._replace(where=found.view.across(at)) for at in rest
            }
    return {
        cell: Use("heading") if not use.is_sure and cell.spot[:2] in key_rows else use
        for cell, use in uses.items()
    }


def summary(account: Account) -> str:
    counts = Counter(use.kind for use in account.values())
    parts = [f"{counts[kind]:,} {words[counts[kind] > 1]}" for kind, words in KINDS.items() if counts[kind]]
    return f"Of its {len(account):,} filled cells: {', '.join(parts)}."


def notices_of(account: Account) -> Iterator[str]:
    """One for each reason on each sheet."""
    groups: dict[tuple[str, str], dict[str, str]] = {}
    for cell, use in account.items():
        if use.kind == "unused":
            groups.setdefault((cell.sheet.name, use.reason), {}).setdefault(use.where, cell.text)
    for (sheet, reason), places in groups.items():
        named = [f"{where} ({quoted(text)})" for where, text in places.items()]
        listed = ", ".join(named[:_MOST_NAMED]) + and_more(named[_MOST_NAMED - 1 :])
        yield f"Left out{f' of sheet {quoted(sheet)}' * bool(sheet)}: {listed}. {reason}"


def unread_colours(sheets: Sequence[Found]) -> Iterator[str]:
    """A colour alone often means leave. One that runs along a whole row or column is decoration."""
    marked = []
    for table in (table for found in sheets if found.view.sheet.fills for table in found.tables):
        for at in table.days:
            blank = {line.cell(at): line for line in table.lines_of("nurse") if not line.text(at)}
            if len(blank) == 1 or len({cell.fill for cell in blank}) > 1:
                name = table.fields.get("name", 0)
                marked += [cell for cell, line in blank.items() if cell.fill not in (0, line.cell(name).fill)]
    if marked:
        remedy = f"Colours are not read: if it means leave, write {LEAVE}."
        yield f"{marked[0].place} has a colour but no code{and_more(marked, ', like')}. {remedy}"


def _of_no_table(found: Found, line: Line) -> Use:
    codes = [text for text in line.texts.values() if look(text).is_code]
    is_above = any(each.body for each in found.tables) and line.number < found.tables[0].heading.number
    if is_above and len(set(codes)) == len(codes):
        return Use("heading")
    if found.tables or not found.given_layout:
        reason = _OUTSIDE if found.tables else "The sheet has no nurses or demand."
        return Use("unused", reason, line.name, is_sure=False)
    return Use("unused", "The sheet is not part of the rota.", line.name)


def _use(table: Table, line: Line, at: int) -> Use:
    """Any cell that may hold a code is called a shift here."""
    role, column = table.roles.get(line, "heading"), table.columns.get(at)
    field = next((name for name, place in table.fields.items() if place == at), "")
    if line in table.headings and at in table.days:
        return Use("day")
    if role in ("heading", "parts", "key", "setting", "demand heading", "title"):
        return Use("heading")
    if role not in ("nurse", "more", "entry", "demand"):
        rule = table.rules[line]
        return Use("unused", rule.sentence, line.name, rule.verdict not in ("caption", "unused", "outside"))
    if role == "demand":
        return Use("demand")
    is_a_post = table.has_names_in_cells and at < min(table.days)
    if at in table.days or field in ("shift", "start", "end") or is_a_post:
        return Use("shift")
    if at in table.name_places:
        return Use("name")
    if field:
        return Use(_FIELD_KINDS.get(field, "contract"))
    reason = column.sentence if column and column.verdict != "field" else _OUTSIDE
    return Use("unused", reason, line.view.across(at), bool(column and column.name in ("marked", "totals")))


def _of_a_day(table: Table, line: Line, at: int, meaning: str | None, contents: Contents) -> Use:
    if at in table.days and at not in contents.dates.get(table, table.days):
        return Use("unused", "Its day is past the month's end.", line.view.across(at), is_sure=False)
    if at in table.days and table.has_names_in_cells:
        return Use("name")
    if meaning is None and look(line.text(at)).amount == 0:
        return Use("off")
    if meaning is None:
        is_beside = at in table.days and line in contents.owners and bool(contents.days)
        reason = "It gives hours or times beside a shift."
        return Use("unused", reason, line.name) if is_beside else Use("shift")
    kind = _MEANINGS.get(meaning, "wish" if "?" in meaning else "shift")
    return Use(kind, "Its code is read as nothing.", line.name) if kind == "unused" else Use(kind)
