"""Puts working limits on any ward, as `--limits` and a link's `limits` do."""

from dataclasses import replace
from typing import overload

from rotanet.errors import InputError
from rotanet.formats.period_json import as_period
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.ward import Nurse, Ward
from rotanet.problems.wards.working_limits import WorkingLimits, breaches_of


@overload
def with_limits(ward: Period, text: str | WorkingLimits | None) -> Period: ...
@overload
def with_limits(ward: Ward, text: str | WorkingLimits | None) -> Ward | Period: ...
def with_limits(ward: Ward | Period, text: str | WorkingLimits | None) -> Ward | Period:
    """None keeps the ward's own limits, and "none" removes them. A ward with contracts becomes a period of
    one week. One that lists its patterns keeps those within the limits."""
    if text is None:
        return ward
    held = WorkingLimits.parse(str(text))
    if isinstance(ward, Period):
        return replace(ward, limits=held)
    if held is None:
        return ward
    if all(nurse.terms for nurse in ward.nurses):
        return replace(as_period(ward), limits=held)
    return replace(ward, nurses=tuple(_within(nurse, ward, held) for nurse in ward.nurses))


def _within(nurse: Nurse, ward: Ward, held: WorkingLimits) -> Nurse:
    kinds, terms = ward.kinds, nurse.terms
    before = (terms and terms.last_week) or ""
    leave = [kinds.weekdays.index(day) for day in terms.leave] if terms else []
    faults = {
        week: next(breaches_of(0, kinds.in_order(week), before, leave, kinds.weekdays[0], kinds, held), None)
        for week in nurse.patterns
    }
    kept = {week: cost for week, cost in nurse.patterns.items() if faults[week] is None}
    if not kept:
        week, fault = next((week, fault) for week, fault in faults.items() if fault)
        raise InputError(
            f"{nurse.name} has no pattern within the working limits: on {week}, the nurse {fault.words}. "
            "Give the nurse another pattern or a contract, or change the limits."
        )
    return replace(nurse, patterns=kept)
