"""What a filled grid shows of a nurse that no column says: only days, or only nights."""

from collections.abc import Sequence
from dataclasses import replace

from rotanet.problems.wards.periods.period import Period, PeriodNurse
from rotanet.problems.wards.periods.shares import Shares
from rotanet.problems.wards.terms import Contract, Preference
from rotanet.problems.wards.week import DAYS, OFF
from rotanet.sheets.reading import Interview

_FEWEST_SHIFTS = 3
_WRITTEN_SHARE = 0.4  # Of the contract. Fewer shifts are a few fixed days, and show no habit.
_NAMED = 5
_OPTIONS = {True: "Keep them to what they work", False: "Let them work days or nights"}


def with_habits(period: Period, rows: Sequence[str], is_afresh: bool, interview: Interview) -> Period:
    """`rows` are the shifts that the sheet has written."""
    sorts = {shift in period.nights for row in rows for shift in row if shift != OFF}
    habits = [_habit(period, nurse, row, is_afresh) for nurse, row in zip(period.nurses, rows, strict=True)]
    nurses = (
        _kept_to(habit, nurse) if habit else nurse for nurse, habit in zip(period.nurses, habits, strict=True)
    )
    kept = replace(period, nurses=tuple(nurses))
    # A habit gives way where the contract could not be met with it.
    habits = [
        habit if habit and len(Shares(kept, place).breaches) <= len(Shares(period, place).breaches) else None
        for place, habit in enumerate(habits)
    ]
    if len(sorts) < 2 or not any(habits):
        return period
    said = []
    for kind in ("days", "nights"):
        if names := [nurse.name for nurse, habit in zip(period.nurses, habits, strict=True) if habit == kind]:
            more = f" and {len(names) - _NAMED:,} more" * (len(names) > _NAMED)
            said.append(f"The sheet gives only {kind} to {', '.join(names[:_NAMED])}{more}.")
    text = f"{' '.join(said)} Should that stay so?"
    if not interview.ask("doubts", "only days or nights", text, True, is_open=False, options=_OPTIONS):
        return period
    interview.notices.append(f"{' '.join(said)} The new rota does the same.")
    staff = tuple((kept if habit else period).nurses[place] for place, habit in enumerate(habits))
    return replace(period, nurses=staff)


def _habit(period: Period, nurse: PeriodNurse, row: str, is_afresh: bool) -> Preference | None:
    """Whatever the sheet says outright comes first: a contract, a preference or a wish."""
    terms, worked = nurse.terms, row.replace(OFF, "")
    contracts = nurse.by_week or (terms.contract,)
    owed = sum(each.fewest for each in contracts) * (1 if nurse.by_week else len(row) / nurse.over)
    is_enough = len(worked) >= max(_FEWEST_SHIFTS, _WRITTEN_SHARE * (owed - len(terms.leave)))
    # One week of nights says little of the weeks that are still blank.
    is_lasting = is_afresh or len(row.strip(OFF)) > len(DAYS)
    wished = (each.shift for each in terms.requests if each.shift != OFF and not each.against)
    sorts = {shift in period.nights for shift in (*worked, *wished)}
    if len(sorts) != 1 or not (is_enough and is_lasting):
        return None
    habit: Preference = "nights" if True in sorts else "days"
    is_open = all(each.counts[:2] == (None, None) for each in contracts)
    return habit if is_open and terms.prefers in (None, habit) else None


def _kept_to(habit: Preference, nurse: PeriodNurse) -> PeriodNurse:
    def narrowed(contract: Contract) -> Contract:
        return replace(contract, both=None, **{habit: contract.both})

    terms = replace(nurse.terms, contract=narrowed(nurse.terms.contract))
    return replace(nurse, terms=terms, by_week=tuple(map(narrowed, nurse.by_week)))
