"""What follows from a room's entries. `rotanet.eda` selects, learns and samples, for the class and the EDA.

Each entry has a twin: the path that the EDA sampled for the same seat, with the same random numbers, from a
network of its own. So both sides have as many evaluations, and differ only by what people changed.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import ceil

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.loop import by_cost, learn, sample, select, survivors
from rotanet.eda.population import Draft, Population
from rotanet.eda.protocols import Sampler
from rotanet.eda.stream import keys_of
from rotanet.engine.record import BORN, COST, FACTS, FITNESS, INDEX
from rotanet.search.history import History, Leaders
from rotanet.search.pictures import Pictures, picture
from rotanet_app.server.protocol.messages import generations_message
from rotanet_app.server.protocol.room_schemas import RoomCosts, RoomResult, RoomRound
from rotanet_app.server.rooms.problems import Task
from rotanet_app.server.rooms.store import MOST_SEATS, Entry

_SELECTED_SHARE = 1 / 3
_FEWEST_SELECTED = 2


@dataclass(frozen=True)
class Side:
    """The class or the EDA, after some rounds. `generations` has a socket's message for each."""

    task: Task
    network: Sampler
    kept: Population | None = None
    generations: tuple[bytes, ...] = ()

    def paths(self, seats: Sequence[int]) -> list[str]:
        """What the network gives those seats in the open round."""
        strings = sample(self.network, self.task.outline.plan, self._keys(np.array(seats)))
        return list(map(self.task.spell, strings))

    def told(self, seats: Sequence[int], paths: list[str], costs: Sequence[int]) -> "Side":
        """As `Loop.tell`, for a population whose size is known only when the round ends."""
        t, places = len(self.generations), np.array(seats)
        keys = self._keys(places)
        new = Draft(t, places, keys, self.task.strings(paths), self.kept).with_costs(np.array(costs))
        everyone = by_cost(self.kept, new[keys.argsort()])  # Shuffled, so no seat wins every tie.
        # It never shrinks, so a round with few entries does not discard what a full one found.
        keep = max(ceil(_SELECTED_SHARE * len(new)), _FEWEST_SELECTED, len(self.kept or ()))
        plan = replace(self.task.outline.plan, population=len(everyone), keep=min(keep, len(everyone)))
        selected = everyone[select(everyone, plan, t)]
        network = learn(selected, self.network, plan)
        message = self._message(everyone, picture(network, selected, plan))
        return Side(self.task, network, survivors(everyone, plan, t), (*self.generations, message))

    def _keys(self, seats: Array) -> Array:
        return keys_of(self.task.outline.plan.seed, len(self.generations), seats)

    def _message(self, everyone: Population, seen: Pictures) -> bytes:
        task, t, facts = self.task, len(self.generations), np.zeros((1, len(FACTS)), np.int64)
        facts[0, [FITNESS, COST]] = everyone.costs[0]
        facts[0, [BORN, INDEX]] = everyone.born[0], everyone.index[0]
        leaders = Leaders(everyone.strings[:1], everyone.solutions[:1], facts, everyone.costs.mean()[None])
        history = History(
            range(t, t + 1),
            leaders,
            Pictures.joined([seen]),
            task.outline,
            lambda string, _: task.build(task.spell(string)),
        )
        return generations_message(history, None)


@dataclass(frozen=True)
class Progress:
    """A room after the rounds that have ended. `offered` and `twins` have a path for each possible seat."""

    people: Side
    eda: Side
    offered: list[str]
    twins: list[str]
    rounds: tuple[RoomRound, ...] = ()
    results: dict[int, RoomResult] = field(default_factory=dict)  # Of the latest round, by seat.

    @classmethod
    def at_first(cls, task: Task) -> "Progress":
        side = Side(task, task.outline.plan.even_network())
        paths = side.paths(range(MOST_SEATS))
        return cls(side, side, paths, paths)

    @property
    def task(self) -> Task:
        return self.people.task

    def after(self, entries: Sequence[Entry], tries: int) -> "Progress":
        seats, paths, costs, twins, twin_costs = map(list, zip(*entries, strict=True))
        people, eda = self.people.told(seats, paths, costs), self.eda.told(seats, twins, twin_costs)
        assert people.kept
        assert eda.kept
        ranked, selected = sorted(costs), people.kept  # Truncation selects those that are kept.
        summary = RoomRound(
            round=len(self.rounds) + 1,
            costs=[*ranked],
            changed=sum(entry.path != self.offered[entry.seat] for entry in entries),
            selected=len(selected),
            cutoff=int(selected.costs[-1]),
            evaluations=len(entries) + (self.rounds[-1]["evaluations"] if self.rounds else 0),
            tries=tries,
            people=_costs(selected, costs),
            eda=_costs(eda.kept, twin_costs),
        )
        chosen = set(selected.index[selected.born == len(self.rounds)].tolist())
        results = {
            seat: RoomResult(
                mine=path,
                fitness=cost,
                rank=ranked.index(cost) + 1,
                of=len(entries),
                is_selected=seat in chosen,
            )
            for seat, path, cost, _, _ in entries
        }
        every = range(MOST_SEATS)
        return Progress(people, eda, people.paths(every), eda.paths(every), (*self.rounds, summary), results)

    @property
    def caveat(self) -> str:
        if not self.rounds:
            return ""
        last = self.rounds[-1]
        entered, tries = last["evaluations"], last["tries"]
        equal = f"Each side has entered {entered:,} path{'s' * (entered != 1)}."
        if not any(each["changed"] for each in self.rounds):
            return f"{equal} Nobody has changed a sampled path, so the class has done just what the EDA did."
        looked = f", and did so {tries:,} time{'s' * (tries != 1)}" if tries else ""
        return f"{equal} The class could also try paths before entering{looked}. The EDA could not."


def _costs(kept: Population, new: Sequence[int]) -> RoomCosts:
    return RoomCosts(best=int(kept.costs[0]), mean=round(sum(new) / len(new), 1))
