"""Holds a reading to common sense. Each doubt becomes a question, so that no wrong reading is silent."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, islice

from rotanet.errors import quoted
from rotanet.formats.grid import Sheet
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.week import DAYS, OFF
from rotanet.sheets.account import Account
from rotanet.sheets.cells import Cell, and_more
from rotanet.sheets.codes import LEAVE, OFF_CODE, SICK, absence_in, tidy
from rotanet.sheets.find.contents import Contents, Person, doubt_nurse
from rotanet.sheets.find.dating import is_dated
from rotanet.sheets.find.days import weekdays_of
from rotanet.sheets.find.looks import look
from rotanet.sheets.find.table import FEW
from rotanet.sheets.languages import common_languages
from rotanet.sheets.reading import Interview
from rotanet.sheets.rules import most
from rotanet.sheets.senses import NIGHT, sense_of

Doubt = tuple[str, Sequence[Cell] | Person]
"""Its words, and the cells or the nurse that it is about."""

_ON_LEAVE = "+"
_MOST_OF_A_KIND = 10


class Evidence:
    def __init__(self, contents: Contents, period: Period, account: Account, interview: Interview) -> None:
        self.contents, self.period, self.account = contents, period, account
        self.is_finished = any(nurse.original for nurse in period.nurses)
        self.meanings = {tidy(q.subject or ""): q.answer for q in interview.questions if q.topic == "codes"}
        self.grids = {
            table: dates for table, dates in contents.dates.items() if table.lines_of("nurse", "entry")
        }
        self.rows: dict[Person, str] = {}  # A letter for each day: a shift, a day off, or leave.
        for person, nurse in zip(contents.people, period.nurses, strict=True):
            days = dict(enumerate(nurse.original or "")) or dict(nurse.terms.fixed)
            days |= dict.fromkeys(nurse.terms.leave, _ON_LEAVE)
            self.rows[person] = "".join(days.get(day, OFF) for day in range(period.calendar.length))

    def counted_by(self, label: str) -> list[str]:
        """Each set of letters that a total with this label may count. Nothing, if the label does not say."""
        period, sense, shifts = self.period, sense_of(label), "".join(self.period.shifts)
        code = self.meanings.get(tidy(label)) or (not sense.is_known and self.meanings.get(sense.rest))
        if meaning := code or absence_in(label) or sense.absence:
            absences = {LEAVE: [_ON_LEAVE], SICK: [_ON_LEAVE], OFF_CODE: [OFF, OFF + _ON_LEAVE]}
            return absences.get(meaning, [meaning] if meaning in shifts else [])
        if not label or sense.rest not in ("", "worked", "working"):
            return []
        named = [each for each in shifts if sense_of(period.shift_name(each)).usual in sense.shifts]
        if sense.usual == NIGHT:
            return [*named, "".join(period.nights)]
        # Days may be day shifts, or days at work.
        days = "".join(each for each in shifts if each not in period.nights)
        is_vague = "day" in tidy(label) or not sense.shifts
        return [*named, days, shifts, shifts + _ON_LEAVE] if is_vague else named


def raise_doubts(evidence: Evidence, interview: Interview) -> None:
    about_nurses = () if evidence.contents.is_exported else (_guessed_names, _odd_names, _odd_work)
    for check in (_odd_days, *about_nurses, _totals_of_nurses, _totals_of_days, _codes_outside):
        for text, about in islice(check(evidence), _MOST_OF_A_KIND):
            if isinstance(about, Person):
                doubt_nurse(interview, about.name, f"{quoted(about.name.text)} {text}.", is_proposed=True)
            else:
                interview.check(text, about)


def _odd_days(it: Evidence) -> Iterator[Doubt]:
    """A day has no heading, repeats another, or does not fit its weekday."""
    for table, dates in it.grids.items():
        cells = {at: table.headings[0].cell(at) for at in dates}
        for at in sorted(table.mended.keys() & dates.keys())[:1]:
            day = it.period.calendar.label((dates[at] - it.contents.days[0]).days)
            yield f"{cells[at].place}: nothing is headed {day}, so this is taken as that day.", [cells[at]]
        runs, widths = Counter(day for day, _ in groupby(dates.values())), Counter(dates.values())
        if twice := [
            cells[at] for at, day in dates.items() if runs[day] > 1 or widths[day] > min(widths.values())
        ]:
            yield f"{twice[-1].place} repeats an earlier day, so both are read as one.", twice
        named = {at: day for at, day in dates.items() if is_dated(day) and table.days[at].weekday is not None}
        if wrong := [cells[at] for at, day in named.items() if table.days[at].weekday != day.weekday()]:
            yield f"{wrong[0].place}: the weekday does not fit the date. The date was believed.", wrong


def _guessed_names(it: Evidence) -> Iterator[Doubt]:
    """Another column could hold the names, or the days hold so many codes that those may be the names."""
    guessed = [each for each in it.contents.tables if each.is_name_a_guess and not each.has_names_in_cells]
    for table in guessed[:1]:
        own, first_day = table.fields["name"], min(table.days, default=len(table.columns))
        spare = [at for at in table.columns if at < first_day and at not in table.fields.values()]
        are_words = (most(look(text).is_name for text in table.column(at)) for at in spare)
        if any(map(table.holds_names, spare)) or (table.is_list and any(are_words)):
            text = f"No heading says Name, so the names were taken from {table.heading.view.across(own)}."
            yield text, [table.body[0].cell(own)]
    if len(it.meanings) > max(len(DAYS), FEW * len(it.rows)):
        text = f"The days hold {len(it.meanings):,} different codes for {len(it.rows):,} of the staff."
        yield f"{text} They may be names, and not shifts.", []


def _odd_names(it: Evidence) -> Iterator[Doubt]:
    """In our own form, a contract vouches for any name."""
    for person in (each for each in it.rows if it.is_finished or "contract" not in each.fields):
        name = look(person.name.text)
        kinds = {
            "a day": len(name.words) >= FEW and weekdays_of(name.words, common_languages()[0]),
            "a code": len(name.words) > 1 and name.words in it.meanings,
            "a sentence": name.is_sentence,
            "an empty post": name.label == "stand-in",
            "a heading": name.label or (name.fields and name.shape == "word"),
            "a shift": name.is_code and name.shape in ("words", "numbered"),
            "part of a formula or a list": any(sign in name.words for sign in "={}[]"),
            "a line with no name": person.is_listed and not person.name.written and name.shape == "numbered",
        }
        if kind := next((each for each, fits in kinds.items() if fits), ""):
            yield f"looks like {kind}", person


def _odd_work(it: Evidence) -> Iterator[Doubt]:
    """Someone works every day, or never."""
    rows = it.rows if it.is_finished else {}
    always = [
        each for each, row in rows.items() if len(row) >= len(DAYS) and {OFF, _ON_LEAVE}.isdisjoint(row)
    ]
    if len(always) >= FEW:
        cause = "A code for a day off may have been read as a shift."
        names = [each.name for each in always]
        yield f"{names[0].text}{and_more(names)} work every day. {cause}", names
    yield from (("works every day", person) for person in always if len(always) < FEW)
    yield from (
        ("never works, and has no leave", person) for person, row in rows.items() if set(row) == {OFF}
    )


def _totals_of_nurses(it: Evidence) -> Iterator[Doubt]:
    """A heading that stands over several columns totals only a part of the days in each."""
    for table, dates in it.grids.items() if it.is_finished else ():
        days = {(day - it.contents.days[0]).days for day in dates.values()}
        headings, owners = Counter(table.heading.texts.values()), it.contents.owners
        rows = {line: it.rows[owners[line]] for line in table.lines_of("nurse") if line in owners}
        for at, rule in table.columns.items():
            if rule.name == "totals" and headings[table.heading.text(at)] == 1:
                own = {line.cell(at): "".join(row[day] for day in days) for line, row in rows.items()}
                yield from _compared(it, table.heading.text(at), [own])


def _totals_of_days(it: Evidence) -> Iterator[Doubt]:
    """A total may count everyone or only its section, and with or without bank and agency staff."""
    owners = it.contents.owners
    for table, dates in it.grids.items() if it.is_finished else ():
        for line in table.lines_of("total"):
            above = [each for each in table.lines_of("nurse") if each.number < line.number and each in owners]
            end = above[-1].number if above else 0
            breaks = [each.number for each in table.lines_of("total", "caption") if each.number < end]
            section = [owners[each] for each in above if each.number > max(breaks, default=-1)]
            days = {at: (day - it.contents.days[0]).days for at, day in dates.items()}
            groups = [
                {line.cell(at): "".join(it.rows[each][day] for each in group) for at, day in days.items()}
                for group in (it.rows, [owners[each] for each in above], section)
            ]
            groups.append(dict(groups[0]))
            for at in days:
                texts = table.column(at, table.lines_of("stand-in"))
                extra = (it.meanings.get(tidy(text), "") for text in texts)
                groups[-1][line.cell(at)] += "".join(each for each in extra if len(each) == 1)
            yield from _compared(it, line.label, groups)


def _compared(it: Evidence, label: str, groups: Sequence[dict[Cell, str]]) -> Iterator[Doubt]:
    """Each group gives the letters that each of the total's cells may have counted. Hours are no count."""
    figures = {cell: amount for cell in groups[0] if (amount := look(cell.text).amount) is not None}
    counts = (
        {cell: sum(map(group[cell].count, letters)) for cell in figures}
        for group in groups
        for letters in it.counted_by(label)
    )
    ways = ({cell: ours for cell, ours in each.items() if ours != figures[cell]} for each in counts)
    misses = min(ways, key=len, default={})
    are_counts = (amount.is_integer() and amount <= len(groups[0][cell]) for cell, amount in figures.items())
    if misses and most(are_counts):
        cell, ours = next(iter(misses.items()))
        where = f"{cell.place}, has {cell.text} where we count {ours}{and_more(misses, ', like')}"
        yield f"The sheet's own total {quoted(label)} disagrees with ours. {where}.", list(misses)


def _codes_outside(it: Evidence) -> Iterator[Doubt]:
    """Cells that hold the rota's codes were left out, for no sure reason. Notes may well mention a few."""
    codes = {code for code in it.meanings if look(code).amount is None or len(it.meanings) <= FEW}
    unsure = [cell for cell, use in it.account.items() if not use.is_sure and tidy(cell.text) in codes]
    words: dict[Sheet, set[str]] = defaultdict(set)
    for cell in it.account if unsure else ():
        words[cell.sheet].add(tidy(cell.text))
    for sheet, own in groupby(unsure, lambda cell: cell.sheet):
        has_a_grid, cells = any(table.heading.view.sheet is sheet for table in it.grids), list(own)
        has_nurses = most(tidy(each.name.text) in words[sheet] for each in it.rows)
        if len(cells) >= (len(DAYS) if not (has_a_grid or has_nurses) else 1 if it.is_finished else FEW):
            text = f"{cells[0].place}, holds {quoted(cells[0].text)}, but lies outside what was read"
            yield f"{text}{and_more(cells, ', like')}.", cells
