"""The rows that exported sheets share. They are worded so that Rotanet can read them back."""

from collections.abc import Iterator, Sequence

from rotanet.formats.tables import Cell, Row, headings
from rotanet.problems.wards.periods.faults import breach_words, cover_words, limit_breaches
from rotanet.problems.wards.periods.period import Calendar, Period
from rotanet.problems.wards.periods.rota import Rota, calendar_of
from rotanet.problems.wards.ward import Ward
from rotanet.problems.wards.week import DAYS, SHIFT_NAMES

SICK = "SICK"


def shift_label(ward: Ward | Period, shift: str) -> str:
    """A ward's own name for a shift could be taken for anything, so its letter stands for it."""
    return name if (name := ward.shift_name(shift)) == SHIFT_NAMES.get(shift) else shift


def grade_label(ward: Ward | Period, grade: int) -> str | int:
    return "any" if grade == ward.grades == max(nurse.grade for nurse in ward.nurses) else grade


def shift_settings(ward: Ward | Period) -> list[Row]:
    """Nothing, if the shifts' letters say it all."""
    is_usual = list(ward.shifts) == [each for each in SHIFT_NAMES if each in ward.shifts]
    if is_usual and ward.nights == ("N",) * ("N" in ward.shifts) and not ward.shift_names:
        return []
    return [["Shifts", " ".join(ward.shifts)], ["Night shifts", " ".join(ward.nights) or "none"]]


def week_setting(calendar: Calendar) -> list[Row]:
    return [] if calendar.given_week_start is None else [["Week starts", DAYS[calendar.given_week_start]]]


def period_settings(period: Ward | Period) -> list[Row]:
    if isinstance(period, Ward):
        return []
    values = {
        "Limits": str(period.limits or ""),
        "Shift hours": ", ".join(f"{shift} {hours:.15g}" for shift, hours in period.shift_hours.items()),
        "Grade names": "; ".join(period.grade_names),
    }
    return [[name, value] for name, value in values.items() if value]


def date_range(calendar: Calendar) -> list[Row]:
    """It gives the year, which the days' headings leave out."""
    first, last = calendar.date_of(0), calendar.date_of(calendar.length - 1)
    return [[f"{first} to {last}"]] if first else []


def day_headings(calendar: Calendar, before: Sequence[str], after: Sequence[str]) -> Iterator[Row]:
    days = range(calendar.length)
    if calendar.date_of(0):
        yield headings(*[""] * len(before), *(calendar.label(day)[4:] for day in days))
    yield headings(*before, *(DAYS[calendar.weekday(day)] for day in days), *after)


def cover_and_key(period: Ward | Period, rota: Rota) -> Iterator[Row]:
    """Cover takes two rows of numbers, since a spreadsheet would take 3/4 for a date."""
    calendar = calendar_of(period)
    days = [(roster, day) for roster in rota.rosters for day in roster.ward.weekdays]
    yield from ([], *day_headings(calendar, ["Cover", "Grade or higher"], ["Gaps"]))
    for shift in period.shifts:
        for grade in range(period.grades):
            wanted = [roster.ward.demand[shift][grade][day] for roster, day in days]
            pairs = list(zip((roster.cover[shift][grade][day] for roster, day in days), wanted, strict=True))
            if any(wanted) or grade + 1 == period.grades:
                name, who = shift_label(period, shift), grade_label(period, grade + 1)
                at_work = [Cell(have, "short" if have < want else "plain") for have, want in pairs]
                yield [f"{name}: at work", who, *at_work, sum(max(0, want - have) for have, want in pairs)]
                yield [f"{name}: wanted", who, *wanted]
    yield from ([], [Cell("Key", "title")])
    yield from ([shift, period.shift_name(shift)] for shift in period.shifts)
    yield ["AL", "Leave"]
    if isinstance(period, Period) and any(nurse.sick for nurse in period.nurses):
        yield [SICK, "Sick leave"]
    if settings := [*shift_settings(period), *week_setting(calendar), *period_settings(period)]:
        yield from ([], *settings)


def cost_words(rota: Rota) -> str:
    penalty = rota.rosters[0].ward.penalty
    gaps = f" + {penalty} × a shortfall of {rota.shortfall}, which counts each grade" * bool(rota.shortfall)
    return f"{cover_words(rota)} Cost {rota.fitness} = {rota.cost} from preferences{gaps}."


def notes(title: str, sentences: Sequence[str]) -> list[Row]:
    return [[], [Cell(f"Notes: {title}", "title")], *([each] for each in sentences)] if sentences else []


def breach_notes(period: Ward | Period, rota: Rota) -> list[Row]:
    return notes("working limits", [breach_words(period, each) for each in limit_breaches(period, rota.rows)])
