"""From the days in tables' headings to one run of dates.

Days without dates are counted from UNDATED, a Monday, so that one piece of arithmetic serves both kinds.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, timedelta
from itertools import groupby, pairwise

from rotanet import limits
from rotanet.errors import FaultsError, InputError, quoted
from rotanet.formats.period_json import YEARS, read_start, write_start
from rotanet.problems.wards.week import DAYS, SATURDAY
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import tidy
from rotanet.sheets.find.days import ORDERS, Day, full_year, month_of, read_date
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
        days = table.days
        if all(day.date for day in days.values()):
            dates = {place: day.date for place, day in days.items() if day.date}
        elif self._last and not goes_on and (same := self._as_before(table)):
            dates = same
        else:
            steps = _steps(list(days.values()))
            first = self._first_day(table, languages, steps)
            dates = {place: first + timedelta(step) for place, step in zip(days, steps, strict=True)}
            dates = _within_the_month(days, dates)
        if table.lines_of("nurse", "entry") or not self._last:
            self._last = table, dates
        return dates

    def _as_before(self, table: Table) -> Dates | None:
        """More nurses, or the demand, for the days of the table above."""
        assert self._last
        before, dates = self._last
        if list(table.days.values()) == list(before.days.values()) and not table.lines_of("entry"):
            return dict(zip(table.days, dates.values(), strict=True))
        weekdays = [day.weekday for day in table.days.values()]
        if table.lines_of("nurse", "entry") or None in weekdays or len(set(weekdays)) < len(weekdays):
            return None
        first = min(dates.values())
        return {
            place: first + timedelta(((day.weekday or 0) - first.weekday()) % 7)
            for place, day in table.days.items()
        }

    def _first_day(self, table: Table, languages: Sequence[Language], steps: list[int]) -> date:
        days = list(table.days.values())
        head, span = days[steps.index(0)], max(steps) + 1
        texts = [
            text
            for line in (*table.headings, *table.titles[::-1])
            for text in _titles(line.texts, table, line in table.headings)
        ]
        texts += [table.heading.view.sheet.name, self._file_name]
        after = max(self._last[1].values()) if self._last else None
        months = [head.month] if head.month else _months_of_the_first(days, texts, languages)
        year = next((full_year(int(found)) for text in texts for found in _YEAR.findall(plain(text))), None)

        def fits(first: date) -> bool:
            dated = ((day, first + timedelta(step)) for day, step in zip(days, steps, strict=True))
            agrees = [
                day.weekday in (None, own.weekday()) and (not is_dated(own) or day.day in (None, own.day))
                for day, own in dated
            ]
            return all(agrees[:28])

        if head.day is None and (named := next(filter(fits, _dates_in(texts[:-1], languages)), None)):
            return named if not after or (is_dated(after) and named > after) else _following(after, head)
        if head.month and (named := next(filter(fits, _dates_in(texts[:-1], languages)), None)):
            return self._ask(table, texts, named, "", is_open=False)
        if year and head.day and (titled := next(filter(fits, _candidates(head.day, months, [year])), None)):
            # Among hundreds of languages, many a plain word is some month.
            is_sure = (
                head.weekday is not None
                or head.month
                or months == _months_of_the_first(days, texts, common_languages())
            )
            return self._ask(table, texts, titled, "", is_open=not is_sure)
        if after and (not head.day or not is_dated(after) or not months):
            return _following(after, head)
        years = (
            [after.year, after.year + 1]
            if after
            else sorted(YEARS, key=lambda each: abs(each - (year or date.today().year)))[:30]
        )
        likely = [
            each
            for each in _candidates(head.day or 1, months, years)
            if fits(each) and (not after or each > after)
        ]
        if after and likely:
            return min(likely)
        weekday = UNDATED + timedelta(head.weekday or 0)
        if (
            head.weekday is not None
            and (not head.day or not likely or span <= len(DAYS))
            and not (year and months and head.day)
        ):
            return (
                self._ask(table, texts, weekday, "", is_open=False)
                if head.day or span > len(DAYS)
                else weekday
            )
        if year and months and head.weekday is not None:
            return self._ask(
                table, texts, weekday, "The weekdays do not fit the month in the title. ", is_open=True
            )
        if likely and head.weekday is None:
            likely.sort(key=lambda each: abs(each - date.today()))
        why = (
            "The sheet does not give the year. " if likely else "The sheet does not say which day is Monday. "
        )
        return self._ask(table, texts, likely[0] if likely else weekday, why, is_open=True)

    def _ask(self, table: Table, texts: Sequence[str], proposed: date, why: str, is_open: bool) -> date:
        place = min(table.days)
        line = next((each for each in table.headings if each.text(place)), table.heading)
        # Two months may have the same headings, and one's answer must not pass for the other's.
        own = dict.fromkeys(each.text(place) for each in table.headings)
        words = [*(texts[:-1] if is_dated(proposed) else texts), *own, f"({len(table.days)} days)"]
        return ask_first_day(
            self._interview,
            " ".join(filter(None, words))[-200:],
            f"{why}Which day is {quoted(line.text(place))}, the "
            f"first{f' on sheet {quoted(sheet)}' if (sheet := line.view.sheet.name) else ''}?",
            proposed,
            line.cell(place),
            is_open,
        )


def ask_first_day(
    interview: Interview, subject: str, text: str, proposed: date, cell: Cell, is_open: bool = True
) -> date:
    written = write_start(proposed if is_dated(proposed) else proposed.weekday())
    answer = interview.ask("first_days", subject, text, written, is_open=is_open, cells=[cell])
    if (
        not is_dated(proposed)
        and (is_open or answer != written)
        and interview.answer_given("first_days", subject)
    ):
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
        text = f"{tables[after].heading.place}: nothing is headed {first if is_dated(first) else DAYS[first.weekday()]}{more}."
        if (after - first) > A_WEEK:
            raise FaultsError([f"{text} The days must follow one another."])
        interview.check(f"{text} No one is taken to work then.")


def _titles(texts: Mapping[int, str], table: Table, is_heading: bool) -> list[str]:
    own = (
        text
        for place, text in texts.items()
        if not (
            is_heading
            and (place in table.days or (place in table.fields.values() and not re.search(r"\d", text)))
        )
    )
    joined = " ".join(dict.fromkeys(own))
    is_stamp = re.match(
        r"\W*(printed|updated|approved|prepared|exported|generated|created|note|version)\b", tidy(joined)
    )
    return (
        [joined]
        if joined and not is_stamp and (not is_heading or re.search(r"\d", joined) or len(joined) < 20)
        else []
    )


def _steps(days: Sequence[Day]) -> list[int]:
    """How many days after the first each one is."""
    weekdays = [day.weekday for day, _ in groupby(days) if day.weekday is not None]
    is_in_order = all((b - a) % 7 == 1 for a, b in pairwise(weekdays))
    are_names = all(day.weekday is not None and not day.day for day in days)
    is_one_week = are_names and len(set(weekdays)) == len(weekdays) > 2
    if is_one_week and not is_in_order and (len(weekdays) == 7 or weekdays != sorted(weekdays)):
        return [(day.weekday or 0) - min(weekdays) for day in days]  # The columns are shuffled.
    steps = [0]
    for before, day in pairwise(days):
        if day == before:
            step = 0
        elif before.weekday is not None and day.weekday is not None:
            step = (day.weekday - before.weekday) % 7
        else:
            step = day.day - before.day if day.day and before.day and day.day > before.day else 1
        steps.append(steps[-1] + step)
    return steps


def _within_the_month(days: dict[int, Day], dates: Dates) -> Dates:
    """A sheet with 31 columns may serve for a shorter month. Day 1 to Day 31 may start on any date."""
    first = min(dates)
    if days[first].day != dates[first].day or any((day.day or 0) > 31 for day in days.values()):
        return dates
    return {
        place: own
        for place, own in dates.items()
        if not (is_dated(own) and (days[place].day or 0) > 28 and own.day < 4)
    }


def _following(after: date, head: Day) -> date:
    days = [after + timedelta(step) for step in range(1, 40)]
    wanted = (
        each
        for each in days
        if head.weekday in (None, each.weekday()) and (not is_dated(each) or head.day in (None, each.day))
    )
    return next(wanted, days[0])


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
            in_the_first = next(
                (place for place, (a, b) in enumerate(pairwise(numbers), 1) if b < a), len(days)
            )
            if (
                in_the_first == len(days)
                or len(set(months)) > 1
                or re.search(rf"\b{numbers[0]}(st|nd|rd|th)?\b", text)
            ):
                return months[:1]
            return [months[0], months[0] - 1][:: 1 if 2 * in_the_first >= len(days) else -1]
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
