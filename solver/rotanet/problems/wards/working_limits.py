"""Working limits: how long a nurse may go on working, and the rest that must follow."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import groupby
from typing import NamedTuple, Self

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.problems.wards.terms import ShiftKinds
from rotanet.problems.wards.week import DAYS, OFF, SATURDAY

NO_LIMITS = "none"
_YES_OR_NO = {"yes": True, "no": False}


@dataclass(frozen=True)
class WorkingLimits:
    """The defaults are the usual limits. A number that is 0 sets no limit."""

    days: int = 6  # The most days running.
    nights: int = 4  # The most nights running.
    rest: int = 2  # The days off after nights.
    weekends: int = 3  # The most weekends running. A weekend counts if either day is worked.
    rest_before_leave: bool = True  # No night before a day of leave.
    days_off_together: bool = False  # No day off stands alone.
    no_quick_returns: bool = False  # No early after a late, nor any shift after one that starts later.

    @classmethod
    def parse(cls, text: str) -> Self | None:
        """`usual`, `none`, or changes to the usual limits, such as `usual,days=5,days_off_together=yes`."""
        found = cls()
        parts = [part for part in re.split(r"[,;\s]+", re.sub(r" ?[=:] ?", "=", text.lower())) if part]
        if parts == [NO_LIMITS]:
            return None
        for part in [each for each in parts if each != "usual"] if parts else [""]:
            name, _, value = part.replace("-", "_", part.partition("=")[0].count("-")).partition("=")
            found = replace(found, **{name: _read(name, value)})  # type: ignore[arg-type]
        return found

    def __str__(self) -> str:
        words = {True: "yes", False: "no"}
        changes = [
            (each.name, value) for each in fields(self) if (value := getattr(self, each.name)) != each.default
        ]
        return ",".join(
            [
                "usual",
                *(f"{name}={words[value] if isinstance(value, bool) else value}" for name, value in changes),
            ]
        )


def _read(name: str, value: str) -> int | bool:
    usual = {each.name: each.default for each in fields(WorkingLimits)}
    if name not in usual:
        raise InputError(
            f"{quoted(name)} is not a working limit. Write usual, none, or a change such as days=5. "
            f"The limits are {', '.join(usual)}."
        )
    if isinstance(usual[name], bool):
        if (value or "yes") not in _YES_OR_NO:
            raise InputError(f"The limit {name} is yes or no, and not {quoted(value)}.")
        return _YES_OR_NO[value or "yes"]
    most = {"rest": len(DAYS), "weekends": limits.MAX_DAYS // len(DAYS)}.get(name, limits.MAX_DAYS)
    if not re.fullmatch(r"[0-9]{1,3}", value) or int(value) > most:
        raise InputError(
            f"The limit {name} is a number up to {most}, or 0 for none, and not {quoted(value)}."
        )
    return int(value)


class LimitBreach(NamedTuple):
    """`limit` is a field of `WorkingLimits`. Days count from 0, and are negative in the week before."""

    nurse: int
    limit: str
    days: range
    words: str


def breaches_of(
    nurse: int,
    row: str,
    before: str,
    leave: Sequence[int],
    first_weekday: int,
    kinds: ShiftKinds,
    held: WorkingLimits,
) -> Iterator[LimitBreach]:
    """`row` has a letter a day, and `before` those of the days before it, as far as they are known."""
    letters, start = before + row, -len(before)
    marks = "".join(OFF if each == OFF else "n" if each in kinds.nights else "d" for each in letters)
    patterns = {
        "days": (f"[dn]{{{held.days + 1},}}", "works {count} days running"),
        "nights": (f"n{{{held.nights + 1},}}", "works {count} nights running"),
        "rest": (
            f"nd|n-{{1,{held.rest - 1}}}[dn]" if held.rest > 1 else "nd",
            f"has fewer than {held.rest} days off after a night",
        ),
        "days_off_together": ("[dn]-[dn]", "has a single day off"),
    }
    for limit, (pattern, words) in patterns.items():
        # Runs are taken whole. The others may overlap, so they are found by looking ahead.
        for match in re.finditer(f"({pattern})" if "count" in words else f"(?=({pattern}))", marks):
            days = range(start + match.start(1), start + match.end(1))
            if getattr(held, limit) and days.stop > 0:
                yield LimitBreach(
                    nurse, limit, days, words.format(count=len(days)).replace("fewer than 1 days", "no day")
                )
    for day in range(max(start + 1, 0), len(row)):
        eve, own = letters[day - start - 1], row[day]
        if held.rest_before_leave and day and eve in kinds.nights and day in leave:
            yield LimitBreach(
                nurse, "rest_before_leave", range(day - 1, day + 1), "works the night before leave"
            )
        if held.no_quick_returns and is_a_quick_return(eve, own, kinds):
            yield LimitBreach(
                nurse, "no_quick_returns", range(day - 1, day + 1), "has an early start after a later shift"
            )
    weekends = weekends_in(range(start, len(row)), first_weekday)
    for is_worked, run in groupby(weekends, lambda days: any(letters[day - start] != OFF for day in days)):
        if is_worked and len(own_run := list(run)) > held.weekends > 0:
            days = range(own_run[0][0], own_run[-1][-1] + 1)
            yield LimitBreach(nurse, "weekends", days, f"works {len(own_run)} weekends running")


def is_a_quick_return(shift: str, next_day: str, kinds: ShiftKinds) -> bool:
    """A day shift after a night is left to the rest rule."""
    return (
        shift in kinds.days
        and next_day in kinds.days
        and kinds.days.index(next_day) < kinds.days.index(shift)
    )


def weekends_in(days: range, first_weekday: int) -> list[list[int]]:
    """The days of each weekend. One at either end may have only a day. Day 0 is `first_weekday`."""
    ends = [day for day in days if (first_weekday + day) % len(DAYS) >= SATURDAY]
    return [list(own) for _, own in groupby(ends, lambda day: (first_weekday + day) // len(DAYS))]
