"""Telling a script's code from its comments, strings and regular expressions."""

import re
from typing import NamedTuple

_TOKEN = re.compile(
    r"""(?P<comment>//.*|/\*[\s\S]*?\*/)|"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'"""
    r"|[\w$]+|\+\+|--|\S"
)
_REGEX = re.compile(r"/(?:[^/\\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/")
_TEMPLATE_TEXT = re.compile(r"(?:[^`\\$]|\\[\s\S]|\$(?!\{))*(`|\$\{)")
# After any other token, a slash divides.
_BEFORE_A_VALUE = {*"([{,;:=!&|?+-*/%^~<>", "", "${", "return", "typeof", "case", "else", "await", "yield"}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "${": "}"}


class Token(NamedTuple):
    text: str
    start: int
    depth: int  # The brackets around it.

    @property
    def end(self) -> int:
        return self.start + len(self.text)


class ScriptError(ValueError):
    def __init__(self, position: int, cause: str) -> None:
        super().__init__(cause)
        self.position = position


def scan(source: str) -> tuple[list[Token], list[Token]]:
    """The code's tokens, and the comments. A literal is one token, and a template is one for each piece."""
    code: list[Token] = []
    comments: list[Token] = []
    opened: list[Token] = []
    position, previous = 0, ""
    while match := _TOKEN.search(source, position):
        text, start, position = match[0], match.start(), match.end()
        if match.lastgroup == "comment":
            comments.append(Token(text, start, len(opened)))
            continue
        closes = ""
        if text in (")", "]", "}"):
            if not opened or _CLOSERS[closes := opened.pop().text] != text:
                raise ScriptError(start, f"This {text} closes nothing.")
        elif text in ("'", '"'):
            raise ScriptError(start, "This string is never closed.")
        if text == "`" or closes == "${":
            if not (piece := _TEMPLATE_TEXT.match(source, position)):
                raise ScriptError(start, "This template is never closed.")
            text, position = piece[1], piece.end()
        elif text == "/" and previous in _BEFORE_A_VALUE and (literal := _REGEX.match(source, start)):
            text, position = literal[0], literal.end()
        code.append(Token(source[start:position], start, len(opened)))
        if text in _CLOSERS:
            opened.append(Token(text, start, len(opened)))
        previous = text
    if opened:
        raise ScriptError(opened[-1].start, f"This {opened[-1].text} is never closed.")
    return code, comments
