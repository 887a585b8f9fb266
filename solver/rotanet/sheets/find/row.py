"""One line of a table, measured against the others. The rules of `lines.py` read nothing else."""

from collections import Counter
from collections.abc import Collection

from rotanet.sheets.cells import Line
from rotanet.sheets.codes import number_in
from rotanet.sheets.find.looks import look
from rotanet.sheets.find.table import Table
from rotanet.sheets.rules import most


class Staff:
    """What the lines that are plainly at work have in common. `known` are the sheet's other names."""

    def __init__(self, table: Table, known: Collection[str]) -> None:
        names = {line: look(table.text(line, "name")) for line in table.body}
        at_work = [names[line] for line in table.staff if not names[line].label]
        self.lines = {line.number: line for line in table.body}
        self.labels = Counter(each.words for each in names.values())
        self.names = {*known, *(each.words for each in at_work)} - {""}
        self.codes = {look(text).words for line in table.staff for text in table.day_texts(line)}
        self.shape = next((shape for shape, _ in Counter(each.shape for each in at_work).most_common(1)), "")
        self.named = Counter(
            name for line in table.worded if table.has_names_in_cells for name in set(table.names_on(line))
        )
        self.last = table.staff[-1].number if table.staff else -1
        self.writes_days_off = most(len(table.day_texts(line)) == len(table.days) for line in table.staff)
        # Where each nurse has several lines, the name is on the first, and the codes may be on another.
        choices = [{line.number - back for line in table.staff} for back in range(table.rhythm or 1)]
        starts = max(choices, key=lambda each: len({names[line] for line in names if line.number in each}))
        self.starts = starts if table.rhythm else set()


class Row:
    """`section` is staff, demand or key, as the lines above have left it."""

    def __init__(self, line: Line, table: Table, staff: Staff, section: str) -> None:
        self.line, self.table, self.staff, self.section = line, table, staff, section
        self.above, self.below = staff.lines.get(line.number - 1), staff.lines.get(line.number + 1)
        self.is_first = {"nurse", "entry", "demand"}.isdisjoint(table.roles.values())
        self.name = table.text(line, "name") or table.text(line, "surname")
        self.lacks_a_name = not self.name and "name" in table.fields
        self.label, self.contract = look(self.name or line.label), look(table.contract_text(line))
        self.is_like_the_names = self.label.words in staff.names or self.label.shape == staff.shape
        self.has_figures = table.has_figures(line)
        is_alone = len(line.texts) == 1 or (line.is_banner and bool(table.side(line)))
        self.is_banner = is_alone and not self.has_figures
        self.cells = [] if self.is_banner and self.name else [look(text) for text in table.day_texts(line)]
        self.codes = sum(
            each.words in table.vocabulary or (bool(self.name) and each.is_name and each is self.label)
            for each in self.cells
        )
        self.names_in_days = table.names_on(line) if table.has_names_in_cells and section != "key" else []
        self.is_graded = section != "demand" and number_in(table.text(line, "grade")) is not None
        self.has_details = not self.is_banner and bool(table.text(line, "grade") or self.contract.words)
        repeats_the_heading = self.name and self.name == table.text(table.heading, "name")
        self.is_in_the_heading = bool(repeats_the_heading or (self.is_first and self.lacks_a_name))
