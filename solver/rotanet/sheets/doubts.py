"""Holds a reading to common sense. Each doubt becomes a question, so that no wrong reading is silent."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import groupby

from rotanet.errors import quoted
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.week import DAYS, OFF
from rotanet.sheets.account import Account
from rotanet.sheets.cells import Cell, Line
from rotanet.sheets.codes import LEAVE, OFF_CODE, absence_in, tidy
from rotanet.sheets.find.contents import Contents, Person, doubt_nurse
from rotanet.sheets.find.dating import is_dated
from rotanet.sheets.find.days import weekdays_of
from rotanet.sheets.find.looks import look
from rotanet.sheets.find.table import FEW, Table
from rotanet.sheets.find.tables import Found
from rotanet.sheets.languages import common_languages
from rotanet.sheets.reading import Interview
from rotanet.sheets.rules import most
from rotanet.sheets.senses import NIGHT, sense_of

Doubt = tuple[str, Sequence[Cell]] | tuple[str, Person]
_ON_LEAVE = "+"
_MOST_OF_A_KIND = 5


@dataclass
class Evidence:
    sheets: Sequence[Found]
    contents: Contents
    period: Period
    account: Account
    interview: Interview

    @cached_property
    def rows(self) -> dict[Person, str]:
        """A letter for each day: a shift, a day off, or leave."""
        rows = {}
        for person, nurse in zip(self.contents.people, self.period.nurses, strict=True):
            days = dict(enumerate(nurse.original or "")) or dict(nurse.terms.fixed)
            days |= dict.fromkeys(nurse.terms.leave, _ON_LEAVE)
            rows[person] = "".join(days.get(day, OFF) for day in range(self.period.calendar.length))
        return rows

    @cached_property
    def meanings(self) -> dict[str, str]:
        return {
            tidy(each.subject or ""): each.answer
            for each in self.interview.questions
            if each.topic == "codes"
        }

    @property
    def is_finished(self) -> bool:
        return any(nurse.original for nurse in self.period.nurses)

    def grids(self) -> Iterator[tuple[Table, dict[int, date]]]:
        return (
            (table, dates) for table, dates in self.contents.dates.items() if table.lines_of("nurse", "entry")
        )

    def counted_by(self, label: str) -> list[str]:
        """The letters that a total with this label may count. Nothing, if the label does not say."""
        sense, shifts = sense_of(label), "".join(self.period.shifts)
        meaning = self.meanings.get(tidy(label)) or self.meanings.get(
            sense.rest if not sense.is_known else ""
        )
        meaning = meaning or absence_in(label) or sense.absence
        if meaning:
            return {LEAVE: [_ON_LEAVE], OFF_CODE: [OFF, OFF + _ON_LEAVE]}.get(
                meaning, [meaning] * (meaning in shifts)
            )
        if sense.rest not in ("", "worked", "at work", "working") or not label:
            return []
        named = [each for each in shifts if sense_of(self.period.shift_name(each)).usual in sense.shifts]
        days = "".join(each for each in shifts if each not in self.period.nights)
        if sense.shifts and tidy(label) not in ("days", "total days", "days worked"):
            return [*named, "".join(self.period.nights) if sense.usual == NIGHT else days]
        return [shifts, shifts + _ON_LEAVE, *named]


def _totals_disagree(it: Evidence) -> Iterator[Doubt]:
    """The sheet's own totals differ from what was read."""
    first = it.contents.days[0]
    for table, dates in it.grids() if it.is_finished else ():
        people = {
            line: it.contents.owners[line] for line in table.lines_of("nurse") if line in it.contents.owners
        }
        days = {at: (day - first).days for at, day in dates.items()}
        for at in (at for at, rule in table.columns.items() if rule.name == "totals"):
            own = {
                line.cell(at): "".join(it.rows[each][day] for day in set(days.values()))
                for line, each in people.items()
            }
            if sum(table.heading.text(at) == text for text in table.heading.texts.values()) == 1:
                yield from _compared(table.heading.cell(at), [own], it.counted_by(table.heading.text(at)))
        for line in table.lines_of("total"):
            above = [each for each in people if each.number < line.number]
            start = max(
                (
                    each.number
                    for each in table.lines_of("total", "caption")
                    if above and each.number < above[-1].number
                ),
                default=-1,
            )
            groups = [
                it.contents.people,
                people.values(),
                [people[each] for each in above if each.number > start],
            ]
            counts = [
                {line.cell(at): "".join(it.rows[each][day] for each in group) for at, day in days.items()}
                for group in groups
            ]
            extra = {
                line.cell(at): sum(bool(each.text(at)) for each in table.lines_of("stand-in")) for at in days
            }
            counts += [{cell: own + it.period.shifts[0] * extra[cell] for cell, own in counts[0].items()}]
            yield from _compared(line.cell(next(iter(line.texts))), counts, it.counted_by(line.label))


def _compared(label: Cell, groups: Sequence[dict[Cell, str]], choices: Sequence[str]) -> Iterator[Doubt]:
    """Each group gives the letters that each of the total's cells may have counted."""
    figures = {cell: amount for cell in groups[0] if (amount := look(cell.text).amount) is not None}
    are_counts = most(
        amount.is_integer() and amount <= len(groups[0][cell]) for cell, amount in figures.items()
    )
    misses = (
        [
            (cell, ours)
            for cell, amount in figures.items()
            if (ours := sum(map(group[cell].count, letters))) != amount
        ]
        for group in groups
        for letters in choices
    )
    if are_counts and (fewest := min(misses, key=len, default=[])):
        (cell, ours), more = fewest[0], f", and {len(fewest) - 1:,} more differ" * (len(fewest) > 1)
        text = f"The sheet's own total {quoted(label.text)} disagrees with ours. {cell.place} has {cell.text} where we count {ours}{more}."
        yield text, [cell for cell, _ in fewest]


def _work_is_odd(it: Evidence) -> Iterator[Doubt]:
    """Someone works every day, or never."""
    always = [
        person for person, row in it.rows.items() if len(row) >= len(DAYS) and not {OFF, _ON_LEAVE} & set(row)
    ]
    if len(always) >= FEW and it.is_finished:
        yield (
            f"{always[0].name.text} and {len(always) - 1:,} more work every day. A code for a day off may have been read as a shift.",
            [each.name for each in always],
        )
    for person, row in it.rows.items() if it.is_finished else ():
        if person in always and len(always) < FEW:
            yield "works every day", person
        elif set(row) == {OFF} and person.is_listed:
            yield "never works, and has no leave", person


def _name_is_odd(it: Evidence) -> Iterator[Doubt]:
    """A nurse's name is a heading, a weekday, a code or a sentence."""
    for person in it.contents.people:
        name = look(person.name.text)
        is_a_day = len(name.words) >= FEW and weekdays_of(name.words, common_languages()[0])
        is_a_code = len(name.words) > 1 and (
            name.words in it.meanings or (name.is_shift and name.words != "eve")
        )
        is_a_heading = name.label not in ("", "stand-in") or any(rank < 2 for rank, _ in name.fields)
        kinds = {
            "a day": is_a_day,
            "a code": is_a_code,
            "a sentence": name.is_sentence,
            "a heading": is_a_heading,
            "an empty post": name.label == "stand-in",
        }
        is_vouched_for = not it.is_finished and "contract" in person.fields
        if not is_vouched_for and (kind := next((each for each, fits in kinds.items() if fits), "")):
            yield f"looks like {kind}", person


def _days_are_odd(it: Evidence) -> Iterator[Doubt]:
    """Days repeat, do not fit their weekdays, or were not recognised at all."""
    for found in (each for each in it.sheets if each.is_a_guess and each.tables):
        yield (
            f"No dates or weekdays were found, so the grid under {found.tables[0].heading.place.lower()} was found by its codes alone.",
            [],
        )
    for table, dates in it.grids():
        heading = table.headings[0]
        for at in list(table.mended.keys() & dates.keys())[:1]:
            day = it.period.calendar.label((dates[at] - it.contents.days[0]).days)
            yield (
                f"{heading.cell(at).place}: nothing is headed {day}, so this is taken as that day.",
                [heading.cell(at)],
            )
        runs = Counter(day for day, _ in groupby(dates.values()))
        widths = Counter(dates.values())
        usual = Counter(widths.values()).most_common(1)[0][0]
        if twice := [heading.cell(at) for at, day in dates.items() if runs[day] > 1 or widths[day] > usual]:
            yield f"{twice[-1].place} repeats an earlier day, so both are read as one.", twice
        if wrong := [
            heading.cell(at)
            for at, day in dates.items()
            if is_dated(day) and table.days[at].weekday not in (None, day.weekday())
        ]:
            yield f"{wrong[0].place}: the weekday does not fit the date. The date was believed.", wrong


def _codes_lie_outside(it: Evidence) -> Iterator[Doubt]:
    """Cells that hold the rota's codes were left out, for no sure reason."""
    codes = {code for code in it.meanings if look(code).amount is None or len(it.meanings) <= FEW}
    grids = {table.heading.view.sheet for table, _ in it.grids()}
    unsure = [cell for cell, use in it.account.items() if not use.is_sure and tidy(cell.text) in codes]
    for sheet in (found.view.sheet for found in it.sheets):
        cells = [cell for cell in unsure if cell.sheet is sheet]
        if len(cells) >= (
            1 if it.is_finished and sheet in grids else FEW if sheet in grids else 2 * len(DAYS)
        ):
            more = f", like {len(cells) - 1:,} more cell{'s' * (len(cells) > 2)}" * (len(cells) > 1)
            yield (
                f"{cells[0].place} holds {quoted(cells[0].text)}, but lies outside what was read{more}.",
                cells,
            )


def _colours_are_unread(it: Evidence) -> Iterator[Doubt]:
    """A colour alone often means leave. One that runs along a whole row or column is decoration."""
    marked = []
    for table, dates in it.grids():
        lines: list[Line] = table.lines_of("nurse") if table.heading.view.sheet.fills else []
        for at in dates:
            blank = [line for line in lines if not line.text(at)]
            if len(blank) == 1 or len({line.cell(at).fill for line in blank}) > 1:
                own = ((line.cell(at), line.cell(table.fields.get("name", 0)).fill) for line in blank)
                marked += [cell for cell, fill in own if cell.fill not in (0, fill)]
    if marked:
        more = f", like {len(marked) - 1:,} more" * (len(marked) > 1)
        it.interview.notices.append(
            f"{marked[0].place} has a colour but no code{more}. Colours are not read: if it means leave, write {LEAVE}."
        )
    yield from ()


CHECKS: tuple[Callable[[Evidence], Iterator[Doubt]], ...] = (
    _days_are_odd,
    _name_is_odd,
    _work_is_odd,
    _totals_disagree,
    _codes_lie_outside,
    _colours_are_unread,
)


def raise_doubts(evidence: Evidence) -> None:
    for check in CHECKS:
        for text, about in list(check(evidence))[:_MOST_OF_A_KIND]:
            if isinstance(about, Person):
                doubt_nurse(
                    evidence.interview, about.name, f"{quoted(about.name.text)} {text}.", is_proposed=True
                )
            else:
                evidence.interview.check(text, about)
