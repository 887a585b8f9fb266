"""What each column of a table holds, and whether a grid's cells are shifts or names."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from rotanet.sheets.cells import Line
from rotanet.sheets.find.days import Day, mended
from rotanet.sheets.find.looks import CONTRACT_FIELDS, Look, look
from rotanet.sheets.find.table import BETWEEN_NAMES, FEW, NEARLY_ALL, Table
from rotanet.sheets.reading import UNUSED
from rotanet.sheets.rules import Rule, first_fit, most

_ID_RANK = 3  # Among the patterns for a heading of names.


@dataclass
class Column:
    table: Table
    place: int
    mark: str | None
    heading: Look
    cells: list[Look]  # On the lines at work, or on all lines if the grid is not filled in.

    @property
    def is_day(self) -> bool:
        return self.place in self.table.days

    @property
    def has_figures(self) -> bool:
        return most((each.amount is not None for each in self.cells), NEARLY_ALL)

    @property
    def is_at_an_end(self) -> bool:
        return not (self.place - 1 in self.table.days and self.place + 1 in self.table.days)


# Each example is a heading, and then the cells of four nurses. It stands before the days, or after a +.
COLUMN_RULES: tuple[Rule[Column], ...] = (
    Rule("marked", UNUSED, "The reading says so.", "", lambda it: it.mark == UNUSED),
    Rule(
        "names under a date",
        "field",
        "It holds names, though a date stands over them.",
        "2027-03-01,Ann,Bo,Cy,Di",
        lambda it: it.is_day and it.is_at_an_end and it.table.is_filled and _is_unlike_the_days(it),
    ),
    Rule(
        "figures under a day's number",
        "total",
        "It holds a figure for each nurse, where the days hold codes.",
        "+2027-03-08,3,5,4,4",
        lambda it: it.is_day and it.has_figures and _is_full_of_figures(it),
    ),
    Rule("day", "day", "A day stands over it.", "+2027-03-08,D,N,,D", lambda it: it.is_day),
    Rule(
        "totals",
        "total",
        "It stands after the days of a finished rota, and adds them up.",
        "+Hours,37.5,30,45,30",
        lambda it: (
            it.table.is_filled
            and it.place > max(it.table.days)
            and it.has_figures
            and not it.mark
            and (not it.heading.fields or it.heading.words in ("shifts", "hours", "hrs"))
        ),
    ),
    Rule(
        "field",
        "field",
        "Its heading says so.",
        "Contract,5,5,4,3",
        lambda it: it.place in it.table.fields.values(),
    ),
    Rule(
        "other heading",
        UNUSED,
        "Rotanet has no use for that heading.",
        "Extension,21,22,23,24",
        lambda it: it.heading.words,
    ),
    Rule("numbering", "total", "It only numbers the lines.", ",1,2,3,4", lambda it: it.has_figures),
    Rule("no heading", "outside", "It has no heading.", "+,,AL,,", lambda it: True),
)

# Each example is a whole grid, with a slash between its lines.
LAYOUT_RULES: tuple[Rule[Table], ...] = (
    Rule(
        "contracts",
        "people",
        "Its lines have contracts or figures, so they are nurses or demand.",
        "Name,Contract/Eve,5/Dawn,4",
        lambda it: it.fields.keys() & CONTRACT_FIELDS or it.is_demand or not _worded(it),
    ),
    Rule(
        "shifts at the side",
        "shifts",
        "Its lines are named for shifts, so its cells are names.",
        "/Early,Ann,Bo,Ann/Night,Cy,Cy,Bo",
        lambda it: _has_shifts_at_the_side(it),
    ),
    Rule(
        "posts",
        "shifts",
        "No word is there twice on a day, and there are more words than lines, so its cells are names.",
        "/Triage,Ann,Bo,Cy/Resus,Di,Ann,Bo",
        lambda it: (
            (it.is_name_a_guess or it.heading.view.is_turned or "name" not in it.fields) and _are_posts(it)
        ),
    ),
    Rule(
        "codes", "people", "Its cells are few, repeating codes.", "Name/Ann,D,D,N/Bo,N,D,D", lambda it: True
    ),
)


def settle_columns(table: Table, marks: Mapping[str, str]) -> None:
    places = sorted({at for line in (*table.headings, *table.body) for at in line.texts} | table.days.keys())
    marked = {at: mark for at in places if (mark := marks.get(table.heading.field_key(at)))}
    table.fields = {name: at for name, at in table.fields.items() if table.is_list or at not in marked}
    table.fields |= {mark: at for at, mark in reversed(marked.items()) if mark not in (UNUSED, "day")}
    if table.days:
        table.mended = {at: day for at, day in mended(table.days).items() if table.column(at, table.body)}
        days = {at: Day(turn=at) for at in marked} | table.days | table.mended
        table.days = {at: days[at] for at in sorted(days) if marked.get(at, "day") == "day"}
    for at in places:
        heading = " ".join(dict.fromkeys(filter(None, (line.text(at) for line in table.headings))))
        cells = [look(text) for text in table.column(at)]
        column = Column(table, at, marked.get(at), look(table.heading.text(at) or heading), cells)
        table.columns[at] = first_fit(COLUMN_RULES[3:] if marked.get(at) == "day" else COLUMN_RULES, column)
    table.days = {at: day for at, day in table.days.items() if table.columns[at].verdict == "day"}
    table.fields = {
        name: at
        for name, at in table.fields.items()
        if at not in table.columns or table.columns[at].verdict == "field"
    }
    if "name" not in marked.values():
        _find_names(table, [at for at in places if table.columns[at].verdict != "day" and at not in marked])


def _find_names(table: Table, places: list[int]) -> None:
    """A heading is believed, unless another column has far more different words."""
    headed = table.fields.get("name")
    taken = {at for name, at in table.fields.items() if name != "name" and (name != "shift" or table.is_list)}
    texts = {
        at: set(table.column(at, table.body if table.rhythm else None)) for at in places if at not in taken
    }
    words = {at: [each for each in map(look, own) if each.is_name] for at, own in texts.items()}
    words = {at: own for at, own in words.items() if look(table.heading.text(at)).label != "remark"}
    if table.is_list:
        if headed is not None or "wanted" in table.fields or "date" not in table.fields:
            return
        words = {at: own for at, own in words.items() if len(table.column(at)) > len(table.body) / 2 and own}
    elif headed is not None:
        is_an_id = (_ID_RANK, "name") in look(table.heading.text(headed)).fields
        rivals = [
            len(own) for at, own in words.items() if at != headed and (not table.days or at < min(table.days))
        ]
        is_believed = len(texts.get(headed, ())) * FEW > max(rivals, default=0) and not (
            is_an_id and any(rivals)
        )
        if is_believed or not table.days:
            return
        del table.fields["name"]
        words.pop(headed, None)

    def likeness(at: int) -> tuple[bool, bool, int, int]:
        is_left = not table.days or at < min(table.days)
        letters = sum(sum(map(str.isalpha, each.words)) for each in words[at])
        return is_left and bool(words[at]), is_left, len(words[at]), letters * (not table.is_list)

    usable = [
        at
        for at in words
        if texts[at] and (words[at] or table.columns[at].verdict != "total" or at < min(table.days))
    ]
    if usable:
        table.fields["name"], table.is_name_a_guess = max(usable, key=likeness), True


def _is_unlike_the_days(column: Column) -> bool:
    table = column.table
    others = (
        look(text).words
        for line in table.staff
        for at, text in line.texts.items()
        if at in table.days and at != column.place
    )
    return table.holds_names(column.place) and (
        bool(table.numbered) or most((each in table.vocabulary for each in others), NEARLY_ALL)
    )


def _is_full_of_figures(column: Column) -> bool:
    table = column.table
    if not table.is_filled or table.numbered or len(column.cells) <= NEARLY_ALL * len(table.staff):
        return False
    figures = {each.words for each in column.cells}
    codes = (
        look(line.text(at)).words
        for line in table.staff
        for at in list(table.days)[:FEW]
        if at != column.place
    )
    return figures.isdisjoint(codes)


def _worded(table: Table) -> list[Line]:
    lines = (line for line in table.body if len(set(line.texts.values())) > 1)
    return [line for line in lines if table.day_texts(line) and not table.has_figures(line)]


def _has_shifts_at_the_side(table: Table) -> bool:
    place = table.fields.get("name", -1)
    sides = (
        line.within(range(min(table.days)) if table.is_name_a_guess else [place]) for line in _worded(table)
    )
    are_shifts = most(
        any(look(text).is_shift for text in side.texts.values()) for side in sides if side.texts
    )
    cells = {text for line in _worded(table) for text in table.day_texts(line)}
    are_names = most(look(text).is_name and not look(text).is_code for text in cells)
    return are_names and (are_shifts or place == table.fields.get("shift"))


def _are_posts(table: Table) -> bool:
    lines = _worded(table)
    lines = [line for line in lines if len(table.day_texts(line)) >= min(FEW, len(table.days))]
    uses = Counter(
        (at, name.strip())
        for line in lines
        for at, text in line.texts.items()
        if at in table.days
        for part in line.cell(at).lines
        for name in BETWEEN_NAMES.split(part)
        if any(map(str.isalpha, name))
    )
    names = {name for _, name in uses}
    are_names = most(
        (
            look(name).is_name
            and not look(name).is_code
            and (len(name) > FEW or (name.istitle() and len(name) > 1 and name.isalpha()))
            for name in names
        ),
        NEARLY_ALL,
    )
    return len(names) > len(lines) and are_names and most((count == 1 for count in uses.values()), 0.9)
