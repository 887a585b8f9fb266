"""The NSPLib reader."""

from math import comb

import pytest

from rotanet import InputError, load_ward
from rotanet.formats.nsplib import legal_weeks, parse_case, parse_problem
from support.wards import SHARED, needs_shared, nsplib_case, nsplib_problem, write_nsplib


def weeks(**limits):
    return set(legal_weeks(parse_case(nsplib_case(**limits))))


def test_a_problem_with_its_case(tmp_path):
    ward = load_ward(*write_nsplib(tmp_path))
    assert ward.name == f"{tmp_path.name}/1, case a"
    assert (ward.shifts, ward.grades, ward.penalty, len(ward.nurses)) == (("E", "L", "N"), 1, 100, 3)
    assert ward.demand_by_slot() == [[1] * 7 + [0] * 7 + [1] * 7]
    assert ward.nurses[0].patterns["EELLL--"] == 1 + 3 + 4 + 2 + 4 + 4 + 2
    assert ward.nurses[1].patterns["--NNNNN"] == 3 + 1 + 4 + 2 + 4 + 2 + 4


def test_no_shift_is_followed_by_an_earlier_one():
    assert len(weeks(working_days=(7, 7))) == comb(7 + 2, 2)
    assert {"ELN----", "N-L-E--"} < weeks()
    assert not {"LE-----", "NE-----", "NL-----"} & weeks()


def test_least_runs_hold_at_the_edges_of_the_week():
    assert {"EE---EE", "EL-----"} < weeks(working_run=(2, 7))
    assert not {"E---EEE", "EEE---E"} & weeks(working_run=(2, 7))
    assert not {"EL-----", "-EEEEEE", "EEEEEE-"} & weeks(runs=((2, 7),) * 4)


def test_each_kind_of_limit_binds():
    assert len(weeks(working_days=(0, 1))) == 1 + 7 * 3
    assert {week for week in weeks(working_run=(1, 1)) if week.count("E") == 4} == {"E-E-E-E"}
    assert weeks(totals=((0, 0), (0, 0), (7, 7), (0, 7))) == {"NNNNNNN"}
    assert max(week.count("L") for week in weeks(runs=((1, 7), (1, 2), (1, 7), (1, 7)))) == 5


def test_the_layout_of_the_numbers_does_not_matter(tmp_path):
    problem, case = write_nsplib(tmp_path)
    expected = load_ward(problem, case)
    problem.write_bytes(nsplib_problem().replace("\t", "  ").replace("\n", "\t\r\n\r\n").encode("utf-16"))
    assert load_ward(problem, case) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (nsplib_problem(days=28), "spans 28 days"),
        ("3 7", "ends before"),
        ("3 7 5", "has 5 shifts"),
        (nsplib_problem() + "1", "holds 116 numbers, but its first line calls for 115"),
        ("3 7 4\n\n1 x", "Line 3: 'x' is not a whole number"),
        ("3 7 4\n-1", "Line 2: '-1'"),
        (nsplib_problem(nurses=0), "number of nurses"),
        (nsplib_problem(demand=(1, 1, 1, 1)), "days off, and must be 0"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_problem(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_problem(text, parse_case(nsplib_case()), "Problem")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (nsplib_case(days=28), "spans 28 days"),
        (nsplib_case(working_days=(5, 4)), "No week"),
        ("7 4 5", "holds 3"),
    ],
    ids=["28 days", "contradictory", "cut short"],
)
def test_a_bad_case_is_named(tmp_path, text, cause):
    problem, case = write_nsplib(tmp_path)
    case.write_text(text)
    with pytest.raises(InputError, match=rf"^a\.gen: .*{cause}"):
        load_ward(problem, case)


@needs_shared
def test_legal_weeks_of_the_published_cases():
    cases = [
        parse_case((SHARED / "nsplib" / "Cases" / f"{number}.gen").read_text()) for number in range(1, 9)
    ]
    assert [len(legal_weeks(case)) for case in cases] == [1287, 3114, 504, 2631, 423, 3058, 66, 449]


@needs_shared
@pytest.mark.parametrize(("problem", "case"), [("N30/1.nsp", "Cases/7.gen"), ("N25/1.nsp", "Cases/9.gen")])
def test_published_four_week_files_are_refused(problem, case):
    with pytest.raises(InputError, match="spans 28 days"):
        load_ward(SHARED / "nsplib" / problem, SHARED / "nsplib" / case)
