"""One finished rota of five nurses, and the many ways in which wards lay such a thing out."""

from datetime import date, timedelta
from pathlib import PurePosixPath

from rotanet import Reading
from rotanet.files.loading import File, parse
from rotanet.formats.period_json import as_period

NAMES = ["Ann Lee", "Bo Chen", "Cara Diaz", "Dev Rao", "Eve Okoro"]
CYCLE = "DDNN--D-D-"
APRIL = [date(2026, 4, 1) + timedelta(day) for day in range(30)]  # From a Wednesday.
FORTNIGHT = [date(2026, 3, 2) + timedelta(day) for day in range(14)]  # From a Monday.
OURS = {"D": "D", "N": "N", "-": ""}
WORDS = {"D": "Day", "N": "Night"}


def worked(days):
    """Each nurse's letters."""
    return {
        name: "".join(CYCLE[(day.toordinal() + 2 * place) % len(CYCLE)] for day in days)
        for place, name in enumerate(NAMES)
    }


def grid(days, heading=lambda day: day, codes=OURS, corner="Name"):
    return [
        [corner, *map(heading, days)],
        *([name, *map(codes.get, row)] for name, row in worked(days).items()),
    ]


def by_shift(days, heading=lambda day: day, between=", "):
    def names(shift, place):
        return between.join(name for name, row in worked(days).items() if row[place] == shift)

    rows = ([word, *(names(shift, place) for place in range(len(days)))] for shift, word in WORDS.items())
    return [["Shift", *map(heading, days)], *rows]


def entries(days):
    """A day, a name and a shift, for each shift that is worked."""
    return [
        (day, name, row[place])
        for place, day in enumerate(days)
        for name, row in worked(days).items()
        if row[place] != "-"
    ]


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def in_weeks(days):
    """Monday to Sunday, so the first and the last may be short."""
    weeks = {}
    for day in days:
        weeks.setdefault(day.isocalendar().week, []).append(day)
    return list(weeks.values())


def parsed(*contents, name="rota", **answers):
    files = [File(PurePosixPath(f"{name}{' more' * place}.csv"), each) for place, each in enumerate(contents)]
    return parse(files, None, Reading(**answers))


def accepted(*contents, **answers):
    return as_period(parsed(*contents, **answers).result(accept=True))
