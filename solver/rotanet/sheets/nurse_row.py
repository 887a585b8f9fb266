"""A nurse as a row of cells. Exported sheets and the page's editor share it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar

from rotanet.errors import InputError
from rotanet.formats.ward_document import nurse_document
from rotanet.problems.wards.contracts import clash, count_weeks
from rotanet.problems.wards.periods.period import Calendar, PeriodNurse
from rotanet.problems.wards.preferences import REQUEST
from rotanet.problems.wards.terms import Contract, ShiftKinds, Terms
from rotanet.problems.wards.ward import Nurse, check_name
from rotanet.problems.wards.week import DAYS, OFF
from rotanet.sheets import codes

OWN_FIELDS = ("name", "grade", "contract", "prefers", "last_week")
A_WEEK = Calendar(0, len(DAYS))
LISTED = "as listed"
"""In place of a contract: the nurse keeps the patterns that the ward's file lists."""

Value = TypeVar("Value")


def day_fields(calendar: Calendar) -> list[str]:
    """One week's days go by their names, and a longer period's by their numbers."""
    days = range(calendar.length)
    return [DAYS[calendar.weekday(day)] if calendar.length <= len(DAYS) else str(day + 1) for day in days]


def write_nurse(nurse: Nurse) -> dict[str, str]:
    cells = write_period_nurse(PeriodNurse(nurse.name, nurse.grade, nurse.terms or Terms(Contract())), A_WEEK)
    return cells if nurse.terms else cells | {"contract": LISTED}


def write_period_nurse(nurse: PeriodNurse, calendar: Calendar) -> dict[str, str]:
    terms = nurse.terms
    return {
        "name": nurse.name,
        "grade": str(nurse.grade),
        "contract": codes.write_agreement(codes.Agreement(terms.contract, nurse.over, nurse.by_week)),
        "prefers": terms.prefers or "",
        "last_week": (terms.last_week or "").replace(OFF, "."),  # Excel takes --D for a formula.
        **{
            name: codes.write_day(terms, day, day in nurse.sick)
            for day, name in enumerate(day_fields(calendar))
        },
    }


class StaffReader:
    """Reads one nurse after another. Every fault is reported, with the field that it is in."""

    def __init__(self, kinds: ShiftKinds, most_grades: int, calendar: Calendar = A_WEEK) -> None:
        self._kinds, self._most_grades, self._calendar = kinds, most_grades, calendar
        self._names: set[str] = set()

    def read(
        self, cells: Mapping[str, str], listed: Mapping[str, int] | None = None
    ) -> tuple[dict[str, Any], dict[str, str]]:
        """The nurse's entry for a one-week ward file, and the faults. `listed` is what LISTED stands for."""
        keeps_list = listed is not None and codes.tidy(cells.get("contract", "")) == LISTED
        nurse, faults = self.read_for_period({**cells, "contract": "0"} if keeps_list else cells)
        name, terms = nurse.name, nurse.terms
        if listed and keeps_list:
            narrowed = Nurse(name, nurse.grade, _narrow(listed, terms))
            for unusable in ("prefers", "last_week"):
                if getattr(terms, unusable):
                    faults[unusable] = "This needs a contract in place of the listed weeks."
            if not narrowed.patterns:
                faults["contract"] = f"None of the weeks listed for {name} fits the fixed days."
            return nurse_document(narrowed), faults
        if nurse.over != len(DAYS):
            faults["contract"] = "This ward has one week, so write shifts a week."
        if not faults.keys() - {"name", "grade"} and not count_weeks(terms, self._kinds):
            faults["contract"] = (
                f"{name} has no legal week: {clash(terms, self._kinds)}. Change one of these."
            )
        return nurse_document(Nurse(name, nurse.grade, {}, terms)), faults

    def read_for_period(self, cells: Mapping[str, str]) -> tuple[PeriodNurse, dict[str, str]]:
        faults: dict[str, str] = {}
        shifts = self._kinds.shifts

        def field(name: str, read: Callable[[str], Value], otherwise: Value) -> Value:
            try:
                return read(cells.get(name, "").strip())
            except InputError as error:
                faults[name] = str(error)
                return otherwise

        name = field("name", self._read_name, "")
        grade = field("grade", lambda cell: codes.read_grade(cell, self._most_grades), 1)
        days = [
            field(
                each,
                partial(codes.read_day, day=day, shifts=shifts, nights=self._kinds.nights),
                codes.DayEntries(False, [], []),
            )
            for day, each in enumerate(day_fields(self._calendar))
        ]
        contract, over, by_week = field(
            "contract", partial(codes.read_agreement, calendar=self._calendar), codes.Agreement(Contract())
        )
        terms = Terms(
            contract,
            field("prefers", codes.read_prefers, None),
            tuple(request for entries in days for request in entries.requests),
            field("last_week", lambda cell: codes.read_last_week(cell, shifts), None),
            tuple(day for day, entries in enumerate(days) if entries.is_leave),
            tuple((day, shift) for day, entries in enumerate(days) for shift in entries.fixed),
        )
        sick = tuple(day for day, entries in enumerate(days) if entries.is_sick)
        return PeriodNurse(name, grade, terms, over, by_week, sick=sick), faults

    def _read_name(self, name: str) -> str:
        check_name("A name", name)
        if name in self._names:
            raise InputError(f"An earlier nurse is also called {name}. Add an initial to tell them apart.")
        self._names.add(name)
        return name


def _narrow(patterns: Mapping[str, int], terms: Terms) -> dict[str, int]:
    """Leave clears its days in every listed week, fixed days drop weeks, and wishes add their cost."""
    narrowed: dict[str, int] = {}
    for listed, cost in patterns.items():
        week = "".join(OFF if day in terms.leave else shift for day, shift in enumerate(listed))
        if all(week[day] == shift for day, shift in terms.fixed):
            cost += sum(REQUEST[wish.strength] for wish in terms.requests if wish.is_refused(week[wish.day]))
            narrowed[week] = min(0 if len(terms.leave) == len(DAYS) else cost, narrowed.get(week, cost))
    return narrowed
