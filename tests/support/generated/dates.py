"""The ways in which a day is headed."""

from collections.abc import Callable
from typing import NamedTuple


class Spelling(NamedTuple):
    """`write` gives a cell for each row of headings. `tells` is what a person could learn from them."""

    write: Callable
    tells: str = "date"
    needs_month: bool = False


def _ordinal(number):
    return f"{number}{'th' if number in (11, 12, 13) else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"


_GERMAN = ["Mo", "Di", "Mi", "Do", "Fr", "Sa", "So"]
_FRENCH = ["lun.", "mar.", "mer.", "jeu.", "ven.", "sam.", "dim."]
SPELLINGS = {
    "iso": Spelling(lambda day: [day.isoformat()]),
    "typed": Spelling(lambda day: [day]),
    "dmy": Spelling(lambda day: [f"{day:%d/%m/%Y}"]),
    "mdy": Spelling(lambda day: [f"{day.month}/{day.day}/{day.year}"]),
    "dots": Spelling(lambda day: [f"{day:%d.%m.%y}"]),
    "short month": Spelling(lambda day: [f"{day:%d-%b-%y}"]),
    "weekday and date": Spelling(lambda day: [f"{day:%a %d/%m/%Y}"]),
    "long": Spelling(lambda day: [f"{day:%A} {_ordinal(day.day)} {day:%B %Y}"]),
    "American": Spelling(lambda day: [f"{day:%b} {day.day}, {day.year}"]),
    "German": Spelling(lambda day: [f"{_GERMAN[day.weekday()]} {day:%d.%m.%Y}"]),
    "French": Spelling(lambda day: [f"{_FRENCH[day.weekday()]} {day:%d/%m/%Y}"]),
    "no year": Spelling(lambda day: [f"{day:%a} {day.day} {day:%b}"], "weekday"),
    "weekday over date": Spelling(lambda day: [f"{day:%a}", day]),
    "date over weekday": Spelling(lambda day: [f"{day:%d/%m/%Y}", f"{day:%A}"]),
    "numbers": Spelling(lambda day: [day.day], needs_month=True),
    "numbers over initials": Spelling(lambda day: [day.day, f"{day:%a}"[0]], needs_month=True),
    "weekdays": Spelling(lambda day: [f"{day:%a}"], "weekday"),
}
_SYLLABLES = ["zor", "quib", "vlam", "kesh", "plon", "grux", "yth", "wub"]
NONSENSE = Spelling(
    lambda day: ["".join(_SYLLABLES[day.toordinal() // each % 8] for each in (1, 8)).title()], "nothing"
)


def months(days):
    """March 2027, or March - April 2027."""
    first, last = days[0], days[-1]
    if first.month == last.month:
        return f"{first:%B %Y}"
    return f"{first:%B}{f' {first.year}' * (first.year != last.year)} - {last:%B %Y}"
