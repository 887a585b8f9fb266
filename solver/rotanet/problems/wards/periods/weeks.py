"""One week of a period as a ward, given the rosters of the weeks before it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from rotanet import limits
from rotanet.errors import InputError
from rotanet.problems.wards.contracts import count_weeks, has_fixed_shifts, most_weeks
from rotanet.problems.wards.periods.limiting import limited_weeks
from rotanet.problems.wards.periods.memory import Record, memories
from rotanet.problems.wards.periods.outlook import cautions
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.periods.shares import Breach, Shares
from rotanet.problems.wards.periods.stints import Rules, Stint, after_days, plan_of
from rotanet.problems.wards.preferences import cost_of, priced_weeks
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.terms import Terms
from rotanet.problems.wards.ward import Nurse, Ward, check_size
from rotanet.problems.wards.week import DAYS, OFF


@dataclass(frozen=True)
class PeriodWeek:
    """Start from `first`, and go on with `after`."""

    period: Period = field(repr=False)
    index: int  # From 0.
    records: tuple[Record, ...] = field(repr=False)
    shares: tuple[Shares, ...] = field(repr=False, compare=False)
    stints: tuple[Stint, ...] = field(default=(), repr=False)  # Only under working limits.

    @classmethod
    def first(cls, period: Period) -> "PeriodWeek":
        records = tuple(Record(nurse.terms.last_week) for nurse in period.nurses)
        week = cls(period, 0, records, tuple(Shares(period, place) for place in range(len(records))))
        if period.limits:
            before = [record.last_week or "" for record in records]
            week = replace(week, stints=week._stints_after([Stint()] * len(records), before))
        return week

    @property
    def is_past_the_end(self) -> bool:
        return self.index == len(self.period.calendar.weeks)

    @property
    def breaches(self) -> list[Breach]:
        """Over the whole period."""
        return [breach for shares in self.shares for breach in shares.breaches]

    def ward(self) -> Ward:
        kinds = self.period.kinds_in(self.index)
        self._check_size(self.index, self._terms)
        if self.period.limits:
            return self._ward_of(list(map(self._limited_weeks, range(len(self.shares)))))
        return self._ward_of([priced_weeks(terms, kinds) for terms in self._terms])

    def check_every_size(self) -> None:
        """So that a period is refused at once, and not in its ninth week."""
        for index in range(len(self.period.calendar.weeks)):
            self._check_size(index, [shares.weeks[index].terms for shares in self.shares])

    def worked(self, weeks: Sequence[str]) -> Roster:
        """Any roster, legal or not. Its ward lists no other patterns, so a year of them stays small."""
        kinds = self.period.kinds_in(self.index)
        priced = [{week: cost_of(week, terms, kinds)} for week, terms in zip(weeks, self._terms, strict=True)]
        return Roster(self._ward_of(priced), tuple(weeks))

    def after(self, weeks: Sequence[str]) -> "PeriodWeek":
        kinds = self.period.kinds_in(self.index)
        records = tuple(
            record.after(week, shares.weeks[self.index].terms, kinds, shares.served_by(self.index, week))
            for record, shares, week in zip(self.records, self.shares, weeks, strict=True)
        )
        stints = self.stints and self._stints_after(self.stints, list(map(kinds.in_order, weeks)))
        return replace(self, index=self.index + 1, records=records, stints=stints)

    def week_in(self, rota: str) -> str:
        """This week's part of a letter for every day, from Monday."""
        calendar = self.period.calendar
        letters = {calendar.weekday(day): rota[day] for day in calendar.weeks[self.index]}
        return "".join(letters.get(weekday, OFF) for weekday in range(len(DAYS)))

    @cached_property
    def _terms(self) -> list[Terms]:
        remembered = memories(self.period, self.records)
        if self.period.limits:
            ahead = cautions(self.period, self.index, self.stints)
            remembered = [replace(each, cautions=own) for each, own in zip(remembered, ahead, strict=True)]
        return [
            replace(shares.terms_for(self.index, record.last_week, record.served), memory=memory)
            for shares, record, memory in zip(self.shares, self.records, remembered, strict=True)
        ]

    def _limited_weeks(self, place: int) -> dict[str, int]:
        period, calendar = self.period, self.period.calendar
        return limited_weeks(
            self._terms[place],
            period.kinds_in(self.index),
            Rules.of(period),
            self.stints[place],
            plan_of(period.nurses[place], calendar.length)[calendar.weeks[self.index].start :],
            self.shares[place].weeks[self.index :],
        )

    def _stints_after(self, stints: Sequence[Stint], rows: Sequence[str]) -> tuple[Stint, ...]:
        """Each row starts on the same weekday as this week."""
        rules, weekday = Rules.of(self.period), self.period.kinds_in(self.index).weekdays[0]
        alike = rules.alike()
        return tuple(
            after_days(stint, row.translate(alike), weekday, rules)[0]
            for stint, row in zip(stints, rows, strict=True)
        )

    def _check_size(self, index: int, staff: Sequence[Terms]) -> None:
        kinds = self.period.kinds_in(index)
        counts = [
            count_weeks(terms, kinds) if has_fixed_shifts(terms) else most_weeks(terms.owed, kinds)
            for terms in staff
        ]
        if max(counts) > limits.MAX_PATTERNS_A_NURSE:
            raise InputError(
                f"With {len(kinds.shifts)} kinds of shift, "
                f"{self.period.nurses[counts.index(max(counts))].name} "
                f"has {max(counts):,} possible weeks, and the limit on patterns for one nurse is "
                f"{limits.MAX_PATTERNS_A_NURSE:,}. Read similar shifts as one, or fix more days."
            )
        check_size(counts)

    def _ward_of(self, patterns: Sequence[dict[str, int]]) -> Ward:
        period, calendar = self.period, self.period.calendar
        days = {calendar.weekday(day): day for day in calendar.weeks[self.index]}
        demand = {
            shift: tuple(
                tuple(row[days[each]] if each in days else 0 for each in range(len(DAYS))) for row in rows
            )
            for shift, rows in period.demand.items()
        }
        nurses = tuple(
            Nurse(nurse.name, nurse.grade, own, terms)
            for nurse, own, terms in zip(period.nurses, patterns, self._terms, strict=True)
        )
        ending = f", week {self.index + 1} of {len(calendar.weeks)}" * (len(calendar.weeks) > 1)
        return Ward(
            period.name[: limits.MAX_NAME_LENGTH - len(ending)] + ending,
            period.shifts,
            demand,
            nurses,
            period.penalty,
            period.nights,
            period.note,
            tuple(days),
            calendar.date_of(calendar.weeks[self.index][0]),
            period.shift_names,
        )


def first_week(ward: Ward | Period) -> Ward:
    return ward if isinstance(ward, Ward) else PeriodWeek.first(ward).ward()


def only_week(period: Ward | Period) -> Ward:
    if isinstance(period, Period) and (weeks := len(period.calendar.weeks)) > 1:
        raise InputError(
            f"It has {weeks} weeks, and one week is wanted here. Roster a longer period with rotanet solve, "
            "or in Python with load_period and solve_period."
        )
    return first_week(period)
