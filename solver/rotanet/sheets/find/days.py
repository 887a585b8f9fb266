"""Which cells of a line are days, and what each says of its date."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from rotanet.formats.period_json import YEARS
from rotanet.sheets.languages import Language, plain, words_in
from rotanet.sheets.senses import sense_of

A_WORKING_WEEK = 5
_EXCEL_EPOCH, _LIKELY_SERIALS = date(1899, 12, 30), range(36_526, 73_051)  # The years 2000 to 2099.
_BUDDHIST_ERA = 543
LEAP_YEAR = 2000
_TIME = re.compile(r"[ t]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:?\d\d)?$")
_COUNT = re.compile(r"(\D*)([0-9]{1,3})")
_A_NURSE = re.compile(r"(nurse|staff|employee|worker|person|doctor|rn|hca)[ _#-]*\d+", re.I)
ORDERS = ("dmy", "mdy", "ymd")


class Day(NamedTuple):
    """As much as a heading says. Weekdays count from 0 for Monday."""

    weekday: int | None = None
    day: int | None = None
    month: int | None = None
    year: int | None = None

    @property
    def date(self) -> date | None:
        return date(self.year, self.month, self.day) if self.year and self.month and self.day else None

    def joined(self, other: "Day") -> "Day":
        """Weekdays and dates are often on two lines."""
        dated = max(self, other, key=lambda each: sum(part is not None for part in each[1:]))
        return dated._replace(weekday=other.weekday if self.weekday is None else self.weekday)


Days = dict[int, Day]
"""By place in the line."""


def days_in(texts: Sequence[str], languages: Sequence[Language], least: int = A_WORKING_WEEK) -> Days:
    """Nothing, unless the line has at least so many days."""
    cells = {
        place: text
        for place, text in enumerate(texts)
        if 0 < len(text) <= 40 and not _A_NURSE.fullmatch(text)
    }
    days = _days_of(cells, languages, least)
    # Each shift is there once a day, so the last words repeat.
    if not days and len(cells) >= A_WORKING_WEEK * max(2, len({text[-1] for text in cells.values()})):
        divided = {place: own for place, text in cells.items() if (own := day_and_shift(text)[0])}
        days = _days_of(divided, languages, A_WORKING_WEEK)
    return days


@lru_cache(maxsize=8_192)
def day_and_shift(text: str) -> tuple[str, str]:
    """The two parts of a heading such as "Mon night", or nothing."""
    for gap in re.finditer(r"[ _]+", text):
        shift = text[gap.end() :].strip("-– ()")
        sense = sense_of(shift)
        if shift in ("D", "E", "L", "N") or ((sense.shifts or sense.times) and not sense.rest):
            return text[: gap.start()], shift
    return "", ""


def _days_of(cells: Mapping[int, str], languages: Sequence[Language], least: int) -> Days:
    if len(set(cells.values())) < min(least, 3) or len(cells) < least:
        return {}
    named = max(
        (_weekdays(cells, each, least) for each in _likely(cells, languages)), key=_variety, default={}
    )
    named = _with_misspelt(named, cells)
    dated = max(_dates(cells, languages, least), _counted(cells), key=len)
    # Bare numbers must fill a week, or share their cells with weekdays, to be more than a count.
    if all(each.month is None for each in dated.values()) and not named.keys() & dated.keys():
        dated = dated if len(dated) >= (7 if least == A_WORKING_WEEK else max(least, 2)) and not named else {}
    if 2 * len(dated) < len(named) and all(each.month is None for each in dated.values()):
        dated = {}  # Vietnamese numbers its weekdays.
    places = dated if len(dated) >= len(named) else named
    return {place: Day(named.get(place)).joined(dated.get(place, Day())) for place in sorted(places)}


def weekdays_of(text: str, language: Language) -> frozenset[int]:
    """Other words belong only beside a date: "Sun total" is no day."""
    words = words_in(text)
    forms = [plain(text).strip(". "), " ".join(words)]
    if re.search(r"\d", text):
        forms += [" ".join(words[:2]), *(word for word in words if len(word) > 1 or not word.isascii())]
        forms += re.findall(r"^(?:thu |t)\d(?!\d)", plain(text))
    return next((language.weekdays[form] for form in forms if form in language.weekdays), frozenset())


def month_of(text: str, languages: Sequence[Language]) -> int | None:
    words = words_in(text)
    return next(
        (each.months[word] for each in languages for word in words[::-1] if word in each.months), None
    )


def read_date(text: str, order: str, month: int | None) -> Day | None:
    """`month` is the one that the text names in words, if any."""
    numbers = _numbers(text)
    if len(numbers) == 1 and len(numbers[0]) == 5 and int(numbers[0]) in _LIKELY_SERIALS:
        found = _EXCEL_EPOCH + timedelta(int(numbers[0]))
        return Day(None, found.day, found.month, found.year)
    if len(numbers) == 1 and len(numbers[0]) == 8:
        numbers = (numbers[0][:4], numbers[0][4:6], numbers[0][6:])
    order = "ymd" if numbers and len(numbers[0]) == 4 else order
    order = order.replace("m", "") if month or len(numbers) == 1 else order
    order = order if len(numbers) == len(order) else order.replace("y", "")
    if not numbers or len(numbers) != len(order) or max(map(len, numbers)) > 4:
        return None
    parts = {"m": month or 0, **dict(zip(order, map(int, numbers), strict=True))}
    year = full_year(parts["y"]) if "y" in parts else None
    with suppress(ValueError):
        date(year or LEAP_YEAR, parts["m"] if month or "m" in order else 1, parts["d"])
        return Day(None, parts["d"], parts["m"] or None, year) if year is None or year in YEARS else None
    return None


def full_year(year: int) -> int:
    return 2000 + year if year < 100 else year - _BUDDHIST_ERA * (year > 2500)


@lru_cache(maxsize=8_192)
def _numbers(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\d+", re.sub(r"(?<=\d)[.,]0+$", "", _TIME.sub("", plain(text)))))


def _likely(cells: Mapping[int, str], languages: Sequence[Language]) -> Iterator[Language]:
    forms = {
        form
        for text in set(cells.values())
        for form in (plain(text), " ".join(words_in(text)), *words_in(text))
    }
    return (language for language in languages if not forms.isdisjoint(language.weekdays.keys()))


def _variety(weekdays: Mapping[int, int]) -> tuple[int, int]:
    """Different days count first, since every date in March looks like mardi."""
    return len(set(weekdays.values())), len(weekdays)


def _weekdays(cells: Mapping[int, str], language: Language, least: int) -> dict[int, int]:
    meanings = {text: weekdays_of(text, language) for text in set(cells.values())}
    options = {place: meanings[text] for place, text in cells.items() if meanings[text]}
    shortest = 2 if least == A_WORKING_WEEK else 3
    clear = {
        place: min(days)
        for place, days in options.items()
        if len(days) == 1 and (len(cells[place]) >= shortest or not cells[place].isascii())
    }
    run = _longest_run(options)
    # In one language or another, a few of a nurse's codes are the initials of a run of days.
    short = sum(len(text) <= 2 and not text.isdigit() for text in cells.values())
    is_a_heading = len(run) >= max(A_WORKING_WEEK, 0.7 * short) and len({cells[at] for at in run}) >= 4
    is_even = len({b - a for a, b in pairwise(run)}) == 1
    best = max(clear, run if is_a_heading and is_even else {}, key=_variety)
    return best if len(set(best.values())) >= least else {}


def _with_misspelt(weekdays: dict[int, int], cells: Mapping[int, str]) -> dict[int, int]:
    """Whatever stands between Wed and Fri is Thu."""
    return weekdays | {
        place + 1: (day + 1) % 7
        for place, day in weekdays.items()
        if place + 1 in cells and place + 1 not in weekdays and weekdays.get(place + 2) == (day + 2) % 7
    }


def _counted(cells: Mapping[int, str]) -> Days:
    """Days that are counted from 0, or past 31, and so are no dates. They are numbered from 1."""
    run: list[int] = []
    last = ("", 0)
    for place, text in cells.items():
        match = _COUNT.fullmatch(text)
        word, number = (match[1], int(match[2])) if match else ("", -1)
        if run and (word, number - 1) == last:
            run.append(place)
        elif len(run) >= 7:
            break
        else:
            run = [place] if number in (0, 1) else []
        last = word, number
    is_counted = len(run) >= 7 and (last[1] < len(run) or last[1] > 31)
    return {place: Day(day=day) for day, place in enumerate(run, 1)} if is_counted else {}


def _longest_run(options: Mapping[int, frozenset[int]]) -> dict[int, int]:
    """T and S are told apart by their places in a run of days."""
    places, best = list(options), list[tuple[int, int]]()
    for first in range(7):
        days = [(place, (first + step) % 7) for step, place in enumerate(places)]
        for fits, run in groupby(days, lambda day: day[1] in options[day[0]]):
            best = max(best, list(run), key=len) if fits else best
    return dict(best)


def _dates(cells: Mapping[int, str], languages: Sequence[Language], least: int) -> Days:
    """05/01 may be in January or May, but only one order makes a line's dates follow one another."""
    numbered = {place: text for place, text in cells.items() if _numbers(text)}
    if len(set(numbered.values())) < least:
        return {}
    months = {place: month_of(text, languages) for place, text in numbered.items()}
    if 2 * sum(month is not None for month in months.values()) <= len(months):
        months = {}
    readings = (
        {place: day for place, text in numbered.items() if (day := read_date(text, order, months.get(place)))}
        for order in ORDERS
    )
    runs = [run for days in readings for run in _runs(days)]
    best = max(runs, key=lambda run: len(set(run.values())), default={})
    return best if len(set(best.values())) >= least else {}


def _runs(days: Days) -> Iterator[Days]:
    """A weekend may be left out, and a day may take several places."""
    run = dict(list(days.items())[:1])
    for (_, before), (place, day) in pairwise(days.items()):
        if _step(before, day) not in range(4 if day.month else 2):
            yield run
            run = {}
        run[place] = day
    yield run


def _step(before: Day, day: Day) -> int | None:
    if before.date and day.date:
        return (day.date - before.date).days
    if before.month and day.month and before.day and day.day:
        return (date(LEAP_YEAR, day.month, day.day) - date(LEAP_YEAR, before.month, before.day)).days % 366
    if before.month or day.month or not (before.day and day.day):
        return None
    return 1 if day.day == 1 and before.day >= 28 else day.day - before.day
