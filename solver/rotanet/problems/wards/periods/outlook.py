"""What a week costs the weeks after it, under working limits. The weights are ours.

Left alone, everyone reaches the limit on weekends at once. So nurses take turns at a weekend off.
"""

from collections.abc import Iterator, Sequence

from rotanet.problems.wards.periods.period import Period, PeriodNurse
from rotanet.problems.wards.periods.stints import Stint
from rotanet.problems.wards.terms import Caution
from rotanet.problems.wards.week import DAYS, OFF, SATURDAY
from rotanet.problems.wards.working_limits import WorkingLimits, weekends_in

OUT_OF_TURN = 30
LAST_WEEKEND_ALLOWED = 4
A_DAY_RULED_OUT = 2


def cautions(period: Period, week: int, stints: Sequence[Stint]) -> list[tuple[Caution, ...]]:
    held = period.limits
    assert held
    days, calendar = period.calendar.weeks[week], period.calendar
    weekends = weekends_in(range(calendar.length), calendar.weekday(0)) if held.weekends else []
    rest = tuple(_ruling_out(period, held, calendar.length - days.stop))

    def of_weekends(stint: Stint, turn: int, leading_up: Sequence[Caution]) -> Iterator[Caution]:
        for number, weekend in enumerate(weekends):
            own = [day - days.start for day in weekend if day in days]
            is_begun = weekend[0] < days.start and stint.has_worked_this_weekend
            # Near the end, the limit is out of reach.
            if not own or is_begun or stint.weekends + len(weekends) - number <= held.weekends:
                continue
            works = "|".join(f"^.{{{day}}}[^{OFF}]" for day in own)
            if (number + 1 - turn) % (held.weekends + 1) == 0:
                yield from leading_up
            if (number - turn) % (held.weekends + 1) == 0:
                yield Caution("it is this nurse's turn for a weekend off", works, OUT_OF_TURN)
            elif stint.weekends + 1 == held.weekends and (number + 1 - turn) % (held.weekends + 1):
                yield Caution("the next weekend would have to be off", works, LAST_WEEKEND_ALLOWED)

    return [
        (*dict.fromkeys(of_weekends(stint, turn, _leading_up(period, held, nurse, week + 1))), *rest)
        for nurse, stint, turn in zip(period.nurses, stints, _turns(period), strict=True)
    ]


def _leading_up(period: Period, held: WorkingLimits, nurse: PeriodNurse, week: int) -> list[Caution]:
    """A full-time nurse with that week's weekend off works every weekday. These endings prevent it."""
    weeks = period.calendar.weeks
    if week == len(weeks) or period.calendar.week_start >= SATURDAY:
        return []
    contract = nurse.by_week[week] if nurse.by_week else nurse.terms.contract
    counts = [count for count in (contract.days, contract.nights, contract.both) if count]
    if min(counts, default=0) * len(DAYS) < SATURDAY * nurse.over:
        return []
    weekdays_first = SATURDAY - period.calendar.week_start
    endings = [f"[^{OFF}]{{{max(1, held.days + 1 - weekdays_first)}}}$"] * bool(held.days)
    endings += [f"{_any_night(period)}{OFF}{{0,{max(0, held.rest - 1)}}}$"] * bool(period.nights)
    cause = "the nurse could not take a turn at a weekend off next week"
    return [Caution(cause, "|".join(endings), OUT_OF_TURN // 2)] if endings else []


def _any_night(period: Period) -> str:
    return f"[{''.join(period.nights)}]"


def _turns(period: Period) -> list[int]:
    """Nurses who can stand in for each other are neighbours in the order, so their turns differ."""

    def likeness(place: int) -> tuple[bool, bool, int]:
        nurse = period.nurses[place]
        contract = nurse.by_week[0] if nurse.by_week else nurse.terms.contract
        return bool(contract.nights or contract.both), bool(contract.days or contract.both), nurse.grade

    order = sorted(range(len(period.nurses)), key=likeness)
    turns = {place: turn for turn, place in enumerate(order)}
    return [turns[place] for place in range(len(order))]


def _ruling_out(period: Period, held: WorkingLimits, days_left: int) -> Iterator[Caution]:
    """The ways to end a week that keep a nurse off at the start of the next."""
    cause, night = "the next week would have to start with time off", _any_night(period)
    if days_left and 0 < held.days <= len(DAYS):
        yield Caution(cause, f"[^{OFF}]{{{held.days}}}$", A_DAY_RULED_OUT)
    if days_left and period.nights:
        for taken in range(1, held.rest):
            yield Caution(cause, f"{night}{OFF * taken}$", A_DAY_RULED_OUT * (held.rest - taken))
        if 0 < held.nights <= len(DAYS):
            yield Caution(cause, f"{night}{{{held.nights}}}$", A_DAY_RULED_OUT * max(1, held.rest))
