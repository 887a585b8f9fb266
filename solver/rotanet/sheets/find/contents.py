"""What the tables hold, whatever their layout: nurses, what is written for each day, and demand."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta

from rotanet import limits
from rotanet.errors import FaultsError, InputError, quoted
from rotanet.problems.wards.week import DAYS, SATURDAY, WHOLE_WEEK
from rotanet.sheets.cells import Cell, Line
from rotanet.sheets.codes import absence_in, tidy
from rotanet.sheets.find.dating import A_WEEK, UNDATED, Dates, Dating, check_gaps, check_span, is_dated
from rotanet.sheets.find.days import day_and_shift
from rotanet.sheets.find.lines import DOUBTFUL
from rotanet.sheets.find.lists import ListDay, Wanted, code_in_list, demand_in_list, list_days
from rotanet.sheets.find.looks import CONTRACT_FIELDS, LIST_FIELDS, look
from rotanet.sheets.find.sides import without_side_tables
from rotanet.sheets.find.table import FEW, Table, setting_in
from rotanet.sheets.find.tables import Found
from rotanet.sheets.reading import Interview
from rotanet.sheets.rules import most
from rotanet.sheets.senses import LONE_TIME, sense_of

MARKS = ("x", "1", "✓", "✔", "√", "y")
_NO_ONE = re.compile(r"[\W_]*|none|n/?a|nan|null|closed|off")


@dataclass(eq=False)
class Person:
    name: Cell
    fields: dict[str, Cell] = field(default_factory=dict)
    days: dict[date, list[Cell]] = field(default_factory=dict)  # A cell that is blank is left out.
    further: set[Cell] = field(default_factory=set)  # Those of them that are on a nurse's further lines.
    is_listed: bool = False  # Whether a line is the nurse's own, and not just a name in a cell.


@dataclass
class Contents:
    days: list[date] = field(default_factory=list)  # Every day from the first to the last.
    closed: set[date] = field(default_factory=set)  # Days that the sheet leaves out.
    people: list[Person] = field(default_factory=list)
    demand: list[Wanted] = field(default_factory=list)
    settings: dict[str, Cell] = field(default_factory=dict)
    headings: dict[str, Cell] = field(default_factory=dict)  # Of each field that the nurses have.
    tables: list[Table] = field(default_factory=list)  # Those that were read.
    dates: dict[Table, Dates] = field(default_factory=dict)
    owners: dict[Line, Person] = field(default_factory=dict)
    is_a_plain_grid: bool = True
    is_exported: bool = False  # Whether Rotanet wrote the rota.

    def setting(self, name: str) -> str:
        return self.settings[name].text if name in self.settings else ""


def doubt_nurse(interview: Interview, name: Cell, why: str, is_proposed: bool) -> bool:
    options = {True: "Yes, a nurse", False: "No: leave it out"}
    ordered = {answer: options[answer] for answer in (is_proposed, not is_proposed)}
    return interview.doubt(f"nurse {name.text}", f"{name.place}: {why} Is it a nurse?", ordered, [name])


class Gathering:
    def __init__(self, interview: Interview, file_name: str) -> None:
        self._interview, self._file_name, self._dating = interview, file_name, Dating(interview, file_name)
        self.contents = Contents()
        self._people: dict[str, Person] = {}
        self._gridded: dict[date, Table] = {}
        self._in_a_grid: set[Person] = set()
        self._listed: list[tuple[Person, ListDay, Cell]] = []

    def run(self, sheets: Sequence[Found]) -> None:
        contents, homes = self.contents, {table: found for found in sheets for table in found.tables}
        # Staff lists set the nurses' order, and demand needs the days of the nurses' tables.
        tables = contents.tables = without_side_tables(list(homes), self._interview)
        for table in sorted(
            tables, key=lambda each: (bool(each.days or each.is_list), not homes[each].has_nurses)
        ):
            for line in (*table.above, *table.lines_of("setting")):
                if setting := setting_in(line):
                    contents.settings[setting[0]] = line.cell(setting[1])
            if table.is_list:
                self._take_list(table, homes[table])
            else:
                self._take_grid(table, homes[table])
        self._weigh_those_in_no_grid()
        people = [each for each in self._people.values() if self._is_kept(each.name)]
        contents.people = sorted(
            people, key=lambda each: "" if each.is_listed else _in_natural_order(each.name.text)
        )
        if len(people) > limits.MAX_NURSES:
            raise InputError(f"There are {len(people):,} nurses, and the limit is {limits.MAX_NURSES:,}.")
        gone = (line for line, person in contents.owners.items() if person not in contents.people)
        self._interview.left_out |= dict.fromkeys(gone, "It is not one of the rota's nurses.")
        contents.owners = {line: each for line, each in contents.owners.items() if each in contents.people}
        self._settle_the_days()

    def _is_kept(self, name: Cell) -> bool:
        """A nurse that the reading rules out is still asked about, so that the answer can be changed."""
        is_ruled_out = self._interview.answer_given("doubts", f"nurse {name.text}") is False
        why = f"{quoted(name.text)} was ruled out."
        return not is_ruled_out or doubt_nurse(self._interview, name, why, False)

    def _weigh_those_in_no_grid(self) -> None:
        """A staff list beside a finished rota may have people who have left, or who are not rostered."""
        is_finished = any(table.is_filled for table in self._gridded.values())
        for key, person in list(self._people.items()) if is_finished else ():
            is_absent = person.is_listed and not (person in self._in_a_grid or person.days)
            why = f"{quoted(person.name.text)} is on a list of staff, but not in the rota."
            has_contract = any(cell.text for name, cell in person.fields.items() if name in CONTRACT_FIELDS)
            if is_absent and not doubt_nurse(self._interview, person.name, why, has_contract):
                del self._people[key]

    def _settle_the_days(self) -> None:
        contents, notices = self.contents, self._interview.notices
        wanted = {day for each in contents.demand for day in each.figures if isinstance(day, date)}
        listed = {day for _, day, _ in self._listed if isinstance(day, date)}
        given = sorted(self._gridded or listed | {day for day in wanted if is_dated(day) or not listed})
        given = given or [UNDATED + timedelta(day) for day in WHOLE_WEEK]
        check_span(given)
        first, last = given[0], given[-1]
        contents.is_exported = any(table.is_exported for table in self._gridded.values())
        if self._gridded and not contents.is_exported and not contents.setting("part week"):
            check_gaps(given, self._gridded, self._interview)
            # A week that stops on Friday is closed at the weekend, and is no part-week.
            unseen = set(range(SATURDAY, len(DAYS))) - {day.weekday() for day in given}
            while len(given) >= SATURDAY and (last + timedelta(1)).weekday() in unseen:
                last += timedelta(1)
        contents.days = [first + timedelta(day) for day in range((last - first).days + 1)]
        contents.closed = set(contents.days) - set(given) if self._gridded else set()
        if weekend := sorted({day.weekday() for day in contents.closed if day.weekday() >= SATURDAY}):
            closed = " or ".join(DAYS[day] for day in weekend)
            notices.append(f"The sheet has no {closed}, so no one works then.")
        outside: list[Cell] = []
        for person, when, cell in self._listed:
            days = [when] if isinstance(when, date) else [d for d in contents.days if d.weekday() == when]
            for day in days if cell.text else ():
                (person.days.setdefault(day, []) if first <= day <= last else outside).append(cell)
        if outside and not is_dated(first):
            cause = "the list has dates, and the rota has only weekdays. Give both dates."
            raise FaultsError([f"{outside[0].place}: {cause}"])
        if outside:
            notices.append(
                f"{outside[0].place}, and {len(outside) - 1:,} more, are for days outside the rota."
            )

    def _take_grid(self, table: Table, found: Found) -> None:
        contents = self.contents
        role = "entry" if table.has_names_in_cells else "nurse"
        for line in table.lines_of(DOUBTFUL):
            name = self._name(table, [line])
            why = f"{quoted(name.text)} was left out. {table.rules[line].sentence}"
            table.roles[line] = role if doubt_nurse(self._interview, name, why, False) else DOUBTFUL
        groups = _by_nurse(table)
        if table.days and (groups or table.lines_of("entry", "demand")):
            contents.dates[table] = self._dates_of(table, found, groups)
        dates, lines = contents.dates.get(table, {}), table.lines_of("nurse", "more", "entry")
        # One heading of weekdays may serve several weeks, which a column numbers.
        weeks = table.week_numbers(lines) if len(set(dates.values())) <= len(DAYS) else {}
        by_week = {
            week: {at: day + week * A_WEEK for at, day in dates.items()} for week in {0, *weeks.values()}
        }
        if any(weeks.values()):
            del contents.dates[table]
            unnumbered = [line for line in lines if line not in weeks]
            self._interview.leave_out(unnumbered, "It has no week's number.")
        if lines:
            self._gridded |= {day: table for each in by_week.values() for day in each.values()}
            contents.is_a_plain_grid &= not (table.heading.view.is_turned or table.has_names_in_cells)
        seen: Counter[tuple[int, str]] = Counter()
        for own in (each for each in groups if each[0] not in self._interview.left_out):
            name, week = self._name(table, own), weeks.get(own[0], 0)
            key = tidy(name.text)
            # Two spellings on one table are two people, and on two tables one.
            if seen[week, name.text]:
                name = self._namesake(table, own[0], name, seen[week, name.text])
                key = f"{name.text} {name.place}" if table.contract_text(own[0]) else tidy(name.text)
            elif any(each == week and tidy(text) == key for each, text in seen):
                key = f"{name.text} {name.place}"
            seen[week, self._name(table, own).text] += 1
            self._take_days(self._person(table, own, name, key), table, own, by_week[week])
        for line, label in _shift_lines(table):
            for place, day in by_week[weeks.get(line, 0)].items():
                for name in self._names_in(table, line.cell(place)):
                    person = self._people.setdefault(tidy(name.text), Person(name))
                    person.days.setdefault(day, []).append(name.saying(label))
        contents.demand += _demand_in_grid(table, dates)

    def _dates_of(self, table: Table, found: Found, groups: Sequence[list[Line]]) -> Dates:
        """Days that name their month are the same days wherever they stand again. Otherwise, nurses who were
        on the days just read are now on later ones."""
        known, days = self.contents.dates, list(table.days.values())
        for other, dates in known.items():
            if all(day.month for day in days) and list(other.days.values()) == days:
                return dict(zip(table.days, dates.values(), strict=False))
        spans = {each: list(dates.values()) for each, dates in known.items() if each.lines_of("nurse")}
        latest = [each for each, span in spans.items() if span == list(spans.values())[-1]]
        earlier = {
            person
            for line, person in self.contents.owners.items()
            if any(line in each.roles for each in latest)
        }
        goes_on = any(self._people.get(tidy(self._name(table, each).text)) in earlier for each in groups)
        return self._dating.dates_of(table, found.languages, goes_on)

    def _namesake(self, table: Table, line: Line, name: Cell, earlier: int) -> Cell:
        cause = f"An earlier nurse is also called {name.text}."
        if table.contract_text(line):
            self._interview.faults.append(name.fault("name", f"{cause} Add an initial to tell them apart."))
            return name
        options = {True: "Another nurse", False: "The same nurse"}
        is_another = self._interview.doubt(
            f"namesake {name.text}", f"{name.place}: {cause} Who is this?", options, [name]
        )
        return name.saying(f"{name.text} ({earlier + 1})") if is_another else name

    def _name(self, table: Table, lines: Sequence[Line]) -> Cell:
        """A nurse with no name goes by the line's."""
        cell = lines[0].cell(table.fields.get("name", max(min(table.days, default=1) - 1, 0)))
        if not (table.text(lines[0], "name") or table.text(lines[0], "surname")):
            return cell.saying(lines[0].name.capitalize())
        under = (line for line in lines[1:] if _is_a_surname(table, line, line.number - lines[0].number))
        parts = [cell.text, table.text(lines[0], "surname"), *(table.text(line, "name") for line in under)]
        return cell.saying(" ".join(dict.fromkeys(filter(None, parts))))

    def _person(self, table: Table, lines: Sequence[Line], name: Cell, key: str) -> Person:
        person = self._people.setdefault(key, Person(name))
        person.is_listed |= not table.is_list
        self.contents.owners |= dict.fromkeys(lines, person)
        for each, place in table.fields.items():
            is_weekly = re.search("week|contract", tidy(table.heading.text(place)))
            is_per_shift = table.is_list and each == "hours" and not is_weekly
            if each not in (*LIST_FIELDS, "name", "surname", "week") and not is_per_shift:
                self.contents.headings.setdefault(each, table.heading.cell(place))
                if each not in person.fields or not person.fields[each].text:
                    person.fields[each] = lines[0].cell(place)
        return person

    def _take_days(self, person: Person, table: Table, lines: Sequence[Line], dates: Dates) -> None:
        found: dict[date, list[Cell]] = {}
        self._in_a_grid |= {person} if dates else set()
        is_by_shift = any(look(text).is_shift for text in table.side(lines[0]))
        has_codes = any(table.day_texts(line) and not table.has_figures(line) for line in lines)
        for line in lines:
            is_further = line is not lines[0]
            if table.has_figures(line) and (has_codes or (is_further and not is_by_shift)):
                continue  # These are the hours of the shifts.
            for place in (at for at in line.texts if at in dates):
                cells, cell = found.setdefault(dates[place], []), line.cell(place)
                if not (cell.is_merged and any(each.text == cell.text for each in cells)):
                    cells.append(_with_its_part(table, line, cell, place, len(lines) > 1))
                    if is_further and table.day_texts(lines[0]):
                        person.further.add(cells[-1])
        for day, cells in found.items():
            person.days.setdefault(day, []).extend(_joined(cells))

    def _take_list(self, table: Table, found: Found) -> None:
        is_a_rota = table.fields.keys() >= {"name", "date"}
        self.contents.is_a_plain_grid &= not is_a_rota
        days = list_days(table, found.languages, self._interview, self._file_name)
        if "wanted" in table.fields or not is_a_rota:
            self.contents.demand += demand_in_list(table, days)
            return
        # In a list of one name a row, a comma comes between a surname and a first name.
        names = {table.text(line, "name") for line in days}
        parts = [part.strip() for name in names for part in re.split("[,;]", name)]
        may_be_several = "surname" not in table.fields and 2 * len(set(parts)) <= len(parts)
        names_shifts = most(table.text(line, "shift") for line in days)
        for line, own in days.items():
            code = code_in_list(table, line, names_shifts)
            if not code.text:
                self._interview.left_out[line] = "It is cancelled or refused, or names no shift."
            first = [self._name(table, [line])] if table.text(line, "name") else []
            for cell in (*first, *map(line.cell, table.name_places[1:])):
                for name in self._names_in(table, cell, may_be_several):
                    person = self._person(table, [line], name, tidy(name.text))
                    self._listed += [(person, day, code) for day in own]

    def _names_in(self, table: Table, cell: Cell, may_be_several: bool = True) -> Iterator[Cell]:
        is_one = not may_be_several or tidy(cell.text) in self._people
        for name in [cell.text] if is_one else table.names_in(cell):
            if look(name).label == "stand-in":
                self._interview.notices.append(f"{quoted(name)} is no nurse, so its shifts are not counted.")
            elif not _NO_ONE.fullmatch(tidy(name)):
                yield cell.saying(name)


def _by_nurse(table: Table) -> list[list[Line]]:
    """Each nurse's lines. A name may be repeated on each of them."""
    names = Counter(look(table.text(line, "name")).words for line in table.lines_of("nurse"))
    repeats = len(names) > 1 and most(count > 1 for count in names.values()) and "surname" not in table.fields
    groups: list[list[Line]] = []
    for line in table.lines_of("nurse", "more"):
        is_same = groups and all(
            table.text(line, each) == table.text(groups[-1][0], each) for each in ("name", "week")
        )
        if groups and (table.roles[line] == "more" or (repeats and is_same)):
            groups[-1].append(line)
        else:
            groups.append([line])
    return groups


def _is_a_surname(table: Table, line: Line, step: int) -> bool:
    """Under a first name, a word that is neither a role nor on other nurses' lines."""
    own = look(table.text(line, "name"))
    is_plain = own.is_name and own.shape != "numbered" and not own.label
    firsts = {each.number + step for each in table.lines_of("nurse")}
    others = [each for each in table.lines_of("more") if each.number in firsts]
    return is_plain and len({table.text(each, "name") for each in others}) > len(others) / 2


def _shift_lines(table: Table) -> Iterator[tuple[Line, str]]:
    """Each line of names, with its shift. One with no label has that of the line above."""
    label, lines = "", table.lines_of("entry")
    codes = Counter(
        at for line in lines for at, text in line.texts.items() if at < min(table.days) and look(text).is_code
    )
    place = codes.most_common(1)[0][0] if codes and table.is_name_a_guess else table.fields.get("name")
    for line in lines:
        label = line.text(place) or (label if codes else next(iter(table.side(line)), label))
        yield line, label or line.name.capitalize()


def _demand_in_grid(table: Table, dates: Dates) -> Iterator[Wanted]:
    """A shift that is merged down its grades is left in only the first row of a CSV file."""
    shift = ""
    for line in table.lines_of("demand"):
        first, *rest = line.texts
        grade, has_days = table.text(line, "grade"), bool(table.day_texts(line))
        shift = table.text(line, "name") or (shift if grade else "")
        words = [text for text in (*table.side(line), table.contract_text(line)) if text != grade]
        figures: dict[date | int, Cell] = {day: line.cell(place) for place, day in dates.items()}
        counts = [
            at for at in rest if at != table.fields.get("grade") and look(line.text(at)).amount is not None
        ]
        if not has_days and len(counts) == 1:
            figures, words = dict.fromkeys(WHOLE_WEEK, line.cell(counts[0])), [line.label]
        words = [shift, table.contract_text(line) * has_days] if shift and "grade" in table.fields else words
        label = line.cell(first).saying(" ".join(dict.fromkeys(filter(None, words))))
        is_headed = table.is_demand or any(
            each.number < line.number for each in table.lines_of("demand heading")
        )
        yield Wanted(label, line, figures, is_headed, grade)


def _with_its_part(table: Table, line: Line, cell: Cell, place: int, has_several_lines: bool) -> Cell:
    """Where a day is divided into shifts, a mark stands for the shift that it is under or beside."""
    cell = cell.saying(MARKS[1]) if cell.text == table.text(line, "name") and len(cell.text) > FEW else cell
    is_mark = (len(cell.text) == 1 or look(cell.text).amount is not None) and cell.text not in ("-", "0")
    if not (is_mark and (has_several_lines or table.is_divided or "shift" in table.fields)):
        return cell
    side = [at for at in line.texts if at < min(table.days) and has_several_lines]
    taken = (table.fields.get("name"), table.fields.get("prefers"))
    beside = [line.text(at) for at in side if table.fields.get("shift", at) == at and at not in taken]
    above = [each.text(place) for each in (table.parts, *table.headings) if each and table.is_divided]
    parts = [text for text in (*above, *beside) if sense_of(text).shifts and not sense_of(text).rest]
    parts += [shift for text in above if (shift := day_and_shift(text)[1])]
    own = table.text(line, "shift")
    if not parts and tidy(cell.text) in MARKS and sense_of(own).usual and len({*table.day_texts(line)}) == 1:
        return cell.saying(f"{cell.text} for {own}")  # It may as well be a day off, so it is asked about.
    return cell.saying(parts[0]) if parts else cell


def _joined(cells: list[Cell]) -> list[Cell]:
    """A start and an end make one code. Times and hours beside a code add nothing to it."""
    if len(cells) == 1:
        return cells
    times = [match["time"] for cell in cells if (match := LONE_TIME.fullmatch(cell.text))]
    worded = [cell for cell in cells if not LONE_TIME.fullmatch(cell.text) and look(cell.text).amount is None]
    named = [cell for cell in worded if sense_of(cell.text).shifts or not sense_of(cell.text).times]
    if len(times) >= 2 and not any(absence_in(cell.text) for cell in worded):
        return named or [cells[0].saying("-".join(times[:2]))]
    return named or worded or cells[:1]


def _in_natural_order(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), tidy(name))
