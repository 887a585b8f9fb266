"""One call from a ward to a roster."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

from rotanet.exact.optimum import Optimum, check_time_limit, find_optimum
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.rules.own import OwnRules
from rotanet.problems.wards.ward import Ward
from rotanet.search.history import Generation
from rotanet.search.settings import Settings


@dataclass(frozen=True)
class Result:
    roster: Roster
    seconds: float  # The search alone, without loading or compiling.
    generation: int | None = None  # When the roster was first built. None for the exact method.
    optimum: Optimum | None = None  # What the exact method proved. None for the others.
    last: Generation | None = field(default=None, repr=False, compare=False)  # None for the exact method.
    bound: int | None = None  # No roster has a lower fitness. Only the thorough preset finds one.


def solve(
    ward: Ward,
    settings: Settings | None = None,
    *,
    carry: Ward | Generation | None = None,
    own: OwnRules = (),
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: Callable[[int, int], None] | None = None,
) -> Result:
    """The best roster of the last generation, or the exact solver's.

    `carry` and `own` are as for `Run`. `time_limit` is in seconds and binds the exact method alone.
    `progress` is called now and then with the generation reached and its best fitness.
    """
    settings = (settings or Settings()).with_own(own)
    check_time_limit(time_limit)
    if settings.method == "exact":
        started = time.perf_counter()
        optimum = find_optimum(ward.with_penalty(settings.penalty), time_limit)
        return Result(optimum.roster, time.perf_counter() - started, optimum=optimum)

    from rotanet.search.run import Run, warm_up  # The exact method has no need of the compiler.

    warm_up(settings)
    started = time.perf_counter()
    run = Run(ward, settings, carry=carry)
    while run.remaining:
        history = run.advance()
        if progress:
            progress(history.numbers[-1], int(history.fitness[-1]))
    seconds, last = time.perf_counter() - started, history[-1]
    return Result(last.best, seconds, generation=history.best_origin(-1)[0], last=last, bound=run.bound)
