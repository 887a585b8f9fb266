"""A run of a search. The caller owns the loop."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, overload

from rotanet.eda.network import Network
from rotanet.eda.protocols import Problem
from rotanet.engine.slicing import Sliced, whole
from rotanet.errors import InputError
from rotanet.problems.shops import rules as shop_rules
from rotanet.problems.shops.schedule import Schedule
from rotanet.problems.shops.shop import Shop
from rotanet.problems.strings import Solution
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.rules import RULES
from rotanet.problems.wards.rules.own import OwnRules
from rotanet.problems.wards.ward import Nurse, Ward
from rotanet.search.carrying import Carry, carried_network, sources_in
from rotanet.search.history import Best, Generation, History
from rotanet.search.loop_driver import LoopDriver
from rotanet.search.outline import AnyProblem, outline_of
from rotanet.search.settings import Settings, given_or_usual

if TYPE_CHECKING:
    from rotanet.search.ward_driver import WardDriver

CARRIED_GENERATIONS = 100
_ASSIGNMENTS_A_BATCH = 500_000
_POLISHING_EFFORT = 200
_PATTERNS_AN_ASSIGNMENT = 300
# What the uncompiled loop adds to a generation, in assignments: once, for each step, and for each choice.
_LOOP_EFFORT, _STEP_EFFORT, _CHOICE_EFFORT = 15_000, 100, 3
_NODE_PAIRS_AN_ASSIGNMENT = 8  # For a model that looks for each step's parents.


class Run(Generic[Best]):
    """Iterate over it for generations 0 to `settings.generations`, each computed when it is asked for.

    `ward` may be any problem. The thorough preset ends sooner if it proves its roster optimal.
    With `carry`, a method that learns starts from the network that it learns on another ward, or from the
    network of a generation of another run, or from several of these together.
    `own` adds rules to the settings': functions of a `Choice`, or designs as links write them.
    """

    @overload
    def __init__(
        self: "Run[Roster]",
        ward: Ward,
        settings: Settings | None = None,
        *,
        carry: Carry = None,
        own: OwnRules = (),
    ) -> None: ...

    @overload
    def __init__(
        self: "Run[Schedule]", ward: Shop, settings: Settings | None = None, *, carry: Carry = None
    ) -> None: ...

    @overload
    def __init__(self: "Run[Solution]", ward: Problem, settings: Settings | None = None) -> None: ...

    @overload
    def __init__(
        self: "Run[Any]",
        ward: AnyProblem,
        settings: Settings | None = None,
        *,
        carry: Carry = None,
        own: OwnRules = (),
    ) -> None: ...

    def __init__(
        self, ward: AnyProblem, settings: Settings | None = None, *, carry: Carry = None, own: OwnRules = ()
    ) -> None:
        self.settings = settings = given_or_usual(settings, own)
        self.carry = carry
        if settings.method == "exact":
            raise InputError("The exact method has no generations to step through. Use solve().")
        self.outline = outline_of(ward, settings)
        self.problem = ward.with_penalty(settings.penalty) if isinstance(ward, Ward) else ward
        self._given, self._next, self._last = ward, 0, settings.generations
        self._fault: Exception | None = None
        self._sources = sources_in(carry, self.outline, settings)
        self._driver = None if self._sources else self._new_driver(self.outline.plan.even_network())

    def __iter__(self) -> Iterator[Generation[Best]]:
        while self.remaining:
            yield self.advance(1)[0]

    @cached_property
    def ward(self) -> Ward:
        """`problem`, if that is a ward."""
        if not isinstance(self.problem, Ward):
            raise AttributeError(f"{self.outline.name} is not a ward. Use the run's `problem`.")
        return self.problem

    @property
    def remaining(self) -> int:
        return self._last + 1 - self._next

    @property
    def bound(self) -> int | None:
        """The fitness that the run has so far proven no roster to beat. Only the thorough preset has one."""
        return self._driver.bound if self._driver else None

    @property
    def batch_size(self) -> int:
        """As many generations as take a few hundredths of a second."""
        return max(
            1, _ASSIGNMENTS_A_BATCH // max(effort(self.problem, self.settings), 100 * self.outline.steps)
        )

    def advance(self, generations: int | None = None) -> History[Best]:
        """Compute up to that many generations at once. Left out: `batch_size`."""
        wanted = self.batch_size if generations is None else generations
        if wanted < 1:
            raise InputError(f"Advance by 1 generation or more, not {generations}.")
        return whole(self._advance(wanted))

    def _advance(self, generations: int) -> Sliced[History[Any]]:
        """An error or Ctrl-C leaves the population part of the way through the batch, which ends the run."""
        if self._fault:
            raise self._fault
        self._fault = InputError("This run was interrupted, so it cannot go on. Start a new one.")
        try:
            history = yield from self._compute(generations)
        except Exception as error:
            self._fault = error
            raise
        self._fault = None
        return history

    def _compute(self, generations: int) -> Sliced[History[Any]]:
        if self._driver is None:
            learned = []
            for source in self._sources:
                learned.append(
                    source if isinstance(source, Generation) else (yield from self._learn_on(source))
                )
            self._driver = self._new_driver(
                carried_network(self.problem, self.outline, self.settings, learned)
            )
        history = yield from self._driver.advance(self._next, min(generations, self.remaining))
        self._next += len(history)
        if self._driver.is_finished:
            self._last = self._next - 1
        return history

    def _new_driver(self, start: Network) -> "WardDriver | LoopDriver":
        if not isinstance(self._given, Ward):
            return LoopDriver(self._given, self.outline, start)
        from rotanet.search.ward_driver import WardDriver  # Importing it imports the compiler.

        return WardDriver(self._given, self.settings, self.outline, start)

    def _learn_on(self, problem: Ward | Shop) -> Sliced[Generation[Any]]:
        """Pins name this week's nurses, so the other week runs without them."""
        free = self.settings.model_copy(update={"pins": (), "generations": CARRIED_GENERATIONS})
        history = yield from Run(problem, free)._advance(CARRIED_GENERATIONS + 1)
        return history[-1:][0]


def advance_in_slices(run: Run[Best], generations: int) -> Sliced[History[Best]]:
    """`Run.advance`, for a caller that shares its thread with other work."""
    return run._advance(generations)


def effort(problem: AnyProblem, settings: Settings) -> int:
    """A generation's work, roughly, in assignments of a nurse who has few patterns."""
    if isinstance(problem, Shop):  # Dispatching an operation is about as much work again.
        return 2 * _loop_effort(problem.steps, len(shop_rules.RULES), settings)
    if not isinstance(problem, Ward):
        return _loop_effort(problem.steps, problem.choices, settings)
    from rotanet.engine.evolution import runs_whole  # Importing it imports the compiler.

    nurses = len(problem.nurses)
    patterns = sum(len(nurse.patterns) for nurse in problem.nurses) if settings.uses_rules else 0
    rosters = settings.population + _POLISHING_EFFORT * (settings.polishes + settings.variant.bounds)
    plan = outline_of(problem, settings.model_copy(update={"pins": ()})).plan  # Pins may be another ward's.
    steering = 0 if runs_whole(plan) else _loop_effort(nurses, len(settings.rows), settings)
    return rosters * (nurses + patterns // _PATTERNS_AN_ASSIGNMENT) + steering


def _loop_effort(steps: int, choices: int, settings: Settings) -> int:
    seeks_parents = settings.learns and settings.model_entry.depends_on == "parents"
    each_step = _STEP_EFFORT + _CHOICE_EFFORT * settings.population + choices**2
    return (
        _LOOP_EFFORT + steps * each_step + seeks_parents * (steps * choices) ** 2 // _NODE_PAIRS_AN_ASSIGNMENT
    )


def warm_up(settings: Settings | None = None, problem: AnyProblem | None = None) -> None:
    """Compile the kernel for those settings, or load it from the cache, so that a run starts at once.

    Only the problem's kind matters. Left out, it is a ward.
    """
    settings = settings or Settings()
    # The user's own rules, model and selection are not for these tiny problems.
    alike = {"method": settings.method, "preset": settings.preset}
    alike |= {"model": "situation"} if settings.sees_situation else {}
    if isinstance(problem, Shop):
        Run(Shop("Warm-up", (((0, 1),),)), Settings.parse(alike)).advance(1)
    elif problem is None or isinstance(problem, Ward):
        ward = Ward("Warm-up", ("D",), {"D": [[0] * 7]}, (Nurse("Nurse", 1, {"D------": 0}),))
        Run(ward, Settings.parse({**alike, "rules": tuple(RULES) if settings.is_extended else (1,)})).advance(
            1
        )
