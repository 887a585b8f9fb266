"""A rota: a roster for each week of a period, read as one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from rotanet.problems.wards.periods.period import Calendar, Period
from rotanet.problems.wards.periods.weeks import PeriodWeek
from rotanet.problems.wards.roster import Roster, Shortage
from rotanet.problems.wards.terms import Request
from rotanet.problems.wards.ward import Ward
from rotanet.problems.wards.week import SATURDAY, shifts_worked


class Totals(NamedTuple):
    """One nurse's. Days count from 0 for the period's first."""

    shifts: int
    nights: int
    weekends: int  # Saturday and Sunday shifts.
    cost: int
    leave: tuple[int, ...]
    refused: tuple[Request, ...]


@dataclass(frozen=True)
class Rota:
    """Each week was solved given those before it, so a rota is not proven best even if its weeks are."""

    rosters: tuple[Roster, ...]

    @property
    def days(self) -> tuple[str, ...]:
        """Dates, or weekday names."""
        return tuple(day for roster in self.rosters for day in roster.ward.days)

    @cached_property
    def rows(self) -> tuple[str, ...]:
        """For each nurse, a letter a day in the order of `days`."""
        weeks = [map(roster.ward.kinds.in_order, roster.weeks) for roster in self.rosters]
        return tuple(map("".join, zip(*weeks, strict=True)))

    @cached_property
    def totals(self) -> tuple[Totals, ...]:
        return tuple(map(self._totals_of, range(len(self.rows))))

    @property
    def shortages(self) -> tuple[Shortage, ...]:
        """In calendar order. Their days count from 0 for the period's first."""
        found = (
            each._replace(day=days[each.day]) for roster, days in self._dated() for each in roster.shortages
        )
        return tuple(sorted(found, key=lambda shortage: shortage.day))

    @property
    def cost(self) -> int:
        return sum(roster.cost for roster in self.rosters)

    @property
    def shortfall(self) -> int:
        return sum(roster.shortfall for roster in self.rosters)

    @property
    def fitness(self) -> int:
        return sum(roster.fitness for roster in self.rosters)

    def _dated(self) -> Iterator[tuple[Roster, dict[int, int]]]:
        """Each roster, with the day of the period that each of its weekdays is."""
        first = 0
        for roster in self.rosters:
            yield roster, {weekday: first + day for day, weekday in enumerate(roster.ward.weekdays)}
            first += len(roster.ward.weekdays)

    def _totals_of(self, nurse: int) -> Totals:
        leave, refused, row = [], [], self.rows[nurse]
        for roster, days in self._dated():
            if terms := roster.ward.nurses[nurse].terms:
                leave += [days[day] for day in terms.leave]
                wishes = (replace(each, day=days[each.day]) for each in terms.requests)
                refused += [wish for wish in wishes if wish.is_refused(row[wish.day])]
        return Totals(
            shifts_worked(row),
            sum(map(row.count, self.rosters[0].ward.nights)),
            sum(shifts_worked(roster.weeks[nurse][SATURDAY:]) for roster in self.rosters),
            sum(roster.costs[nurse] for roster in self.rosters),
            tuple(sorted(leave)),
            tuple(sorted(refused, key=lambda request: request.day)),
        )


def rota_of(period: Period, rows: Sequence[str]) -> Rota:
    """Any letters as a rota, priced as ours would be."""
    week, rosters = PeriodWeek.first(period), []
    while not week.is_past_the_end:
        rosters.append(week.worked([week.week_in(row) for row in rows]))
        week = week.after(rosters[-1].weeks)
    return Rota(tuple(rosters))


def original_rota(period: Ward | Period) -> Rota | None:
    """The ward's own finished rota, if its sheet had one."""
    if isinstance(period, Ward) or not any(nurse.original for nurse in period.nurses):
        return None
    return rota_of(period, [nurse.original or "-" * period.calendar.length for nurse in period.nurses])


def calendar_of(period: Ward | Period) -> Calendar:
    if isinstance(period, Period):
        return period.calendar
    return Calendar(period.start or period.weekdays[0], len(period.weekdays))


def cover_rows(rota: Rota) -> Iterator[tuple[str, int, list[int], list[int]]]:
    """For each shift and grade that is ever wanted: those at work and those wanted, day by day."""
    first = rota.rosters[0].ward
    for shift in first.shifts:
        for grade in range(first.grades):
            days = [(roster, day) for roster in rota.rosters for day in roster.ward.weekdays]
            wanted = [roster.ward.demand[shift][grade][day] for roster, day in days]
            if any(wanted):
                yield shift, grade + 1, [roster.cover[shift][grade][day] for roster, day in days], wanted
