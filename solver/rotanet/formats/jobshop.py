"""Job shops in the OR-Library's form: the numbers of jobs and machines, and then a line for each job, with a
machine and a time for each of its operations."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, pairwise
from typing import NamedTuple

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.formats.number_lines import Line, Word, read_lines
from rotanet.problems.shops.shop import Shop

Row = list[Word]

_MOST_WORDS = 6 * limits.MAX_STEPS  # Enough to tell what is wrong with any file that has more.
_MOST_ON_SIZE_LINE = 6  # Taillard's has two seeds and two bounds.
_LONGEST_NOTE = 400
_ENOUGH_TO_RECOGNISE = 150_000  # characters
_WEEK = 7


class _Size(NamedTuple):
    line: int
    jobs: int
    machines: int

    @property
    def width(self) -> int:
        """How many numbers a job has."""
        return 2 * self.machines

    def __str__(self) -> str:
        return f"line {self.line} gives {_some(self.jobs, 'job')} on {_some(self.machines, 'machine')}"


def parse_shop(text: str, name: str, notices: list[str]) -> Shop:
    lines, description = read_lines(text), []
    for line in lines:
        if line.is_all_numbers:
            break
        description.append(line.text)
    else:
        raise InputError("No line holds only the numbers of jobs and machines, such as '6 6'.")
    rows = [line.words, *_rows_of_numbers(lines, notices)]
    _check_grouping(rows)
    size, rows = _take_size(rows, notices)
    jobs = _split_into_jobs(rows, size)
    first = _first_machine(jobs, size, notices)
    operations = [
        [
            (
                machine.whole(f"a machine of job {number}", first, first + size.machines - 1) - first,
                time.whole(f"a time of job {number}", 0, limits.MAX_TIME),
            )
            for machine, time in zip(job[::2], job[1::2], strict=True)
        ]
        for number, job in enumerate(jobs, 1)
    ]
    if returning := [str(job[0].line) for job in jobs if not _is_route(job[::2])]:
        notices.append(
            "Check the jobs on these lines, which visit a machine more than once and miss another: "
            f"{', '.join(list(dict.fromkeys(returning))[:10])}."
        )
    return Shop(name, tuple(map(tuple, operations)), _note(description))


def format_shop(shop: Shop) -> str:
    """The file of a shop whose jobs each have as many operations as there are machines."""
    jobs = ("  ".join(f"{machine} {time:2}" for machine, time in job) for job in shop.jobs)
    return "\n".join([f"# {shop.note}", f"{len(shop.jobs)} {shop.machines}", *jobs, ""])


def is_shop(text: str) -> bool:
    """Whether it is meant as a shop, sound or not. A rota can be all numbers too, but it has headings."""
    text = text[:_ENOUGH_TO_RECOGNISE]
    lines = list(read_lines(text))
    start = next((place for place, line in enumerate(lines) if line.is_all_numbers), None)
    if start is None:
        return False
    with suppress(InputError):
        return bool(parse_shop(text, "", []))
    rows = [line.words for line in lines[start:] if 2 * line.numbers > len(line.words)]
    if 2 * len(rows) <= sum(bool(line.words) for line in lines[start:]):
        return False
    routes = sum(len(row) >= 6 and _is_route(row[::2]) for row in rows)
    if routes >= max(2, len(rows) / 2) or not any(re.search(r"[,;\t|]", line.text) for line in lines[start:]):
        return True
    opens_like_a_shop = len(rows[0]) == 2 or len(rows) == 1 or _opens_with_a_job(rows)
    has_days_down = _counts_up([row[0] for row in rows])
    return _has_two_tables(lines) or (
        opens_like_a_shop and not has_days_down and not any(map(_is_heading, lines))
    )


def _opens_with_a_job(rows: list[Row]) -> bool:
    """Whether the size is followed by a route through its machines, wherever the lines break."""
    words = [word for row in rows for word in row]
    machines = words[1].value or 0
    return 2 < machines < len(words) and _is_route(words[2 : 2 + 2 * machines : 2])


def _is_heading(line: Line) -> bool:
    cells = [cell for cell in re.split(r"[,;\t|]", line.text) if cell.strip(' "')]
    return _counts_up(line.words) or (len(cells) > 2 and 2 * line.numbers <= len(line.words))


def _counts_up(words: Row) -> bool:
    """As the days of a month do."""
    steps = pairwise(word.value for word in words)
    return "+" * (_WEEK - 1) in "".join("+" if a is not None and b == a + 1 else " " for a, b in steps)


def _has_two_tables(lines: Sequence[Line]) -> bool:
    return {"times", "machines"} <= {line.words[0].text.lower() for line in lines if len(line.words) == 1}


def _rows_of_numbers(lines: Iterator[Line], notices: list[str]) -> Iterator[Row]:
    """A line of words may be skipped safely, since the count of the numbers must still come out right."""
    count, skipped = 0, []
    for line in lines:
        if line.words and (line.words[0].is_number or 2 * line.numbers > len(line.words)):
            if stray := next((word for word in line.words if not word.is_number), None):
                raise InputError(f"Line {line.number}: {quoted(stray.text)} is not a number.")
            yield line.words
            if (count := count + len(line.words)) > _MOST_WORDS:
                return
        elif line.numbers:
            skipped.append(str(line.number))
    if skipped:
        notices.append(f"These lines were taken for remarks, and not read: {', '.join(skipped[:10])}.")


def _check_grouping(rows: list[Row]) -> None:
    """If even the number of jobs is written as 6.000, those are decimal places."""
    word = next((word for row in rows for word in row if word.looks_grouped), None)
    if word and word is not rows[0][0]:
        raise InputError(
            f"Line {word.line}: {quoted(word.text)} could mean {word.text[:-4]} or {word.text[:-4]}000. "
            "Write it with digits only."
        )


def _take_size(rows: list[Row], notices: list[str]) -> tuple[_Size, list[Row]]:
    """The size, and the rows that are left."""
    first, *rest = rows
    if len(first) == 1 and rest and (len(rest[0]) == 1 or len(rest) == 1):
        first = first + rest.pop(0)
    line, more = first[0].line, first[2:]
    wrong = InputError(
        f"Line {line} should hold the numbers of jobs and machines, such as '6 6', "
        f"and it has {_some(len(first), 'number')}."
    )
    if len(first) < 2 or (len(first) > 3 and rest and all(_is_route(row[::2]) for row in (first, rest[0]))):
        raise wrong
    size = _Size(line, _count(first[0], "jobs"), _count(first[1], "machines"))
    if (operations := size.jobs * size.machines) > limits.MAX_STEPS:
        raise InputError(
            f"{str(size).capitalize()}. That is {operations:,} operations, "
            f"and the limit is {limits.MAX_STEPS:,}."
        )
    if not more:
        return size, rest
    # The rest of the line is either the start of the first job, or something like a bound.
    is_like_a_job = rest and len(first) == len(rest[0]) and (more[0].value or 0) <= size.machines
    could_be_bounds = bool(rest) and len(first) <= _MOST_ON_SIZE_LINE and not is_like_a_job
    if not could_be_bounds and sum(map(len, rest)) == 2 * operations:
        raise wrong
    if not could_be_bounds or len(more) + sum(map(len, rest)) == 2 * operations:
        return size, [more, *rest]
    notices.append(f"Line {line} has more than the numbers of jobs and machines. The rest was not read.")
    return size, rest


def _count(word: Word, things: str) -> int:
    """A count that is too high is left to the message about the limit."""
    value = word.value or 0
    return value if value > 0 else word.whole(f"the number of {things}", 1, limits.MAX_STEPS)


def _split_into_jobs(rows: list[Row], size: _Size) -> list[Row]:
    """Where the lines do not show the jobs, the machines must bear out the reading."""
    if len(rows) == size.jobs and all(len(row) == size.width for row in rows):
        return rows
    words, half = [word for row in rows for word in row], size.jobs * size.machines
    jobs = _in_runs(words, size.width)
    has_a_line_a_job = len(rows) == size.jobs and rows[0][0].line > size.line and size.width in map(len, rows)
    if len(words) == 2 * half and not has_a_line_a_job and all(_is_route(job[::2]) for job in jobs):
        return jobs
    tables = (_in_runs(table, size.machines) for table in (words[:half], words[half : 2 * half]))
    if size.machines > 2 and any(len(table) == size.jobs and all(map(_is_route, table)) for table in tables):
        raise InputError(
            f"From line {rows[0][0].line}, the times and the machines are in two tables, "
            "as in Taillard's files. Give a line for each job, with a machine and a time for each operation."
        )
    if len(rows) == size.machines and all(len(row) == 2 * size.jobs for row in rows):
        raise InputError(f"{str(size).capitalize()}, but the lines below have them the other way round.")
    line_ends = set(accumulate(map(len, rows)))
    is_aligned = len(rows) == 1 or line_ends >= set(range(size.width, 2 * half, size.width))
    uses_all = len({word.value for word in words[::2]}) >= size.machines
    if len(words) == 2 * half and is_aligned and uses_all:
        return jobs
    raise InputError(_miscount(rows, words, size))


def _miscount(rows: list[Row], words: Row, size: _Size) -> str:
    """Where the numbers stop matching the size, and how."""
    wanted, lengths = size.jobs * size.width, [len(row) for row in rows]
    if wanted in (ends := list(accumulate(lengths)))[:-1]:
        extra, *rest = rows[ends.index(wanted) + 1 :]
        if rest and len(extra) <= _MOST_ON_SIZE_LINE and len(extra) != size.width:
            return f"Line {extra[0].line} starts another shop. Give each shop a file of its own."
        return f"Line {extra[0].line} has numbers after the last job, for {size}."
    if len(rows) == size.jobs or size.width in lengths or len(set(lengths)) == 1 < len(rows) < size.jobs:
        for row in rows:
            if len(row) != size.width:
                return (
                    f"Line {row[0].line} has {_some(len(row), 'number')}, and a job needs {size.width}: "
                    f"a machine and a time for each operation, since {size}."
                )
    if len(words) < wanted and len(words) % size.width == 0:
        last = words[-1].line if words else size.line
        return f"The numbers end at line {last}, after {_some(len(words) // size.width, 'job')}, but {size}."
    jobs = _in_runs(words[:wanted], size.width)
    odd = next((job[0] for job in jobs if not _is_route(job[::2])), words[min(wanted, len(words) - 1)])
    if len(words) == wanted:
        return f"The job from line {odd.line} does not visit each machine once. Give each job one line."
    return (
        f"There are too {'few' if len(words) < wanted else 'many'} numbers, "
        f"probably from line {odd.line} on. The jobs need {wanted:,}, since {size}."
    )


def _first_machine(jobs: list[Row], size: _Size, notices: list[str]) -> int:
    """0 or 1. A file that has both machine 0 and the one past the last is wrong in whichever is rarer."""
    machines = [word.value for job in jobs for word in job[::2]]
    if machines.count(size.machines) <= machines.count(0):
        return 0
    notices.append("The file counts its machines from 1. Rotanet counts from 0, so its machine 1 is now 0.")
    return 1


def _is_route(machines: Row) -> bool:
    """Whether it has each machine once, counted from 0 or from 1."""
    values = {word.value for word in machines}
    return any(values == set(range(first, first + len(machines))) for first in (0, 1))


def _in_runs(words: Row, length: int) -> list[Row]:
    return [words[start : start + length] for start in range(0, len(words), length)]


def _note(description: list[str]) -> str:
    text = " ".join(line.strip('#+ \t,;"') for line in description[:_LONGEST_NOTE])
    return " ".join("".join(each if each.isprintable() else " " for each in text[:_LONGEST_NOTE]).split())


def _some(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"
