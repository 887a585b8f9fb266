"""A job shop's file is read however it was saved, and a bad one gets its line and cause."""

import io
from pathlib import PurePosixPath
from random import Random

import pytest
from openpyxl import Workbook

from rotanet import InputError, load_ward
from rotanet.files.loading import File, load_shop, parse
from rotanet.formats.jobshop import is_shop

ROWS = ["4 3", "0 5 1 12 2 7", "2 4 0 0 1 9", "1 8 2 6 0 30", "0 2 2 11 1 3"]
JOBS = (
    ((0, 5), (1, 12), (2, 7)),
    ((2, 4), (0, 0), (1, 9)),
    ((1, 8), (2, 6), (0, 30)),
    ((0, 2), (2, 11), (1, 3)),
)
TEXT = "\n".join(ROWS) + "\n"
WORDS = TEXT.split()
BANNER = " +++++++++\n\n instance abc4\n\n +++++++++\n Our 4x3 instance (Table 2, instance 1); (F1)\n"
TABLES = "5 12 7\n4 0 9\n8 6 30\n2 11 3\n", "1 2 3\n3 1 2\n2 3 1\n1 3 2\n"


def parsed(content, name="shop.txt"):
    return parse([File(PurePosixPath(name), content.encode() if isinstance(content, str) else content)])


def wrapped(words, width):
    return "\n".join(" ".join(words[start : start + width]) for start in range(0, len(words), width))


def with_row(place, row):
    return "\n".join([*ROWS[:place], row, *ROWS[place + 1 :]])


def each_number(form, between=" "):
    return "\n".join(between.join(form.format(word) for word in row.split()) for row in ROWS)


def workbook():
    book, content = Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append([int(word) for word in row.split()])
    book.save(content)
    return content.getvalue()


SPELLINGS = {
    "plain": TEXT,
    "tabs": TEXT.replace(" ", "\t"),
    "crlf": TEXT.replace("\n", "\r\n"),
    "cr": TEXT.replace("\n", "\r"),
    "non-breaking spaces": TEXT.replace(" ", "\xa0 "),
    "code page": ("# Müller\n" + TEXT.replace(" ", "\xa0")).encode("cp1252"),
    "utf-16": TEXT.encode("utf-16"),
    "byte order mark": TEXT.encode("utf-8-sig"),
    "padded cells": "4,3,,,,\n,,,,,\n" + TEXT[4:].replace(" ", ","),
    "quoted cells": '"# One, two";;\n' + each_number('"{}"', ";"),
    "pairs": "4 3\n" + "\n".join("\t".join(f"{machine},{time}" for machine, time in job) for job in JOBS),
    "pairs in brackets": "4 3\n" + "\n".join("\t".join(map(str, job)) for job in JOBS),
    "lists of pairs": "4 3\n" + ",\n".join(str([list(pair) for pair in job]) for job in JOBS),
    "comments": TEXT.replace("\n", " # 7 7\n\n#1 2\n"),
    "banner": BANNER + TEXT + " +++++++++\n +++++ EOF +++++\n",
    "banner in cells": (BANNER + TEXT).replace(" ", "\t"),
    "wrapped jobs": "4 3\n" + "\n".join(wrapped(row.split(), 4) for row in ROWS[1:]),
    "flowed": wrapped(WORDS, 5),
    "one line": " ".join(WORDS),
    "one column": "\n".join(WORDS),
    "decimal points": each_number("{}.000"),
    "decimal commas": each_number("{},0", ";"),
    "exponents": each_number("{}00e-02"),
    "wide digits": TEXT.replace("1", "\uff11"),
    "workbook": workbook(),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_shop_is_read_however_it_was_saved(spelling):
    found = parsed(SPELLINGS[spelling])
    assert (found.shop.jobs, found.shop.name, found.notices) == (JOBS, "shop", [])


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (with_row(0, "4 3 44 51"), "Line 1 has more than"),
        ("4 3\n" + "\n".join(" ".join(f"{m + 1} {time}" for m, time in job) for job in JOBS), "from 1"),
        (TEXT + "Best known: 51", "remarks, and not read: 6"),
    ],
)
def test_what_was_assumed_is_told(text, notice, tmp_path, caplog):
    (path := tmp_path / "shop.txt").write_text(text)
    assert load_shop(path).jobs == JOBS
    assert notice in caplog.text


def test_a_job_may_come_back_to_a_machine_but_that_may_be_a_slip():
    found = parsed(with_row(1, "0 5 1 12 0 7"))
    assert found.shop.jobs[0] == ((0, 5), (1, 12), (0, 7))
    assert [notice.partition("which ")[2] for notice in found.notices] == [
        "visit a machine more than once and miss another: 2."
    ]


@pytest.mark.parametrize("between", [" ", "\t", ","])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        (with_row(2, "2 4 0 0 1"), "Line 3 has 5 numbers, and a job needs 6"),
        (with_row(2, "2 4 0 0 1 9 9"), "Line 3 has 7 numbers"),
        ("\n".join([*ROWS[:3], "1 8 2 6", "0 2 2 11 1 3 0 30"]), "Line 4 has 4 numbers"),
        ("\n".join(ROWS[:4]), "end at line 4, after 3 jobs, but line 1 gives 4 jobs"),
        ("4 3", "end at line 1, after 0 jobs"),
        (TEXT + ROWS[1], "Line 6 has numbers after the last job"),
        (wrapped(WORDS[:15] + WORDS[16:], 4), "too few numbers, probably from line 4"),
        (
            with_row(3, "1 8 3 6 0 30"),
            "Line 4: a machine of job 3 must be a whole number from 0 to 2, not '3'",
        ),
        (with_row(3, "1 -8 2 6 0 30"), "Line 4: a time of job 3 .* not '-8'"),
        (with_row(3, "1 8.5 2 6 0 30"), "Line 4: a time of job 3 .* not '8.5'"),
        (with_row(3, "1 8e20 2 6 0 30"), "Line 4: a time of job 3 .* to 1,000,000,000"),
        (with_row(3, "1 8.000 2 6 0 30"), "Line 4: '8.000' could mean 8 or 8000"),
        (with_row(3, "1 8 2 6 O 30"), "Line 4: 'O' is not a number"),
        (with_row(3, "(1 8) (2 6) (O 30)"), "Line 4: 'O' is not a number"),
        (with_row(3, "#N/A 8 2 6 0 30"), "Line 4: '#N/A' is not a number"),
        (with_row(0, "0 3"), "Line 1: the number of jobs"),
        (with_row(0, "3 4"), "other way round"),
        (with_row(0, "4 2"), "Line 2 has 6 numbers, and a job needs 4"),
        (with_row(0, "100000 100000"), "the limit is 2,000"),
        ("\n".join(ROWS[1:]), "Line 1 should hold the numbers of jobs and machines"),
        (BANNER + TEXT + BANNER + TEXT, "Line 18 starts another shop"),
        ("4 3\n" + "".join(TABLES), "Taillard"),
        (
            "Jobs, machines, seeds, bounds\n4 3 840612 398197 51 44\nTimes\n{}Machines\n{}".format(*TABLES),
            "Taillard",
        ),
    ],
    ids=lambda value: value[:24],
)
def test_a_bad_shop_gets_its_line_and_cause(text, message, between):
    with pytest.raises(InputError, match=f"shop.txt: .*{message}"):
        parsed(text.replace(" ", between))


def test_a_lost_or_doubled_number_never_gives_another_shop():
    random = Random(1)
    for _ in range(300):
        text = random.choice([TEXT, wrapped(WORDS, random.randint(1, 26))])
        row = random.choice(rows := [row.split() for row in text.splitlines()])
        place = random.randrange(len(row))
        row[place : place + 1] = row[place : place + 1] * random.choice([0, 2])
        try:
            shop = parsed("\n".join(map(" ".join, rows))).shop
        except InputError:
            continue
        assert shop.jobs == JOBS


@pytest.mark.parametrize("between", ["\t", ",", ";"])
@pytest.mark.parametrize(
    "heading",
    [
        "Id,Mon,Tue,Wed,Thu,Fri,Sat,Sun",
        "#,Mon,Tue,Wed,Thu,Fri,Sat,Sun",
        "4,2027\n,1,2,3,4,5,6,7",
        "4,2027\nId," + ",".join(f"2027-04-{day:02}" for day in range(5, 12)),
    ],
)
def test_a_rota_of_numbers_is_no_shop(heading, between):
    rows = ["2,1,,,,,,", "5,1,1,2,2,0,0,1", "17,0,0,1,1,2,2,0", "104,2,2,0,0,1,1,1"]
    assert not is_shop("\n".join([heading, *rows]).replace(",", between))


def test_a_shop_and_a_ward_are_not_taken_for_each_other():
    with pytest.raises(InputError, match="It holds a job shop, and a ward is needed"):
        load_ward("shop-01")
    with pytest.raises(InputError, match="It is a JSON file"):
        load_shop("01")
    with pytest.raises(InputError, match="shop-01 to shop-05"):
        load_shop("shop-99")
