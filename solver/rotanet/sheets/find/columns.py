"""What each column of a table holds, and whether a grid's cells are shifts or names."""

from collections import Counter
from collections.abc import Mapping

from rotanet.problems.wards.week import DAYS
from rotanet.sheets.find.days import Day, mended
from rotanet.sheets.find.looks import CONTRACT_FIELDS, ID_RANK, look
from rotanet.sheets.find.table import FEW, NEARLY_ALL, Table
from rotanet.sheets.reading import UNUSED
from rotanet.sheets.rules import Rule, Rules, first_fit, most


class Column:
    """Its cells are those of the lines at work, or of all lines if the grid is not filled in."""

    def __init__(self, table: Table, place: int) -> None:
        self.table, self.place, self.is_day = table, place, place in table.days
        self.heading = look(table.heading.text(place) or "".join(each.text(place) for each in table.headings))
        self.cells = [look(text) for text in table.column(place)]
        self.has_figures = most((each.amount is not None for each in self.cells), NEARLY_ALL)


COLUMN_RULES, LAYOUT_RULES = Rules[Column](), Rules[Table]()


# An example is a heading and then the cells of four nurses. It stands after a finished week's days, or in
# place of that week's names if it holds them.
@COLUMN_RULES.rule("field", "2027-02-28,Ann Lee,Bo Chen,Cy Diaz,Di Rao")
def names_under_a_date(column: Column) -> object:
    """It holds names, though a date stands over them."""
    table, place = column.table, column.place
    if not (table.is_filled and place == min(table.days)) or most(map(table.side, table.staff)):
        return False
    return table.holds_names(place)


@COLUMN_RULES.rule("total", "2027-03-08,3,5,4,4")
def figures_under_a_date(column: Column) -> object:
    """It holds a figure for each nurse, where the days hold codes."""
    table = column.table
    is_full = column.is_day and column.has_figures and len(column.cells) > NEARLY_ALL * len(table.staff)
    return is_full and table.is_filled and not table.numbered


@COLUMN_RULES.rule(UNUSED, "qz,,ask Jo,,")
def remarks_under_an_unread_heading(column: Column) -> object:
    """It ends the days that were pointed at, but holds none of their codes."""
    table = column.table
    is_last = column.is_day and column.place == max(table.days) and table.days[column.place].turn
    are_new = (each.is_name and each.words not in table.vocabulary for each in column.cells)
    return is_last and column.cells and all(are_new)


@COLUMN_RULES.rule("day", "2027-03-08,D,N,,D")
def day(column: Column) -> object:
    """A day stands over it."""
    return column.is_day


@COLUMN_RULES.rule("total", "Hours,37.5,30,45,30")
def totals(column: Column) -> object:
    """It adds up the days of a finished rota."""
    may_be_a_total = not column.heading.fields or column.heading.words in ("shifts", "hours", "hrs")
    is_after = (column.table.is_filled or column.table.is_exported) and column.place > min(column.table.days)
    return is_after and column.has_figures and may_be_a_total


@COLUMN_RULES.rule("field", "Contract,5,5,4,3")
def field(column: Column) -> object:
    """Its heading says so."""
    return column.place in column.table.fields.values()


@COLUMN_RULES.rule(UNUSED, "Room,Oak,Elm,Oak,Ash")
def other_heading(column: Column) -> object:
    """Rotanet has no use for what its heading names."""
    return column.heading.words


@COLUMN_RULES.rule(UNUSED, ",,AL,,")
def no_heading(column: Column) -> object:
    """It has no heading."""
    return True


# An example is a whole grid, with a slash between its lines.
@LAYOUT_RULES.rule("people", "Name,Contract,DAYS/Eve,5,Off site/Night,4,Clinic")
def contracts(table: Table) -> object:
    """Its lines have contracts or figures, so they are nurses or demand."""
    return table.fields.keys() & CONTRACT_FIELDS or table.is_demand or table.numbered or not table.worded


@LAYOUT_RULES.rule("shifts", ",DAYS/Early,Ann,Bo,Ann/Night,Cy,Cy,Bo")
def shifts_at_the_side(table: Table) -> object:
    """Its lines are named for shifts, so its cells are names."""
    sides = (
        table.side(line) if table.is_name_a_guess else [table.text(line, "name")] for line in table.worded
    )
    are_shifts = most(any(look(text).is_duty for text in side) for side in sides if any(side))
    cells = {text for line in table.worded for text in table.names_on(line)}
    are_names = most(look(text).is_name and not look(text).is_code for text in cells)
    return are_names and (are_shifts or table.fields.get("name", -1) == table.fields.get("shift"))


@LAYOUT_RULES.rule("shifts", ",DAYS/Triage,Ann,Bo,Cy/Resus,Di,Ann,Bo")
def posts(table: Table) -> object:
    """It has more words than lines, and far more or none twice on a day, so its cells are names."""
    lines = [line for line in table.worded if len(table.day_texts(line)) >= min(FEW, len(table.days))]
    cells = ((at, table.names_in(line.cell(at))) for line in lines for at in line.texts if at in table.days)
    uses = Counter((at, name) for at, own in cells for name in own if look(name).is_name)
    names = {name for _, name in uses}
    long = [name for name in names if len(name) > FEW or (name[1:].isalpha() and not name[1:].isupper())]
    are_names = sum(not look(name).is_code for name in long) > NEARLY_ALL * len(names)
    are_many = len(names) > max(len(DAYS), FEW * len(lines))
    are_single = len(names) > len(lines) and most((count == 1 for count in uses.values()), NEARLY_ALL)
    is_headed = "name" in table.fields and not (table.is_name_a_guess or table.heading.view.is_turned)
    return are_names and (are_many or are_single) and not is_headed


@LAYOUT_RULES.rule("people", "Name,DAYS/Ann,D,D,N/Bo,N,D,D")
def codes(table: Table) -> object:
    """Its cells are few, repeating codes."""
    return True


def settle_columns(table: Table, marks: Mapping[str, str]) -> None:
    places = sorted({at for line in (*table.headings, *table.body) for at in line.texts} | table.days.keys())
    marked = {at: mark for at in places if (mark := marks.get(table.heading.field_key(at)))}
    table.fields = {name: at for name, at in table.fields.items() if table.is_list or at not in marked}
    table.fields |= {mark: at for at, mark in reversed(marked.items()) if mark not in (UNUSED, "day")}
    table.mended = {at: day for at, day in mended(table.days).items() if table.column(at, table.body)}
    days = {at: Day(turn=at) for at in marked if table.days} | table.days | table.mended
    table.days = {at: days[at] for at in sorted(days) if marked.get(at, "day") == "day"}
    for at in places:
        verdict = marked.get(at) if marked.get(at) in (None, UNUSED, "day") else "field"
        given = verdict and Rule[Column]("marked", verdict, "The reading says so.")
        table.columns[at] = given or first_fit(COLUMN_RULES, Column(table, at))
    table.days = {at: day for at, day in table.days.items() if table.columns[at].verdict == "day"}
    kept = {at for at, rule in table.columns.items() if rule.verdict == "field"}
    table.fields = {name: at for name, at in table.fields.items() if at in kept}
    if "name" not in marked.values():
        _find_names(table, [at for at in places if at not in table.days and at not in marked])


def _find_names(table: Table, places: list[int]) -> None:
    """A heading is believed, unless it heads ids, or another column has far more different words."""
    headed, first_day = table.fields.get("name"), next(iter(table.days), max(places, default=0) + 1)
    taken = {at for name, at in table.fields.items() if name != "name" and (name != "shift" or table.is_list)}
    places = [at for at in places if at not in taken and look(table.heading.text(at)).label != "remark"]
    texts = {at: set(table.column(at, table.body if table.rhythm else None)) for at in places}
    words = {at: [text for text in own if look(text).is_name] for at, own in texts.items()}
    if headed is not None:
        rivals = max((len(own) for at, own in words.items() if at != headed and at < first_day), default=0)
        is_an_id = (ID_RANK, "name") in look(table.heading.text(headed)).fields or (
            rivals >= FEW and not words.get(headed)
        )
        if not table.days or (len(texts.get(headed, ())) * FEW > rivals and not (is_an_id and rivals)):
            return
        del table.fields["name"]
    if table.is_list:
        is_dated = "date" in table.fields and "wanted" not in table.fields
        usable = [
            at for at in places if is_dated and words[at] and 2 * len(table.column(at)) > len(table.body)
        ]
    else:
        usable = [at for at in places if at != headed and (words[at] or (texts[at] and at < first_day))]

    def likeness(at: int) -> tuple[bool, bool, int, int]:
        letters = sum(map(str.isalpha, "".join(words[at]))) * (not table.is_list)
        return at < first_day and bool(words[at]), at < first_day, len(words[at]), letters

    if usable:
        table.fields["name"], table.is_name_a_guess = max(usable, key=likeness), True
