"""Whatever Rotanet exports reads back as the same rota, with nothing to ask but what to do with it."""

import random
from dataclasses import replace
from datetime import date, timedelta
from pathlib import PurePosixPath

import pytest

from rotanet.files.loading import File, parse
from rotanet.files.writing import write_ward
from rotanet.formats.period_json import as_period
from rotanet.formats.roster_table import roster_table
from rotanet.formats.rota_table import rota_table
from rotanet.formats.tables import write_table
from rotanet.problems.wards.periods.period import Calendar, Period, PeriodNurse
from rotanet.problems.wards.periods.rota import rota_of
from rotanet.problems.wards.terms import Contract, Request, Terms

AWKWARD = [
    *("=1+1", "'=1", "-", "@x", "<b>x</b>", "#1", "7", 'a;"b",c', "Łucja Ż", "看護師", "A", "N", "AL", "Mon"),
    *("Total", "Day", "Night", "Key", "Legend", "Ward", "Name", "Nurse", "Cover", "Bank", "May", "Note"),
]
SHIFTS = [
    (("D", "N"), ("N",), {}),
    (("E", "L", "N"), ("N",), {}),
    (("D",), (), {}),
    (("D", "E", "N"), ("N",), {}),
    (("M", "A", "N"), ("N",), {"M": "Morning", "A": "Afternoon"}),
    (("F", "S", "X"), ("X",), {"F": "Frühdienst", "S": "Spätdienst", "X": "Nachtwache"}),
    (("A", "R"), (), {}),
    (("L", "T", "N"), ("T", "N"), {"L": "Long day", "T": "Twilight"}),
    (("1", "2"), ("2",), {"1": "Theatre", "2": "On call"}),
]
SEEDS = range(24)


def drawn(seed, lengths=(1, 3, 5, 7, 7, 10, 14, 28, 31)):
    """A period, and a rota for it that keeps to its leave and to the rule on rest."""
    dice = random.Random(seed)
    shifts, nights, shift_names = dice.choice(SHIFTS)
    start = dice.choice([dice.randrange(7), date(2026, 12, 1) + timedelta(dice.randrange(500))])
    calendar = Calendar(start, dice.choice(lengths), dice.choice([None, None, None, dice.randrange(7)]))
    days, grades, count = range(calendar.length), dice.randint(1, 4), dice.randint(1, 7)
    names = dice.sample([*AWKWARD, *(f"Nurse {letter}" for letter in "ABCDEFGHIJKLMNOP")], count)
    nurses, rows = [], []
    for name in names:
        leave, row = [day for day in days if dice.random() < 0.06], ""
        for day in days:
            letters = nights if row[-1:] in nights else shifts
            row += "-" if day in leave or dice.random() < 0.35 else dice.choice(letters)
        free = [day for day in days if day not in leave and dice.random() < 0.1]
        wishes = tuple(Request(day, dice.choice([*shifts, "-"]), dice.randint(1, 5)) for day in free)
        terms = Terms(Contract(both=dice.randint(2, 4)), None, wishes, None, tuple(leave))
        nurses.append(PeriodNurse(name, dice.randint(1, grades), terms))
        rows.append(row)
    demand = {}
    for shift in shifts:
        wanted = [sorted(dice.choices(range(3), k=grades)) for _ in days]
        is_wanted = dice.random() < 0.9
        demand[shift] = tuple(tuple(each * is_wanted for each in row) for row in zip(*wanted, strict=True))
    name = dice.choice(["Elm ward", "Ward 7", "March 2025", "Nights", "Name"])
    note = dice.choice(["", "A generated ward.", "Agreed on 4 May 2021. N = none."])
    return Period(name, calendar, shifts, demand, tuple(nurses), 200, nights, note, shift_names), rows


def essentials(period):
    calendar = period.calendar
    return {
        "days": (calendar.start, calendar.length, calendar.weeks),
        "shifts": [(each, period.shift_name(each), each in period.nights) for each in period.shifts],
        "nurses": [(nurse.name, nurse.grade, nurse.terms.leave) for nurse in period.nurses],
        "demand": period.demand,
    }


def read_back(content, kind, may_ask=()):
    parsed = parse([File(PurePosixPath(f"export.{kind}"), content)])
    period = as_period(parsed.result(accept=True))
    assert [str(each) for each in parsed.open_questions if each.topic not in may_ask] == []
    return period


def assert_same_rota(table, kind, period, rows):
    again = read_back(write_table(table, kind), kind, may_ask=("finished",))
    assert essentials(again) == essentials(period)
    fixed = [dict(nurse.terms.fixed) for nurse in again.nurses]
    assert ["".join(each.get(day, "-") for day in range(len(rows[0]))) for each in fixed] == rows


def kind_for(seed):
    return "csv" if seed % 4 else "xlsx"


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rota(seed):
    period, rows = drawn(seed)
    table = rota_table(period, rota_of(period, rows), "The paper's settings, seed 1")
    assert_same_rota(table, kind_for(seed), period, rows)


@pytest.mark.parametrize("seed", SEEDS)
def test_one_weeks_roster(seed):
    period, rows = drawn(seed, lengths=(3, 7, 7))
    period = replace(period, calendar=replace(period.calendar, given_week_start=None))
    [roster] = rota_of(period, rows).rosters
    assert_same_rota(roster_table(roster, "The paper's settings, seed 1"), kind_for(seed), period, rows)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_ward(seed):
    period, _ = drawn(seed)
    again = read_back(write_ward(period, kind_for(seed)), kind_for(seed))
    assert (essentials(again), again.nurses) == (essentials(period), period.nurses)


@pytest.mark.parametrize(("seed", "kind"), [(1, "csv"), (5, "xlsx")])
def test_the_longest_period(seed, kind):
    period, rows = drawn(seed, lengths=(371,))
    assert essentials(read_back(write_ward(period, kind), kind)) == essentials(period)
    assert_same_rota(rota_table(period, rota_of(period, rows), "Seed 1"), kind, period, rows)
