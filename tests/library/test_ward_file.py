"""A ward that was loaded is exported as a file that loads, or is refused."""

import json
from pathlib import PurePosixPath

import pytest

from rotanet import InputError, limits
from rotanet.files.loading import File, parse
from rotanet.files.writing import write_ward
from support.wards import ward_document

ANN = {"name": "Ann", "grade": 1, "contract": {"both": 3}}
WEEK = ward_document(nurses=[*ward_document()["nurses"], ANN | {"requests": [{"day": "Mon"}]}])
PERIOD = ward_document(
    format=2,
    start="Tue",
    nights=[],
    nurses=[ANN | {"requests": [{"day": 1, "shift": "D"}, {"day": 2, "strength": 2}], "fixed": [{"day": 3}]}],
)


def read(content, kind="json"):
    return parse([File(PurePosixPath(f"ward.{kind}"), content)]).result()


def tight(document):
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode()


@pytest.mark.parametrize("document", [WEEK, PERIOD])
def test_a_file_at_the_limit_is_exported_within_it(document, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", len(content := tight(document)))
    exported = write_ward(ward := read(content), "json")
    assert len(exported) <= len(content)
    assert read(exported) == ward


def test_a_ward_that_no_file_could_hold_is_not_exported(monkeypatch):
    ward = read(content := tight(WEEK))
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", len(content) - 1)
    with pytest.raises(InputError, match="could not be loaded again"):
        write_ward(ward, "json")


def test_a_sheet_takes_as_many_requests_as_a_ward_file():
    sheet = write_ward(read(tight(ward_document(nurses=[ANN | {"requests": [{"day": "Mon"}]}]))), "csv")

    def with_requests(count):
        return read(sheet.replace(b"off?1", b"+".join([b"off?1"] * count), 1), "csv")

    ward = with_requests(limits.MAX_REQUESTS)
    assert read(write_ward(ward, "json")) == ward
    with pytest.raises(InputError, match="number of requests"):
        with_requests(limits.MAX_REQUESTS + 1)


@pytest.mark.parametrize("name", ["\u200b", "Ann\u200b"])
def test_names_that_a_sheet_would_lose_are_not_exported_as_one(name):
    with pytest.raises(InputError, match="Export it as JSON"):
        write_ward(read(tight(ward_document(nurses=[ANN, ANN | {"name": name}]))), "csv")
