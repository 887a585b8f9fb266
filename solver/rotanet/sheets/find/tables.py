"""The tables on each sheet: which way up it stands, and then what each column and each line holds."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise

from rotanet.errors import InputError
from rotanet.formats.grid import Sheet
from rotanet.sheets.cells import Cell, View
from rotanet.sheets.find.blocks import Cutter
from rotanet.sheets.find.columns import LAYOUT_RULES, settle_columns
from rotanet.sheets.find.days import month_of
from rotanet.sheets.find.headings import Headings
from rotanet.sheets.find.lines import DOUBTFUL, settle_lines
from rotanet.sheets.find.looks import CONTRACT_FIELDS, look
from rotanet.sheets.find.pointing import Aim, aim_by_codes, aim_of
from rotanet.sheets.find.table import FEW, NEARLY_ALL, Table
from rotanet.sheets.languages import Language, common_languages, every_language
from rotanet.sheets.reading import UNUSED, Pointed, Reading
from rotanet.sheets.rules import first_fit, most

_DAYS_DOWN = ", days down"
_MOST_TITLES = 6
_HOLD_DATA = ("nurse", "more", "entry", "demand", "parts", "heading", "stand-in", DOUBTFUL)


@dataclass
class Found:
    view: View
    languages: Sequence[Language]
    given_layout: str | None = None
    aim: Aim | None = None
    tables: list[Table] = field(default_factory=list)
    is_a_guess: bool = False  # Whether its grid was found with no days to go by.

    @property
    def layout(self) -> str:
        used = [table for table in self.tables if table.lines_of("nurse", "entry", "demand")]
        if self.given_layout or not used:
            return self.given_layout or UNUSED
        kind = "list" if used[0].is_list else "shifts" if used[0].has_names_in_cells else "people"
        return kind + _DAYS_DOWN * self.view.is_turned

    @property
    def has_nurses(self) -> bool:
        dated = (each for each in self.tables if each.days or (each.is_list and "name" in each.fields))
        return any(each.lines_of("nurse", "entry") for each in dated)

    @property
    def names_its_days(self) -> bool:
        """Whether they are more than bare numbers, or a title names their month."""
        lines = [line for table in self.tables[:1] for line in (*table.above, *table.headings)]
        titles = [self.view.sheet.name, *(text for line in lines for text in line.texts.values())]
        return self.has_nurses and (
            _weight(self)[0] or any(month_of(text, self.languages) for text in titles)
        )

    def spare_cells(self) -> Iterator[tuple[list[Cell], bool]]:
        """Row by row, the cells that hold no data, and whether the row is plainly a key."""
        used, keys = set[Cell](), set[int]()
        for table in self.tables:
            keys |= {line.number for line in table.lines_of("key") if not self.view.is_turned}
            totals = {at for at, rule in table.columns.items() if rule.verdict == "total"}
            places, last = {*table.fields.values(), *totals}, max(table.days, default=-1)
            for line in (*table.headings, *table.lines_of(*_HOLD_DATA)):
                used.update(line.cell(at) for at in line.texts if table.is_list or at <= last or at in places)
        for row in View(self.view.sheet, False).lines if self.view.is_turned else self.view.lines:
            cells = [cell for cell in map(row.cell, row.texts) if cell not in used and not cell.is_merged]
            yield cells, row.number in keys or not self.tables


def find_tables(sheets: Sequence[Sheet], reading: Reading, faults: list[str]) -> list[Found]:
    aims = {}
    for sheet, pointed in _pointed_in(sheets, reading).items():
        try:
            aims[sheet] = aim_of(pointed)
        except InputError as error:
            faults.append(str(error))
    found = [_find(sheet, reading, common_languages(), aims.get(sheet)) for sheet in sheets]
    # Loading every language takes a second or two, so it waits for sheets that the common ones cannot read.
    if not any(each.names_its_days for each in found):
        others = [_find(sheet, reading, every_language(), aims.get(sheet)) for sheet in sheets]
        # Among so many, some language takes N1, N2 and so on for weekdays, so none may turn a grid round.
        found = [
            a if a.has_nurses and a.view.is_turned != b.view.is_turned else b
            for a, b in zip(found, others, strict=True)
        ]
    for place, sheet in enumerate(sheets):
        is_lost = not (found[place].given_layout or sheet in aims or any(each.has_nurses for each in found))
        if is_lost and not _weight(found[place])[0] and (aim := aim_by_codes(sheet)):
            found[place] = replace(_find(sheet, reading, common_languages(), aim), is_a_guess=True)
    return found


def lasting_pointers(found: Sequence[Found], reading: Reading) -> dict[str, Pointed]:
    """Where first cells give the same grid as ranges do, they are kept, since they suit next month."""
    pointers = _pointed_in([each.view.sheet for each in found], reading)
    lasting = {}
    for each in (each for each in found if each.aim and not each.is_a_guess):
        sheet = each.view.sheet
        firsts = Pointed(**{name: area.partition(":")[0] for name, area in pointers[sheet]})
        lasting[sheet.name] = pointers[sheet]
        with suppress(InputError):
            again = (
                each if firsts == pointers[sheet] else _find(sheet, reading, each.languages, aim_of(firsts))
            )
            if _extent(again) == _extent(each):
                lasting[sheet.name] = firsts
    return lasting or reading.pointed


def _extent(found: Found) -> list[object]:
    return [
        (list(each.days), [line.number for line in each.lines_of("nurse", "entry")]) for each in found.tables
    ]


def _pointed_in(sheets: Sequence[Sheet], reading: Reading) -> dict[Sheet, Pointed]:
    """Next month's sheet may have another name, and is then taken to be the fullest."""
    own = {sheet: reading.pointed[sheet.name] for sheet in sheets if sheet.name in reading.pointed}
    if own or not (sheets and reading.pointed):
        return own
    fullest = max(sheets, key=lambda sheet: sum(len(row) - row.count("") for row in sheet.rows))
    return {fullest: next(iter(reading.pointed.values()))}


def _find(sheet: Sheet, reading: Reading, languages: Sequence[Language], aim: Aim | None) -> Found:
    layout = reading.layouts.get(sheet.name)
    if layout == UNUSED:
        return Found(View(sheet, False), (), UNUSED)
    turns = [aim.is_turned] if aim else [layout.endswith(_DAYS_DOWN)] if layout else [False, True]
    ways = [Found(View(sheet, is_turned), languages, None if aim else layout, aim) for is_turned in turns]
    for each in ways:
        cutter = Cutter(Headings(languages, *_marks(each.view, reading)), each.given_layout, aim)
        each.tables = cutter.tables(aim.in_order(each.view) if aim else each.view.lines)
    # Bare numbers may as well number the nurses, so then the way that has names at its side is the right one.
    ways = ways if all(_weight(each)[:2] == (False, True) for each in ways) else [max(ways, key=_weight)]
    for each in ways:
        _settle(each, *_marks(each.view, reading))
    return max(ways, key=_has_names)


def _has_names(found: Found) -> bool:
    names = (table.text(line, "name") for table in found.tables for line in table.lines_of("nurse", "entry"))
    return most(look(name).is_name for name in names)


def _weight(found: Found) -> tuple[bool, bool, float]:
    """Whether the days are named, whether there are any, and how many cells stand with them. Turned, a list
    looks like a grid, and so may codes that are also the initials of weekdays, so it counts for less."""
    dated = [table for table in found.tables if table.body and (table.days or table.is_list)]
    named = [table for table in dated if table.is_list or _has_named_days(table)]
    cells = sum(len(line.texts) for table in named or dated for line in table.body)
    return bool(named), bool(dated), cells / (FEW if found.view.is_turned else 1)


def _has_named_days(table: Table) -> bool:
    texts = (text for line in table.headings for text in table.day_texts(line))
    is_worded = any(look(text).amount is None for text in texts)
    return is_worded and not all(day.is_bare for day in table.days.values())


def _marks(view: View, reading: Reading) -> tuple[dict[str, str], dict[str, str]]:
    return (reading.columns, reading.rows) if view.is_turned else (reading.rows, reading.columns)


def _settle(found: Found, line_marks: dict[str, str], field_marks: dict[str, str]) -> None:
    aim, layout, before = found.aim, found.given_layout, None
    for table in found.tables:
        _settle_fields(table, before)
        side = (
            {table.heading.field_key(aim.side): "name"} if aim and aim.side is not None and table.days else {}
        )
        settle_columns(table, field_marks | side)
        table.pointed = aim.lines if aim and aim.has_last_line and not table.is_demand else None
        if table.days:
            given = ("shifts" if aim.has_names_in_cells else "people") if aim else layout
            table.has_names_in_cells = (given or first_fit(LAYOUT_RULES, table).verdict).startswith("shifts")
            before = before if table.is_demand else table
    grids = [table for table in found.tables if not (table.is_demand or table.has_names_in_cells)]
    names = {look(table.text(line, "name")).words for table in grids for line in table.staff}
    for table in found.tables:
        settle_lines(table, line_marks, names)
        table.titles = [line for line in table.above[-_MOST_TITLES:] if line not in table.roles]
    for upper, lower in pairwise(found.tables):
        # What ends one table may be the title of the next, as "Week 2" is.
        ending = [line for line in upper.body[-FEW:] if 0 < lower.headings[0].number - line.number <= FEW]
        lower.titles += [line for line in ending if upper.roles[line] in ("caption", DOUBTFUL)]
        upper.roles |= {
            line: "title" for line in lower.titles if line in ending and look(line.label).shape == "numbered"
        }


def _settle_fields(table: Table, before: Table | None) -> None:
    """A grid of demand has only its shifts and grades. A grid with no headings has those of the one above."""
    heading, fields = table.heading, table.fields
    labels = [
        at for at, text in heading.texts.items() if at not in table.days and look(text).label == "demand"
    ]
    are_shifts = most((look(line.label).is_shift and len(line.label) > 1 for line in table.body), NEARLY_ALL)
    has_contracts = fields.keys() & CONTRACT_FIELDS
    is_about_shifts = (labels and "name" not in fields) or (are_shifts and not has_contracts)
    are_figures = (table.has_figures(each) for each in table.body if table.day_texts(each))
    table.is_demand = bool(is_about_shifts) and most(are_figures)
    if table.is_demand:
        grades = [at for at, text in heading.texts.items() if look(text).words.startswith(("grade", "level"))]
        table.fields = {name: fields[name] for name in ("grade", "name") if name in fields}
        table.fields |= {name: places[0] for name, places in (("grade", grades), ("name", labels)) if places}
    elif before and table.days and "name" not in fields:
        own = {name: at for name, at in before.fields.items() if name != "name" or not before.is_name_a_guess}
        kept = {name: at for name, at in own.items() if at not in table.days and table.column(at, table.body)}
        table.fields = kept | fields
