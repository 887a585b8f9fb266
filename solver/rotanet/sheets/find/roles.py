"""A table, and what each line under its heading is: a nurse, demand, a setting, the key or a remark."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from rotanet.errors import FaultsError
from rotanet.problems.wards.week import DAYS
from rotanet.sheets import codes
from rotanet.sheets.cells import Line
from rotanet.sheets.codes import amount_in, number_in, tidy
from rotanet.sheets.find import headings
from rotanet.sheets.find.days import Days
from rotanet.sheets.find.headings import CONTRACT_FIELDS
from rotanet.sheets.reading import UNUSED
from rotanet.sheets.senses import LONE_TIME, is_shift_label, sense_of

# D = Day, or D: Day, or D - Day. The colon in 07:00 and the dash in 7 - 3 explain nothing.
EXPLAINS_A_CODE = re.compile(
    r"(?:^|[,;|(\s])([^\s=:,;|()]{1,8})\s*(?:=|(?<!\d):|:(?!\d)|(?<!\d)\s[-–—]\s|\s[-–—]\s(?!\d))\s*(?=\S)"
)
_MOST_WEEKS = 54


@dataclass(eq=False)
class Table:
    headings: list[Line]
    heading: Line  # The one that names the fields.
    fields: dict[str, int]
    days: Days
    is_list: bool = False
    is_demand: bool = False
    repeats: "Table | None" = None
    unused: set[int] = field(default_factory=set)  # Columns that the reading leaves out.
    titles: list[Line] = field(default_factory=list)
    parts: Line | None = None  # A line that divides each day, as into AM and PM.
    roles: dict[Line, str] = field(default_factory=dict)
    is_name_a_guess: bool = False

    def lines_of(self, *roles: str) -> list[Line]:
        return sorted(
            (line for line, role in self.roles.items() if role in roles), key=lambda line: line.number
        )

    def text(self, line: Line, name: str) -> str:
        return line.text(self.fields.get(name))

    def day_texts(self, line: Line) -> list[str]:
        return [text for place in self.days if (text := line.text(place))]

    def contract_text(self, line: Line) -> str:
        return next((text for name in CONTRACT_FIELDS if (text := self.text(line, name))), "")

    def has_numbers(self, line: Line) -> bool:
        cells = [line.cell(place) for place in self.days if line.text(place)]
        return 2 * sum(amount_in(cell.text) is not None or cell.is_uncomputed for cell in cells) > len(cells)

    def settle(self, marks: Mapping[str, str]) -> None:
        """What only the whole table shows."""
        if self.is_list and "date" in self.fields and not self.fields.keys() & {"name", "wanted"}:
            self._find_a_lists_names()
        if self.is_list or self.is_demand:
            return
        # Where a 1 or some hours mean at work, a nurse's line is all numbers too.
        counted = [
            line
            for line in self.lines_of("demand")
            if not (line.mark_in(marks) or _is_about_shifts(self.text(line, "name") or line.label))
        ]
        nurses = self.lines_of("nurse")
        with_numbers = sum(any(amount_in(text) for text in self.day_texts(line)) for line in nurses)
        if len(counted) > len(nurses) or 2 * with_numbers > len(nurses):
            # Among nurses called A, B and C, D is no shift.
            if {"a", "b", "c"} <= {tidy(line.label) for line in counted}:
                counted += [
                    line
                    for line in self.lines_of("demand")
                    if len(line.label) == 1 and not line.mark_in(marks)
                ]
            self.roles |= dict.fromkeys(counted, "nurse")
        if "name" not in self.fields and (place := self._likeliest_names()) is not None:
            self.fields["name"], self.is_name_a_guess = place, True

    def take_as_shifts(self, marks: Mapping[str, str]) -> None:
        self.roles |= {line: "entry" for line in self.lines_of("nurse", "more") if not line.mark_in(marks)}
        self.roles |= {
            line: "entry"
            for line in self.lines_of("demand")
            if not (self.has_numbers(line) or line.mark_in(marks))
        }

    def name_places(self) -> list[int]:
        """A list may have Nurse 1, Nurse 2 and so on."""
        stems = [re.sub(r"[\W\d_]+$", "", tidy(text)) for text in self.heading.texts]
        first = self.fields["name"]
        return [first, *(at for at, stem in enumerate(stems) if at > first and stem and stem == stems[first])]

    def week_numbers(self, lines: Sequence[Line]) -> dict[Line, int]:
        """From 0, for each line whose week is numbered in a column. A blank is the week above."""
        place = next((at for at in self.heading.filled if headings.is_a_week(self.heading.text(at))), None)
        weeks, week = {}, None
        for line in lines:
            if text := line.text(place):
                week = number_in(re.sub(r"^w(ee)?k? ?", "", tidy(text)))
            if week is not None and week <= _MOST_WEEKS and place not in self.unused:
                weeks[line] = week
        first = min(weeks.values(), default=0)
        return {line: week - first for line, week in weeks.items()}

    def _find_a_lists_names(self) -> None:
        """With no figures it is no demand, so a column of words under an unknown heading has the names."""
        lines = self.lines_of("entry")
        columns = {
            at: [text for line in lines if (text := line.text(at))]
            for at in self.heading.filled
            if at not in self.fields.values() and not headings.is_a_field(self.heading.text(at))
        }
        if not any(amount_in(text) is not None for texts in columns.values() for text in texts):
            full = [at for at, texts in columns.items() if 2 * len(texts) > len(lines)]
            if full:
                self.fields["name"] = max(full, key=lambda at: (len(set(columns[at])) > 2, -at))
                self.is_name_a_guess = True

    def _likeliest_names(self) -> int | None:
        lines = self.lines_of("nurse") or self.lines_of("demand")
        taken = {*self.days, *self.unused, *(at for name, at in self.fields.items() if name != "shift")}
        places = sorted({place for line in lines for place in line.filled} - taken)

        def likeness(place: int) -> tuple[bool, int, int]:
            texts = {line.text(place) for line in lines} - {""}
            words = {text for text in texts if any(map(str.isalpha, text))}
            is_left = not self.days or place < min(self.days)
            return is_left and bool(words), len(words), sum(sum(map(str.isalpha, text)) for text in words)

        return max(places, key=likeness, default=None)


def check_weeks(lines: Iterable[Line], weeks: Mapping[Line, int]) -> None:
    if unread := [line for line in lines if line not in weeks]:
        raise FaultsError([f"{line.place}: write the number of its week." for line in unread])


def has_shift_rows(table: Table) -> bool:
    """Whether the lines are shifts and the cells are names, and not the other way round."""
    if table.fields.keys() & CONTRACT_FIELDS:
        return False
    lines = [
        line
        for line in table.lines_of("nurse", "demand")
        if table.day_texts(line) and not table.has_numbers(line)
    ]
    first = "name" if "name" in table.fields and not table.is_name_a_guess else "shift"
    labels = [table.text(line, first) or table.text(line, "name") or line.label for line in lines]
    texts = [text for line in lines for text in table.day_texts(line)]
    shifts = sum(sense_of(label).is_known or tidy(label) in ("d", "e", "l", "n") for label in labels)
    names = sum(len(text) > 2 and not (sense_of(text).is_known or codes.absence_in(text)) for text in texts)
    is_headed = "shift" in table.fields and table.fields.get("name") in (None, table.fields["shift"])
    is_headed = is_headed or (table.is_demand and tidy(table.heading.label).startswith("shift"))
    are_letters = all(len(text) <= 2 for text in texts) and all(len(label) > 2 for label in labels)
    has_figures = len(lines) < sum(map(table.has_numbers, table.lines_of("demand")))
    return (
        bool(lines)
        and not has_figures
        and (
            is_headed
            or (2 * shifts > len(lines) and (2 * names > len(texts) or are_letters))
            or _are_posts(table, lines)
        )
    )


def _are_posts(table: Table, lines: Sequence[Line]) -> bool:
    """Lines such as Theatre and Clinic: their cells hold many more names than there are lines."""
    if "name" in table.fields and not table.is_name_a_guess and not table.heading.view.is_turned:
        return False
    names = {
        name.strip() for line in lines for text in table.day_texts(line) for name in re.split("[,;/&]", text)
    }
    return len(names) >= 2 * len(lines) + 2 and all(
        len(name) > 1
        and name.istitle()
        and not re.search(r"\d", name)
        and not (is_shift_label(name) or sense_of(name).absence or codes.absence_in(name))
        for name in names - {""}
    )


def setting_in(line: Line) -> tuple[str, int] | None:
    """A setting's name, and the place of its value."""
    for key, value in pairwise(line.filled[:3]):
        if (name := tidy(line.text(key)).rstrip(": ")) in headings.SETTINGS:
            return name, value
    return None


class Classifier:
    """Takes the lines under one heading in turn. With no table, they are above the first heading."""

    def __init__(self, table: Table | None) -> None:
        self.table = table
        self._section = "demand" if table and table.is_demand else "staff"
        self._codes: set[str] = set()

    def take(self, line: Line, mark: str | None) -> str:
        table = self.table
        role = mark if mark in ("nurse", "demand", "key", UNUSED) else self._role(line)
        if table:
            table.roles[line] = role = "entry" if table.is_list and role == "nurse" else role
            self._codes |= {tidy(text) for text in table.day_texts(line) if role == "nurse"}
            table.parts = line if role == "heading" else table.parts
        return role

    def is_plainly_a_nurse(self, line: Line) -> bool:
        table = self.table
        return bool(table and table.text(line, "name") and codes.is_contract(table.contract_text(line)))

    def _role(self, line: Line) -> str:
        table = self.table
        if table is None:
            return "setting" if setting_in(line) else "title"
        first = table.text(line, "name") or line.label
        label, has_numbers = tidy(first).rstrip(": "), table.has_numbers(line)
        is_banner = (
            len(set(line.texts) - {""}) == 1
            and not has_numbers
            and (len(line.filled) == 1 or line.filled[0] not in table.days)
        )
        has_days = not is_banner and bool(table.day_texts(line))
        is_graded = self._section != "demand" and number_in(table.text(line, "grade")) is not None
        is_shift = is_shift_label(first)
        if self._is_setting(line, has_days or has_numbers, is_graded):
            return "setting"
        if table.is_list:
            self._section = "key" if headings.KEY.fullmatch(tidy(line.label)) else self._section
            is_total = headings.TOTAL.fullmatch(tidy(line.label))
            return "key" if self._section == "key" else "caption" if is_banner or is_total else "nurse"
        if self._divides_the_days(line):
            return "heading"
        if not is_banner and not (has_numbers and is_shift) and self._has_contract(line, label, has_numbers):
            return "nurse"
        if headings.KEY.fullmatch(label) and not has_numbers and not is_graded and not line.view.is_turned:
            self._section = self._section if has_days and label == "notes" else "key"
            return "key"
        if headings.DEMAND.fullmatch(label) and not has_days and table.days and not is_graded:
            self._section = "demand"
            return "title"
        if self._section == "key" and not (has_numbers or (is_graded and table.contract_text(line))):
            return "key"
        if not has_numbers and not is_graded and self._explains_a_code(line, is_banner):
            return "key"
        has_fields = any(table.text(line, name) for name in table.fields)
        if not (has_fields or has_days or "name" not in table.fields):
            return UNUSED
        if (
            (
                headings.TOTAL.fullmatch(label)
                and not (has_numbers and sense_of(first).shifts and self._section == "demand")
            )
            or first.startswith(("#", "```"))
            or (line.view.is_turned and re.fullmatch(r"(start|end|finish)( time)?", label))
            or ((headings.REMARK.fullmatch(label) or headings.is_a_contact(first)) and not is_graded)
            or (is_banner and len(line.filled) > 1)
            or (headings.CAPTION.fullmatch(label) and not (has_days or is_graded or is_shift))
            or (is_banner and self._section != "demand" and re.search(r"\b(19|20)\d\d\b", label))
        ):
            return "caption"
        if self._section != "demand" and has_days and self._goes_on(line):
            return "more"
        is_wanted = is_shift and len(label) > 2 and (has_days or len(line.filled) > 1)
        return "demand" if self._section == "demand" or has_numbers or is_wanted else "nurse"

    def _is_setting(self, line: Line, has_days: bool, is_graded: bool) -> bool:
        """A nurse may be called Ward, but then has a grade, days, or a contract and nothing else to say."""
        assert self.table is not None
        if not (setting := setting_in(line)) or self.table.has_numbers(line):
            return False
        if (len(set(line.texts) - {""}) == 1 and len(line.filled) > 2) or (line.view.is_turned and has_days):
            return False
        is_like_a_nurse = self._section != "key" and (
            is_graded or codes.is_contract(self.table.contract_text(line))
        )
        return not (is_like_a_nurse and (setting[0] in ("ward", "note") or len(line.filled) > 2 or has_days))

    def _has_contract(self, line: Line, label: str, has_numbers: bool) -> bool:
        """Under a key or among the demand, only a contract that reads well marks a nurse."""
        assert self.table is not None
        table = self.table
        contract = table.contract_text(line)
        is_total = headings.TOTAL.fullmatch(label) and (has_numbers or (amount_in(contract) or 0) > len(DAYS))
        if (
            not contract
            or is_total
            or (line.cell(table.fields.get("name", 0)).is_merged and table.day_texts(line))
        ):
            return False
        reads_well = codes.is_contract(contract) or amount_in(contract) is not None
        if self._section == "staff" and not has_numbers:
            is_count = (
                is_shift_label(label) and len(label) > 2 and len(line.filled) == 2 and "grade" in table.fields
            )
            return (reads_well and not is_count) or not (reads_well or self._explains_a_code(line, False))
        has_name = table.text(line, "name") or "name" not in table.fields
        is_sure = codes.is_contract(contract) or (
            self._section == "staff" and reads_well and not _is_about_shifts(label)
        )
        return bool(has_name and is_sure and not is_shift_label(label))

    def _explains_a_code(self, line: Line, is_banner: bool) -> bool:
        """A key may come with no heading."""
        if len(line.filled) == 1 or is_banner:
            return (
                any(tidy(code) in self._codes for code in EXPLAINS_A_CODE.findall(line.label))
                or "=" in line.label[1:]
            )
        assert self.table is not None
        # A nurse may go by initials. A key says nothing twice, and follows some nurse.
        texts = [
            cell.text for cell in line.cells() if not cell.is_merged and any(map(str.isalpha, cell.text))
        ]
        if (len(texts) > 4 and len(set(texts)) < len(texts)) or (self.table.days and not self.table.roles):
            return False
        words = line.text(line.filled[1])
        is_code = tidy(line.label) in self._codes or (len(line.label) <= 3 and line.label.isupper())
        sense = sense_of(words)
        says_what = (
            sense.absence or sense.times or (sense.shifts and not sense.rest) or LONE_TIME.fullmatch(words)
        )
        is_explained = bool(says_what) or (tidy(line.label) in self._codes and len(line.filled) <= 4)
        return is_code and is_explained and len(words) > 2 and tidy(words) not in self._codes

    def _goes_on(self, line: Line) -> bool:
        """Whether it is a further line for the nurse above."""
        assert self.table is not None
        table = self.table
        above, role = next(reversed(table.roles.items()), (line, ""))
        if role not in ("nurse", "more") or table.text(line, "grade") not in ("", table.text(above, "grade")):
            return False
        place = table.fields.get("name", min(above.filled[0], line.filled[0], min(table.days) - 1))
        is_hours = table.has_numbers(line) and (
            line.text(place) == above.text(place) or tidy(line.text(place)) in ("hours", "hrs")
        )
        return not line.text(place) or line.cell(place).is_merged or is_hours

    def _divides_the_days(self, line: Line) -> bool:
        """In and Out, or AM and PM, under each day."""
        assert self.table is not None
        table = self.table
        if (
            table.roles
            or not table.days
            or table.text(line, "name") not in ("", table.text(table.heading, "name"))
        ):
            return False
        texts = [line.text(place) for place in range(min(table.days), max(table.days) + 1)]
        is_divided = len(texts) > 1.5 * len(set(table.days.values()))
        return (
            is_divided
            and all(texts)
            and 1 < len(set(texts)) <= 4
            and line.filled[0] >= min(table.fields.values(), default=0)
            and ("name" in table.fields or line.filled[0] >= min(table.days))
        )


def _is_about_shifts(label: str) -> bool:
    words = tidy(label)
    is_named = is_shift_label(label) and (sense_of(label).is_known or words in ("d", "e", "l", "n"))
    return bool(
        is_named
        or headings.DEMAND.fullmatch(words)
        or headings.TOTAL.fullmatch(words)
        or not sense_of(label).rest
    )
