"""Commands to copy. The reader's shell is not known, so they are written for both sh and cmd.exe."""

import re
import shlex
from collections.abc import Iterable

_PLAIN = re.compile(r"[\w+=:,./-][\w+=:,./@-]*", re.ASCII)
_SPECIAL_TO_SH_IN_DOUBLE_QUOTES = re.compile(r'[$`\n]|!(?! |$)|\\(?=[\\"]|$)')


def command_line(words: Iterable[str]) -> str:
    return " ".join(map(_quoted, words))


def _quoted(word: str) -> str:
    """cmd.exe knows only double quotes. A word that sh would alter inside them has no spelling for both."""
    if _PLAIN.fullmatch(word):
        return word
    if _SPECIAL_TO_SH_IN_DOUBLE_QUOTES.search(word):
        return shlex.quote(word)
    return '"' + word.replace('"', '\\"') + '"'
