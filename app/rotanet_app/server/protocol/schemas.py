"""The shape of every socket message and JSON answer. docs/protocol.md says when each is sent.

The OpenAPI document and the page's types (static/protocol.d.ts) are generated from these.
"""

import json
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal, NotRequired

from pydantic import ConfigDict, GetPydanticSchema, TypeAdapter
from typing_extensions import TypedDict

from rotanet import Settings
from rotanet.eda.arrays import Array
from rotanet.eda.models.entry import Dependence
from rotanet.search.explain.turns import Turn
from rotanet.search.outline import Kind
from rotanet_app.server.protocol.room_schemas import RoomCode, RoomCounts, RoomMenu, RoomSeat, RoomState
from rotanet_app.server.protocol.rota_schemas import Rota, RotaProgress
from rotanet_app.server.wards.drafts import Draft
from rotanet_app.server.wards.proposals import Proposal


def _sent_as(kind: Any) -> GetPydanticSchema:
    """For a value that is encoded as it stands, because converting it first would be slow."""
    return GetPydanticSchema(lambda _, handler: handler.generate_schema(kind))


ByShift = Mapping[str, Sequence[Sequence[int]]]
"""A row a grade and a column a day, for each shift."""


class Nurse(TypedDict):
    name: str
    grade: int
    patterns: int
    leave: Sequence[int]


class Ward(TypedDict):
    id: str
    name: str
    note: str
    shifts: Sequence[str]
    nights: Sequence[str]
    shift_names: dict[str, str]
    weekdays: Sequence[int]
    penalty: int
    demand: ByShift
    available: ByShift
    nurses: list[Nurse]


class Words(TypedDict):
    """What the page calls the parts of a problem, such as nurse, rule and roster."""

    step: str
    choice: str
    solution: str


class Problem(TypedDict):
    """What any problem has. `inapplicable` names the settings that it does not take.

    `jobs` has a job shop's operations, each a machine and a time. `groups` has the steps of each trap.
    Both count from 0.
    """

    kind: Kind
    id: str
    name: str
    note: str
    steps: int
    words: Words
    inapplicable: Sequence[str]
    jobs: NotRequired[Sequence[Sequence[tuple[int, int]]]]
    groups: NotRequired[Sequence[Sequence[int]]]


class Period(TypedDict):
    """Where a week stands among others. `weeks` has a label for each, and `week` counts from 1."""

    weeks: list[str]
    week: int
    has_original: bool


class Roster(TypedDict):
    weeks: Sequence[str]
    rules: Sequence[int] | None
    costs: Sequence[int]
    cover: ByShift
    cost: int
    shortfall: int
    missing: int  # People. `shortfall` counts each once for every grade that is short.
    fitness: int


class Schedule(TypedDict):
    """`starts` has the start of each operation of each job, and `fitness` is the makespan."""

    starts: Sequence[Sequence[int]]
    rules: Sequence[int] | None
    fitness: int


class Solution(TypedDict):
    string: Sequence[int]
    fitness: float


class BestRoster(Roster):
    born: int


class BestSchedule(Schedule):
    born: int


class BestSolution(Solution):
    born: int


Best = BestRoster | BestSchedule | BestSolution


class Shortage(TypedDict):
    shift: str
    grade: int
    day: int
    missing: int


class Rule(TypedDict):
    """One row of the network."""

    number: int
    name: str
    colour: str
    ink: str
    does: str
    in_use: bool


class Design(TypedDict):
    """A rule of the user's own. `text` is how a link writes it."""

    name: str
    text: str
    sliders: dict[str, int]


class Model(TypedDict):
    """`learns` completes "It learns ..."."""

    title: str
    learns: str


class Selection(TypedDict):
    title: str
    does: str


class Method(TypedDict):
    """`by_nurse` and `by_previous` follow from `depends_on`, which says more."""

    name: str
    uses_rules: bool
    learns: bool
    selects: bool
    floor: float
    cheapest_first: bool
    polishes: bool
    bounds: bool
    uses_experience: bool
    patience: int
    by_nurse: bool
    by_previous: bool
    prior: float
    rate: float
    depends_on: Dependence
    model: Model
    selection: Selection


class RunSettings(Settings):
    """Every setting of the run."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=True)

    carry: str


class Signal(TypedDict):
    type: Literal["warming", "busy", "done"]


class Queued(TypedDict):
    """The work is waiting its turn. `place` is 1 when it is next, and 0 once the wait is over."""

    type: Literal["queued"]
    place: int


class Failure(TypedDict):
    type: Literal["error"]
    message: str


class Start(TypedDict):
    type: Literal["start"]
    engine: int
    problem: Problem
    ward: Ward | None
    settings: Annotated[dict[str, Any], _sent_as(RunSettings)]
    changes: dict[str, str]
    command: str
    method: Method
    period: Period | None
    rules: list[Rule]
    designs: list[Design]


class Generations(TypedDict):
    """Each list has an item for each generation from `first` onwards.

    `proven` is sent when the run has itself proven its roster optimal, and so ends with this batch.
    `evidence` is sent if it differs from the counts, and `advice` if the model sees the situation.
    In `best`, `parents` and `advice`, null repeats the item before.
    """

    type: Literal["generations"]
    first: int
    proven: NotRequired[Literal[True]]
    probabilities: Annotated[Array, _sent_as(list[list[float]])]
    counts: Annotated[Array, _sent_as(list[list[int]])]
    evidence: NotRequired[Annotated[Array, _sent_as(list[list[int]])]]
    parents: list[list[int] | None]
    is_exact: list[bool]
    is_counted: list[bool]
    advice: NotRequired[list[list[str] | None]]
    fitness: list[float]
    mean_fitness: Annotated[Array, _sent_as(list[float])]
    uncertainty: Annotated[Array, _sent_as(list[float | None])]
    best: list[Best | None]


class Optimum(TypedDict):
    """A ward has a `roster`, and any other problem a `solution`."""

    type: Literal["optimum"]
    proven: bool
    bound: int
    coverable: bool | None
    obstacle: Literal["time", "size", "failure"] | None
    roster: Roster | None
    solution: NotRequired[Schedule | Solution]


class RuleString(TypedDict):
    rules: str
    fitness: float
    born: int
    index: int
    retired: bool


class RankedString(RuleString):
    """`share` is its slice of the roulette wheel, and null under any other selection."""

    share: float | None
    drawn: int
    kept: bool


class Sample(TypedDict):
    """`turns` is there only if a rule of the run uses what the population has learned."""

    rank: int
    spins: list[float]
    turns: list[Turn] | None


class NextGeneration(TypedDict):
    strings: list[RuleString]
    sample: Sample


class Inside(TypedDict):
    """One generation in full. Its strings are ranked with each gap at `gap_price`."""

    number: int
    gap_price: float
    strings: list[RankedString]
    spins: list[float]
    next: NextGeneration | None


class Building(TypedDict):
    """`roster` is as the rules built it, and `polished` as a local search left it, if that changed it."""

    number: int
    rank: int
    born: int
    again: int
    roster: Roster
    polished: Roster | None
    shortages: list[Shortage]
    turns: list[Turn]


class Operation(TypedDict):
    """A job's next operation. Jobs and machines count from 0, and `work_after` is the rest of its job."""

    job: int
    machine: int
    ready: int
    start: int
    time: int
    work_after: int


class Dispatch(TypedDict):
    """A turn on a machine. `operations` are the leading ones of those `competing`, with the pick first."""

    step: int
    rule: int
    competing: int
    operations: list[Operation]


class Dispatching(TypedDict):
    """`turns` are in the order of building, which is not that of the steps."""

    number: int
    rank: int
    again: int
    schedule: Schedule
    turns: list[Dispatch]


class Drawn(TypedDict):
    """What a visitor's own path built."""

    mine: str
    rebuilt: int
    solution: Roster | Schedule | Solution


class Understood(TypedDict):
    """A ward that has been read and not yet saved."""

    draft: Draft
    shifts: Sequence[str]
    nights: Sequence[str]
    shift_names: dict[str, str]
    days: list[tuple[str, str]]  # The field of each day, and its label.
    weeks: int
    has_original: bool
    legend: list[tuple[str, str]]
    patterns: int
    tightness: float
    hopeless: list[Shortage]
    notices: list[str]


class SavedWard(TypedDict):
    id: str


class WardName(TypedDict):
    id: str
    name: str
    note: str


class Outcome(TypedDict):
    method: str
    seed: int
    fitness: int
    cost: int
    shortfall: int
    path: str
    proven: bool


class Tally(TypedDict):
    best: int | None
    infeasible: int
    optimal: int
    near: int


class Pattern(TypedDict):
    nurse: int
    rules: str
    seeds: int
    p: float


class Summary(TypedDict):
    seeds: int
    counts: list[int]
    probabilities: list[float]
    patterns: list[Pattern] | None
    pins: str


class Means(TypedDict):
    cells: list[str]
    notes: list[str]


class StudyStart(TypedDict):
    type: Literal["start"]
    wards: list[WardName]
    seeds: int
    methods: dict[str, str]
    learners: list[str]
    rules: list[Rule]
    headings: Sequence[str]
    plain_headings: Sequence[str]
    command: str


class StudyRun(TypedDict):
    type: Literal["run"]
    ward: str
    outcome: Outcome
    optimum: Outcome
    cells: list[str]
    tallies: dict[str, Tally]
    means: Means | None
    summary: Summary | None
    verdict: str | None


class Estimate(TypedDict):
    """A mean over seeds, and its 95% interval."""

    mean: float
    low: float
    high: float


class Rung(TypedDict):
    """`changes` turn the link into this rung's run."""

    title: str
    learns: str
    by_previous: bool
    changes: dict[str, str]


class LadderStart(TypedDict):
    type: Literal["start"]
    ward: WardName
    seeds: int
    rules: list[Rule]
    early: int
    rungs: list[Rung]
    optimum: Outcome


class RungSoFar(TypedDict):
    """`outcome` is this seed's. `probabilities` come from the early generations of all seeds so far.

    `dependent` lists the nurses, from 0, whose chances there depend strongly on the rule before.
    """

    outcome: Outcome
    probabilities: list[float]
    dependent: list[int]
    cost: Estimate | None


class LadderRun(TypedDict):
    """One seed on every rung. The last has the verdict."""

    type: Literal["run"]
    rungs: list[RungSoFar]
    verdict: str | None


class Preview(TypedDict):
    """What a designed rule would do for one nurse."""

    nurse: int
    nurses: int
    rule: Rule
    turn: Turn


class TrialStart(TypedDict):
    type: Literal["start"]
    seeds: int
    optimum: Outcome


class TrialRun(TypedDict):
    """One seed's two runs. The last has the verdict, and the second run's cost less the first's."""

    type: Literal["run"]
    outcomes: list[Outcome]
    costs: list[Estimate | None]
    change: Estimate | None
    verdict: str | None


class ComparedProblem(TypedDict):
    """`name` is what the tables call it."""

    id: str
    name: str
    title: str


class ComparedVariant(TypedDict):
    """`differences` is how `variant=` writes it. `changes` make the link of its runs, if a link can."""

    name: str
    differences: str
    changes: dict[str, str] | None


class ComparisonStart(TypedDict):
    type: Literal["start"]
    problems: list[ComparedProblem]
    variants: list[ComparedVariant]
    seeds: list[int]
    measure: str
    command: str


class ComparisonRun(TypedDict):
    """One seed on one problem, counted from 0. Each list has an item for each variant."""

    type: Literal["run"]
    problem: int
    seed: int
    costs: list[float]
    shortfalls: list[int]


class Floor(TypedDict):
    """Where an axis starts, such as at the optimum."""

    value: float
    name: str


class CurvePoint(TypedDict):
    evaluations: int
    mean: float
    low: float | None
    high: float | None


class Chart(TypedDict):
    """A curve for each variant, on one problem or else on all of them."""

    problem: str | None
    measure: str
    floor: Floor
    curves: list[list[CurvePoint]]


class Standing(TypedDict):
    """The runs so far. A variant's `values` are the evidence for its mean, one for each of `over`."""

    type: Literal["standing"]
    floor: Floor
    over: Literal["seed", "problem"]
    values: list[list[float]]
    means: list[Estimate | None]
    charts: list[Chart]


class PaperTable(TypedDict):
    """Each heading is in plain words and then the paper's. The last row has the means."""

    headings: list[tuple[str, str]]
    rows: list[list[str]]
    notes: list[str]


class AgreedNetwork(TypedDict):
    """What one variant's seeds selected `early` on, and where they `ended`. `dependent` is as in a rung."""

    rules: list[Rule]
    selects: bool
    ended: Summary
    early: list[float]
    early_generations: int
    by_previous: bool
    dependent: list[int]


class ComparisonResult(TypedDict):
    """`changes` and `networks` have an item for each variant. The first row of `table` has its headings."""

    type: Literal["result"]
    sentence: str
    changes: list[Estimate | None]
    table: list[list[str]]
    notes: list[str]
    files: dict[str, str]
    paper: PaperTable | None
    networks: list[AgreedNetwork | None]


class Protocol(TypedDict):
    """What each socket sends, and what the routes that the page calls answer."""

    run: Start | Generations | Optimum | Signal | Failure
    compare: ComparisonStart | ComparisonRun | Standing | ComparisonResult | Queued | Signal | Failure
    study: StudyStart | StudyRun | Queued | Signal | Failure
    learned: LadderStart | LadderRun | Queued | Signal | Failure
    trial: TrialStart | TrialRun | Queued | Signal | Failure
    preview: Preview
    generation: Inside
    building: Building
    dispatching: Dispatching
    path: Drawn
    drafts: Understood
    readings: Proposal
    rota: Rota
    rota_progress: RotaProgress
    room: Start | Optimum | Generations | RoomSeat | RoomState | RoomCounts | Signal | Failure
    rooms: RoomMenu | RoomCode


def _for_typescript(schema: Any) -> Any:
    """The generator makes a type of anything with a title, and knows only the older way to write a tuple."""
    if not isinstance(schema, dict):
        return [_for_typescript(each) for each in schema] if isinstance(schema, list) else schema
    return {
        "items" if key == "prefixItems" else key: _for_typescript(value)
        for key, value in schema.items()
        if not (key == "title" and isinstance(value, str) and "properties" not in schema)
    }


if __name__ == "__main__":
    print(json.dumps(_for_typescript(TypeAdapter(Protocol).json_schema(mode="serialization"))))
