"""Compares what was read with what was written, and asks whether a question names each difference."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from rotanet.errors import InputError
from rotanet.formats.period_json import as_period
from support.generated.cases import value_of
from support.generated.layouts import Known
from support.generated.rota import LEAVE, OFF
from support.rotas import parsed

RIGHT, QUESTIONED = "right", "questioned"
OUTCOMES = (RIGHT, QUESTIONED, "silently wrong", "refused", "crashed", "unaccounted")
# These are asked of sheets that were read rightly too, so they warn of nothing.
_USUAL = {
    "finished",
    "relax",
    "week_starts",
    "grades",
    "grades_add_up",
    "contracts",
    "shift_hours",
    "full_time",
}
_USUAL |= {"demand", "shifts"}
_NOTHING = Known("")


class Verdict(NamedTuple):
    outcome: str
    detail: str = ""
    is_about_codes: bool = (
        False  # Whether the names and the days are right, and questions on codes name the rest.
    )

    @property
    def is_rescued(self):
        """Pointing says where things are, and leaves what a code means to be asked."""
        return self.outcome == RIGHT or self.is_about_codes


class Fault(NamedTuple):
    """`touches` says whether a cell, given as its text and what is known of it, is one that was misread."""

    about: str
    words: str
    touches: Callable
    subjects: tuple = ()


def judge(case, **answers):
    try:
        result = parsed(case.content, **answers)
        period = as_period(result.result(accept=True))
    except InputError as error:
        return Verdict("refused", str(error))
    except Exception as error:
        return Verdict("crashed", repr(error))
    accounted = {(cell.sheet.name, cell.row, cell.column) for cell in result.proposal.account}
    if lost := [
        place for place, cell in case.cells() if str(value_of(cell)).strip() and place not in accounted
    ]:
        return Verdict("unaccounted", f"The account lacks {lost[:3]}.")
    faults = list(_faults(case, period))
    known = {place: cell for place, cell in case.cells() if isinstance(cell, Known)}
    questions = [question for question in result.open_questions if question.topic not in _USUAL]
    silent = [fault for fault in faults if not any(_names(each, fault, known) for each in questions)]
    outcome = "silently wrong" if silent else QUESTIONED if faults else RIGHT
    on_codes = [question for question in questions if question.topic == "codes"]
    is_about_codes = all(any(_names(each, fault, known) for each in on_codes) for fault in faults)
    return Verdict(outcome, " ".join(fault.words for fault in silent or faults), is_about_codes)


def _names(question, fault, known):
    if question.topic == "layouts" or (
        question.topic in ("first_days", "date_order") and fault.about == "days"
    ):
        return True
    if question.topic == "codes" and fault.about != "cells":
        return False
    words = f"{question.subject} {question.text}"
    return any(
        re.search(rf"(?<!\w){re.escape(each)}(?!\w)", words) for each in fault.subjects if len(each) > 1
    ) or any(
        fault.touches(cell.text, known.get((cell.sheet.name, cell.row, cell.column), _NOTHING))
        for cell in question.cells
    )


def _faults(case, period):
    rota, nurses = case.rota, {nurse.name: nurse for nurse in period.nurses}
    missing = tuple(name for name in rota.duties if name not in nurses)
    extra = tuple(name for name in nurses if name not in rota.duties)
    if missing or extra:
        yield Fault(
            "names",
            f"Nurses lost: {list(missing[:4])}. Nurses made up: {list(extra[:4])}.",
            lambda text, cell: text in extra or any(name in missing for name in cell.nurses),
            missing + extra,
        )
    if words := _wrong_days(case, period.calendar):
        is_longer = period.calendar.length > len(rota.days)
        yield Fault(
            "days",
            words,
            lambda text, cell: not cell.nurses if cell.day is not None else is_longer and not cell.nurses,
        )
    if period.calendar.length == len(rota.days):
        yield from _wrong_cells(rota, {name: nurses[name] for name in rota.duties if name in nurses})


def _wrong_days(case, calendar):
    days, tells = case.rota.days, case.recipe.spelling.tells
    starts_rightly = {"date": calendar.start == days[0], "weekday": calendar.weekday(0) == days[0].weekday()}
    if calendar.length == len(days) and starts_rightly.get(tells, True):
        return ""
    start = calendar.start if isinstance(calendar.start, date) else calendar.label(0)
    return f"{len(days)} days from {days[0]} were read as {calendar.length} from {start}."


def _wrong_cells(rota, nurses):
    """A shift may be given any letter, so long as it has one letter and shares it with no other."""
    read = defaultdict(dict)
    for name, nurse in nurses.items():
        letters = nurse.original or "".join(
            dict(nurse.terms.fixed).get(day, "-") for day in range(len(rota.days))
        )
        for day, letter in enumerate(letters):
            got = LEAVE if day in nurse.terms.leave else OFF if letter == "-" else letter
            read[rota.duties[name][day]][name, day] = got
    usual = {duty: Counter(cells.values()).most_common(1)[0][0] for duty, cells in read.items()}
    for duty, cells in read.items():
        if duty in rota.codes.shifts:
            sharers = [each for each in rota.codes.shifts if usual.get(each) == usual[duty]]
            expected = None if usual[duty] in (OFF, LEAVE) or len(sharers) > 1 else usual[duty]
        else:
            sharers, expected = [], OFF if duty == OFF else LEAVE
        if wrong := {place: got for place, got in cells.items() if got != expected}:
            near = {*wrong, *(place for each in sharers if expected is None for place in read[each])}
            (name, day), got = next(iter(wrong.items()))
            labels = (rota.text(name, day), (rota.codes.shifts | rota.codes.leave).get(duty, ""))
            count = f"{len(wrong)} of {len(cells)} cells"
            yield Fault(
                "cells",
                f"{rota.text(name, day)!r} was read as {got} in {count} ({name}, day {day + 1}).",
                lambda text, cell, near=near: any((each, cell.day) in near for each in cell.nurses),
                labels if len(wrong) == len(cells) else (),  # A code's meaning cannot mend only some cells.
            )
