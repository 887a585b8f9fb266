"""What each row of a list says: its days, and its code or its demand."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta

from rotanet import limits
from rotanet.errors import FaultsError, quoted
from rotanet.problems.wards.week import SATURDAY, WEEKEND, WHOLE_WEEK
from rotanet.sheets.cells import Cell, Line
from rotanet.sheets.codes import LEAVE, SICK, is_sickness, number_in, tidy
from rotanet.sheets.find.dating import UNDATED, ask_first_day, is_dated
from rotanet.sheets.find.days import LEAP_YEAR, ORDERS, Day, month_of, read_date, weekdays_of
from rotanet.sheets.find.looks import look
from rotanet.sheets.find.table import Table
from rotanet.sheets.languages import Language, common_languages, every_language, plain
from rotanet.sheets.reading import Interview
from rotanet.sheets.senses import LONE_TIME, sense_of

ListDay = date | int
"""A date, or a weekday of every week."""

AT_WORK = "at work"
"""The code for a list's entry that names no shift."""

_ORDER_WORDS = {"dmy": "The day comes first", "mdy": "The month comes first"}
_WITHDRAWN = re.compile(r"cancell?ed|rejected|declined|denied|refused|withdrawn|deleted")


@dataclass(eq=False)
class Wanted:
    """A line of demand. Its figures are by date, or by weekday where they hold for every week."""

    label: Cell
    line: Line
    figures: dict[ListDay, Cell]
    is_headed: bool  # Whether a heading says that it is demand.
    grade: str = ""


def code_in_list(table: Table, line: Line, names_shifts: bool) -> Cell:
    """Nothing, if the entry is withdrawn, or names no shift where the others do."""
    cell = line.cell(table.fields.get("shift", table.fields.get("start", table.fields["name"])))
    shift, times = table.text(line, "shift"), _times_in(table, line)
    is_leave = ("until" in table.fields and not times) or sense_of(line.view.sheet.name).absence == LEAVE
    worded = f"{shift} {times}" if sense_of(shift).shifts and not sense_of(shift).absence else shift
    is_withdrawn = any(
        _WITHDRAWN.fullmatch(tidy(text)) for at, text in line.texts.items() if at != table.fields["name"]
    )
    away = SICK if is_sickness(line.view.sheet.name) else "away"
    code = worded.strip() or times or (away if is_leave else "" if names_shifts else AT_WORK)
    return cell.saying("" if is_withdrawn else code)


def demand_in_list(table: Table, days: Mapping[Line, Sequence[ListDay]]) -> list[Wanted]:
    """With no column headed as the number wanted, each heading says whom or when its numbers are for."""
    fields, found = table.fields, list[Wanted]()
    taken = {
        fields.get(name) for name in ("date", "until", "shift", "start", "end", "grade", "hours", "week")
    }
    for line, own in days.items():
        table.roles[line] = "demand"
        label = line.cell(fields.get("shift", min(line.texts)))
        label = label.saying(f"{label.text * ('shift' in fields)} {_times_in(table, line)}".strip())
        counts = [at for at, text in line.texts.items() if at not in taken and look(text).amount is not None]
        for place in [fields["wanted"]] if "wanted" in fields else filter(table.heading.text, counts):
            heading = table.heading.text(place) * ("wanted" not in fields)
            weekdays, figure = weekdays_named(heading), line.cell(place)
            grade = table.text(line, "grade") or ("" if weekdays else heading)
            figures: dict[ListDay, Cell] = dict.fromkeys(weekdays or own, figure)
            same = next(
                (each for each in found if (each.label.text, each.grade) == (label.text, grade)), None
            )
            if same and same.figures.keys().isdisjoint(figures):
                same.figures |= figures
            else:
                found.append(Wanted(label, line, figures, "wanted" in fields or bool(weekdays), grade))
    return found


def _times_in(table: Table, line: Line) -> str:
    matches = [LONE_TIME.fullmatch(table.text(line, name)) for name in ("start", "end")]
    return "-".join(match["time"] for match in matches if match) if all(matches) else ""


def list_days(
    table: Table, languages: Sequence[Language], interview: Interview, file_name: str
) -> dict[Line, Sequence[ListDay]]:
    """A row with no date is for that of the row above."""
    lines = table.lines_of("entry", "demand")
    if "date" not in table.fields:
        return dict.fromkeys(lines, WHOLE_WEEK)
    cells = {
        text: line.cell(table.fields[name])
        for line in lines
        for name in ("date", "until")
        if (text := table.text(line, name))
    }
    numbers = [number_in(re.sub(r"^day ?", "", plain(text))) for text in cells]
    read: dict[str, Sequence[ListDay]]
    if cells and all(number is not None and number <= limits.MAX_DAYS for number in numbers):
        least = min(number or 0 for number in numbers)
        text = f"The list does not say which day is Monday. Which day is day {least}?"
        subject = f"{file_name} day {least} of {len(cells)}"[-200:]
        first = ask_first_day(interview, subject, text, UNDATED, [*cells.values()][numbers.index(least)])
        read = {
            text: [first + timedelta((number or 0) - least)]
            for text, number in zip(cells, numbers, strict=True)
        }
    else:
        read = _as_dates(cells, languages, interview)
        read |= _as_weekdays([text for text in cells if text not in read and not re.search(r"\d", text)])
    unread = [line for line in lines if {table.text(line, "date"), table.text(line, "until")} - {"", *read}]
    interview.leave_out(unread, "Its day cannot be read. Write a date with its year, or a weekday.")
    days: dict[Line, Sequence[ListDay]] = {}
    own: Sequence[ListDay] = ()
    for line in (each for each in lines if each not in interview.left_out):
        own = days[line] = read.get(table.text(line, "date"), own)
        last = read.get(table.text(line, "until"), own)
        if own and isinstance(own[0], date) and isinstance(last[0], date) and "start" not in table.fields:
            length = min((last[0] - own[0]).days, limits.MAX_DAYS) + 1
            days[line] = [own[0] + timedelta(step) for step in range(length)]
    return _in_their_weeks(days, table.week_numbers(lines), interview)


def _in_their_weeks(
    days: dict[Line, Sequence[ListDay]], weeks: Mapping[Line, int], interview: Interview
) -> dict[Line, Sequence[ListDay]]:
    """Weekdays beside a week's number are for that week alone. Weeks start on Sunday if the list does."""
    weekdays = {line: [day for day in own if isinstance(day, int)] for line, own in days.items()}
    if not any(weeks.values()) or not all(weekdays.values()):
        return days
    interview.leave_out([line for line in days if line not in weeks], "It has no week's number.")
    early = int(next(iter(weekdays.values())) == [WEEKEND[-1]])
    return {
        line: [UNDATED + timedelta(7 * weeks[line] + (day + early) % 7 - early) for day in own]
        for line, own in weekdays.items()
        if line in weeks
    }


def weekdays_named(text: str, language: Language | None = None) -> Sequence[int]:
    """One weekday, or several, as in Weekend or Mon-Fri."""
    words, language = plain(text), language or common_languages()[0]
    if re.search(r"\bweek ?days?\b", words):
        return range(SATURDAY)
    if re.search(r"\bweek ?ends?\b", words):
        return WEEKEND
    if re.fullmatch(r"all( days)?|any|daily|every ?day", words):
        return WHOLE_WEEK
    parts = [weekdays_of(part, language) for part in re.split(r" ?[-–/] ?| to ", words)]
    if len(whole := weekdays_of(text, language)) == 1:
        return list(whole)
    if len(parts) != 2 or any(len(part) != 1 for part in parts):
        return ()
    first, last = map(min, parts)
    return [(first + step) % 7 for step in range((last - first) % 7 + 1)]


def _as_weekdays(texts: Sequence[str]) -> dict[str, Sequence[ListDay]]:
    best: dict[str, Sequence[ListDay]] = {}
    for languages in (common_languages, every_language):
        for language in languages() if len(best) < len(texts) <= 30 else ():
            own = {text: days for text in texts if (days := weekdays_named(text, language))}
            best = dict(own) if len(own) > len(best) else best
    return best


def _as_dates(
    texts: Mapping[str, Cell], languages: Sequence[Language], interview: Interview
) -> dict[str, Sequence[ListDay]]:
    """Where 02/03 and 03/03 read either way, the order that keeps them close together is proposed."""
    readings: dict[str, dict[str, date]] = {}
    parts = {
        order: {text: day for text in texts if (day := _read(text, order, languages))} for order in ORDERS[:2]
    }
    has_years = any(day.year for days in parts.values() for day in days.values())
    for order, days in parts.items():
        whole = {text: day if has_years else day._replace(year=LEAP_YEAR) for text, day in days.items()}
        readings[order] = {text: day.date for text, day in whole.items() if day.date}

    def span(order: str) -> int:
        dates = readings[order].values()
        return (max(dates) - min(dates)).days if dates else 0

    order, other = sorted(readings, key=lambda each: (-len(readings[each]), span(each)))
    if len(readings[order]) == len(readings[other]) and readings[order] != readings[other]:
        example = next(text for text in readings[order] if readings[order][text] != readings[other].get(text))
        is_dense = len(readings[order]) >= 5 and span(order) < 2 * len(readings[order])
        text = f"In a date such as {quoted(example)}, does the day or the month come first?"
        order = interview.ask("date_order", None, text, order, is_open=not is_dense, options=_ORDER_WORDS)
    dates = readings[order]
    if dates and not has_years:
        dates = _with_years(dates, texts[next(iter(dates))], interview)
    return {text: [day] for text, day in dates.items()}


def _read(text: str, order: str, languages: Sequence[Language]) -> Day | None:
    """Beside a whole date in figures, "mar." is Tuesday."""
    day = read_date(text, order, None)
    return day if day and day.date else read_date(text, order, month_of(text, languages))


def _with_years(dates: Mapping[str, date], cell: Cell, interview: Interview) -> dict[str, date]:
    """The year of the first row is asked for, and the others take the year that is nearest to it."""
    own, named = dates[cell.text], weekdays_of(cell.text, common_languages()[0])
    likely = sorted(_in_years_around(own, date.today(), 8), key=lambda day: day.weekday() not in named)
    text = f"The list does not give the year. Which day is {quoted(cell.text)}?"
    first = ask_first_day(interview, cell.text[-200:], text, likely[0], cell)
    if not is_dated(first) or (first.month, first.day) != (own.month, own.day):
        raise FaultsError(
            [cell.fault("date", f"give {quoted(cell.text)} with its year, such as {likely[0]}.")]
        )
    return {text: near[0] for text, day in dates.items() if (near := _in_years_around(day, first, 1))}


def _in_years_around(day: date, centre: date, years: int) -> list[date]:
    """The nearest first."""
    found = []
    for year in range(centre.year - years, centre.year + years + 1):
        with suppress(ValueError):
            found.append(day.replace(year=year))
    return sorted(filter(is_dated, found), key=lambda each: abs(each - centre))
