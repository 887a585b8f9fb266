"""The ward file, in both forms."""

import json

import pytest

from rotanet import InputError, limits, load_ward
from rotanet.formats.period_json import parse_json
from rotanet.formats.ward_document import format_document
from rotanet.formats.ward_json import ward_from_document
from rotanet.problems.wards.terms import Request
from support.wards import NO_DEMAND, ward_document, write_ward

TEXT = json.dumps(ward_document(), ensure_ascii=False, indent=1)


def with_nurse(**fields):
    return ward_document(nurses=[{"name": "Ann", "grade": 1, **fields}])


def with_terms(**fields):
    return with_nurse(contract={"days": 5}, **fields)


def test_the_explicit_form(tmp_path):
    ward = load_ward(write_ward(tmp_path))
    assert (ward.name, ward.shifts, ward.nights, ward.penalty) == ("Station Süd", ("D", "N"), ("N",), 200)
    assert ward.demand_by_slot() == [[1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 1, 1]]
    assert list(ward.nurses[0].patterns.items()) == [("DDDDD--", 2), ("NNNN---", 12)]


def test_the_contract_form():
    terms = {"prefers": "days", "requests": [{"day": "Tue", "strength": 2}], "last_week": "DDDDD--"}
    [nurse] = ward_from_document(with_nurse(contract={"days": 5, "nights": 4}, **terms)).nurses
    assert len(nurse.patterns) == 21 + 35
    assert [nurse.patterns[week] for week in ("--DDDDD", "DDDDD--", "NNNN---")] == [0, 8, 8 + 12]


def test_any_shifts_and_grades():
    document = ward_document(
        shifts=["F", "S", "X"],
        nights=["X"],
        penalty=0,
        demand={shift: [NO_DEMAND] * 5 for shift in "XSF"},
        nurses=[{"name": "Ann", "grade": 5, "contract": {"days": 1, "nights": 7}}],
    )
    ward = ward_from_document(document)
    assert (ward.grades, ward.penalty) == (5, 0)
    assert {week.strip("-") for week in ward.nurses[0].patterns} == {"F", "S", "XXXXXXX"}


def test_a_written_document_reads_back():
    assert json.loads(format_document(ward_document())) == ward_document()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    (tmp_path / "ward.json").write_bytes((TEXT.replace("\n", "\r\n") + "\x1a").encode(encoding))
    assert load_ward(tmp_path / "ward.json") == parse_json(TEXT)


@pytest.mark.parametrize("day", ["Tue", "tue", " TUESDAY "])
def test_words_as_people_type_them(day):
    [nurse] = ward_from_document(
        with_terms(prefers=" Days ", requests=[{"day": day, "strength": "2"}])
    ).nurses
    assert (nurse.terms.prefers, nurse.terms.requests) == ("days", (Request(1, "-", 2),))


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        ([], "should be an object"),
        ({"format": 1}, "name is missing. shifts is missing."),
        (ward_document(format=2), "has format 2"),
        (ward_document(remarks=""), "remarks is not a known field"),
        (ward_document(name=" "), "name must have 1 to 200"),
        (ward_document(name="a\x1b[2J"), "control character"),
        (ward_document(note="a\x1b[2J"), "control character"),
        (ward_document(penalty=-1), "penalty must be a whole number from 0"),
        (ward_document(penalty=True), "write a number, not true"),
        (ward_document(shifts=["Day", "N"]), "one letter or digit, not 'Day'"),
        (ward_document(shifts=["D", "D"]), "Shift D is listed twice"),
        (ward_document(shifts=list("DNABCEFGHIJ")), "number of shifts must be a whole number from 1 to 10"),
        (ward_document(nights=["X"]), "night shift 'X'"),
        (ward_document(demand={"D": [NO_DEMAND]}), "Demand is given for ['D']"),
        (ward_document(demand={"D": [], "N": []}), "number of grades"),
        (ward_document(demand={"D": [NO_DEMAND], "N": [NO_DEMAND] * 2}), "Demand for N has 2 rows"),
        (ward_document(demand={"D": [[0] * 28], "N": [NO_DEMAND]}), "has 28 days"),
        (ward_document(demand={"D": NO_DEMAND, "N": NO_DEMAND}), "demand, D, item 1 should be a list"),
        (ward_document(demand={"D": [[10_001] * 7], "N": [NO_DEMAND]}), "D, grade 1, on Mon must be"),
        (ward_document(nurses=[]), "number of nurses"),
        (ward_document(nurses=with_terms()["nurses"] * 2), "2 nurses are called 'Ann'"),
        (ward_document(nurses=with_terms()["nurses"] * 1_001), "from 1 to 1,000, not 1001"),
        (with_nurse(), "either patterns or a contract"),
        (with_terms(patterns={"D------": 0}), "either patterns or a contract"),
        (with_nurse(patterns={"D------": 0}, prefers="days"), "go with a contract"),
        (with_nurse(patterns={}), "Ann has no pattern"),
        (with_nurse(patterns={"DDD": 0}), "Ann: 'DDD' is not a week"),
        (with_nurse(patterns={"DDDXD--": 0}), "Write 7 letters out of DN-"),
        (with_nurse(patterns={"D------": -1}), "Ann: a pattern's cost"),
        (with_nurse(patterns={"D------": 1.5}), "should be a whole number, not 1.5"),
        (with_terms(grade=2), "Ann: the grade"),
        (with_nurse(contract={"days": 8}), "contract, days should be less than or equal to 7"),
        (with_nurse(contract={"days": 7}, last_week="------N"), "Ann has no legal week"),
        (with_terms(last_week="DD"), "Ann, last_week"),
        (with_terms(prefers="lates"), "should be 'days' or 'nights'"),
        (with_terms(requests=[{"day": "Month"}]), "not 'Month'"),
        (with_terms(requests=[{"day": "Mon", "shift": "X"}]), "Ann requests 'X'"),
        (with_terms(requests=[{"day": "Mon", "strength": 6}]), "strength should be less than or equal to 5"),
        (with_nurse(contract={"both": 7}) | {"shifts": list("ABCDEFGHIN")}, "patterns for one nurse"),
    ],
)
def test_a_bad_ward_is_refused_with_its_cause(document, cause):
    with pytest.raises(InputError) as refusal:
        ward_from_document(document)
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \n", "The file is empty"),
        (TEXT.encode() + b"\xff", "is not text that can be read"),
        (b'{\n"name": "Wa', "line 2, column 9: Unterminated string."),
        (b'{"shifts": ["D",]}', "comma"),
        (b"// Ward 7\n{}", "JSON has no comments"),
        (b"```json\n{}\n```", "remove the ``` lines"),
        (b"{'format': 1}", "straight double quotes"),
        (TEXT.replace("NNNN---", "DDDDD--").encode(), "'DDDDD--' appears twice"),
        (b"[" * 100_000, "JSON"),
        (b"9" * 5_000, "number too long"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_name_and_cause(tmp_path, content, cause):
    (tmp_path / "mine.json").write_bytes(content)
    with pytest.raises(InputError, match=r"^mine\.json: ") as refusal:
        load_ward(tmp_path / "mine.json")
    assert cause in str(refusal.value)


def test_a_huge_file_is_refused(tmp_path):
    with (tmp_path / "huge.json").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 32 MB"):
        load_ward(tmp_path / "huge.json")


@pytest.mark.parametrize(
    ("source", "case", "cause"),
    [
        ("53", None, "There is no ward '53'"),
        ("absent.json", None, "absent.json: The file cannot be read"),
        ("1.nsp", None, "needs a case"),
        ("7.gen", None, "is an NSPLib case"),
        ("01", "7.gen", "A case goes with an NSPLib .nsp file"),
    ],
)
def test_the_wrong_kind_of_source(source, case, cause):
    with pytest.raises(InputError, match=cause):
        load_ward(source, case)
