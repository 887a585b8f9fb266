"""Stage three: puts the questions of stage two in turn, and builds the period from their answers."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from rotanet import limits
from rotanet.errors import FaultsError, InputError
from rotanet.formats.period_json import check_entries, check_period
from rotanet.problems.wards.periods.period import RELAXABLE, Calendar, Period, PeriodNurse
from rotanet.problems.wards.periods.weeks import PeriodWeek
from rotanet.problems.wards.terms import Terms
from rotanet.problems.wards.ward import PAPER_PENALTY, check_name, check_shifts
from rotanet.problems.wards.week import DAYS, OFF, shifts_worked, usual_shift_name
from rotanet.sheets import codes
from rotanet.sheets.cells import Cell, and_more
from rotanet.sheets.codes import Agreement, tidy
from rotanet.sheets.find.contents import Contents, Person
from rotanet.sheets.find.dating import is_dated
from rotanet.sheets.find.lists import weekdays_named
from rotanet.sheets.propose.agreements import Agreements
from rotanet.sheets.propose.demand import Demand, read_labels
from rotanet.sheets.propose.diaries import Diary, read_diaries
from rotanet.sheets.propose.grades import are_numbers, grade_names, propose_grades, roles_in
from rotanet.sheets.propose.habits import with_habits
from rotanet.sheets.propose.meanings import ask_meanings, propose_meanings
from rotanet.sheets.propose.settings import read_limits, read_shift_hours
from rotanet.sheets.propose.shifts import ShiftList
from rotanet.sheets.propose.unwritten import fill_demand, stand_ins, week_counts
from rotanet.sheets.propose.uses import codes_in
from rotanet.sheets.reading import Finished, Interview

Value = TypeVar("Value")

_FINISHED: dict[Finished, str] = {
    "keep": "Keep it exactly as it is",
    "fill": "Keep its shifts, and fill the blank days",
    "afresh": "Roster afresh, keeping only leave and wishes",
}
_RULES = {"rest": "no day shift comes straight after a night", "contract": "each contract is met exactly"}
_RELAX = {True: "Relax the rule for those days", False: "Hold to the rule: I will change the sheet"}
_NEARLY_FULL, _FULL = 0.75, 0.95
_FEWEST_SHIFTS_A_WEEK = 1.5  # For the average nurse of a finished rota.
_BREACHES_NAMED = 3


def build_period(contents: Contents, key: dict[str, Cell], name: str, interview: Interview) -> Period:
    """Shifts that differ are kept apart, unless that makes more kinds or more weeks than the limits allow."""
    said = [(each, len(each)) for each in (interview.questions, interview.notices, interview.faults)]
    try:
        return _build(contents, key, name, interview, is_crowded=False)
    except FaultsError:
        raise
    except InputError:
        for each, length in said:
            del each[length:]
        return _build(contents, key, name, interview, is_crowded=True)


def _build(
    contents: Contents, key: dict[str, Cell], name: str, interview: Interview, is_crowded: bool
) -> Period:
    calendar, shift_list = _calendar(contents, interview), ShiftList(interview.given.shifts or (), is_crowded)
    uses = codes_in(contents, key)
    needs = read_labels(contents, key, uses, roles_in(contents), shift_list, interview)
    meanings = propose_meanings(uses, contents, shift_list, interview)
    worked = sum(len(use.cells) for kind in shift_list.kinds for use in kind.uses)
    is_unfilled = worked * len(DAYS) < _FEWEST_SHIFTS_A_WEEK * len(contents.people) * calendar.length
    if is_unfilled and not shift_list.wanted and not contents.setting("shifts"):
        shift_list.restore(interview)
    shifts = shift_list.settle(contents, key, interview)
    letters = tuple(each.letter for each in shifts)
    nights = tuple(each.letter for each in shifts if each.night)
    ask_meanings(meanings, shifts, interview)
    check_shifts(letters, nights)
    answers = {each.use.code: each.answer for each in meanings}
    diaries = read_diaries(contents, calendar, answers, letters, interview)
    rows = [diary.letters(calendar.length) for diary in diaries]

    lengths = [kind.times and kind.times.hours for kind in shift_list.kinds]
    agreements = Agreements(contents, calendar, lengths, interview)
    fullness = 1 if contents.is_exported else _fullness(contents, calendar, diaries, agreements)
    is_finished = fullness >= _NEARLY_FULL

    is_graded = any(need.grade for need in needs)
    grade_of = propose_grades(
        contents, [need.grade for need in needs], is_graded or not needs, is_finished, interview
    )
    grades = [_grade(person, grade_of, interview) for person in contents.people]
    demand = Demand(contents, calendar, shifts, list(zip(grades, rows, strict=True)), interview)
    demand.take(needs, grade_of, is_finished)
    _check_grades(contents, {*grades, *demand.grades}, interview)
    supply = sum(_owed(agreements.written.get(person), calendar) for person in contents.people)
    table = demand.table(max({*grades, *demand.grades}), is_finished, supply, not are_numbers(contents))
    closed = [day for day, when in enumerate(contents.days) if when in contents.closed]
    alike = stand_ins(diaries, calendar.length, closed) if is_finished and not contents.is_exported else {}
    # Demand that the sheet gives for those days, even 0, says what is meant.
    if alike := {} if any(need.wanted.is_headed for need in needs) else alike:
        interview.notices.append(
            f"Nothing is written for {calendar.label(min(alike))}{and_more(alike)}. "
            "Each such day is taken to be like the nearest written one of its weekday."
        )
        fill_demand(table, alike)
    counts = [week_counts(diary, calendar.weeks, alike) for diary in diaries] if is_finished else None
    wanted = sum(max(day) for each in table.values() for day in zip(*each, strict=True))
    contracts = agreements.complete(counts, wanted)

    # One week with its contracts and demand is our own form, in which a shift that is written is fixed.
    is_complete = demand.is_given and len(agreements.written) == len(rows)
    is_settled = not any(question.is_open for question in interview.questions)
    is_ours = len(calendar.weeks) == 1 and contents.is_a_plain_grid and is_complete and is_settled
    finished: Finished = "fill"
    if is_finished:
        text = "This rota is already filled in. Are its shifts fixed, or to be rostered afresh?"
        proposed: Finished = "keep" if fullness >= _FULL and not (is_ours or alike) else "fill"
        finished = interview.ask("finished", None, text, proposed, is_open=not is_ours, options=_FINISHED)
    if finished == "afresh":
        demand.keep_the_mix(table)
    nurses = [
        PeriodNurse(
            person.name.text,
            grade,
            _terms(person, _kept(diary, finished, closed, calendar), contract, letters, interview),
            contract.over,
            contract.by_week,
            row if is_finished and not (is_ours and finished == "fill") else None,
            tuple(sorted(diary.sick & diary.leave)),
        )
        for person, grade, diary, contract, row in zip(
            contents.people, grades, diaries, contracts, rows, strict=True
        )
    ]
    period = Period(
        contents.setting("ward") or name,
        calendar,
        letters,
        {shift: tuple(map(tuple, each)) for shift, each in table.items()},
        tuple(nurses),
        _penalty(contents, interview),
        nights,
        contents.setting("note")[:1_000],
        {each.letter: each.name for each in shifts if each.name != usual_shift_name(each.letter, letters)},
        limits=read_limits(contents, interview),
        shift_hours=read_shift_hours(contents, shift_list.kinds, interview),
        grade_names=grade_names(contents, grade_of, len(table[letters[0]])),
    )
    if interview.faults:
        raise FaultsError(list(dict.fromkeys(interview.faults)))
    check_entries(period)
    period = _relaxed(period, contents, interview)
    # Our own form has a contract for days only, so there a few fixed shifts say nothing more.
    is_our_form = contents.headings.keys() >= {"contract", "prefers", "last_week"}
    if finished == "afresh" or (finished == "fill" and not is_our_form):
        period = with_habits(period, rows, finished == "afresh", interview)
    check_period(period)
    return period


def _calendar(contents: Contents, interview: Interview) -> Calendar:
    first, starts = contents.days[0], weekdays_named(contents.setting("week starts"))
    calendar = Calendar(
        first if is_dated(first) else first.weekday(), len(contents.days), next(iter(starts), None)
    )
    if len(calendar.weeks) == 1:
        return calendar
    usual = DAYS[calendar.week_start]
    text = "On which day does the ward's week start? Contracts are counted from it."
    options = {day: day for day in DAYS}
    answer = interview.ask("week_starts", None, text, usual, is_open=False, options=options)
    if answer == usual:
        return calendar
    if starts or not calendar.length % len(DAYS):
        interview.notices.append(f"Weeks start on {answer} as the reading says, and not on {usual}.")
    return replace(calendar, given_week_start=DAYS.index(answer))


def _owed(agreement: Agreement | None, calendar: Calendar) -> float:
    """The fewest shifts that a contract could come to over the period."""
    if agreement is None:
        return 0
    contracts = agreement.by_week or (agreement.contract,)
    fewest = [each.fewest for each in contracts]
    return sum(fewest) if agreement.by_week else fewest[0] * calendar.length / agreement.over


def _fullness(
    contents: Contents, calendar: Calendar, diaries: Sequence[Diary], agreements: Agreements
) -> float:
    """How much of the work is already in the grid, from 0 to 1."""
    rows = [diary.letters(calendar.length) for diary in diaries]
    worked_days = sum(any(row[day] != OFF for row in rows) for day in range(calendar.length))
    if 2 * worked_days < calendar.length - len(contents.closed) or not worked_days:
        return 0
    owed = [_owed(agreements.written.get(person), calendar) for person in contents.people]
    done = [diary.count_in(range(calendar.length)) for diary in diaries]
    if any(owed):
        return sum(min(each, count + each % 1) for each, count in zip(owed, done, strict=True)) / sum(owed)
    a_week = sum(map(shifts_worked, rows)) * len(DAYS) / calendar.length / len(rows)
    return 1 if a_week >= _FEWEST_SHIFTS_A_WEEK or not contents.is_a_plain_grid else 0


def _kept(diary: Diary, finished: Finished, closed: Sequence[int], calendar: Calendar) -> Diary:
    not_on_leave = [day for day in range(calendar.length) if day not in diary.leave]
    blank = not_on_leave if finished == "keep" else closed
    return replace(diary, fixed=dict.fromkeys(blank, OFF) | ({} if finished == "afresh" else diary.fixed))


def _field(
    person: Person, name: str, read: Callable[[str], Value], otherwise: Value, interview: Interview
) -> Value:
    if (cell := person.fields.get(name)) is None:
        return otherwise
    try:
        return read(cell.text)
    except InputError as error:
        # Beside a contract it is part of our own form. Elsewhere it is one odd cell, which stops nothing.
        if "contract" in person.fields:
            interview.faults.append(cell.fault(name, error))
        else:
            interview.notices.append(f"{cell.fault(name, error)} It was left out.")
        return otherwise


def _grade(person: Person, grade_of: dict[str, int], interview: Interview) -> int:
    lowest = max(grade_of.values(), default=1)
    return _field(
        person, "grade", lambda text: grade_of.get(tidy(text)) or codes.read_grade(text), lowest, interview
    )


def _check_grades(contents: Contents, grades: set[int], interview: Interview) -> None:
    if len(grades) > 1 and "grade" not in contents.headings:
        interview.faults.append(
            f"{contents.people[0].name.place}: demand has grades, but no column is headed Grade. Add one."
        )
    elif len(grades) > 1 and min(grades) > 1:
        interview.notices.append(
            f"Grade {min(grades)} is taken as the most senior, and {max(grades)} as the most junior. "
            "If these are bands, head their column Band."
        )


def _terms(
    person: Person, diary: Diary, agreement: Agreement, shifts: Sequence[str], interview: Interview
) -> Terms:
    try:
        check_name("A name", person.name.text)
    except InputError as error:
        interview.faults.append(person.name.fault("name", error))
    return Terms(
        agreement.contract,
        _field(person, "prefers", codes.read_prefers, None, interview),
        tuple(diary.requests),
        _field(person, "last_week", lambda text: codes.read_last_week(text, shifts), None, interview),
        tuple(sorted(diary.leave)),
        tuple(sorted(diary.fixed.items())),
    )


def _penalty(contents: Contents, interview: Interview) -> int:
    penalty = codes.number_in(contents.setting("penalty") or str(PAPER_PENALTY))
    if penalty is None or penalty > limits.MAX_PENALTY:
        remedy = f"write a whole number up to {limits.MAX_PENALTY:,}."
        interview.faults.append(contents.settings["penalty"].fault("penalty", remedy))
    return penalty or 0


def _relaxed(period: Period, contents: Contents, interview: Interview) -> Period:
    breaches, said = PeriodWeek.first(period).breaches, re.findall(r"\w+", tidy(contents.setting("relax")))
    for rule in RELAXABLE:
        if not (own := [breach for breach in breaches if breach.rule == rule]):
            continue
        causes = " ".join(breach.cause for breach in own[:_BREACHES_NAMED])
        causes += f" There are {len(own) - _BREACHES_NAMED:,} more like these." * (len(own) > _BREACHES_NAMED)
        days = ((contents.people[each.nurse], contents.days[day]) for each in own for day in each.days)
        cells = [cell for person, day in days for cell in person.days.get(day, ())]
        text = f"The sheet breaks our rule that {_RULES[rule]}. {causes}"
        if interview.ask("relax", rule, text, True, is_open=rule not in said, options=_RELAX, cells=cells):
            period = replace(period, relaxed=period.relaxed | {rule})
    return period
