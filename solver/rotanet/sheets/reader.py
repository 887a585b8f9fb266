"""From spreadsheets to a period: find the tables, propose a reading, build the ward, and then doubt it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from rotanet import limits
from rotanet.errors import FaultsError, InputError, quoted
from rotanet.formats.grid import Sheet
from rotanet.formats.workbooks import read_sheets
from rotanet.problems.wards.periods.period import Period
from rotanet.sheets.account import Account, account_for, notices_of, unread_colours
from rotanet.sheets.assembling import build_period
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import tidy
from rotanet.sheets.doubts import Evidence, raise_doubts
from rotanet.sheets.find.contents import Gathering
from rotanet.sheets.find.key import find_key
from rotanet.sheets.find.tables import Found, find_tables, lasting_pointers
from rotanet.sheets.propose.demand import UNCOMPUTED
from rotanet.sheets.propose.meanings import codes_in
from rotanet.sheets.reading import UNUSED, Interview, Question, Reading

HOW_TO_POINT = (
    "Point at the first name, the first day and the first shift: on the Wards page, or with a flag such as "
    "--point names=A3,days=B2,shifts=B3."
)


@dataclass
class Proposal:
    """What was made of some sheets, with the proposed answer to each open question."""

    sheets: list[Found]
    reading: Reading
    questions: list[Question] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    account: Account = field(default_factory=dict)
    nurses: list[str] = field(default_factory=list)
    period: Period | None = None
    refusal: InputError | None = None  # Why there is no period.

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if question.is_open]


def propose(sheets: Sequence[Sheet], name: str, given: Reading, notices: list[str]) -> Proposal:
    """`name` is the file's. It names the ward, and may name the month."""
    proposal = _attempt(sheets, name, Interview(given, []))
    if proposal.refusal and (sides := _side_sheets(proposal)):
        interview = Interview(given, [])
        cause = proposal.refusal.faults[0] if isinstance(proposal.refusal, FaultsError) else proposal.refusal
        interview.check(f"The rota could be read only without {', '.join(map(quoted, sides))}. {cause}")
        without = _attempt(sheets, name, interview, sides)
        proposal = without if without.period else proposal
    notices[:] = dict.fromkeys([*notices, *proposal.notices])
    return proposal


def lacks_a_staff_list(content: bytes) -> bool:
    """False for a file that cannot be read, since it may well have one."""
    try:
        found = find_tables(read_sheets(content, []), Reading(), [])
    except InputError:
        return False
    return not any("name" in table.fields for each in found for table in each.tables)


def _attempt(
    sheets: Sequence[Sheet], name: str, interview: Interview, without: Sequence[str] = ()
) -> Proposal:
    given, gathering = interview.given, Gathering(interview, name)
    contents, key = gathering.contents, dict[str, Cell]()
    layouts = given.layouts | dict.fromkeys(without, UNUSED)
    found = find_tables(sheets, given.model_copy(update={"layouts": layouts}), interview.faults)
    proposal = Proposal(found, given, interview.questions, interview.notices)
    try:
        if interview.faults:
            raise FaultsError(interview.faults)
        gathering.run(found)
        proposal.nurses = [person.name.text for person in contents.people]
        if not contents.people:
            raise _why_no_nurses(found)
        labels = [tidy(each.label.text) for each in contents.demand]
        starts = [word for label in labels for word in re.findall(r"\w+", label)[:1]]
        spare = (row for each in found for row in each.spare_cells())
        key = find_key(spare, {*codes_in(contents), *labels, *starts})
        proposal.period = build_period(contents, key, name[: limits.MAX_NAME_LENGTH], interview)
    except InputError as error:
        proposal.refusal = error
    proposal.account = account_for(found, contents, key.values(), interview)
    interview.notices += [*notices_of(proposal.account), *unread_colours(found)] if contents.people else []
    if proposal.period:
        for table in (each.tables[0] for each in found if each.is_a_guess):
            interview.check(f"{table.body[0].place} starts a grid with no dates, found by its codes alone.")
        raise_doubts(Evidence(contents, proposal.period, proposal.account, interview), interview)
        if interview.faults:
            proposal.period, proposal.refusal = None, FaultsError(interview.faults)
    proposal.reading = interview.reading(_places(found))
    proposal.reading.pointed = lasting_pointers(found, given)
    return proposal


def _side_sheets(proposal: Proposal) -> list[str]:
    """The sheets that a refusal may come from, other than the one with the most of the rota."""
    used = {each.view.sheet.name: each for each in proposal.sheets if each.tables}
    sizes = {
        name: sum(len(line.texts) for table in each.tables for line in table.lines_of("nurse", "entry"))
        for name, each in used.items()
    }
    others = [name for name in used if name != max(sizes, key=lambda each: sizes[each])]
    return [name for name in others if f"Sheet {quoted(name)}" in str(proposal.refusal)] or others


def _why_no_nurses(sheets: Sequence[Found]) -> InputError:
    cells = (Cell("", each.view.sheet, *place) for each in sheets for place in each.view.sheet.formulas)
    if stale := next((cell for cell in cells if cell.is_uncomputed), None):
        return FaultsError([f"{stale.place}: {UNCOMPUTED}"])
    if tables := [table for each in sheets for table in each.tables]:
        return FaultsError(
            [f"{tables[0].heading.place}: there are no nurses under this heading. {HOW_TO_POINT}"]
        )
    return InputError(f"No table of nurses was found. {HOW_TO_POINT}")


def _places(sheets: Sequence[Found]) -> dict[str, dict[str, str]]:
    """Where the headings, the fields and the demand were found, as a reading names them."""
    places: dict[str, dict[str, str]] = {"rows": {}, "columns": {}}
    for found in sheets:
        lines, across = ("columns", "rows") if found.view.is_turned else ("rows", "columns")
        for table in (table for table in found.tables if table.lines_of("nurse", "entry") and not found.aim):
            places[lines] |= {table.headings[0].exact_key: "heading"}
            places[lines] |= {line.exact_key: "demand" for line in table.lines_of("demand")}
            named = (
                (at, name) for name, at in table.fields.items() if table.heading.text(at) and name != "week"
            )
            places[across] |= {table.heading.field_key(at): name for at, name in named}
    return places
