"""A job shop's schedule, one operation at a time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rotanet.eda.stream import Stream
from rotanet.problems.shops.dispatching import Floor
from rotanet.problems.shops.rules import RULES, Candidate, DispatchingRule
from rotanet.problems.shops.schedule import Schedule
from rotanet.problems.shops.shop import Shop


class Dispatch(NamedTuple):
    """One turn on a machine: the operations that competed for it, and the one that its rule picked."""

    step: int
    rule: DispatchingRule
    competing: int
    candidates: list[Candidate]
    picked: Candidate

    def leading(self, most: int) -> "Dispatch":
        """With no more than that many candidates: the pick, then those that the rule liked next best."""
        others = sorted(
            (each for each in self.candidates if each != self.picked), key=self.rule.priority or tuple
        )
        return self._replace(candidates=[self.picked, *others][:most])


def dispatches(shop: Shop, string: Sequence[int], stream: Stream) -> Iterator[Dispatch]:
    """In the order of building, which is not that of the steps. Choice c is `RULES[c]`."""
    floor, turns = Floor(shop), [0] * shop.machines
    for _ in string:
        rivals = floor.candidates()
        step = shop.first_steps[machine := rivals[0].machine] + turns[machine]
        turns[machine] += 1
        rule = RULES[string[step]]
        floor.start(picked := rule.pick(rivals, stream.below(2 * step + 1, len(rivals))))
        yield Dispatch(step, rule, len(rivals), rivals, picked)


def schedule_of(shop: Shop, picks: Sequence[Candidate], rules: tuple[int, ...]) -> Schedule:
    starts: list[list[int]] = [[] for _ in shop.jobs]
    for picked in picks:
        starts[picked.job].append(picked.start)
    return Schedule(shop, tuple(map(tuple, starts)), rules)
