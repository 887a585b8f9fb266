"""Checks a finished rota against working limits. It shares no code with the solver."""

from datetime import timedelta

USUAL = {
    "days": 6,
    "nights": 4,
    "rest": 2,
    "weekends": 3,
    "rest_before_leave": True,
    "days_off_together": False,
    "no_quick_returns": False,
}


def broken_limits(row, start, *, before="", leave=(), day_shifts="EDL", night_shifts="N", **changes):
    """Each limit that one nurse's row breaks, with the date on which it does. `row` has a letter a day from
    `start`, `before` has those of the days before it, and `leave` holds dates."""
    limit = USUAL | changes
    worked = {start + timedelta(place): letter for place, letter in enumerate(before + row, -len(before))}
    found = []

    def back(day, count):
        """A day that is not known counts as off."""
        return worked.get(day - timedelta(count), "-")

    def works_the_weekend(saturday):
        return back(saturday, 0) != "-" or back(saturday, -1) != "-"

    for day, letter in worked.items():
        if day < start:
            continue
        eve = back(day, 1)
        if letter == "-":
            if limit["rest_before_leave"] and day in leave and eve in night_shifts:
                found.append(("rest_before_leave", day))
            continue
        if limit["days"] and all(back(day, count) != "-" for count in range(limit["days"] + 1)):
            found.append(("days", day))
        if limit["nights"] and all(back(day, count) in night_shifts for count in range(limit["nights"] + 1)):
            found.append(("nights", day))
        days_off = 0
        while days_off < 8 and back(day, days_off + 1) == "-":
            days_off += 1
        follows_a_night = back(day, days_off + 1) in night_shifts
        if follows_a_night and (0 < days_off < limit["rest"] or (not days_off and letter in day_shifts)):
            found.append(("rest", day))
        if limit["days_off_together"] and days_off == 1:
            found.append(("days_off_together", day))
        if limit["no_quick_returns"] and 0 <= day_shifts.find(letter) < day_shifts.find(eve):
            found.append(("no_quick_returns", day))
        if limit["weekends"] and (day.weekday() == 5 or (day.weekday() == 6 and eve == "-")):
            saturday = day - timedelta(day.weekday() - 5)
            if all(works_the_weekend(saturday - timedelta(weeks=n)) for n in range(limit["weekends"] + 1)):
                found.append(("weekends", day))
    return found


def missing_people(rows, wanted):
    """`wanted` has, for each shift, the number of nurses wanted on each day."""
    return sum(
        max(0, count - sum(row[day] == shift for row in rows))
        for shift, counts in wanted.items()
        for day, count in enumerate(counts)
    )
