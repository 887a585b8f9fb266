"""Seeded draws for the generators."""

from collections.abc import Sequence
from itertools import count
from typing import TypeVar

from rotanet.eda.stream import Stream

Item = TypeVar("Item")


class Dice:
    def __init__(self, stream: Stream) -> None:
        self._stream, self._throws = stream, count()

    def between(self, least: int, most: int) -> int:
        return least + self._stream.below(next(self._throws), most - least + 1)

    def one_of(self, items: Sequence[Item]) -> Item:
        return items[self.between(0, len(items) - 1)]

    def weighted(self, table: Sequence[tuple[Item, int]]) -> Item:
        return self.one_of([item for item, weight in table for _ in range(weight)])

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        left = list(items)
        return [left.pop(self.between(0, len(left) - 1)) for _ in items]
