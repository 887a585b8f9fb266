"""A rota that is only partly written. Its blank stretches are taken to be like the written weeks."""

from collections.abc import Collection, Sequence
from itertools import groupby

from rotanet.problems.wards.week import DAYS
from rotanet.sheets.propose.diaries import Diary

_LONGEST_BREAK = 2  # A ward may close for a weekend or a holiday.


def stand_ins(diaries: Sequence[Diary], length: int, closed: Collection[int]) -> dict[int, int]:
    """For each day on which nothing is written for anyone, the nearest written day of that weekday."""
    written = {day for diary in diaries for day in diary.fixed} | set(closed)
    runs = (list(days) for is_written, days in groupby(range(length), written.__contains__) if not is_written)
    alike = {
        day: [each for each in range(day % len(DAYS), length, len(DAYS)) if each in written]
        for days in runs
        if len(days) > _LONGEST_BREAK or days[-1] == length - 1
        for day in days
    }
    # A weekday that is blank in every week is one on which the ward is closed.
    return {day: min(days, key=lambda each: abs(each - day)) for day, days in alike.items() if days}


def week_counts(diary: Diary, weeks: Sequence[range], alike: dict[int, int]) -> list[int]:
    """Each week's shifts and days of leave."""
    days = ([day if day in diary.leave else alike.get(day, day) for day in week] for week in weeks)
    return [sum(diary.count_in(range(day, day + 1)) for day in week) for week in days]


def fill_demand(table: dict[str, list[list[int]]], alike: dict[int, int]) -> None:
    """Demand that was counted from the grid is 0 on those days, which would pass for full cover."""
    rows = [row for each in table.values() for row in each]
    for day in [day for day in alike if not any(row[day] for row in rows)]:
        for row in rows:
            row[day] = row[alike[day]]
