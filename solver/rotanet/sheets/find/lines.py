"""What each line under a heading is: a nurse, demand, a total, the key, or something to leave out."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

from rotanet.problems.wards.week import DAYS
from rotanet.sheets.cells import Line
from rotanet.sheets.codes import absence_in, number_in
from rotanet.sheets.find.days import A_WORKING_WEEK
from rotanet.sheets.find.key import EXPLAINS_A_CODE
from rotanet.sheets.find.looks import look
from rotanet.sheets.find.table import FEW, Table, setting_in
from rotanet.sheets.reading import UNUSED
from rotanet.sheets.rules import Rule, first_fit, most
from rotanet.sheets.senses import sense_of

DOUBTFUL = "doubtful"
"""The line is left out, and a question asks whether it is a nurse."""


class Staff:
    """What the lines that are plainly at work have in common."""

    def __init__(self, table: Table, known: Collection[str]) -> None:
        self.labels = Counter(look(table.text(line, "name")).words for line in table.body)
        names = [look(table.text(line, "name")) for line in table.staff if not look(line.label).label]
        self.names = {*known, *(each.words for each in names)} - {""}
        self.shape = next((shape for shape, _ in Counter(each.shape for each in names).most_common(1)), "")
        self.last = table.staff[-1].number if table.staff else -1
        self.writes_days_off = most(len(table.day_texts(line)) == len(table.days) for line in table.staff)
        # Where each nurse has several lines, the name is on the first, and the codes may be on another.
        self.starts = max(
            ({line.number - back for line in table.coded} for back in range(table.rhythm)),
            key=lambda starts: len(
                {table.text(line, "name") for line in table.body if line.number in starts}
            ),
            default=set[int](),
        )


@dataclass
class Row:
    """One line, measured. `section` is staff, demand or key, as the lines above have left it."""

    line: Line
    table: Table
    staff: Staff
    section: str
    above: Line | None  # If no blank line comes between.
    below: Line | None

    def __post_init__(self) -> None:
        line, table = self.line, self.table
        self.name, self.contract = (
            table.text(line, "name") or table.text(line, "surname"),
            look(table.contract_text(line)),
        )
        self.label = look(self.name or line.label)
        self.has_figures = table.has_figures(line)
        is_alone = len(line.texts) == 1 or (len(set(line.texts.values())) == 1 and table.side(line) != [])
        self.is_banner = is_alone and not self.has_figures
        self.cells = [] if self.is_banner and self.name else [look(text) for text in table.day_texts(line)]
        self.shared = sum(each.words in table.vocabulary for each in self.cells)
        self.is_graded = self.section != "demand" and number_in(table.text(line, "grade")) is not None
        self.has_details = not self.is_banner and bool(table.text(line, "grade") or self.contract.words)
        self.is_first = {"nurse", "entry", "demand"}.isdisjoint(table.roles.values())
        self.looks_like_a_nurse = self.label.words in self.staff.names or self.label.shape == self.staff.shape

    @property
    def is_a_setting(self) -> bool:
        """A nurse may be called Ward, but then has details or shifts, and stands among the others."""
        if not (setting := setting_in(self.line)):
            return False
        may_be_a_name = setting[0] in ("ward", "note") and self.section == "staff" and self.above
        cells = [at for at in self.line.texts if at in self.table.days and not self.line.cell(at).is_merged]
        is_detailed = self.has_details and self.section != "key" and len(self.line.texts) > 2
        has_its_own = self.contract.is_contract or self.is_graded or self.shared
        return len(cells) < FEW and not (is_detailed or (may_be_a_name and has_its_own))

    @property
    def divides_the_days(self) -> bool:
        is_divided = len(set(self.table.days.values())) * 2 <= len(self.table.days)
        is_full = len(self.cells) == len(self.table.days) and 1 < len(set(self.cells)) <= FEW + 1
        return self._is_under_the_heading and is_divided and is_full

    @property
    def goes_on_with_the_heading(self) -> bool:
        weeks = [each.words for each in self.cells]
        are_weekdays = (
            A_WORKING_WEEK <= len(set(weeks)) <= len(DAYS)
            and weeks[len(set(weeks)) :] == weeks[: -len(set(weeks))]
        )
        if (
            not self.table.rules
            and are_weekdays
            and not (self.shared or self.has_figures or self.label.is_shift)
        ):
            return len(weeks) > len(DAYS) or not (self.name and self.looks_like_a_nurse)
        return self._is_under_the_heading and not (self.shared or self.has_figures or self.has_details)

    @property
    def _is_under_the_heading(self) -> bool:
        is_headed = self.name and self.name == self.table.text(self.table.heading, "name")
        return bool(is_headed or (self.is_first and not self.name and "name" in self.table.fields))

    @property
    def has_a_contract(self) -> bool:
        """Among demand or under a key, it takes a contract in shifts or a grade to show a nurse."""
        contract, label = self.contract, self.label
        if not (self.name and (contract.is_contract or contract.amount is not None)) or self.is_banner:
            return False
        is_total = label.label == "total" and (self.has_figures or (contract.amount or 0) > len(DAYS))
        is_count = label.is_shift and (
            self.has_figures or (len(self.line.texts) == 2 and "grade" in self.table.fields)
        )
        is_sure = self.section == "staff" or self.is_graded or (contract.is_contract and not label.is_shift)
        is_figures = self.has_figures and label.label == "demand"
        return is_sure and not (
            is_total or is_count or is_figures or self.line.cell(self.table.fields["name"]).is_merged
        )

    @property
    def goes_on_with_a_nurse(self) -> bool:
        table, above = self.table, self.above
        if not above or table.roles.get(above) not in ("nurse", "more") or self.label.label == "total":
            return False
        place = table.fields.get("name")
        if place is None or table.text(self.line, "grade") not in ("", table.text(above, "grade")):
            return False
        is_between = any(self.line.number - back in self.staff.starts for back in range(1, table.rhythm))
        is_repeated = (
            self.staff.labels[self.label.words] >= FEW > self.staff.labels[look(above.text(place)).words]
        )
        is_hours = self.has_figures and (
            self.name == above.text(place) or self.label.words in ("hours", "hrs")
        )
        is_unnamed = self.cells and (not self.name or self.line.cell(place).is_merged)
        return bool(
            is_unnamed
            or is_hours
            or (table.is_filled and (is_repeated or is_between) and not self.label.is_shift)
        )

    @property
    def counts_a_code(self) -> bool:
        """Demand for a known shift may well equal its count, and is left to be weighed as demand."""
        table, label = self.table, self.label
        if not self.has_figures or table.numbered or label.is_shift:
            return False
        counts = (
            (at, sum(look(line.text(at)).words == label.words for line in table.staff)) for at in table.days
        )
        is_absence = absence_in(label.words) or sense_of(label.words).absence
        is_count = label.words in table.vocabulary and most(
            (look(self.line.text(at)).amount or 0) == count for at, count in counts
        )
        return bool((is_absence and len(label.words) > 1) or (is_count and self.section != "demand"))

    @cached_property
    def explains_a_code(self) -> bool:
        texts, vocabulary = list(self.line.texts.values()), self.table.vocabulary
        if self.is_banner or len(texts) == 1:
            return "=" in texts[0][1:] or any(
                look(code).words in vocabulary for code in EXPLAINS_A_CODE.findall(texts[0])
            )
        code, words = look(texts[0]), look(texts[1])
        is_used = code.words in vocabulary or any(
            texts[0] in self.table.day_texts(line) for line in self.table.staff
        )
        is_short = len(texts[0]) <= FEW and texts[0].isupper()
        is_explained = (is_used and len(texts) <= FEW + 1) or ((is_used or is_short) and words.is_code)
        is_new = len(texts[1]) > 2 and not any(
            texts[1] in self.table.day_texts(line)
            for line in self.table.staff
            if line is not self.line and len(line.texts) > FEW + 1
        )
        return (
            is_explained
            and is_new
            and not (self.is_graded or self.has_figures or (self.is_first and self.table.days))
        )

    @property
    def holds_remarks(self) -> bool:
        are_names = most(each.words in self.staff.names for each in self.cells)
        is_odd = (self.line.number > self.staff.last and not self.above) or not self.looks_like_a_nurse
        is_prose = most(each.is_sentence for each in self.cells) and self.line.number > self.staff.last
        return (
            self.table.is_filled
            and bool(self.cells)
            and (are_names or (not self.shared and (is_odd or is_prose)))
        )

    @property
    def is_at_work_in_figures(self) -> bool:
        is_like_the_rest = (
            self.label.shape == self.staff.shape == "letter" and not self.table.fields.keys() & {"contract"}
        )
        is_among = self.above is not None or self.line.number < self.staff.last
        return self.section == "staff" and (
            self.line in self.table.numbered
            or bool(
                self.table.numbered
                and self.has_figures
                and is_among
                and (is_like_the_rest or (self.looks_like_a_nurse and not self.label.is_shift))
            )
        )

    @property
    def is_an_empty_line_of_a_full_grid(self) -> bool:
        if not self.table.is_filled or self.cells or self.has_details or self.label.words in self.staff.names:
            return False
        has_codes_below = (
            self.below in self.table.staff and self.below and not self.table.text(self.below, "name")
        )
        is_among = self.above is not None and not self.is_first and self.looks_like_a_nurse
        return not (
            has_codes_below
            or self.line.number in self.staff.starts
            or (is_among and not self.staff.writes_days_off)
        )


# Each example is put under a finished week of four nurses, and its last line is the one that is judged. A
# slash parts its lines, and one that starts with ^ goes straight under the heading.
LINE_RULES: tuple[Rule[Row], ...] = (
    Rule(
        "Rotanet's own",
        "nurse",
        "Rotanet wrote this table, with a grade for each nurse.",
        "",
        lambda it: it.is_graded and "Refused requests" in it.table.heading.texts.values(),
    ),
    Rule(
        "pointed at",
        "nurse",
        "It was pointed at.",
        "",
        lambda it: it.name and it.line.number in (it.table.pointed or ()) and not it.goes_on_with_a_nurse,
    ),
    Rule("setting", "setting", "It gives a setting.", "/Ward,7", lambda it: it.is_a_setting),
    Rule("parts of a day", "parts", "It divides each day.", "", lambda it: it.divides_the_days),
    Rule(
        "more headings",
        "heading",
        "It goes on with the heading.",
        "^,Ma,Ti,Ke,To,Pe,La,Su",
        lambda it: it.goes_on_with_the_heading,
    ),
    Rule(
        "stand-in",
        "stand-in",
        "It stands for bank or agency staff or an empty post, so it is no nurse and its shifts are not counted.",
        "Agency 2,,D,,,N",
        lambda it: (
            it.label.label == "stand-in"
            and not it.contract.is_contract
            and (it.table.is_filled or not it.has_details)
        ),
    ),
    Rule("contract", "nurse", "It has a name and a contract.", "", lambda it: it.has_a_contract),
    Rule(
        "total",
        "total",
        "It adds up other lines.",
        "Total on duty,3,2,3,2,3,2,2",
        lambda it: (
            it.label.label == "total"
            and not it.shared
            and not (it.has_figures and sense_of(it.label.words).shifts)
        ),
    ),
    Rule(
        "key heading",
        "key",
        "It starts the key.",
        "/Key",
        lambda it: it.label.label == "key" and not (it.has_figures or it.is_graded),
    ),
    Rule(
        "remark",
        UNUSED,
        "It holds remarks.",
        "Events,Audit,,Drill",
        lambda it: it.label.label == "remark" and not it.is_graded,
    ),
    Rule(
        "demand heading",
        "demand heading",
        "It starts the demand.",
        "Minimum staffing",
        lambda it: it.label.label == "demand" and it.table.days and not (it.cells or it.is_graded),
    ),
    Rule(
        "count of a code",
        "total",
        "It counts a code in the grid.",
        "Days off,1,2,1,2,1,2,2",
        lambda it: it.counts_a_code,
    ),
    Rule(
        "further line",
        "more",
        "It goes on with the nurse above.",
        ",12,12,,,12",
        lambda it: it.goes_on_with_a_nurse,
    ),
    Rule("key", "key", "It explains a code.", "N,Night shift", lambda it: it.explains_a_code),
    Rule(
        "at work in figures",
        "nurse",
        "It has figures, as the other nurses do.",
        "",
        lambda it: it.is_at_work_in_figures,
    ),
    Rule(
        "remarks in the days",
        UNUSED,
        "Its days hold no code of the rota.",
        "/Pharmacy,ask Jo,,closed",
        lambda it: it.section == "staff" and not it.has_figures and it.holds_remarks,
    ),
    Rule(
        "no name",
        DOUBTFUL,
        "It holds shifts, but has no name.",
        "/,D,D,N,N",
        lambda it: "name" in it.table.fields and not it.name and it.shared and it.section == "staff",
    ),
    Rule(
        "at work",
        "nurse",
        "It has a name and repeating codes.",
        "Total Tim,D,D,,N",
        lambda it: it.shared > len(set(it.cells)),
    ),
    Rule(
        "second table",
        UNUSED,
        "It has figures about a nurse who is in the grid.",
        "/Ann Lee,4,2,37.5",
        lambda it: it.section == "staff" and it.has_figures and it.label.words in it.staff.names,
    ),
    Rule(
        "demand",
        "demand",
        "It has a figure for each day, or names a shift and a figure.",
        "Night,1,1,1,1,1,1,1",
        lambda it: _is_demand(it),
    ),
    Rule(
        "under the key",
        "key",
        "It stands under the key.",
        "Key/Swaps,ask first",
        lambda it: it.section == "key",
    ),
    Rule(
        "caption",
        "caption",
        "It is a heading or a remark, and no name.",
        "Please tell the office of any swap",
        lambda it: (
            it.section == "demand"
            or ("name" in it.table.fields and not it.name)
            or (it.has_figures and not it.has_details)
            or (
                not it.shared
                and not it.is_graded
                and (it.label.is_sentence or (it.label.label == "caption" and not it.has_details))
            )
            or (it.is_banner and len(it.line.texts) > 1 and not it.looks_like_a_nurse)
        ),
    ),
    Rule(
        "empty line",
        DOUBTFUL,
        "It has no shifts where the others have, so it looks like a heading or a footer.",
        "/Blue wing",
        lambda it: it.is_an_empty_line_of_a_full_grid,
    ),
    Rule("name", "nurse", "It has a name.", "Flo Orr,AL", lambda it: True),
)

# Each example is put under a list that is headed Name, Date, Shift.
ENTRY_RULES: tuple[Rule[Row], ...] = (
    Rule(
        "setting",
        "setting",
        "It gives a setting.",
        "Ward,Elm",
        lambda it: len(it.line.texts) == 2 and setting_in(it.line),
    ),
    Rule(
        "key",
        "key",
        "It is part of the key.",
        "Key/D,Day",
        lambda it: it.section == "key" or look(it.line.label).label == "key",
    ),
    Rule(
        "total",
        "total",
        "It adds up other lines.",
        "Total,,14",
        lambda it: look(it.line.label).label == "total",
    ),
    Rule(
        "caption",
        "caption",
        "It is a heading or a remark.",
        "Week 2",
        lambda it: len(set(it.line.texts.values())) == 1 or it.line.texts == it.table.heading.texts,
    ),
    Rule("entry", "entry", "It is an entry of the list.", "Ann,2027-03-02,D", lambda it: True),
)
_MARKED: Rule[Row] = Rule("marked", "", "The reading says so.", "", bool)
_NOT_POINTED_AT: Rule[Row] = Rule(
    "not pointed at", "outside", "It lies outside what was pointed at.", "", bool
)


def _is_demand(row: Row) -> bool:
    is_named = row.label.is_shift or (row.section == "demand" and bool(sense_of(row.label.words).shifts))
    has_a_figure = any(look(text).amount is not None for text in list(row.line.texts.values())[1:])
    is_full = row.has_figures and 2 * len(row.cells) > min(len(row.table.days), len(DAYS))
    if row.section == "demand":
        return is_named or row.has_figures or has_a_figure
    is_letter = bool(re.fullmatch(r"\w", row.label.words))
    return is_full or (is_named and (row.has_figures or (has_a_figure and not (is_letter or row.cells))))


def settle_lines(table: Table, marks: Mapping[str, str], names: Collection[str]) -> None:
    """`names` are those of the nurses who are at work anywhere on the sheet."""
    staff, section = Staff(table, names), "demand" if table.is_demand else "staff"
    table.roles |= {
        line: "demand" for line in table.above if table.has_figures(line) and look(line.label).is_shift
    }
    numbers = {line.number: line for line in table.body}
    for line in table.body:
        row = Row(line, table, staff, section, numbers.get(line.number - 1), numbers.get(line.number + 1))
        rule = first_fit(ENTRY_RULES if table.is_list else LINE_RULES, row)
        if table.pointed and line.number not in table.pointed and rule.verdict == "nurse":
            rule = _NOT_POINTED_AT
        role = rule.verdict
        if (mark := line.mark_in(marks)) in ("nurse", "demand", "key", UNUSED):
            rule, role = _MARKED, "entry" if table.is_list and mark == "nurse" else mark
        elif table.has_names_in_cells and _names_a_post(row, rule):
            role = "entry"
        if role == "parts":
            table.parts = line
        if rule.name in ("key heading", "demand heading") or (table.is_list and role == "key"):
            section = section if row.cells and row.label.words == "notes" else role.split()[0]
        table.rules[line], table.roles[line] = rule, role


def _names_a_post(row: Row, rule: Rule[Row]) -> bool:
    is_plain = rule.verdict in ("nurse", "more", DOUBTFUL, "demand") or rule.name in (
        "remarks in the days",
        "caption",
    )
    is_a_post = is_plain or (
        rule.name == "remark"
        and most(
            look(row.line.text(at)).words in row.table.vocabulary
            for at in row.line.texts
            if at in row.table.days
        )
        and "call" in row.label.words
    )
    return (
        is_a_post
        and bool(row.cells)
        and not row.has_figures
        and not row.is_banner
        and row.section != "key"
        and most(each.is_name or each.words in "-" for each in row.cells)
    )
