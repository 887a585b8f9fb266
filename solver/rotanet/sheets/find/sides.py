"""Which of several tables are no further part of the rota: another view of it, or something else."""

from collections.abc import Sequence
from dataclasses import dataclass

from rotanet.sheets.find.looks import CONTRACT_FIELDS, look
from rotanet.sheets.find.table import BETWEEN_NAMES, Table
from rotanet.sheets.reading import Interview
from rotanet.sheets.rules import Rule, first_fit, most


class Summary:
    def __init__(self, table: Table) -> None:
        self.table, lines = table, table.lines_of("nurse", "entry")
        self.rows = {look(table.text(line, "name")).words: table.day_texts(line) for line in lines}
        self.names = set(self.rows)
        if table.has_names_in_cells:
            parts = (
                part for texts in self.rows.values() for text in texts for part in BETWEEN_NAMES.split(text)
            )
            self.names = {look(part).words for part in parts}
        self.days = [(day.day, day.month) if day.month else day for day in table.days.values()]
        self.is_dated = any(day.month for day in table.days.values())
        self.is_coded = table.is_filled and not (table.numbered or table.has_names_in_cells)


@dataclass
class Pair:
    """A table, beside the main grid of the rota."""

    own: Summary
    main: Summary

    def __post_init__(self) -> None:
        self.has_same_nurses = most(name in self.main.names for name in self.own.names)
        self.has_same_days = bool(self.own.days) and most(day in self.main.days for day in self.own.days)
        self.is_on_same_sheet = self.own.table.heading.view is self.main.table.heading.view
        self.is_same = all(self.main.rows.get(name) == row for name, row in self.own.rows.items())


# Each example is a second sheet beside a finished week, with a slash between its lines. DAYS stands for
# that week's dates, and ROTA for its nurses' lines.
SIDE_RULES: tuple[Rule[Pair], ...] = (
    Rule(
        "copy",
        "copy",
        "It repeats the rota's days and shifts.",
        "Name,DAYS/ROTA",
        lambda it: it.has_same_days and it.is_same and it.own.is_dated,
    ),
    Rule(
        "undated copy",
        "doubtful",
        "It has the same shifts as the rota, so it looks like another view of the same days.",
        "",
        lambda it: (
            it.has_same_days
            and it.is_same
            and not (it.is_on_same_sheet and list(it.own.rows) == list(it.main.rows))
        ),
    ),
    Rule(
        "other view",
        "doubtful",
        "It has the rota's nurses on the rota's days, so it looks like another view or version of it.",
        "Name,DAYS/Ann Lee,12,12,,,12/Bo Chen,,,12,12,12",
        lambda it: (
            (
                it.has_same_days
                and it.has_same_nurses
                and it.own.table.is_filled
                and (it.own.is_dated or not it.own.is_coded)
            )
            or (it.has_same_days and it.has_same_nurses and it.own.table.has_names_in_cells)
        ),
    ),
    Rule(
        "strangers",
        "doubtful",
        "It shares no name and no code with the rota.",
        ",DAYS/Doctor on call,Dr P,Dr P,Dr Q,Dr Q,Dr R",
        lambda it: (
            it.own.days
            and it.own.names.isdisjoint(it.main.names)
            and it.own.table.vocabulary.isdisjoint(it.main.table.vocabulary)
            and any(it.own.rows.values())
        ),
    ),
    Rule(
        "other people",
        "copy",
        "It lists people who are not in the rota.",
        "Name,Role/Dr P,Consultant/Dr Q,Registrar",
        lambda it: (
            not it.own.days
            and it.own.names.isdisjoint(it.main.names)
            and not it.own.table.fields.keys() & CONTRACT_FIELDS
        ),
    ),
    Rule("more", "kept", "It has more of the rota.", "Name,DAYS/Flo Orr,D,D,N,N", lambda it: True),
)


def without_side_tables(tables: Sequence[Table], interview: Interview) -> list[Table]:
    """Only a finished rota with a line for each nurse can show that another table is not needed."""
    summaries = [Summary(table) for table in tables if table.lines_of("nurse", "entry") and not table.is_list]
    grids = [each for each in summaries if each.is_coded]
    largest = max((len(each.rows) * len(each.days) for each in grids), default=0)
    mains = [next(each for each in grids if 2 * len(each.rows) * len(each.days) >= largest)] if grids else []
    left_out = []
    for own in (each for each in summaries if mains and each is not mains[0]):
        # A second copy may repeat any of several weeks, so the nearest in kind is the one to weigh it against.
        main = max(mains, key=lambda each: (each.rows == own.rows, each.days == own.days))
        rule, heading = first_fit(SIDE_RULES, Pair(own, main)), own.table.heading
        text = f"{heading.place} heads another table. {rule.sentence} Is it part of the rota?"
        options = {False: "No: leave it out", True: "Yes: read it too"}
        cells = [heading.cell(at) for at in heading.texts]
        if rule.verdict == "copy" or (
            rule.verdict == "doubtful"
            and not interview.doubt(f"table at {heading.place}", text, options, cells)
        ):
            left_out.append(own.table)
            interview.left_out |= dict.fromkeys((*own.table.headings, *own.table.body), rule.sentence)
        elif own.is_coded:
            mains.append(own)
    return [table for table in tables if table not in left_out]
