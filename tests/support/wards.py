"""Wards for tests: small ones made on the spot, and the outside collection where it is present."""

import json
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis import strategies as st

from rotanet import Nurse, Run, Settings, Ward, load_ward

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(
    not (SHARED / "nsplib").is_dir(), reason="the outside wards and NSPLib files are not in ../shared"
)

repeatable = settings(derandomize=True, deadline=None, database=None, max_examples=150)

NO_DEMAND = [0] * 7


def day_ward(demand, *staff, penalty=200):
    """One shift, D. `demand` has a row a grade, and each of `staff` is (grade, patterns)."""
    nurses = tuple(Nurse(f"Nurse {i}", grade, patterns) for i, (grade, patterns) in enumerate(staff, 1))
    return Ward("Test ward", ("D",), {"D": demand}, nurses, penalty)


def ward_document(**changes):
    """A ward file's content, with one nurse in each form."""
    return {
        "format": 1,
        "name": "Station Süd",
        "shifts": ["D", "N"],
        "demand": {"D": [[1, 1, 1, 1, 1, 0, 0]], "N": [[0, 0, 0, 0, 0, 1, 1]]},
        "nurses": [
            {"name": "Zoë", "grade": 1, "patterns": {"DDDDD--": 2, "NNNN---": 12}},
            {"name": "Ben", "grade": 1, "contract": {"days": 3, "nights": 2}},
        ],
        **changes,
    }


def write_ward(folder, **changes):
    path = folder / "ward.json"
    path.write_text(json.dumps(ward_document(**changes), ensure_ascii=False), encoding="utf-8")
    return path


def nsplib_case(working_days=(0, 7), working_run=(1, 7), runs=((1, 7),) * 4, totals=((0, 7),) * 4, days=7):
    shifts = [(*run, *total) for run, total in zip(runs, totals, strict=True)]
    return _lines([(days, 4), working_days, working_run, *shifts])


def nsplib_problem(nurses=3, demand=(1, 0, 1, 0), days=7):
    """Nurse i, from 0, pays 1 + (i + 2 * day + 3 * column) % 4."""
    costs = [
        [1 + (i + 2 * day + 3 * column) % 4 for day in range(days) for column in range(4)]
        for i in range(nurses)
    ]
    return _lines([(nurses, days, 4), (), *[demand] * days, (), *costs])


def write_nsplib(folder):
    """A small problem and a case for it."""
    problem, case = folder / "1.nsp", folder / "a.gen"
    problem.write_text(nsplib_problem())
    case.write_text(nsplib_case(working_days=(5, 5), runs=((2, 7),) * 4))
    return problem, case


def _lines(rows):
    return "".join("\t".join(map(str, row)) + "\n" for row in rows)


def random_wards(most_nurses=6, most_patterns=8, most_shifts=10, most_grades=10):
    """A hypothesis strategy. Few distinct costs make ties; the largest values try the packed counters."""

    @st.composite
    def wards(draw):
        shifts = tuple("DNELABCFGH"[: draw(st.integers(1, most_shifts))])
        grades = draw(st.integers(1, most_grades))
        chance = draw(st.randoms(use_true_random=True))
        levels = draw(st.sampled_from([[0, 1], [0] * 30 + [1], [0, 0, 1, 2, 3], [0, 1, 10_000]]))
        costs = draw(st.sampled_from([[0, 1, 2], range(101), [0, 5, 100_000]]))
        demand = {shift: [chance.choices(levels, k=7) for _ in range(grades)] for shift in shifts}

        def patterns():
            weeks = [
                "".join(chance.choices([*shifts, "-"], k=7)) for _ in range(chance.randint(1, most_patterns))
            ]
            return {week: chance.choice(costs) for week in weeks}

        size = draw(st.integers(1, most_nurses))
        nurses = tuple(Nurse(f"Nurse {i}", chance.randint(1, grades), patterns()) for i in range(size))
        return Ward("Random ward", shifts, demand, nurses, draw(st.sampled_from([200, 0, 1, 7, 100_000])))

    return wards()


def generation_of(ward, number, **settings):
    return Run(load_ward(ward), Settings(**settings)).advance(number + 1)[-1]
