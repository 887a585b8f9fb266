"""A run of a search. The caller owns the loop."""

from collections.abc import Iterator

from rotanet.eda.arrays import Array
from rotanet.engine.evolution import Evolution
from rotanet.engine.record import Record, new_record
from rotanet.engine.slicing import Sliced, whole
from rotanet.engine.state import new_plan, new_state
from rotanet.engine.wards.builders import new_builder
from rotanet.engine.wards.flat import flatten
from rotanet.engine.wards.genetic import GeneticAlgorithm
from rotanet.engine.wards.improving import Improver
from rotanet.engine.wards.rules.written import Caller
from rotanet.errors import InputError
from rotanet.exact.bounding import BoundingImprover
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.rules import RULES
from rotanet.problems.wards.rules.own import OwnRules
from rotanet.problems.wards.ward import Nurse, Ward
from rotanet.search.carrying import carried_weights
from rotanet.search.history import Generation, History
from rotanet.search.settings import Settings

CARRIED_GENERATIONS = 100
_ASSIGNMENTS_A_BATCH = 500_000
_POLISHING_EFFORT = 200
_PATTERNS_AN_ASSIGNMENT = 300


class Run:
    """Iterate over it for generations 0 to `settings.generations`, each computed when it is asked for.

    The thorough preset ends sooner if it proves its roster optimal.
    With `carry`, a method that learns starts from the network that it learns on that other ward, or
    from the network of that generation of another run.
    `own` adds rules to the settings': functions of a `Choice`, or designs as links write them.
    """

    def __init__(
        self,
        ward: Ward,
        settings: Settings | None = None,
        *,
        carry: Ward | Generation | None = None,
        own: OwnRules = (),
    ) -> None:
        self.settings = settings = (settings or Settings()).with_own(own)
        self.carry = carry
        if settings.method == "exact":
            raise InputError("The exact method has no generations to step through. Use solve().")
        self.ward = ward.with_penalty(settings.penalty)
        problem, self._weeks = flatten(ward, settings.variant.cheapest_first)
        self._problem = problem._replace(penalty=int(self.ward.penalty))
        self._next, self._last = 0, settings.generations
        self._caller: Caller | None = None
        self._improver: Improver | None = None
        self._search: Evolution | GeneticAlgorithm
        if not settings.uses_rules:
            self._search = GeneticAlgorithm(self._problem, settings)
            return
        self._state = state = new_state(self._problem, settings)
        if isinstance(carry, Generation) and settings.learns:
            self._start_from(carry)
        self._builder, self._caller = new_builder(self.ward, self._problem, settings)
        if settings.variant.bounds:
            self._improver = BoundingImprover(self.ward, self._problem, settings.seed)
        elif settings.variant.polishes:
            self._improver = Improver(self._problem, settings.seed)
        self._search = Evolution(self._problem, self._builder, new_plan(settings), state, self._improver)

    def __iter__(self) -> Iterator[Generation]:
        while self.remaining:
            yield self.advance(1)[0]

    @property
    def remaining(self) -> int:
        return self._last + 1 - self._next

    @property
    def bound(self) -> int | None:
        """The fitness that the run has so far proven no roster to beat. Only the thorough preset has one."""
        return self._improver.bound if self._improver else None

    @property
    def batch_size(self) -> int:
        """As many generations as take a few hundredths of a second."""
        return max(
            1, _ASSIGNMENTS_A_BATCH // max(effort(self.ward, self.settings), 100 * len(self.ward.nurses))
        )

    def advance(self, generations: int | None = None) -> History:
        """Compute up to that many generations at once. Left out: `batch_size`."""
        wanted = self.batch_size if generations is None else generations
        if wanted < 1:
            raise InputError(f"Advance by 1 generation or more, not {generations}.")
        return whole(self._advance(wanted))

    def _advance(self, generations: int) -> Sliced[History]:
        if self._next == 0 and isinstance(self.carry, Ward) and self.settings.learns:
            self._start_from((yield from _learn_on(self.carry, self.settings)))
        first, count = self._next, min(generations, self.remaining)
        record = new_record(count, len(self.ward.nurses), len(self.settings.rows))
        done = yield from self._search.advance(first, record)
        if self._caller:
            self._caller.raise_any_error()
        self._next += done
        if self._improver and self._improver.is_finished:
            self._last = self._next - 1
        record = Record(*(table[:done] for table in record))
        return History(range(first, self._next), record, self.settings, self._to_roster)

    def _start_from(self, learned: Generation) -> None:
        if learned.rules != tuple(rule.number for rule in self.settings.rows):
            raise InputError("A network can be carried only to a run with the same rules.")
        allowed = self._state.wheels.allowed
        self._state.counts[:] = carried_weights(self.ward, learned.best.ward, learned.counts, allowed)

    def _to_roster(self, string: Array, picks: Array) -> Roster:
        weeks = tuple(self._weeks[pattern] for pattern in self._problem.pattern[picks].tolist())
        rows = self.settings.rows
        rules = tuple(rows[row].number for row in string.tolist()) if self.settings.uses_rules else None
        return Roster(self.ward, weeks, rules)


def advance_in_slices(run: Run, generations: int) -> Sliced[History]:
    """`Run.advance`, for a caller that shares its thread with other work."""
    return run._advance(generations)


def effort(ward: Ward, settings: Settings) -> int:
    """A generation's work, roughly, in assignments of a nurse who has few patterns."""
    patterns = sum(len(nurse.patterns) for nurse in ward.nurses) if settings.uses_rules else 0
    rosters = settings.population + _POLISHING_EFFORT * (settings.variant.polishes + settings.variant.bounds)
    return rosters * (len(ward.nurses) + patterns // _PATTERNS_AN_ASSIGNMENT)


def _learn_on(ward: Ward, settings: Settings) -> Sliced[Generation]:
    """Pins name this week's nurses, so the other week runs without them."""
    free = settings.model_copy(update={"pins": (), "generations": CARRIED_GENERATIONS})
    history = yield from Run(ward, free)._advance(CARRIED_GENERATIONS + 1)
    return history[-1]


def warm_up(settings: Settings | None = None) -> None:
    """Compile the kernel for those settings, or load it from the cache, so that a run starts at once."""
    ward = Ward("Warm-up", ("D",), {"D": [[0] * 7]}, (Nurse("Nurse", 1, {"D------": 0}),))
    settings = settings or Settings()
    rules = tuple(RULES) if settings.is_extended else (1,)  # The user's own are not for this ward.
    Run(ward, Settings(method=settings.method, preset=settings.preset, rules=rules)).advance(1)
