"""A ward's working limits, and the lengths of its shifts."""

import re
from collections.abc import Sequence

from rotanet.errors import InputError
from rotanet.problems.wards.working_limits import WorkingLimits
from rotanet.sheets.codes import amount_in
from rotanet.sheets.find.contents import Contents
from rotanet.sheets.propose.shifts import Kind
from rotanet.sheets.reading import Interview

_HOURS_A_DAY = 24


def read_limits(contents: Contents, interview: Interview) -> WorkingLimits | None:
    if not (text := contents.setting("limits")):
        return None
    try:
        return WorkingLimits.parse(text)
    except InputError as error:
        fault = contents.settings["limits"].fault("limits", error)
        # A slip in our own form is a fault. A ward's own sentence stops nothing.
        if re.search("usual|=", text, re.I):
            interview.faults.append(fault)
        else:
            interview.notices.append(f"{fault} It was left out.")
        return None


def read_shift_hours(contents: Contents, kinds: Sequence[Kind], interview: Interview) -> dict[str, float]:
    """From a setting such as "D 7.5, N 10", or else from the shifts' times where their lengths differ."""
    timed = {kind.letter: kind.times.hours for kind in kinds if kind.times}
    found = timed if len(set(timed.values())) > 1 else {}
    for part in filter(None, re.split(r"; ?|, (?=\w )", contents.setting("shift hours"))):
        letter, _, figure = part.partition(" ")
        hours = amount_in(figure) or 0
        if letter not in [kind.letter for kind in kinds] or not 0 < hours <= _HOURS_A_DAY:
            remedy = f"write each shift's letter and hours, such as {kinds[0].letter} 7.5, then a comma."
            interview.notices.append(
                f"{contents.settings['shift hours'].fault('shift hours', remedy)} It was left out."
            )
            return found
        timed[letter] = hours
    return timed if contents.setting("shift hours") else found
