"""Ward file formats 2 and 3: a period, in both directions. Its days count from 1 for the first."""

from dataclasses import replace
from datetime import date
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, Strict

from rotanet import limits
from rotanet.errors import FaultsError, InputError, quoted, validated
from rotanet.formats.ward_document import contract_document, request_document, ward_document
from rotanet.formats.ward_json import Day, Entry, Prefers, WardFields, Whole, read_json, ward_from_document
from rotanet.problems.wards.periods.period import Calendar, Period, PeriodNurse, Relaxable
from rotanet.problems.wards.periods.weeks import PeriodWeek, first_week
from rotanet.problems.wards.preferences import REQUEST
from rotanet.problems.wards.terms import Contract, Request, Terms
from rotanet.problems.wards.ward import Ward, check_name, check_range, check_size, check_week
from rotanet.problems.wards.week import DAYS, OFF
from rotanet.problems.wards.working_limits import NO_LIMITS, WorkingLimits

PERIOD_FORMAT, LATEST_FORMAT = 2, 3
"""A period is written in the later format only if it needs that format's fields."""
YEARS = range(1900, 2200)

_Count = Annotated[Whole, Field(ge=0, le=limits.MAX_DAYS)]
_DayNumber = Annotated[Whole, Field(ge=1)]


class _ContractEntry(Entry):
    days: _Count | None = None
    nights: _Count | None = None
    both: _Count | None = None
    least: _Count | None = None
    over: Whole = Field(len(DAYS), ge=1, le=limits.MAX_DAYS)


class _FixedEntry(Entry):
    day: _DayNumber
    shift: str = OFF


class _RequestEntry(_FixedEntry):
    strength: Whole = Field(1, ge=min(REQUEST), le=max(REQUEST))
    against: Annotated[bool, Strict()] = False


class _NurseEntry(Entry):
    name: str
    grade: Whole
    contract: Annotated[
        list[_ContractEntry],
        BeforeValidator(lambda value: value if isinstance(value, list) else [value]),
        Field(min_length=1, max_length=limits.MAX_DAYS),
    ]
    prefers: Prefers = None
    last_week: str | None = None
    requests: list[_RequestEntry] = Field([], max_length=limits.MAX_REQUESTS)
    leave: list[_DayNumber] = Field([], max_length=limits.MAX_DAYS)
    fixed: list[_FixedEntry] = Field([], max_length=limits.MAX_DAYS)
    original: str | None = None
    sick: list[_DayNumber] = Field([], max_length=limits.MAX_DAYS)


class _PeriodEntry(WardFields):
    start: str
    week_starts: Day | None = None
    shift_names: dict[str, str] = Field({}, max_length=limits.MAX_SHIFTS)
    relax: list[Relaxable] = Field([], max_length=10)
    evens_out: Annotated[bool, Strict()] = True
    working_limits: str = Field(NO_LIMITS, alias="limits", max_length=1_000)
    shift_hours: dict[str, Annotated[float, Field(gt=0, le=24)]] = Field({})
    grade_names: tuple[str, ...] = Field((), max_length=limits.MAX_GRADES)
    nurses: list[_NurseEntry]


def parse_json(text: str) -> Ward | Period:
    """A ward file of either format."""
    document = read_json(text)
    formats = (PERIOD_FORMAT, LATEST_FORMAT, str(PERIOD_FORMAT), str(LATEST_FORMAT))
    if not isinstance(document, dict) or document.get("format") not in formats:
        return ward_from_document(document)
    if isinstance(document.get("nurses"), list):
        check_size([0] * len(document["nurses"]))
    entry = validated(_PeriodEntry, document)
    lengths = {len(row) for rows in entry.demand.values() for row in rows}
    if len(lengths) != 1:
        raise InputError("Every row of demand needs the same number of days: a figure for each.")
    week_start = DAYS.index(entry.week_starts) if entry.week_starts else None
    calendar = Calendar(read_start(entry.start), lengths.pop(), week_start)
    period = Period(
        entry.name,
        calendar,
        entry.shifts,
        entry.demand,
        tuple(map(_nurse, entry.nurses)),
        entry.penalty,
        entry.kinds().nights,
        entry.note,
        entry.shift_names,
        frozenset(entry.relax),
        entry.evens_out,
        WorkingLimits.parse(entry.working_limits),
        entry.shift_hours,
        entry.grade_names,
    )
    check_period(period)
    return period


def read_start(text: str) -> date | int:
    if (name := text.strip().title()[:3]) in DAYS and text.strip().isalpha():
        return DAYS.index(name)
    try:
        start = date.fromisoformat(text.strip())
    except ValueError:
        start = date.min
    if start.year not in YEARS:
        raise InputError(f"{quoted(text)} is not a first day. Write a date such as 2026-03-02, or a weekday.")
    return start


def write_start(start: date | int) -> str:
    return start.isoformat() if isinstance(start, date) else DAYS[start]


def check_period(period: Period) -> None:
    """Everything that would stop a later week, found before the first is rostered."""
    check_entries(period)
    week = PeriodWeek.first(period)
    if broken := [breach for breach in week.breaches if breach.rule not in period.relaxed]:
        raise FaultsError([f"{each.cause} Change that, or relax the rule {each.rule!r}." for each in broken])
    week.check_every_size()
    week.worked([OFF * len(DAYS)] * len(period.nurses))  # A ward checks its own names and grades.


def check_entries(period: Period) -> None:
    calendar = period.calendar
    check_name("The ward's name", period.name)
    check_range("The number of days", calendar.length, 1, limits.MAX_DAYS)
    check_size([0] * len(period.nurses))
    for shift, rows in period.demand.items():
        for wanted in {each for row in rows for each in row}:
            check_range(f"Demand for {quoted(shift)}", wanted, 0, limits.MAX_DEMAND)
    for name, table in (("shift_names", period.shift_names), ("shift_hours", period.shift_hours)):
        if unknown := set(table) - set(period.shifts):
            raise InputError(f"{name} has {quoted(min(unknown))}, which is not a shift.")
    if period.grade_names and {len(rows) for rows in period.demand.values()} != {len(period.grade_names)}:
        raise InputError("grade_names needs a name for each grade, as demand has a row for each.")
    for name in period.grade_names:
        check_name("A grade's name", name)
        if ";" in name or period.grade_names.count(name) > 1:
            raise InputError(f"{quoted(name)}: each grade needs a name of its own, with no semicolon.")
    for nurse in period.nurses:
        _check_nurse(nurse, calendar, period.shifts)


def simplest(period: Period) -> Ward | Period:
    """A period that format 1 can hold in full is just a ward."""
    is_plain = period == replace(
        period,
        calendar=Calendar(0, len(DAYS)),
        shift_names={},
        relaxed=frozenset(),
        evens_out=True,
        limits=None,
    ) and all(
        each.over == len(DAYS) and not each.by_week and not (each.original or needs_latest_format(each))
        for each in period.nurses
    )
    return first_week(period) if is_plain else period


def needs_latest_format(nurse: PeriodNurse) -> bool:
    has_ranges = any(each.least is not None for each in nurse.by_week)
    return has_ranges or bool(nurse.sick) or nurse.terms.has_ranges_or_wishes_against


def as_period(ward: Ward | Period) -> Period:
    if isinstance(ward, Period):
        return ward
    nurses = tuple(PeriodNurse(nurse.name, nurse.grade, nurse.terms) for nurse in ward.nurses if nurse.terms)
    if len(nurses) < len(ward.nurses):
        raise InputError(
            "A period needs a contract for each nurse, and this ward lists weeks. Use load_ward."
        )
    calendar = Calendar(0, len(DAYS))
    return Period(ward.name, calendar, ward.shifts, ward.demand, nurses, ward.penalty, ward.nights, ward.note)


def document_of(period: Ward | Period) -> dict[str, Any]:
    if isinstance(period, Ward):
        if not any(each.terms and each.terms.has_ranges_or_wishes_against for each in period.nurses):
            return ward_document(period)
        period = as_period(period)
    week_start = period.calendar.given_week_start
    optional: dict[str, object] = {
        "week_starts": None if week_start is None else DAYS[week_start],
        "shift_names": dict(period.shift_names),
        "relax": sorted(period.relaxed),
    }
    later: dict[str, object] = {
        "limits": period.limits and str(period.limits),
        "shift_hours": dict(period.shift_hours),
    }
    later["grade_names"] = period.grade_names
    optional |= later
    is_later = any(later.values()) or any(map(needs_latest_format, period.nurses))
    return {
        "format": LATEST_FORMAT if is_later else PERIOD_FORMAT,
        "name": period.name,
        "note": period.note,
        "start": write_start(period.calendar.start),
        "shifts": period.shifts,
        "nights": period.nights,
        **{name: value for name, value in optional.items() if value},
        "penalty": period.penalty,
        "evens_out": period.evens_out,
        "demand": dict(period.demand),
        "nurses": list(map(_nurse_document, period.nurses)),
    }


def _nurse_document(nurse: PeriodNurse) -> dict[str, Any]:
    terms, over = nurse.terms, {} if nurse.over == len(DAYS) else {"over": nurse.over}
    optional = {
        "prefers": terms.prefers,
        "last_week": terms.last_week,
        "requests": [request_document(request, request.day + 1) for request in terms.requests],
        "leave": [day + 1 for day in nurse.planned_leave],
        "sick": [day + 1 for day in nurse.sick],
        "fixed": [{"day": day + 1, "shift": shift} for day, shift in terms.fixed],
        "original": nurse.original,
    }
    return {
        "name": nurse.name,
        "grade": nurse.grade,
        "contract": list(map(contract_document, nurse.by_week)) or contract_document(terms.contract) | over,
        **{name: value for name, value in optional.items() if value},
    }


def _nurse(entry: _NurseEntry) -> PeriodNurse:
    contracts = tuple(Contract(each.days, each.nights, each.both, each.least) for each in entry.contract)
    by_week = contracts if len(contracts) > 1 else ()
    if by_week and any("over" in each.model_fields_set for each in entry.contract):
        raise InputError(f"{entry.name}: a list has a contract for each week, so none of them takes over.")
    requests = (Request(each.day - 1, each.shift, each.strength, each.against) for each in entry.requests)
    terms = Terms(
        Contract() if by_week else contracts[0],
        entry.prefers,
        tuple(sorted(requests, key=lambda request: request.day)),
        entry.last_week,
        tuple(sorted({day - 1 for day in (*entry.leave, *entry.sick)})),
        tuple(sorted({(each.day - 1, each.shift) for each in entry.fixed})),
    )
    sick = tuple(sorted({day - 1 for day in entry.sick}))
    return PeriodNurse(entry.name, entry.grade, terms, entry.contract[0].over, by_week, entry.original, sick)


def _check_nurse(nurse: PeriodNurse, calendar: Calendar, shifts: tuple[str, ...]) -> None:
    terms, letters = nurse.terms, (*shifts, OFF)
    check_range(f"{nurse.name}: the number of requests", len(terms.requests), 0, limits.MAX_REQUESTS)
    entries = [*terms.fixed, *((day, OFF) for day in terms.leave)]
    for day, shift in (*entries, *((each.day, each.shift) for each in terms.requests)):
        if not 0 <= day < calendar.length:  # Wording the fault for each of a year's days is slow.
            check_range(f"{nurse.name}: a day", day + 1, 1, calendar.length)
        if shift not in letters:
            raise InputError(f"{nurse.name} has {quoted(shift)}, which is not a shift or {OFF}.")
    if any(each.against and each.shift == OFF for each in terms.requests):
        raise InputError(f"{nurse.name}: a request that is against a shift needs that shift.")
    fixed = dict(entries)
    for day, shift in entries:
        if fixed[day] != shift:
            raise InputError(f"{nurse.name} has two things fixed on {calendar.label(day)}. Keep one.")
    if terms.last_week is not None:
        check_week(f"{nurse.name}, last_week", terms.last_week, shifts)
    if nurse.original is not None and (
        len(nurse.original) != calendar.length or set(nurse.original) - {*letters}
    ):
        raise InputError(f"{nurse.name}: original needs {calendar.length} letters out of {''.join(letters)}.")
    if len(nurse.by_week) not in (0, len(calendar.weeks)):
        raise InputError(
            f"{nurse.name} has contracts for {len(nurse.by_week)} weeks, and there are {len(calendar.weeks)}."
        )
    for contract in nurse.by_week or (terms.contract,):
        counts = [count for count in contract.counts if count is not None]
        if not counts or max(counts) > nurse.over:
            raise InputError(f"{nurse.name}: a contract over {nurse.over} days has 0 to {nurse.over} shifts.")
        if (contract.least or 0) > min(counts):
            raise InputError(f"{nurse.name}: the contract's least, {contract.least}, is above its most.")
