"""The shapes of a room, in which the class is the population. Rounds and a poll's choices count from 1."""

from typing import Literal

from typing_extensions import TypedDict


class RoomProblem(TypedDict):
    id: str
    kind: Literal["ward", "shop", "string"]
    name: str
    note: str
    steps: int


class RoomQuestion(TypedDict):
    """A guess of the lesson. `link` opens its step without the answer."""

    step: int
    chapter: str
    title: str
    question: str
    choices: list[str]
    link: str


class OwnRoom(TypedDict):
    code: str
    name: str
    round: int
    is_finished: bool
    expires: str


class RoomLimits(TypedDict):
    seats: int
    rounds: int
    days: int


class RoomMenu(TypedDict):
    """What a lecturer chooses from. `rooms` are those that this browser opened, the newest first."""

    problems: list[RoomProblem]
    questions: list[RoomQuestion]
    rooms: list[OwnRoom]
    limits: RoomLimits


class RoomCode(TypedDict):
    code: str


class RoomCosts(TypedDict):
    """`best` is the lowest cost so far, and `mean` is that of this round's entries alone."""

    best: float
    mean: float


class RoomRound(TypedDict):
    """A round that has ended. `evaluations` and `tries` are totals so far.

    `costs` are the entries', lowest first. `changed` of those were not the path that was offered.
    The network was counted from the `selected` best paths so far, of which none costs more than `cutoff`.
    """

    round: int
    costs: list[float]
    changed: int
    selected: int
    cutoff: float
    evaluations: int
    tries: int
    people: RoomCosts
    eda: RoomCosts


class RoomPoll(TypedDict):
    """Votes are taken until there is a `tally`. `answer` is then the link that plays the class's guess."""

    number: int
    question: RoomQuestion
    tally: list[int] | None
    answer: str | None


class RoomState(TypedDict):
    """`round` is the one that takes entries, unless the room is finished. `caveat` goes under the curves."""

    type: Literal["room"]
    code: str
    is_lecturer: bool
    round: int
    last_round: int
    is_finished: bool
    expires: str
    rounds: list[RoomRound]
    caveat: str
    poll: RoomPoll | None


class RoomCounts(TypedDict):
    """The phones that have joined, those that have entered this round, and those that voted in this poll."""

    type: Literal["counts"]
    seats: int
    entered: int
    voted: int


class RoomResult(TypedDict):
    """How a phone's entry fared in the round before. Equal costs share a `rank`, among `of` entries."""

    mine: str
    fitness: float
    rank: int
    of: int
    is_selected: bool


class RoomSeat(TypedDict):
    """One phone's own state. Paths are written as `mine` is in a link. `offered` was sampled for it."""

    type: Literal["seat"]
    round: int
    offered: str
    entered: str | None
    before: RoomResult | None
    vote: int | None
