"""Changes some days of a finished rota as little as possible: an integer programme, solved by HiGHS.

It has a variable for each nurse, day and shift, so unlike the weekly search it sees across weeks.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

from rotanet.exact.programme import Linear, Programme, total
from rotanet.problems.wards.periods.allowances import allowances, may_work, set_days
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.preferences import REQUEST
from rotanet.problems.wards.week import OFF
from rotanet.problems.wards.working_limits import WorkingLimits, is_a_quick_return, weekends_in

# The prices put the aims in order: cover, then spreading the gaps, then extra shifts, and then moves.
_A_MISSING_NURSE = 3_000_000
_AN_EMPTY_SHIFT = 1_000_000
_A_FURTHER_GAP = 30_000  # For each nurse that the shift lacks already.
_AN_EXTRA_SHIFT = 20_000
_A_MOVE = 1_000
_AN_HOUR = 600
_A_NEW_BREACH = 200  # Of the usual limits, in a ward that has none of its own.
_AN_UNUSUAL_SHIFT = 60
_A_DAY_OFF_LOST = 30
_MOST_STEPS = 20
_NODES = 300


@dataclass(frozen=True)
class Task:
    """`demand` has the shape of the period's. Only `days` may change."""

    period: Period = field(repr=False)
    rows: Sequence[str]
    days: range
    demand: Mapping[str, Sequence[Sequence[int]]]
    most_moves: int | None = None
    is_a_repair: bool = False  # A repair may ask for extra shifts.
    hours: Sequence[float] | None = None  # What each nurse's shifts on those days should come to.


def mend(task: Task, seconds: float) -> tuple[tuple[str, ...], bool]:
    """The mended rows, and whether they are proven best. They are never worse than those given."""
    model = _Model(task)
    values, is_proven = model.programme.solve(
        _A_DAY_OFF_LOST / 2 if task.is_a_repair else _A_FURTHER_GAP - 1, _NODES, seconds
    )
    rows = [list(row) for row in task.rows]
    for nurse, day in product(range(len(rows)), task.days):
        chosen = (shift for shift in task.period.shifts if model.on(nurse, day, shift).value(values) > 0.5)
        rows[nurse][day] = next(chosen, OFF)
    return tuple(map("".join, rows)), is_proven


class _Model:
    def __init__(self, task: Task) -> None:
        self.task, self.period, self.programme = task, task.period, Programme()
        self._kinds, self._cells = task.period.kinds_in(0), dict[tuple[int, int, str], Linear]()
        moves = [move for nurse in range(len(task.rows)) for move in self._add_cells(nurse)]
        if task.most_moves is not None:
            self.programme.require(total(moves), task.most_moves)
        for nurse in range(len(task.rows)):
            self._add_contract(nurse)
            self._add_limits(nurse)
        for day, shift in product(task.days, task.period.shifts):
            self._add_cover(day, shift)

    def on(self, nurse: int, day: int, *shifts: str) -> Linear:
        """1 if the nurse works one of those shifts. Days before the first are those of the week before."""
        if day in self.task.days and (nurse, day, OFF) in self._cells:
            return total(
                self._cells[nurse, day, shift] for shift in shifts if (nurse, day, shift) in self._cells
            )
        row = self.task.rows[nurse] if day >= 0 else self.period.nurses[nurse].terms.last_week or ""
        return Linear(constant=row[day] in shifts)

    def _add_cells(self, place: int) -> Iterator[Linear]:
        """Yields each shift that would be new to the nurse."""
        task, programme, nurse, row = (
            self.task,
            self.programme,
            self.period.nurses[place],
            self.task.rows[place],
        )
        for day in sorted(set(task.days) - set_days(nurse, row, task.is_a_repair)):
            self._cells[place, day, OFF] = Linear()  # It marks the day as open.
            for shift in self.period.shifts:
                is_agreed = may_work(self.period, place, row, day, shift)
                is_wanted = any(each[day] for each in task.demand[shift])
                if shift == row[day]:
                    self._cells[place, day, shift] = programme.variable(start=1)
                elif is_wanted and (is_agreed or task.is_a_repair):
                    cell = self._cells[place, day, shift] = programme.variable()
                    programme.add_cost(cell, _A_MOVE + _AN_EXTRA_SHIFT * (not is_agreed))
                    programme.add_cost(
                        cell, _AN_UNUSUAL_SHIFT * (shift not in row) + _A_DAY_OFF_LOST * (row[day] == OFF)
                    )
                    yield cell
            programme.require(self.on(place, day, *self.period.shifts), 1)
        for wish, shift in product(nurse.terms.requests, self.period.shifts):
            price = REQUEST[wish.strength] * (wish.is_refused(shift) - wish.is_refused(OFF))
            programme.add_cost(self.on(place, wish.day, shift), price)

    def _add_contract(self, place: int) -> None:
        """No one loses a shift, and one past the contract is an extra shift."""
        programme, task, shifts = self.programme, self.task, self.period.shifts
        for days, most in allowances(self.period, place):
            worked = total(self.on(place, day, *shifts) for day in days)
            before = programme.at_start(worked)
            programme.require(worked * -1, -before)
            beyond = worked - Linear(constant=max(most, before))
            if task.is_a_repair:
                programme.excess(beyond, _AN_EXTRA_SHIFT)
            else:
                programme.require(beyond, 0)
        if task.hours:
            lengths = self.period.shift_hours
            hours = total(
                self.on(place, day, shift) * lengths[shift] for day in task.days for shift in shifts
            )
            for sign in (1, -1):
                programme.excess((hours - Linear(constant=task.hours[place])) * sign, _AN_HOUR)

    def _add_limits(self, place: int) -> None:
        """A breach that the rota has already may stay, and none may be added."""
        programme, days, kinds = self.programme, self.task.days, self._kinds
        for day in range(
            max(days.start - 1, self._first_known(place)), min(days.stop, self.period.calendar.length - 1)
        ):
            programme.forbid([self.on(place, day, *kinds.nights), self.on(place, day + 1, *kinds.days)])
        for together in self._too_much(place, self.period.limits or WorkingLimits()):
            programme.forbid(together, None if self.period.limits else _A_NEW_BREACH)

    def _first_known(self, place: int) -> int:
        return -len(self.period.nurses[place].terms.last_week or "")

    def _too_much(self, place: int, held: WorkingLimits) -> Iterator[list[Linear]]:
        """Each list is things that may not all be so."""
        kinds, days, nurse = self._kinds, self.task.days, self.period.nurses[place]
        known = range(self._first_known(place), self.period.calendar.length)
        work = {day: self.on(place, day, *kinds.shifts) for day in known}
        night = {day: self.on(place, day, *kinds.nights) for day in known}
        one = Linear(constant=1)

        def spans(length: int) -> Iterator[range]:
            firsts = range(max(known.start, days.start - length + 1), min(days.stop, known.stop - length + 1))
            return (range(first, first + length) for first in firsts)

        yield from ([work[day] for day in span] for span in spans(held.days + 1) if held.days)
        yield from ([night[day] for day in span] for span in spans(held.nights + 1) if held.nights)
        for length in range(3, held.rest + 2):
            yield from ([night[span[0]], one - work[span[1]], work[span[-1]]] for span in spans(length))
        yield from (
            [night[eve]] for eve, day in spans(2) if held.rest_before_leave and day in nurse.planned_leave
        )
        yield from ([work[a], one - work[b], work[c]] for a, b, c in spans(3) if held.days_off_together)
        for (eve, day), shift in product(spans(2) if held.no_quick_returns else (), kinds.days):
            earlier = [each for each in kinds.days if is_a_quick_return(shift, each, kinds)]
            yield [self.on(place, eve, shift), self.on(place, day, *earlier)]
        weekends = [
            self.programme.any_of([work[day] for day in each])
            for each in weekends_in(known, self.period.calendar.weekday(0))
        ]
        yield from (
            weekends[first : first + held.weekends + 1]
            for first in range(len(weekends) - held.weekends)
            if held.weekends
        )

    def _add_cover(self, day: int, shift: str) -> None:
        """Each further nurse that a shift lacks costs more than the last, which spreads the gaps."""
        programme, wanted = (
            self.programme,
            [min(row[day], len(self.task.rows)) for row in self.task.demand[shift]],
        )
        short = {}
        for grade, count in ((grade, count) for grade, count in enumerate(wanted, 1) if count):
            staff = (place for place, nurse in enumerate(self.period.nurses) if nurse.grade <= grade)
            short[grade] = Linear(constant=count) - total(self.on(place, day, shift) for place in staff)
        now = max(map(programme.at_start, short.values()), default=0)
        lacking = [programme.variable(start=place < now) for place in range(max(wanted))]
        for place, each in enumerate(lacking):
            programme.add_cost(each, _A_MISSING_NURSE + _A_FURTHER_GAP * min(place, _MOST_STEPS))
        for each in short.values():
            programme.require(each - total(lacking), 0)
        if short:
            anyone = total(self.on(place, day, shift) for place in range(len(self.task.rows)))
            programme.excess(Linear(constant=1) - anyone, _AN_EMPTY_SHIFT)
