"""A text file of numbers as lines of words, however it was spaced or saved."""

import io
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from rotanet.errors import InputError, quoted

_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|\.\d+)(e[-+]?\d{1,2})?", re.IGNORECASE | re.ASCII)
_LOOKS_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]000")
_WORD, _WORD_WITH_COMMAS = re.compile(r"""[^\s,;|"']+"""), re.compile(r"""[^\s;|"']+""")
_COMMENT = re.compile(r"#(?!N/A\b|NAME\?|(DIV/0|NULL|NUM|REF|VALUE)!)")  # Those are a spreadsheet's errors.
_OPENS_WITH_A_PAIR = re.compile(r"""[\s"']*([(\[]\s*){1,3}\d+[\s,;]+\d""")  # As in (0, 5) (1, 12).
_WIDE_DIGITS = "".join(map(chr, range(0xFF10, 0xFF1A)))
_PLAIN = str.maketrans(f"−{_WIDE_DIGITS}", "-0123456789", "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\xad")
_MOST_LINES, _LONGEST_LINE, _LONGEST_NUMBER = 200_000, 200_000, 40


class Word(NamedTuple):
    line: int
    text: str

    @property
    def is_number(self) -> bool:
        return len(self.text) <= _LONGEST_NUMBER and bool(_NUMBER.fullmatch(self.text))

    @property
    def looks_grouped(self) -> bool:
        """1.000 is one in some countries, and a thousand in others."""
        return bool(_LOOKS_GROUPED.fullmatch(self.text))

    @property
    def value(self) -> int | None:
        """If it is a whole number."""
        number = Decimal(self.text.replace(",", ".")) if self.is_number else None
        return int(number) if number is not None and number == int(number) else None

    def whole(self, what: str, least: int, most: int) -> int:
        if (value := self.value) is None or not least <= value <= most:
            raise InputError(
                f"Line {self.line}: {what} must be a whole number from {least} to {most:,}, "
                f"not {quoted(self.text)}."
            )
        return value


class Line(NamedTuple):
    number: int
    text: str  # With its comment.
    words: list[Word]  # Without it.

    @property
    def numbers(self) -> int:
        return sum(word.is_number for word in self.words)

    @property
    def is_all_numbers(self) -> bool:
        return 0 < len(self.words) == self.numbers


def read_lines(text: str) -> Iterator[Line]:
    """Every line with a letter or a digit in it. A comment runs from # to the end of its line."""
    filled = text.rstrip(" \t\r\n,;")  # A spreadsheet can save a million empty rows.
    for number, whole in enumerate(io.StringIO(filled, newline=None), 1):
        if number > _MOST_LINES:
            raise InputError(f"The file has more lines than the limit of {_MOST_LINES:,}.")
        if re.search(r"[^\W_]", whole):
            line = whole[:_LONGEST_LINE].translate(_PLAIN)
            comment = _COMMENT.search(line)
            content = line[: comment.start()] if comment else line
            if not comment and re.search(r"\w", whole[_LONGEST_LINE:]):
                raise InputError(f"Line {number} is longer than the limit of {_LONGEST_LINE:,} characters.")
            yield Line(number, line.strip(), [Word(number, each) for each in _split(content)])


def _split(content: str) -> list[str]:
    """Where semicolons or tabs part the cells, a comma between digits is a decimal comma. But if every cell
    has one, and not all of them come before zeros, the cells are pairs."""
    if _OPENS_WITH_A_PAIR.match(content):
        return _WORD.findall(re.sub(r"[()\[\]]", " ", content))
    if re.search(r"[;\t]", content.strip()):
        words = [word for each in _WORD_WITH_COMMAS.findall(content) if (word := each.strip(","))]
        if not all("," in word for word in words) or all(re.search(",0+$", word) for word in words):
            return words
    return _WORD.findall(content)
