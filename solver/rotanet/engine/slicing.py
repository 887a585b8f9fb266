"""Long work, cut into slices of about the same short time. Where the cuts fall changes no result."""

import time
from collections.abc import Callable, Generator
from typing import TypeVar

SLICE_SECONDS = 0.008
_MOST_GROWTH = 4

Value = TypeVar("Value")
Sliced = Generator[None, None, Value]
"""Work that does one slice each time it is stepped, and returns its value at the end."""


class Slicer:
    """Cuts a range of like steps, and learns from the clock how many of them fit in a slice."""

    def __init__(self, first_size: int) -> None:
        self._size = max(1, first_size)

    def cut(self, do_steps: Callable[[int, int], None], start: int, end: int) -> Sliced[None]:
        while start < end:
            size, started = min(self._size, end - start), time.perf_counter()
            do_steps(start, start + size)
            start += size
            fitting = int(size * SLICE_SECONDS / max(time.perf_counter() - started, 1e-6))
            if size == self._size or fitting < size:  # A short remainder is mostly the call's own cost.
                self._size = max(1, min(fitting, _MOST_GROWTH * size))
            if start < end:
                yield


def whole(work: Sliced[Value]) -> Value:
    """Do every slice at once."""
    while True:
        try:
            next(work)
        except StopIteration as end:
            value: Value = end.value
            return value
