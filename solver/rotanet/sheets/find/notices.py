"""What stage one left out or had to guess, so that nothing is passed over in silence."""

from collections.abc import Collection, Iterator, Sequence

from rotanet.errors import quoted
from rotanet.sheets.cells import Cell, Line
from rotanet.sheets.codes import LEAVE
from rotanet.sheets.find.headings import is_a_week
from rotanet.sheets.find.roles import Table
from rotanet.sheets.find.tables import Found
from rotanet.sheets.reading import UNUSED

_MOST_OF_A_KIND = 5


def notices_of(sheets: Sequence[Found], key: Collection[Cell]) -> Iterator[str]:
    for found in sheets:
        sheet = found.view.sheet
        is_used = any(table.lines_of("nurse", "demand", "entry") for table in found.tables)
        if (
            len(sheets) > 1
            and not is_used
            and any(sheet.rows)
            and not any(cell.sheet is sheet for cell in key)
        ):
            yield f"Sheet {quoted(sheet.name)} has no nurses or demand, and was not used."
        captions = [line for line, role in found.roles.items() if role == "caption"]
        yield from (
            f"{line.place}, {quoted(line.label)}, was not used." for line in captions[: 2 * _MOST_OF_A_KIND]
        )
        if hours := [line for table in found.tables for line in table.lines_of("hours")]:
            yield f"{hours[0].place}{_more(hours)} holds hours, which were left out."
        for table in found.tables:
            if table.lines_of("nurse") and not table.is_list:
                yield from _about_columns(table, {cell.row for cell in key if cell.sheet is sheet})
                yield from _unread_colours(table)
            elif table.is_list and table.lines_of("entry") and "name" in table.fields:
                yield from _about_a_list(table)


def _about_a_list(table: Table) -> Iterator[str]:
    heading = table.heading
    if table.is_name_a_guess:
        names = quoted(heading.text(table.fields["name"]))
        yield f"No column is headed Name, so the names were taken from {names}."
    used = {*table.fields.values(), *table.name_places()}
    if unused := [
        heading.text(at) for at in heading.filled if at not in used and not is_a_week(heading.text(at))
    ]:
        yield f"These columns were not used: {', '.join(map(quoted, unused[:10]))}."


def _about_columns(table: Table, key_rows: Collection[int]) -> Iterator[str]:
    nurses, view = table.lines_of("nurse"), table.heading.view
    lines = "rows" if view.is_turned else "columns"
    used = {*table.fields.values(), *table.days}
    if table.is_name_a_guess and not view.is_turned and len(set(nurses[0].filled) - used) > 0:
        yield (
            "No column is headed Name, so the names were taken from column "
            f"{view.across(table.fields['name'])}."
        )
    if any(table.week_numbers(nurses).values()):
        used |= {place for place in table.heading.filled if is_a_week(table.heading.text(place))}
    headed = {place: line.text(place) for line in table.headings for place in line.filled}
    if unused := [text for place, text in headed.items() if place not in used and table.heading.text(place)]:
        yield f"These {lines} were not used: {', '.join(map(quoted, list(dict.fromkeys(unused))[:10]))}."
    # Numbers outside the days are row numbers or totals, but words may be codes that slipped.
    strays: dict[int, Cell] = {}
    for line in table.lines_of("nurse", UNUSED):
        for place in line.filled if line.number not in key_rows else ():
            cell = line.cell(place)
            if (
                place not in used
                and place not in headed
                and not cell.is_merged
                and any(map(str.isalpha, cell.text))
            ):
                strays.setdefault(place, cell)
    for cell in list(strays.values())[:_MOST_OF_A_KIND]:
        yield f"{cell.place}: {quoted(cell.text)} has no heading, so that {lines[:-1]} was not used."


def _unread_colours(table: Table) -> Iterator[str]:
    """A colour alone often means leave. One that runs along a whole row or column is decoration."""
    marked = []
    for place in table.days:
        blank = [line for line in table.lines_of("nurse") if not line.text(place)]
        if len(blank) == 1 or len({line.cell(place).fill for line in blank}) > 1:
            plain = ((line.cell(place), line.cell(table.fields.get("name", 0)).fill) for line in blank)
            marked += [cell for cell, own in plain if cell.fill not in (0, own)]
    if marked:
        others = f", like {len(marked) - 1:,} more" * (len(marked) > 1)
        yield (
            f"{marked[0].place} has a colour but no code{others}. Colours are not read: if it means "
            f"leave, write {LEAVE}."
        )


def _more(lines: Sequence[Line]) -> str:
    return f", like {len(lines) - 1:,} more," * (len(lines) > 1)
