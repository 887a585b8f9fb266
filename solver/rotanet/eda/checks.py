"""Checks on whatever a user's own cost, model or selection returns. Compiled code trusts what it is given."""

import math
from collections.abc import Iterable, Iterator, Mapping, Set
from decimal import Decimal
from numbers import Real

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.errors import InputError, quoted

_NO_COST = "Give a string that has no cost a large number instead."


def checked_costs(costs: Iterable[float], count: int) -> Array:
    if isinstance(costs, Set | Mapping):
        raise InputError("Give the costs as a list, in the order of the strings.")
    try:
        listed = costs if isinstance(costs, np.ndarray | list) and len(costs) else list(costs)
    except TypeError:
        if isinstance(costs, Iterator):  # The fault is in the caller's own code, which made the costs.
            raise
        raise InputError(
            f"Give a list of {count:,} costs, one for each string, not {quoted(costs)}."
        ) from None
    if len(listed) != count:
        came = f"{len(listed):,} cost{'s' * (len(listed) != 1)} came"
        raise InputError(f"There are {count:,} strings to give a cost to, and {came}.")
    if isinstance(listed, np.ndarray) and np.ma.is_masked(listed):  # Its mask hides ordinary numbers.
        place = int(np.ma.getmaskarray(np.asanyarray(listed)).nonzero()[0][0])
        raise InputError(f"The cost of string {place} is masked. {_NO_COST}")
    numbers = _as_array(listed)
    if numbers.dtype.kind not in "biuf" or numbers.ndim != 1:
        numbers = np.array([_as_float(place, cost) for place, cost in enumerate(listed)])
    numbers = numbers.astype(np.float64)
    if not np.isfinite(numbers).all():
        place = int(np.isfinite(numbers).argmin())
        fault = "NaN" if np.isnan(numbers[place]) else "infinite"
        raise InputError(f"The cost of string {place} is {fault}. {_NO_COST}")
    return numbers


def _as_float(place: int, cost: object) -> float:
    if not isinstance(cost, Real | Decimal):
        raise InputError(f"The cost of string {place} must be one number, not {quoted(cost)}.")
    try:
        return float(cost)
    except OverflowError:
        return math.inf


def checked_strings(strings: object, count: int, allowed: Array) -> Array:
    table, (steps, choices) = _as_array(strings), allowed.shape
    if table.shape != (count, steps) or table.dtype.kind not in "biu":
        raise InputError(
            f"The model must sample whole numbers in the shape {(count, steps)}, "
            f"and it gave {table.dtype} in the shape {table.shape}."
        )
    table = table.astype(np.int64)
    if table.min() < 0 or table.max() >= choices:
        stray = table.min() if table.min() < 0 else table.max()
        raise InputError(f"The model sampled the choice {stray}. Choices run from 0 to {choices - 1}.")
    if not (is_allowed := allowed[np.arange(steps), table]).all():
        string, step = np.argwhere(is_allowed == 0)[0]
        raise InputError(
            f"The model sampled the choice {table[string, step]} at step {step}, "
            "which the pins or the rules in use forbid."
        )
    return table


def checked_places(places: object, size: int) -> Array:
    chosen = _as_array(places)
    is_list = chosen.ndim == 1 and chosen.size > 0 and chosen.dtype.kind in "iu"
    if not is_list or chosen.min() < 0 or chosen.max() >= size:
        raise InputError(
            f"A selection must return one or more places from 0 to {size - 1:,}, not {quoted(places)}."
        )
    return chosen.astype(np.int64)


def _as_array(values: object) -> Array:
    try:
        return np.asarray(values)
    except ValueError:  # Rows of different lengths.
        return np.asarray(None)
