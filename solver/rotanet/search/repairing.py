"""Mends a finished rota when someone is away, and closes the gaps that rostering week by week leaves."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from difflib import get_close_matches
from functools import cached_property
from typing import Literal, NamedTuple

from rotanet.errors import InputError, quoted
from rotanet.exact.mending import Task, mend
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.problems.wards.periods.allowances import allowances, may_work
from rotanet.problems.wards.periods.faults import Gap, gaps_in
from rotanet.problems.wards.periods.period import Calendar, Period
from rotanet.problems.wards.periods.rota import Rota, rota_of
from rotanet.problems.wards.week import DAYS, OFF

MOVES_FOR_A_SHIFT = 2
_WEEKS_AT_ONCE = 5  # Enough to see a run of weekends from its start.
_CELLS_AT_ONCE = 2_500  # A larger ward is mended over fewer weeks at a time.


class Absence(NamedTuple):
    """The nurse's place and the days count from 0."""

    nurse: int
    days: range
    kind: Literal["sick", "leave"] = "sick"


class Change(NamedTuple):
    """`before` and `after` are letters. An extra shift is one beyond the nurse's contract."""

    nurse: int
    day: int
    before: str
    after: str
    is_extra: bool = False


@dataclass(frozen=True)
class Repair:
    """`period` is the ward with the absences in it, and `earlier_rows` the rota before it was mended."""

    period: Period = field(repr=False)
    rota: Rota = field(repr=False)
    earlier_rows: tuple[str, ...] = field(repr=False)
    is_proven: bool = True  # Whether the exact solver showed that no repair is better.

    @cached_property
    def lost(self) -> list[Change]:
        """The shifts that the absent nurses give up."""
        return [each for each in self._cells if each.day in self.period.nurses[each.nurse].terms.leave]

    @cached_property
    def changes(self) -> list[Change]:
        """Every other day that differs, in order of nurse."""
        own, rows = [each for each in self._cells if each not in self.lost], self.rota.rows
        extra = {
            each
            for each in own
            if each.after != OFF
            and not may_work(self.period, each.nurse, self.earlier_rows[each.nurse], each.day, each.after)
        }
        for nurse in {each.nurse for each in own}:
            for days, most in allowances(self.period, nurse):
                kept = sum(
                    self.earlier_rows[nurse][day] != OFF and day not in self.period.nurses[nurse].terms.leave
                    for day in days
                )
                beyond = sum(rows[nurse][day] != OFF for day in days) - max(most, kept)
                added = [
                    each for each in own if each.nurse == nurse and each.day in days and each.before == OFF
                ]
                extra |= set(added[: max(beyond, 0)])
        return [each._replace(is_extra=each in extra) for each in own]

    @cached_property
    def uncovered(self) -> list[Gap]:
        """The shifts that are shorter than they were, because nothing covers them."""
        before = {each[:3]: each.missing for each in rota_of(self.period, self.earlier_rows).shortages}
        worse = (
            each._replace(missing=each.missing - before.get(each[:3], 0)) for each in self.rota.shortages
        )
        return gaps_in([each for each in worse if each.missing > 0], self.period.grades)

    @property
    def calls(self) -> list[str]:
        """Who to ring, and what to ask of each."""
        nurses = dict.fromkeys(each.nurse for each in sorted(self.changes, key=lambda each: each.day))
        asks = {nurse: [self._ask(each) for each in self.changes if each.nurse == nurse] for nurse in nurses}
        return [f"{self.period.nurses[nurse].name}: {'; '.join(own)}." for nurse, own in asks.items()]

    @property
    def _cells(self) -> list[Change]:
        return [
            Change(nurse, day, before, after)
            for nurse, rows in enumerate(zip(self.earlier_rows, self.rota.rows, strict=True))
            for day, (before, after) in enumerate(zip(*rows, strict=True))
            if before != after
        ]

    def _ask(self, change: Change) -> str:
        day, name = self.period.calendar.label(change.day), self.period.shift_name
        if change.after == OFF:
            return f"off on {day} instead of {name(change.before)}"
        instead = "" if change.before == OFF else f" instead of {name(change.before)}"
        extra = ", as an extra shift beyond the contract" * change.is_extra
        return f"{name(change.after)} on {day}{instead}{extra}"


def repair(
    period: Period,
    absent: Sequence[Absence | str] | str,
    rota: Rota | None = None,
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> Repair:
    """Covers for absences such as "Ann Lee:2027-04-12..2027-04-14", with the exact solver. Without a rota,
    the ward's own finished one is mended. Days before the first absence never change."""
    absences = [
        read_absence(each, period) if isinstance(each, str) else each
        for each in ([absent] if isinstance(absent, str) else absent)
    ]
    if not absences:
        raise InputError("Say who is absent, and when.")
    earlier = rota.rows if rota else _own_rows(period)
    if [len(row) for row in earlier] != [period.calendar.length] * len(period.nurses):
        raise InputError("That rota is not this ward's: it has other nurses or other days.")
    period = _with_absences(period, absences)
    rows = [
        "".join(OFF if day in nurse.terms.leave else each for day, each in enumerate(row))
        for nurse, row in zip(period.nurses, earlier, strict=True)
    ]
    lost = sum(
        a != b
        for before, after in zip(earlier, rows, strict=True)
        for a, b in zip(before, after, strict=True)
    )
    first, last = min(each.days.start for each in absences), max(each.days[-1] for each in absences)
    # A shift can move within its week, or to the next under a contract that is counted over longer.
    stop = next(days.stop for days in period.calendar.weeks if last in days) + len(DAYS) * any(
        each.over > len(DAYS) for each in period.nurses
    )
    days = range(first, min(stop, period.calendar.length))
    task = Task(period, rows, days, _as_covered(period, earlier), MOVES_FOR_A_SHIFT * lost, is_a_repair=True)
    mended, is_proven = mend(task, time_limit) if lost else (tuple(rows), True)
    period = _as_written(period, mended)
    return Repair(period, rota_of(period, mended), tuple(earlier), is_proven)


def needs_finishing(period: Period, rota: Rota) -> bool:
    return (period.limits is not None and rota.shortfall > 0) or _evens_hours(period)


def finish(period: Period, rota: Rota, time_limit: float = DEFAULT_TIME_LIMIT) -> Rota:
    """Under working limits one week can strand the next. So the exact solver looks at several weeks at once,
    closes the gaps that it can and spreads the rest. Where shifts differ in length, it also gives each nurse
    the hours of the ward's own rota."""
    if not needs_finishing(period, rota):
        return rota
    rows, windows = rota.rows, list(_windows(period))
    for days in windows:
        hours = (
            [
                _hours(period, nurse.original or row, range(days.stop))
                - _hours(period, row, range(days.start))
                for nurse, row in zip(period.nurses, rows, strict=True)
            ]
            if _evens_hours(period)
            else None
        )
        if hours or any(each.day in days for each in rota.shortages):
            mended, _ = mend(Task(period, rows, days, period.demand, hours=hours), time_limit / len(windows))
            rota, rows = rota if mended == rows else rota_of(period, mended), mended
    return rota


def read_absence(text: str, period: Period) -> Absence:
    """NAME:FIRST..LAST, with :leave after it if it is not sickness. A day is a date, or a number from 1."""
    match = re.fullmatch(
        r"(.+?):\s*([^:.]+?)\s*(?:\.\.\s*([^:.]+?)\s*)?(?::\s*(sick|leave)\w*)?", text.strip(), re.I
    )
    if not match:
        raise InputError(f"{quoted(text)} is not an absence. Write it as 'Ann Lee:2027-04-12..2027-04-14'.")
    names = [nurse.name for nurse in period.nurses]
    found = [at for at, name in enumerate(names) if name == match[1].strip()]
    found = found or [
        at for at, name in enumerate(names) if name.casefold().split() == match[1].casefold().split()
    ]
    if len(found) != 1:
        near = " or ".join(map(quoted, get_close_matches(match[1], names, 2, 0.4)))
        raise InputError(f"No one nurse is called {quoted(match[1])}.{f' Did you mean {near}?' * bool(near)}")
    first, last = (_read_day(each, period.calendar) for each in (match[2], match[3] or match[2]))
    if last < first:
        raise InputError(f"The absence {quoted(text)} ends before it starts.")
    if last < 0 or first >= period.calendar.length:
        ends = (period.calendar.date_of(day) or f"day {day + 1}" for day in (0, period.calendar.length - 1))
        span = " to ".join(map(str, ends))
        raise InputError(f"The absence {quoted(text)} is outside the rota, which runs from {span}.")
    days = range(max(first, 0), min(last + 1, period.calendar.length))
    return Absence(found[0], days, "leave" if (match[4] or "").lower() == "leave" else "sick")


def _read_day(text: str, calendar: Calendar) -> int:
    start, name = calendar.date_of(0), text.title()[:3]
    if re.fullmatch(r"[0-9]{1,3}", text):
        return int(text) - 1
    if name in DAYS and text.isalpha() and calendar.length <= len(DAYS):
        return (DAYS.index(name) - calendar.weekday(0)) % len(DAYS)
    try:
        if start:
            return (date.fromisoformat(text) - start).days
    except ValueError:
        pass
    remedy = (
        f"Write a date such as {start}."
        if start
        else "This rota has no dates, so give the day's number, from 1."
    )
    raise InputError(f"{quoted(text)} is not a day. {remedy}")


def _own_rows(period: Period) -> tuple[str, ...]:
    days = range(period.calendar.length)
    rows = tuple(
        each.original or "".join(dict(each.terms.fixed).get(day, OFF) for day in days)
        for each in period.nurses
    )
    if 2 * sum(any(row[day] != OFF for row in rows) for day in days) < len(days):
        raise InputError(
            "This ward has no finished rota to repair. Roster it first, and repair the file that you save."
        )
    return rows


def _with_absences(period: Period, absences: Sequence[Absence]) -> Period:
    nurses = list(period.nurses)
    for place, days, kind in absences:
        if place not in range(len(nurses)) or not days or days[0] < 0 or days[-1] >= period.calendar.length:
            raise InputError("An absence needs one of the ward's nurses, and one or more of the rota's days.")
        nurse = nurses[place]
        fixed = tuple((day, shift) for day, shift in nurse.terms.fixed if day not in days)
        terms = replace(nurse.terms, leave=tuple(sorted({*nurse.terms.leave, *days})), fixed=fixed)
        sick = {*nurse.sick, *(day for day in days if kind == "sick" and day not in nurse.planned_leave)}
        original = nurse.original and "".join(
            OFF if day in days else each for day, each in enumerate(nurse.original)
        )
        nurses[place] = replace(nurse, terms=terms, sick=tuple(sorted(sick)), original=original)
    return replace(period, nurses=tuple(nurses))


def _as_written(period: Period, rows: Sequence[str]) -> Period:
    """Fixed days follow the mended rota, and may now go beyond a contract."""
    nurses = (
        replace(
            nurse, terms=replace(nurse.terms, fixed=tuple((day, row[day]) for day, _ in nurse.terms.fixed))
        )
        for nurse, row in zip(period.nurses, rows, strict=True)
    )
    return replace(period, nurses=tuple(nurses), relaxed=period.relaxed | {"contract"})


def _as_covered(period: Period, rows: Sequence[str]) -> dict[str, list[list[int]]]:
    """The demand that the rota met. No one is rung about a gap that was there already."""

    def at_work(shift: str, grade: int, day: int) -> int:
        return sum(
            row[day] == shift for nurse, row in zip(period.nurses, rows, strict=True) if nurse.grade <= grade
        )

    return {
        shift: [
            [min(wanted, at_work(shift, grade, day)) for day, wanted in enumerate(row)]
            for grade, row in enumerate(table, 1)
        ]
        for shift, table in period.demand.items()
    }


def _evens_hours(period: Period) -> bool:
    """Only a ward that is rostered afresh has both hours of its own and room to change them."""
    is_afresh = any(
        each.original
        and not any(shift != OFF for _, shift in each.terms.fixed)
        and set(each.original) != {OFF}
        for each in period.nurses
    )
    return (
        is_afresh
        and period.shift_hours.keys() == {*period.shifts}
        and len({*period.shift_hours.values()}) > 1
    )


def _hours(period: Period, row: str, days: range) -> float:
    return sum(period.shift_hours.get(row[day], 0) for day in days)


def _windows(period: Period) -> Iterator[range]:
    """They overlap, so that each join is inside one."""
    weeks = period.calendar.weeks
    count = max(2, min(_WEEKS_AT_ONCE, _CELLS_AT_ONCE // (len(period.nurses) * len(DAYS))))
    for first in range(0, max(1, len(weeks) - count // 2), count - count // 2):
        yield range(weeks[first].start, weeks[min(first + count, len(weeks)) - 1].stop)
