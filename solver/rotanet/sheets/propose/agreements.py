"""Contracts: as written, worked out from hours or FTE, counted from a finished rota, or asked for."""

import re
from collections.abc import Sequence
from functools import cached_property
from statistics import mean, median, mode

from rotanet.errors import InputError, quoted
from rotanet.problems.wards.periods.period import Calendar
from rotanet.problems.wards.terms import Contract
from rotanet.problems.wards.week import DAYS
from rotanet.sheets import codes
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import Agreement, amount_in, is_contract, tidy
from rotanet.sheets.find.contents import Contents, Person
from rotanet.sheets.find.looks import CONTRACT_FIELDS, RANGE_FIELDS
from rotanet.sheets.propose.demand import UNCOMPUTED
from rotanet.sheets.reading import Interview

_USUAL_SHIFT_HOURS = (7.5, 8.0, 12.5, 12.0, 11.5, 10.0)
_FULL_TIME_HOURS, _FULL_TIME_SHIFTS, _PART_TIME_SHIFTS = 37.5, 5, 3
_MOST_HOURS_A_WEEK = 72
_WEEKS_TO_EVEN_OUT = 4
_NEARLY_WHOLE = 0.125
_A_MONTH = 30
_NO_BOUND = ("", "-", "–", "n/a", "none")


class Agreements:
    """`lengths` are those of the shifts, in hours, where the sheet gives their times."""

    def __init__(
        self, contents: Contents, calendar: Calendar, lengths: Sequence[float | None], interview: Interview
    ) -> None:
        self._calendar, self._lengths, self._interview = calendar, lengths, interview
        self._known = [length for length in lengths if length]
        headed = [name for name in CONTRACT_FIELDS if name in contents.headings]
        # With no other column, the most that a nurse may work is the only contract that there is.
        column = next((name for name in headed if name not in RANGE_FIELDS or headed == ["max_shifts"]), "")
        self._field = "contract" if column == "max_shifts" else column
        self._heading = tidy(contents.headings[column].text) if column else ""
        cells = ((person, person.fields.get(column)) for person in contents.people)
        self._cells = {person: cell for person, cell in cells if cell and cell.text}
        amounts = (amount_in(cell.text) for cell in self._cells.values())
        self._amounts = [amount for amount in amounts if amount is not None]
        self._people = contents.people
        self._ranges: set[Cell] = set()
        if column != "max_shifts":
            self._take_ranges(contents)
        by_text: dict[str, list[Cell]] = {}
        for cell in self._cells.values():
            by_text.setdefault(tidy(cell.text), []).append(cell)
        read = {text: self._read(cells) for text, cells in by_text.items()}
        self.written = {
            person: found for person, cell in self._cells.items() if (found := read[tidy(cell.text)])
        }

    def complete(self, counts: Sequence[Sequence[int]] | None, wanted: int) -> list[Agreement]:
        """`counts` has each nurse's shifts and leave, week by week, if the rota is finished."""
        missing = [person for person in self._people if person not in self._cells]
        is_partly_given = self._cells and missing
        who = (
            f"There is no contract for {_some(missing)}"
            if is_partly_given
            else "The sheet gives no contracts"
        )
        usual = Agreement(Contract(both=0))
        if missing and counts:
            self._interview.notices.append(
                f"{who}, so {'they were' if len(missing) > 1 else 'it was'} counted from the grid: "
                "each week's shifts and days of leave."
            )
        elif missing:
            share = -(-wanted * len(DAYS) // (self._calendar.length * len(self._people)))
            texts = [tidy(cell.text) for cell in self._cells.values() if self._field == "contract"]
            written = list(filter(is_contract, texts))
            proposed = mode(written) if written else str(min(share, _FULL_TIME_SHIFTS) or _FULL_TIME_SHIFTS)
            text = f"{who}. How many shifts a week is that?"
            usual = self._ask("", text, proposed, [each.name for each in missing]) or usual
        return [
            self.written.get(person)
            or (_counted(counts[place], self._calendar) if counts and person in missing else usual)
            for place, person in enumerate(self._people)
        ]

    def _take_ranges(self, contents: Contents) -> None:
        """Min and Max columns become the words of a range. One of them alone gives way to a contract."""
        headings = " ".join(
            tidy(cell.text) for name, cell in contents.headings.items() if name in RANGE_FIELDS
        )
        given = {
            person: {
                name: cell
                for name in RANGE_FIELDS
                if (cell := person.fields.get(name)) and tidy(cell.text) not in _NO_BOUND
            }
            for person in contents.people
        }
        highest = max(
            (amount_in(cell.text) or 0 for own in given.values() for cell in own.values()), default=0
        )
        is_in_all = highest > len(DAYS) and not re.search("week|wk", headings)
        over = " a month" if "month" in headings else " in all" * is_in_all
        if over == " in all":
            self._interview.notices.append("The fewest and most shifts are taken to be for the whole period.")
        for person, own in given.items():
            least, most = (_figure(own[name].text) if name in own else "" for name in RANGE_FIELDS)
            span = over
            if not over and any((amount_in(each) or 0) % 1 for each in (least, most)):
                least, most, span = _evened_out(least), _evened_out(most), f" in {_WEEKS_TO_EVEN_OUT} weeks"
            if len(own) > (person in self._cells):
                words = (
                    f"{least} to {most}"
                    if least and most
                    else f"up to {most}"
                    if most
                    else f"at least {least}"
                )
                self._cells[person] = next(iter(own.values())).saying(words + span)
                self._ranges.add(self._cells[person])
            elif own:
                self._interview.notices.append(
                    "A contract was followed where it has only a minimum or a maximum beside it."
                )

    def _read(self, cells: Sequence[Cell]) -> Agreement | None:
        text, amount = cells[0].text, amount_in(cells[0].text)
        question = f"What contract is {quoted(text)}, in shifts a week?"
        if cells[0].is_uncomputed:
            self._interview.faults += [cell.fault("contract", UNCOMPUTED) for cell in cells]
            return None
        if self._interview.answer_given("contracts", text) is not None:
            return self._ask(text, question, "", cells)
        is_monthly = "month" in self._heading
        if amount is None or amount < 0:
            if is_contract(text) or cells[0] in self._ranges:
                return self._agreement(text, cells)
            parts = [int(each) for each in re.findall(r"\b(\d) ?[dn]", tidy(text))]
            is_part_time = re.search(r"part|\bpt\b|half|casual|bank", tidy(text))
            usual = _PART_TIME_SHIFTS if is_part_time else _FULL_TIME_SHIFTS
            return self._ask(text, question, str(min(sum(parts), len(DAYS)) or usual), cells)
        most, is_in_shifts = max(self._amounts), self._field == "contract" and "h" not in tidy(text)
        are_fractions = self._field == "contract" and most <= 1 and any(each % 1 for each in self._amounts)
        if self._field == "fte" or "%" in text or are_fractions:
            return _weekly((amount / 100 if most > 2 and "%" not in text else amount) * self._full_time)
        if is_in_shifts and re.search(r"shifts|days", self._heading) and (is_monthly or most > len(DAYS)):
            over = "a month" if is_monthly or self._calendar.length < amount else "in all"
            return self._ask(text, question, f"{round(amount)} {over}", cells, is_open=not is_monthly)
        if is_in_shifts and amount <= len(DAYS):
            return self._agreement(text, cells) if is_contract(text) else _weekly(amount)
        if is_monthly or median(self._amounts) > _MOST_HOURS_A_WEEK:
            days = self._calendar.length if 28 <= self._calendar.length <= 31 else _A_MONTH
            return Agreement(Contract(both=min(round(amount / self._shift_hours), days)), days)
        return _weekly(amount / self._shift_hours)

    def _agreement(self, text: str, cells: Sequence[Cell]) -> Agreement | None:
        try:
            return codes.read_agreement(text, self._calendar)
        except InputError as error:
            self._interview.faults.append(cells[0].fault("contract", error))
            return None

    def _ask(
        self, subject: str, text: str, proposed: str, cells: Sequence[Cell], is_open: bool = True
    ) -> Agreement | None:
        return self._agreement(
            self._interview.ask("contracts", subject, text, proposed, is_open=is_open, cells=cells), cells
        )

    @cached_property
    def _shift_hours(self) -> float:
        def misfits(hours: float) -> int:
            return sum(abs(each / hours - round(each / hours)) > 0.01 for each in self._amounts)

        is_known = self._known and len(set(self._lengths)) == 1 and self._field == "hours"
        likely = round(mean(self._known), 2) if self._known else min(_USUAL_SHIFT_HOURS, key=misfits)
        text, cells = "The contracts are in hours. How many paid hours is a shift?", [*self._cells.values()]
        hours = self._interview.ask(
            "shift_hours", None, text, max(likely, 1.0), is_open=not is_known, cells=cells
        )
        self._interview.notices.append(f"Hours were turned into shifts, at {hours:g} hours a shift.")
        return hours

    @cached_property
    def _full_time(self) -> float:
        by_hours = round(_FULL_TIME_HOURS / mean(self._known)) if self._known else _FULL_TIME_SHIFTS
        likely = float(min(by_hours, _FULL_TIME_SHIFTS))
        text = "The contracts are shares of full time. How many shifts a week is full time?"
        shifts = self._interview.ask("full_time", None, text, likely, cells=[*self._cells.values()])
        self._interview.notices.append(f"Shares of full time were turned into shifts, at {shifts:g} a week.")
        return shifts


def _weekly(shifts: float) -> Agreement:
    """A week's shifts that are not whole come out over four weeks: 3.25 is 13."""
    shifts = min(shifts, len(DAYS))
    if abs(shifts - round(shifts)) < _NEARLY_WHOLE:
        return Agreement(Contract(both=round(shifts)))
    return Agreement(Contract(both=round(shifts * _WEEKS_TO_EVEN_OUT)), _WEEKS_TO_EVEN_OUT * len(DAYS))


def _figure(text: str) -> str:
    amount = amount_in(text)
    return text if amount is None else f"{amount:g}"


def _evened_out(shifts_a_week: str) -> str:
    amount = amount_in(shifts_a_week)
    return shifts_a_week if amount is None else str(round(amount * _WEEKS_TO_EVEN_OUT))


def _counted(counts: Sequence[int], calendar: Calendar) -> Agreement:
    if len(set(counts)) == 1 and (len(counts) == 1 or all(len(week) == len(DAYS) for week in calendar.weeks)):
        return Agreement(Contract(both=counts[0]), len(calendar.weeks[0]))
    return Agreement(Contract(), by_week=tuple(Contract(both=count) for count in counts))


def _some(people: Sequence[Person]) -> str:
    return people[0].name.text + f" and {len(people) - 1:,} more" * (len(people) > 1)
