"""The weeks of a period, each solved once for everyone who needs it, and in turn with other work."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from cachetools import LRUCache

from rotanet import Generation, Period, Rota
from rotanet.problems.wards.periods.weeks import PeriodWeek
from rotanet.search.periods import PREVIOUS
from rotanet.search.repairing import finish, needs_finishing
from rotanet.search.run import effort
from rotanet_app.server.jobs.queues import Queues, Ticket
from rotanet_app.server.protocol.links import RunSpec
from rotanet_app.server.wards.sources import Source

_NURSE_WEEKS_KEPT = 60_000


class _Solved(NamedTuple):
    last: Generation  # Its roster's ward lists only the weeks that were chosen.
    following: PeriodWeek


class Periods:
    def __init__(
        self,
        compute: Callable[[Callable[[], Any]], Awaitable[Any]],
        run: Callable[[RunSpec], Awaitable[Generation]],
        queues: Queues,
    ) -> None:
        self._compute, self._run = compute, run
        self._solved: LRUCache[RunSpec, _Solved] = LRUCache(
            _NURSE_WEEKS_KEPT, lambda week: len(week.last.best.weeks)
        )
        self._solving: WeakValueDictionary[RunSpec, asyncio.Lock] = WeakValueDictionary()
        self._finished: LRUCache[RunSpec, Rota] = LRUCache(
            _NURSE_WEEKS_KEPT, lambda rota: len(rota.rosters) * len(rota.rows)
        )
        self._finishing = asyncio.Lock()
        self._queues = queues
        self._rostering: WeakValueDictionary[RunSpec, asyncio.Lock] = WeakValueDictionary()
        self._tickets: dict[RunSpec, Ticket] = {}

    async def settle(self, spec: RunSpec) -> RunSpec:
        return spec if spec.is_settled else _after(spec, (await self._weeks(spec, spec.week))[-1])

    async def rota(self, spec: RunSpec) -> Rota:
        """It waits its turn among rotas, unless it is short or known already."""
        spec = replace(spec, week=0)
        async with self._rostering.setdefault(spec, asyncio.Lock()):
            if (rota := self._finished.get(spec)) is None:
                queue = self._queues.for_size(await self._compute(partial(_work_of, spec)))
                with self._tickets.setdefault(spec, Ticket()) as ticket:
                    try:
                        async with ticket.turn(queue):
                            rota = await self._roster(spec)
                    finally:
                        del self._tickets[spec]
                if isinstance(await self._compute(spec.source.whole), Period):
                    self._finished[spec] = rota  # A single week's would hold on to every pattern of its ward.
        return rota

    def place(self, spec: RunSpec) -> int:
        ticket = self._tickets.get(replace(spec, week=0))
        return ticket.place if ticket else 0

    def weeks_done(self, spec: RunSpec, weeks: int) -> int:
        return sum(replace(spec, week=index) in self._solved for index in range(weeks))

    async def _roster(self, spec: RunSpec) -> Rota:
        whole = await self._compute(spec.source.whole)
        if not isinstance(whole, Period):
            return Rota(((await self._run(spec)).best,))
        rota = Rota(tuple(week.last.best for week in await self._weeks(spec, len(whole.calendar.weeks))))
        if not await self._compute(partial(needs_finishing, whole, rota)):
            return rota
        # The exact solver cannot work in slices. One at a time leaves the other threads to everyone else.
        async with self._finishing:
            finishing = partial(finish, whole.with_penalty(spec.settings.penalty), rota)
            finished: Rota = await self._compute(finishing)
        return finished

    async def _weeks(self, spec: RunSpec, count: int) -> list[_Solved]:
        weeks: list[_Solved] = []
        for index in range(count):
            own = replace(spec, week=index)
            async with self._solving.setdefault(own, asyncio.Lock()):
                weeks.append(self._solved.get(own) or await self._solve(own, weeks[-1] if weeks else None))
                self._solved[own] = weeks[-1]
        return weeks

    async def _solve(self, spec: RunSpec, before: _Solved | None) -> _Solved:
        last = await self._run(_after(spec, before) if before else spec)
        solved: _Solved = await self._compute(partial(_remember, spec, before, last))
        return solved


def _work_of(spec: RunSpec) -> float:
    return spec.source.weeks() * spec.settings.generations * effort(spec.source.problem(), spec.settings)


def _after(spec: RunSpec, before: _Solved) -> RunSpec:
    """The spec itself names the history, since a run is a pure function of it."""
    source = Source(
        spec, spec.source.argument, before.following.ward, working_limits=spec.source.working_limits
    )
    return replace(
        spec, source=source, period=spec.source, previous=before.last if spec.carry_id == PREVIOUS else None
    )


def _remember(spec: RunSpec, before: _Solved | None, last: Generation) -> _Solved:
    period = spec.source.whole()
    assert isinstance(period, Period)
    week = before.following if before else PeriodWeek.first(period)
    roster = week.worked(last.best.weeks)
    roster = replace(roster, ward=roster.ward.with_penalty(spec.settings.penalty))
    # Copies, so that the arrays of a whole batch of generations are let go.
    kept = replace(last, best=roster, counts=last.counts.copy(), probabilities=last.probabilities.copy())
    return _Solved(kept, week.after(roster.weeks))
