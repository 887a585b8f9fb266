"""The problems that a room takes, and what a path costs in one room."""

from functools import lru_cache

import numpy as np
import orjson

from rotanet import InputError, Roster, Schedule, Settings, bundled, evaluate
from rotanet.eda.arrays import Array
from rotanet.errors import quoted
from rotanet.problems.strings import Solution
from rotanet.search.outline import outline_of
from rotanet_app.server.protocol.links import RunSpec, check_path
from rotanet_app.server.protocol.messages import as_text, start_message
from rotanet_app.server.protocol.room_schemas import RoomProblem
from rotanet_app.server.wards.catalogue import Catalogue

MOST_STEPS = 30  # What a student can draw on a phone in a minute.
SUGGESTED = ("tiny", "01", "shop-01", "onemax", "traps")

# Truncation is the selection that a class can follow: the best are counted, once each. The prior keeps every
# choice open when only two paths are counted, and is soon outweighed when a hundred are.
_METHOD = Settings(model="chain", selection="truncation", prior=0.25)


class Task:
    """A room's problem. Its seed fixes the random rules' draws, so a path has one cost for the whole room."""

    def __init__(self, shipped: Catalogue, problem_id: str, seed: int) -> None:
        """`shipped` has only the bundled problems, which never change while a room is stored."""
        if problem_id not in shipped or problem_id == bundled.QUARTER:
            raise InputError(
                f"A room takes a bundled problem of one week or less, such as {', '.join(SUGGESTED)}, "
                f"and not {quoted(problem_id)}."
            )
        self.spec = RunSpec(problem_id, shipped.find(problem_id), _METHOD.model_copy(update={"seed": seed}))
        self.problem = self.spec.source.problem()
        self.outline = outline_of(self.problem, self.spec.settings)
        if self.outline.steps > MOST_STEPS:
            raise InputError(
                f"{self.outline.name} has {self.outline.steps} steps, and a room takes at most {MOST_STEPS}."
            )
        self._numbers = np.array(self.outline.numbers)

    def build(self, path: str) -> Roster | Schedule | Solution:
        return _build(self, path)

    def cost(self, path: str) -> int:
        return int(self.build(path).fitness)

    def spell(self, string: Array) -> str:
        """A string's choices count from 0, and a path has the numbers of the network's rows."""
        return "".join(map(str, self._numbers[string].tolist()))

    def strings(self, paths: list[str]) -> Array:
        return np.asarray(self._numbers.searchsorted([list(map(int, path)) for path in paths]))

    def describe(self) -> RoomProblem:
        outline = self.outline
        return RoomProblem(
            id=self.spec.id, kind=outline.kind, name=outline.name, note=self.problem.note, steps=outline.steps
        )

    def start(self, rounds: int) -> str:
        """As a run's, but no command repeats what a class did."""
        message = orjson.loads(start_message(self.spec, self))
        message["settings"]["generations"] = rounds - 1
        return as_text({**message, "command": ""})


@lru_cache(maxsize=4_000)
def _build(task: Task, path: str) -> Roster | Schedule | Solution:
    check_path(path, task.spec)
    return evaluate(task.problem, path, task.spec.settings)
