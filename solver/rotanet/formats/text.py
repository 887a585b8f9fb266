"""The one place where a file's bytes become text."""

import json
import re
from pathlib import Path

from rotanet.errors import InputError
from rotanet.limits import MAX_FILE_BYTES

_WESTERN = "cp1252"
_OTHER_CODE_PAGES = [f"cp{number}" for number in (*range(1250, 1258), 874, 932, 936, 949, 950)]
# What another code page looks like when read as Western: a symbol inside a word, or a run of accents.
_GARBLED = re.compile(r"[^\W\d_][¡-©«-³µ¶¸¹»-¿×÷]|[¢-©¬®-³µ¶¸¹¼-¾×÷][^\W\d_]|[À-ÿ]{3}|[ƒ†‡ˆ‰‹›˜‚]")  # noqa: RUF001


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"The file cannot be read: {error.strerror}.") from None
    check_file_size(content)
    return content


def check_file_size(content: bytes) -> None:
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_FILE_BYTES // 2**20} MB.")


def decode(content: bytes, notices: list[str] | None = None) -> str:
    """UTF-8, -16 or -32, with or without a mark. A code page is a guess, so it adds a notice."""
    encoding = json.detect_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        guess = _code_page(content) if encoding == "utf-8" else None
        if guess is None:
            line = content.count(b"\n", 0, error.start) + 1
            raise InputError(f"Line {line} is not text that can be read. Save the file as UTF-8.") from None
        text = content.decode(guess)
        if notices is not None:
            notices.append(
                f"The file is not UTF-8, so it was read as Windows code page {guess[2:]}. "
                "If a name looks wrong, save the file as UTF-8."
            )
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")  # Old editors end a file with Ctrl-Z.
    if not text.strip():
        raise InputError("The file is empty.")
    return text


def _code_page(content: bytes) -> str | None:
    """A staff list has too little text for statistics alone, so Western is taken if it reads cleanly."""
    from charset_normalizer import from_bytes

    as_utf8 = content.decode(errors="replace")
    damage = as_utf8.count("\ufffd")
    is_mostly_utf8 = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) >= 2 * damage
    if is_mostly_utf8 or b"\0" in content.rstrip(b"\0"):
        return None
    words = b" ".join(word for word in re.split(rb'[\s,;"]+', content[:1_000_000]) if not word.isascii())
    is_western = _decodes(content, _WESTERN)
    if is_western and not _GARBLED.search(words.decode(_WESTERN)):
        return _WESTERN
    candidates = [page for page in _OTHER_CODE_PAGES if page != _WESTERN and _decodes(content, page)]
    best = from_bytes(words, cp_isolation=candidates).best() if candidates else None
    if best:
        return {"gbk": "cp936"}.get(best.encoding, best.encoding)
    return _WESTERN if is_western else None


def _decodes(content: bytes, code_page: str) -> bool:
    try:
        content.decode(code_page)
    except UnicodeDecodeError:
        return False
    return True
