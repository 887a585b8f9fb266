"""Sorting a workbook's rows into nurses, demand and settings, however they are laid out."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from rotanet.errors import quoted
from rotanet.formats.grid import Sheet
from rotanet.formats.sheet.codes import number_in, tidy
from rotanet.formats.sheet.days import Columns, day_columns
from rotanet.week import DAYS

_HEADINGS = {
    "name": r"(full |nurse |staff |employee )?names?|nurses?|staff( member)?|employee",
    "grade": r"grade|level",
    "contract": r"contract(ed)?( shifts)?|shifts( a| per)? week|shifts",
    "prefers": r"prefers?|preferred|preferences?",
    "last_week": r"(last|previous) ?week",
}
_SETTINGS = ("ward", "note", "penalty", "shifts", "night shifts")
_DEMAND_HEADING = re.compile(r"(demand|required|requirements?|needed|cover|staffing|shift)\b.*")
_LEGEND = re.compile(r"legend|key|codes|notes|instructions")
_TOTAL = re.compile(r"(grand |sub ?)?totals?\b.*|sum")


@dataclass(frozen=True)
class Line:
    """A row, with the column that each field is in."""

    sheet: str
    number: int
    cells: list[str]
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
        self._lines = [Line(sheet.name, number, row) for number, row in enumerate(sheet.rows, 1) if any(row)]
        self._section = "title"
        self._columns: dict[str, int] = {}

    def run(self) -> None:
        for place, line in enumerate(self._lines):
            if "name" in (named := _named_columns(line)) and (len(named) > 1 or day_columns(line.cells)):
                self._start_staff(line, named, self._lines[max(place - 1, 0) : place + 2])
            else:
                self._take(Line(line.sheet, line.number, line.cells, self._columns))

    def _take(self, line: Line) -> None:
        filled = [column for column, cell in enumerate(line.cells) if cell]
        fields = line.fields()
        first = fields.get("name") or line.cell(filled[0])
        label = tidy(first).rstrip(": ")
        days = [fields[day] for day in DAYS if fields.get(day)]
        has_numbers = bool(days) and 2 * sum(number_in(cell) is not None for cell in days) > len(days)
        is_banner = len(set(line.cells) - {""}) == 1
        if self._section == "staff" and fields.get("contract") and not has_numbers and not is_banner:
            if not (_TOTAL.fullmatch(label) and (number_in(fields["contract"]) or 0) > len(DAYS)):
                self._layout.nurses.append(line)
        elif _LEGEND.fullmatch(label) and not has_numbers:
            self._section = "legend"
        elif (
            not has_numbers and not (is_banner and len(filled) > 2) and (setting := _setting_in(line, filled))
        ):
            self._layout.settings[setting[0]] = Line(line.sheet, line.number, line.cells, dict([setting]))
        elif self._is_second_heading(line, filled[0]):
            pass
        elif self._starts_demand(line, label, has_numbers):
            self._section = "demand"
        elif self._section in ("title", "legend") or not any(fields.values()):
            pass
        elif _TOTAL.fullmatch(label) or first.startswith("#") or (is_banner and len(filled) > 1):
            self._layout.notices.append(f"{line.place()}, {quoted(first)}, was not used.")
        elif self._section == "demand" or has_numbers:
            self._layout.demand.append(line)
        else:
            self._layout.nurses.append(line)

    def _is_second_heading(self, line: Line, first_filled: int) -> bool:
        """Dates under weekdays, or the other way round."""
        first_day = min((self._columns[day] for day in DAYS if day in self._columns), default=len(line.cells))
        return first_filled >= first_day and bool(day_columns(line.cells))

    def _starts_demand(self, line: Line, label: str, has_numbers: bool) -> bool:
        is_labelled = bool(_DEMAND_HEADING.fullmatch(label))
        days = day_columns(line.cells)
        if any(day is not None for day in days.values()) and (is_labelled or self._section != "legend"):
            # A row of days above the staff's own heading is part of that heading.
            if not any(
                "name" in _named_columns(other) for other in self._lines if other.number == line.number + 1
            ):
                self._columns = _demand_columns(line, days) | self._week(line, days)
                return True
            return False
        return is_labelled and bool(self._columns) and not has_numbers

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
        layout.heading = line
        if "contract" not in named:
            layout.faults.append(
                f"{line.place()}: no column is headed Contract. Add one, with shifts a week."
            )
        options = [day_columns(each.cells) for each in (line, *neighbours)]
        days = next((each for each in options if each and None not in each.values()), max(options, key=len))
        self._columns = named | self._week(line, days)
        unused = [
            cell for column, cell in enumerate(line.cells) if cell and column not in (*named.values(), *days)
        ]
        if "band" in map(tidy, unused):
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
                "Give seven in a row with their year, or write Mon to Sun."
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
    grade = [column for column, words in others.items() if words.startswith("grade")]
    return {name: found[0] for name, found in (("name", shift), ("grade", grade)) if found}


def _named_columns(line: Line) -> dict[str, int]:
    named: dict[str, int] = {}
    for column, cell in enumerate(line.cells):
        if 0 < len(cell) < 60:
            words = " ".join(re.sub(r"\(.*\)|[\W_]", " ", tidy(cell)).split())
            for name, pattern in _HEADINGS.items():
                if re.fullmatch(pattern, words):
                    named.setdefault(name, column)
    return named


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
