"""A nurse as a row of cells. Spreadsheets and the page's editor share it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar

from rotanet import limits
from rotanet.contracts import clash, legal_weeks, most_weeks
from rotanet.errors import InputError
from rotanet.formats.sheet import codes
from rotanet.formats.ward_document import nurse_document
from rotanet.preferences import REQUEST
from rotanet.terms import Contract, ShiftKinds, Terms
from rotanet.ward import Nurse, check_name
from rotanet.week import DAYS, OFF

FIELDS = ("name", "grade", "contract", "prefers", "last_week", *DAYS)
LISTED = "as listed"
"""In place of a contract: the nurse keeps the patterns that the ward's file lists."""

Value = TypeVar("Value")


def write_nurse(nurse: Nurse) -> dict[str, str]:
    terms = nurse.terms or Terms(Contract())
    return {
        "name": nurse.name,
        "grade": str(nurse.grade),
        "contract": codes.write_contract(terms.contract) if nurse.terms else LISTED,
        "prefers": terms.prefers or "",
        "last_week": (terms.last_week or "").replace(OFF, "."),  # Excel takes --D for a formula.
        **{name: codes.write_day(terms, day) for day, name in enumerate(DAYS)},
    }


class StaffReader:
    """Reads one nurse after another. Every fault is reported, with the field that it is in."""

    def __init__(self, kinds: ShiftKinds, most_grades: int = limits.MAX_GRADES) -> None:
        self._kinds, self._most_grades = kinds, most_grades
        self._names: set[str] = set()

    def read(
        self, cells: Mapping[str, str], listed: Mapping[str, int] | None = None
    ) -> tuple[dict[str, Any], dict[str, str]]:
        """The nurse's entry for a ward file, and the faults. `listed` is what LISTED stands for."""
        faults: dict[str, str] = {}
        shifts = self._kinds.shifts

        def field(name: str, read: Callable[[str], Value], otherwise: Value) -> Value:
            try:
                return read(cells.get(name, "").strip())
            except InputError as error:
                faults[name] = str(error)
                return otherwise

        keeps_list = listed is not None and codes.tidy(cells["contract"]) == LISTED
        name = field("name", self._read_name, "")
        grade = (
            field("grade", lambda cell: codes.read_grade(cell, self._most_grades), 1)
            if "grade" in cells
            else 1
        )
        days = [
            field(DAYS[day], partial(codes.read_day, day=day, shifts=shifts), codes.DayEntries(False, [], []))
            for day in range(len(DAYS))
        ]
        terms = Terms(
            Contract() if keeps_list else field("contract", codes.read_contract, Contract()),
            field("prefers", codes.read_prefers, None),
            tuple(request for entries in days for request in entries.requests),
            field("last_week", lambda cell: codes.read_last_week(cell, shifts), None),
            tuple(day for day, entries in enumerate(days) if entries.is_leave),
            tuple((day, shift) for day, entries in enumerate(days) for shift in entries.fixed),
        )
        if listed and keeps_list:
            nurse = Nurse(name, grade, _narrow(listed, terms))
            for unusable in ("prefers", "last_week"):
                if getattr(terms, unusable):
                    faults[unusable] = "This needs a contract in place of the listed weeks."
            if not nurse.patterns:
                faults["contract"] = f"None of the weeks listed for {name} fits the fixed days."
            return nurse_document(nurse), faults
        # A contract with too many weeks is refused later, with the ward's size.
        is_listable = most_weeks(terms.owed, self._kinds) <= limits.MAX_PATTERNS_A_NURSE
        if not faults.keys() - {"name", "grade"} and is_listable and not legal_weeks(terms, self._kinds):
            faults["contract"] = (
                f"{name} has no legal week: {clash(terms, self._kinds)}. Change one of these."
            )
        return nurse_document(Nurse(name, grade, {}, terms)), faults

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
            cost += sum(REQUEST[wish.strength] for wish in terms.requests if week[wish.day] != wish.shift)
            narrowed[week] = min(0 if len(terms.leave) == len(DAYS) else cost, narrowed.get(week, cost))
    return narrowed
