"""The ward file: JSON, with each nurse's patterns either listed or derived from a contract."""

import json
import re
from collections import Counter
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from rotanet import limits
from rotanet.errors import InputError, quoted, validated
from rotanet.problems.wards.contracts import clash, most_weeks
from rotanet.problems.wards.preferences import REQUEST, priced_weeks
from rotanet.problems.wards.terms import Contract, Request, ShiftKinds, Terms
from rotanet.problems.wards.ward import PAPER_PENALTY, Nurse, Ward, check_shifts, check_size, check_week
from rotanet.problems.wards.week import DAY_NAMES, DAYS, OFF

FORMAT = 1
_NOT_A_BRACKET = re.compile(r'(?:"(?:[^"\\]++|\\.)*+"?|[^\[\]{}"]++)++', re.DOTALL)


def refuse_booleans(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError(f"write a number, not {json.dumps(value)}.")
    return value


def _tidy_word(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


def _tidy_day(value: object) -> object:
    """`monday` and `MON` are both `Mon`."""
    word = str(_tidy_word(value))
    return word[:3].title() if word in _DAY_WORDS else value


_DAY_WORDS = {word.lower() for word in (*DAY_NAMES, *DAYS)}

Whole = Annotated[int, BeforeValidator(refuse_booleans)]
Day = Annotated[Literal["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"], BeforeValidator(_tidy_day)]
Prefers = Annotated[Literal["days", "nights"] | None, BeforeValidator(_tidy_word)]
ShiftsAWeek = Annotated[int, Field(ge=0, le=len(DAYS)), BeforeValidator(refuse_booleans)]


class Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)


class _ContractEntry(Entry):
    days: ShiftsAWeek | None = None
    nights: ShiftsAWeek | None = None
    both: ShiftsAWeek | None = None


class _RequestEntry(Entry):
    day: Day
    shift: str = OFF
    strength: Whole = Field(1, ge=min(REQUEST), le=max(REQUEST))


class _FixedEntry(Entry):
    day: Day
    shift: str = OFF


class _NurseEntry(Entry):
    name: str
    grade: Whole
    patterns: dict[str, Whole] | None = None
    contract: _ContractEntry | None = None
    prefers: Prefers = None
    requests: list[_RequestEntry] = Field([], max_length=limits.MAX_REQUESTS)
    last_week: str | None = None
    leave: list[Day] = Field([], max_length=50)
    fixed: list[_FixedEntry] = Field([], max_length=50)

    @model_validator(mode="after")
    def _use_one_form(self) -> Self:
        if (self.patterns is None) == (self.contract is None):
            raise ValueError(f"give {quoted(self.name)} either patterns or a contract.")
        if self.patterns is not None and (
            self.prefers or self.requests or self.last_week or self.leave or self.fixed
        ):
            raise ValueError(
                "prefers, requests, last_week, leave and fixed go with a contract, not with patterns."
            )
        return self


class WardFields(Entry):
    """What both formats have."""

    format: Whole
    name: str
    note: str = Field("", max_length=1_000)
    shifts: tuple[str, ...]
    nights: tuple[str, ...] | None = None
    penalty: Whole = PAPER_PENALTY
    demand: dict[str, tuple[tuple[Whole, ...], ...]]

    def kinds(self) -> ShiftKinds:
        nights = self.nights if self.nights is not None else tuple(s for s in self.shifts if s == "N")
        check_shifts(self.shifts, nights)
        return ShiftKinds(self.shifts, nights)


class _WardEntry(WardFields):
    nurses: list[_NurseEntry]


def read_json(text: str) -> Any:
    _check_nesting(text)
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"Not valid JSON at {place}: {_json_fault(error)}.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("The JSON holds a number too long to read.") from None


def ward_from_document(document: Any) -> Ward:
    if isinstance(document, dict) and document.get("format", FORMAT) not in (FORMAT, str(FORMAT)):
        raise InputError(
            f"The ward has format {quoted(document['format'])}. This Rotanet reads formats 1 to 3."
        )
    if isinstance(document, dict) and isinstance(document.get("nurses"), list):
        check_size([0] * len(document["nurses"]))
    entry = validated(_WardEntry, document)
    kinds = entry.kinds()
    staff = [(nurse, _terms(nurse, kinds)) for nurse in entry.nurses]
    check_size([most_weeks(terms.owed, kinds) if terms else len(n.patterns or ()) for n, terms in staff])
    nurses = tuple(_nurse(nurse, terms, kinds) for nurse, terms in staff)
    return Ward(entry.name, entry.shifts, entry.demand, nurses, entry.penalty, kinds.nights, entry.note)


def _check_nesting(text: str) -> None:
    brackets = np.frombuffer(_NOT_A_BRACKET.sub("", text).encode(), np.uint8)
    if (
        np.cumsum(np.where(np.isin(brackets, list(b"[{")), 1, -1), dtype=np.int32).max(initial=0)
        > limits.MAX_NESTING
    ):
        raise InputError(
            f"The JSON is nested too deeply to be a ward: the limit is {limits.MAX_NESTING} levels."
        )


def _json_fault(error: json.JSONDecodeError) -> str:
    """Name the usual slips of a file written by hand, which Python's own messages do not."""
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if rest.startswith(("//", "/*", "#")):
        return "JSON has no comments. Remove this one"
    if rest.startswith("```"):
        return "remove the ``` lines around the ward"
    if rest.startswith(("'", "“", "”")):
        return 'use straight double quotes (")'
    if before.endswith(",") and rest.startswith(("]", "}")):
        return f"remove the comma before this {rest[0]}"
    return error.msg.removesuffix(" at").removesuffix(" starting")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON readers keep the last of a repeated key, which would lose a pattern in silence."""
    fields = {key.strip(): value for key, value in pairs}
    if len(fields) < len(pairs):
        [(key, _)] = Counter(key.strip() for key, _ in pairs).most_common(1)
        raise InputError(f"{quoted(key)} appears twice in one object. Keep one of them.")
    return fields


def _terms(nurse: _NurseEntry, kinds: ShiftKinds) -> Terms | None:
    if nurse.contract is None:
        return None
    if nurse.last_week is not None:
        check_week(f"{nurse.name}, last_week", nurse.last_week, kinds.shifts)
    for shift in (*(each.shift for each in nurse.requests), *(each.shift for each in nurse.fixed)):
        if shift not in (*kinds.shifts, OFF):
            raise InputError(f"{nurse.name} requests {quoted(shift)}, which is not a shift or {OFF}.")
    requests = (Request(DAYS.index(each.day), each.shift, each.strength) for each in nurse.requests)
    return Terms(
        Contract(**nurse.contract.model_dump()),
        nurse.prefers,
        tuple(sorted(requests, key=lambda request: request.day)),
        nurse.last_week,
        tuple(sorted(set(map(DAYS.index, nurse.leave)))),
        tuple(sorted({(DAYS.index(each.day), each.shift) for each in nurse.fixed})),
    )


def _nurse(entry: _NurseEntry, terms: Terms | None, kinds: ShiftKinds) -> Nurse:
    if terms is None:
        return Nurse(entry.name, entry.grade, entry.patterns or {})
    patterns = priced_weeks(terms, kinds)
    if not patterns:
        raise InputError(f"{entry.name} has no legal week: {clash(terms, kinds)}. Change one of these.")
    return Nurse(entry.name, entry.grade, patterns, terms)
