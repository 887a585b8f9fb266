"""One call from a problem to its best solution."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, overload

from rotanet.errors import InputError
from rotanet.exact.optimum import Optimum, check_time_limit, find_optimum
from rotanet.exact.shops import find_shop_optimum
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.problems.shops.schedule import Schedule
from rotanet.problems.shops.shop import Shop
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.rules.own import OwnRules
from rotanet.problems.wards.ward import Ward
from rotanet.search.carrying import Carry
from rotanet.search.history import Best, Generation
from rotanet.search.outline import AnyProblem, outline_of
from rotanet.search.run import Run, warm_up
from rotanet.search.settings import Settings, given_or_usual

Progress = Callable[[int, Any], None]


@dataclass(frozen=True)
class Result(Generic[Best]):
    roster: Best  # `best` is the same, and the better name on other problems.
    seconds: float  # The search alone, without loading or compiling.
    generation: int | None = None  # When the best was first built. None for the exact method.
    optimum: Optimum | None = None  # What the exact method proved of a ward. None for the others.
    last: Generation[Best] | None = field(
        default=None, repr=False, compare=False
    )  # None for the exact method.
    bound: int | None = None  # No fitness is lower. From the thorough preset, or a job shop's exact method.

    @property
    def best(self) -> Best:
        return self.roster


@overload
def solve(
    ward: Ward,
    settings: Settings | None = None,
    *,
    carry: Carry = None,
    own: OwnRules = (),
    time_limit: float = ...,
    progress: Progress | None = None,
) -> Result[Roster]: ...
@overload
def solve(
    ward: Shop,
    settings: Settings | None = None,
    *,
    carry: Carry = None,
    time_limit: float = ...,
    progress: Progress | None = None,
) -> Result[Schedule]: ...
@overload
def solve(
    ward: AnyProblem,
    settings: Settings | None = None,
    *,
    carry: Carry = None,
    time_limit: float = ...,
    progress: Progress | None = None,
) -> Result[Any]: ...


def solve(
    ward: AnyProblem,
    settings: Settings | None = None,
    *,
    carry: Carry = None,
    own: OwnRules = (),
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
) -> Result[Any]:
    """The best solution of the last generation, or the exact solver's. `ward` may be any problem.

    `carry` and `own` are as for `Run`. `time_limit` is in seconds and binds the exact method alone.
    `progress` is called now and then with the generation reached and its best fitness.
    """
    settings = given_or_usual(settings, own)
    check_time_limit(time_limit)
    if settings.method == "exact":
        return _solve_exactly(ward, settings, time_limit)
    outline_of(ward, settings)  # Bad settings are refused before anything is compiled.
    warm_up(settings, ward)
    started = time.perf_counter()
    run = Run(ward, settings, carry=carry)
    while run.remaining:
        history = run.advance()
        if progress:
            progress(history.numbers[-1], history.fitness[-1].item())
    last = history[-1:][0]  # A slice, so that only one generation's chances are worked out.
    seconds = time.perf_counter() - started
    return Result(last.best, seconds, generation=history.best_origin(-1)[0], last=last, bound=run.bound)


def _solve_exactly(problem: AnyProblem, settings: Settings, time_limit: float) -> Result[Any]:
    started = time.perf_counter()
    if isinstance(problem, Ward):
        optimum = find_optimum(problem.with_penalty(settings.penalty), time_limit)
        return Result(optimum.roster, time.perf_counter() - started, optimum=optimum)
    outline_of(problem, settings)
    if not isinstance(problem, Shop):
        raise InputError("The exact method is for wards and job shops. Choose another method.")
    schedule, bound = find_shop_optimum(problem, time_limit)
    return Result(schedule, time.perf_counter() - started, bound=bound)
