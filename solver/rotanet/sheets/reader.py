"""From spreadsheets to a period, in three stages: find the tables, propose a reading, build the ward."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from rotanet import limits
from rotanet.errors import FaultsError, InputError
from rotanet.formats.grid import Sheet
from rotanet.formats.workbooks import read_sheets
from rotanet.problems.wards.periods.period import Period
from rotanet.sheets.assembling import build_period
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import tidy
from rotanet.sheets.find.contents import gather
from rotanet.sheets.find.key import find_key
from rotanet.sheets.find.notices import notices_of
from rotanet.sheets.find.tables import Found, find_tables
from rotanet.sheets.propose.demand import UNCOMPUTED
from rotanet.sheets.propose.meanings import codes_in
from rotanet.sheets.reading import Interview, Question, Reading


@dataclass
class Proposal:
    """What was made of some sheets, with the proposed answer to each open question."""

    sheets: list[Found]
    reading: Reading
    questions: list[Question] = field(default_factory=list)
    nurses: list[str] = field(default_factory=list)
    period: Period | None = None
    refusal: InputError | None = None  # Why there is no period.

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if question.is_open]


def propose(sheets: Sequence[Sheet], name: str, given: Reading, notices: list[str]) -> Proposal:
    """`name` is the file's. It names the ward, and may name the month."""
    found = [find_tables(sheet, given) for sheet in sheets]
    interview = Interview(given, notices)
    proposal = Proposal(found, given, interview.questions)
    try:
        contents = gather(found, interview, name)
        proposal.nurses = [person.name.text for person in contents.people]
        if not contents.people:
            raise _why_no_nurses(found)
        labels = (
            word
            for each in contents.demand
            for word in (tidy(each.label.text), *re.findall(r"\w+", tidy(each.label.text))[:1])
        )
        key = find_key(found, {*codes_in(contents), *labels})
        notices += notices_of(found, key.values())
        proposal.period = build_period(contents, key, name[: limits.MAX_NAME_LENGTH], interview)
    except InputError as error:
        proposal.refusal = error
    notices[:] = dict.fromkeys(notices)
    proposal.reading = interview.reading(_places(found))
    return proposal


def lacks_a_staff_list(content: bytes) -> bool:
    """False for a file that cannot be read, since it may well have one."""
    try:
        found = [find_tables(sheet, Reading()) for sheet in read_sheets(content, [])]
    except InputError:
        return False
    return not any("name" in table.fields for each in found for table in each.tables)


def _why_no_nurses(sheets: Sequence[Found]) -> InputError:
    cells = (Cell("", each.view.sheet, *place) for each in sheets for place in each.view.sheet.formulas)
    if stale := next((cell for cell in cells if cell.is_uncomputed), None):
        return FaultsError([f"{stale.place}: {UNCOMPUTED}"])
    if tables := [table for each in sheets for table in each.tables]:
        return FaultsError(
            [f"{tables[0].heading.place}: there are no nurses under this heading. Add a row for each."]
        )
    return InputError(
        "No table of nurses was found. A sheet needs a row or a column of days, as dates or weekdays, "
        "with the nurses' names beside it. The Wards page lets you point at them."
    )


def _places(sheets: Sequence[Found]) -> dict[str, dict[str, str]]:
    """Where the headings, the fields and the demand were found, as a reading names them."""
    places: dict[str, dict[str, str]] = {"rows": {}, "columns": {}}
    for found in sheets:
        lines, across = ("columns", "rows") if found.view.is_turned else ("rows", "columns")
        for table in (table for table in found.tables if table.lines_of("nurse", "entry")):
            places[lines] |= {table.headings[0].exact_key: "heading"}
            places[lines] |= {line.exact_key: "demand" for line in table.lines_of("demand")}
            named = ((place, name) for name, place in table.fields.items() if table.heading.text(place))
            places[across] |= {table.heading.field_key(place): name for place, name in named}
    return places
