"""Which of several tables are no further part of the rota: another view of it, or something else.

An example is a second sheet beside a finished week. DAYS stands for its days, and ROTA for its nurses.
"""

from collections.abc import Sequence
from itertools import pairwise

from rotanet.problems.wards.week import DAYS
from rotanet.sheets.find.days import step
from rotanet.sheets.find.looks import CONTRACT_FIELDS, look
from rotanet.sheets.find.table import Table
from rotanet.sheets.reading import Interview
from rotanet.sheets.rules import Rules, first_fit, most


class Summary:
    def __init__(self, table: Table) -> None:
        self.table, lines = table, table.lines_of("nurse", "entry")
        self.rows = {look(table.text(line, "name")).words: table.day_texts(line) for line in lines}
        named = {
            look(name).words for line in lines if table.has_names_in_cells for name in table.names_on(line)
        }
        self.names = named or set(self.rows)
        self.days = [(day.day, day.month) if day.month else day for day in table.days.values()]
        self.is_dated = any(day.month for day in table.days.values())
        self.is_coded = table.is_filled and not (table.numbered or table.has_names_in_cells)


class Pair:
    """A table, beside the main grid of the rota."""

    def __init__(self, own: Summary, main: Summary) -> None:
        self.own, self.main = own, main
        self.has_same_days = most(day in main.days for day in own.days)
        self.has_same_nurses = most(name in main.names for name in own.names)
        self.is_same = self.has_same_days and own.rows.items() <= main.rows.items()


SIDE_RULES = Rules[Pair]()


@SIDE_RULES.rule("unused", "Name,DAYS/ROTA")
def copy(pair: Pair) -> object:
    """It repeats the rota's days and shifts."""
    return pair.is_same and pair.own.is_dated


@SIDE_RULES.rule("doubtful", "Name,WEEKDAYS/ROTA")
def undated_copy(pair: Pair) -> object:
    """It has the same shifts as the rota, so it looks like another view of the same days."""
    is_on_one_sheet = pair.own.table.heading.view is pair.main.table.heading.view
    return pair.is_same and not (is_on_one_sheet and list(pair.own.rows) == list(pair.main.rows))


@SIDE_RULES.rule("doubtful", "Name,DAYS/Ann Lee,12,12,,,12/Bo Chen,,,12,12,12")
def other_view(pair: Pair) -> object:
    """It has the rota's nurses on the rota's days, so it looks like another view or version of it."""
    own = pair.own
    is_whole = own.table.has_names_in_cells or (own.table.is_filled and (own.is_dated or not own.is_coded))
    is_by_week = most(step(*each) == len(DAYS) for each in pairwise(own.table.days.values()))
    return (pair.has_same_days or is_by_week) and pair.has_same_nurses and is_whole


@SIDE_RULES.rule("doubtful", ",DAYS/Doctor on call,Dr P,Dr P,Dr Q,Dr Q,Dr R")
def strangers(pair: Pair) -> object:
    """It shares no name and no code with the rota."""
    own, main = pair.own, pair.main
    shares_codes = own.table.vocabulary & main.table.vocabulary
    return any(own.rows.values()) and own.names.isdisjoint(main.names) and not shares_codes


@SIDE_RULES.rule("unused", "Name,Role/Dr P,Consultant/Dr Q,Registrar")
def other_people(pair: Pair) -> object:
    """It lists people who are not in the rota."""
    own = pair.own
    return not (own.days or own.names & pair.main.names or own.table.fields.keys() & CONTRACT_FIELDS)


@SIDE_RULES.rule("kept", "Name,DAYS/Flo Orr,D,D,N,N")
def more(pair: Pair) -> object:
    """It has more of the rota."""
    return True


def without_side_tables(tables: Sequence[Table], interview: Interview) -> list[Table]:
    """Only a finished rota with a line for each nurse can show that another table is not needed."""
    summaries = [Summary(each) for each in tables if each.lines_of("nurse", "entry") and not each.is_list]
    sizes = {each: len(each.rows) * len(each.days) for each in summaries if each.is_coded}
    mains = [each for each, size in sizes.items() if size >= max(sizes.values()) / 2][:1]
    for own in (each for each in summaries if mains and each is not mains[0]):
        # It may repeat any of several weeks, so it is weighed against the one that is most like it.
        main = max(mains, key=lambda each: (each.rows == own.rows, each.days == own.days))
        rule, heading = first_fit(SIDE_RULES, Pair(own, main)), own.table.heading
        is_kept = rule.verdict == "kept"
        if rule.verdict == "doubtful":
            text = f"{heading.place} heads another table. {rule.sentence} Is it part of the rota?"
            options, cells = (
                {False: "No: leave it out", True: "Yes: read it too"},
                map(heading.cell, heading.texts),
            )
            is_kept = interview.doubt(f"table at {heading.place}", text, options, list(cells))
        if not is_kept:
            interview.left_out |= dict.fromkeys((*own.table.headings, *own.table.body), rule.sentence)
        mains += [own] * (is_kept and own.is_coded)
    return [table for table in tables if table.heading not in interview.left_out]
