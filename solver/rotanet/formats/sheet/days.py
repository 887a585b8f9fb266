"""Which columns of a heading row are which days."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from itertools import pairwise

from dateutil import parser

from rotanet.formats.sheet.codes import number_in, tidy

_WEEKS = [
    week.split()
    for week in (
        "monday tuesday wednesday thursday friday saturday sunday",
        "montag dienstag mittwoch donnerstag freitag samstag sonntag",
        "lundi mardi mercredi jeudi vendredi samedi dimanche",
        "lunes martes miercoles jueves viernes sabado domingo",
        "lunedi martedi mercoledi giovedi venerdi sabato domenica",
        "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
        "segunda terca quarta quinta sexta sabado domingo",
    )
]
_EXCEL_EPOCH, _LIKELY_SERIALS = date(1899, 12, 30), range(36_526, 73_051)  # The years 2000 to 2099.
_YEARS_APART = (datetime(2000, 1, 1), datetime(2004, 1, 1))

Columns = dict[int, int | None]
"""A weekday, from 0 for Monday, for each column. None is a date whose weekday cannot be told."""


def day_columns(cells: Sequence[str]) -> Columns:
    """Nothing, unless the row has at least five days."""
    words = {column: _plain(cell) for column, cell in enumerate(cells) if 0 < len(cell) <= 40}
    if len(words) < 5:
        return {}
    # Different days are counted, since every date in March looks like mardi.
    found = max([_by_initials(words), *(_by_name(words, week) for week in _WEEKS)], key=_different_days)
    if _different_days(found) < 5:
        found = _by_date(words) or _days_of_a_month(words)
    return found if len(found) >= 5 else {}


def _different_days(days: Columns) -> int:
    return len(set(days.values()))


def _plain(cell: str) -> str:
    return "".join(
        each for each in unicodedata.normalize("NFD", tidy(cell)) if not unicodedata.combining(each)
    )


def _by_name(words: dict[int, str], week: list[str]) -> Columns:
    found: Columns = {}
    for column, text in words.items():
        tokens = re.findall(r"[a-z]{2,}", text.replace("weds", "wed").replace("-feira", ""))
        days = [day for token in tokens for day, name in enumerate(week) if name.startswith(token)]
        # Other words belong only beside a date: "Sun total" is no day.
        if days and (len(tokens) == 1 or re.search(r"\d", text)):
            found[column] = days[0]
    return found


def _by_initials(words: dict[int, str]) -> Columns:
    """T and S are told apart by their places in a run of days."""
    short = {
        column: match[1]
        for column, text in words.items()
        if (match := re.fullmatch(r"([a-z]{1,2})[\W\d]*", text))
    }
    for first in range(7) if len(short) >= 7 else ():
        days = {column: (first + place) % 7 for place, column in enumerate(short)}
        if all(_WEEKS[0][day].startswith(short[column]) for column, day in days.items()):
            return dict(days)
    return {}


def _by_date(words: dict[int, str]) -> Columns:
    """05/01 may be in January or May, but only one reading makes a row's dates follow one another."""
    dated = {
        column: text
        for column, text in words.items()
        if re.search(r"\d\W+\w|[a-z]\W*\d|\d{5}|\d[a-z]{2}", text)
    }
    if len(dated) < 5:
        return {}
    best: Columns = {}
    for day_first in (False, True):
        read = {column: found for column, text in dated.items() if (found := _read_date(text, day_first))}
        steps = [(b[0] - a[0]).days for a, b in pairwise(read.values())]
        if len(read) >= 5 and all(step == 1 for step in steps):
            return {column: day.weekday() if has_year else None for column, (day, has_year) in read.items()}
        best = dict.fromkeys(read)
    return best


def _read_date(text: str, day_first: bool) -> tuple[date, bool] | None:
    """The date, and whether it gave a year."""
    if (serial := number_in(text)) is not None and len(text) < 8:
        return (_EXCEL_EPOCH + timedelta(serial), True) if serial in _LIKELY_SERIALS else None
    try:
        one, other = (
            parser.parse(text, default=each, dayfirst=day_first, ignoretz=True) for each in _YEARS_APART
        )
    except (ValueError, ArithmeticError):
        return None
    return one.date(), one.year == other.year


def _days_of_a_month(words: dict[int, str]) -> Columns:
    numbers = {column: number for column, text in words.items() if (number := number_in(text))}
    in_order = all(b == a + 1 or (b == 1 and a >= 28) for a, b in pairwise(numbers.values()))
    return dict.fromkeys(numbers) if in_order and len(numbers) >= 7 else {}
