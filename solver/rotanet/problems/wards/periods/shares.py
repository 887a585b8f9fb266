"""A nurse's terms, divided among the weeks of a period so that the contract comes out right over the whole.

Contracts are counted in days served: on five days or four nights a week, either serves seven days. That
lets a nurse change between days and nights, and still end within one shift of what the contract owes.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from rotanet.problems.wards.contracts import breaks_rest, clash, count_by_shifts, count_weeks, offers
from rotanet.problems.wards.periods.leave import shifts_a_week, shifts_taken
from rotanet.problems.wards.periods.period import Period, PeriodNurse, Relaxable
from rotanet.problems.wards.periods.ranges import weekly_ranges, within_the_limit
from rotanet.problems.wards.terms import Contract, ShiftKinds, Terms
from rotanet.problems.wards.week import DAYS, OFF, shifts_worked

_GOLDEN = Fraction(618_034, 1_000_000)  # Its multiples spread evenly, however few are taken.


class Breach(NamedTuple):
    """A place where the days that are fixed break one of the rules."""

    rule: Relaxable
    nurse: int
    days: range
    cause: str


@dataclass(frozen=True)
class Share:
    """One week of a nurse's terms, before its history is known."""

    terms: Terms
    kinds: ShiftKinds
    is_whole: bool  # Whether `terms.contract` is just what the week owes.
    days: Fraction  # How many days of the contract the week is to serve.
    free_leave: int = 0  # Days of leave that take no shift. The contract in `terms` is raised by as many.


class Shares:
    def __init__(self, period: Period, place: int) -> None:
        self._period, self._place = period, place
        self._nurse = nurse = period.nurses[place]
        self.breaches = list(self._rest_breaches())
        # Nurses round up in different weeks, so that no week gets everyone's odd shift.
        self._phase = (place * _GOLDEN + Fraction(1, 2)) % 1
        weeks = [
            replace(share, terms=within_the_limit(share.terms, share.kinds, len(period.nurses)))
            for share in self._with_ranges(list(_weeks_of(period, nurse)))
        ]
        self.weeks = self._spread([self._fit(week, share) for week, share in enumerate(self._rested(weeks))])
        self._due = list(accumulate(share.days for share in self.weeks))

    def terms_for(self, week: int, last_week: str | None, served: Fraction) -> Terms:
        """There is always a legal week: if the contract cannot be met, the nearest count stands in."""
        share = self.weeks[week]
        terms = replace(share.terms, last_week=last_week)
        if not share.is_whole:
            owed, phase = _scaled(self._nurse, self._due[week] - served), self._phase
            planned = [count if count is None else max(0, math.floor(count + phase)) for count in owed]
            other = [
                None
                if count is None or rounded is None
                else max(0, math.floor(count) + math.ceil(count) - rounded)
                for count, rounded in zip(owed, planned, strict=True)
            ]
            options = list(
                dict.fromkeys(_raised(Contract(*each), share.free_leave) for each in (planned, other))
            )
            usable = [each for each in options if count_weeks(replace(terms, contract=each), share.kinds)]
            first, *second = usable or options[:1]
            terms = replace(terms, contract=first, other_share=next(iter(second), None))
        return _nearest(terms, share.kinds)

    def served_by(self, week: int, worked: str) -> Fraction:
        """The days of the contract that a week has served. Each day of leave counts as a shift."""
        share, count = self.weeks[week], shifts_worked(worked)
        fitting = [
            each
            for each, shifts in offers(self._nurse.terms.contract, share.kinds)
            if count == sum(map(worked.count, shifts))
        ]
        rates = [
            Fraction(each, self._nurse.over) for each in fitting or [self._nurse.terms.contract.most] if each
        ]
        if share.is_whole or not rates:
            return share.days
        options = [(count + credit) / rate for rate in rates for credit in self._credits(share)]
        served = min(options, key=lambda days: abs(days - share.days))
        return served if count else min(served, share.days)

    def _credits(self, share: Share) -> tuple[int, int]:
        """The fewest and the most shifts that a week's leave may stand for."""
        leave = len(share.terms.leave)
        return min(leave - share.free_leave, shifts_a_week(self._nurse)), leave

    def _with_ranges(self, weeks: list[Share]) -> list[Share]:
        """A range leaves nothing to make up later, so each week has its own from the start."""
        nurse, calendar = self._nurse, self._period.calendar
        if nurse.terms.contract.least is None:
            return weeks
        if nurse.over == len(DAYS):
            return [share if share.is_whole else self._part_of_a_range(share) for share in weeks]
        contracts, excess = weekly_ranges(nurse, calendar, self._phase)
        self._note_the_total(Fraction(-excess))
        return [
            replace(
                share,
                terms=replace(share.terms, contract=_raised(contract, len(share.terms.leave))),
                is_whole=True,
            )
            for share, contract in zip(weeks, contracts, strict=True)
        ]

    def _part_of_a_range(self, share: Share) -> Share:
        """In proportion, but the rest of the week may lie wholly outside the period, or wholly within it."""
        contract, terms = self._nurse.terms.contract, share.terms
        part, fixed = share.days / len(DAYS), shifts_worked("".join(shift for _, shift in terms.fixed))
        room = len(share.kinds.weekdays) - len({*terms.leave, *dict(terms.fixed)}) + fixed
        taken = len(terms.leave) - share.free_leave
        most = contract.changed(lambda count: max(math.ceil(count * part) - taken, min(fixed, count)))
        least = max(0, min(math.floor(contract.fewest * part) - taken, room))
        own = _raised(replace(most, least=least), len(terms.leave))
        return replace(share, terms=replace(terms, contract=own), is_whole=True)

    def _note_the_total(self, missed: Fraction) -> None:
        nurse, calendar = self._nurse, self._period.calendar
        if nurse.over != len(DAYS) and calendar.length >= nurse.over and abs(missed) >= 1:
            count = int(abs(missed))
            words = f"{count} shift{'s' * (count > 1)} {'fewer' if missed > 0 else 'more'}"
            cause = f"{nurse.name}: the days that are fixed make {words} than the contract."
            self.breaches.append(Breach("contract", self._place, range(calendar.length), cause))

    def _rest_breaches(self) -> Iterator[Breach]:
        nurse, calendar, kinds = self._nurse, self._period.calendar, self._period.kinds_in(0)
        fixed = {-1: (nurse.terms.last_week or OFF)[-1], **dict(nurse.terms.fixed)}
        for day, shift in nurse.terms.fixed:
            if breaks_rest(fixed.get(day - 1, OFF), shift, kinds):
                cause = f"{nurse.name} has {shift} fixed on {calendar.label(day)}, straight after a night."
                yield Breach("rest", self._place, range(max(0, day - 1), day + 1), cause)

    def _rested(self, weeks: list[Share]) -> list[Share]:
        """Rules out a night on a week's last day wherever the next week could not follow it."""
        days = self._period.calendar.weeks
        waived = {breach.days[-1] for breach in self.breaches}
        weeks = [
            share if waived.isdisjoint(own) else replace(share, terms=replace(share.terms, waives_rest=True))
            for share, own in zip(weeks, days, strict=True)
        ]
        for week in range(len(weeks) - 1, 0, -1) if self._period.nights else ():
            share, before = weeks[week], weeks[week - 1]
            after_night = replace(share.terms, last_week=self._period.nights[0], waives_rest=False)
            if share.terms.last_week or count_weeks(after_night, share.kinds):
                continue
            first = dict(share.terms.fixed).get(share.kinds.weekdays[0], OFF)
            resting = replace(before.terms, ends_rested=True)
            if first in share.kinds.days or count_weeks(resting, before.kinds):
                if first in share.kinds.days or count_weeks(share.terms, share.kinds):
                    weeks[week - 1] = replace(before, terms=resting)
            elif count_weeks(before.terms, before.kinds):  # It can end only on a night.
                weeks[week] = replace(share, terms=replace(share.terms, last_week=self._period.nights[0]))
        return weeks

    def _fit(self, week: int, share: Share) -> Share:
        """Notes a week whose own contract cannot be met."""
        nurse, calendar = self._nurse, self._period.calendar
        terms = share.terms
        if share.is_whole:
            is_met = count_weeks(terms, share.kinds) > 0
        else:  # The rest of a part-week lies outside the period, so only too many shifts are a breach.
            terms = replace(terms, contract=nurse.terms.contract, leave=())
            fixed = shifts_worked("".join(shift for _, shift in terms.fixed))
            is_met = nurse.over != len(DAYS) or fixed <= nurse.terms.contract.most
        if not is_met:
            label = calendar.week_label(week)
            when = f" in the week of {label}" if calendar.date_of(0) else f" in {label}"
            cause = f"{nurse.name}{when * (len(calendar.weeks) > 1)}: {_why(terms, share.kinds)}."
            self.breaches.append(Breach("contract", self._place, calendar.weeks[week], cause))
        return share

    def _spread(self, weeks: list[Share]) -> list[Share]:
        """Moves what one week cannot take, or has too much of, to the weeks with room."""
        nurse = self._nurse
        bounds = {week: self._bounds(share) for week, share in enumerate(weeks) if not share.is_whole}
        days = {week: weeks[week].days for week in bounds}
        total = sum(days.values(), Fraction(0))
        for _ in range(len(bounds) + 1):
            days = {week: min(max(days[week], least), most) for week, (least, most) in bounds.items()}
            left = total - sum(days.values())
            roomy = [week for week, bound in bounds.items() if left and days[week] != bound[left > 0]]
            if not roomy:
                break
            whole = sum(weeks[week].days for week in roomy)
            days |= {week: days[week] + left * weeks[week].days / whole for week in roomy}
        self._note_the_total(left * nurse.terms.contract.most / nurse.over)
        return [replace(share, days=days.get(week, share.days)) for week, share in enumerate(weeks)]

    def _bounds(self, share: Share) -> tuple[Fraction, Fraction]:
        """The least and the most days that a week could serve."""
        contract, credits = self._nurse.terms.contract, self._credits(share)
        for kinds_of_week in (offers(contract, share.kinds), [(contract.most, share.kinds.shifts)]):
            served = [
                Fraction((worked + credit) * self._nurse.over, count)
                for count, shifts in kinds_of_week
                for worked, ways in enumerate(count_by_shifts(share.terms, shifts, share.kinds))
                for credit in (credits if worked else (0, *credits))
                if count and ways
            ]
            if served:
                return min(served), max(served)
        return share.days, share.days


def _weeks_of(period: Period, nurse: PeriodNurse) -> Iterator[Share]:
    calendar, whole = period.calendar, nurse.terms
    fixed, leave = dict(whole.fixed), set(whole.leave)
    likely = {
        length: whole.contract.changed(partial(_rounded_up, Fraction(length, nurse.over)))
        for length in set(map(len, calendar.weeks))
    }
    for week, (days, taken) in enumerate(zip(calendar.weeks, shifts_taken(nurse, calendar), strict=True)):
        kinds, eve = period.kinds_in(week), fixed.get(days[0] - 1, OFF)
        weekdays = dict(zip(days, kinds.weekdays, strict=True))
        requests = (replace(each, day=weekdays[each.day]) for each in whole.requests if each.day in weekdays)
        terms = Terms(
            nurse.by_week[week] if nurse.by_week else likely[len(days)],
            whole.prefers,
            tuple(sorted(requests, key=lambda request: request.day)),
            (eve if eve in period.nights else None) if week else whole.last_week,
            tuple(sorted(weekdays[day] for day in days if day in leave)),
            tuple(sorted((weekdays[day], fixed[day]) for day in days if day in fixed)),
        )
        is_whole = bool(nurse.by_week) or nurse.over == len(days) == len(DAYS)
        is_spared = taken < min(len(terms.leave), shifts_a_week(nurse))
        free = (len(terms.leave) - taken) * is_spared
        # Fixed days may leave no room for the shifts that the leave does not take.
        while free and not count_weeks(replace(terms, contract=_raised(terms.contract, free)), kinds):
            free -= 1
        terms = replace(terms, contract=_raised(terms.contract, free))
        yield Share(terms, kinds, is_whole, Fraction(len(days)), free)


def _raised(contract: Contract, shifts: int) -> Contract:
    return contract.changed(lambda count: count + shifts)


def _rounded_up(part: Fraction, count: int) -> int:
    return math.ceil(part * count)


def _scaled(nurse: PeriodNurse, days: Fraction) -> Sequence[Fraction | None]:
    """The shifts of each kind that would serve so many days."""
    return [None if count is None else days * count / nurse.over for count in nurse.terms.contract.counts]


def _nearest(terms: Terms, kinds: ShiftKinds) -> Terms:
    """Keeps to the contract's kinds of week if any count of them will do."""
    steps = sorted(range(-terms.contract.most, 2 * len(DAYS)), key=abs)
    for base in (terms.contract, Contract(both=terms.contract.most)):
        for step in steps:
            contract = _raised(base, step).changed(partial(max, 0))
            if count_weeks(nearer := replace(terms, contract=contract), kinds):
                return nearer
    return terms


def _why(terms: Terms, kinds: ShiftKinds) -> str:
    """A week that is wholly fixed is simply counted."""
    week = "".join(shift for _, shift in terms.fixed)
    worked, leave = shifts_worked(week), len(terms.leave)
    is_whole_week = len({*dict(terms.fixed), *terms.leave}) == len(kinds.weekdays)
    if worked > terms.owed.most or (is_whole_week and worked not in dict(offers(terms.owed, kinds))):
        with_leave = f" and {leave} day{'s' * (leave > 1)} of leave" * bool(leave)
        return f"{worked} shift{'s' * (worked != 1)}{with_leave}, on a contract of {terms.contract}"
    return clash(terms, kinds)
