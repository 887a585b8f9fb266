"""Sorting a workbook's rows into nurses, demand and settings, however they are laid out."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

from rotanet.errors import quoted
from rotanet.formats.grid import Sheet
from rotanet.formats.sheet.codes import is_valid, number_in, read_contract, read_demand_label, tidy
from rotanet.formats.sheet.days import Columns, day_columns
from rotanet.week import DAYS

# Where several columns fit, the earlier pattern wins: Name over Staff, and Contract over Shifts.
_HEADINGS = {
    "name": (
        r"((full|nurse( s)?|staff|employee|first|given) ?|fore)?names?",
        r"nurses?|staff( member)?|employee",
    ),
    "surname": (r"(sur|last ?|family )name",),
    "grade": (r"grade", r"level"),
    "contract": (
        r"contract(ed)?( shifts| days)?",
        r"(shifts|days)( a| per)? (week|wk)|weekly shifts",
        r"shifts",
    ),
    "prefers": (r"prefers?|preferred( shifts?)?|(shift )?preferences?",),
    "last_week": (r"(last|previous) ?week",),
}
_SETTINGS = ("ward", "note", "penalty", "shifts", "night shifts")
_DEMAND_HEADING = re.compile(
    r"(min(imum|\.)? |staff |nurses )?"
    r"(demand|required|requirements?|needed|cover|staffing|shift(?! leaders))\b.*"
)
_LEGEND = re.compile(r"(legend|key|codes|notes|instructions)( ?:.*)?")
# A title over some of the nurses, or a line at the foot of the page.
_CAPTION = re.compile(
    r".*\b(nurses|staff|team|bank|agency|rns|hcas|assistants|workers|leaders|sisters|students)\b.*"
    r"|(band|grade) \d+s?|(approved|printed|prepared|signed|updated|checked)\b.*"
)
_TOTAL = re.compile(r"(grand |sub ?)?totals?\b.*|sum")


@dataclass(frozen=True)
class Line:
    """A row, with the column that each field is in."""

    sheet: str
    number: int
    cells: list[str]
    fills: Sequence[int]
    columns: Mapping[str, int] = field(default_factory=dict)

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def fields(self) -> dict[str, str]:
        return {name: self.cell(column) for name, column in self.columns.items()}

    def place(self, column: int | None = None) -> str:
        row = f"Sheet {quoted(self.sheet)}, row {self.number}" if self.sheet else f"Row {self.number}"
        return row if column is None else f"{row}, column {_letters(column)}"

    def fault(self, name: str, cause: str) -> str:
        return f"{self.place(self.columns.get(name))} ({name.replace('_', ' ')}): {cause}"


@dataclass
class Layout:
    notices: list[str]
    faults: list[str] = field(default_factory=list)
    nurses: list[Line] = field(default_factory=list)
    demand: list[Line] = field(default_factory=list)
    settings: dict[str, Line] = field(default_factory=dict)
    heading: Line | None = None


def find_layout(sheets: list[Sheet], notices: list[str]) -> Layout:
    layout = Layout(notices)
    for sheet in sheets:
        before = len(layout.nurses) + len(layout.demand)
        _Scan(sheet, layout).run()
        if (
            len(sheets) > 1
            and len(layout.nurses) + len(layout.demand) == before
            and any(map(any, sheet.rows))
        ):
            notices.append(f"Sheet {quoted(sheet.name)} has no nurses or demand, and was not used.")
    return layout


class _Scan:
    """One sheet, top to bottom. Whatever is above the first heading is a title."""

    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self._layout = layout
        self._lines = [
            Line(sheet.name, number, row, sheet.fills.get(number, ()))
            for number, row in enumerate(sheet.rows, 1)
            if any(row)
        ]
        self._section = "title"
        self._columns: dict[str, int] = {}
        self._above: list[Line] = []
        self._stray: dict[int, Line] = {}
        self._headed: set[int] = set()
        self._dates: list[str] = []

    def run(self) -> None:
        for place, line in enumerate(self._lines):
            if named := self._staff_columns(line):
                self._start_staff(line, named, self._lines[max(place - 1, 0) : place + 2])
                self._take_demand_above()
            else:
                self._take(replace(line, columns=self._columns))
        self._layout.notices += [
            f"{line.place(column)}: {quoted(line.cell(column))} has no heading, so that column was not used."
            for column, line in list(self._stray.items())[:5]
        ]

    def _staff_columns(self, line: Line) -> dict[str, int]:
        """Nothing, unless the row heads a staff list."""
        named = _named_columns(line)
        if "name" not in named:
            # The corner over the names is often left blank.
            corner = min(named.values(), default=0) - 1
            is_blank = corner >= 0 and not line.cell(corner) and "contract" in named
            return named | {"name": corner} if is_blank and day_columns(line.cells) else {}
        is_demand = (
            self._layout.heading
            and "contract" not in named
            and not tidy(line.cell(named["name"])).endswith("name")
        )
        return named if not is_demand and (len(named) > 1 or day_columns(line.cells)) else {}

    def _take_demand_above(self) -> None:
        for line in (replace(each, columns=self._columns) for each in self._above):
            if _has_numbers(line) and is_valid(read_demand_label, line.fields()["name"]):
                self._layout.demand.append(line)
        self._above = []

    def _take(self, line: Line) -> None:
        filled = [column for column, cell in enumerate(line.cells) if cell]
        fields = line.fields()
        first = fields.get("name") or line.cell(filled[0])
        label = tidy(first).rstrip(": ")
        has_numbers = _has_numbers(line)
        is_banner = len(set(line.cells) - {""}) == 1 and not has_numbers
        has_days = not is_banner and any(fields.get(day) for day in DAYS)
        is_graded = self._section != "demand" and number_in(fields.get("grade", "")) is not None
        is_shift = is_valid(read_demand_label, first)
        if self._is_second_heading(line, label, filled[0]):
            pass
        elif (
            not is_banner
            and not (has_numbers and is_shift)
            and self._has_contract(fields, label, has_numbers)
        ):
            self._add(line, self._layout.nurses)
        elif _LEGEND.fullmatch(label) and not has_numbers and not is_graded:
            self._section = "legend"
        elif not (has_numbers or (is_banner and len(filled) > 2) or (is_graded and label == "ward")) and (
            setting := _setting_in(line, filled)
        ):
            self._layout.settings[setting[0]] = replace(line, columns=dict([setting]))
        elif self._starts_demand(line, label, has_days):
            self._section = "demand"
        elif self._section == "title":
            self._above += [] if day_columns(line.cells) else [line]
        elif self._section == "legend" and not (has_numbers or (is_graded and fields.get("contract"))):
            pass
        elif not any(fields.values()):
            self._note_strays(line)
        elif (
            _TOTAL.fullmatch(label)
            or first.startswith("#")
            or (is_banner and len(filled) > 1)
            or (_CAPTION.fullmatch(label) and not (has_days or is_graded or is_shift))
        ):
            self._layout.notices.append(f"{line.place()}, {quoted(first)}, was not used.")
        else:
            is_demand = self._section == "demand" or has_numbers or (is_shift and len(label) > 2 and has_days)
            self._add(line, self._layout.demand if is_demand else self._layout.nurses)

    def _has_contract(self, fields: dict[str, str], label: str, has_numbers: bool) -> bool:
        """Under a legend or among the demand, only a contract that reads well marks a nurse."""
        contract = fields.get("contract", "")
        if not contract or (
            _TOTAL.fullmatch(label) and (has_numbers or (number_in(contract) or 0) > len(DAYS))
        ):
            return False
        if self._section == "staff" and not has_numbers:
            return True
        return (
            bool(fields["name"])
            and is_valid(read_contract, contract)
            and not is_valid(read_demand_label, label)
        )

    def _add(self, line: Line, lines: list[Line]) -> None:
        lines.append(line)
        if lines is self._layout.nurses:
            self._note_strays(line)

    def _note_strays(self, line: Line) -> None:
        """Numbers outside the days are row numbers or totals, but words may be codes that slipped."""
        for column, cell in enumerate(line.cells):
            if self._section == "staff" and column not in self._headed and any(map(str.isalpha, cell)):
                is_merged = column > 0 and cell == line.cell(column - 1)
                if not is_merged:
                    self._stray.setdefault(column, line)

    def _is_second_heading(self, line: Line, label: str, first_filled: int) -> bool:
        """Dates under weekdays, or the other way round."""
        if not self._columns or self._section == "legend":
            return False
        first_day = min((self._columns[day] for day in DAYS if day in self._columns), default=len(line.cells))
        return (first_filled >= first_day or label in ("date", "dates")) and bool(day_columns(line.cells))

    def _starts_demand(self, line: Line, label: str, has_days: bool) -> bool:
        is_labelled = bool(_DEMAND_HEADING.fullmatch(label))
        days = day_columns(line.cells)
        if any(day is not None for day in days.values()) and (is_labelled or self._section != "legend"):
            # A row of days above the staff's own heading is part of that heading.
            if not any(
                self._staff_columns(other) for other in self._lines if other.number == line.number + 1
            ):
                self._columns = _demand_columns(line, days) | self._week(line, days)
                return True
            return False
        return is_labelled and bool(self._columns) and not has_days

    def _start_staff(self, line: Line, named: dict[str, int], neighbours: list[Line]) -> None:
        layout, self._section = self._layout, "staff"
        if layout.heading and layout.heading.sheet != line.sheet:
            layout.faults.append(
                f"{line.place()}: sheet {quoted(layout.heading.sheet)} has a staff list too. "
                "Rotanet rosters one week: keep one of them."
            )
        if (
            layout.heading
            and self._columns
            and named.items() <= self._columns.items()
            and not day_columns(line.cells)
        ):
            return  # The lower half of a merged heading.
        if self._dates and (dates := _dates_in(line)) and dates != self._dates:
            layout.faults.append(
                f"{line.place()}: another week starts here. Rotanet rosters one week: keep one."
            )
        layout.heading, self._dates = line, _dates_in(line)
        if "contract" in named and re.search(r"\b(hours|hrs|[wf]te)\b", tidy(line.cell(named["contract"]))):
            layout.faults.append(
                f"{line.place(named['contract'])}: give contracts in shifts a week, not hours."
            )
        if "contract" not in named:
            layout.faults.append(
                f"{line.place()}: no column is headed Contract. Add one, with shifts a week."
            )
        options = [day_columns(each.cells) for each in (line, *neighbours)]
        days = next((each for each in options if each and None not in each.values()), max(options, key=len))
        self._columns = named | self._week(line, days)
        self._headed = {column for column, cell in enumerate(line.cells) if cell} | {*named.values(), *days}
        unused = [
            cell for column, cell in enumerate(line.cells) if cell and column not in (*named.values(), *days)
        ]
        if "band" in map(tidy, unused) and "grade" not in named:
            layout.faults.append(
                f"{line.place()}: bands count upwards. Head it Grade, with 1 for the most senior."
            )
        elif unused:
            layout.notices.append(f"These columns were not used: {', '.join(map(quoted, unused[:10]))}.")

    def _week(self, line: Line, days: Columns) -> dict[str, int]:
        faults, order = self._layout.faults, list(days.values())
        columns = {DAYS[day]: column for column, day in days.items() if day is not None}
        if len(days) > len(DAYS):
            faults.append(
                f"{line.place()}: there are {len(days)} days. Rotanet rosters one week: keep seven "
                "days' columns."
            )
        elif None in order:
            faults.append(
                f"{line.place(min(days))}: these dates do not say which day is Monday. "
                "Give seven days that follow one another, with their year, or write Mon to Sun."
            )
        elif missing := [day for day in DAYS if day not in columns]:
            faults.append(
                f"{line.place()}: no column is headed {', '.join(missing)}. Give all seven days one."
            )
        elif order[0] and "name" in _named_columns(line):
            self._layout.notices.append(
                f"The sheet starts on {DAYS[order[0]]}. Rotanet's week runs from Monday to Sunday, "
                "so each column "
                "is taken by its weekday, and the rest rule follows that order. Check Sunday night "
                "against Monday."
            )
        return columns


def _has_numbers(line: Line) -> bool:
    days = [cell for name, cell in line.fields().items() if cell and name in DAYS]
    return 2 * sum(number_in(cell) is not None for cell in days) > len(days)


def _dates_in(line: Line) -> list[str]:
    return [digits for column in day_columns(line.cells) for digits in re.findall(r"\d+", line.cell(column))]


def _setting_in(line: Line, filled: list[int]) -> tuple[str, int] | None:
    """A setting's name, and the column of its value."""
    for key, value in pairwise(filled[:3]):
        if (name := tidy(line.cell(key)).rstrip(": ")) in _SETTINGS and not day_columns(line.cells):
            return name, value
    return None


def _demand_columns(line: Line, days: Columns) -> dict[str, int]:
    """The columns headed Shift and Grade, or the like."""
    others = {column: tidy(cell) for column, cell in enumerate(line.cells) if column not in days}
    shift = [column for column, words in others.items() if _DEMAND_HEADING.fullmatch(words)]
    grade = [column for column, words in others.items() if words.startswith(("grade", "level"))]
    return {name: found[0] for name, found in (("name", shift), ("grade", grade)) if found}


def _named_columns(line: Line) -> dict[str, int]:
    words = {
        column: " ".join(re.sub(r"\(.*\)|[\W_]", " ", tidy(cell)).split())
        for column, cell in enumerate(line.cells)
        if 0 < len(cell) < 60
    }
    named: dict[str, int] = {}
    for name, patterns in _HEADINGS.items():
        for pattern, (column, text) in product(patterns, words.items()):
            if re.fullmatch(pattern, text):
                named.setdefault(name, column)
    if "surname" in named and "name" not in named:
        named["name"] = named.pop("surname")
    return named


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
