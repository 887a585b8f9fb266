"""Repairs are held to a checker of plain loops, and to trying every small change."""

import io
import random
import re
from dataclasses import replace
from datetime import date

import pytest
from openpyxl import load_workbook

from rotanet import InputError, Period, Settings, repair, solve_period
from rotanet.formats.rota_table import rota_table
from rotanet.formats.tables import write_table
from rotanet.problems.wards.periods.comparison import THEIRS_AND_OURS, against_original
from rotanet.problems.wards.periods.faults import cover_words, gaps_in, limit_breaches
from rotanet.problems.wards.periods.period import Calendar, PeriodNurse
from rotanet.problems.wards.periods.rota import original_rota, rota_of
from rotanet.problems.wards.terms import Contract, Terms
from rotanet.problems.wards.working_limits import WorkingLimits
from rotanet.search.repairing import Absence, finish
from support.rotas import APRIL, accepted, grid, parsed
from support.sheets import as_csv

MONDAY = date(2027, 4, 5)
EXACT = Settings(method="exact")


def ward(rows, demand, contracts=None, grades=None, **more):
    """`demand` has, for each shift, what each grade or higher wants every day."""
    length = len(rows[0])
    nurses = tuple(
        PeriodNurse(
            f"Nurse {place + 1}",
            grades[place] if grades else 1,
            Terms(
                Contract(both=contracts[place] if contracts else 7 - row[:7].count("-")),
                leave=tuple(day for day, each in enumerate(row) if each == "a"),
            ),
            original=row.replace("a", "-"),
        )
        for place, row in enumerate(rows)
    )
    table = {shift: tuple((count,) * length for count in counts) for shift, counts in demand.items()}
    return Period("Ward", Calendar(MONDAY, length), tuple(demand), table, nurses, nights=("N",), **more)


def faults(row, leave, is_limited):
    """Each fault with the day on which it shows. The rota starts on a Monday."""
    found, days, nights = set(), 0, 0
    for day, shift in enumerate(row):
        days, nights = (days + 1) * (shift != "-"), (nights + 1) * (shift == "N")
        eve = row[day - 1] if day else "-"
        weekends = [row[first : first + 2] != "--" for first in range(day - 22, day, 7) if first >= 0]
        checks = {"works on leave": shift != "-" and day in leave, "no rest": eve == "N" and shift == "D"}
        if is_limited:
            checks["days"], checks["nights"] = days > 6, nights > 4
            checks["one day off"] = day > 1 and row[day - 2 : day] == "N-" and shift != "-"
            checks["weekends"] = day % 7 == 6 and len(weekends) == 4 and all(weekends)
        found |= {(name, day) for name, is_broken in checks.items() if is_broken}
    return found


def missing(period, rows):
    def short(shift, grade, day):
        have = [row[day] for nurse, row in zip(period.nurses, rows, strict=True) if nurse.grade <= grade]
        return period.demand[shift][grade - 1][day] - have.count(shift)

    grades = range(1, period.grades + 1)
    days = range(len(rows[0]))
    return {
        (day, s): max(0, *(short(s, grade, day) for grade in grades)) for day in days for s in period.shifts
    }


def drawn(seed):
    dice = random.Random(seed)
    count, weeks = dice.randint(6, 12), dice.choice([2, 4])
    blank = ["".join(dice.choices("-a", [30, 1], k=7 * weeks)) for _ in range(count)]
    demand = {"D": (dice.randint(0, 1), count // 3), "N": (0, max(1, count // 6))}
    period = ward(blank, demand, dice.choices([3, 4, 5], k=count), [1 + place % 2 for place in range(count)])
    period = replace(period, nurses=tuple(replace(each, original=None) for each in period.nurses))
    rota = solve_period(period, EXACT)
    first = dice.randrange(7 * weeks - 3)
    absence = Absence(dice.randrange(count), range(first, first + dice.randint(1, 3)))
    return replace(period, limits=WorkingLimits() if seed % 2 else None), rota, absence


@pytest.mark.parametrize("seed", range(16))
def test_a_repair_keeps_the_past_the_rules_and_the_cover(seed):
    period, rota, absence = drawn(seed)
    mended = repair(period, [absence], rota)
    before, after, first = rota.rows, mended.rota.rows, absence.days[0]
    lost = sum(before[absence.nurse][day] != "-" for day in absence.days)
    assert [row[:first] for row in after] == [row[:first] for row in before]
    assert set(after[absence.nurse][first : absence.days.stop]) == {"-"}
    cells = [pair for rows in zip(before, after, strict=True) for pair in zip(*rows, strict=True)]
    assert sum(old != new != "-" for old, new in cells) <= 2 * lost
    for place, (nurse, old, new) in enumerate(zip(period.nurses, before, after, strict=True)):
        if place != absence.nurse:
            is_limited, leave = bool(period.limits), nurse.terms.leave
            assert faults(new, leave, is_limited) <= faults(old, leave, is_limited)
            extra = sum(each.is_extra for each in mended.changes if each.nurse == place)
            assert old.count("-") - new.count("-") == extra
    was, now = missing(period, before), missing(period, after)
    assert {each for each in now if now[each] > was[each]} <= {gap[:2] for gap in mended.uncovered}
    assert mended.is_proven


@pytest.mark.parametrize("seed", range(16, 24))
def test_no_single_move_or_extra_shift_does_better(seed):
    period, rota, (away, days, _) = drawn(seed)
    day = next(each for each in (*days, *range(14)) if rota.rows[away][each] != "-")
    mended, was = repair(period, [Absence(away, range(day, day + 1))], rota), missing(period, rota.rows)
    rows = [list(row) for row in rota.rows]
    shift, rows[away][day] = rows[away][day], "-"

    def covers(place, freed):
        tried = [row.copy() for row in rows]
        tried[place][freed], tried[place][day] = "-", shift
        leave, is_limited = period.nurses[place].terms.leave, bool(period.limits)
        is_sound = faults("".join(tried[place]), leave, is_limited) <= faults(
            rota.rows[place], leave, is_limited
        )
        return is_sound and all(count <= was[each] for each, count in missing(period, tried).items())

    others, week = [place for place in range(len(rows)) if place != away], range(day, day - day % 7 + 7)
    moves = [(place, each) for place in others for each in week if rows[place][each] != "-"]
    moves = [(place, each) for place, each in moves if each == day or rows[place][day] == "-"]
    new = [each for each in mended.changes if each.after != "-"]
    if any(covers(*move) for move in moves):
        assert len(new) <= 1
        assert not any(each.is_extra for each in new)
    can_be_covered = any(covers(place, day) for place in others)
    assert not (can_be_covered and mended.uncovered)
    assert len(new) <= 2


def test_a_spare_shift_is_moved_before_an_extra_one_is_asked_for():
    period = ward(["DDD----", "---DDDD", "----DD-"], {"D": (1,), "N": (0,)})
    [call] = repair(period, "Nurse 1:2027-04-06").calls
    assert re.fullmatch(r"Nurse [23]: Day on Tue 6 Apr; off on (Fri 9|Sat 10) Apr instead of Day\.", call)
    [extra] = repair(period, "nurse  2:2027-04-11").changes
    assert (extra.day, extra.after, extra.is_extra) == (6, "D", True)


def test_what_nothing_covers_is_named():
    period = ward(["DDDDDDD", "NNNNNNN"], {"D": (1,), "N": (1,)})
    mended = repair(period, "Nurse 1:2..3:leave")
    assert ([gap[:3] for gap in mended.uncovered], mended.calls) == ([(1, "D", 1), (2, "D", 1)], [])
    assert (mended.period.nurses[0].terms.leave, mended.period.nurses[0].sick) == ((1, 2), ())


@pytest.mark.parametrize(
    ("absent", "cause"),
    [
        ("Nurse 1", "is not an absence"),
        ("Nurse 11:2027-04-06", "Did you mean 'Nurse 1'"),
        ("Nurse 1:2027-04-07..2027-04-06", "ends before it starts"),
        ("Nurse 1:2027-05-07", "runs from 2027-04-05 to 2027-04-11"),
        ("Nurse 1:6/4/2027", "Write a date such as 2027-04-05"),
        ([], "Say who is absent"),
    ],
)
def test_a_bad_absence_is_explained(absent, cause):
    with pytest.raises(InputError, match=cause):
        repair(ward(["DDDDDDD", "NNNNNNN"], {"D": (1,), "N": (1,)}), absent)


def test_a_ward_with_no_rota_cannot_be_repaired():
    with pytest.raises(InputError, match="no finished rota"):
        repair(ward(["-------"], {"D": (1,), "N": (0,)}, [3]), "Nurse 1:1")


def test_the_workbook_marks_each_change_and_reads_back():
    mended = repair(accepted(as_csv(grid(APRIL))), "Ann Lee:2026-04-12..2026-04-14")
    content = write_table(rota_table(mended.period, mended.rota, "Mended", repair=mended), "xlsx")
    cells = [cell for row in load_workbook(io.BytesIO(content)).active.iter_rows() for cell in row]
    assert sum(cell.font.u == "single" for cell in cells) == len(mended.changes) > 0
    assert {f"Ring {call}" for call in mended.calls} <= {cell.value for cell in cells}
    again = accepted(content)
    assert (original_rota(again).rows, again.nurses[0].sick) == (mended.rota.rows, (11, 12, 13))


def test_gaps_are_spread_so_that_no_shift_is_empty():
    rows = ["DDDD---", "DDDD---", "---NNNN", "----DDD", "----DDD"]
    period = ward(rows, {"D": (2,), "N": (2,)}, limits=WorkingLimits())
    period = replace(period, nurses=tuple(replace(each, original=None) for each in period.nurses))
    spread = finish(period, rota_of(period, rows))
    assert max(missing(period, rows).values()) == 2
    assert (max(missing(period, spread.rows).values()), spread.shortfall) == (1, 10)
    assert limit_breaches(period, spread.rows) == []
    assert finish(replace(period, limits=None), rota_of(period, rows)).rows == tuple(rows)


def test_rostering_afresh_gives_each_nurse_the_hours_of_the_original():
    theirs = ["LLSS---", "SS--LL-", "--LLSS-"]
    period = ward(theirs, {"L": (0,), "S": (0,)}, shift_hours={"L": 12, "S": 6})
    demand = {shift: (tuple(sum(row[day] == shift for row in theirs) for day in range(7)),) for shift in "LS"}
    period = replace(period, nights=(), demand=demand)
    evened = finish(period, rota_of(period, ["LLLL---", "SS--SS-", "--SSLL-"]))
    assert ([row.count("L") for row in evened.rows], evened.shortfall) == ([2, 2, 2], 0)


def test_a_missing_senior_nurse_is_one_person():
    period = ward(["DDDDDD-"], {"D": (1, 1, 1), "N": (0, 0, 0)})
    rota = original_rota(period)
    assert (rota.shortfall, gaps_in(rota.shortages, 3)) == (3, [(6, "D", 1, 1)])
    assert cover_words(rota) == "1 nurse is missing, over 1 shift."


def test_breaches_are_listed_with_or_without_limits():
    period = ward(["NNNNNNN" + "NNNNN--", "DDNa-N-" + "D------"], {"D": (0,), "N": (0,)})
    found = [
        (each.nurse, each.limit, each.days) for each in limit_breaches(period, original_rota(period).rows)
    ]
    assert sorted(found) == [
        (0, "days", range(12)),
        (0, "nights", range(12)),
        (1, "rest", range(5, 8)),
        (1, "rest_before_leave", range(2, 4)),
    ]


def test_a_half_written_month_is_not_said_to_be_covered():
    rows = [grid(APRIL)[0], *(row[:19] for row in grid(APRIL)[1:])]
    period = accepted(as_csv(rows))
    assert "Nothing is written for Sun 19 Apr and 11 more." in " ".join(parsed(as_csv(rows)).notices)
    ours = solve_period(period, EXACT)
    assert (period.demand["N"], [row[:18] for row in ours.rows]) == (
        ((1,) * 30,),
        [each.original[:18] for each in period.nurses],
    )
    assert all(set(row[18:]) != {"-"} for row in ours.rows)
    wanted = sum(sum(rows[0][18:]) for rows in period.demand.values())
    assert f"Nurses missing: {wanted} in your rota" in against_original(period, ours).sentence(
        *THEIRS_AND_OURS
    )
