"""What a link says: which run, and how it is viewed."""

from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, Field, field_validator

from rotanet import Generation, InputError, Period, Run, Settings, Shop, Ward, bundled
from rotanet.errors import Model, quoted, validated
from rotanet.limits import MAX_STEPS
from rotanet.problems.strings import Bits
from rotanet.problems.wards.rules.own import MOST_OWN
from rotanet.problems.wards.working_limits import NO_LIMITS, WorkingLimits
from rotanet.search.carrying import MOST_CARRIED, sources_in
from rotanet.search.outline import STEP_WORDS, Outline, outline_of
from rotanet.search.periods import PREVIOUS
from rotanet.search.run import CARRIED_GENERATIONS, effort
from rotanet.search.settings import ENGINE_VERSION, NONE
from rotanet_app.server.protocol.commands import command_line
from rotanet_app.server.wards.catalogue import Catalogue, UnknownWardError
from rotanet_app.server.wards.sources import Source

# Each setting has its own limits. These bound their products: the browser's memory, and our time.
MAX_STEP_GENERATIONS = 2_000_000
MAX_EFFORT = 2_200_000_000  # The largest ward, at the default settings.
MAX_CARRIED_EFFORT = 200_000_000  # All the bundled wards, with the situation model.

VERSUS = "vs."
"""Before a setting's name, it gives the value for a second run to compare with."""
RUN_SETTINGS = (*Settings.model_fields, "carry")
COMPARABLE = tuple(name for name in RUN_SETTINGS if name != "generations")
KEPT_WITH_A_RUN = (*RUN_SETTINGS, "limits")
"""Limits change the ward and not the search, so no form offers them and no comparison varies them."""

KindOfRun = TypeVar("KindOfRun", bound=Run[Any])
Again = Annotated[
    int,
    Field(ge=0, le=9_999, description="Above 0, another build of the string, with other random draws."),
]
Path = Annotated[
    str,
    Field(max_length=MAX_STEPS, description="Your own path, as a digit for each nurse or step."),
]
Rebuilt = Annotated[
    int, Field(ge=0, le=9_999, description="Above 0, another build of your path, with other random draws.")
]


class RunLink(Settings):
    """The parameters that fix a run."""

    ward: str = Field("01", max_length=300, title="Ward", description="The id of any problem in /api/wards.")
    week: int = Field(1, ge=1, title="Week", description="Which week, for a ward that has several.")
    carry: str = Field(
        NONE,
        max_length=300,
        title="Carry from",
        description="Start from the network learned on one or more other wards, or on the previous week.",
    )
    limits: str = Field(
        "",
        max_length=300,
        title="Working limits",
        description="In place of the ward's own: usual, none, or changes such as usual,days=5.",
    )
    v: int = Field(
        ENGINE_VERSION,
        title="Engine version",
        description="The engine that the link was made with.",
        json_schema_extra={"enum": [ENGINE_VERSION]},
    )

    @field_validator("v")
    @classmethod
    def _have_that_engine(cls, version: int) -> int:
        if version != ENGINE_VERSION:
            raise ValueError(
                f"the link needs engine version {version}, and this server has {ENGINE_VERSION}."
            )
        return version


class View(BaseModel):
    """The parameters that change what is shown, and never the run."""

    gen: int | None = Field(None, ge=0, description="Pause at this generation. Left out, the run plays.")
    speed: Literal["0.25", "0.5", "1", "2", "4", "16"] = Field(
        "1", description="Playback speed: 0.25, 0.5, 1, 2, 4 or 16."
    )
    shading: Literal["next", "paths"] = Field(
        "next",
        description="Shade edges by the chance of the next rule (next) or by share of all paths (paths).",
    )
    axis: Literal["log", "linear"] = Field("log", description="The time axis: log or linear.")
    roster: Literal["best", "optimal"] = Field(
        "best", description="The roster in the table: best or optimal."
    )
    at: int = Field(1, ge=1, description="The first nurse in sight, when a large ward scrolls.")
    path: Literal["none", "best"] = Field("none", description="Mark the best string's path: none or best.")
    inspect: str = Field(
        "",
        pattern=r"^([1-9][0-9]{0,3}:[1-9]?[0-9](-[1-9]?[0-9])?)?$",
        description="A node, as nurse:rule, or an edge, as nurse:rule before-rule. For example 5:1-3. "
        "On a string of bits, the choices are 0 and 1.",
    )
    run: Literal["a", "b"] = Field("a", description="Which of two runs is inspected or opened: a or b.")
    mine: Path = ""
    rebuilt: Rebuilt = 0
    why: Literal["closed", "open"] = Field(
        "closed", description="Whether the panels under the first screen are closed or open."
    )
    panel: Literal["progress", "generation", "building", "tables"] = Field(
        "progress", description="What is under the network: progress, generation, building or tables."
    )
    phase: Literal["rank", "draw", "count", "sample", "replace"] = Field(
        "rank", description="The part of a generation: rank, draw, count, sample or replace."
    )
    string: int = Field(1, ge=1, description="The rank of the string whose roster is built.")
    again: Again = 0
    landed: int | None = Field(None, ge=0, description="The drawn strings counted so far. Left out, all.")
    sample: int = Field(1, ge=1, description="The new string that is followed along the network.")
    nurse: int = Field(1, ge=1, description="The nurse reached, in counting, sampling or building.")
    trial: int = Field(
        0,
        ge=0,
        le=MOST_OWN,
        description="Lead to Compare, to see whether your first, second or third rule helped.",
    )
    before: str = Field("", max_length=300, description="The ward as it was before an edit, to compare with.")
    mode: Literal["page", "embed", "present"] = Field(
        "page", description="The layout: page, embed or present."
    )
    labels: Literal["shown", "hidden"] = Field(
        "shown", description="When presenting, whether the runs' names and costs are shown or hidden."
    )


@dataclass(frozen=True)
class RunSpec:
    """A link's run, checked and ready to compute.

    A later week of a period depends on the rosters before it. `JobRunner.settle` finds those, and gives a
    spec whose `source` is that week.
    """

    id: str
    source: Source
    settings: Settings
    carry_id: str = NONE
    carry: tuple[Source, ...] = ()
    week: int = 0
    period: Source | None = None  # Set once a later week is settled.
    previous: Generation | None = field(default=None, compare=False)  # The end of the week before, to carry.

    @property
    def is_settled(self) -> bool:
        return not self.week or self.period is not None

    @property
    def problem(self) -> Hashable:
        """Runs that share this share an optimum."""
        return (self.source, self.settings.penalty) if self.is_settled else ("after", self)

    @property
    def whole(self) -> Ward | Period:
        return (self.period or self.source).whole()

    @property
    def command(self) -> str:
        """What repeats the run in a terminal."""
        flags = [word for name, text in self.settings.changes().items() for word in (f"--{name}", text)]
        carried = ",".join(source.argument for source in self.carry) or self.carry_id
        carry = ["--carry", carried] * (self.carry_id != NONE)
        held = ["--limits", self.source.working_limits] * bool(self.source.working_limits)
        return command_line(["rotanet", "solve", self.source.argument, *flags, *carry, *held])

    def changes(self) -> dict[str, str]:
        return self.settings.changes() | ({"carry": self.carry_id} if self.carry_id != NONE else {})

    def start(self, kind: type[KindOfRun]) -> KindOfRun:
        return kind(self.source.problem(), self.settings, carry=_carried(self.carry) or self.previous)

    @property
    def ward(self) -> Ward:
        return self.source.load().with_penalty(self.settings.penalty)


def read_link(model: type[Model], parameters: Mapping[str, str]) -> Model:
    """Other parameters are ignored, because mail and chat programs add their own."""
    given = {name: text for name, text in parameters.items() if name in model.model_fields and text != ""}
    return validated(model, given)


def resolve(link: RunLink, catalogue: Catalogue) -> RunSpec:
    """Any kind of problem. This may read a file, so keep it off the event loop."""
    settings = Settings(**link.model_dump(include=set(Settings.model_fields)))
    if settings.method == "exact":
        raise InputError(
            "The exact method has no generations to watch. Choose another method, "
            "then switch the roster to Optimal."
        )
    source = catalogue.find(link.ward)
    if link.limits:  # In one spelling, so that links with the same limits share their work.
        source = source.under(str(WorkingLimits.parse(link.limits) or NO_LIMITS))
    problem, weeks = source.problem(), source.weeks()
    outline = outline_of(problem, settings)
    if link.week > weeks:
        has = (
            f"This ward has {weeks} week{'s' * (weeks > 1)}" if outline.kind == "ward" else "This is no ward"
        )
        raise InputError(f"{has}, so there is no week {link.week}.")
    most = most_generations(source, settings)
    if settings.generations > most:
        steps = f"{outline.steps:,} {STEP_WORDS[outline.kind]}s"
        raise InputError(
            f"With {steps} and a population of {settings.population:,}, the page runs at most "
            f"{most:,} generations. Lower that under More settings, or use the command line."
        )
    if link.carry == NONE or not settings.learns:
        return RunSpec(link.ward, source, settings, week=link.week - 1)
    if link.carry == PREVIOUS and weeks > 1:
        return RunSpec(link.ward, source, settings, PREVIOUS, week=link.week - 1)
    carry = _find_carried(link.carry, catalogue)
    _check_carried(carry, outline, settings, weeks)
    return RunSpec(link.ward, source, settings, link.carry, carry, link.week - 1)


def most_generations(source: Source, settings: Settings) -> int:
    problem = source.problem()
    steps = outline_of(problem, settings).steps
    return min(MAX_STEP_GENERATIONS // steps, MAX_EFFORT // (source.weeks() * effort(problem, settings)))


def _find_carried(listed: str, catalogue: Catalogue) -> tuple[Source, ...]:
    """An id may itself hold a comma, so the whole text is tried first."""
    with suppress(UnknownWardError):
        return (catalogue.find(listed),)
    words = [word.strip() for word in listed.split(",")]
    if not all(words):
        raise InputError(f"List the wards to carry from with commas, as in 02,14, not {quoted(listed)}.")
    ids = [each for word in words for each in ([word] if word in catalogue else bundled.expand_range(word))]
    if len(ids) > MOST_CARRIED:  # Before any of them is read.
        raise InputError(f"A link can carry from at most {MOST_CARRIED} others, not {len(ids)}.")
    return tuple(map(catalogue.find, ids))


def _check_carried(carry: tuple[Source, ...], outline: Outline, settings: Settings, weeks: int) -> None:
    problems = _carried(carry)
    sources_in(problems, outline, settings)
    work = CARRIED_GENERATIONS * sum(effort(problem, settings) for problem in problems)
    if work > min(MAX_CARRIED_EFFORT, MAX_EFFORT // weeks):  # Each week learns on them again.
        raise InputError(
            "With that population, there is too much to carry from here. "
            "Carry from fewer or smaller wards, or use the command line."
        )


def _carried(carry: tuple[Source, ...]) -> list[Ward | Shop]:
    problems = [source.problem() for source in carry]
    if any(isinstance(problem, Bits) for problem in problems):
        raise InputError("A network can be carried only between wards, or between job shops.")
    return [problem for problem in problems if not isinstance(problem, Bits)]


def check_path(path: str, spec: RunSpec) -> None:
    """A path may use any row of the run's network, whatever is pinned."""
    if not spec.settings.uses_rules:
        raise InputError("The genetic algorithm has no network to draw a path on. Leave out mine.")
    outline = outline_of(spec.source.problem(), spec.settings)
    step, digits = STEP_WORDS[outline.kind], list(map(str, outline.numbers))
    for place, digit in enumerate(path, 1):
        if digit not in digits:
            raise InputError(
                f"Your path (mine) has {quoted(digit)} for {step} {place}, "
                f"and the network's rows are {', '.join(digits)}."
            )
    if len(path) != outline.steps:
        raise InputError(
            f"Your path (mine) needs {outline.steps:,} digits, one for each {step}, and has {len(path):,}."
        )


def resolve_page(parameters: Mapping[str, str], catalogue: Catalogue) -> list[RunSpec]:
    """Check a whole link. Gives its run, then the run to compare with if there is one."""
    specs = [resolve(read_link(RunLink, parameters), catalogue)]
    if mine := read_link(View, parameters).mine:
        check_path(mine, specs[0])
    if differences := {name: text for name in COMPARABLE if (text := parameters.get(VERSUS + name))}:
        try:
            specs.append(resolve(read_link(RunLink, {**parameters, **differences}), catalogue))
        except InputError as error:
            raise InputError(f"Run B: {error}") from None
    return specs
