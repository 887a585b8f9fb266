"""Which cells of a line are days, and what each says of its date."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from rotanet.formats.period_json import YEARS
from rotanet.problems.wards.week import DAYS
from rotanet.sheets.languages import Language, plain, words_in
from rotanet.sheets.senses import sense_of

A_WORKING_WEEK = 5
_EXCEL_EPOCH, _LIKELY_SERIALS = date(1899, 12, 30), range(36_526, 73_051)  # The years 2000 to 2099.
_BUDDHIST_ERA, _FIRST_BUDDHIST_YEAR = 543, 2501
LEAP_YEAR = 2000
_TIME = re.compile(r"[ t]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:?\d\d)?$")
_COUNT = re.compile(r"(\D*)([0-9]{1,3})")
_NO_DAY = re.compile(r"(nurse|staff|employee|worker|person|doctor|rn|hca|week|wk|total|ward)[ _#-]*\d+", re.I)
_LONGEST = 40  # Of a heading, in characters.
_FEWEST_INITIALS = 4  # M T W T F has so many that differ.
_MOST_OF_THE_LINE = 0.7
_OVER_A_WEEKEND = 3  # The longest step in a run of days.
SHORTEST_MONTH, LONGEST_MONTH = 28, 31
ORDERS = ("dmy", "mdy", "ymd")


class Day(NamedTuple):
    """As much as a heading says. Weekdays count from 0 for Monday."""

    weekday: int | None = None
    day: int | None = None
    month: int | None = None
    year: int | None = None
    turn: int = 0  # It tells apart days whose headings say nothing that we can read.

    @property
    def date(self) -> date | None:
        return date(self.year, self.month, self.day) if self.year and self.month and self.day else None

    @property
    def is_bare(self) -> bool:
        return self.weekday is None and self.month is None

    def joined(self, other: "Day") -> "Day":
        """Weekdays and dates are often on two lines."""
        dated = max(self, other, key=lambda each: sum(part is not None for part in each[1:4]))
        return dated._replace(weekday=other.weekday if self.weekday is None else self.weekday)


Days = dict[int, Day]
"""By place in the line."""


def days_in(texts: Mapping[int, str], languages: Sequence[Language], least: int = A_WORKING_WEEK) -> Days:
    """Nothing, unless the line has at least so many days."""
    cells = {at: text for at, text in texts.items() if len(text) <= _LONGEST and not _NO_DAY.fullmatch(text)}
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
    if len(set(cells.values())) < min(least, _FEWEST_INITIALS - 1) or len(cells) < least:
        return {}
    readings = (_weekdays(cells, language, least) for language in _likely(cells, languages))
    named = max(readings, key=_variety, default={})
    dated = max(_dates(cells, languages, least), _counted(cells), key=len)
    # Bare numbers must fill a week, or share their cells with weekdays, to be more than a count.
    are_enough = len(dated) >= (len(DAYS) if least == A_WORKING_WEEK else max(least, 2))
    are_days = (named.keys() & dated.keys() and 2 * len(dated) >= len(named)) if named else are_enough
    dated = dated if are_days or any(each.month for each in dated.values()) else {}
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
    words = words_in(text)[::-1]
    return next((each.months[word] for each in languages for word in words if word in each.months), None)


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
    return 2000 + year if year < 100 else year - _BUDDHIST_ERA * (year >= _FIRST_BUDDHIST_YEAR)


@lru_cache(maxsize=8_192)
def _numbers(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\d+", re.sub(r"(?<=\d)[.,]0+$", "", _TIME.sub("", plain(text)))))


def _likely(cells: Mapping[int, str], languages: Sequence[Language]) -> Iterator[Language]:
    words = {text: words_in(text) for text in set(cells.values())}
    forms = {form for text, own in words.items() for form in (plain(text), " ".join(own), *own)}
    return (language for language in languages if not forms.isdisjoint(language.weekdays.keys()))


def _variety(weekdays: Mapping[int, int]) -> tuple[int, int]:
    """Different days count first, since every date in March looks like mardi."""
    return len(set(weekdays.values())), len(weekdays)


def _weekdays(cells: Mapping[int, str], language: Language, least: int) -> dict[int, int]:
    meanings = {text: weekdays_of(text, language) for text in set(cells.values())}
    if sum(map(bool, meanings.values())) < min(least, _FEWEST_INITIALS):
        return {}
    options = {place: meanings[text] for place, text in cells.items() if meanings[text]}
    shortest = 2 if least == A_WORKING_WEEK else 3
    spelt = {text for text in meanings if len(text) >= shortest or not text.isascii()}
    clear = {place: min(days) for place, days in options.items() if len(days) == 1 and cells[place] in spelt}
    run = _longest_run(options)
    # In one language or another, a few of a nurse's codes are the initials of a run of days.
    short = sum(len(text) <= 2 and not text.isdigit() for text in cells.values())
    is_long = len(run) >= max(A_WORKING_WEEK, _MOST_OF_THE_LINE * short)
    is_a_heading = is_long and len({cells[at] for at in run}) >= _FEWEST_INITIALS
    is_even = len({b - a for a, b in pairwise(run)}) <= 1 + (len(run) > len(DAYS))  # Weeks may stand apart.
    best = max(clear, run if is_a_heading and is_even else {}, key=_variety)
    return best if len(set(best.values())) >= least else {}


def mended(days: Days) -> Days:
    """Whatever stands between Wed and Fri is Thu. Only the days that this adds or changes are returned."""
    found = {}
    for place, before in days.items():
        after, own = days.get(place + 2), days.get(place + 1)
        if after and step(before, after) == 2 and not (own and step(before, own) == 1):
            day = after._replace(day=after.day - 1) if after.day else after
            day = before._replace(day=before.day + 1) if before.day and not day.day else day
            weekday = None if before.weekday is None else (before.weekday + 1) % len(DAYS)
            found[place + 1] = day._replace(weekday=weekday)
    return found


def _counted(cells: Mapping[int, str]) -> Days:
    """Days that are counted from 0, or past 31, and so are no dates. They are numbered from 1."""
    run: list[int] = []
    last = ("", 0)
    for place, text in cells.items():
        match = _COUNT.fullmatch(text)
        word, number = (match[1], int(match[2])) if match else ("", -1)
        if run and (word, number - 1) == last:
            run.append(place)
        elif len(run) >= len(DAYS):
            break
        else:
            run = [place] if number in (0, 1) else []
        last = word, number
    is_counted = len(run) >= len(DAYS) and (last[1] < len(run) or last[1] > LONGEST_MONTH)
    return {place: Day(day=day) for day, place in enumerate(run, 1)} if is_counted else {}


def _longest_run(options: Mapping[int, frozenset[int]]) -> dict[int, int]:
    """T and S are told apart by their places in a run of days."""
    places, best = list(options), list[tuple[int, int]]()
    for first in range(len(DAYS)):
        days = [(place, (first + step) % len(DAYS)) for step, place in enumerate(places)]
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
    found = [[run for run in _runs(days) if len(set(run.values())) >= least] for days in readings]
    best = max(found, key=lambda runs: max((len(set(run.values())) for run in runs), default=0))
    whole = [run for run in best if len(run) >= len(DAYS) or next(iter(run.values())).month]
    return {place: day for run in whole or sorted(best, key=len)[-1:] for place, day in run.items()}


def _runs(days: Days) -> Iterator[Days]:
    """A weekend may be left out, a day may take several places, and a stray number may stand among them.
    Some duties come only once a week."""
    run: list[tuple[int, Day]] = []
    cells = list(days.items())
    weekly = sum(step(day, days.get(place + 1, day)) == len(DAYS) for place, day in cells if day.date)
    usual = len(DAYS) if weekly > max(_OVER_A_WEEKEND, len(cells) / 2) else 1
    for at, (place, day) in enumerate(cells):
        ahead = [step(run[-1][1], each) for _, each in cells[at : at + 3]] if run else [0]
        if ahead[0] in (0, 1, usual) or (ahead[0] in range(_OVER_A_WEEKEND + 1) and 1 not in ahead):
            run.append((place, day))
        elif len(run) == 1 or {1, 2}.isdisjoint(ahead):
            yield dict(run)
            run = [(place, day)]
    yield dict(run)


def step(before: Day, day: Day) -> int | None:
    """The days from one to the other, as far as their headings say."""
    if before.date and day.date:
        return (day.date - before.date).days
    if before.month and day.month and before.day and day.day:
        steps = (date(LEAP_YEAR, day.month, day.day) - date(LEAP_YEAR, before.month, before.day)).days % 366
        return steps - (steps == 2 and (day.month, day.day) == (3, 1))  # The year may be no leap year.
    if before.day and day.day:
        is_next_month = before.day >= SHORTEST_MONTH and day.day == 1
        return None if before.month or day.month else 1 if is_next_month else day.day - before.day
    if before.weekday is None or day.weekday is None:
        return None
    return (day.weekday - before.weekday) % len(DAYS)
