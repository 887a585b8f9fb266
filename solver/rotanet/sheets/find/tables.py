"""The tables on each sheet: which way up it stands, and then what each column and each line holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from rotanet.formats.grid import Sheet
from rotanet.sheets.cells import Cell, View
from rotanet.sheets.find.blocks import Cutter
from rotanet.sheets.find.columns import LAYOUT_RULES, settle_columns
from rotanet.sheets.find.days import month_of
from rotanet.sheets.find.lines import settle_lines
from rotanet.sheets.find.looks import CONTRACT_FIELDS, look
from rotanet.sheets.find.pointing import Aim, aim_by_codes, aim_of
from rotanet.sheets.find.table import NEARLY_ALL, Table
from rotanet.sheets.languages import Language, common_languages, every_language
from rotanet.sheets.reading import UNUSED, Pointed, Reading
from rotanet.sheets.rules import first_fit, most

_DAYS_DOWN = ", days down"
_MOST_TITLES = 6


@dataclass
class Found:
    view: View
    languages: Sequence[Language]
    tables: list[Table] = field(default_factory=list)
    given_layout: str | None = None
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
        return any(
            "name" in each.fields and each.lines_of("nurse", "entry")
            for each in self.tables
            if each.days or each.is_list
        )

    def spare_cells(self) -> Iterator[tuple[list[Cell], bool]]:
        """Row by row, the cells that hold no data, and whether the row is plainly a key."""
        rows = View(self.view.sheet, False).lines if self.view.is_turned else self.view.lines
        used, keys = set[Cell](), set[int]()
        for table in self.tables:
            keys |= {line.number for line in table.lines_of("key") if not self.view.is_turned}
            last = max(table.days, default=-1)
            for line in (
                *table.headings,
                *table.lines_of(
                    "nurse", "more", "entry", "demand", "parts", "heading", "stand-in", "doubtful"
                ),
            ):
                is_data = (
                    at
                    for at in line.texts
                    if table.is_list
                    or at <= last
                    or at in table.fields.values()
                    or table.columns[at].name == "totals"
                )
                used.update(map(line.cell, is_data))
        for row in rows:
            cells = [cell for cell in map(row.cell, row.texts) if cell not in used and not cell.is_merged]
            yield cells, row.number in keys or not self.tables

    @property
    def names_its_days(self) -> bool:
        """Whether they are more than bare numbers, or a title names their month."""
        titles = [
            self.view.sheet.name,
            *(
                text
                for table in self.tables[:1]
                for line in (*table.above, *table.headings)
                for text in line.texts.values()
            ),
        ]
        return self.has_nurses and (
            _weight(self.tables)[0] or any(month_of(text, self.languages) for text in titles)
        )


def find_tables(sheets: Sequence[Sheet], reading: Reading) -> list[Found]:
    """Loading every language takes a second or two, so it waits for sheets that the common ones cannot read."""
    pointed = pointed_in(sheets, reading)
    found = [_find(sheet, reading, common_languages(), pointed.get(sheet.name)) for sheet in sheets]
    if not any(each.names_its_days for each in found):
        found = [_find(sheet, reading, every_language(), pointed.get(sheet.name)) for sheet in sheets]
    for place, sheet in enumerate(sheets):
        has_days = any(table.days or table.is_list for table in found[place].tables)
        is_lost = not (has_days or found[place].given_layout or any(each.has_nurses for each in found))
        if is_lost and (aim := aim_by_codes(sheet)):
            found[place] = _settled(View(sheet, aim.is_turned), reading, common_languages(), aim)
            found[place].is_a_guess = True
    return found


def pointed_in(sheets: Sequence[Sheet], reading: Reading) -> dict[str, Pointed]:
    """Next month's sheet may have another name, and is then taken to be the fullest."""
    own = {sheet.name: reading.pointed[sheet.name] for sheet in sheets if sheet.name in reading.pointed}
    if own or not (sheets and reading.pointed):
        return own
    fullest = max(sheets, key=lambda sheet: sum(len(row) - row.count("") for row in sheet.rows))
    return {fullest.name: next(iter(reading.pointed.values()))}


def _find(sheet: Sheet, reading: Reading, languages: Sequence[Language], pointed: Pointed | None) -> Found:
    layout = reading.layouts.get(sheet.name)
    if layout == UNUSED:
        return Found(View(sheet, False), (), given_layout=UNUSED)
    if pointed:
        aim = aim_of(pointed, sheet)
        return _settled(View(sheet, aim.is_turned), reading, languages, aim)
    turns = [layout.endswith(_DAYS_DOWN)] if layout else [False, True]
    found = [_cut(View(sheet, is_turned), reading, languages) for is_turned in turns]
    # Turned, a list looks like a grid, and so may a few codes that are also the initials of weekdays.
    best = max(
        found, key=lambda each: (*(weight := _weight(each.tables))[:2], weight[2] * (2 - each.view.is_turned))
    )
    return _settled(best.view, reading, languages, None, best)


def _weight(tables: Sequence[Table]) -> tuple[bool, bool, int]:
    """Whether the days are named, whether there are any, and how many cells stand with them."""
    dated = [table for table in tables if table.body and (table.days or table.is_list)]
    named = [table for table in dated if table.is_list or not all(day.is_bare for day in table.days.values())]
    return bool(named), bool(dated), sum(len(line.texts) for table in named or dated for line in table.body)


def _marks(view: View, reading: Reading) -> tuple[dict[str, str], dict[str, str]]:
    return (reading.columns, reading.rows) if view.is_turned else (reading.rows, reading.columns)


def _cut(view: View, reading: Reading, languages: Sequence[Language], aim: Aim | None = None) -> Found:
    layout = None if aim else reading.layouts.get(view.sheet.name)
    cutter = Cutter(languages, *_marks(view, reading), layout, aim)
    return Found(view, languages, cutter.tables(aim.in_order(view) if aim else view.lines), layout)


def _settled(
    view: View, reading: Reading, languages: Sequence[Language], aim: Aim | None, cut: Found | None = None
) -> Found:
    found = cut or _cut(view, reading, languages, aim)
    line_marks, field_marks = _marks(view, reading)
    before = None
    for table in found.tables:
        _settle_fields(table, before)
        side = (
            {table.heading.field_key(aim.side): "name"} if aim and aim.side is not None and table.days else {}
        )
        settle_columns(table, field_marks | side)
        if aim and table is found.tables[0]:
            table.pointed = aim.lines if aim.has_last_line else None
        if table.days and (aim or found.given_layout):
            table.has_names_in_cells = (
                aim.has_names_in_cells if aim else (found.given_layout or "").startswith("shifts")
            )
        elif table.days:
            table.has_names_in_cells = first_fit(LAYOUT_RULES, table).verdict == "shifts"
        before = table if table.days and not table.is_demand else before
    names = {
        look(table.text(line, "name")).words
        for table in found.tables
        if not table.is_demand
        for line in table.staff
    }
    roles: dict[int, str] = {}
    for table in found.tables:
        settle_lines(table, line_marks, () if table.has_names_in_cells else names)
        over = [line for line in view.lines if line.number < table.headings[0].number][-_MOST_TITLES:]
        titles = [line for line in over if roles.get(line.number) in ("caption", "doubtful", "key", UNUSED)]
        table.titles = [line for line in table.above[-_MOST_TITLES:] if line not in table.roles] or titles
        for other in found.tables if titles else ():
            other.roles |= {
                line: "title"
                for line in other.lines_of("caption")
                if line.number == titles[-1].number and look(line.label).shape == "numbered"
            }
        roles |= {line.number: role for line, role in table.roles.items()}
    return found


def _settle_fields(table: Table, before: Table | None) -> None:
    """A grid of demand has only its shifts and grades. A grid with no headings has those of the one above."""
    heading, lines = table.heading, [line for line in table.body if table.day_texts(line)]
    labels = [
        at for at, text in heading.texts.items() if at not in table.days and look(text).label == "demand"
    ]
    is_headed = labels and "name" not in table.fields
    are_shifts = (
        most((look(line.label).is_shift and len(line.label) > 1 for line in table.body), NEARLY_ALL)
        and not table.fields.keys() & CONTRACT_FIELDS
    )
    table.is_demand = bool(table.days and (is_headed or are_shifts)) and most(map(table.has_figures, lines))
    if table.is_demand:
        grades = [at for at, text in heading.texts.items() if look(text).words.startswith(("grade", "level"))]
        places = {
            "grade": next(iter(grades), table.fields.get("grade")),
            "name": next(iter(labels), table.fields.get("name")),
        }
        table.fields = {name: at for name, at in places.items() if at is not None}
    elif (
        before
        and table.days
        and "name" not in table.fields
        and table.days.keys().isdisjoint(before.fields.values())
    ):
        shared = {name: at for name, at in before.fields.items() if table.column(at, table.body)}
        table.fields = {
            name: at for name, at in shared.items() if name != "name" or not before.is_name_a_guess
        } | table.fields
