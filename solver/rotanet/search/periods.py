"""From a period to a rota: each week's roster is the next one's history."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Final, Literal

from rotanet.errors import InputError, quoted
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.periods.rota import Rota
from rotanet.problems.wards.periods.weeks import PeriodWeek
from rotanet.problems.wards.rules.own import OwnRules
from rotanet.problems.wards.working_limits import WorkingLimits
from rotanet.search import carrying
from rotanet.search.repairing import finish
from rotanet.search.settings import Settings, given_or_usual
from rotanet.search.solving import Result, solve

PREVIOUS: Final = "previous"
Carry = carrying.Carry | Literal["previous"]


def solve_period(
    period: Period,
    settings: Settings | None = None,
    *,
    carry: Carry = None,
    own: OwnRules = (),
    time_limit: float = DEFAULT_TIME_LIMIT,
    limits: str | WorkingLimits | None = None,
) -> Rota:
    """Solves each week given those before it. With `carry="previous"`, each starts from the last one's
    network.

    `limits` are working limits, such as "usual". None keeps the period's own, and "none" removes them. The
    exact solver then closes what gaps it can.

    The other arguments are as for `solve`, and apply to each week.
    """
    settings = given_or_usual(settings, own)
    period = period.with_penalty(settings.penalty)
    if limits is not None:
        period = replace(period, limits=WorkingLimits.parse(str(limits)))
    rota = Rota(tuple(result.roster for result in solve_weeks(period, settings, carry, time_limit)))
    return finish(period, rota, time_limit)


def solve_weeks(
    period: Period,
    settings: Settings,
    carry: Carry,
    time_limit: float,
    progress: Callable[[int, int, int], None] | None = None,
) -> Iterator[Result]:
    """`progress` is told the week, from 0, and then what `solve` tells it."""
    if isinstance(carry, str) and carry != PREVIOUS:
        raise InputError(f'Carry from wards that have been loaded, or from "previous", not {quoted(carry)}.')
    week = PeriodWeek.first(period.with_penalty(settings.penalty))
    start: carrying.Carry = None if isinstance(carry, str) else carry
    while not week.is_past_the_end:
        report = partial(progress, week.index) if progress else None
        result = solve(week.ward(), settings, carry=start, time_limit=time_limit, progress=report)
        roster = replace(week.worked(result.roster.weeks), rules=result.roster.rules)
        optimum = result.optimum and replace(result.optimum, roster=roster)
        yield replace(result, roster=roster, optimum=optimum, last=None)
        start = result.last if carry == PREVIOUS else start
        week = week.after(roster.weeks)
