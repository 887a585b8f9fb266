"""From the days in tables' headings to one run of dates.

Days without dates are counted from UNDATED, a Monday, so that one piece of arithmetic serves both kinds.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, timedelta
from functools import partial
from itertools import groupby, pairwise

from rotanet import limits
from rotanet.errors import FaultsError, InputError, quoted
from rotanet.formats.period_json import YEARS, read_start, write_start
from rotanet.problems.wards.week import DAYS, SATURDAY
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import tidy
from rotanet.sheets.find.days import (
    LONGEST_MONTH,
    ORDERS,
    SHORTEST_MONTH,
    Day,
    full_year,
    month_of,
    read_date,
)
from rotanet.sheets.find.table import Table
from rotanet.sheets.languages import Language, common_languages, plain, words_in
from rotanet.sheets.reading import Interview

UNDATED = date(1001, 1, 5)
A_WEEK = timedelta(len(DAYS))
_YEAR = re.compile(r"(?<![\d:])((?:19|2[015])\d\d)(?![\d:])")
_NUMBERED_MONTH = re.compile(
    r"(?<!\d)(?:\d{4}[-/._](\d\d?)(?!\d)|(\d\d?) ?[月월]|(\d\d?)[-/._]\d{4}|thang (\d\d?))"
)
_ONE_DATE = re.compile(
    r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}|\d\d?\w{0,2} [^\W\d]+\.?,? \d{4}|[^\W\d]+\.? \d\d?\w{0,2},? \d{4}"
)
_STAMP = re.compile(r"\W*(printed|updated|approved|prepared|exported|generated|created|note|version)\b")
_YEARS_TRIED = 30  # Dates and weekdays repeat every 28 years.
_LONGEST_SUBJECT = 200
_LONGEST_CORNER = 19  # Beside the days, a longer text with no digit is headings, and no month's name.
_DAYS_AHEAD = range(1, 40)  # Within which the next table starts.

Dates = dict[int, date]
"""By place in the line."""


def is_dated(day: date) -> bool:
    return day.year in YEARS


class Dating:
    """Takes tables in the order in which they come, since an undated week follows the one before it."""

    def __init__(self, interview: Interview, file_name: str) -> None:
        self._interview, self._file_name = interview, file_name
        self._last: tuple[Table, Dates] | None = None

    def dates_of(self, table: Table, languages: Sequence[Language], goes_on: bool) -> Dates:
        """`goes_on` says that the table has nurses who were seen before, so it is for later days."""
        dates = {place: day.date for place, day in table.days.items() if day.date}
        if len(dates) < len(table.days):
            same = self._last and not goes_on and _as_before(table, *self._last)
            dates = same or self._counted_from_the_first(table, languages)
        if table.lines_of("nurse", "entry") or not self._last:
            self._last = table, dates
        return dates

    def _counted_from_the_first(self, table: Table, languages: Sequence[Language]) -> Dates:
        days, steps = table.days, _steps(list(table.days.values()))
        first = self._first_day(table, languages, steps)
        dates = {place: first + timedelta(step) for place, step in zip(days, steps, strict=True)}
        numbers = {place: day.day or 0 for place, day in days.items()}
        # A sheet with 31 columns may serve for a shorter month. Day 1 to Day 31 may start on any date.
        is_a_month = numbers[min(days)] == dates[min(days)].day and max(numbers.values()) <= LONGEST_MONTH
        if is_dated(first) and is_a_month:
            spill = LONGEST_MONTH - SHORTEST_MONTH
            return {at: own for at, own in dates.items() if numbers[at] <= SHORTEST_MONTH or own.day > spill}
        return dates

    def _first_day(self, table: Table, languages: Sequence[Language], steps: list[int]) -> date:
        """By a whole date in a title, then a title's month and year, then the table before, then a guess."""
        days = list(table.days.values())
        texts = [*_titles(table), table.heading.view.sheet.name, self._file_name]
        head, is_a_week = days[steps.index(0)], max(steps) < len(DAYS)
        has_weekday, undated = head.weekday is not None, UNDATED + timedelta(head.weekday or 0)
        after = max(self._last[1].values()) if self._last else None
        months = [head.month] if head.month else _months_of_the_first(days, texts, languages)
        year = next((full_year(int(found)) for text in texts for found in _YEAR.findall(plain(text))), None)
        ask = partial(self._ask, table, texts)

        def fitting(firsts: Iterable[date]) -> list[date]:
            sample = list(zip(days, map(timedelta, steps), strict=True))[:SHORTEST_MONTH]
            return [first for first in firsts if all(_fits(day, first + step) for day, step in sample)]

        named = fitting(_dates_in(texts[:-1], languages))
        if named and not head.day:
            return (
                _following(after, head) if after and (named[0] <= after or not is_dated(after)) else named[0]
            )
        if named and head.month:
            return ask(named[0])
        if year and head.day and (titled := fitting(_candidates(head.day, months, [year]))):
            # Among hundreds of languages, many a plain word is some month.
            is_common = months == _months_of_the_first(days, texts, common_languages())
            return ask(titled[0], is_open=not (has_weekday or head.month or is_common))
        if after and not (head.day and is_dated(after) and months):
            return _following(after, head)
        nearest = sorted(YEARS, key=lambda each: abs(each - (year or date.today().year)))[:_YEARS_TRIED]
        years = [after.year, after.year + 1] if after else nearest
        likely = fitting(_candidates(head.day or 1, months, years))
        if after and (likely := [each for each in likely if each > after]):
            return min(likely)
        if has_weekday and year and months and head.day:
            return ask(undated, "The weekdays do not fit the month in the title. ", is_open=True)
        if has_weekday and (is_a_week or not (head.day and likely)):
            return undated if is_a_week and not head.day else ask(undated)
        if not likely:
            return ask(undated, "The sheet does not say which day is Monday. ", is_open=True)
        proposed = likely[0] if has_weekday else min(likely, key=lambda each: abs(each - date.today()))
        return ask(proposed, "The sheet does not give the year. ", is_open=True)

    def _ask(
        self, table: Table, texts: Sequence[str], proposed: date, why: str = "", is_open: bool = False
    ) -> date:
        place = min(table.days)
        cell = next((each for each in table.headings if each.text(place)), table.heading).cell(place)
        # Saved readings hold the subject. Two months may have the same headings, so it has their titles too.
        own = dict.fromkeys(each.text(place) for each in table.headings)
        words = [*(texts[:-1] if is_dated(proposed) else texts), *own, f"({len(table.days)} days)"]
        subject = " ".join(filter(None, words))[-_LONGEST_SUBJECT:]
        where = f" on sheet {quoted(cell.sheet.name)}" if cell.sheet.name else ""
        text = f"{why}Which day is {quoted(cell.text)}, the first{where}?"
        return ask_first_day(self._interview, subject, text, proposed, cell, is_open)


def ask_first_day(
    interview: Interview, subject: str, text: str, proposed: date, cell: Cell, is_open: bool = True
) -> date:
    written = write_start(proposed if is_dated(proposed) else proposed.weekday())
    answer = interview.ask("first_days", subject, text, written, is_open=is_open, cells=[cell])
    is_news = not is_dated(proposed) and (is_open or answer != written)
    if is_news and interview.answer_given("first_days", subject):
        interview.notices.append(f"{cell.place}, {quoted(cell.text)}, is {answer}, as the reading says.")
    start = read_start(answer)
    return start if isinstance(start, date) else UNDATED + timedelta(start)


def check_span(days: Sequence[date]) -> None:
    """`days` are in order."""
    if is_dated(days[0]) != is_dated(days[-1]):
        raise InputError(
            "Some of the tables have dates and some have only weekdays. Give dates to all of them."
        )
    if (span := (days[-1] - days[0]).days + 1) > limits.MAX_DAYS:
        dates = f", from {days[0]} to {days[-1]}" * is_dated(days[0])
        raise InputError(f"There are {span:,} days{dates}, and the limit is {limits.MAX_DAYS}.")


def check_gaps(days: Sequence[date], tables: Mapping[date, Table], interview: Interview) -> None:
    """A weekend may be left out. Any other missing day may be a heading that was not understood."""
    missing = [
        (before + timedelta(step), day)
        for before, day in pairwise(days)
        for step in range(1, (day - before).days)
        if (before + timedelta(step)).weekday() < SATURDAY
    ]
    if missing:
        first, after = missing[0]
        more = f", or {len(missing) - 1:,} more days" * (len(missing) > 1)
        label = first if is_dated(first) else DAYS[first.weekday()]
        text = f"{tables[after].heading.place}: nothing is headed {label}{more}."
        if (after - first) > A_WEEK:
            raise FaultsError([f"{text} The days must follow one another."])
        interview.check(f"{text} No one is taken to work then.")


def _as_before(table: Table, before: Table, dates: Dates) -> Dates | None:
    """More nurses, or the demand, for the days of the table above."""
    if list(table.days.values()) == list(before.days.values()) and not table.lines_of("entry"):
        return dict(zip(table.days, dates.values(), strict=True))
    weekdays = {place: day.weekday for place, day in table.days.items() if day.weekday is not None}
    if table.lines_of("nurse", "entry") or len(set(weekdays.values())) < len(table.days):
        return None
    first = min(dates.values())
    return {place: first + timedelta((day - first.weekday()) % len(DAYS)) for place, day in weekdays.items()}


def _titles(table: Table) -> Iterator[str]:
    """What may say when the table is, from the nearest line."""
    for line in (*table.headings, *table.titles[::-1]):
        fields = (at for at in table.fields.values() if not re.search(r"\d", line.text(at)))
        taken = {*table.days, *fields} if line in table.headings else set()
        title = " ".join(dict.fromkeys(text for at, text in line.texts.items() if at not in taken))
        is_headings = taken and len(title) > _LONGEST_CORNER and not re.search(r"\d", title)
        if title and not (is_headings or _STAMP.match(tidy(title))):
            yield title


def _steps(days: Sequence[Day]) -> list[int]:
    """How many days after the first each one is."""
    weekdays = [day.weekday for day, _ in groupby(days) if day.weekday is not None]
    is_in_order = all((b - a) % len(DAYS) == 1 for a, b in pairwise(weekdays))
    are_names = all(day.weekday is not None and not day.day for day in days)
    is_one_week = are_names and len(set(weekdays)) == len(weekdays) > 2
    if is_one_week and not is_in_order and (len(weekdays) == len(DAYS) or weekdays != sorted(weekdays)):
        return [(day.weekday or 0) - min(weekdays) for day in days]  # The columns are shuffled.
    steps = [0]
    for before, day in pairwise(days):
        if day == before:
            step = 0
        elif before.weekday is not None and day.weekday is not None:
            step = (day.weekday - before.weekday) % len(DAYS)
        else:
            step = day.day - before.day if day.day and before.day and day.day > before.day else 1
        steps.append(steps[-1] + step)
    return steps


def _fits(heading: Day, day: date) -> bool:
    return heading.weekday in (None, day.weekday()) and (heading.day in (None, day.day) or not is_dated(day))


def _following(after: date, head: Day) -> date:
    days = [after + timedelta(step) for step in _DAYS_AHEAD]
    return next((day for day in days if _fits(head, day)), days[0])


def _months_of_the_first(
    days: Sequence[Day], texts: Sequence[str], languages: Sequence[Language]
) -> list[int]:
    """A title names the month that most of the days are in, unless it names two. 0 is last year's
    December."""
    for text in texts:
        numbered = [int(next(filter(None, groups))) for groups in _NUMBERED_MONTH.findall(plain(text))]
        words = words_in(text)
        english = [month for word in words if (month := month_of(word, languages[:1]))]
        # Out is October in Portuguese, so another language's word must stand alone or before the year.
        ends = [words_in(part) for part in _YEAR.split(plain(text))[:-1:2]] + [words] * (len(words) == 1)
        before_a_year = [word for each in ends for word in each[-2:] if len(word) > 2 or not word.isascii()]
        foreign = [month for word in before_a_year[::-1] if (month := month_of(word, languages))]
        if months := english or [month for month in numbered if 1 <= month <= 12] or foreign[:1]:
            numbers = [day.day or 0 for day in days]
            in_the_first = next((at for at, (a, b) in enumerate(pairwise(numbers), 1) if b < a), len(days))
            names_the_first = len(set(months)) > 1 or re.search(rf"\b{numbers[0]}(st|nd|rd|th)?\b", text)
            if names_the_first or in_the_first == len(days):
                return months[:1]
            return sorted([months[0] - 1, months[0]], reverse=2 * in_the_first >= len(days))
    return []


def _candidates(day: int, months: Sequence[int], years: Sequence[int]) -> Iterator[date]:
    for year in years:
        for month in months:
            with suppress(ValueError):
                if is_dated(found := date(year - (month == 0), month or 12, day)):
                    yield found


def _dates_in(texts: Sequence[str], languages: Sequence[Language]) -> Iterator[date]:
    """Whole dates in titles, such as "Week of 2 March 2026"."""
    for text in texts:
        for match in _ONE_DATE.findall(text)[:1]:
            readings = (read_date(match, order, month_of(match, languages)) for order in ORDERS[:2])
            yield from (day.date for day in readings if day and day.date)
